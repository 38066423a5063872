#include "app/actions/table_rows.h"

#include "core/drawing/rows.h"
#include "core/job/settings.h"
#include "widgets/panels/banner.h"
#include "widgets/panels/rows_dialog.h"

#include <QMainWindow>

namespace ballpoint {
namespace {

bool isOpenToChoice(const Entry& entry) {
    return hasAssumedRows(entry.origin);
}

bool askToSettle(Editor& editor, std::vector<Entry>& entries) {
    std::vector<Entry> through = entries;
    for (Entry& entry : through)
        settleRows(entry, Rows::Through);
    const auto rows = askAboutRows(editor.window, entries, through);
    if (rows == Rows::Through)
        entries = std::move(through);
    else if (rows)
        for (Entry& entry : entries)
            settleRows(entry, Rows::Control);
    return rows.has_value();
}

} // namespace

Loaded withStartingTarget(Loaded loaded) {
    loaded.drawing.target = startingTarget(loaded.drawing, loaded.format);
    return loaded;
}

Readings readEitherWay(std::string_view bytes, std::string_view ending, ReadOptions options) {
    const auto readAs = [&](std::optional<Rows> rows) {
        options.rows = rows;
        return withStartingTarget(readDrawing(bytes, ending, options));
    };
    try {
        return {readAs(std::nullopt)};
    } catch (const AmbiguousRows&) {
        return {readAs(Rows::Control), readAs(Rows::Through)};
    }
}

std::optional<Loaded> chosenReading(Editor& editor, Readings readings) {
    const auto rows = readings.through ? askAboutRows(editor.window, readings.loaded.drawing.entries,
                                                      readings.through->drawing.entries)
                                       : Rows::Control;
    if (!rows)
        return std::nullopt;
    return std::move(rows == Rows::Through ? *readings.through : readings.loaded);
}

bool settleRowsForDocument(Editor& editor, Loaded& loaded) {
    const auto& target = editor.document.drawing().target.reduction;
    if (!target || !target->to || std::ranges::none_of(loaded.drawing.entries, isOpenToChoice))
        return true;
    loaded.remarks.notes.clear(); // of how the rows were read
    return askToSettle(editor, loaded.drawing.entries);
}

void withKnownRows(Editor& editor, const std::function<void()>& change) {
    try {
        change();
    } catch (const AmbiguousRows&) {
        std::vector<Entry> entries;
        std::ranges::copy_if(editor.document.drawing().entries, std::back_inserter(entries), isOpenToChoice);
        if (!askToSettle(editor, entries))
            return;
        editor.views.banner->hide(); // it may still say how the rows were read
        editor.document.replace(Editor::tr("Say What the Rows Are"), std::move(entries));
        change();
    }
}

} // namespace ballpoint

#include "app/actions/actions.h"

#include "widgets/canvas/canvas.h"
#include "widgets/common/words.h"

#include <QAction>

namespace ballpoint {
namespace {

void transformAboutMiddle(Editor& editor, const QString& name, const Affine& map) {
    editor.document.selectWholeElements();
    if (const auto box = editor.views.canvas->backdrop().selectionBox())
        applyTransformation(editor, {.map = map.about(box->middle()), .name = name});
}

void toggleHiding(Editor& editor) {
    Document& document = editor.document;
    document.selectWholeElements();
    std::vector<Entry> entries = document.selectedEntries();
    const bool hides = !std::ranges::all_of(entries, &Entry::isSetAside);
    for (Entry& entry : entries)
        entry.isSetAside = hides;
    document.replace(hides ? tr("Hide") : tr("Show"), std::move(entries));
    if (!hides)
        return;
    document.select(Selection::restingOn(document.current()));
    editor.note(tr("Shape > Show All brings hidden shapes back. An export asks whether to include them."));
}

void showHidden(Document& document) {
    std::vector<Entry> entries;
    for (const Entry& entry : document.drawing().entries)
        if (entry.isSetAside)
            entries.emplace_back(entry).isSetAside = false;
    document.replace(tr("Show All"), std::move(entries));
}

} // namespace

void applyTransformation(Editor& editor, const Transformation& transformation) {
    Document& document = editor.document;
    const EditPhase phase = transformation.phase;
    if (!editor.attempt(phase, [&] { document.transform(transformation.name, transformation.map, phase); }) ||
        phase != EditPhase::Commit)
        return;
    if (std::ranges::any_of(document.selection().shapes(),
                            [&](EntryId id) { return widens(document.find(id)->shape, transformation.map); }))
        editor.note(tr("Disks stay round and boxes upright, so the band was widened to hold all that it held."));
}

ArrangeActions::ArrangeActions(Editor& editor) {
    Document& document = editor.document;
    const auto hasSelection = [&] { return document.chosen() != nullptr; };
    const auto transform = [&](const char* name, const QString& text, const QKeySequence& key, const Affine& map) {
        return editor.action(
            name, text, key, [=, &editor] { transformAboutMiddle(editor, QString(text).remove('&'), map); },
            hasSelection);
    };
    mirrorAcross = transform("mirrorAcross", tr("Mirror Horizo&ntally"), tr("H"), Affine::scaling({-1, 1, 1}));
    mirrorAcross->setShortcuts({mirrorAcross->shortcut(), tr("Shift+H")});
    mirrorAcross->setIconText(tr("Mirror"));
    mirrorUp = transform("mirrorUp", tr("Mirror Verticall&y"), tr("Shift+V"), Affine::scaling({1, -1, 1}));
    mirrorUp->setIconText(tr("Flip"));
    turnLeft = transform("turnLeft", tr("Rotate 90° &Left"), tr("Ctrl+["), Affine::turning(90));
    turnRight = transform("turnRight", tr("Rotate 90° R&ight"), tr("Ctrl+]"), Affine::turning(-90));
    hide = editor.action(
        "hide", tr("&Hide or Show"), tr("Ctrl+H"), [&] { toggleHiding(editor); }, hasSelection);
    hide->setIconText(tr("Hide"));
    showAll = editor.action(
        "showAll", tr("&Show All"), tr("Ctrl+Shift+H"), [&] { showHidden(document); },
        [&] { return std::ranges::any_of(document.drawing().entries, &Entry::isSetAside); });
}

} // namespace ballpoint

#include "app/actions/clipboard.h"

#include "app/actions/table_rows.h"
#include "core/base/support.h"
#include "widgets/canvas/canvas.h"
#include "widgets/common/words.h"

#include <QClipboard>
#include <QGuiApplication>
#include <QMimeData>
#include <QUrl>

namespace ballpoint {
namespace {

constexpr const char *ownType = "application/x-ballpoint", *svgType = "image/svg+xml";

/// With what gives them their size and their colours, but without the file that they came from.
Drawing copiedFrom(const Document& document) {
    const Drawing& whole = document.drawing();
    Drawing copied{document.chosen() ? document.selectedEntries() : whole.entries, whole.page, whole.layers,
                   whole.units};
    copied.target = whole.target;
    copied.kind = kindOfCopies(whole.kind);
    if (!document.chosen())
        std::erase_if(copied.entries, std::mem_fn(&Entry::isSetAside));
    for (Entry& entry : copied.entries)
        entry.anchor.reset();
    return copied;
}

} // namespace

bool copyShapes(Editor& editor, CopiedText text) {
    const Drawing copied = copiedFrom(editor.document);
    const bool isOfModel = editor.document.drawing().model != nullptr;
    std::string svg;
    const auto writeSvg = [&](const std::stop_token& stop, const Progress& progress) {
        try {
            if (text == CopiedText::Svg || !isOfModel)
                svg = deliver(copied, "svg", {.stop = stop, .progress = progress}).bytes;
        } catch (const InvalidInput&) { // settings that do not suit must not cost the user the copy
            svg = deliver(copied, "svg", {.overriding = withoutReduction, .stop = stop}).bytes;
        }
    };
    if (!editor.runTask(QObject::tr("Copying…"), writeSvg))
        return false;
    const std::string own = writeDrawing(copied, "ballpoint").bytes;
    auto data = std::make_unique<QMimeData>();
    data->setData(ownType, QByteArray::fromStdString(own));
    if (!svg.empty())
        data->setData(svgType, QByteArray::fromStdString(svg));
    data->setText(qt(text == CopiedText::Svg ? svg : own));
    QGuiApplication::clipboard()->setMimeData(data.release());
    return true;
}

bool isPastable(const QMimeData& data) {
    return data.hasUrls() || data.hasText() || data.hasFormat(svgType);
}

std::string pathOf(const QUrl& url) {
    return QByteArray::fromPercentEncoding(url.path(QUrl::FullyEncoded).toLatin1()).toStdString();
}

void pasteInto(Editor& editor, FileActions& files, const QMimeData& data) {
    if (const auto urls = data.urls(); !urls.isEmpty() && urls.front().isLocalFile()) {
        for (const QUrl& url : urls)
            if (!files.import(pathOf(url)))
                return;
        return;
    }
    const char* type = data.hasFormat(ownType) ? ownType : svgType;
    const std::string bytes = data.hasFormat(type) ? data.data(type).toStdString() : data.text().toStdString();
    editor.attempt([&] {
        if (bytes.empty())
            throw InvalidInput("there are no shapes or numbers to paste");
        auto loaded =
            chosenReading(editor, within("what was pasted", [&] {
                              auto bare = readPathData(bytes);
                              return bare ? Readings{withStartingTarget(std::move(*bare))} : readEitherWay(bytes, {});
                          }));
        if (!loaded || !settleRowsForDocument(editor, *loaded))
            return;
        dropFile(*loaded);
        editor.document.import(QObject::tr("Paste"), std::move(loaded->drawing));
        editor.views.canvas->reveal();
        editor.note(remarksText(loaded->remarks));
    });
}

} // namespace ballpoint

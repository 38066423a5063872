#include "app/actions/export_actions.h"

#include "core/base/support.h"
#include "core/drawing/band_edge.h"
#include "core/formats/files.h"
#include "core/formats/table/errors.h"
#include "widgets/canvas/canvas.h"
#include "widgets/common/model_words.h"
#include "widgets/common/words.h"
#include "widgets/panels/banner.h"
#include "widgets/panels/settings_panel.h"

#include <QFileInfo>
#include <QMainWindow>
#include <QMessageBox>
#include <QPushButton>
#include <QRegularExpression>

namespace ballpoint {
namespace {

using What = ExportActions::What;

/// With the format that the document is bound for first.
QStringList shapeFilters(Format first) {
    QStringList filters;
    for (const FileFormat& info : allFormats())
        filters.insert(info.format == first ? 0 : filters.size(), filterFor(qt(info.title), info.writeEndings));
    return filters;
}

QStringList drawingFilters(Format first) {
    return shapeFilters(first).filter(QRegularExpression("svg|dxf"));
}

/// The current shape if it is a band, or else the first band. Null if there is none.
const Shape* someBand(const Document& document) {
    if (document.entry() && isBand(document.entry()->shape))
        return &document.entry()->shape;
    const auto& entries = document.drawing().entries;
    const auto found = std::ranges::find_if(entries, isBand, &Entry::shape);
    return found == entries.end() ? nullptr : &found->shape;
}

/// What the dialog offers for an export: its kinds of file, and what follows the document's name.
struct Offer {
    QStringList filters;
    QString suffix;
};

Offer offerFor(What what, Format boundFor) {
    switch (what) {
    case What::Results: return {shapeFilters(boundFor), "-reduced"};
    case What::Outline: return {drawingFilters(boundFor), "-outline"};
    case What::Flattened: return {drawingFilters(boundFor), "-outlines"};
    case What::Originals: return {shapeFilters(boundFor), "-copy"};
    case What::Errors: break;
    }
    return {{"CSV (*.csv)"}, "-errors"};
}

/// Takes out the shapes that the user has hidden, if they say so. False if they cancel.
bool settleHiddenShapes(QWidget& window, Drawing& drawing) {
    if (std::ranges::none_of(drawing.entries, &Entry::isSetAside) || drawing.model)
        return true;
    QMessageBox box(QMessageBox::Question, ExportActions::tr("Export"),
                    ExportActions::tr("Some shapes are hidden. Should they be in the file?"), QMessageBox::Cancel,
                    &window);
    QPushButton* leave = box.addButton(ExportActions::tr("&Leave Them Out"), QMessageBox::NoRole);
    const QPushButton* include = box.addButton(ExportActions::tr("&Include Them"), QMessageBox::YesRole);
    box.setDefaultButton(leave);
    box.exec();
    if (box.clickedButton() == leave)
        std::erase_if(drawing.entries, std::mem_fn(&Entry::isSetAside));
    return box.clickedButton() == leave || box.clickedButton() == include;
}

/// Puts in place of each shape what the canvas shows for it while candidates are checked.
void takeShownResults(const Editor& editor, Drawing& drawing) {
    for (Entry& entry : drawing.entries) {
        const ResultPtr result = unlessStale(editor.shownResult(entry.id));
        if (!result || !result->reduction)
            throw InvalidInput("not every shape has a measured candidate to export; wait for it, or end the check");
        adopt(entry, *result);
    }
}

} // namespace

ExportActions::ExportActions(Editor& editor, const FileActions& files) : editor_(editor), files_(files) {
    const auto exporting = [&](const char* name, const QString& text, const QKeySequence& shortcut, What what) {
        const auto enabled = [this, what] {
            const Drawing& drawing = editor_.document.drawing();
            const bool hasContent = editor_.document.entry() || drawing.model || drawing.file;
            if (what == What::Outline)
                return someBand(editor_.document) != nullptr;
            if (what == What::Flattened)
                return editor_.document.entry() && drawing.file;
            return what == What::Errors ? changeIn(editor_.shownOutcome().value) != nullptr : hasContent;
        };
        return editor.action(
            name, text, shortcut, [=, this] { ask(what, QString(text).remove('&').remove(u'…')); }, enabled);
    };
    results = exporting("export", tr("&Export Results…"), tr("Ctrl+E"), What::Results);
    outline = exporting("exportOutline", tr("Export &Band as Outline…"), {}, What::Outline);
    flattened = exporting("exportFlattened", tr("Export Outlines &Alone…"), {}, What::Flattened);
    originals = exporting("exportOriginals", tr("Export Ori&ginals…"), {}, What::Originals);
    errors = exporting("exportErrors", tr("Export Samp&led Errors…"), {}, What::Errors);
}

void ExportActions::ask(What what, const QString& title) {
    editor_.views.canvas->tool().finish();
    if (what != What::Errors && what != What::Originals && editor_.views.settings->hasRefusedText())
        throw InvalidInput("the tolerance or growth that was typed is not in use; correct it before exporting");
    if (const Shape* band = what == What::Outline ? someBand(editor_.document) : nullptr) {
        outlineTolerance_ = editor_.askLength(title, tr("How far the paths may stray from the band's edge"),
                                              usualOutlineTolerance(*band));
        if (!outlineTolerance_)
            return;
        validate(ReduceOptions{.tolerance = outlineTolerance_});
    }
    const Offer offer = offerFor(what, editor_.document.drawing().target.format);
    const auto [path, ending] = files_.askToWrite(title, offer.filters, offer.suffix);
    if (!path.empty())
        exportTo(what, path, what != What::Errors ? std::optional(formatToWrite(ending)) : std::nullopt);
}

QString ExportActions::figuresOf(const std::vector<ResultPtr>& outlines, const Drawing& drawing, Format format) const {
    return summaryText(summarise(outlines), format, drawing, editor_.document.scale());
}

bool ExportActions::confirm(const Drawing& drawing, const std::vector<ResultPtr>& shown, const Delivery& delivery,
                            Format format) const {
    const bool differs = differ(shown, delivery.results);
    if (!differs && delivery.remarks.omitted.empty() && !delivery.isAmiss())
        return true;
    const QString title = qt(infoOf(format).title);
    QStringList paragraphs;
    if (delivery.modelDiffers())
        paragraphs << readBackText(*delivery.model, editor_.document.scale());
    if (differs)
        paragraphs
            << tr("The shapes were fitted again for what %1 can hold, and the result differs from the one shown.")
                   .arg(title)
            << tr("Shown: %1\nIn the file: %2")
                   .arg(figuresOf(shown, drawing, format), figuresOf(delivery.results, drawing, format));
    else if (!delivery.remarks.omitted.empty())
        paragraphs << tr("This %1 file will not hold everything.").arg(title);
    paragraphs << remarksText(delivery.remarks);
    if (delivery.isAmiss())
        paragraphs << tr("Export it all the same?");
    paragraphs.removeAll(QString());
    QMessageBox box(QMessageBox::Question, tr("Export"), paragraphs.join("\n\n").trimmed(),
                    QMessageBox::Save | QMessageBox::Cancel, &editor_.window);
    box.setTextFormat(Qt::PlainText);
    box.button(QMessageBox::Save)->setText(tr("Export"));
    box.setDefaultButton(delivery.isAmiss() ? QMessageBox::Cancel : QMessageBox::Save);
    return box.exec() == QMessageBox::Save;
}

bool ExportActions::exportShapes(What what, const std::string& path, Format preferred) {
    Drawing drawing = editor_.document.drawing();
    if (!settleHiddenShapes(editor_.window, drawing))
        return false;
    JobOptions job = editor_.results.jobOptions();
    const bool isChecked = what != What::Originals && editor_.checker.isActive();
    if (isChecked && !editor_.attempt([&] { takeShownResults(editor_, drawing); }))
        return false;
    const bool reduces = what != What::Originals && !isChecked;
    if (!reduces)
        job.overriding = withoutReduction;
    std::vector<ResultPtr> shown;
    Delivery delivery;
    Format format = Format::Ballpoint;
    const bool isReady = editor_.runTask(tr("Exporting…"), [&](const std::stop_token& stop, const Progress& progress) {
        format = within(placeOfFile(path), [&] { return formatToWrite(endingWithin(preferred, endingToWrite(path))); });
        job.stop = stop;
        job.progress = progress;
        if (reduces) // what the canvas shows, or is about to
            shown = reduceDrawing(drawing, job).results;
        for (int index = 0; index < count(shown); ++index)
            job.known[outlineAt(drawing, index).id] = shown[index];
        job.destination = {.format = format,
                           .tolerance = what == What::Outline ? outlineTolerance_ : std::nullopt,
                           .flattens = what == What::Flattened};
        delivery = deliver(drawing, endingToWrite(path), job);
    });
    if (!isReady || !confirm(drawing, shown, delivery, format) ||
        !editor_.attempt([&] { writeBytes(path, delivery.bytes); }))
        return false;
    QStringList sentences{tr("Wrote %1, %2.").arg(QFileInfo(qt(path)).fileName(), sizeText(delivery.bytes.size()))};
    if (isChecked)
        sentences << tr("It holds what is being checked. End the check to export Ballpoint's result.");
    if (reduces && !delivery.results.empty())
        sentences << figuresOf(delivery.results, drawing, format) + '.';
    if (delivery.model && (drawing.model || delivery.modelDiffers()))
        sentences.insert(delivery.modelDiffers() ? 0 : sentences.size(),
                         readBackText(*delivery.model, editor_.document.scale()));
    editor_.views.banner->announce(delivery.isAmiss() ? Banner::Tone::Fault : Banner::Tone::Note,
                                   (sentences << remarksText(delivery.remarks)).join(' ').trimmed());
    return true;
}

void ExportActions::exportErrors(const std::string& path) const {
    const Document& document = editor_.document;
    const OutcomePtr outcome = unlessStale(editor_.shownOutcome());
    const Reduction* result = changeIn(outcome);
    if (!result)
        throw InvalidInput("there is no result to measure");
    writeBytes(path,
               errorTableHeader() + errorTableRows(document.indexOf(document.current()) + 1, document.entry()->name,
                                                   outcome->original, result->shape, result->verdict.pairing));
}

bool ExportActions::exportTo(What what, const std::string& path, std::optional<Format> preferred) {
    if (!editor_.attempt([&] { files_.requireUnread(path); }))
        return false;
    if (what == What::Errors)
        return editor_.attempt([&] { exportErrors(path); });
    return exportShapes(what, path, preferred.value_or(editor_.document.drawing().target.format));
}

} // namespace ballpoint

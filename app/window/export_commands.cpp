#include "app/window/export_commands.h"

#include "app/files.h"
#include "core/base/support.h"
#include "core/formats/table/errors.h"
#include "widgets/canvas/canvas.h"
#include "widgets/common/words.h"
#include "widgets/lessons/basis_view.h"
#include "widgets/plots/charts.h"
#include "widgets/plots/figure.h"
#include "widgets/plots/plot.h"

#include <QClipboard>
#include <QFileInfo>
#include <QGuiApplication>
#include <QLabel>
#include <QMenu>
#include <QMimeData>
#include <QTabWidget>

namespace ballpoint {
namespace {

using What = ExportCommands::What;

/// With the format that the document came from first.
QStringList shapeFilters(const QString& origin) {
    QStringList filters;
    for (const FormatInfo& info : allFormats()) {
        QStringList patterns;
        for (const std::string_view ending : info.writeEndings)
            patterns << "*." + qt(ending);
        filters.insert(patterns.contains("*." + qt(endingOf(origin.toStdString()))) ? 0 : filters.size(),
                       QString("%1 (%2)").arg(qt(info.title), patterns.join(' ')));
    }
    return filters;
}

/// Replaces each shape that has settings by its result. Returns a sentence on how that went.
QString reduceAll(Drawing& drawing, WriteOptions& options) {
    std::vector<std::optional<Verdict>> verdicts(drawing.entries.size());
    forEachInParallel(
        count(verdicts),
        [&](int index) {
            Entry& entry = drawing.entries[index];
            if (!entry.reduction)
                return;
            Reduction reduction =
                within(placeOf(entry, index), [&] { return reduce(entry.shape, *entry.reduction, options.stop); });
            entry.shape = std::move(reduction.shape);
            verdicts[index] = std::move(reduction.verdict);
        },
        options.progress);
    double worst = 0;
    int plain = 0, failed = 0;
    for (int index = 0; index < count(verdicts); ++index) {
        const auto& verdict = verdicts[index];
        const ReduceOptions own = drawing.entries[index].reduction.value_or(ReduceOptions{});
        plain += !verdict;
        failed += verdict && !verdict->holds();
        if (verdict)
            worst = std::max(worst, verdict->error.max);
        if (own.tolerance)
            options.tolerance = std::min(*own.tolerance, options.tolerance.value_or(HUGE_VAL));
        if (own.degree)
            options.degree = std::max({own.degree->u, own.degree->v, options.degree.value_or(1)});
    }
    if (plain > 0)
        options.degree.reset();
    QString text = ExportCommands::tr("The largest error is ≤ %1 (proven).").arg(boundText(worst));
    if (failed > 0)
        text += ExportCommands::tr(" %1 of the shapes miss their tolerance or do not enclose.").arg(failed);
    if (plain > 0)
        text += ExportCommands::tr(" %1 of the shapes have no settings yet and went out unchanged; “Apply to all "
                                   "shapes” gives them these.")
                    .arg(plain);
    return text;
}

} // namespace

void ExportCommands::addTo(QMenu* menu) {
    const auto add = [&](QMenu* into, const char* name, const QString& text, const QKeySequence& shortcut, What what) {
        const auto enabled = [this, what] {
            return what == What::Errors ? editor_.result() != nullptr : editor_.document.entry() != nullptr;
        };
        editor_.command(
            into, name, text, shortcut, [=, this] { ask(what, QString(text).remove('&').remove(u'…')); }, enabled);
    };
    add(menu, "export", tr("&Export Results…"), tr("Ctrl+E"), What::Results);
    add(menu, "exportOriginals", tr("Export Ori&ginals…"), {}, What::Originals);
    add(menu, "exportErrors", tr("Export Samp&led Errors…"), {}, What::Errors);
    QMenu* pictures = menu->addMenu(tr("Export &Picture"));
    add(pictures, "exportCanvas", tr("&Canvas…"), tr("Ctrl+Shift+E"), What::Canvas);
    add(pictures, "exportPlot", tr("&Plot…"), {}, What::Plot);
    add(pictures, "exportChart", tr("Chart by &Degree…"), {}, What::DegreeChart);
}

void ExportCommands::addCopyingTo(QMenu* menu) {
    QMenu* pictures = menu->addMenu(tr("Copy Pi&cture"));
    const auto add = [&](const char* name, const QString& text, const QKeySequence& shortcut, What what) {
        editor_.command(pictures, name, text, shortcut, [this, what] {
            auto* data = new QMimeData;
            data->setImageData(imageOf(figureOf(what), 2));
            data->setData("image/svg+xml", encodeFigure(figureOf(what), PictureFormat::Svg, 1));
            QGuiApplication::clipboard()->setMimeData(data);
        });
    };
    add("copyCanvas", tr("&Canvas"), tr("Ctrl+Shift+C"), What::Canvas);
    add("copyPlot", tr("&Plot"), {}, What::Plot);
    add("copyChart", tr("Chart by &Degree"), {}, What::DegreeChart);
}

void ExportCommands::ask(What what, const QString& title) {
    const QStringList filters = what == What::Results || what == What::Originals ? shapeFilters(files_.origin())
                                : what == What::Errors                           ? QStringList{"CSV (*.csv)"}
                                                       : QStringList{"PNG (*.png)", "SVG (*.svg)", "PDF (*.pdf)"};
    const QString path = files_.askToWrite(title, filters,
                                           what == What::Results     ? "-reduced"
                                           : what == What::Originals ? "-copy"
                                           : what == What::Errors    ? "-errors"
                                                                     : "-figure");
    if (!path.isEmpty())
        exportTo(what, path);
}

Figure ExportCommands::figureOf(What what) const {
    const Workspace& views = editor_.views;
    const Theme theme = Theme::of(Appearance::Light);
    const auto& [outcome, stale] = editor_.results.outcome();
    if (what == What::Canvas)
        return {views.canvas->size(), views.canvas->scene(), views.canvas->viewport(), &views.canvas->backdrop()};
    if (what == What::DegreeChart)
        return {.size = {480, 320}, .chart = views.degreePlot->chart(), .caption = views.degreeTitle->text()};
    const Entry* entry = editor_.document.entry();
    const auto& selection = editor_.document.selection();
    if (views.tabs->currentWidget() == views.basis && entry)
        return {.size = {800, 320},
                .chart = basisChart(entry->shape, selection.empty() ? std::nullopt : std::optional(selection.front()),
                                    theme)};
    return {.size = {800, 320},
            .chart = errorChart(stale ? nullptr : outcome, theme),
            .caption = outcome && !stale ? captionOf({}, *outcome) : QString()};
}

bool ExportCommands::exportShapes(What what, const std::string& path) {
    Drawing drawing = editor_.document.drawing();
    // Among several shapes, one that is only being looked at must not change.
    if (what == What::Results && drawing.entries.size() == 1)
        drawing.entries.front().reduction = editor_.document.options();
    QString summary;
    Remarks remarks;
    const bool done = editor_.runTask(tr("Exporting…"), [&](const std::stop_token& stop, const Progress& progress) {
        WriteOptions options{{}, {}, stop, progress};
        if (what == What::Results)
            summary = reduceAll(drawing, options);
        const Written written = encodeFor(path, drawing, options);
        throwIfStopped(stop);
        writeBytes(path, written.bytes);
        remarks = written.remarks;
    });
    if (done)
        editor_.note(QStringList{tr("Wrote %1.").arg(QFileInfo(qt(path)).fileName()), summary, remarksText(remarks)}
                         .join(' ')
                         .simplified());
    return done;
}

bool ExportCommands::exportTo(What what, const QString& path) {
    if (!files_.origin().isEmpty() && QFileInfo(path) == QFileInfo(files_.origin())) {
        editor_.presenter.showFault(tr("Exporting over the file that this document came from would lose some of what "
                                       "it holds. Choose another name."));
        return false;
    }
    const std::string name = path.toStdString();
    if (what == What::Results || what == What::Originals)
        return exportShapes(what, name);
    return editor_.presenter.attempt([&] {
        if (what != What::Errors)
            return writeBytes(name, encodeFigure(figureOf(what), pictureFormatOf(name), 2).toStdString());
        const Reduction* result = editor_.result();
        if (!result)
            throw InvalidInput("there is no result to measure");
        const Entry& entry = *editor_.document.entry();
        writeBytes(name, errorTableHeader() + errorTableRows(editor_.document.current() + 1, entry.name, entry.shape,
                                                             result->shape, result->verdict.pairing));
    });
}

} // namespace ballpoint

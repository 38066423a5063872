#include "app/actions/figure_actions.h"

#include "core/base/errors.h"
#include "core/formats/files.h"
#include "widgets/canvas/canvas.h"
#include "widgets/common/words.h"
#include "widgets/lessons/basis_view.h"
#include "widgets/lessons/compare_view.h"
#include "widgets/lessons/matrix_view.h"
#include "widgets/lessons/numbers_view.h"
#include "widgets/plots/charts.h"
#include "widgets/plots/figure_dialog.h"
#include "widgets/plots/plot.h"

#include <QClipboard>
#include <QFileInfo>
#include <QGuiApplication>
#include <QLabel>
#include <QMainWindow>
#include <QMimeData>
#include <QTabWidget>

namespace ballpoint {
namespace {

using Subject = FigureActions::Subject;

/// Pixels of a PNG for each of the screen's.
constexpr double density = 2;
/// Beyond this a table is for a program to read, and no picture.
constexpr int mostPicturedRows = 500;

Theme paper() {
    return Theme::of(ColourScheme::Light);
}

} // namespace

FigureActions::FigureActions(Editor& editor, const FileActions& files) : editor_(editor), files_(files) {
    const auto exporting = [&](const char* name, const QString& text, const QKeySequence& shortcut, Subject what) {
        const auto enabled = [this, what] {
            const Drawing& drawing = editor_.document.drawing();
            if (what == Subject::Steps || what == Subject::Comparison)
                return editor_.result() != nullptr;
            return editor_.document.entry() || (what == Subject::Canvas && (drawing.model || drawing.file));
        };
        return editor.action(
            name, text, shortcut, [=, this] { ask(what, tr("Export %1").arg(QString(text).remove('&').remove(u'…'))); },
            enabled);
    };
    pictures = {exporting("exportCanvas", tr("&Canvas…"), tr("Ctrl+Shift+E"), Subject::Canvas),
                exporting("exportPlot", tr("&Plot…"), {}, Subject::Plot),
                exporting("exportChart", tr("Bar C&hart…"), {}, Subject::DegreeChart),
                exporting("exportSteps", tr("&Steps…"), {}, Subject::Steps),
                exporting("exportComparison", tr("C&omparison of Methods…"), {}, Subject::Comparison),
                exporting("exportNumbers", tr("&Numbers…"), {}, Subject::Numbers),
                exporting("exportMatrix", tr("&Matrix…"), {}, Subject::Matrix)};
    const auto copying = [&](const char* name, const QString& text, const QKeySequence& shortcut, Subject what) {
        return editor.action(name, text, shortcut, [this, what] {
            const Figure figure = withOptions(contentOf(what).value_or(Content{}).figure, currentOptions());
            auto data = std::make_unique<QMimeData>();
            data->setImageData(imageOf(figure, density));
            data->setData("image/svg+xml", encodeFigure(figure, PictureFormat::Svg, 1));
            QGuiApplication::clipboard()->setMimeData(data.release());
        });
    };
    copies = {copying("copyCanvas", tr("&Canvas"), tr("Ctrl+Shift+C"), Subject::Canvas),
              copying("copyPlot", tr("&Plot"), {}, Subject::Plot),
              copying("copyChart", tr("Bar C&hart"), {}, Subject::DegreeChart)};
}

FigureOptions FigureActions::currentOptions() const {
    const Canvas& canvas = *editor_.views.canvas;
    const Document& document = editor_.document;
    FigureOptions options = options_;
    options.comb = editor_.layers().comb;
    options.polygons = editor_.layers().polygons;
    options.plot = options.plot && editor_.showsDetails();
    options.fitsScene = canvas.isFitted() && !document.isArtwork() && !document.drawing().model &&
                        (document.drawing().entries.size() == 1 || !editor_.layers().others);
    return options;
}

Figure FigureActions::canvasFigure() const {
    const Canvas& canvas = *editor_.views.canvas;
    const Scene& scene = canvas.scene();
    return {.size = {canvas.width(), 0},
            .scene = scene,
            .viewport = canvas.viewport(),
            .backdrop = &canvas.backdrop(),
            .scale = editor_.document.scale(),
            .caption = scene.outcome && !scene.stale ? captionOf({}, *scene.outcome) : QString()};
}

Figure FigureActions::plotFigure() const {
    const Entry* entry = editor_.document.entry();
    const auto selection = editor_.document.selectedPoints();
    if (editor_.views.tabs->currentWidget() == editor_.views.basis && entry)
        return {.chart = basisChart(inControlForm(entry->shape),
                                    selection.empty() ? std::nullopt : std::optional(selection.front()), paper())};
    const OutcomePtr outcome = unlessStale(editor_.shownOutcome());
    return {.chart = errorChart(outcome, paper()), .caption = outcome ? captionOf({}, *outcome) : QString()};
}

std::optional<FigureActions::Content> FigureActions::comparison() const {
    const OutcomePtr outcome = editor_.details.outcome().value;
    std::vector<MethodTrial> trials;
    const auto compare = [&](const std::stop_token& stop, const Progress&) { trials = compareMethods(*outcome, stop); };
    if (outcome && !editor_.runTask(tr("Comparing the methods…"), compare))
        return std::nullopt;
    if (trials.empty())
        throw InvalidInput("a path has one method only; to compare methods, reduce to a lower degree");
    std::erase_if(trials, [](const MethodTrial& trial) { return !trial.outcome->reduction; });
    const Sheet sheet = sheetOf(trials);
    return Content{{.size = {0, 0}, .sheet = sheet}, {{"csv", sheet.text(',').toStdString()}}};
}

std::optional<FigureActions::Content> FigureActions::matrix() const {
    MatrixView& view = *editor_.views.matrices;
    const MatrixRequest request = editor_.matrixRequest();
    Matrix<Fraction> own;
    const auto build = [&](const std::stop_token& stop, const Progress&) { own = exactMatrix(request, stop); };
    if (!editor_.runTask(tr("Building the matrix…"), build))
        return std::nullopt;
    return Content{{.size = {0, 0}, .sheet = sheetOf(own, view.notation()), .caption = qt(titleOf(request)) + '.'},
                   {{"csv", csvOf(own, view.notation())}, {"tex", latexOf(own, view.notation())}}};
}

std::optional<FigureActions::Content> FigureActions::contentOf(Subject what) const {
    const Workspace& views = editor_.views;
    switch (what) {
    case Subject::Canvas: return Content{canvasFigure()};
    case Subject::Plot: return Content{plotFigure()};
    case Subject::DegreeChart:
        return Content{{.size = {480, 0}, .chart = views.degreePlot->chart(), .caption = views.degreeTitle->text()}};
    case Subject::Steps: return Content{{.size = {960, 0}, .steps = stepsOf(editor_.details.outcome().value, paper())}};
    case Subject::Comparison: return comparison();
    case Subject::Matrix: return matrix();
    case Subject::Numbers: break;
    }
    const Sheet sheet = numbersOf(unlessStale(editor_.shownOutcome()), editor_.comparison());
    if (sheet.rows == 0)
        throw InvalidInput("there is no result to list");
    return Content{{.size = {0, 0}, .sheet = sheet}, {{"csv", sheet.text(',').toStdString()}}};
}

void FigureActions::ask(Subject what, const QString& title) {
    editor_.views.canvas->tool().finish();
    const auto content = contentOf(what);
    if (!content)
        return;
    QStringList filters;
    for (const auto& [ending, text] : content->texts)
        filters << (ending == "tex" ? "LaTeX (*.tex)" : "CSV (*.csv)");
    if (content->figure.sheet.rows <= mostPicturedRows)
        filters << "PDF (*.pdf)"
                << "SVG (*.svg)"
                << "PNG (*.png)";
    FigureOptions options = currentOptions();
    if (content->texts.empty()) { // a table is as wide as its cells
        FigureDialog dialog(content->figure, options, &editor_.window);
        if (dialog.exec() != QDialog::Accepted)
            return;
        options_ = options = dialog.options();
    }
    const std::string path = files_.askToWrite(title, filters, content->texts.empty() ? "-figure" : "-table").path;
    if (!path.empty() && write(*content, options, path))
        editor_.note(tr("Wrote %1.").arg(QFileInfo(qt(path)).fileName()));
}

bool FigureActions::write(const Content& content, const FigureOptions& options, const std::string& path) {
    return editor_.attempt([&] {
        files_.requireUnread(path);
        if (const auto text = content.texts.find(endingOf(path)); text != content.texts.end())
            return writeBytes(path, text->second);
        if (content.figure.sheet.rows > mostPicturedRows)
            throw InvalidInput("the table is too long for a picture; write it as .csv");
        writeBytes(path, encodeFigure(withOptions(content.figure, options), pictureFormatFor(endingOf(path)), density)
                             .toStdString());
    });
}

bool FigureActions::exportTo(Subject what, const std::string& path) {
    std::optional<Content> content;
    return editor_.attempt([&] { content = contentOf(what); }) && content && write(*content, currentOptions(), path);
}

} // namespace ballpoint

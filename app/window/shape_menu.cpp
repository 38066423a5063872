#include "app/window/menus.h"
#include "core/base/support.h"
#include "core/shape/access.h"
#include "core/shape/band.h"
#include "core/shape/geometry.h"
#include "widgets/canvas/canvas.h"
#include "widgets/common/words.h"
#include "widgets/panels/shape_list.h"

#include <QActionGroup>
#include <QInputDialog>
#include <QMainWindow>
#include <QMenu>
#include <QPushButton>

namespace ballpoint {
namespace {

QString tr(const char* text) {
    return QObject::tr(text);
}

/// A gentle hill of degree 4 each way.
Surface startingSurface() {
    Surface surface{4, {}, 5};
    constexpr std::array<double, 5> profile{0, 1.5, 0.5, 2, 0};
    for (int i = 0; i < 5; ++i)
        for (int j = 0; j < 5; ++j)
            surface.points.push_back({1.0 * i, 1.0 * j, profile[i] * profile[4 - j]});
    return surface;
}

void addTools(Editor& editor, QMenu* menu) {
    Canvas* canvas = editor.views.canvas;
    auto* tools = new QActionGroup(menu);
    const auto tool = [&](const char* name, const QString& text, const QKeySequence& shortcut,
                          std::optional<Kind> kind) {
        QAction* action =
            tools->addAction(editor.command(menu, name, text, shortcut, [=] { canvas->setDrawing(kind); }));
        action->setCheckable(true);
        return action;
    };
    QAction* select = tool("select", tr("&Select"), tr("V"), std::nullopt);
    tool("draw", tr("Draw &Curve"), tr("D"), Kind::Curve);
    tool("drawNurbs", tr("Draw &NURBS"), tr("N"), Kind::Spline);
    tool("drawDisk", tr("Draw &Disk Curve"), {}, Kind::Disk);
    tool("drawInterval", tr("Draw &Interval Curve"), {}, Kind::Interval);
    select->setChecked(true);
    QObject::connect(canvas, &Canvas::drawingEnded, select, [select] { select->setChecked(true); });
    editor.command(menu, "newSurface", tr("New S&urface"), {}, [&] {
        editor.document.add(tr("New Surface"), {tr("Surface").toStdString(), startingSurface()});
    });
}

std::optional<double> askTolerance(Editor& editor) {
    const double suggested = editor.document.options().tolerance.value_or(
        roundStep(std::max(length(bounds(editor.document.entry()->shape).size()) / 80, 1e-12)));
    bool accepted = false;
    const QString text =
        QInputDialog::getText(&editor.window, tr("Tolerance"), tr("How far the band reaches to each side:"),
                              QLineEdit::Normal, number(suggested), &accepted);
    if (accepted && !numberIn(text))
        throw InvalidInput("the tolerance must be a number");
    return accepted ? numberIn(text) : std::nullopt;
}

void addConversions(Editor& editor, QMenu* menu) {
    using Change = std::function<std::optional<Shape>(const Shape&)>;
    const auto add = [&](const char* name, const QString& text, const QKeySequence& shortcut, const Change& change,
                         const std::function<bool(const Shape&)>& applies) {
        const auto act = [=, &editor] {
            editor.presenter.attempt([&] {
                if (const auto shape = change(editor.document.entry()->shape))
                    editor.document.apply({Edit::Phase::Commit, *shape, QString(text).remove('&').remove(u'…')});
            });
        };
        editor.command(menu, name, text, shortcut, act,
                       [=, &editor] { return editor.document.entry() && applies(editor.document.entry()->shape); });
    };
    const auto isPlain = [](const Shape& shape) {
        return kindOf(shape) == Kind::Curve && !isRational(shape) && dimensionOf(shape) == Dimension::Plane;
    };
    const auto isCurve = [](const Shape& shape) {
        return kindOf(shape) == Kind::Curve || kindOf(shape) == Kind::Spline;
    };
    const auto widened = [&editor](auto widen) {
        return [=, &editor](const Shape& shape) {
            const auto tolerance = askTolerance(editor);
            return tolerance ? std::optional<Shape>(widen(std::get<Curve>(shape), *tolerance)) : std::nullopt;
        };
    };
    add(
        "raise", tr("Raise the De&gree"), tr("Ctrl+R"),
        [](const Shape& shape) {
            return convert(shape, {.degree = Extent(degreeOf(shape).u + 1, degreeOf(shape).v + 1)});
        },
        [](const Shape&) { return true; });
    add("toDisk", tr("Turn into Dis&k Curve…"), {}, widened(toDiskCurve), isPlain);
    add("toInterval", tr("Turn into Inter&val Curve…"), {}, widened(toIntervalCurve), isPlain);
    add("toCentre", tr("Take the Cen&tre Curve"), {}, centreCurve, isBand);
    add("toSpline", tr("Turn into S&pline"), {}, toSpline,
        [](const Shape& shape) { return kindOf(shape) == Kind::Curve; });
    add(
        "addWeights", tr("Add &Weights"), {},
        [](const Shape& shape) {
            Shape result = convert(shape, {Basis{}});
            weightsOf(result)->assign(pointCount(result), 1);
            return result;
        },
        [](const Shape& shape) { return weightsOf(shape) && weightsOf(shape)->empty(); });
    add(
        "removeWeights", tr("Re&move Weights"), {},
        [](Shape shape) {
            weightsOf(shape)->clear();
            return shape;
        },
        [](const Shape& shape) { return weightsOf(shape) && !weightsOf(shape)->empty(); });
    add(
        "toSpace", tr("Allow &z Coordinates"), {},
        [](Shape shape) {
            if (auto* curve = std::get_if<Curve>(&shape))
                curve->dimension = Dimension::Space;
            else
                std::get<Spline>(shape).dimension = Dimension::Space;
            return shape;
        },
        [=](const Shape& shape) { return isCurve(shape) && dimensionOf(shape) == Dimension::Plane; });
}

void applyToAll(Editor& editor) {
    std::vector<Entry> entries = editor.document.drawing().entries;
    const ReduceOptions options = editor.document.options();
    std::vector<std::optional<double>> errors(entries.size());
    std::atomic<long> before = 0, after = 0;
    std::atomic<int> failed = 0;
    const bool done =
        editor.runTask(tr("Reducing every shape…"), [&](const std::stop_token& stop, const Progress& progress) {
            forEachInParallel(
                count(entries),
                [&](int index) {
                    throwIfStopped(stop);
                    Entry& entry = entries[index];
                    const ReduceOptions& own = entry.reduction.emplace(adaptedTo(entry.shape, options));
                    try {
                        const Reduction reduction = reduce(entry.shape, own, stop);
                        errors[index] = reduction.verdict.error.max;
                        before += pointCount(entry.shape);
                        after += pointCount(reduction.shape);
                        failed += !reduction.verdict.holds();
                    } catch (const InvalidInput&) {
                        ++failed;
                    }
                },
                progress);
        });
    if (!done)
        return;
    QString text = tr("%1 shapes go from %2 to %3 control points, with errors of at most %4 (proven).")
                       .arg(count(entries))
                       .arg(before.load())
                       .arg(after.load())
                       .arg(boundText(std::ranges::max(errors).value_or(0)));
    if (failed > 0)
        text += tr(" %1 of them cannot meet these settings; sort the list by error to find them.").arg(failed.load());
    editor.document.replaceAll(tr("Apply to All"), std::move(entries));
    editor.results.adoptErrors(std::move(errors));
    editor.note(text);
}

void addResultCommands(Editor& editor, QMenu* menu) {
    Document& document = editor.document;
    const auto withResult = [&] {
        Entry entry = *document.entry();
        entry.shape = editor.result()->shape;
        return entry;
    };
    const auto hasResult = [&] { return editor.result() != nullptr; };
    const auto link = [](QPushButton* button, QAction* action) {
        QObject::connect(button, &QPushButton::clicked, action, &QAction::trigger);
        QObject::connect(action, &QAction::enabledChanged, button, &QPushButton::setEnabled);
    };
    link(editor.views.keep,
         editor.command(
             menu, "keepAsNew", tr("K&eep Result as New"), tr("Ctrl+K"),
             [=, &document] {
                 Entry entry = withResult();
                 entry.name =
                     tr("%1, degree %2").arg(titleOf(entry, document.current()), degreeText(entry.shape)).toStdString();
                 entry.reduction.reset();
                 document.add(tr("Keep as New"), std::move(entry));
             },
             hasResult));
    link(editor.views.replace, editor.command(
                                   menu, "replaceOriginal", tr("&Replace Original"), tr("Ctrl+Shift+K"),
                                   [=, &document, canvas = editor.views.canvas] {
                                       // The settings stay, so the result is not at once reduced again.
                                       Entry entry = withResult();
                                       entry.reduction = document.options();
                                       entry.reduction->degree = degreeOf(entry.shape);
                                       entry.reduction->simplify = false;
                                       document.replace(tr("Replace Original"), document.current(), std::move(entry));
                                       canvas->reveal();
                                   },
                                   hasResult));
    link(editor.views.applyToAll,
         editor.command(
             menu, "applyToAll", tr("Apply Settings to &All Shapes"), tr("Ctrl+Shift+A"), [&] { applyToAll(editor); },
             [&] { return document.drawing().entries.size() > 1; }));
}

} // namespace

void addShapeCommands(Editor& editor, QMenu* menu) {
    addTools(editor, menu);
    menu->addSeparator();
    addConversions(editor, menu);
    menu->addSeparator();
    addResultCommands(editor, menu);
}

} // namespace ballpoint

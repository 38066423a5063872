#include "app/examples.h"
#include "core/base/support.h"
#include "core/job/settings.h"
#include "core/path/outline.h"
#include "core/shape/geometry.h"
#include "tests/benchmarks/table.h"
#include "tests/support/driver.h"
#include "tests/support/random_shapes.h"
#include "widgets/plots/plot.h"

#include <QCoreApplication>
#include <QElapsedTimer>
#include <QScrollArea>
#include <QTest>
#include <QThread>

#include <numbers>

namespace ballpoint::bench {
namespace {

using testing::Driver;

/// Makes one frame of a series.
using Frame = std::function<void(int)>;

/// From the start of a frame until the window is painted.
double millisecondsOf(const Frame& frame, int number) {
    QElapsedTimer timer;
    timer.start();
    frame(number);
    // A plot's queued replot asks for the repaint, and a new layout may ask for another.
    for (int pass = 0; pass < 3; ++pass)
        QCoreApplication::processEvents();
    return static_cast<double>(timer.nsecsElapsed()) / 1e6;
}

double percentile(std::vector<double> times, std::size_t percent) {
    std::ranges::sort(times);
    return times[times.size() * percent / 100];
}

/// With a `bare` frame, the two take turns, so that whatever else slows the machine slows both.
Work framesOf(const std::shared_ptr<Driver>& editor, const Frame& frame, const Frame& bare = {}) {
    const auto made = std::make_shared<int>(0);
    return {[=] { millisecondsOf(frame, (*made)++); },
            [=] {
                std::vector<double> times, bareTimes;
                while (times.size() < 200) {
                    for (int k = 0; k < 25; ++k)
                        times.push_back(millisecondsOf(frame, (*made)++));
                    editor->settle(); // a late result must not count as a bare frame's work
                    for (int k = 0; k < 25 && bare; ++k)
                        bareTimes.push_back(millisecondsOf(bare, 0));
                }
                Figures figures{{"95th percentile in ms", percentile(times, 95)}};
                if (bare)
                    figures["÷ bare repaint"] = percentile(times, 50) / percentile(bareTimes, 50);
                return figures;
            }};
}

std::shared_ptr<Driver> editorOn(const Drawing& drawing) {
    auto editor = std::make_shared<Driver>();
    Example example{.drawing = drawing};
    example.drawing.target = startingTarget(drawing, Format::Ballpoint);
    editor->window.files().openExample(example, false);
    editor->settle();
    return editor;
}

/// Takes hold of what is there, and gives the steps of a drag round it.
Frame circling(const std::shared_ptr<Driver>& editor, QPoint from) {
    Driver::hold(editor->canvas(), from, from + QPoint(10, 0));
    return [=](int k) {
        Driver::move(editor->canvas(), from + QPoint(qRound(40 * std::cos(k / 5.0)), qRound(40 * std::sin(k / 5.0))),
                     Qt::LeftButton);
    };
}

Work dragging(const Drawing& drawing) {
    const auto editor = editorOn(drawing);
    editor->document().setCurrent(editor->document().current());
    editor->command("node");
    editor->canvas().reveal();
    editor->settle();
    const Frame step =
        circling(editor, editor->atPoint(editor->canvas().scene().isPath ? degreeOf(editor->shape()).u : 2));
    // The same views, painted again with nothing changed.
    const Frame bare = [=](int) {
        const Workspace& views = editor->window.editor().views;
        for (const char* name : {"canvas", "points", "nodes", "shapes"})
            editor->find<QWidget>(name).update();
        views.right->update();
        for (Plot* plot : {views.errorPlot, views.degreePlot})
            plot->refresh();
    };
    return framesOf(editor, step, bare);
}

/// Every shape of it has a result of its own to show.
Drawing largeDrawing() {
    Drawing drawing = drawingOf(100'000);
    drawing.target = {ReduceOptions{.degree = 2, .tolerance = 0.01}, Format::Svg};
    return drawing;
}

/// A filled flower of 1,000 smooth nodes, bound for fewer.
Work draggingANode() {
    constexpr int nodes = 1000;
    const auto rim = [](double k) {
        const double angle = 2 * std::numbers::pi * k / nodes;
        return (200 + 15 * std::sin(40 * angle)) * Point{std::cos(angle), std::sin(angle)};
    };
    Outline outline(rim(0));
    for (int k = 0; k < nodes; ++k)
        outline.cubicTo(rim(k) + (rim(k + 1) - rim(k - 1)) / 6, rim(k + 1) - (rim(k + 2) - rim(k)) / 6,
                        rim((k + 1) % nodes));

    Drawing drawing{{{.shape = outline.finished(),
                      .origin = SvgOrigin{.hasClosePath = true},
                      .appearance = {.paint = {{{"fill", "teal"}}}}}}};
    drawing.kind = DrawingKind::Artwork;
    drawing.target = startingTarget(drawing, Format::Svg);
    const auto editor = editorOn(drawing);
    editor->command("node");
    return framesOf(editor, circling(editor, editor->at(rim(0))));
}

Work movingShapes() {
    constexpr int selected = 1000;
    Drawing drawing = largeDrawing();
    drawing.kind = DrawingKind::Artwork;
    drawing.page = {{"viewBox", "0 -120 120 120"}};
    for (Entry& entry : drawing.entries)
        entry.appearance.paint = {{{"fill", "teal"}}};
    const auto editor = editorOn(drawing);
    auto ids = idsOf(editor->document().drawing().entries);
    if (count(ids) < selected)
        qFatal("the drawing has too few shapes");
    ids.resize(selected);
    editor->document().select(Selection(ids));
    editor->settle();
    return framesOf(editor,
                    circling(editor, editor->at(pointAt(editor->document().find(ids[selected / 2])->shape, 0))));
}

void pan(Viewport& view, int k) {
    view.centre.x += std::cos(k / 10.0);
}

Frame moving(const std::shared_ptr<Driver>& editor, const std::function<void(Viewport&, int)>& step) {
    return [=](int k) {
        Viewport view = editor->canvas().viewport();
        step(view, k);
        editor->canvas().setViewport(view);
    };
}

Work navigating(const std::function<void(Viewport&, int)>& step) {
    const auto editor = editorOn(largeDrawing());
    return framesOf(editor, moving(editor, step));
}

/// Pans from a change of the tolerance until the last result is in, so each frame also takes what has come meanwhile.
Work panningWhileResultsCome() {
    const auto editor = editorOn(largeDrawing());
    const auto times = std::make_shared<std::vector<double>>();
    return {[=] {
                ReduceOptions options = editor->document().options();
                options.tolerance = options.tolerance == 0.01 ? 0.011 : 0.01;
                editor->document().setOptions(options);
                for (int k = 0; editor->window.editor().results.isBusy(); ++k) {
                    times->push_back(millisecondsOf(moving(editor, pan), k));
                    QThread::msleep(std::max(0, 16 - qRound(times->back()))); // a pointer moves once a frame
                }
            },
            [=] {
                return Figures{{"95th percentile of a pan step in ms", percentile(*times, 95)}};
            }};
}

} // namespace

void addEditorCases() {
    testing::isolateApplication();
    auto cases = allExamples();
    cases.push_back({.name = "degree 20", .drawing = {{{"", testing::Random(1).curve(20)}}}});
    cases.push_back({.name = "disks of degree 40", .drawing = {{{"", testing::Random(1).disk(40)}}}});
    for (const PathKinds kinds : {PathKinds::CubicsAndArcs, PathKinds::Arcs}) {
        Drawing glyph = exampleNamed("letter").drawing;
        for (Entry& entry : glyph.entries)
            entry.reduction.reset();
        glyph.kind = DrawingKind::Artwork;
        glyph.target = startingTarget(glyph, Format::Svg);
        glyph.target.reduction.emplace(glyph.target.reduction.value_or(ReduceOptions{})).to = kinds;
        cases.push_back({.name = "letter to " + std::string(nameOf(kinds)), .drawing = glyph});
    }
    for (const Example& own : cases)
        add("From mouse move to painted frame, at 1440×900", own.name, "drag step",
            [=] { return dragging(own.drawing); });
    const std::string table = "The window", row = "A drawing of 100000 segments";
    add(table, row, "pan step", [] { return navigating(pan); });
    add(table, row, "drag step of one shape", [] { return dragging(largeDrawing()); });
    add(table, row, "drag step of 1000 shapes, in colours", movingShapes);
    add(table, row, "all results again, while panning", panningWhileResultsCome);
    add(table, row, "zoom step", [] {
        return navigating(
            [](Viewport& view, int k) { view.zoom(k / 10 % 2 == 0 ? 1.1 : 1 / 1.1, view.rect.center()); });
    });
    add(table, "A path of 1000 nodes", "drag step of one node, in colours", draggingANode);
    add(table, "Start", "built, shown and painted", [] { return Work{[] { const Driver editor; }}; });
}

} // namespace ballpoint::bench

#include "app/examples.h"
#include "benchmarks/table.h"
#include "core/base/support.h"
#include "tests/support/driver.h"
#include "tests/support/random_shapes.h"
#include "widgets/plots/plot.h"

#include <QCoreApplication>
#include <QElapsedTimer>
#include <QTest>

namespace ballpoint::bench {
namespace {

using testing::Driver;

/// Runs the event loop until the window is painted. Plots ask for their repaint from a queued replot, hence twice.
void paint() {
    for (int pass = 0; pass < 2; ++pass)
        QCoreApplication::processEvents();
}

/// Adds the 95th percentile of the single runs' times.
Work framesOf(const std::function<void(int)>& frame) {
    const auto times = std::make_shared<std::vector<double>>();
    const auto run = [=] {
        QElapsedTimer timer;
        timer.start();
        frame(count(*times));
        paint();
        times->push_back(static_cast<double>(timer.nsecsElapsed()) / 1e6);
    };
    return {run, [=] {
                while (times->size() < 100)
                    run();
                std::ranges::sort(*times);
                return Figures{{"95th percentile in ms", (*times)[times->size() * 95 / 100]}};
            }};
}

std::shared_ptr<Driver> editorOn(const Drawing& drawing) {
    auto editor = std::make_shared<Driver>();
    editor->window.files().openExample({.drawing = drawing}, false);
    editor->settle();
    return editor;
}

Work dragging(const Drawing& drawing) {
    const auto editor = editorOn(drawing);
    const QPoint from = editor->atPoint(2);
    Driver::hold(editor->canvas(), from, from + QPoint(10, 0));
    return framesOf([=](int k) {
        Driver::move(editor->canvas(), from + QPoint(qRound(40 * std::cos(k / 5.0)), qRound(40 * std::sin(k / 5.0))),
                     Qt::LeftButton);
    });
}

/// The same views, painted again with nothing changed.
Work repainting(const Drawing& drawing) {
    const auto editor = editorOn(drawing);
    return framesOf([=](int) {
        const Workspace& views = editor->window.editor().views;
        for (const char* name : {"canvas", "points", "shapes"})
            editor->find<QWidget>(name).update();
        views.right->update();
        for (Plot* plot : {views.errorPlot, views.degreePlot})
            plot->refresh();
    });
}

Work navigating(const std::function<void(Viewport&, int)>& step) {
    const auto editor = editorOn(drawingOf(100'000));
    return framesOf([=](int k) {
        Viewport view = editor->canvas().viewport();
        step(view, k);
        editor->canvas().setViewport(view);
    });
}

} // namespace

void addEditorCases() {
    testing::isolateApplication();
    auto cases = allExamples();
    cases.push_back({.name = "degree 20", .drawing = {{{"", testing::Random(1).curve(20)}}}});
    cases.push_back({.name = "disks of degree 40", .drawing = {{{"", testing::Random(1).disk(40)}}}});
    for (const Example& own : cases) {
        const std::string table = "From mouse move to painted frame, at 1440×900";
        add(table, own.name, "bare repaint", [=] { return repainting(own.drawing); });
        add(table, own.name, "drag step", [=] { return dragging(own.drawing); });
    }
    const std::string table = "The window", row = "A drawing of 100000 segments";
    add(table, row, "pan step",
        [] { return navigating([](Viewport& view, int k) { view.centre.x += std::cos(k / 10.0); }); });
    add(table, row, "zoom step", [] {
        return navigating(
            [](Viewport& view, int k) { view.zoom(k / 10 % 2 == 0 ? 1.1 : 1 / 1.1, view.rect.center()); });
    });
    add(table, "Start", "built, shown and painted", [] { return Work{[] { const Driver editor; }}; });
}

} // namespace ballpoint::bench

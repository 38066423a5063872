#include "app/document/document.h"
#include "core/base/support.h"
#include "core/job/job.h"
#include "core/path/subpath.h"
#include "core/reduce/reduce.h"
#include "core/shape/edit.h"
#include "tests/benchmarks/table.h"
#include "tests/support/path_rules.h"

#include <benchmark/benchmark.h>
#include <fstream>
#include <malloc.h>

namespace ballpoint::bench {
namespace {

using Run = std::function<void()>;

double megabytes(const std::string& field) {
    std::ifstream status("/proc/self/status");
    double kilobytes = 0;
    for (std::string word; status >> word;)
        if (word == field)
            status >> kilobytes;
    return kilobytes / 1024;
}

/// Beside the time, how far one more run raises the resident memory.
Work withMemory(const Run& run) {
    return {run, [=] {
                malloc_trim(0);
                std::ofstream("/proc/self/clear_refs") << 5; // resets the high-water mark
                const double before = megabytes("VmRSS:");
                run();
                return Figures{{"peak MB", megabytes("VmHWM:") - before}};
            }};
}

Run reducing(const Shape& shape, const ReduceOptions& options) {
    return [=] { benchmark::DoNotOptimize(reduce(shape, options)); };
}

Run reducingAll(int shapes, bool inParallel) {
    testing::Random random(1);
    std::vector<Shape> curves(shapes);
    for (Shape& curve : curves)
        curve = random.bezier(7);
    return [=] {
        std::vector<Reduction> results(shapes);
        const auto one = [&](int k) { results[k] = reduce(curves[k], {.degree = 3, .tolerance = 1e-3}); };
        if (inParallel)
            return forEachInParallel(shapes, one);
        for (int k = 0; k < shapes; ++k)
            one(k);
    };
}

/// Several bands, since one may need a round of mending more than the next.
Run withinGrowth(Kind kind, int pieces) {
    testing::Random random(1);
    std::vector<Shape> bands(4);
    for (Shape& band : bands)
        band = random.bandAlong(random.walk(pieces + 5), kind);
    return [=] {
        for (const Shape& band : bands)
            benchmark::DoNotOptimize(reduce(band, {.degree = 3, .growth = 1e-3}));
    };
}

Run throughFormat(int segments, const char* ending) {
    const std::string bytes = writeDrawing(drawingOf(segments), ending).bytes;
    return [=] {
        Drawing drawing = readDrawing(bytes).drawing;
        drawing.target.reduction = {.degree = 2, .tolerance = 0.01};
        benchmark::DoNotOptimize(deliver(drawing, ending));
    };
}

/// Every other shape is deleted and the rest are moved, so that the time is the writer's and not a fit's.
Run editedInPlace(const Drawing& made, const char* ending) {
    const std::string bytes = writeDrawing(made, ending).bytes;
    return [=] {
        Drawing drawing = readDrawing(bytes).drawing;
        std::erase_if(drawing.entries, [](const Entry& entry) { return static_cast<int>(entry.id) % 2 == 0; });
        for (Entry& entry : drawing.entries)
            entry.shape = transformed(std::move(entry.shape), Affine::moving({1, 0}));
        benchmark::DoNotOptimize(deliver(drawing, ending));
    };
}

/// With all its paths as the subpaths of one element.
Drawing asOneElement(Drawing drawing) {
    for (Entry& entry : drawing.entries)
        entry.origin = SvgOrigin{1};
    return drawing;
}

/// A noisy stroke of so many lines, in paths of the given length.
Run toCubics(int lines, int linesPerPath) {
    constexpr int stepsPerSpan = 20;
    testing::Random random(1);
    Drawing drawing{.target = {ReduceOptions{.tolerance = 0.02, .to = PathKinds::Cubics}}};
    for (int k = 0; k < lines / linesPerPath; ++k)
        drawing.entries.push_back(
            {"", testing::flattened(random.walk(linesPerPath / stepsPerSpan + 5), stepsPerSpan, 0.005, random)});
    return [=] { benchmark::DoNotOptimize(deliver(drawing, "svg")); };
}

/// A cell of a map, with 100 segments. Its winding sides are those of its neighbours.
std::vector<PlanePoint> cellAt(int column, int row) {
    constexpr int side = 25;
    std::vector<PlanePoint> ring;
    int x = side * column, y = side * row;
    for (int k = 0; k <= 4 * side; ++k) {
        ring.push_back({x + std::sin(0.37 * y) + 0.3 * std::sin(1.9 * y + x),
                        y + std::sin(0.41 * x) + 0.3 * std::sin(1.7 * x + y)});
        (k / side % 2 == 0 ? x : y) += k < 2 * side ? 1 : -1;
    }
    return ring;
}

enum class Layout { Map, Stack, LooseLines };

Run asNetwork(Layout layout, int segments) {
    Drawing made;
    const int cells = segments / 100, side = static_cast<int>(std::sqrt(cells));
    const int spacing = layout == Layout::Map ? 1 : layout == Layout::Stack ? 0 : 2;
    for (int k = 0; k < cells; ++k) {
        const auto ring = cellAt(spacing * (k % side), spacing * (k / side));
        for (int line = 1; layout == Layout::LooseLines && line < count(ring); ++line)
            made.entries.push_back({"", polylineThrough({ring[line - 1], ring[line]})});
        Path cell = polylineThrough(ring);
        cell.isClosed = true;
        if (layout != Layout::LooseLines)
            made.entries.push_back({"", std::move(cell)});
    }
    const char* ending = layout == Layout::LooseLines ? "dxf" : "svg";
    return [ending, bytes = writeDrawing(made, ending).bytes] {
        Drawing drawing = readDrawing(bytes).drawing;
        drawing.target.reduction = {.tolerance = 0.5, .to = PathKinds::Lines};
        benchmark::DoNotOptimize(deliver(drawing, ending));
    };
}

Run editing(int steps) {
    return [=] {
        Document document;
        document.reset({{{"", testing::Random(1).bezier(20)}}});
        for (int k = 0; k < steps; ++k)
            document.reshape("Move",
                             {{document.current(), withPointsMoved(document.entry()->shape, {k % 21}, {1, 0})}});
        document.history().setIndex(0);
    };
}

} // namespace

Drawing drawingOf(int segments) {
    testing::Random random(1);
    Drawing drawing;
    const int side = static_cast<int>(std::sqrt(segments / 10));
    for (int k = 0; k < segments / 10; ++k) {
        const int row = k / side;
        Spline path{3, {0}, mapped(random.points(31), [&](Point point) {
                        return point + Point{1.2 * (k % side), 1.2 * row};
                    })};
        for (int knot = 0; knot <= 10; ++knot)
            path.knots.insert(path.knots.end(), knot == 10 ? 4 : 3, knot);
        drawing.entries.push_back({"", path});
    }
    return drawing;
}

void addScalingCases() {
    const auto tenfold = [](const std::string& row, int usual, const std::function<Run(int)>& make) {
        for (const int size : {usual, 10 * usual})
            add("At ten times the size", row, std::to_string(size), [=] { return withMemory(make(size)); });
    };
    tenfold("Points of a NURBS, homogeneous", 10'000, [](int size) {
        Spline spline = testing::Random(1).walk(size);
        spline.weights = testing::Random(2).numbers(size, 1, 2);
        return reducing(spline, {.degree = 3, .method = Method::Homogeneous});
    });
    tenfold("Points of a spline, to a tolerance", 10'000,
            [](int size) { return reducing(testing::Random(1).walk(size), {.degree = 3, .tolerance = 1e-3}); });
    for (const Kind kind : {Kind::Disk, Kind::Interval}) {
        tenfold("Pieces of four " + std::string(nameOf(kind)) + " splines, to cubics within a growth", 100,
                [=](int size) { return withinGrowth(kind, size); });
    }
    tenfold("Points of a surface", 2'500, [](int size) {
        return reducing(testing::Random(1).surface(4, static_cast<int>(std::sqrt(size))), {.degree = 3});
    });
    tenfold("Shapes, to a tolerance", 1'000, [](int size) { return reducingAll(size, true); });
    tenfold("Segments of an SVG, read, reduced and written back", 10'000,
            [](int size) { return throughFormat(size, "svg"); });
    tenfold("Segments of a DXF, likewise", 10'000, [](int size) { return throughFormat(size, "dxf"); });
    tenfold("Segments of one SVG element, read, edited and written back", 10'000,
            [](int size) { return editedInPlace(asOneElement(drawingOf(size)), "svg"); });
    tenfold("Segments of a DXF, edited likewise", 10'000,
            [](int size) { return editedInPlace(drawingOf(size), "dxf"); });
    tenfold("Segments of one path, to cubics", 10'000, [](int size) { return toCubics(size, size); });
    tenfold("Segments of many paths, to cubics", 10'000, [](int size) { return toCubics(size, 100); });
    tenfold("Spans of one path, to arcs", 10'000, [](int size) {
        return reducing(testing::Random(1).walk(size), {.tolerance = 0.01, .to = PathKinds::Arcs});
    });
    tenfold("Segments of a map, to lines", 100'000, std::bind_front(asNetwork, Layout::Map));
    tenfold("Segments of outlines on top of each other", 100'000, std::bind_front(asNetwork, Layout::Stack));
    tenfold("Loose lines of a DXF, joined", 10'000, std::bind_front(asNetwork, Layout::LooseLines));
    tenfold("Undo steps, made and undone", 10'000, editing);
    add("Across cores", "2000 shapes", "all cores", [] { return Work{reducingAll(2000, true)}; });
    add("Across cores", "2000 shapes", "one core", [] { return Work{reducingAll(2000, false)}; });
}

} // namespace ballpoint::bench

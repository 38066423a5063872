#include "core/base/direction.h"
#include "core/base/support.h"
#include "core/base/text.h"
#include "core/formats/files.h"
#include "core/formats/json/value.h"
#include "core/job/job.h"
#include "core/job/summary.h"
#include "core/measure/walk.h"
#include "tests/benchmarks/table.h"
#include "tests/support/program.h"

#include <chrono>
#include <filesystem>
#include <sched.h>

namespace ballpoint::bench {
namespace {

struct PathTarget {
    std::filesystem::path file;
    PathKinds kinds = PathKinds::Cubics;
    double tolerance = 0;

    [[nodiscard]] std::string option() const { return "--to " + std::string(nameOf(kinds)); }
    [[nodiscard]] std::string title() const {
        return file.stem().string() + " to " + std::string(nameOf(kinds)) + " at " + exactText(tolerance);
    }
};

/// What a drag of the worst outline has to wait for. Each is timed a few times, since noise only adds.
double slowestOf(const Drawing& drawing, const std::function<ResultPtr(const Entry&)>& job) {
    constexpr int repeats = 3;
    double slowest = 0;
    for (const Entry& entry : drawing.entries) {
        double least = HUGE_VAL;
        for (int k = 0; k < repeats; ++k) {
            const auto start = std::chrono::steady_clock::now();
            job(entry);
            least = std::min(
                least, std::chrono::duration<double, std::milli>(std::chrono::steady_clock::now() - start).count());
        }
        slowest = std::max(slowest, least);
    }
    return slowest;
}

/// Threads that it starts share that core.
void onOneCore(const std::function<void()>& run) {
    cpu_set_t all, one;
    sched_getaffinity(0, sizeof all, &all);
    CPU_ZERO(&one);
    CPU_SET(sched_getcpu(), &one);
    sched_setaffinity(0, sizeof one, &one);
    run();
    sched_setaffinity(0, sizeof all, &all);
}

/// The whole job for SVG, proof included, on one core.
Work reducing(Drawing drawing, const ReduceOptions& options) {
    drawing.target = {options};
    const auto results = std::make_shared<std::vector<ResultPtr>>();
    const auto one = [=](const Entry& entry) { return runJob(jobFor(entry, {.target = {options}}, {Format::Svg})); };
    return {[=] { onOneCore([&] { *results = reduceDrawing(drawing, {{Format::Svg}}).results; }); },
            [=] {
                const Summary summary = summarise(*results);
                return Figures{{"segments", summary.after.segments},
                               {"slowest outline in ms", slowestOf(drawing, one)},
                               {"worst error ÷ tolerance", summary.error / options.tolerance.value_or(1)}};
            }};
}

/// From the program's start to its exit, with reading, writing and the report.
Work commanding(const std::filesystem::path& file, const std::string& options, double tolerance) {
    const QStringList words =
        QStringList{"reduce", file.c_str(), "--tolerance", exactText(tolerance).c_str(), "--format=svg", "-o", "-"} +
        QString::fromStdString(options).split(' ');
    return {[=] {
        if (testing::runBallpoint(words).status != 0)
            qFatal("%s failed", qPrintable(words.join(' ')));
    }};
}

/// Douglas and Peucker's algorithm: the count of lines that are left between two points of a polyline.
int linesLeft(std::span<const Point> line, double tolerance) {
    int furthest = 0;
    double largest = 0;
    for (int k = 1; k + 1 < count(line); ++k) {
        const Point foot = line.front() + shareAlong(line[k], line.front(), line.back()) * (line.back() - line.front());
        if (const double distance = length(line[k] - foot); distance > largest) {
            largest = distance;
            furthest = k;
        }
    }
    return largest <= tolerance
               ? 1
               : linesLeft(line.first(furthest + 1), tolerance) + linesLeft(line.subspan(furthest), tolerance);
}

/// It runs on samples, and proves nothing.
Work douglasPeucker(const Drawing& drawing, double tolerance) {
    constexpr int samplesPerPiece = 256;
    const auto total = std::make_shared<int>();
    const auto run = [=] {
        *total = 0;
        for (const Entry& entry : drawing.entries) {
            const Evaluator path(entry.shape);
            std::vector line{path.at(path.range().low)};
            const int samples = path.degree() == 1 ? 1 : samplesPerPiece;
            for (int piece = 0; piece < path.pieceCount(); ++piece)
                for (int k = 1; k <= samples; ++k)
                    line.push_back(path.origin() +
                                   path.local(piece, path.range(piece).at(1.0 * k / samples)).projected());
            *total += linesLeft(line, tolerance);
        }
    };
    return {run, [=] { return Figures{{"segments", *total}}; }};
}

} // namespace

void addPathCases() {
    constexpr double tenthOfAMillimetre = 0.4;
    const std::string row = "toucan.svg within 0.1 mm";
    const auto toucan = [] { return loadFile(BALLPOINT_SOURCE "/resources/drawings/toucan.svg").drawing; };
    for (const PathKinds kinds : {PathKinds::Lines, PathKinds::CubicsAndArcs})
        add("Headline", row, "Ballpoint, " + std::string(nameOf(kinds)),
            [=] { return reducing(toucan(), {.tolerance = tenthOfAMillimetre, .to = kinds}); });
    add("Headline", row, "Douglas–Peucker, lines", [=] { return douglasPeucker(toucan(), tenthOfAMillimetre); });

    const std::filesystem::path folder = std::filesystem::path(setsFolder()) / "paths";
    if (setsFolder().empty() || !std::filesystem::exists(folder / "targets.json"))
        return;
    std::vector<PathTarget> targets;
    for (const json::Value& own : json::Value::parse(readBytes(folder / "targets.json")).elements())
        targets.push_back(
            {folder / own.at("set").string(), pathKindsNamed(own.at("to").string()), own.at("tolerance").number()});
    for (const PathTarget& own : targets) {
        add("Paths", own.title(), own.option(),
            [own] { return reducing(loadFile(own.file).drawing, {.tolerance = own.tolerance, .to = own.kinds}); });
        add("Paths", own.title(), "--independent", [own] {
            return reducing(loadFile(own.file).drawing,
                            {.tolerance = own.tolerance, .to = own.kinds, .linking = Linking::Independent});
        });
        if (own.kinds == PathKinds::Lines)
            add("Paths", own.title(), "Douglas–Peucker",
                [own] { return douglasPeucker(loadFile(own.file).drawing, own.tolerance); });
        add("Paths, as whole commands", own.title(), own.option(),
            [own] { return commanding(own.file, own.option(), own.tolerance); });
    }
}

} // namespace ballpoint::bench

#include "core/ballpoint.h"
#include "core/base/support.h"
#include "core/base/text.h"
#include "core/formats/files.h"
#include "tests/benchmarks/peers.h"
#include "tests/benchmarks/table.h"
#include "tests/support/random_shapes.h"

#include <filesystem>

namespace ballpoint::bench {
namespace {

using Shapes = std::vector<Shape>;

struct Set {
    std::string name;
    int degree;
    double tolerance;
    /// Empty for a set that only the folder of sets has.
    std::function<Shapes(testing::Random&)> generate;
};

std::filesystem::path fileOf(const Set& set) {
    return std::filesystem::path(setsFolder()) / (set.name + ".json");
}

std::string rowOf(const Set& set) {
    return set.name + " to degree " + std::to_string(set.degree) + " within " + exactText(set.tolerance);
}

bool isOnDisk(const Set& set) {
    return !setsFolder().empty() && std::filesystem::exists(fileOf(set));
}

Shapes shapesOf(const Set& set) {
    testing::Random random(1);
    return set.generate ? set.generate(random)
                        : mapped(loadFile(fileOf(set)).drawing.entries, std::mem_fn(&Entry::shape));
}

/// Every tool's error is measured alike, by Ballpoint's proof.
Figures figuresOf(const Shapes& originals, const Shapes& results, double tolerance) {
    Figures figures{{"points", 0}, {"worst error ÷ tolerance", 0}};
    for (int i = 0; i < count(results); ++i) {
        const double error =
            pointCount(results[i]) == 0 ? HUGE_VAL : maxDistance(originals[i], results[i], {tolerance}).max / tolerance;
        figures["points"] += pointCount(results[i]);
        if (error < HUGE_VAL)
            figures["worst error ÷ tolerance"] = std::max(figures["worst error ÷ tolerance"], error);
        if (error > 1)
            ++figures["missed"];
    }
    return figures;
}

/// `options` holds all but the degree and the tolerance.
Work ours(const Set& set, ReduceOptions options) {
    options.degree = set.degree;
    options.tolerance = set.tolerance;
    const auto originals = std::make_shared<const Shapes>(shapesOf(set));
    const auto results = std::make_shared<std::vector<Reduction>>();
    const auto run = [=] { *results = mapped(*originals, [&](const Shape& shape) { return reduce(shape, options); }); };
    return {run, [=] {
                Figures figures;
                for (const Reduction& result : *results) {
                    figures["points"] += pointCount(result.shape);
                    figures["worst error ÷ tolerance"] =
                        std::max(figures["worst error ÷ tolerance"], result.verdict.error.max / set.tolerance);
                }
                return figures;
            }};
}

Work theirs(const Set& set, const std::function<PeerRun(const Spline&)>& peer) {
    const Shapes originals = shapesOf(set);
    const auto runs = mapped(originals, [&](const Shape& shape) { return peer(toSpline(shape)); });
    const auto run = [=] {
        for (const PeerRun& own : runs)
            own.run();
    };
    return {run, [=] {
                return figuresOf(originals, mapped(runs, [](const PeerRun& own) { return Shape(own.result()); }),
                                 set.tolerance);
            }};
}

auto beziers(int degree, double size = 1) {
    return [=](testing::Random& random) {
        Shapes shapes(100);
        for (Shape& shape : shapes)
            shape = Curve{{}, mapped(random.points(degree + 1), [&](Point point) { return size * point; })};
        return shapes;
    };
}

auto walk(int size) {
    return [=](testing::Random& random) { return Shapes{random.walk(size)}; };
}

} // namespace

void addToleranceCases() {
    const std::vector<Set> sets{
        {"bezier7", 3, 1e-3, beziers(7)},   {"bezier7", 3, 1e-5, beziers(7)},  {"bezier15", 3, 1e-3, beziers(15)},
        {"bezier15", 3, 1e-5, beziers(15)}, {"walk1000", 3, 1e-3, walk(1000)}, {"walk10000", 3, 1e-3, walk(10'000)},
        {"cad-curves", 3, 1e-4, {}},        {"cad-surfaces", 3, 5.6e-4, {}},   {"cubics", 2, 1, beziers(3, 1000)}};
    for (const Set& set : sets) {
        if (!set.generate && !isOnDisk(set))
            continue;
        const bool isHeadline = &set == &sets.front();
        const std::string table = isHeadline ? "Headline" : "To a tolerance", row = rowOf(set);
        add(table, row, "Ballpoint, with its proof", [=] { return ours(set, {}); });
        if (set.degree != 3 || set.name == "cad-surfaces")
            continue;
        add(table, row, "OpenCASCADE", [=] {
            return theirs(set, [&](const Spline& curve) { return openCascade(curve, 3, set.tolerance, 100'000); });
        });
        add(table, row, "SISL s1962",
            [=] { return theirs(set, [&](const Spline& curve) { return sislKnotRemoval(curve, set.tolerance); }); });
        add(table, row, "SISL s1963",
            [=] { return theirs(set, [&](const Spline& curve) { return sislCubic(curve, set.tolerance); }); });
    }
    const auto addEffort = [](const Set& set, const std::string& effort, const ReduceOptions& options) {
        add("More effort", rowOf(set), effort, [=] { return ours(set, options); });
    };
    for (const Set& set : sets) {
        if (set.degree != 3 || !set.generate)
            continue;
        addEffort(set, "default", {});
        addEffort(set, "by shape", {.measure = Measure::Shape});
        if (&set == &sets.front())
            addEffort(set, "thorough", {.thorough = true});
    }
}

} // namespace ballpoint::bench

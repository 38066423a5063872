#include "core/check/candidate.h"

#include "core/base/limits.h"
#include "core/base/support.h"
#include "core/basis/family.h"
#include "core/check/counterparts.h"
#include "core/formats/file_format.h"
#include "core/shape/access.h"
#include "core/shape/edit.h"
#include "core/shape/fields.h"
#include "core/shape/grid.h"
#include "core/shape/path_spans.h"

#include <algorithm>

namespace ballpoint {
namespace {

/// A right algorithm's result is not bettered by this factor by chance, and a misread one mostly is by far more.
constexpr double farBetter = 2;
/// Enough to tell a misreading, and few enough to try many.
constexpr int curveSteps = 64, surfaceSteps = 8;

/// At even parameters.
std::vector<Point> samplesOf(const Shape& shape) {
    return evenSamples(shape, curveSteps, surfaceSteps);
}

double largestDistance(const std::vector<Point>& one, const std::vector<Point>& other) {
    double largest = 0;
    for (int k = 0; k < count(one); ++k)
        largest = std::max(largest, length(one[k] - other[k]));
    return largest;
}

/// Of the Bézier patches that these control points can be, row by row or column by column.
std::vector<Shape> patchesOf(const Shape& rows) {
    const auto& points = *pointsOf(rows);
    const auto& weights = *weightsOf(rows);
    std::vector<Shape> patches;
    for (int u = 2; u <= limits::degree + 1; ++u) {
        const int v = count(points) / u;
        if (u * v != count(points) || v < 2 || v > limits::degree + 1)
            continue;
        Surface patch{{u - 1, v - 1}, {}, {u, v}, points, weights};
        patches.emplace_back(patch);
        for (int k = 0; k < count(points); ++k) {
            patch.points[k] = points[k % v * u + k / v];
            if (!weights.empty())
                patch.weights[k] = weights[k % v * u + k / v];
        }
        patches.emplace_back(std::move(patch));
    }
    return patches;
}

/// Of the splines with even knots that they can be, below the given degree.
std::vector<Shape> splinesOf(const Shape& rows, int degree) {
    std::vector<Shape> splines;
    for (int own = 1; own < std::min(degree, pointCount(rows)); ++own)
        splines.emplace_back(Spline{own, bspline::uniform({0, 1}, own, pointCount(rows)), *pointsOf(rows),
                                    *weightsOf(rows), dimensionOf(rows)});
    return splines;
}

/// For a table that states neither a net's size nor knots. If the original has them, the nearest to it is taken.
Shape structuredLike(const Shape& original, const Shape& rows) {
    if (!isCurve(rows))
        return rows;
    std::vector<Shape> readings = match(
        original, [&](const Surface&) { return patchesOf(rows); },
        [&](const Spline& own) {
            auto all = pointCount(rows) > own.degree ? splinesOf(rows, own.degree) : std::vector<Shape>{};
            all.push_back(rows);
            return all;
        },
        [](const auto&) { return std::vector<Shape>{}; });
    if (readings.size() < 2)
        return rows;
    const auto wanted = samplesOf(original);
    return std::ranges::min(readings, {}, [&](const Shape& own) { return largestDistance(wanted, samplesOf(own)); });
}

std::string readingOf(const Shape& shape, const TableReading& table) {
    const std::string opening = "rows of " + table.columns + " were read as ";
    if (table.rows == Rows::Through)
        return opening + "points that a cubic spline passes through";
    const std::string controls = opening + "the control points of ";
    if (const auto* surface = std::get_if<Surface>(&shape))
        return controls + "a surface, in a net of " + std::to_string(surface->size.u) + " by " +
               std::to_string(surface->size.v);
    const std::string kind = (describe(shape).starts_with('i') ? "an " : "a ") + std::string(describe(shape));
    if (const Basis* basis = basisOf(shape))
        return controls + kind + " in the " + titleOf(*basis) + " basis";
    return controls + kind + " of degree " + std::to_string(degreeOf(shape).u) +
           (table.statesDegree
                ? ""
                : " with even knots; if they are others, add the columns degree, knot_first and knot_last");
}

Candidate fromTable(Shape shape, const TableReading& table, const Shape& original, const CandidateOptions& options) {
    const bool isOpen = table.rows == Rows::Control && !table.namesBasis;
    if (isOpen && !options.family && !table.statesDegree)
        shape = structuredLike(original, shape);
    const bool isBasisAssumed = isOpen && basisOf(shape) && !isRational(shape);
    if (isBasisAssumed && (options.family || options.position)) {
        const Basis meant = basisMeant(options.family, options.position, basisOrBezier(original));
        shape = withBasis(shape, fittedTo(meant, degreeOf(shape).u));
        validate(shape);
    }
    return {shape, table.digits, readingOf(shape, table), isBasisAssumed};
}

/// The original's own first, so that it wins a tie.
std::vector<Basis> likelyBases(const Shape& original, int degree) {
    const Basis own = basisOrBezier(original);
    std::vector bases{fittedTo(own, degree), Basis{}};
    for (int position = 0; hasPosition(own.family) && position <= largestPosition(own.family, degree); ++position)
        bases.push_back({own.family, position});
    return bases;
}

Shape dividedByWeights(Shape shape) {
    for (int i = 0; i < pointCount(shape); ++i)
        (*pointsOf(shape))[i] = (*pointsOf(shape))[i] / (*weightsOf(shape))[i];
    return shape;
}

} // namespace

Candidates readCandidates(std::string_view bytes, std::string_view ending, const Drawing& original,
                          const CandidateOptions& options) {
    Loaded loaded = readDrawing(bytes, ending,
                                {options.rows, options.stop, options.progress, nullptr, original.entries, options.path,
                                 original.model ? original.units : ""});
    const auto asStated = [](const Shape& shape) { return Candidate{shape, digitsOf(shape)}; };
    if (original.model && infoOf(loaded.format).kind == DrawingKind::Model) {
        const auto shapes = counterpartsByPlace(loaded, original);
        return {mapped(shapes, asStated), std::move(loaded.remarks)};
    }
    if (loaded.drawing.entries.size() != original.entries.size())
        throw InvalidInput("shapes are compared in order, but the original has " +
                           std::to_string(original.entries.size()) + " and this file has " +
                           std::to_string(loaded.drawing.entries.size()));
    Candidates candidates{{}, std::move(loaded.remarks)};
    for (const Shape& shape : counterpartsIn(loaded.drawing, original)) {
        const int index = count(candidates.shapes);
        const Entry& entry = original.entries[index];
        candidates.shapes.push_back(within(placeOf(entry, index), [&] {
            return loaded.tables.empty() ? asStated(shape)
                                         : fromTable(shape, loaded.tables[index], entry.shape, options);
        }));
    }
    if ((options.family || options.position) && std::ranges::none_of(candidates.shapes, &Candidate::isBasisAssumed))
        candidates.remarks.note("the basis given was not used, because the candidate's file settles its own");
    return candidates;
}

Digits digitsOf(const Shape& candidate) {
    const Shape shape = inControlForm(candidate);
    Digits digits = Digits::none();
    for (const Field field : fieldsOf(shape))
        for (int index = 0; index < pointCount(shape); ++index)
            digits.include(numberOf(shape, index, field));
    return digits;
}

std::optional<Rereading> betterReadingOf(const Candidate& candidate, const Shape& original) {
    const Shape& shape = candidate.shape;
    const auto wanted = samplesOf(original);
    const double asRead = largestDistance(wanted, samplesOf(shape));
    Rereading best{.error = asRead};
    const auto consider = [&](const Shape& other, Rereading rereading) {
        constexpr double clearly = 0.999; // two names of one basis differ by rounding
        auto samples = samplesOf(other);
        for (const bool isReversed : {false, true}) {
            rereading.isReversed = isReversed;
            rereading.error = largestDistance(wanted, samples);
            if (rereading.error < clearly * best.error)
                best = rereading;
            std::ranges::reverse(samples);
        }
    };
    consider(shape, {});
    if (isRational(shape))
        consider(dividedByWeights(shape), {.isHomogeneous = true});
    if (candidate.isBasisAssumed)
        for (const Basis basis : likelyBases(original, degreeOf(shape).u))
            consider(withBasis(shape, basis), {basis});
    return farBetter * best.error < asRead ? std::optional(best) : std::nullopt;
}

std::string describe(const Rereading& rereading) {
    std::string text = rereading.isReversed ? "reversed" : "";
    const auto add = [&](const std::string& part) { text += (text.empty() ? "" : " and ") + part; };
    if (rereading.basis)
        add("in the " + titleOf(*rereading.basis) + " basis");
    if (rereading.isHomogeneous)
        add("with its points divided by their weights");
    return text;
}

} // namespace ballpoint

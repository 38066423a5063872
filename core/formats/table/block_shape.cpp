#include "core/formats/table/block_shape.h"

#include "core/base/support.h"
#include "core/base/text.h"
#include "core/basis/bspline.h"
#include "core/drawing/rows.h"
#include "core/formats/codecs.h"
#include "core/formats/table/airfoil.h"

#include <algorithm>
#include <utility>

namespace ballpoint::table {
namespace {

/// For more control points than one piece takes. A candidate is only measured, so a wrong guess shows at once.
std::vector<double> evenKnots(int degree, int points, const ReadOptions& options) {
    if (!options.rows && options.originals.empty())
        throw InvalidInput(
            std::to_string(points) +
            " control points are too many for one piece, and the table gives no knots; add the columns degree, "
            "knot_first and knot_last, or give --rows control for a cubic spline with even knots");
    return bspline::uniform({0, 1}, degree, points);
}

struct KnotVector {
    int degree = 0;
    std::vector<double> knots;
};

/// `indexOf` gives each row's place among the `size` control points of this direction.
template <class IndexOf>
KnotVector knotsIn(const Block& block, KnotRoles roles, int size, IndexOf indexOf) {
    const std::string start = linePlace(block.rows.front()->line);
    if (!block.uses(roles.degree) || !block.uses(roles.first) || !block.uses(roles.last))
        throw InvalidInput(start + ": a spline needs the columns " + std::string(nameOf(roles.degree)) + ", " +
                           std::string(nameOf(roles.first)) + " and " + std::string(nameOf(roles.last)) +
                           ", with the first and the last knot of each row's basis function");
    const auto degrees = block.numbers(roles.degree), firsts = block.numbers(roles.first),
               lasts = block.numbers(roles.last);
    const auto degree = static_cast<int>(std::clamp(degrees.front(), 1.0, std::max(1.0, size - 1.0)));
    std::vector<double> knots(size + degree + 1, NAN);
    for (int k = 0; k < count(block.rows); ++k) {
        const auto refuse = [&](const std::string& cause) {
            throw InvalidInput(linePlace(block.rows[k]->line) + ": " + cause);
        };
        if (degrees[k] != degree)
            refuse("the degree must be one whole number, from 1 to one less than the count of control points");
        for (const auto& [index, knot] : {std::pair(indexOf(k), firsts[k]), {indexOf(k) + degree + 1, lasts[k]}})
            if (const double known = std::exchange(knots[index], knot); !std::isnan(known) && known != knot)
                refuse("the knot " + exactText(knot) + " is " + exactText(known) + " in an earlier row");
    }
    return {degree, std::move(knots)};
}

bool hasKnots(const Block& block) {
    return block.uses(Role::KnotFirst) || block.uses(Role::KnotLast);
}

/// Empty for one piece.
KnotVector curveKnotsIn(const Block& block) {
    const int size = count(block.rows);
    if (!statesDegree(block) || (!hasKnots(block) && block.numbers(Role::Degree).front() == size - 1))
        return {};
    return knotsIn(block, knotRoles[0], size, std::identity());
}

Basis basisIn(const Block& block) {
    const Row& first = *block.rows.front();
    Basis basis;
    if (block.uses(Role::Basis))
        basis.family = within(linePlace(first.line), [&] { return familyNamed(block.text(first, Role::Basis)); });
    if (block.uses(Role::Position))
        basis.position = static_cast<int>(std::clamp(block.numbers(Role::Position).front(), -1.0, 1000.0));
    if (basis != Basis{} && hasKnots(block))
        throw InvalidInput(linePlace(first.line) + ": a spline has knots, and no other basis");
    return basis;
}

Shape bandIn(const Block& block) {
    if (block.uses(Role::Weight) || block.uses(Role::Z))
        throw InvalidInput(linePlace(block.rows.front()->line) +
                           ": disk and interval curves take neither z nor weights");
    if (!block.uses(Role::XLow))
        return DiskCurve{basisIn(block), block.points(Role::X, Role::Y), block.numbers(Role::Radius),
                         curveKnotsIn(block).knots};
    IntervalCurve curve{basisIn(block), {}, curveKnotsIn(block).knots};
    const auto low = block.points(Role::XLow, Role::YLow), high = block.points(Role::XHigh, Role::YHigh);
    for (int i = 0; i < count(low); ++i)
        curve.boxes.push_back({low[i], high[i]});
    return curve;
}

Surface surfaceIn(const Block& block, Curve net, const ReadOptions& options) {
    const auto rows = block.numbers(Role::Row);
    const int columns = static_cast<int>(std::ranges::count(rows, rows.front()));
    for (int k = 0; k < count(rows); ++k)
        if (rows[k] != rows[k - k % columns] || (k + 1 == count(rows) && count(rows) % columns != 0))
            throw InvalidInput(linePlace(block.rows[k]->line) + ": the net is ragged");
    const Extent size{count(rows) / columns, columns};
    if (!hasKnots(block))
        return netOf(size, std::move(net.points), std::move(net.weights), options);
    const KnotVector u = knotsIn(block, knotRoles[0], size.u, [&](int k) { return k / columns; }),
                     v = knotsIn(block, knotRoles[1], size.v, [&](int k) { return k % columns; });
    return {{u.degree, v.degree}, {u.knots, v.knots}, size, std::move(net.points), std::move(net.weights)};
}

Dimension dimensionIn(const Block& block) {
    return block.uses(Role::Z) ? Dimension::Space : Dimension::Plane;
}

BlockReading asControlPoints(const Block& block, Convention convention, const ReadOptions& options) {
    BlockReading reading;
    const auto taken = [&](Shape shape, const std::string& what) {
        reading.entry.shape = std::move(shape);
        reading.notes.push_back("the rows were read as " + what);
        return std::move(reading);
    };
    if (block.uses(Role::XLow) || block.uses(Role::Radius))
        return taken(bandIn(block), "control disks or boxes");
    Curve curve{basisIn(block), block.points(Role::X, Role::Y, Role::Z),
                block.uses(Role::Weight) ? block.numbers(Role::Weight) : std::vector<double>{}, dimensionIn(block)};
    for (int i = 0; convention == Convention::Homogeneous && i < count(curve.weights); ++i)
        curve.points[i] = curve.points[i] / (curve.weights[i] > 0 ? curve.weights[i] : 1);
    if (!curve.weights.empty() && !block.columns.named)
        reading.notes.emplace_back("the last column was read as weights");
    if (block.uses(Role::Row))
        return taken(surfaceIn(block, std::move(curve), options), "the control points of a surface");
    if (auto [degree, knots] = curveKnotsIn(block); !knots.empty())
        return taken(Spline{degree, knots, curve.points, curve.weights, curve.dimension},
                     "the control points of a spline with the knots given");
    if (block.uses(Role::Basis))
        return taken(curve, "the control points of a curve in the basis given");
    if (count(curve.points) <= mostControlRows || statesDegree(block))
        return taken(curve, "the control points of a Bézier curve");
    return taken(Spline{3, evenKnots(3, count(curve.points), options), curve.points, curve.weights, curve.dimension},
                 "the control points of a cubic spline with even knots");
}

BlockReading asPointsOnCurve(const Block& block, Convention convention) {
    const std::string start = linePlace(block.rows.front()->line);
    if (block.uses(Role::XLow) || block.uses(Role::Radius) || block.uses(Role::Weight) || block.uses(Role::Row))
        throw InvalidInput(start + ": rows with weights, radii or bounds, and those of a net, are control points; a "
                                   "curve cannot pass through them");
    auto points = block.points(Role::X, Role::Y, Role::Z);
    if (convention == Convention::Airfoil || convention == Convention::Data)
        reorderLednicer(points);
    return {within(start, [&] { return entryThrough(points, dimensionIn(block)); }),
            Rows::Through,
            {"the rows were read as points that a cubic spline passes through"}};
}

/// Empty unless the user, the columns or the kind of file say so.
std::optional<Rows> statedRows(const Block& block, Convention convention, const ReadOptions& options) {
    if (statesDegree(block))
        return Rows::Control;
    if (options.rows)
        return options.rows;
    const auto uses = [&](Role role) { return block.uses(role); };
    if (block.isOfNet || convention == Convention::ControlPoints || convention == Convention::Homogeneous ||
        std::ranges::any_of(std::array{Role::XLow, Role::Radius, Role::Weight, Role::Basis, Role::Row}, uses))
        return Rows::Control;
    const bool isData = convention == Convention::Data;
    if (convention == Convention::Airfoil || (isData && (!block.title.empty() || !options.originals.empty())))
        return Rows::Through;
    // A few rows in an airfoil's order are as likely to be the control points of one.
    const bool mayBeAirfoil = isData || (count(block.rows) > mostSureControlRows && options.originals.empty());
    return mayBeAirfoil && hasAirfoilsOrder(block.points(Role::X, Role::Y)) ? std::optional(Rows::Through)
                                                                            : std::nullopt;
}

} // namespace

bool statesDegree(const Block& block) {
    const auto isLikeFirst = [&](const Row* row) {
        return block.text(*row, Role::Degree) == block.text(*block.rows.front(), Role::Degree);
    };
    return hasKnots(block) || (block.uses(Role::Degree) && std::ranges::all_of(block.rows, isLikeFirst));
}

BlockReading readBlock(const Block& block, Convention convention, const ReadOptions& options) {
    const int size = count(block.rows);
    const auto stated = statedRows(block, convention, options);
    if (stated ? stated == Rows::Through : size > mostControlRows)
        return asPointsOnCurve(block, convention);
    BlockReading reading = asControlPoints(block, convention, options);
    if (stated || !options.originals.empty())
        return reading;
    constexpr int rowsOfLine = 2; // which is the same either way
    if (size > (convention == Convention::Data ? rowsOfLine : mostSureControlRows))
        throw AmbiguousRows(size);
    reading.entry.origin = TableOrigin{.rowsAreAssumed = size >= fewestAmbiguousRows};
    return reading;
}

Surface netOf(Extent size, std::vector<Point> points, std::vector<double> weights, const ReadOptions& options) {
    Surface surface{{size.u - 1, size.v - 1}, {}, size, std::move(points), std::move(weights)};
    if (std::max(size.u, size.v) <= mostControlRows)
        return surface;
    for (int direction = 0; direction < 2; ++direction) {
        surface.degree[direction] = std::clamp(size[direction] - 1, 1, 3);
        surface.knots[direction] = evenKnots(surface.degree[direction], size[direction], options);
    }
    return surface;
}

} // namespace ballpoint::table

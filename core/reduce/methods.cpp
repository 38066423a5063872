#include "core/reduce/methods.h"

#include "core/base/support.h"
#include "core/base/text.h"
#include "core/shape/access.h"

#include <algorithm>

namespace ballpoint {
namespace {

struct Row {
    MethodInfo info;
    unsigned kinds;
    Approximation (*run)(const Shape&, const FitRequest&);
};

constexpr unsigned setOf(std::initializer_list<Kind> kinds) {
    unsigned set = 0;
    for (const Kind kind : kinds)
        set |= 1U << static_cast<int>(kind);
    return set;
}
constexpr unsigned curves = setOf({Kind::Curve, Kind::Spline, Kind::Path}),
                   unthickened = curves | setOf({Kind::Surface});

/// A method that makes no splines also takes only one polynomial piece.
bool applies(const Row& row, const Shape& shape) {
    return (row.kinds & setOf({kindOf(shape)})) != 0 &&
           (row.info.makesSplines || (basisOf(shape) && !isRational(shape)));
}

/// The first row that applies to a shape is its default.
constexpr std::array table{
    Row{{Method::LeastSquares, "least-squares", "Least squares", "curves, splines and surfaces",
         "The least L2 distance. On polynomial curves, Liu and Wang's result.", true},
        unthickened,
        byLeastSquares},
    Row{{Method::Homogeneous, "homogeneous", "Homogeneous", "curves, splines and surfaces",
         "Qin and Guan: the least L2 distance in homogeneous coordinates.", true},
        unthickened,
        byHomogeneous},
    Row{{Method::Minimax, "minimax", "Minimax", "curves and splines", "The least maximum distance.", true},
        curves,
        byMinimax},
    Row{{Method::Tightest, "tightest", "Tightest", "disk and interval curves",
         "The narrowest band that encloses the original.", true},
        setOf({Kind::Disk, Kind::Interval}),
        byTightest},
    Row{{Method::Chebyshev, "chebyshev", "Chebyshev", "disk curves and polynomial curves in one piece",
         "Bakhshesh and Esfahani: one degree at a time, with free or C0 ends.", false},
        setOf({Kind::Curve, Kind::Disk}),
        byChebyshev},
    Row{{Method::Kharitonov, "kharitonov", "Kharitonov", "interval curves in one piece",
         "Ismail: four fixed curves. It does not always enclose.", false},
        setOf({Kind::Interval}),
        byKharitonov},
};

const Row& rowOf(Method method) {
    return table.at(std::ranges::find(table, method, [](const Row& row) { return row.info.method; }) - table.begin());
}

} // namespace

std::vector<MethodInfo> allMethods() {
    return mapped(table, [](const Row& row) { return row.info; });
}

const MethodInfo& infoOf(Method method) {
    return rowOf(method).info;
}

bool appliesTo(Method method, const Shape& shape) {
    return applies(rowOf(method), shape);
}

Method defaultMethod(const Shape& shape) {
    return std::ranges::find_if(table, [&](const Row& row) { return applies(row, shape); })->info.method;
}

Method methodNamed(std::string_view name) {
    const auto names = mapped(table, [](const Row& row) { return row.info.name; });
    return table.at(indexOfName("method", name, names)).info.method;
}

Approximation runMethod(Method method, const Shape& shape, const FitRequest& request) {
    return rowOf(method).run(shape, request);
}

} // namespace ballpoint

#include "core/reduce/tightest.h"

#include "core/base/cache.h"
#include "core/basis/quadrature.h"
#include "core/reduce/assess.h"
#include "core/reduce/chebyshev_polynomial.h"
#include "core/shape/access.h"
#include "core/shape/geometry.h"

#include <numbers>
#include <numeric>

namespace ballpoint {
namespace {

/// Empty if the original's basis has no such band at that degree, or if rounding makes it leak.
std::optional<Shape> raised(const Shape& band, const Shape& original, int degree) {
    try {
        Shape result = convert(band, {fittedTo(*basisOf(original), degree), degree});
        if (proveEnclosure(original, result).encloses)
            return result;
    } catch (const InvalidInput&) {
        // A control radius or width would be negative.
    }
    return std::nullopt;
}

} // namespace

Corrections::Corrections(Basis basis, int degree, Ends ends) : a_(ends.start.points()), b_(ends.end.points()) {
    const double top = a_ + b_ == 0 ? 0 : static_cast<double>(a_) / (a_ + b_);
    peak_ = std::pow(top, a_) * std::pow(1 - top, b_);
    static Cache<std::tuple<Basis, int, int, int>, Matrix<Wide>> cache;
    controls_ = cache.get({basis, degree, a_, b_}, [&] {
        Column omega(a_ + b_ + 1, 0);
        omega[a_] = 1 / (binomial<Quad>(a_ + b_, a_) * peak_);
        Matrix<Wide> matrix(degree + 1, degree + 1 - a_ - b_);
        for (int k = 0; k < matrix.columns(); ++k) {
            const Column values =
                fromBernstein(basis, bernstein::elevated(bernstein::product(omega, chebyshevColumn(k)), degree));
            for (int i = 0; i <= degree; ++i)
                matrix(i, k) = static_cast<Wide>(values[i]);
        }
        return matrix;
    });
    means_.resize(size());
    for (const auto node : gaussRule(degree / 2 + 1)) {
        const auto values = chebyshevAt(node.t);
        for (int k = 0; k < size(); ++k)
            means_[k] += node.weight * omega(node.t) * values[k];
    }
}

double Corrections::omega(double t) const {
    double value = 1 / peak_;
    for (int i = 0; i < a_ + b_; ++i)
        value *= i < a_ ? t : 1 - t;
    return value;
}

std::vector<double> Corrections::chebyshevAt(double t) const {
    std::vector<double> values(size());
    for (int k = 0; k < size(); ++k)
        values[k] = k == 0 ? 1 : k == 1 ? 2 * t - 1 : 2 * values[1] * values[k - 1] - values[k - 2];
    return values;
}

std::vector<double> Corrections::controlRow(int index) const {
    std::vector<double> row(size());
    for (int k = 0; k < size(); ++k)
        row[k] = static_cast<double>((*controls_)(index, k));
    return row;
}

std::vector<Point> Corrections::deflatedDifference(const Curve& original, const Curve& reduced) const {
    const int n = count(original.points) - 1, rest = n - a_ - b_;
    std::vector<Point> difference(rest + 1);
    for (int axis = 0; axis < static_cast<int>(original.dimension); ++axis) {
        const Column own = toBernstein(original.basis, columnOf(original.points, axis));
        const Column other = bernstein::elevated(toBernstein(reduced.basis, columnOf(reduced.points, axis)), n);
        for (int i = 0; i <= rest; ++i)
            difference[i][axis] =
                static_cast<double>(own[i + a_] - other[i + a_]) * binomial(n, i + a_) / binomial(rest, i) * peak_;
    }
    return difference;
}

std::vector<double> chebyshevNodes(int steps) {
    std::vector<double> nodes(steps + 1);
    for (int i = 0; i <= steps; ++i)
        nodes[i] = (1 - std::cos(std::numbers::pi * i / steps)) / 2;
    return nodes;
}

std::vector<Peak> peaksOf(const std::vector<double>& nodes, const std::function<double(double)>& function) {
    const auto values = mapped(nodes, function);
    const int last = count(nodes) - 1;
    std::vector<Peak> peaks;
    for (int i = 0; i <= last; ++i) {
        if ((i > 0 && values[i - 1] >= values[i]) || (i < last && values[i + 1] > values[i]))
            continue;
        Peak peak{nodes[i], values[i]};
        const int k = std::clamp(i, 1, last - 1);
        const double before = (values[k] - values[k - 1]) / (nodes[k] - nodes[k - 1]),
                     after = (values[k + 1] - values[k]) / (nodes[k + 1] - nodes[k]);
        if (before > after) {
            const double t = std::clamp(std::lerp(std::midpoint(nodes[k - 1], nodes[k]),
                                                  std::midpoint(nodes[k], nodes[k + 1]), before / (before - after)),
                                        0.0, 1.0);
            if (const double value = function(t); value > peak.value)
                peak = {t, value};
        }
        peaks.push_back(peak);
    }
    return peaks;
}

double dotFrom(const std::vector<double>& row, const std::vector<double>& x, int first) {
    return std::inner_product(row.begin(), row.end(), x.begin() + first, 0.0);
}

Approximation byTightest(const Shape& shape, const Request& request) {
    if (request.ends.isGeometric())
        throw InvalidInput("a band takes free or Ck ends, not " + nameOf(request.ends));
    const int m = request.degree.u;
    std::optional<Shape> best;
    const auto offer = [&](const Shape& band) {
        if (!best || meanThickness(band) < meanThickness(*best))
            best = band;
    };
    // The signs of control radii and widths are ill-conditioned from about degree 25. If the program fails on them,
    // the optimum of a lower degree, raised again, stands in.
    for (Request lower = request; lower.degree.u == m || lower.degree.u + 1 >= std::max(2, request.ends.points());
         lower.degree = lower.degree.u * 4 / 5) {
        const auto* disk = std::get_if<DiskCurve>(&shape);
        const BandAttempt attempt =
            disk ? tightestDisks(*disk, lower) : tightestIntervals(std::get<IntervalCurve>(shape), lower);
        const auto band = attempt.band && lower.degree.u < m ? raised(*attempt.band, shape, m) : attempt.band;
        if (!band)
            continue;
        if (attempt.isOptimal && lower.degree.u == m)
            return {*band};
        offer(*band);
        if (attempt.isOptimal)
            break;
    }
    if (kindOf(shape) == Kind::Disk && (request.ends == Ends() || request.ends == Ends(End::free())))
        offer(byChebyshev(shape, request).shape);
    if (best)
        return {*best};
    throw InvalidInput("ends " + nameOf(request.ends) + " make enclosure impossible at degree " + std::to_string(m) +
                       ": the boxes that they fix leak or run backwards; raise the degree or keep less at the ends");
}

} // namespace ballpoint

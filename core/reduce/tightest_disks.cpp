#include "core/basis/bernstein.h"
#include "core/reduce/jacobi.h"
#include "core/reduce/tightest.h"
#include "core/shape/band.h"
#include "core/solve/linear_program.h"

#include <numeric>

namespace ballpoint {
namespace {

/// The program's value is a lower bound on the optimum. Of the 1 % promised, this much may still be missing from it.
constexpr double allowedGap = 6e-3;

double meanRadius(const DiskCurve& curve) {
    return dotFrom(basisIntegrals(curve.basis, count(curve.radii) - 1), curve.radii, 0);
}

/// The unknowns are the corrections of x, then of y, then of the radius.
class DiskProgram {
public:
    DiskProgram(const DiskCurve& original, const Request& request)
        : centre_(reduceLeastSquares(centreCurve(original), request.degree.u, request.ends)),
          radii_(mapped(reduceLeastSquares(liftedCurve(original), request.degree.u, End::free()).points,
                        [](Point point) { return point.z; })),
          moves_(centre_.basis, request.degree.u, request.ends), rises_(centre_.basis, request.degree.u, End::free()),
          error_(
              rises_.deflatedDifference(liftedCurve(original), liftedCurve({centre_.basis, centre_.points, radii_}))),
          nodes_(chebyshevNodes(10 * count(original.radii))), program_(cost()) {
        unit_ = epsilon * largestCoordinate(original) + 1e-300;
        for (const double t : nodes_)
            unit_ = std::max(unit_, length(bernstein::value(error_, t)));
        const auto integrals = basisIntegrals(centre_.basis, request.degree.u);
        for (int i = 0; i < count(radii_); ++i)
            unit_ = std::max(unit_, -radii_[i] * integrals[i] * 1e-3);
        for (Point& coefficient : error_)
            coefficient = coefficient / unit_;

        // Three directions at each of enough nodes make the program bounded from the start.
        for (const double t : chebyshevNodes(request.degree.u + 2)) {
            const Point u = direction(bernstein::value(error_, t)), v{-u.y, u.x};
            for (const Point way : {u, 0.8 * v - 0.6 * u, -0.8 * v - 0.6 * u})
                cut(t, way);
        }
    }

    /// The least-squares band, or the best correction of it. It may leak a little.
    [[nodiscard]] DiskCurve bandFor(const std::vector<double>& x) const {
        DiskCurve band{centre_.basis, centre_.points, radii_};
        for (int i = 0; i < count(radii_); ++i) {
            if (!x.empty()) {
                band.centres[i] +=
                    unit_ * Point{dotFrom(moves_.controlRow(i), x, 0), dotFrom(moves_.controlRow(i), x, moves_.size())};
                band.radii[i] += unit_ * dotFrom(rises_.controlRow(i), x, 2 * moves_.size());
            }
            band.radii[i] = std::max(band.radii[i], 0.0);
        }
        return band;
    }

    /// No enclosing band adds less to the mean radius than this, as far as solve() has got.
    [[nodiscard]] double leastAdded() const { return leastAdded_; }

    /// Empty if the solver fails.
    std::vector<double> solve(const std::stop_token& stop) {
        std::vector<double> best;
        double least = HUGE_VAL;
        for (int round = 0; round < 60; ++round) {
            throwIfStopped(stop);
            const auto x = program_.solve();
            if (!x)
                break;
            const double added = dotFrom(rises_.means(), *x, 2 * moves_.size()), allowed = allowedGap * added + 1e-7;
            leastAdded_ = unit_ * added;
            const double missing = cutLeaks(*x, allowed / 4) + cutNegativeRadii(*x);
            if (added + missing < least) {
                least = added + missing;
                best = *x;
            }
            if (least <= added + allowed)
                break;
        }
        return best;
    }

private:
    static Point direction(Point error) {
        const double size = std::hypot(error.x, error.y);
        return size > 0 ? Point{error.x / size, error.y / size} : Point{1, 0};
    }

    [[nodiscard]] std::vector<double> rowOf(const std::vector<double>& move, Point way,
                                            const std::vector<double>& rise) const {
        std::vector<double> row(2 * moves_.size());
        for (int k = 0; k < count(move); ++k) {
            row[k] = way.x * move[k];
            row[moves_.size() + k] = way.y * move[k];
        }
        row.insert(row.end(), rise.begin(), rise.end());
        return row;
    }

    [[nodiscard]] std::vector<double> cost() const { return rowOf({}, {}, rises_.means()); }

    /// The result must reach at least as far as the original along the unit vector `way`.
    void cut(double t, Point way) {
        const Point error = bernstein::value(error_, t);
        program_.require(rowOf(moves_.chebyshevAt(t), moves_.omega(t) * way, rises_.chebyshevAt(t)),
                         error.z + way.x * error.x + way.y * error.y);
    }

    [[nodiscard]] Point errorAt(double t, const std::vector<double>& x) const {
        const auto values = rises_.chebyshevAt(t);
        const auto moveFrom = [&](int first) {
            return moves_.omega(t) *
                   std::inner_product(values.begin(), values.begin() + moves_.size(), x.begin() + first, 0.0);
        };
        return bernstein::value(error_, t) -
               Point{moveFrom(0), moveFrom(moves_.size()), dotFrom(values, x, 2 * moves_.size())};
    }

    /// Cuts off each leak above `smallest`, and returns the largest.
    double cutLeaks(const std::vector<double>& x, double smallest) {
        const auto leakAt = [&](double t) {
            const Point error = errorAt(t, x);
            return length({error.x, error.y}) + error.z;
        };
        double largest = 0;
        for (const Peak peak : peaksOf(nodes_, leakAt)) {
            largest = std::max(largest, peak.value);
            if (peak.value > smallest)
                cut(peak.t, direction(errorAt(peak.t, x)));
        }
        return largest;
    }

    /// Cuts off each negative control radius, and returns what raising them to zero would add to the mean.
    double cutNegativeRadii(const std::vector<double>& x) {
        const auto integrals = basisIntegrals(centre_.basis, count(radii_) - 1);
        double missing = 0;
        for (int i = 0; i < count(radii_); ++i) {
            const double radius = radii_[i] / unit_ + dotFrom(rises_.controlRow(i), x, 2 * moves_.size());
            if (radius >= -1e-9)
                continue;
            missing -= radius * integrals[i];
            program_.require(rowOf({}, {}, rises_.controlRow(i)), -radii_[i] / unit_);
        }
        return missing;
    }

    Curve centre_;
    std::vector<double> radii_;
    Corrections moves_, rises_;
    /// The original minus the least-squares band as (x, y, radius), in units of `unit_`.
    std::vector<Point> error_;
    std::vector<double> nodes_;
    LinearProgram program_;
    double unit_ = 1, leastAdded_ = 0;
};

} // namespace

DiskCurve paddedToEnclose(const DiskCurve& original, DiskCurve result) {
    // The basis sums to one, so the radius rises by as much everywhere. Later rounds take up the rounding of that.
    for (int round = 0; round < 8; ++round) {
        const double margin = proveEnclosure(original, result).margin;
        if (margin >= 0)
            break;
        for (double& radius : result.radii)
            radius = std::nextafter(radius - margin * (round == 0 ? 1.002 : 2), HUGE_VAL);
    }
    return result;
}

BandAttempt tightestDisks(const DiskCurve& original, const Request& request) {
    DiskProgram program(original, request);
    const DiskCurve best = paddedToEnclose(original, program.bandFor(program.solve(request.stop)));
    const DiskCurve plain = paddedToEnclose(original, program.bandFor({}));
    const DiskCurve& band = meanRadius(best) < meanRadius(plain) ? best : plain;
    const double before = meanRadius(original);
    return {band, meanRadius(band) - before <= 1.01 * program.leastAdded() + 1e-11 * largestCoordinate(original)};
}

} // namespace ballpoint

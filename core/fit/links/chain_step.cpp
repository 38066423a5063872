#include "core/fit/links/chain_step.h"

#include "core/base/direction.h"
#include "core/base/support.h"
#include "core/solve/banded.h"

#include <algorithm>

namespace ballpoint {
namespace {

/// Against residuals whose weights are about 1. What a step leaves of a constraint, makeTangent() takes up.
constexpr double constraintWeight = 1e4;
/// Less damping than this, for each tolerance that a number moves, would drown in the rounding of the constraints.
constexpr double leastDamping = 1e-10;
/// Each node has three numbers and each link two more.
constexpr int numbersPerLink = ToAlong;

/// A residual of less weight is left out of a step. Damping then stands in for it, so that no node is left adrift.
constexpr double leastWeight = 1e-3;
/// A turn moves a link by about a tenth of its span.
constexpr double turnLeverage = 0.1;

/// Of the distances' shares of the largest, to the power p and to the power p - 2.
struct Sums {
    double powers = 0, weights = 0;
};

Sums sumsOf(PowerNorm norm, std::span<const Residual> residuals, double largest) {
    Sums sums;
    for (const Residual& residual : residuals) {
        const double share = residual.distance * (1 / largest), weight = norm.weightOf(share);
        sums = {sums.powers + weight * share * share, sums.weights + weight};
    }
    return sums;
}

/// The unit vector along which the distance grows.
Point normalOf(const Residual& residual) {
    // In tolerances. A foot that was held back lies this far off the normal or more.
    constexpr double heldBack = 0.1;
    const Point tangent = unit(residual.place.velocity);
    return std::abs(dot(residual.gap, tangent)) > heldBack ? residual.gap / residual.distance : leftOf(tangent);
}

/// The numbers of a link that may change.
struct FreeNumbers {
    /// The index of the first among all the chain's free numbers. The others follow on.
    int first = 0, size = 0;
    std::array<LinkUnknown, LinkUnknowns> which{};
    /// How many of them the next link has too.
    int shared = 0;
};

FreeNumbers freeNumbersOf(const Chain& chain, int index) {
    const Link& link = chain[index];
    const bool hasDirections = link.kind != SegmentKind::Line;
    const bool isFirst = index == 0, isLast = index + 1 == count(chain);
    FreeNumbers free;
    const auto add = [&](LinkUnknown unknown, bool isFree) {
        if (isFree)
            free.which[free.size++] = unknown;
    };
    add(FromAlong, !isFirst);
    add(FromAcross, !isFirst);
    add(FromTurn, hasDirections && (!isFirst || link.from.turnsFreely));
    add(Lead, hasDirections && link.kind != SegmentKind::Arc);
    add(Trail, hasDirections && link.kind != SegmentKind::Arc);
    const int own = free.size;
    add(ToAlong, !isLast);
    add(ToAcross, !isLast);
    add(ToTurn, hasDirections && (!isLast || link.to.turnsFreely));
    free.shared = free.size - own;
    return free;
}

double dampingOf(LinkUnknown unknown, double span, double damping) {
    const double ofLength = std::max(damping / (span * span), leastDamping);
    switch (unknown % numbersPerLink) {
    case FromAcross: return ofLength + leastWeight;
    case FromTurn: return (ofLength + leastWeight * turnLeverage * turnLeverage) * span * span;
    default: return ofLength;
    }
}

/// Sliding along the mean of the old and new directions keeps a node on its bend, to second order.
void move(ChainNode& node, std::span<const double> step) {
    const Point halfTurn = turnOf(step[FromTurn] / 2), midway = turnedBy(halfTurn, node.direction);
    node.point += turnedBy(midway, {step[FromAlong], step[FromAcross]});
    node.direction = turnedBy(halfTurn, midway);
    node.arcLength += step[FromAlong];
}

/// Gathers one link's rows, so that the solver takes them together.
class Rows {
public:
    void add(const FreeNumbers& free, const LinkSlopes& slopes, double side, double weight) {
        for (int k = 0; k < free.size; ++k)
            values_.push_back(slopes[free.which[k]]);
        sides_.push_back({{}, side});
        weights_.push_back(weight);
    }

    void moveInto(BandedLeastSquares& problem, const FreeNumbers& free) {
        static constexpr std::array<int, LinkUnknowns> offsets{0, 1, 2, 3, 4, 5, 6, 7};
        problem.add({free.first, std::span(offsets).first(free.size), weights_, values_.data(), sides_.data()});
        values_.clear();
        sides_.clear();
        weights_.clear();
    }

private:
    std::vector<double> values_, weights_;
    std::vector<Weighted> sides_;
};

} // namespace

double PowerNorm::of(std::span<const Residual> residuals, double largest) const {
    return largest * std::pow(sumsOf(*this, residuals, largest).powers, 1 / power());
}

double PowerNorm::weightedRoot(std::span<const Residual> residuals, double largest) const {
    const auto [powers, weights] = sumsOf(*this, residuals, largest);
    return largest * std::sqrt(powers / weights);
}

bool canMove(const Chain& chain) {
    if (chain.size() > 1)
        return true;
    return freeNumbersOf(chain, 0).size > count(LinkForm(chain.front()).constraints());
}

Chain stepped(const Chain& chain, std::span<const LinkForm> forms, std::span<const Residual> residuals,
              const StepControl& control) {
    std::vector<FreeNumbers> numbers(chain.size());
    int total = 0, band = 0;
    for (int index = 0, next = 0; index < count(chain); ++index) {
        FreeNumbers& free = numbers[index] = freeNumbersOf(chain, index);
        free.first = next;
        total = next + free.size;
        next = total - free.shared;
        band = std::max(band, free.size);
    }
    const double weights = sumsOf(control.norm, residuals, control.largest).weights;
    const double damping = control.damping * weights * control.largest * control.largest / count(chain);
    BandedLeastSquares problem(total, band, Factoring::Cholesky);
    for (int index = 0; index < count(chain); ++index)
        for (int k = 0; k < numbers[index].size; ++k)
            problem.damp(numbers[index].first + k, dampingOf(numbers[index].which[k], chain[index].span(), damping));
    thread_local Rows rows; // a fit takes thousands of steps
    auto residual = residuals.begin();
    for (int index = 0; index < count(chain); ++index) {
        for (; residual != residuals.end() && residual->link == index; ++residual)
            if (const double weight = control.norm.weightOf(residual->distance / control.largest); weight > leastWeight)
                rows.add(numbers[index], forms[index].slopes(residual->place, normalOf(*residual)),
                         -residual->distance / (control.norm.power() - 1), weight);
        for (const LinkSlopes& constraint : forms[index].constraints())
            rows.add(numbers[index], constraint, 0, constraintWeight);
        rows.moveInto(problem, numbers[index]);
    }
    const std::vector<Weighted> solution = problem.solve();

    Chain next = chain;
    for (int index = 0; index < count(chain); ++index) {
        LinkSlopes step{};
        for (int k = 0; k < numbers[index].size; ++k)
            step[numbers[index].which[k]] = solution[numbers[index].first + k].weight;
        Link& link = next[index];
        if (index > 0)
            link.from = next[index - 1].to;
        else if (link.from.turnsFreely)
            move(link.from, step);
        link.lead += step[Lead];
        link.trail += step[Trail];
        move(link.to, std::span(step).subspan(ToAlong));
    }
    return next;
}

} // namespace ballpoint

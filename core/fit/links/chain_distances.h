#pragma once

#include "core/fit/links/chain_samples.h"
#include "core/fit/links/link_form.h"

namespace ballpoint {

/// The norm of the distances whose power p is 2 after no doubling, 4 after one, and so on.
struct PowerNorm {
    int doublings = 0;

    [[nodiscard]] double power() const { return 2 << doublings; }
    /// The p-th root.
    [[nodiscard]] double rootOf(double value) const {
        for (int k = 0; k <= doublings; ++k)
            value = std::sqrt(value);
        return value;
    }
};

/// How far a chain lies from one point of its target. The distance is positive if the chain passes on the left.
struct Residual {
    double arcLength = 0, t = 0, distance = 0;
};

/// How far a chain lies from the samples of its target and from the partners of its nodes. The feet of the samples are
/// in order, so the distance is that of Fréchet. It keeps its memory from one chain to the next.
template <class Form>
class ChainDistances {
public:
    using Real = typename Form::Real;
    using Numbers = Lanes<Real>;
    using Points = PointLanes<Real>;
    using Equations = LinkEquations<Form::unknowns>;

    /// `earlier` may be of a chain nearby and the same samples, and then gives the guesses.
    [[gnu::flatten]] void measure(const Chain& chain, const ChainSamples<Real>& samples,
                                  const ChainDistances* earlier) {
        samples_ = &samples;
        forms_.clear();
        firsts_.resize(chain.size() + 1);
        firsts_.front() = 0;
        size_ = samples.size() + count(chain) + 1;
        for (LaneRow<Real>* row : {&feet_, &leads_, &squares_, &weights_})
            row->makeRoom(size_);
        for (int index = 0; index < count(chain); ++index) {
            const int guess = earlier ? earlier->firsts_[index + 1] : firsts_[index];
            firsts_[index + 1] = samples.firstFrom(chain[index].to.arcLength, guess);
            forms_.emplace_back(chain[index], samples.start().point);
            findFeet(chain[index], index, earlier);
        }
        feet_.set(samples.size(), Numbers::Zero());
        leads_.set(samples.size(), Numbers::Zero());
        for (int index = 0; index < count(chain); ++index)
            putInOrder(index);
        findSquares(chain);
        weighedFor_.reset();
    }

    /// Infinite if any distance is not a number.
    [[nodiscard]] double largest() const { return largest_; }

    /// Gives each distance its share of the largest to the power p - 2. What follows goes by those weights.
    [[gnu::flatten]] void weigh(PowerNorm norm) {
        if (weighedFor_ && weighedFor_->doublings == norm.doublings)
            return;
        weighedFor_ = norm;
        // The products of five such factors are still normal floats, and so are quick.
        constexpr auto leastFactor = Real(1e-6);
        const auto scale = static_cast<Real>(1 / std::max(largest_ * largest_, leastDivisor));
        Numbers weights = Numbers::Zero(), powers = Numbers::Zero();
        for (int first = 0; first < size_; first += laneCount) {
            const Numbers share = (scale * squares_.from(first)).max(leastFactor);
            Numbers weight = maskOf<Real>(size_ - first), factor = share;
            for (int k = 0; k < norm.doublings; ++k) {
                weight *= factor;
                factor = factor.square().max(leastFactor);
            }
            weights_.set(first, weight);
            weights += weight;
            powers += weight * share;
        }
        totalWeight_ = weights.sum();
        totalPower_ = powers.sum();
    }
    [[nodiscard]] double totalWeight() const { return totalWeight_; }
    [[nodiscard]] double weightedRoot() const { return largest_ * std::sqrt(totalPower_ / totalWeight_); }
    /// Its norm over the other's.
    [[nodiscard]] double ratioTo(const ChainDistances& other) const {
        return largest_ / other.largest_ * weighedFor_->rootOf(totalPower_ / other.totalPower_);
    }

    /// For the Newton step towards the least norm.
    [[gnu::flatten]] void setEquations(const Chain& chain, int index, Equations& equations) const {
        constexpr int unknowns = Form::unknowns;
        // Sums of floats are not quite those of any rows, and this much more on the diagonal keeps them definite.
        constexpr double firmness = 1 + 2.0 * std::numeric_limits<Real>::epsilon();
        const double sideScale = -1 / (weighedFor_->power() - 1);
        const auto sums = productsOf(index);
        const Numbers* sum = sums.data();
#pragma GCC unroll 8
        for (int row = 0; row < unknowns; ++row) {
#pragma GCC unroll 9
            for (int column = row; column <= unknowns; ++column)
                equations[row][column] = (sum++)->sum();
            equations[row][row] *= firmness;
            equations[row][unknowns] *= sideScale;
        }
        // A node's distance changes only as it moves across.
        const double weight = weights_[samples_->size() + index];
        equations[NodeAcross][NodeAcross] += weight;
        equations[NodeAcross][unknowns] += weight * sideScale * chain[index].from.distance;
    }

    /// In order, from the link's first node to its last.
    [[gnu::flatten]] void listResiduals(const Link& link, int index, std::vector<Residual>& residuals) const {
        residuals.assign(1, {link.from.arcLength, 0, link.from.distance});
        const int end = firsts_[index + 1];
        for (int first = firsts_[index]; first < end; first += laneCount) {
            const Numbers t = feet_.from(first), distances = distancesAt(forms_[index], t, samples_->pointsFrom(first));
            for (int lane = 0; lane < std::min(laneCount, end - first); ++lane)
                if (const double arcLength = samples_->arcLengthOf(first + lane);
                    arcLength > residuals.back().arcLength)
                    residuals.push_back({arcLength, t[lane], distances[lane]});
        }
        residuals.push_back({link.to.arcLength, 1, link.to.distance});
    }

    /// A further point of the target, with a guess at its foot and the least that this may be.
    struct Probe {
        PlanePoint point;
        double guess = 0, earliest = 0;
    };
    [[nodiscard, gnu::flatten]] Numbers distancesOf(const std::array<Probe, laneCount>& probes, int link) const {
        const auto gathered = [&](auto part) {
            const auto at = [&](int lane) { return static_cast<Real>(part(probes[lane])); };
            return Numbers(at(0), at(1), at(2), at(3));
        };
        const PlanePoint origin = samples_->start().point;
        const Points points{gathered([&](const Probe& own) { return own.point.x - origin.x; }),
                            gathered([&](const Probe& own) { return own.point.y - origin.y; })};
        const Numbers feet = forms_[link].feetOf(points, gathered(std::mem_fn(&Probe::guess)), Numbers::Ones());
        return distancesAt(forms_[link], feet.max(gathered(std::mem_fn(&Probe::earliest))), points);
    }

private:
    /// A foot is guessed to run as far ahead of its sample's share of the link as it did before. That lead is zero at
    /// both ends, so it also suits a sample that has changed links.
    void findFeet(const Link& link, int index, const ChainDistances* earlier) {
        const Numbers start = inEveryLane<Real>(link.from.arcLength - samples_->start().arcLength);
        const Numbers rate = inEveryLane<Real>(1 / link.span());
        const int end = firsts_[index + 1];
        for (int first = firsts_[index]; first < end; first += laneCount) {
            const Numbers share = rate * (samples_->arcLengthsFrom(first) - start);
            const Numbers guess = earlier ? Numbers(share + earlier->leads_.from(first)) : share;
            const Numbers t = forms_[index].feetOf(samples_->pointsFrom(first), guess.min(Real(1)).max(Real(0)),
                                                   maskOf<Real>(end - first));
            feet_.set(first, t);
            leads_.set(first, t - share);
        }
    }

    /// Holds each foot back to the one before.
    void putInOrder(int index) {
        Real last = 0;
        for (int sample = firsts_[index]; sample < firsts_[index + 1]; ++sample)
            feet_[sample] = last = std::max(last, feet_[sample]);
    }

    /// The lanes past a link's last sample are overwritten by the next link, and at last by the nodes.
    void findSquares(const Chain& chain) {
        Numbers most = Numbers::Zero(), total = Numbers::Zero();
        for (int index = 0; index < count(chain); ++index) {
            const int end = firsts_[index + 1];
            for (int first = firsts_[index]; first < end; first += laneCount) {
                const Points gap = forms_[index].pointAt(feet_.from(first)) - samples_->pointsFrom(first);
                const Numbers squares = maskOf<Real>(end - first) * inner(gap, gap);
                squares_.set(first, squares);
                most = most.max(squares);
                total += squares;
            }
        }
        double largest = most.maxCoeff(), sum = total.sum();
        for (int node = 0; node <= count(chain); ++node) {
            const double distance = node < count(chain) ? chain[node].from.distance : chain.back().to.distance;
            squares_[samples_->size() + node] = static_cast<Real>(std::min(distance * distance, hugeSquare));
            largest = std::max(largest, distance * distance);
            sum += distance * distance;
        }
        squares_.set(size_, Numbers::Zero());
        largest_ = sum < hugeSquare ? std::sqrt(largest) : HUGE_VAL;
    }

    static Numbers distancesAt(const Form& form, const Numbers& t, const Points& points) {
        const Points gap = form.pointAt(t) - points;
        const Numbers sides = wedge(form.velocityAt(t), gap);
        Numbers distances = rootOf<Real>(inner(gap, gap));
        for (int lane = 0; lane < laneCount; ++lane)
            distances[lane] = std::copysign(distances[lane], sides[lane]);
        return distances;
    }

    /// Of any length: the direction in which the distance grows. It is the link's normal, which is known better than a
    /// short gap, but leans towards the gap where a foot was held back.
    static Points normalOf(const Points& gap, const Points& velocity) {
        // In tolerances. A foot that was held back lies this far off the normal or more.
        constexpr auto heldBack = Real(0.1);
        // In tolerances: a gap that leads less far aside leaves the side open.
        constexpr auto leastAside = Real(1e-3);
        const Numbers roughSpeed = velocity.x.abs().max(velocity.y.abs()), slack = heldBack * roughSpeed;
        const Numbers along = inner(velocity, gap), aside = wedge(velocity, gap);
        const Numbers beyond = along - along.min(slack).max(-slack);
        const Numbers lean =
            beyond * aside / (aside.square() + (leastAside * roughSpeed).square() + Real(leastDivisor));
        return leftOf(velocity) + lean * velocity;
    }

    static constexpr int productCount = Form::unknowns * (Form::unknowns + 3) / 2;

    /// The entries of a link's equations, row after row, each still spread over the lanes.
    [[nodiscard]] std::array<Numbers, productCount> productsOf(int index) const {
        std::array<Numbers, productCount> sums;
#pragma GCC unroll 44
        for (Numbers& sum : sums)
            sum.setZero();
        const Form& form = forms_[index];
        const int end = firsts_[index + 1];
        for (int first = firsts_[index]; first < end; first += laneCount) {
            const Numbers weights = (maskOf<Real>(end - first) * weights_.from(first) - Real(leastWeight)).max(Real(0));
            if (weights.maxCoeff() == 0)
                continue;
            const Numbers t = feet_.from(first);
            const Points gap = form.pointAt(t) - samples_->pointsFrom(first),
                         normal = normalOf(gap, form.velocityAt(t));
            const Numbers scale = weights / (inner(normal, normal) + Real(leastDivisor)), side = inner(gap, normal);
            const auto slopes = form.slopes(t, normal);
            Numbers* sum = sums.data();
#pragma GCC unroll 8
            for (int row = 0; row < Form::unknowns; ++row) {
                const Numbers share = scale * slopes[row];
#pragma GCC unroll 8
                for (int column = row; column < Form::unknowns; ++column)
                    *sum++ += share * slopes[column];
                *sum++ += share * side;
            }
        }
        return sums;
    }

    /// A chain that lies further off is lost.
    static constexpr double hugeSquare = std::numeric_limits<Real>::max();

    const ChainSamples<Real>* samples_ = nullptr;
    std::vector<Form> forms_;
    /// The first sample of each link, and the end of the last.
    std::vector<int> firsts_;
    /// For each sample: its foot, and how far that ran ahead of its share of the link.
    LaneRow<Real> feet_, leads_;
    /// For each sample, and then for each node.
    LaneRow<Real> squares_, weights_;
    int size_ = 0;
    double largest_ = 0;
    std::optional<PowerNorm> weighedFor_;
    double totalWeight_ = 0, totalPower_ = 0;
};

} // namespace ballpoint

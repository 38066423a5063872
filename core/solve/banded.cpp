#include "core/solve/banded.h"

#include "core/base/support.h"
#include "core/basis/double_lanes.h"
#include "core/basis/fixed_size.h"

#include <algorithm>
#include <array>
#include <utility>

namespace ballpoint {
namespace {

/// How far a row with so many unknowns left is followed. A constant width runs on into the zeros, and so can be
/// unrolled.
int rowReach(int width, int unknownsLeft) {
    return std::min(width, unknownsLeft);
}

template <int Size>
int rowReach(Fixed<Size> width, int) {
    return width;
}

} // namespace

BandedLeastSquares::BandedLeastSquares(int unknowns, int band, Factoring factoring, int sides)
    : unknowns_(unknowns), band_(band), sides_(sides), factoring_(factoring),
      factor_(static_cast<std::size_t>(unknowns + band) * band),
      right_(static_cast<std::size_t>(unknowns + band) * sides), isFixed_(unknowns) {}

void BandedLeastSquares::fix(int index, Weighted value) {
    fixedValues_.resize(unknowns_);
    isFixed_[index] = 1;
    fixedValues_[index] = value;
}

void BandedLeastSquares::damp(int index, double weight) {
    factorRow(index)[0] = factoring_ == Factoring::Cholesky ? weight : std::sqrt(weight);
}

/// Takes the rows `from + Later` together, so that each sum is loaded and stored once for all of them.
template <int... Later>
void BandedLeastSquares::accumulate(const RowRun& run, int from) {
    const int size = count(run.offsets);
    const double* values = run.values + static_cast<std::size_t>(from) * size;
    const Weighted* sides = run.sides + static_cast<std::size_t>(from) * sides_;
    for (int k = 0; k < size; ++k) {
        const std::array shares{(run.weights[from + Later] * values[Later * size + k])...};
        const int offset = run.offsets[k];
        double* row = factorRow(run.first + offset);
        for (int l = k; l < size; ++l)
            row[run.offsets[l] - offset] += ((shares[Later] * values[Later * size + l]) + ...);
        Weighted* right = right_.data() + static_cast<std::size_t>(run.first + offset) * sides_;
        for (int s = 0; s < sides_; ++s)
            right[s] += ((shares[Later] * sides[Later * sides_ + s]) + ...);
    }
}

/// For rows over `Size` adjacent unknowns with one side in `Axes` lanes, whose sums can stay in registers.
template <int Size, int Axes>
void BandedLeastSquares::accumulateAdjacent(const RowRun& run) {
    // The last two rows of the triangle need only their last two columns.
    constexpr int longRows = Size - 2;
    std::array<DoubleLanes<Size>, longRows> upper;
    std::array<DoubleLanes<2>, 2> lower;
    std::array<DoubleLanes<Axes>, Size> pulls;
    upper.fill(DoubleLanes<Size>::Zero());
    lower.fill(DoubleLanes<2>::Zero());
    pulls.fill(DoubleLanes<Axes>::Zero());
    const double* values = run.values;
    const Weighted* sides = run.sides;
    for (const double weight : run.weights) {
        const DoubleLanes<Size> row = DoubleLanes<Size>::Map(values);
        const DoubleLanes<Axes> side = lanesOf<Axes>(*sides++);
#pragma GCC unroll 4
        for (int k = 0; k < Size; ++k) {
            const double share = weight * values[k];
            pulls[k] += share * side;
            if (k < longRows)
                upper[k] += share * row;
            else
                lower[k - longRows] += share * row.template tail<2>();
        }
        values += Size;
    }
#pragma GCC unroll 4
    for (int k = 0; k < Size; ++k) {
        double* row = factorRow(run.first + k);
#pragma GCC unroll 4
        for (int l = k; l < Size; ++l)
            row[l - k] += k < longRows ? upper[k][l] : lower[k - longRows][l - longRows];
        right_[run.first + k] += weightedOf<Axes>(pulls[k]);
    }
}

void BandedLeastSquares::add(const RowRun& run) {
    const int rows = count(run.weights), size = count(run.offsets);
    const bool isPlain = factoring_ == Factoring::Cholesky && sides_ == 1;
    if (isPlain && size == 4 && run.offsets.back() == 3)
        return run.isPlanar ? accumulateAdjacent<4, 2>(run) : accumulateAdjacent<4, 4>(run);
    if (isPlain && size == 3 && run.offsets.back() == 2)
        return run.isPlanar ? accumulateAdjacent<3, 2>(run) : accumulateAdjacent<3, 4>(run);
    int next = 0;
    for (; next < rows && factoring_ == Factoring::Givens; ++next)
        rotateIn(run, next);
    for (; next + 4 <= rows; next += 4)
        accumulate<0, 1, 2, 3>(run, next);
    if (rows - next == 3)
        accumulate<0, 1, 2>(run, next);
    else if (rows - next == 2)
        accumulate<0, 1>(run, next);
    else if (rows - next == 1)
        accumulate<0>(run, next);
}

void BandedLeastSquares::rotateIn(const RowRun& run, int index) {
    const double root = std::sqrt(run.weights[index]);
    const int first = run.first, reach = std::min(band_, unknowns_ - first);
    const double* values = run.values + index * run.offsets.size();
    const Weighted* sides = run.sides + static_cast<std::size_t>(index) * sides_;
    rotatedRow_.assign(reach, 0);
    rotatedSides_.assign(sides, sides + sides_);
    for (int k = 0; k < count(run.offsets); ++k) {
        const int unknown = first + run.offsets[k];
        if (!isFixed_[unknown])
            rotatedRow_[run.offsets[k]] = root * values[k];
        for (int s = 0; s < sides_ && isFixed_[unknown]; ++s)
            rotatedSides_[s] -= values[k] * fixedValues_[unknown];
    }
    for (Weighted& side : rotatedSides_)
        side = root * side;
    for (int k = 0; k < reach; ++k) {
        double* row = factorRow(first + k);
        const double entry = rotatedRow_[k];
        if (std::abs(entry) < 1e-150)
            continue; // its square would underflow
        const double norm = std::sqrt(row[0] * row[0] + entry * entry), cosine = row[0] / norm, sine = entry / norm;
        const auto rotate = [=](auto& kept, auto& incoming) {
            const auto old = kept;
            kept = cosine * old + sine * incoming;
            incoming = cosine * incoming - sine * old;
        };
        for (int l = k; l < reach; ++l)
            rotate(row[l - k], rotatedRow_[l]);
        for (int s = 0; s < sides_; ++s)
            rotate(right_[static_cast<std::size_t>(first + k) * sides_ + s], rotatedSides_[s]);
    }
}

void BandedLeastSquares::eliminateFixed() {
    for (int fixed = 0; fixed < unknowns_; ++fixed) {
        if (!isFixed_[fixed])
            continue;
        for (int other = std::max(0, fixed - band_ + 1); other < std::min(unknowns_, fixed + band_); ++other) {
            const double coupling = std::exchange(factorRow(std::min(fixed, other))[std::abs(fixed - other)], 0);
            for (int s = 0; s < sides_; ++s)
                right_[static_cast<std::size_t>(other) * sides_ + s] -= coupling * fixedValues_[fixed];
        }
    }
}

void BandedLeastSquares::factorise(auto width) {
    std::vector<double> diagonal(unknowns_);
    for (int i = 0; i < unknowns_; ++i)
        diagonal[i] = factorRow(i)[0];
    for (int i = 0; i < unknowns_; ++i) {
        double* row = &factor_[static_cast<std::size_t>(i) * width];
        const int reach = rowReach(width, unknowns_ - i);
        // An unknown that the rows leave undecided gets a firm pivot, which keeps it near zero.
        const double firm = diagonal[i] > 0 ? diagonal[i] : 1;
        const double pivot = row[0] > 1e-14 * diagonal[i] ? row[0] : firm, inverse = 1 / pivot;
#pragma GCC unroll 8
        for (int k = 1; k < reach; ++k) {
            double* later = row + k * width;
            const double share = row[k] * inverse;
#pragma GCC unroll 8
            for (int l = k; l < reach; ++l)
                later[l - k] -= share * row[l];
        }
        // The root comes last, so that the next pivot need not wait for it.
        row[0] = 1 / std::sqrt(pivot);
#pragma GCC unroll 8
        for (int k = 1; k < reach; ++k)
            row[k] *= row[0];
    }
}

template <class Value>
void BandedLeastSquares::substituteForwards(Value* values, auto width, auto sides) const {
    for (int i = 0; i < unknowns_; ++i) {
        const double* row = factorRow(i);
        const int reach = rowReach(width, unknowns_ - i);
        for (int s = 0; s < sides; ++s) {
            Value* own = values + static_cast<std::size_t>(i) * sides + s;
            const Value solved = *own = row[0] * *own;
#pragma GCC unroll 8
            for (int k = 1; k < reach; ++k)
                own[k * sides] -= row[k] * solved;
        }
    }
}

template <class Value>
void BandedLeastSquares::substituteBackwards(Value* values, auto width, auto sides) const {
    for (int i = unknowns_ - 1; i >= 0; --i) {
        const double* row = factorRow(i);
        const int reach = rowReach(width, unknowns_ - i);
        for (int s = 0; s < sides; ++s) {
            Value* own = values + static_cast<std::size_t>(i) * sides + s;
            Value rest = *own;
#pragma GCC unroll 8
            for (int k = reach - 1; k >= 1; --k)
                rest -= row[k] * own[k * sides];
            *own = row[0] * rest;
        }
    }
}

void BandedLeastSquares::solveWith(auto width, auto sides) {
    if (factoring_ == Factoring::Cholesky) {
        eliminateFixed();
        factorise(width);
        substituteForwards(right_.data(), width, sides);
    }
    for (int i = 0; i < unknowns_ && factoring_ == Factoring::Givens; ++i) {
        double& pivot = factorRow(i)[0];
        pivot = pivot == 0 ? 1 : 1 / pivot;
    }
    substituteBackwards(right_.data(), width, sides);
}

std::vector<Weighted> BandedLeastSquares::solve() {
    constexpr int planarCubicBand = 8; // both coordinates of four points
    if (sides_ == 1 && band_ == planarCubicBand)
        solveWith(Fixed<planarCubicBand>(), Fixed<1>());
    else if (sides_ == 1)
        withWidth(band_, [&](auto width) { solveWith(width, Fixed<1>()); });
    else
        solveWith(band_, sides_);
    right_.resize(static_cast<std::size_t>(unknowns_) * sides_);
    for (int i = 0; i < unknowns_; ++i)
        if (isFixed_[i])
            std::fill_n(&right_[static_cast<std::size_t>(i) * sides_], sides_, fixedValues_[i]);
    return std::move(right_);
}

std::vector<double> BandedLeastSquares::response(const SparseRow& row) const {
    std::vector<double> values(unknowns_);
    for (const auto [index, value] : row)
        if (!isFixed_[index])
            values[index] += value;
    substituteForwards(values.data(), band_, Fixed<1>());
    substituteBackwards(values.data(), band_, Fixed<1>());
    return values;
}

} // namespace ballpoint

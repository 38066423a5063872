#include "core/solve/banded.h"

#include "core/base/support.h"

#include <algorithm>
#include <array>
#include <utility>

namespace ballpoint {

BandedLeastSquares::BandedLeastSquares(int unknowns, int band, Factoring factoring, int sides)
    : unknowns_(unknowns), band_(band), sides_(sides), factoring_(factoring),
      factor_(static_cast<std::size_t>(unknowns) * band), right_(static_cast<std::size_t>(unknowns) * sides),
      isFixed_(unknowns) {}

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

void BandedLeastSquares::add(const RowRun& run) {
    const int rows = count(run.weights);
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

void BandedLeastSquares::factorise() {
    std::vector<double> diagonal(unknowns_);
    for (int i = 0; i < unknowns_; ++i)
        diagonal[i] = factorRow(i)[0];
    for (int i = 0; i < unknowns_; ++i) {
        double* row = factorRow(i);
        const int reach = std::min(band_, unknowns_ - i);
        // An unknown that the rows leave undecided gets a firm pivot, which keeps it near zero.
        row[0] = std::sqrt(row[0] > 1e-14 * diagonal[i] ? row[0] : diagonal[i] > 0 ? diagonal[i] : 1);
        const double inverse = 1 / row[0];
        for (int k = 1; k < reach; ++k)
            row[k] *= inverse;
        for (int k = 1; k < reach; ++k) {
            double* later = factorRow(i + k);
            const double share = row[k];
            for (int l = k; l < reach; ++l)
                later[l - k] -= share * row[l];
        }
    }
}

template <class Value>
void BandedLeastSquares::substituteForwards(std::vector<Value>& values, int sides) const {
    for (int i = 0; i < unknowns_; ++i) {
        const double* row = factorRow(i);
        Value* own = values.data() + static_cast<std::size_t>(i) * sides;
        for (int s = 0; s < sides; ++s)
            own[s] = (1 / row[0]) * own[s];
        for (int k = 1; k < std::min(band_, unknowns_ - i); ++k)
            for (int s = 0; s < sides; ++s)
                own[k * sides + s] -= row[k] * own[s];
    }
}

template <class Value>
void BandedLeastSquares::substituteBackwards(std::vector<Value>& values, int sides) const {
    for (int i = unknowns_ - 1; i >= 0; --i) {
        const double* row = factorRow(i);
        Value* own = values.data() + static_cast<std::size_t>(i) * sides;
        for (int k = 1; k < std::min(band_, unknowns_ - i); ++k)
            for (int s = 0; s < sides; ++s)
                own[s] -= row[k] * own[k * sides + s];
        for (int s = 0; s < sides; ++s)
            own[s] = (1 / row[0]) * own[s];
    }
}

std::vector<Weighted> BandedLeastSquares::solve() {
    if (factoring_ == Factoring::Cholesky) {
        eliminateFixed();
        factorise();
        substituteForwards(right_, sides_);
    }
    for (int i = 0; i < unknowns_; ++i)
        if (factorRow(i)[0] == 0)
            factorRow(i)[0] = 1;
    substituteBackwards(right_, sides_);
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
    substituteForwards(values, 1);
    substituteBackwards(values, 1);
    return values;
}

} // namespace ballpoint

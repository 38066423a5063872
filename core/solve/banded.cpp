#include "core/solve/banded.h"

#include "core/base/support.h"

#include <algorithm>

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

void BandedLeastSquares::add(int first, std::span<const int> offsets, const double* values, double weight,
                             const Weighted* sides) {
    bool touchesFixed = false;
    for (const int offset : offsets)
        touchesFixed |= isFixed_[first + offset] != 0;
    if (touchesFixed) {
        freeValues_.assign(values, values + offsets.size());
        freeSides_.assign(sides, sides + sides_);
        for (int k = 0; k < count(offsets); ++k) {
            if (!isFixed_[first + offsets[k]])
                continue;
            for (Weighted& side : freeSides_)
                side -= values[k] * fixedValues_[first + offsets[k]];
            freeValues_[k] = 0;
        }
        values = freeValues_.data();
        sides = freeSides_.data();
    }
    if (factoring_ == Factoring::Cholesky)
        accumulate(first, offsets, values, weight, sides);
    else
        rotateIn(first, offsets, values, weight, sides);
}

void BandedLeastSquares::accumulate(int first, std::span<const int> offsets, const double* values, double weight,
                                    const Weighted* sides) {
    const int size = count(offsets);
    for (int k = 0; k < size; ++k) {
        const double share = weight * values[k];
        const int offset = offsets[k];
        double* row = factorRow(first + offset);
        for (int l = k; l < size; ++l)
            row[offsets[l] - offset] += share * values[l];
        Weighted* right = &right_[static_cast<std::size_t>(first + offset) * sides_];
        for (int s = 0; s < sides_; ++s)
            right[s] += share * sides[s];
    }
}

void BandedLeastSquares::rotateIn(int first, std::span<const int> offsets, const double* values, double weight,
                                  const Weighted* sides) {
    const double root = std::sqrt(weight);
    const int reach = std::min(band_, unknowns_ - first);
    rotatedRow_.assign(reach, 0);
    for (int k = 0; k < count(offsets); ++k)
        rotatedRow_[offsets[k]] = root * values[k];
    rotatedSides_.resize(sides_);
    for (int s = 0; s < sides_; ++s)
        rotatedSides_[s] = root * sides[s];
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
        Value* own = &values[static_cast<std::size_t>(i) * sides];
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
        Value* own = &values[static_cast<std::size_t>(i) * sides];
        for (int k = 1; k < std::min(band_, unknowns_ - i); ++k)
            for (int s = 0; s < sides; ++s)
                own[s] -= row[k] * own[k * sides + s];
        for (int s = 0; s < sides; ++s)
            own[s] = (1 / row[0]) * own[s];
    }
}

std::vector<Weighted> BandedLeastSquares::solve() {
    if (factoring_ == Factoring::Cholesky) {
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

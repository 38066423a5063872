#include "core/fit/band/radius_unknowns.h"

#include "core/base/support.h"

#include <algorithm>
#include <numeric>

namespace ballpoint {
namespace {

Quad inner(const Column& a, const Column& b) {
    return std::inner_product(a.begin(), a.end(), b.begin(), Quad(0));
}

/// Modified Gram–Schmidt.
void orthonormalise(std::vector<Column>& columns) {
    for (int k = 0; k < count(columns); ++k) {
        for (int earlier = 0; earlier < k; ++earlier) {
            const Quad share = inner(columns[earlier], columns[k]);
            for (int i = 0; i < count(columns[k]); ++i)
                columns[k][i] -= share * columns[earlier][i];
        }
        const Quad square = inner(columns[k], columns[k]);
        Quad factor = 1 / squareRoot(static_cast<Wide>(square));
        factor *= (3 - square * factor * factor) / 2; // Newton's step gives it the last digits
        for (Quad& entry : columns[k])
            entry *= factor;
    }
}

} // namespace

RadiusUnknowns::RadiusUnknowns(const Corrections& corrections, const std::vector<double>& integrals, double meanRadius,
                               double unit)
    : size_(corrections.size()),
      usualSizes_(
          mapped(integrals, [&](double integral) { return (meanRadius + unit) / (count(integrals) * integral); })),
      columns_(size_, Column(size_ + integrals.size(), 0)) {
    for (int k = 0; k < size_; ++k) {
        columns_[k][k] = 1;
        for (int i = 0; i < count(integrals); ++i)
            columns_[k][size_ + i] = corrections.controls()(i, k) * unit / usualSizes_[i];
    }
    orthonormalise(columns_);
    rounded_ = mapped(columns_, rounded);
}

std::vector<double> RadiusUnknowns::rowFor(const std::vector<double>& values) const {
    return mapped(rounded_, [&](const auto& column) {
        return std::inner_product(values.begin(), values.end(), column.begin(), 0.0);
    });
}

std::vector<double> RadiusUnknowns::seriesOf(std::span<const double> unknowns) const {
    std::vector<double> series(size_);
    for (int k = 0; k < size_; ++k)
        for (int j = 0; j <= k; ++j)
            series[j] += unknowns[k] * rounded_[k][j];
    return series;
}

std::vector<double> RadiusUnknowns::controlRow(int control) const {
    return mapped(rounded_, [&](const auto& column) { return column[size_ + control]; });
}

void RadiusUnknowns::raise(Column& radii, const Column& unknowns) const {
    for (int i = 0; i < count(radii); ++i)
        for (int k = 0; k < size_; ++k)
            radii[i] += usualSizes_[i] * (unknowns[k] * columns_[k][size_ + i]);
}

void RadiusUnknowns::bringIntoRange(Column& radii) const {
    Column wanted(size_ + radii.size(), 0);
    for (int i = 0; i < count(radii); ++i) {
        const Quad share = radii[i] / usualSizes_[i];
        wanted[size_ + i] = std::clamp<Quad>(share, 0, count(radii)) - share;
    }
    raise(radii, mapped(columns_, [&](const Column& column) { return inner(column, wanted); }));
}

} // namespace ballpoint

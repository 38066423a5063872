#include "core/basis/quadrature.h"

#include "core/base/precision.h"

#include <array>
#include <cmath>
#include <mutex>
#include <numbers>
#include <utility>

namespace ballpoint {
namespace {

/// The nodes are the roots of the Legendre polynomial, found by Newton's method from their asymptotic places.
std::vector<QuadratureNode> buildRule(int size) {
    std::vector<QuadratureNode> rule(size);
    for (int i = 0; i < size; ++i) {
        Wide x = -std::cos(std::numbers::pi * (i + 0.75) / (size + 0.5)), slope = 1;
        for (int iteration = 0; iteration < 6; ++iteration) { // the start has two digits, and each step doubles them
            Wide value = 1, previous = 0;
            for (int k = 1; k <= size; ++k)
                previous = std::exchange(value, ((2 * k - 1) * x * value - (k - 1) * previous) / k);
            slope = size * (x * value - previous) / (x * x - 1);
            x -= value / slope;
        }
        rule[i] = {static_cast<double>((x + 1) / 2), static_cast<double>(1 / ((1 - x * x) * slope * slope))};
    }
    return rule;
}

} // namespace

const std::vector<QuadratureNode>& gaussRule(int size) {
    static std::array<std::vector<QuadratureNode>, largestGaussRule + 1> rules;
    static std::array<std::once_flag, largestGaussRule + 1> built;
    std::call_once(built.at(size), [size] { rules[size] = buildRule(size); });
    return rules[size];
}

} // namespace ballpoint

#include "core/basis/basis.h"

#include "core/base/limits.h"
#include "core/base/support.h"
#include "core/base/text.h"
#include "core/basis/family.h"

#include <algorithm>
#include <cmath>

namespace ballpoint {

std::string_view nameOf(Family family) {
    constexpr std::array names{"bezier", "said-ball", "said-bezier", "wang-ball", "wang-bezier"};
    return names.at(static_cast<std::size_t>(family));
}

std::string_view titleOf(Family family) {
    constexpr std::array titles{"Bézier", "Said–Ball", "Said–Bézier", "Wang–Ball", "Wang–Bézier"};
    return titles.at(static_cast<std::size_t>(family));
}

Family familyNamed(std::string_view name) {
    return allFamilies.at(indexOfName("basis", name, mapped(allFamilies, [](Family own) { return nameOf(own); })));
}

bool hasPosition(Family family) {
    return family == Family::SaidBezier || family == Family::WangBezier;
}

int largestPosition(Family family, int degree) {
    if (family == Family::SaidBezier)
        return degree / 2;
    return family == Family::WangBezier ? (degree - 1) / 2 : 0;
}

Basis fittedTo(Basis basis, int degree) {
    return {basis.family, std::min(basis.position, largestPosition(basis.family, degree))};
}

void validate(Basis basis, int degree) {
    if (degree < 1 || degree > limits::degree)
        throw InvalidInput("degree " + std::to_string(degree) + " is outside the limits of 1 to " +
                           std::to_string(limits::degree));
    const int largest = largestPosition(basis.family, degree);
    if (basis.position >= 0 && basis.position <= largest)
        return;
    const std::string name(nameOf(basis.family));
    throw InvalidInput("position " + std::to_string(basis.position) + " is out of range: " +
                       (hasPosition(basis.family)
                            ? name + " of degree " + std::to_string(degree) + " takes 0 to " + std::to_string(largest)
                            : name + " has no positions"));
}

std::vector<double> basisValues(Basis basis, int degree, double t) {
    validate(basis, degree);
    requireFinite("t", t);
    std::vector<double> values(degree + 1);
    for (int i = 0; i <= degree; ++i) {
        const BasisFunction function = basisFunction(basis, degree, i);
        values[i] =
            static_cast<double>(function.factor) * std::pow(t, function.rising) * std::pow(1 - t, function.falling);
    }
    return values;
}

} // namespace ballpoint

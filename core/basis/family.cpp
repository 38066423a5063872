#include "core/basis/family.h"

namespace ballpoint {

Basis plainest(Basis basis, int degree) {
    if (!hasPosition(basis.family))
        return basis;
    const bool isFirst = basis.position == 0, isLast = basis.position == largestPosition(basis.family, degree);
    const bool isSaid = basis.family == Family::SaidBezier;
    if (isSaid ? isLast : isFirst)
        return {};
    if (isFirst || isLast)
        return {isSaid ? Family::SaidBall : Family::WangBall};
    return basis;
}

Basis basisMeant(std::optional<Family> family, std::optional<int> position, Basis own) {
    return {family.value_or(own.family), position.value_or(family == own.family ? own.position : 0)};
}

std::string titleOf(Basis basis) {
    std::string family(titleOf(basis.family));
    if (!hasPosition(basis.family))
        return family;
    return family + (basis.family == Family::SaidBezier ? " (K = " : " (L = ") + std::to_string(basis.position) + ')';
}

} // namespace ballpoint

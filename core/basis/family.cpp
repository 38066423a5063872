#include "core/basis/family.h"

#include "core/basis/binomial.h"

#include <cmath>

namespace ballpoint {
namespace {

BasisFunction saidBezier(int n, int k, int i) {
    const int h = n / 2;
    if (h + k + i < n)
        return {binomial<Quad>(h + k + i, i), i, h + k + 1};
    return {binomial<Quad>(n, i), i, n - i};
}

BasisFunction wangBezier(int n, int l, int i) {
    const int h = n / 2;
    if (i < h - l)
        return {binomial<Quad>(n - 2 * l, i), i, n - 2 * l - i};
    return {Quad(std::ldexp(1.0, i - h + l)) * binomial<Quad>(n - 2 * l, h - l), i, i < h ? i + 2 : n - h};
}

} // namespace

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

BasisFunction basisFunction(Basis basis, int degree, int index) {
    if (2 * index > degree) {
        const BasisFunction mirror = basisFunction(basis, degree, degree - index);
        return {mirror.factor, mirror.falling, mirror.rising};
    }
    switch (basis.family) {
    case Family::SaidBall:
    case Family::SaidBezier: return saidBezier(degree, basis.position, index);
    case Family::WangBall: return wangBezier(degree, largestPosition(Family::WangBezier, degree), index);
    case Family::Bezier:
    case Family::WangBezier: break;
    }
    return wangBezier(degree, basis.position, index);
}

} // namespace ballpoint

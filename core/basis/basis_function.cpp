#include "core/basis/basis_function.h"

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

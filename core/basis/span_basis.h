#pragma once

#include "core/basis/bspline.h"

#include <span>

namespace ballpoint::bspline {

/// basisValues() at many parameters of one span, row after row. They share its divisions.
void basisRows(const Knots& knots, int degree, int span, std::span<const double> parameters, double* rows);

} // namespace ballpoint::bspline

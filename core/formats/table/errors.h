#pragma once

#include "core/reduce/reduce.h"

namespace ballpoint {

/// The first line of a CSV of sampled errors.
[[nodiscard]] std::string errorTableHeader();
/// Its rows for one shape: both points and their distance at each sample. `number` counts shapes from 1.
[[nodiscard]] std::string errorTableRows(int number, std::string_view name, const Shape& original, const Shape& result,
                                         const Pairing& pairing);

} // namespace ballpoint

#pragma once

#include "core/formats/model/opencascade/contacts.h"

namespace ballpoint::cad {

/// Where an edge is sampled: evenly, and closer if it has many pieces. Its very ends are left out, since a face is
/// often singular at a corner.
[[nodiscard]] std::vector<double> sampleParameters(const TopoDS_Edge& edge);

/// The stretches along which two of these free edges lie together, each with samples that belong to one another. `size`
/// is the model's.
[[nodiscard]] std::vector<std::array<Bank, 2>> touchingAmong(const std::vector<Bank>& banks, double size);

} // namespace ballpoint::cad

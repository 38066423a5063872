#pragma once

#include "core/formats/model/open_model.h"

namespace ballpoint::cad {

[[nodiscard]] std::vector<ModelPiece> piecesOf(const OpenModel& model);

} // namespace ballpoint::cad

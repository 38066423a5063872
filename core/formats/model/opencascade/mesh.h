#pragma once

#include "core/formats/model/opencascade/open_model.h"

namespace ballpoint::cad {

[[nodiscard]] std::vector<ModelPiece> piecesOf(const OpenModel& model);

} // namespace ballpoint::cad

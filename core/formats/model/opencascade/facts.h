#pragma once

#include "core/formats/model/opencascade/topology.h"
#include "core/formats/model_report.h"

#include <unordered_map>

namespace ballpoint::cad {

struct Measured {
    /// All but the degrees and the accuracy, which only the file knows.
    ModelFacts facts;
    /// In the order of leavesOf(). A face's length is that of its edges.
    std::vector<double> faceAreas, lengths;
};

/// By OpenCASCADE's check.
[[nodiscard]] bool isValid(const TopoDS_Shape& shape);
[[nodiscard]] Measured measure(const TopoDS_Shape& whole);

/// For each stored face or edge that was changed, how far it moved.
using Moves = std::unordered_map<Stored, double>;

/// What such moves explain, with the trims moved by up to `trimMove`, and what the model's own gaps leave open.
[[nodiscard]] Drift driftOf(const std::vector<TopoDS_Shape>& leaves, const Measured& measured, const Moves& moves,
                            double trimMove);

/// One small face can be quite wrong while the sum is right. This is the index of an original face for which no face
/// of its area is left over, if there is one.
[[nodiscard]] std::optional<int> faceWithNoLike(const Measured& original, const Measured& other, const Drift& drift);

} // namespace ballpoint::cad

#pragma once

// Where a model's faces meet: along an edge that they share, or along free edges that merely touch.

#include "core/formats/formats.h"
#include "core/formats/model/opencascade/parts.h"
#include "core/formats/model/opencascade/topology.h"

#include <TopoDS_Edge.hxx>

namespace ballpoint::cad {

/// One face's side of a meeting. Its trim is looked up each time, so it follows changes to the model.
struct Bank {
    TopoDS_Face face;
    /// As it runs in the face, which tells the two sides of a seam apart.
    TopoDS_Edge edge;
    /// The edge's parameter at each sample.
    std::vector<double> parameters;
};

enum class Joining { Edge, Touch, Pole };

/// The widest gap, and the largest angle in degrees.
struct Parting {
    double gap = 0, crease = 0;
};

struct Meeting {
    /// For a side that has collapsed to a point, both are that side, and the second stays at its start.
    std::array<Bank, 2> banks;
    Joining joining = Joining::Edge;
    Parting found;
};

/// Those at a face that rests on one of the parts.
[[nodiscard]] std::vector<Meeting> meetingsOf(const TopoDS_Shape& whole, const std::vector<Part>& parts);
/// One for each part.
[[nodiscard]] std::vector<Surroundings> surroundingsOf(const std::vector<Part>& parts,
                                                       const std::vector<Meeting>& meetings);

struct MeetingsNow {
    /// The gap that has widened most, and the sharpest crease between faces that were tangent.
    std::optional<WorstContact> gap, crease;
    /// How many no longer meet, and how many that were tangent have a crease above the angle.
    int opened = 0, creased = 0;
};

/// Samples again those at a face or an edge that has changed.
[[nodiscard]] MeetingsNow measureAgain(const std::vector<Meeting>& meetings, const TopoDS_Shape& whole,
                                       const StoredSet& changed, const ModelLimits& limits);

/// Where an edge is sampled: evenly, and closer if it has many pieces. Its very ends are left out, since a face is
/// often singular at a corner.
[[nodiscard]] std::vector<double> sampleParameters(const TopoDS_Edge& edge);

/// The stretches along which two of these free edges lie together, each with samples that belong to one another. `size`
/// is the model's.
[[nodiscard]] std::vector<std::array<Bank, 2>> touchingAmong(const std::vector<Bank>& banks, double size);

} // namespace ballpoint::cad

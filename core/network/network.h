#pragma once

// A drawing as junctions, and the edges between them. An edge is there once, however many outlines pass along it.

#include "core/network/borders.h"

namespace ballpoint {

struct Edge {
    /// The first outline that has it, and its parameters there.
    int owner = 0;
    Interval range;
    /// Its junctions. A loop that meets nothing has none, and may start anywhere.
    std::optional<std::array<int, 2>> ends;
    /// How far any outline along it may lie from it, once its ends are on their junctions.
    double slack = 0;
    int passages = 0;
};

/// How the parameters of an outline go with those of an edge's owner, along one border.
struct Alignment {
    /// From the outline's to the owner's, which rise. Between two, both run evenly.
    Pairing matches;
    /// It goes once round two loops, and so repeats.
    bool repeats = false;

    [[nodiscard]] double ownParameter(double owners) const;
};

/// An outline's way along one edge.
struct Passage {
    int edge = 0;
    bool isReversed = false;
    /// Null for the owner.
    std::shared_ptr<const Alignment> alignment;
    /// To be added to the edge's parameters, if the way has gone past the start of a loop.
    double laps = 0;

    [[nodiscard]] double ownParameter(double edges) const {
        return alignment ? alignment->ownParameter(edges + laps) : edges + laps;
    }
};

struct Network {
    std::vector<PlanePoint> junctions;
    std::vector<Edge> edges;
    /// Each outline's, in its own order.
    std::vector<std::vector<Passage>> routes;
    /// For each edge, a number that it has in common with all that it is connected to.
    std::vector<int> components;
};

struct NetworkOutline {
    const Trace* trace = nullptr;
    /// What its result must keep within, which for a small outline is more than its trace goes by.
    double tolerance = 0;
    /// Parameters that get a junction, if the outline has any other. The route of a loop starts at 0 if that is one.
    std::vector<double> pins;
};

/// Points that lie within `weld` are one point.
[[nodiscard]] Network findNetwork(std::span<const NetworkOutline> outlines, double weld, const std::stop_token& stop);

} // namespace ballpoint

#pragma once

// The results of a network's edges, span by span, while they are being kept apart.

#include "core/fit/path/fit_path.h"
#include "core/network/contact.h"
#include "core/network/network.h"

namespace ballpoint {

struct EdgeSpan : NodedSpan {
    int edge = 0;
    /// The owner's parameters that it stands for.
    Interval range;
    /// Its part of EdgeSpans::matches, whose candidates are its own parameters.
    int firstMatch = 0, endMatch = 0;
    /// How often the tolerance has been halved for it.
    int level = 0;
    /// It is the edge's own geometry, and can come no closer.
    bool isOriginal = false;
    bool isReplaced = false;
    /// How many detours have led to it.
    int detours = 0;
};

/// A part of an edge that is fitted on its own, between two nodes.
struct EdgeSection {
    int edge = 0;
    Interval range;
    std::array<int, 2> nodes{};
    int level = 0;
};

struct EdgeSpans {
    /// The nodes that are junctions have their numbers.
    EdgeSpans(Network found, std::vector<const Trace*> outlines, double least)
        : network(std::move(found)), traces(std::move(outlines)), ofEdge(network.edges.size()),
          nodes(count(network.junctions)), margin(least) {}

    Network network;
    std::vector<const Trace*> traces;
    /// All that there have been.
    std::vector<EdgeSpan> spans;
    Pairing matches;
    /// For each edge, its present spans in order.
    std::vector<std::vector<int>> ofEdge;
    int nodes;
    /// For each junction: whether an edge that ends there has changed. All outlines must then pass right through it.
    std::vector<bool> isFirm = std::vector<bool>(network.junctions.size());
    /// How far the file's numbers may move a span.
    double margin;
    /// For each edge: how far an outline that must stay may lie from a fit of it. Empty if it has no such outline.
    std::vector<std::optional<double>> strayOfFixed;

    /// Such a span is part of one node, which its neighbours then have in common.
    [[nodiscard]] bool isDot(const PlaneSpan& span) const { return PlaneBox::around(span.hull()).side() <= 2 * margin; }
    /// How far any outline in the file may lie from it.
    [[nodiscard]] double marginOf(const EdgeSpan& span) const {
        const auto stray = strayOfFixed[span.edge];
        const bool hasTwoSides = stray || (span.isOriginal && isTight(span.edge));
        return margin + (hasTwoSides ? 2 * network.edges[span.edge].slack : 0) +
               (span.isOriginal ? 0 : stray.value_or(0));
    }
    [[nodiscard]] const Trace& traceOf(int edge) const { return *traces[network.edges[edge].owner]; }
    /// Whether its outlines lie so close that each may keep its own side of it, wherever it stays.
    [[nodiscard]] bool isTight(int edge) const { return network.edges[edge].slack <= traceOf(edge).snap(); }
    [[nodiscard]] TracePart originalOf(int edge, Interval range) const {
        const Trace& trace = traceOf(edge);
        return {&trace, {trace.positionOf(range.low), trace.positionOf(range.high)}};
    }

    /// The point of an edge that tells on which side of the others it lies, as it moves from the original to the
    /// result; and the span that it is on.
    [[nodiscard]] Chord probeOf(int edge) const;
    [[nodiscard]] int probeSpanOf(int edge) const { return ofEdge[edge][ofEdge[edge].size() / 2]; }

    /// Adds the spans of a fit to IndexedPath::part() of a section. An empty pairing is that of equal parameters.
    void add(const EdgeSection& section, const FittedPath& fit, bool isOriginal, std::vector<int>& numbers);
};

} // namespace ballpoint

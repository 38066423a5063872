// Clipper sweeps a line over the plane, and at each vertex visits every edge that the line meets. That is quadratic for
// a long shape across the sweep. So the plane is halved until each tile has few vertices, and the tiles are united one
// by one. Where two of them meet, their edges run in opposite directions and cancel.

#include "core/drawing/polygon_union.h"

#include "core/base/support.h"

#include <algorithm>
#include <cmath>
#include <map>

namespace ballpoint {
namespace {

using Coordinate = ClipperLib::cInt;
using GridPoint = ClipperLib::IntPoint;
using Axis = Coordinate GridPoint::*;
using Loops = ClipperLib::Paths;

/// Below so many vertices, a cut costs more than it saves.
constexpr int tileVertices = 4000;

Axis otherThan(Axis axis) {
    return axis == &GridPoint::X ? &GridPoint::Y : &GridPoint::X;
}

int verticesOf(const Loops& loops) {
    int vertices = 0;
    for (const auto& loop : loops)
        vertices += count(loop);
    return vertices;
}

struct Cut {
    Axis axis = nullptr;
    Coordinate at = 0;
};

/// Across the longer side, through the middle vertex.
Cut cutThrough(const Loops& loops) {
    std::vector<GridPoint> points;
    for (const auto& loop : loops)
        points.insert(points.end(), loop.begin(), loop.end());
    const auto sideAlong = [&](Axis axis) {
        const auto [low, high] = std::ranges::minmax(points, {}, axis);
        return high.*axis - low.*axis;
    };
    const Axis axis = sideAlong(&GridPoint::X) > sideAlong(&GridPoint::Y) ? &GridPoint::X : &GridPoint::Y;
    const auto middle = points.begin() + count(points) / 2;
    std::ranges::nth_element(points, middle, {}, axis);
    return {axis, (*middle).*axis};
}

/// By Sutherland and Hodgman, which keeps the winding numbers. `side` is 1 or -1.
Loops halfOf(const Loops& loops, Cut cut, int side) {
    const Axis along = otherThan(cut.axis);
    Loops half;
    for (const auto& loop : loops) {
        ClipperLib::Path own;
        for (int k = 0; k < count(loop); ++k) {
            const GridPoint from = loop[k], to = loop[wrapped(k + 1, count(loop))];
            const Coordinate depth = side * (from.*cut.axis - cut.at), next = side * (to.*cut.axis - cut.at);
            if (depth >= 0)
                own.push_back(from);
            if (std::min(depth, next) >= 0 || std::max(depth, next) <= 0)
                continue;
            const double share = static_cast<double>(depth) / static_cast<double>(depth - next);
            GridPoint& crossing = own.emplace_back(from);
            crossing.*cut.axis = cut.at;
            crossing.*along += std::llround(share * static_cast<double>(to.*along - from.*along));
        }
        if (own.size() > 2)
            half.push_back(std::move(own));
    }
    return half;
}

/// Returns false if Clipper fails.
bool addTiles(const Loops& loops, Loops& tiles) {
    // Of the vertices. In a knot where a cut meets most edges, halving would never end.
    constexpr double mostShare = 0.75;
    if (const int vertices = verticesOf(loops); vertices > tileVertices) {
        const Cut cut = cutThrough(loops);
        const Loops low = halfOf(loops, cut, -1), high = halfOf(loops, cut, 1);
        if (std::max(verticesOf(low), verticesOf(high)) < mostShare * vertices)
            return addTiles(low, tiles) && addTiles(high, tiles);
    }
    ClipperLib::Clipper clipper;
    if (!clipper.AddPaths(loops, ClipperLib::ptSubject, true))
        return true; // they have no area
    Loops united;
    const bool succeeds = clipper.Execute(ClipperLib::ctUnion, united, ClipperLib::pftNonZero);
    tiles.insert(tiles.end(), united.begin(), united.end());
    return succeeds;
}

/// From the start of each edge to its end.
using Edges = std::multimap<std::pair<Coordinate, Coordinate>, GridPoint>;

/// Adds what is left of the edges that have one coordinate along `axis`, once opposite ones have cancelled.
void addNetEdges(const Loops& loops, Axis axis, Edges& edges) {
    const Axis along = otherThan(axis);
    // By line and by place on it: how many more edges run upwards after that place than before it.
    std::map<std::pair<Coordinate, Coordinate>, int> changes;
    for (const auto& loop : loops) {
        for (int k = 0; k < count(loop); ++k) {
            if (const GridPoint from = loop[k], to = loop[wrapped(k + 1, count(loop))]; from.*axis == to.*axis) {
                ++changes[{from.*axis, from.*along}];
                --changes[{to.*axis, to.*along}];
            }
        }
    }
    int upwards = 0;
    GridPoint low, high;
    for (const auto& [place, change] : changes) {
        high.*axis = place.first;
        high.*along = place.second;
        const auto [from, to] = upwards > 0 ? std::pair(low, high) : std::pair(high, low);
        for (int k = 0; k < std::abs(upwards); ++k)
            edges.emplace(std::pair(from.X, from.Y), to);
        upwards += change;
        low = high;
    }
}

Loops stitched(const Loops& tiles) {
    Edges edges;
    for (const auto& loop : tiles)
        for (int k = 0; k < count(loop); ++k)
            if (const GridPoint from = loop[k], to = loop[wrapped(k + 1, count(loop))];
                from.X != to.X && from.Y != to.Y)
                edges.emplace(std::pair(from.X, from.Y), to);
    for (const Axis axis : {&GridPoint::X, &GridPoint::Y})
        addNetEdges(tiles, axis, edges);
    Loops loops;
    while (!edges.empty()) {
        auto& loop = loops.emplace_back();
        // As many edges leave a point as reach it, so a walk can end only where it began.
        for (auto edge = edges.begin(); edge != edges.end(); edge = edges.find({loop.back().X, loop.back().Y})) {
            loop.push_back(edge->second);
            edges.erase(edge);
        }
    }
    return loops;
}

} // namespace

Loops unionOf(const Loops& loops) {
    Loops tiles;
    if (!addTiles(loops, tiles))
        return {};
    return verticesOf(loops) > tileVertices ? stitched(tiles) : tiles;
}

} // namespace ballpoint

// From a node, each later vertex allows a cone of directions, and the cones' intersection gives the furthest reach in
// one pass (Sklansky and Gonzalez 1980). The next node is a vertex, or a vertex moved nearly a tolerance to either
// side, and is accepted by the Fréchet decision for a line against a polyline. The furthest node is not always the best
// one to go on from, so each step keeps a beam of them.

#include "core/fit/path/cone_fit.h"

#include "core/base/digits.h"
#include "core/base/support.h"
#include "core/fit/path/cone_cast.h"

namespace ballpoint {
namespace {

/// A beam twice as wide saves under 1 % of the lines on maps and glyphs, and takes twice as long.
constexpr int beamWidth = 4;
/// After so many lines from one node have failed the decision, the polyline doubles back there. The search then halves
/// its reach, so that it stays linear.
constexpr int mostFailures = 6;
/// A line that is this many times shorter than the one before is a stub.
constexpr double stubRatio = 3;

struct Node {
    int vertex = 0;
    PlanePoint point;
    /// In the list of all beams.
    int parent = -1;
    /// It is moved to the left (1) or the right (-1) of its vertex, or not at all.
    int side = 0;
};

/// The places along a line, as lengths from its start, that lie within the tolerance of a point.
class Ruler {
public:
    Ruler(const Chord& line, double tolerance)
        : start_(line.from), length_(norm(line.to - line.from)),
          direction_(length_ > 0 ? (1 / length_) * (line.to - line.from) : PlanePoint{1, 0}),
          square_(tolerance * tolerance) {}

    [[nodiscard]] double length() const { return length_; }
    [[nodiscard]] double footOf(PlanePoint point) const { return inner(direction_, point - start_); }
    /// The square of how far those places reach to each side of the foot. It is negative if there are none.
    [[nodiscard]] double roomOf(PlanePoint point) const {
        const double aside = wedge(direction_, point - start_);
        return square_ - aside * aside;
    }

private:
    PlanePoint start_;
    double length_;
    PlanePoint direction_;
    double square_;
};

class ConeFitter {
public:
    ConeFitter(std::span<const PlanePoint> vertices, int last, const ConeSearch& search, const Steering* steering)
        : vertices_(vertices), last_(last), search_(search), steering_(steering), tolerance_(search.tolerance) {}

    /// False only if it is steered.
    bool addTo(FittedLines& lines, int first) {
        if (lines.nodes.empty())
            lines = {{vertices_[first]}, {{1.0 * first, 0}}};
        const Node start{first, vertices_[first]}, end{last_, vertices_[last_]};
        if (!steering_ && follows(start, end)) {
            pair(start, end, lines);
            return true;
        }
        const std::vector<Node> nodes = nodesFrom(start);
        for (int k = 1; k < count(nodes); ++k)
            pair(nodes[k - 1], nodes[k], lines);
        return !nodes.empty();
    }

private:
    [[nodiscard]] std::vector<Node> nodesFrom(const Node& start) {
        // Most parts take no more lines than this.
        constexpr int usualLines = 8;
        nodes_.reserve(std::size_t{usualLines} * beamWidth);
        beam_.reserve(beamWidth);
        nodes_.assign(1, start);
        for (int begin = 0, lines = 1; nodes_[begin].vertex < last_; ++lines) {
            throwIfStopped(search_.stop);
            const int end = count(nodes_);
            beam_.clear();
            for (int parent = begin; parent < end && (beam_.empty() || beam_[0].vertex < last_); ++parent)
                extend(parent);
            if (beam_.empty() || (steering_ && lines > steering_->mostLines))
                return {};
            nodes_.insert(nodes_.end(), beam_.begin(), beam_.end());
            begin = end;
        }
        std::vector<Node> path;
        path.reserve(nodes_.size() / beamWidth + 2);
        for (int own = count(nodes_) - count(beam_); own >= 0; own = nodes_[own].parent)
            path.push_back(nodes_[own]);
        std::ranges::reverse(path);
        if (!steering_)
            settle(path);
        return path;
    }

    /// The Fréchet decision: each vertex takes the earliest place on the line that it can.
    [[nodiscard]] bool follows(const Node& from, const Node& to) const {
        const Ruler ruler({from.point, to.point}, tolerance_);
        double place = 0;
        for (int k = from.vertex + 1; k < to.vertex; ++k) {
            const double room = ruler.roomOf(vertices_[k]), foot = ruler.footOf(vertices_[k]);
            if (room < 0)
                return false;
            const double reach = std::sqrt(room);
            place = std::max(place, foot - reach);
            if (place > foot + reach)
                return false;
        }
        return place <= ruler.length();
    }

    /// Each vertex goes with its foot point, as nearly as the order allows.
    void pair(const Node& from, const Node& to, FittedLines& lines) {
        const Ruler ruler({from.point, to.point}, tolerance_);
        const auto footOf = [&](int k) { return std::clamp(ruler.footOf(vertices_[k]), 0.0, ruler.length()); };
        const double start = count(lines.nodes) - 1;
        places_.resize(to.vertex - from.vertex);
        places_.front() = 0;
        for (int k = from.vertex + 1; k < to.vertex; ++k)
            places_[k - from.vertex] = footOf(k);
        if (!std::ranges::is_sorted(places_) || (search_.paired > from.vertex && search_.paired < to.vertex)) {
            putInOrder(ruler, from.vertex);
            for (int k = from.vertex + 1; k < to.vertex; ++k)
                if (const double place = places_[k - from.vertex]; place != footOf(k) || k == search_.paired)
                    lines.pairing.push_back({1.0 * k, start + (place > 0 ? place / ruler.length() : 0)});
        }
        lines.nodes.push_back(to.point);
        lines.pairing.push_back({1.0 * to.vertex, start + 1});
    }

    /// No place is before the earliest that the vertices up to it can take, nor after the next one.
    void putInOrder(const Ruler& ruler, int first) {
        double earliest = 0;
        for (int k = 1; k < count(places_); ++k) {
            const PlanePoint vertex = vertices_[first + k];
            earliest = std::max(earliest, ruler.footOf(vertex) - std::sqrt(std::max(0.0, ruler.roomOf(vertex))));
            places_[k] = std::min(std::max(places_[k], earliest), ruler.length());
        }
        for (int k = count(places_) - 2; k > 0; --k)
            places_[k] = std::min(places_[k], places_[k + 1]);
    }

    /// From a vertex to the node on its left. The last one has none.
    [[nodiscard]] PlanePoint stepAside(int vertex) const {
        const PlanePoint along =
            vertex == last_ ? PlanePoint{} : normalised(vertices_[vertex + 1] - vertices_[vertex - 1]);
        return (sideStep * tolerance_) * leftOf(along);
    }

    [[nodiscard]] Node rounded(Node node) const {
        if (const auto decimals = search_.decimals; decimals && node.vertex < last_) {
            const PlanePoint point{roundedTo(*decimals, node.point.x), roundedTo(*decimals, node.point.y)};
            node.point = norm(point - vertices_[node.vertex]) <= tolerance_ ? point : vertices_[node.vertex];
        }
        return node;
    }

    /// Offers the beam the furthest nodes that this one reaches. Its calls are inlined, so that nodes stay in
    /// registers.
    [[gnu::flatten]] void extend(int parent) {
        const Node from = nodes_[parent];
        cones_.cast(from.point, vertices_.subspan(from.vertex + 1, last_ - from.vertex), tolerance_);
        int failures = 0;
        for (int vertex = from.vertex + cones_.reach(); vertex > from.vertex; --vertex) {
            if (failures >= mostFailures) {
                vertex = (from.vertex + 1 + vertex) / 2;
                failures = 0;
            }
            if (!hasRoomFor(vertex))
                return;
            const PlanePoint aside = stepAside(vertex);
            const Cone cone = cones_.before(vertex - from.vertex - 1);
            for (const int side : {0, 1, -1}) {
                const PlanePoint point = vertices_[vertex] + side * aside;
                if (!cone.allows(point - from.point) || !hasRoomFor(vertex))
                    continue;
                const Node to = rounded({vertex, point, parent, side});
                const auto isSame = [&](const Node& own) { return own.vertex == vertex && own.point == to.point; };
                if (std::ranges::any_of(beam_, isSame) || !isAllowed(from, to))
                    continue;
                if (follows(from, to))
                    offer(to);
                else
                    ++failures;
            }
        }
    }

    [[nodiscard]] bool hasRoomFor(int vertex) const { return count(beam_) < beamWidth || beam_.back().vertex < vertex; }

    [[nodiscard]] bool isAllowed(const Node& from, const Node& to) const {
        if (!steering_)
            return true;
        const Chord line{from.point, to.point};
        for (int own = from.parent; own > 0; own = nodes_[own].parent)
            if (line.crosses({nodes_[nodes_[own].parent].point, nodes_[own].point}))
                return false;
        return steering_->allows(line, from.vertex, to.vertex);
    }

    void offer(const Node& node) {
        if (count(beam_) == beamWidth)
            beam_.pop_back();
        beam_.insert(std::ranges::upper_bound(beam_, node.vertex, std::greater(), &Node::vertex), node);
    }

    /// Reaching as far as it can leaves a stub at the end, and nodes off the polyline that need not be. So each node
    /// goes back onto it if it can, and towards the middle between its neighbours if it is far past that.
    void settle(std::vector<Node>& path) const {
        for (int k = count(path) - 2; k > 0; --k) {
            const Node &before = path[k - 1], &after = path[k + 1];
            const auto moveTo = [&](int vertex, int side) {
                const Node own = rounded({vertex, vertices_[vertex] + side * stepAside(vertex), 0, side});
                const bool holds = follows(own, after) && follows(before, own);
                path[k] = holds ? own : path[k];
                return holds;
            };
            const Node own = path[k];
            bool isMoved = false;
            if (stubRatio * norm(after.point - own.point) < norm(own.point - before.point))
                for (int back = own.vertex - (before.vertex + after.vertex + 1) / 2; back > 0 && !isMoved; back /= 2)
                    isMoved = moveTo(own.vertex - back, 0) || (own.side != 0 && moveTo(own.vertex - back, own.side));
            if (!isMoved && own.side != 0)
                moveTo(own.vertex, 0);
        }
    }

    std::span<const PlanePoint> vertices_;
    int last_;
    const ConeSearch& search_;
    const Steering* steering_;
    double tolerance_;
    std::vector<Node> nodes_, beam_;
    ConeCast cones_;
    std::vector<double> places_;
};

} // namespace

void addLines(std::span<const PlanePoint> vertices, int first, int last, const ConeSearch& search, FittedLines& lines) {
    ConeFitter(vertices, last, search, nullptr).addTo(lines, first);
}

std::optional<FittedLines> steeredLines(std::span<const PlanePoint> vertices, const ConeSearch& search,
                                        const Steering& steering) {
    FittedLines lines;
    if (!ConeFitter(vertices, count(vertices) - 1, search, &steering).addTo(lines, 0))
        return std::nullopt;
    return lines;
}

} // namespace ballpoint

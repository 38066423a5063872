// A run's pieces, and which of the joints between them are corners.

#include "core/base/direction.h"
#include "core/base/support.h"
#include "core/fit/path/run.h"

#include <algorithm>

namespace ballpoint {
namespace {

/// In tolerances. Noise within the tolerance sets the direction of a shorter piece.
constexpr double tellingReach = 4;

} // namespace

Run::Run(const Evaluator& path, std::span<const Span> spans, const std::vector<int>& pieces, const PathRequest& request,
         Seam seam)
    : path_(path), spans_(spans), kinds_(request.kinds), tolerance_(request.tolerance),
      parts_(partsAlong(path, spans, pieces)), isClosed_(endsAtItsStart()), chords_(flattened()) {
    for (const auto& [pins, mark] : {std::pair{&request.pins, &Part::isPinned}, {&request.firmPins, &Part::isFirm}})
        for (const double t : *pins)
            if (Part* part = partAt(t))
                part->*mark = true;
    seamMoves_ = isClosed_ && seam == Seam::Moves && !at(0).isPinned;
    findCorners();
}

std::vector<Run::Part> Run::partsAlong(const Evaluator& path, std::span<const Span> spans,
                                       const std::vector<int>& pieces) {
    const auto endOfSpan = [](const Span& span) { return span.piece.range.high; };
    auto span = std::ranges::upper_bound(spans, path.range(pieces.front()).low, {}, endOfSpan);
    return mapped(pieces, [&](int piece) {
        while (endOfSpan(*span) <= path.range(piece).low)
            ++span;
        const auto points = path.coefficients(piece);
        Part part{piece, static_cast<int>(span - spans.begin()), reachOf(path, piece), points.front().projected(),
                  points.back().projected()};
        if (path.degree() == 1) {
            part.leaving = part.arriving = unit(part.end - part.start);
        } else {
            part.leaving = inwardDirection(path, piece, bspline::Side::Start, Tangent::Visible);
            part.arriving = -1 * inwardDirection(path, piece, bspline::Side::End, Tangent::Visible);
        }
        return part;
    });
}

bool Run::endsAtItsStart() const {
    const double magnitude = length(path_.origin()) + length(startOf(0)) + at(0).reach + at(-1).reach;
    return length(startOf(0) - endOf(-1)) <= jointNoiseAt(magnitude);
}

Run::Part* Run::partAt(double t) {
    const double noise = pinNoise * path_.range().width();
    if (t < path_.range(piece(0)).low - noise || t > path_.range(piece(-1)).high + noise)
        return nullptr;
    const auto next = std::ranges::lower_bound(parts_, t - noise, {},
                                               [this](const Part& part) { return path_.range(part.piece).low; });
    return next == parts_.end() ? &parts_.front() : &*next;
}

void Run::findCorners() {
    std::vector<int> sharp;
    for (int joint = isClosed_ ? 0 : 1; joint < size(); ++joint) {
        Part& part = parts_[joint];
        part.turn = angleBetween(at(joint - 1).arriving, part.leaving);
        part.angle = std::abs(part.turn);
        const bool isVisible = part.angle > visibleAngle,
                   isFacet = !chords_.hasCurves() && part.angle <= flatteningAngle;
        const bool shows =
            isVisible && visibleKinkOf(part.angle, std::min(at(joint - 1).reach, part.reach)) > tolerance_;
        part.isCorner = shows && !isFacet;
        part.isKink = kinds_.fitted != PathKinds::Lines && (shows || (isVisible && !isFacet));
        if (part.angle > facetAngle)
            sharp.push_back(joint);
    }
    for (const int joint : sharp)
        parts_[joint].isCorner = parts_[joint].isCorner || isPlainCorner(joint);
    const auto sharpPieces = mapped(sharp, [this](int joint) { return piece(joint); });
    for (const int corner : cornersAmong(path_, sharpPieces, tolerance_, seamMoves_ ? Course::Loop : Course::Open))
        if (const auto part = std::ranges::lower_bound(parts_, corner, {}, &Part::piece); part != parts_.end())
            part->isCorner = part->isCorner || part->angle > visibleAngle;
}

/// Whether another joint within this many tolerances, on the way ahead (1) or back (-1), turns by more than `angle`.
bool Run::hasTurnNear(int joint, int sense, double distance, double angle) const {
    double gone = 0;
    for (int other = joint + sense; isInner(other) && std::abs(other - joint) < size(); other += sense) {
        gone += at(sense > 0 ? other - 1 : other).reach;
        if (gone >= distance * tolerance_)
            break;
        if (at(other).angle > angle)
            return true;
    }
    return false;
}

std::optional<Point> Run::armOf(int joint, int sense) const {
    const Point corner = startOf(joint);
    constexpr int stepsPerPiece = 16;
    for (int steps = 0; steps < size(); ++steps) {
        const int index = sense > 0 ? joint + steps : joint - 1 - steps;
        // A line that ends near the joint was near it all the way.
        const Point farEnd = sense > 0 ? endOf(index) : startOf(index);
        const bool staysNear = isLine(index) && length(farEnd - corner) <= isolation * tolerance_;
        for (int k = 1; k <= stepsPerPiece && !staysNear; ++k) {
            const double share = 1.0 * (sense > 0 ? k : stepsPerPiece - k) / stepsPerPiece;
            const Point arm = path_.local(piece(index), path_.range(piece(index)).at(share)).projected() - corner;
            if (length(arm) > isolation * tolerance_)
                return arm;
        }
        if (!isInner(sense > 0 ? index + 1 : index))
            break;
    }
    return std::nullopt;
}

/// A sharp joint on its own, which the path still turns round when seen from a little way off.
bool Run::isPlainCorner(int joint) const {
    if (hasTurnNear(joint, 1, isolation, facetAngle) || hasTurnNear(joint, -1, isolation, facetAngle))
        return false;
    const auto back = armOf(joint, -1), ahead = armOf(joint, 1);
    if (!back || !ahead) // near an end, a hook on a freehand stroke is noise
        return chords_.hasCurves() || std::min(at(joint - 1).reach, at(joint).reach) > 2 * tolerance_;
    // Some slack, since the arms end at no exact distance.
    constexpr double slack = 0.85;
    return std::abs(angleBetween(unit(-1 * *back), unit(*ahead))) > slack * facetAngle;
}

/// Whether noise sets the direction of the piece ahead of (1) or behind (-1) the joint.
bool Run::hidesDirection(int joint, int sense) const {
    const Part& own = at(sense > 0 ? joint : joint - 1);
    if (own.reach >= tellingReach * tolerance_)
        return false;
    // So short a facet may be part of the turn itself, and so may any at a hairpin.
    const bool isHairpin = at(joint).angle > std::numbers::pi - 2 * facetAngle;
    if (isLine(sense > 0 ? joint : joint - 1) && isInner(joint) && (own.reach < tolerance_ || isHairpin))
        return true;
    return hasTurnNear(joint, sense, 2 * tellingReach, flatteningAngle);
}

} // namespace ballpoint

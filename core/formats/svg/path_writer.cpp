#include "core/formats/svg/path_writer.h"

#include "core/base/precision.h"
#include "core/base/support.h"
#include "core/formats/svg/arc_writer.h"
#include "core/formats/svg/numbers.h"
#include "core/formats/svg/segment.h"

#include <algorithm>
#include <set>
#include <utility>

namespace ballpoint::svg {
namespace {

// As shares of the last decimal: rounding both coordinates moves a point by 0.71 at most, and a piece that is
// straight to 0.04 is written as a line.
constexpr double roundingShare = 0.71, straightShare = 0.04;

class PathWriter {
public:
    PathWriter(std::span<const Piece> pieces, const PathStyle& style)
        : pieces_(pieces), style_(style), magnitude_(magnitudeOf(pieces)), noise_(noiseAt(magnitude_)) {
        for (const Point node : style.keptNodes)
            if (const auto own = shortPoint(node))
                kept_.emplace(own->x, own->y);
    }

    std::optional<WrittenPath> run() {
        const double straightness =
            std::max(noise_, style_.decimals ? straightShare * std::pow(10.0, -*style_.decimals) : 0);
        for (const Piece& piece : pieces_) {
            auto segment = segmentOf(piece.curve, noise_, straightness);
            if (!segment)
                return std::nullopt;
            kinds_.push_back(segment->kind);
            forms_.push_back({piece.range, std::move(segment->form)});
        }
        for (int first = 0, end = 1; first < count(forms_); first = end++) {
            while (end < count(forms_) && meet(end - 1, end))
                ++end;
            writeSubpath(first, end);
        }
        path_.shape = splineThrough(drawn_);
        const auto isSame = [](const Piece& a, const Piece& b) {
            return a.curve.points == b.curve.points && b.curve.weights.empty();
        };
        const bool isExact =
            std::ranges::equal(drawn_, pieces_, isSame) && (path_.degree == 1 ? path_.shape.degree == 1 : lines_ == 0);
        if (!isExact)
            path_.uncertainty += leastUncertainty(magnitude_, path_.shape.degree);
        return std::move(path_);
    }

private:
    /// Whether the one piece ends where the other starts. Each was cut from its spline with noise of its own.
    [[nodiscard]] bool meet(int before, int after) const {
        return length(forms_[before].curve.points.back() - forms_[after].curve.points.front()) <= 8 * noise_;
    }
    [[nodiscard]] bool isArc(int index) const { return kinds_[index] == SegmentKind::Arc; }

    [[nodiscard]] std::optional<Point> shortPoint(Point point) const {
        const auto x = shortNumber(point.x, magnitude_, noise_), y = shortNumber(point.y, magnitude_, noise_);
        return x && y ? std::optional(Point{*x, *y}) : std::nullopt;
    }
    [[nodiscard]] Point cleaned(Point point) const {
        return {shortNumber(point.x, magnitude_, noise_).value_or(point.x),
                shortNumber(point.y, magnitude_, noise_).value_or(point.y)};
    }
    [[nodiscard]] Point rounded(Point point) const {
        return style_.decimals ? Point{roundedTo(*style_.decimals, point.x), roundedTo(*style_.decimals, point.y)}
                               : cleaned(point);
    }
    [[nodiscard]] Point node(Point point, bool bordersArc) const {
        const Point own = cleaned(point);
        return bordersArc || kept_.contains({own.x, own.y}) ? own : rounded(point);
    }

    void writeSubpath(int first, int end) {
        const bool isLoop = meet(end - 1, first);
        const Point start = node(forms_[first].curve.points.front(), isArc(first) || (isLoop && isArc(end - 1)));
        const auto endOf = [&](int k) {
            return k + 1 == end && isLoop
                       ? start
                       : node(forms_[k].curve.points.back(), isArc(k) || (k + 1 < end && isArc(k + 1)));
        };
        path_.data += (path_.data.empty() ? "M" : " M") + textOf(current_ = start);
        ++path_.points;
        const int segmentsBefore = path_.segments;
        for (int k = first; k < end; ++k) {
            if (!isArc(k)) {
                writePolynomial(k, endOf(k));
                continue;
            }
            int last = k;
            while (last + 1 < end && isArc(last + 1) &&
                   std::ranges::binary_search(style_.arcJoints, forms_[last + 1].range.low))
                ++last;
            if (!writeArcs(k, last, endOf(last))) {
                path_.arcCuts += last - k;
                for (int one = k; one <= last; ++one)
                    writeArcs(one, one, endOf(one));
            }
            k = last;
        }
        if (path_.segments == segmentsBefore) // a dot
            addCommand('L' + textOf(start), SegmentKind::Line, 1);
        if (style_.closes && isLoop)
            path_.data += " Z";
    }

    void addCommand(const std::string& command, SegmentKind kind, int points) {
        (path_.data += ' ') += command;
        path_.degree = std::max(path_.degree, degreeOf(kind));
        path_.points += points;
        ++path_.segments;
    }

    void writePolynomial(int index, Point end) {
        Piece piece = forms_[index];
        auto& points = piece.curve.points;
        const Point from = points.front(), to = points.back();
        const bool isLine = kinds_[index] == SegmentKind::Line;
        std::string command{letterOf(kinds_[index])};
        for (int i = 1; i + 1 < count(points); ++i) {
            points[i] = isLine ? current_ + shareAlong(from, to, points[i]) * (end - current_) : rounded(points[i]);
            if (!isLine)
                command += textOf(points[i]) + ' ';
        }
        points.front() = std::exchange(current_, end);
        points.back() = end;
        if (!isLine && !piece.curve.weights.empty())
            piece.curve.weights = reparametrised(std::vector(points.size(), 1.0), piece.curve);
        lines_ += isLine;
        if (std::ranges::any_of(points, [&](Point point) { return point != end; }))
            addCommand(command + textOf(end), kinds_[index], degreeOf(kinds_[index]));
        drawn_.push_back(std::move(piece));
    }

    /// Returns false, and writes nothing, if several pieces are not to be written as one.
    bool writeArcs(int first, int last, Point end) {
        WrittenArc arc = writeArc(std::span(forms_).subspan(first, last - first + 1), current_, end, magnitude_,
                                  style_.arcAllowance);
        if (last > first && !(arc.isFaithful && arc.uncertainty <= style_.arcAllowance))
            return false;
        addCommand(arc.command, SegmentKind::Arc, 1);
        path_.uncertainty = std::max(path_.uncertainty, arc.uncertainty);
        std::ranges::move(arc.pieces, std::back_inserter(drawn_));
        current_ = end;
        return true;
    }

    std::span<const Piece> pieces_;
    const PathStyle& style_;
    double magnitude_, noise_;
    std::set<std::pair<double, double>> kept_;
    /// For each piece, its kind and its Segment::form.
    std::vector<SegmentKind> kinds_;
    std::vector<Piece> forms_;
    /// What has been written so far.
    std::vector<Piece> drawn_;
    Point current_;
    int lines_ = 0;
    WrittenPath path_;
};

} // namespace

double roundingShift(int decimals) {
    return (roundingShare + straightShare) * std::pow(10.0, -decimals);
}

double leastUncertainty(double magnitude, int degree) {
    // Reading a decimal, placing a line's inner points and scaling weights round a few dozen times in all, counted
    // at the size of the coordinates, and raising the degree a few times for each step.
    return (96 + 8 * degree) * epsilon * magnitude;
}

std::optional<WrittenPath> writePath(std::span<const Piece> pieces, const PathStyle& style) {
    return PathWriter(pieces, style).run();
}

} // namespace ballpoint::svg

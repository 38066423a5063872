#include "core/base/direction.h"
#include "core/base/limits.h"
#include "core/formats/svg/syntax.h"

namespace ballpoint::svg {
namespace {

void addArc(Outline& outline, const Arc& arc, Point end) {
    if (outline.current() == end)
        return;
    if (const auto own = centred(outline.current(), arc, end))
        outline.arcTo(own->ellipse, own->angle, own->sweep, end);
    else
        outline.lineTo(end);
}

constexpr std::string_view letters = "MmZzLlHhVvCcSsQqTtAa";

class PathParser {
public:
    explicit PathParser(std::string_view data) : data_(data), scanner_(data) {}

    PathData run() {
        for (char command = 0; !scanner_.rest().empty() && !result_.broken;) {
            const char next = scanner_.rest().front();
            const bool first = command == 0, isLettered = next >= 'A' && letters.find(next) != std::string_view::npos;
            const std::size_t begin = position();
            command = isLettered ? next : repeated(command);
            if (isLettered)
                scanner_.skip(1);
            relative_ = command >= 'a';
            const char kind = relative_ ? static_cast<char>(command - 'a' + 'A') : command;
            if (outline_.isEmpty()) {
                text_.begin = begin;
                implied_ = isLettered ? '\0' : command;
            }
            result_.broken = (first && kind != 'M') || !perform(kind);
            if (!result_.broken)
                markEnd();
            previous_ = kind;
            limits::require(++segments_, limits::storedPoints, "the file holds");
        }
        finish(false);
        return std::move(result_);
    }

private:
    [[nodiscard]] std::size_t position() const { return data_.size() - scanner_.rest().size(); }
    void markEnd() {
        for (text_.end = position(); isPathSpace(data_[text_.end - 1]) || data_[text_.end - 1] == ',';)
            --text_.end;
    }

    double number() {
        const auto value = scanner_.number();
        complete_ &= value.has_value();
        return value.value_or(0);
    }

    bool flag() {
        const auto value = scanner_.flag();
        complete_ &= value.has_value();
        return value.value_or(false);
    }

    Point point() { return Point{number(), number()} + (relative_ ? outline_.current() : Point{}); }

    /// The last control point mirrored in the current point, if the command before was of the same family.
    [[nodiscard]] Point mirrored(char one, char other) const {
        return previous_ == one || previous_ == other ? 2 * outline_.current() - control_ : outline_.current();
    }

    void finish(bool closed) {
        result_.repeatsAnEnd |= !closed && outline_.repeatsAnEnd();
        if (!outline_.isEmpty())
            result_.subpaths.push_back({outline_.finished(), closed, text_, implied_});
        outline_.restart(outline_.start());
    }

    void close() {
        if (outline_.isEmpty() && previous_ != 'M')
            return; // "M1 1Z" is a dot
        // Relative steps leave rounding noise, which is no line.
        const Point start = outline_.start();
        if (length(outline_.current() - start) <= 1e-13 * std::min(std::sqrt(farthestSquare_), limits::coordinate))
            outline_.moveEnd(start);
        outline_.lineTo(start);
        markEnd();
        finish(true);
    }

    Point lineEnd(char kind) {
        if (kind == 'L')
            return point();
        const int axis = kind == 'H' ? 0 : 1;
        Point end = outline_.current();
        end[axis] = (relative_ ? end[axis] : 0) + number();
        return end;
    }

    bool perform(char kind) {
        farthestSquare_ = std::max(farthestSquare_, dot(outline_.current(), outline_.current()));
        if (kind == 'Z') {
            close();
        } else if (kind == 'M') {
            const Point start = point();
            finish(false);
            outline_.restart(start);
        } else if (kind == 'L' || kind == 'H' || kind == 'V') {
            const Point end = lineEnd(kind);
            if (complete_)
                outline_.lineTo(end);
        } else if (kind == 'C' || kind == 'S') {
            const Point first = kind == 'C' ? point() : mirrored('C', 'S'), second = control_ = point(), end = point();
            if (complete_)
                outline_.cubicTo(first, second, end);
        } else if (kind == 'Q' || kind == 'T') {
            const Point control = control_ = kind == 'Q' ? point() : mirrored('Q', 'T'), end = point();
            if (complete_)
                outline_.quadraticTo(control, end);
        } else if (kind == 'A') {
            const Arc arc{{number(), number()}, number(), flag(), flag()};
            const Point end = point();
            if (complete_)
                addArc(outline_, arc, end);
        } else {
            return false;
        }
        return complete_;
    }

    std::string_view data_;
    Scanner scanner_;
    /// Of the subpath that is being read.
    TextRange text_;
    char implied_ = 0;
    PathData result_;
    Outline outline_;
    Point control_;
    char previous_ = 0;
    bool relative_ = false, complete_ = true;
    double segments_ = 0;
    double farthestSquare_ = 0;
};

} // namespace

char repeated(char command) {
    switch (command) {
    case 'M': return 'L';
    case 'm': return 'l';
    case 'Z':
    case 'z': return '?';
    default: return command;
    }
}

std::optional<CentredArc> centred(Point start, const Arc& arc, Point end) {
    Point radii{std::abs(arc.radii.x), std::abs(arc.radii.y)};
    const Point half = Affine::turning(-arc.tilt)(0.5 * (start - end));
    // In units of the radii the ellipse is the unit circle, and `chord` leads from the chord's middle to the start.
    Point chord{half.x / radii.x, half.y / radii.y};
    double reach = length(chord);
    if (!(reach > 1e-100 && reach < 1e100))
        return std::nullopt;
    if (reach > 1 - 1e-15) {
        radii = reach * radii;
        chord = chord / reach;
        reach = 1;
    }
    const Point centre =
        ((arc.large != arc.sweeps ? 1 : -1) * std::sqrt(1 - reach * reach) / reach) * Point{chord.y, -chord.x};
    const Affine frame = Affine::turning(arc.tilt) * Affine::scaling(radii);
    const double minor = 2 * std::asin(reach), sweep = arc.large ? fullTurn - minor : minor;
    return CentredArc{{0.5 * (start + end) + frame(centre), frame.columns[0], frame.columns[1]},
                      std::atan2(chord.y - centre.y, chord.x - centre.x),
                      arc.sweeps ? sweep : -sweep};
}

PathData parsePath(std::string_view data) {
    return PathParser(data == "none" ? "" : data).run();
}

} // namespace ballpoint::svg

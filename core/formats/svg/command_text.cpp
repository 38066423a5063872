#include "core/formats/svg/command_text.h"

#include "core/base/support.h"
#include "core/base/text.h"
#include "core/formats/svg/numbers.h"

namespace ballpoint::svg {
namespace {

/// Numbers of this many digits, counted from the first of the largest, have differences that doubles get right.
constexpr int safeDigits = 12;

std::string numberText(double value) {
    std::string text = exactText(value + 0.0);
    if (const std::size_t zero = text.starts_with('-') ? 1 : 0; text.compare(zero, 2, "0.") == 0)
        text.erase(zero, 1);
    return text;
}

char relativeOf(char letter) {
    return static_cast<char>(letter - 'A' + 'a');
}

} // namespace

CommandText::CommandText(double magnitude, double drift)
    : decimals_(magnitude > 0 ? safeDigits - 1 - static_cast<int>(std::floor(std::log10(magnitude))) : 0),
      drift_(drift) {}

/// Empty unless the step is a short decimal that takes a reader to the point.
std::optional<Point> CommandText::stepTo(Point point) const {
    Point step;
    for (int axis = 0; axis < 2; ++axis) {
        if (!hasDecimals(decimals_, point[axis]) || !hasDecimals(decimals_, current_[axis]))
            return std::nullopt;
        step[axis] = roundedTo(decimals_, point[axis] - current_[axis]);
    }
    return length(read_ + step - point) <= drift_ ? std::optional(step) : std::nullopt;
}

bool CommandText::isMirrored(Point control, char family) const {
    if (family_ != family)
        return control == current_ && family == 'C';
    const auto ahead = stepTo(control), behind = stepTo(control_);
    // A row of T commands would add up the reader's rounding.
    const bool followsT = lastLetter_ == 'T' || lastLetter_ == 't';
    return ahead && behind && *ahead == -1 * *behind && !followsT && (drift_ > 0 || 2 * read_ - control_ == control);
}

std::string CommandText::spelt(const Command& command) const {
    const bool repeats = command.letter == lastLetter_ && command.letter != 'M';
    std::string text = repeats ? "" : std::string{command.letter};
    bool followsNumber = repeats, followsFraction = false;
    for (const double value : command.numbers) {
        const std::string number = numberText(value);
        if (followsNumber && !number.starts_with('-') && !(followsFraction && number.starts_with('.')))
            text += ' ';
        text += number;
        followsNumber = true;
        followsFraction = number.find('.') != std::string::npos && number.find('e') == std::string::npos;
    }
    return text;
}

/// `absolute` has the numbers that come before the points.
void CommandText::add(Command absolute, std::span<const Point> points) {
    Command relative{relativeOf(absolute.letter), absolute.numbers};
    // A closed path ends on the very numbers that it began with, or a reader could leave a sliver for Z to close.
    bool canBeRelative = absolute.letter != 'M' && points.back() != start_;
    Point step;
    for (const Point point : points) {
        const auto own = canBeRelative ? stepTo(point) : std::nullopt;
        canBeRelative = own.has_value();
        step = own.value_or(Point{});
        for (int axis = 0; axis < 2; ++axis) {
            if (absolute.letter == "VH"[axis])
                continue;
            absolute.numbers.push_back(point[axis]);
            relative.numbers.push_back(step[axis]);
        }
    }
    const std::string plain = spelt(absolute), stepped = canBeRelative ? spelt(relative) : plain;
    const bool isRelative = stepped.size() < plain.size();
    const Point before = read_;
    lastStart_ = text_.size();
    lastLetter_ = isRelative ? relative.letter : absolute.letter;
    text_ += isRelative ? stepped : plain;
    current_ = points.back();
    read_ = isRelative ? read_ + step : current_;
    if (absolute.letter == 'H')
        read_.y = before.y;
    if (absolute.letter == 'V')
        read_.x = before.x;
    family_ = 0;
    ++commands_;
}

void CommandText::moveTo(Point start) {
    add({'M'}, std::array{start_ = flipped(start)});
    commands_ = 0;
}

void CommandText::curveTo(std::span<const Point> points) {
    const std::vector<Point> own = mapped(points, flipped);
    if (own.size() == 1) {
        char letter = 'L';
        if (own[0].y == current_.y && own[0] != start_)
            letter = 'H';
        else if (own[0].x == current_.x && own[0] != start_)
            letter = 'V';
        return add({letter}, own);
    }
    const bool isCubic = own.size() == 3;
    const char family = isCubic ? 'C' : 'Q';
    const char shorthand = isCubic ? 'S' : 'T';
    if (isMirrored(own[0], family))
        add({shorthand}, std::span(own).subspan(1));
    else
        add({family}, own);
    family_ = family;
    control_ = own[own.size() - 2];
}

void CommandText::arcTo(const Arc& arc, Point end) {
    add({'A', {arc.radii.x, arc.radii.y, arc.tilt, 1.0 * arc.large, 1.0 * arc.sweeps}}, std::array{flipped(end)});
}

void CommandText::close() {
    // Z draws the last line itself. That of a dot stays, since not every program draws "M1 1Z".
    if (lastLetter_ == 'L' && commands_ > 1)
        text_.resize(lastStart_);
    text_ += lastLetter_ = 'Z';
}

} // namespace ballpoint::svg

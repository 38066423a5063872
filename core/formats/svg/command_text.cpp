#include "core/formats/svg/command_text.h"

#include "core/base/precision.h"
#include "core/base/support.h"
#include "core/base/text.h"
#include "core/formats/svg/numbers.h"

#include <algorithm>

namespace ballpoint::svg {
namespace {

/// Numbers of this many digits, counted from the first of the largest, have differences that doubles get right.
constexpr int safeDigits = 12;

/// Whether a dot that follows the text starts another number.
bool endsInFraction(std::string_view text) {
    const std::size_t mark = text.find_last_not_of("0123456789");
    return mark != std::string_view::npos && text[mark] == '.';
}

char relativeOf(char letter) {
    return static_cast<char>(letter - 'A' + 'a');
}

} // namespace

double usualDrift(double magnitude) {
    constexpr double roundings = 16;
    return roundings * epsilon * magnitude;
}

CommandText::CommandText(double magnitude, double drift, Stepping stepping)
    : decimals_(magnitude > 0 ? safeDigits - 1 - static_cast<int>(std::floor(std::log10(magnitude))) : 0),
      drift_(drift), stepping_(stepping) {}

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

void CommandText::spell(const Command& command) {
    const bool isImplied = command.letter == repeated(lastLetter_) && (lastLetter_ != 'M' || stepping_.moves);
    if (!isImplied)
        text_ += command.letter;
    bool followsNumber = isImplied;
    for (const double value : command.numbers) {
        const std::string size = exactText(std::abs(value));
        const std::string_view digits = std::string_view(size).substr(size.starts_with("0.") ? 1 : 0);
        if (value < 0)
            text_ += '-';
        else if (followsNumber && !(digits.starts_with('.') && endsInFraction(text_)))
            text_ += ' ';
        text_ += digits;
        followsNumber = true;
    }
}

void CommandText::add(Command absolute, std::span<const Point> points) {
    Command relative{relativeOf(absolute.letter), absolute.numbers};
    const bool isMove = absolute.letter == 'M';
    bool canBeRelative = isMove ? stepping_.moves : stepping_.closesLoops || points.back() != start_;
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
    const Point before = read_;
    lastStart_ = text_.size();
    spell(absolute);
    const std::string plain = text_.substr(lastStart_);
    bool isRelative = false;
    if (canBeRelative) {
        text_.resize(lastStart_);
        spell(relative);
        isRelative = count(text_) - static_cast<int>(lastStart_) <= count(plain) + stepping_.spare;
        if (!isRelative)
            text_.replace(lastStart_, std::string::npos, plain);
    }
    lastLetter_ = isRelative ? relative.letter : absolute.letter;
    current_ = points.back();
    read_ = isRelative ? read_ + step : current_;
    if (absolute.letter == 'H')
        read_.y = before.y;
    if (absolute.letter == 'V')
        read_.x = before.x;
    family_ = 0;
    commands_ = isMove ? 0 : commands_ + 1;
    if (isMove) {
        start_ = current_;
        readStart_ = read_;
    }
}

char CommandText::lineLetter(Point from, Point to) {
    if (from.y == to.y)
        return 'H';
    return from.x == to.x ? 'V' : 'L';
}

void CommandText::moveTo(Point start) {
    add({'M'}, std::array{flipped(start)});
}

void CommandText::curveTo(std::span<const Point> points) {
    boost::container::static_vector<Point, 3> mirror;
    std::ranges::transform(points, std::back_inserter(mirror), flipped);
    const std::span<const Point> own(mirror.data(), mirror.size());
    if (own.size() == 1) // close() takes back a last L
        return add({own[0] == start_ ? 'L' : lineLetter(current_, own[0])}, own);
    const bool isCubic = own.size() == 3;
    const char family = isCubic ? 'C' : 'Q';
    const char shorthand = isCubic ? 'S' : 'T';
    if (isMirrored(own[0], family))
        add({shorthand}, own.subspan(1));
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
    if (lastLetter_ == 'L' && commands_ > 1 && current_ == start_)
        text_.resize(lastStart_);
    text_ += lastLetter_ = stepping_.moves ? 'z' : 'Z';
    current_ = start_;
    read_ = readStart_;
}

} // namespace ballpoint::svg

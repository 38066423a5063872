#include "core/formats/svg/relative_data.h"

#include "core/base/support.h"
#include "core/base/text.h"
#include "core/formats/svg/command_text.h"
#include "core/formats/svg/numbers.h"

#include <algorithm>

namespace ballpoint::svg {
namespace {

/// Sums of numbers that have so many places, and are no larger than this, round back to their exact values.
constexpr int mostDecimals = 6;
constexpr double largestNumber = 1e8;

struct AbsoluteCommand {
    CommandText::Command head;
    boost::container::static_vector<Point, 3> points;
};

using Commands = std::vector<AbsoluteCommand>;

/// Reads path data as the commands that it spells, where PathParser reads the curves that they draw.
class CommandReader {
public:
    explicit CommandReader(std::string_view data) : scanner_(data) {}

    std::optional<Commands> run() {
        Commands commands;
        for (char letter = '?'; isExact_ && !scanner_.rest().empty();) {
            const bool isLettered = scanner_.rest().front() >= 'A';
            letter = isLettered ? scanner_.rest().front() : repeated(letter);
            if (isLettered)
                scanner_.skip(1);
            isRelative_ = letter >= 'a';
            commands.push_back(next(isRelative_ ? static_cast<char>(letter - 'a' + 'A') : letter));
        }
        return isExact_ ? std::optional(std::move(commands)) : std::nullopt;
    }

private:
    double number(double origin = 0) {
        const auto value = scanner_.number();
        const double sum = roundedTo(mostDecimals, origin + value.value_or(0));
        isExact_ = isExact_ && value && hasDecimals(mostDecimals, *value) && std::abs(sum) <= largestNumber;
        return sum;
    }

    double flag() {
        const auto value = scanner_.flag();
        isExact_ = isExact_ && value;
        return value.value_or(false) ? 1 : 0;
    }

    double coordinate(int axis) { return number(isRelative_ ? current_[axis] : 0); }

    AbsoluteCommand next(char letter) {
        constexpr std::array<std::string_view, 3> byPoints{"MLTA", "SQ", "C"};
        AbsoluteCommand command{{letter}};
        auto& numbers = command.head.numbers;
        if (letter == 'A')
            numbers = {number(), number(), number(), flag(), flag()};
        if (letter == 'H')
            command.points = {Point{coordinate(0), current_.y}};
        if (letter == 'V')
            command.points = {Point{current_.x, coordinate(1)}};
        for (int k = 0; k < count(byPoints); ++k)
            while (byPoints[k].find(letter) != std::string_view::npos && count(command.points) <= k)
                command.points.push_back({coordinate(0), coordinate(1)});
        isExact_ = isExact_ && (letter == 'Z' || !command.points.empty());
        const Point end = command.points.empty() ? start_ : command.points.back();
        // Either flag gives the same half of a circle, and one of them repeats more often than two.
        if (letter == 'A' && numbers[0] == numbers[1] && 2 * std::abs(numbers[0]) <= length(end - current_))
            numbers[3] = 0;
        current_ = end;
        if (letter == 'M')
            start_ = end;
        return command;
    }

    Scanner scanner_;
    Point start_, current_;
    bool isRelative_ = false, isExact_ = true;
};

/// About how many characters a step takes.
int sizeOf(Point step) {
    int size = 0;
    for (const double value : {step.x, step.y})
        size += value == 0 ? 0 : count(exactText(roundedTo(mostDecimals, std::abs(value)))) + (std::abs(value) >= 1);
    return size;
}

bool isAmong(std::string_view letters, const AbsoluteCommand& command) {
    return letters.find(command.head.letter) != std::string_view::npos;
}

/// Z draws a loop's last line for nothing, so the loop starts after the line that takes the most to spell. `subpath`
/// is a move and what follows it up to the next, and `current` is where the one before has ended.
Commands withBestStart(std::span<const AbsoluteCommand> subpath, Point current, bool mayClose) {
    const bool hasClose = subpath.back().head.letter == 'Z';
    Commands loop(subpath.begin() + 1, subpath.end() - hasClose);
    const auto isClose = [](const AbsoluteCommand& own) { return own.head.letter == 'Z'; };
    // A shorthand would mirror the handle of the curve that came to be before it.
    if (loop.size() < 2 || isAmong("ST", loop.front()) || std::ranges::any_of(loop, isClose))
        return {subpath.begin(), subpath.end()};
    const Point start = subpath.front().points.back(), end = loop.back().points.back();
    if (!hasClose && !(mayClose && end == start))
        return {subpath.begin(), subpath.end()};
    if (end != start)
        loop.push_back({{CommandText::lineLetter(end, start)}, {start}});
    const auto nodeAfter = [&](int k) { return loop[wrapped(k, count(loop))].points.back(); };
    const auto savingAfter = [&](int k) {
        return (isAmong("LHV", loop[k]) ? sizeOf(nodeAfter(k) - nodeAfter(k - 1)) : 0) - sizeOf(nodeAfter(k) - current);
    };
    int last = count(loop) - 1;
    for (int k = 0; k < count(loop); ++k)
        if (isAmong("LHV", loop[k]) && savingAfter(k) > savingAfter(last))
            last = k;
    if (!isAmong("LHV", loop[last]))
        return {subpath.begin(), subpath.end()};
    Commands turned{{{'M'}, {nodeAfter(last)}}};
    std::ranges::rotate_copy(loop, loop.begin() + last + 1, std::back_inserter(turned));
    turned.back() = {{'Z'}};
    return turned;
}

Commands withBestStarts(const Commands& commands, bool mayClose) {
    Commands all;
    Point current;
    for (auto first = commands.begin(), end = first; first != commands.end(); first = end) {
        end = std::find_if(first + 1, commands.end(), [](const auto& own) { return own.head.letter == 'M'; });
        const Commands own = withBestStart({first, end}, current, mayClose);
        current = (own.back().points.empty() ? own.front() : own.back()).points.back();
        all.insert(all.end(), own.begin(), own.end());
    }
    return all;
}

} // namespace

std::optional<std::string> asSteps(std::string_view data, std::size_t room, const Definition& outline) {
    auto commands = CommandReader(data).run();
    if (!commands || commands->empty() || commands->front().head.letter != 'M')
        return std::nullopt;
    if (!outline.keepsStart)
        commands = withBestStarts(*commands, outline.isOnlyFilled);
    double magnitude = 0;
    for (const AbsoluteCommand& command : *commands)
        for (const Point point : command.points)
            magnitude = std::max({magnitude, std::abs(point.x), std::abs(point.y)});
    // No step is longer than its place by more than a sign and the decimals of each number.
    for (const int spare : {6 * (mostDecimals + 2), 2, 1, 0}) {
        CommandText text(magnitude, usualDrift(magnitude), {spare, true, outline.mitres.halfWidth == 0});
        for (const auto& [head, points] : *commands) {
            if (head.letter == 'Z')
                text.close();
            else
                text.add(head, {points.data(), points.size()});
        }
        if (std::string result = text.take(); result.size() <= room)
            return result;
    }
    return std::nullopt;
}

} // namespace ballpoint::svg

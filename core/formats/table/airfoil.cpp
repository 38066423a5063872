#include "core/formats/table/airfoil.h"

#include "core/base/support.h"
#include "core/base/text.h"
#include "core/formats/codecs.h"
#include "core/formats/table/columns.h"

#include <algorithm>
#include <utility>

namespace ballpoint::table {
namespace {

/// Between the elements of a wing, as MSES writes them.
constexpr double elementMark = 999;
/// Fewer points than this in a row are figures in a note.
constexpr int fewestPoints = 3;

bool isPoint(const Row& row) {
    return !row.isComment && row.cells.size() >= 2 && row.cells[0].number && row.cells[1].number &&
           (row.cells.size() == 2 || !row.cells[2].number);
}

/// NACA's tables put a doubtful ordinate in brackets, and dots where there is none.
void readOrdinates(std::vector<Row>& rows, Remarks& remarks) {
    std::erase_if(rows, [&](Row& row) {
        if (row.cells.size() != 2 || !row.cells[0].number)
            return false;
        const std::string text = row.cells[1].text;
        if (text.starts_with('(') && text.ends_with(')'))
            row.cells[1] = cellOf(std::string_view(text).substr(1, text.size() - 2));
        const bool isMissing = text.find_first_not_of('.') == std::string::npos;
        if (isMissing)
            remarks.omit("stations with no ordinate");
        return isMissing;
    });
}

/// Whether a row after the points is more likely one that went wrong than a note.
bool isBrokenPoint(const Row& row) {
    return !row.followsBlank && row.cells.size() <= 2 &&
           (isNoNumber(row.cells[0].text) || (row.cells[0].number && row.cells[0].text.find('.') != std::string::npos));
}

/// From the start of the first run of enough points to the end of the last. Both are -1 if there is none.
std::pair<int, int> runsOfPoints(const std::vector<Row>& rows) {
    int first = -1, end = -1;
    for (int k = 0, run = 0; k < count(rows); ++k) {
        run = isPoint(rows[k]) ? run + 1 : 0;
        if (run == fewestPoints && first < 0)
            first = k + 1 - run;
        if (run >= fewestPoints)
            end = k + 1;
    }
    return {first, end};
}

} // namespace

bool isLednicers(const Cells& table) {
    const auto& rows = table.rows;
    if (rows.size() < 2 || isPoint(rows[0]) || !std::all_of(rows.begin() + 1, rows.end(), isPoint))
        return false;
    const auto pointAt = [&](int k) {
        return Point{rows[k].cells[0].number.value_or(0), rows[k].cells[1].number.value_or(0)};
    };
    const Point counts = pointAt(1);
    return std::min(counts.x, counts.y) >= 2 && counts.x + counts.y == count(rows) - 2 &&
           pointAt(2) == pointAt(2 + static_cast<int>(counts.x));
}

void reorderLednicer(std::vector<Point>& points) {
    const Point counts = points.front();
    if (counts.x < 2 || counts.y < 2 || counts.x != std::floor(counts.x) || counts.x + counts.y != count(points) - 1)
        return;
    points.erase(points.begin());
    std::reverse(points.begin(), points.begin() + static_cast<int>(counts.x));
}

bool hasAirfoilsOrder(std::vector<Point> points) {
    constexpr double slack = 0.02; // of the chord, for a tail that is cut off and a nose that bulges
    reorderLednicer(points);
    const auto nose = std::ranges::min_element(points, {}, &Point::x);
    const auto spans = [&](double chord) {
        return std::max({std::abs(points.front().x - chord), std::abs(nose->x), std::abs(points.back().x - chord)}) <=
               slack * chord;
    };
    return (spans(1) || spans(100)) && std::ranges::is_sorted(points.begin(), nose, std::greater(), &Point::x) &&
           std::ranges::is_sorted(nose, points.end(), {}, &Point::x);
}

void keepAirfoil(Cells& table, Remarks& remarks) {
    auto& rows = table.rows;
    readOrdinates(rows, remarks);
    const auto [first, end] = runsOfPoints(rows);
    if (first < 0 || std::any_of(rows.begin(), rows.begin() + first, namesAxes))
        return; // it is an ordinary table
    if (end < count(rows) && !isBrokenPoint(rows[end])) {
        if (!std::all_of(rows.begin() + end, rows.end(), [](const Row& row) { return row.isComment; }))
            remarks.omit("notes after the points, from " + linePlace(rows[end].line));
        rows.resize(end);
    }
    const bool hasTitle = first > 0 && rows[0].numberCount() < std::max(2, count(rows[0].cells));
    const std::string title =
        hasTitle ? std::string(rows[0].cells.size() == 1 ? rows[0].cells[0].text : rows[0].text) : "";
    for (int k = first - 1; k >= hasTitle; --k) {
        if (rows[k].numberCount() >= 4 && rows[k].numberCount() == count(rows[k].cells))
            remarks.note(linePlace(rows[k].line) + " was read as a flow solver's domain, and not as a point");
        else if (isPoint(rows[k]) || isBrokenPoint(rows[k]))
            return; // for the reader to name the fault
        else if (!rows[k].isComment)
            remarks.omit("notes before the points");
    }
    rows.erase(rows.begin(), rows.begin() + first);
    bool startsElement = true;
    std::erase_if(rows, [&](Row& row) {
        if (!isPoint(row))
            return row.isComment;
        row.cells.resize(2);
        const bool isMark = row.cells[0].number == elementMark && row.cells[1].number == elementMark;
        if (std::exchange(startsElement, isMark))
            row.title = title;
        return isMark;
    });
}

} // namespace ballpoint::table

namespace ballpoint {

Written writeAirfoil(const Drawing& drawing, const WriteOptions& options) {
    if (options.texts.size() != drawing.entries.size() || drawing.entries.empty())
        throw InvalidInput("an airfoil file needs the points of at least one curve");
    std::string title(trimmed(printable(drawing.entries.front().name)));
    // Readers take a first line that starts like a number for a point.
    if (title.empty() || std::string_view("0123456789+-.=@#%!\"").find(title.front()) != std::string_view::npos)
        title = std::string(trimmed("Airfoil " + title));
    Written written{title + '\n'};
    for (int index = 0; index < count(drawing.entries); ++index)
        (written.bytes += index == 0 ? "" : "999.0 999.0\n") += options.texts[index];
    return written;
}

} // namespace ballpoint

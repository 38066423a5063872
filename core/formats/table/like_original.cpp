#include "core/formats/table/like_original.h"

#include "core/base/support.h"
#include "core/formats/table/block.h"
#include "core/shape/path_spans.h"

#include <algorithm>

namespace ballpoint::table {
namespace {

using RowSpan = std::span<const Row* const>;

/// No number if the row has none there.
double numberAt(const Row* row, int column) {
    return column < count(row->cells) ? row->cells[column].number.value_or(NAN) : NAN;
}

bool numbersTheRows(RowSpan rows, int column) {
    const double first = numberAt(rows.front(), column);
    for (int k = 0; k < count(rows); ++k)
        if (numberAt(rows[k], column) != first + k)
            return false;
    return first == 0 || first == 1;
}

/// By axis, as Ballpoint writes them, unless the first row is much more like the original's first box by corner.
std::vector<Role> boxRoles(const Box& box, RowSpan rows, int first) {
    const auto ascends = [&](int low, int high) {
        return std::ranges::all_of(
            rows, [&](const Row* row) { return numberAt(row, first + low) <= numberAt(row, first + high); });
    };
    const double second = numberAt(rows.front(), first + 1), third = numberAt(rows.front(), first + 2);
    const bool isNearerByCorner =
        std::hypot(second - box.low.y, third - box.high.x) < std::hypot(second - box.high.x, third - box.low.y);
    if (ascends(0, 2) && ascends(1, 3) && (isNearerByCorner || !ascends(0, 1) || !ascends(2, 3)))
        return {Role::XLow, Role::YLow, Role::XHigh, Role::YHigh};
    return {Role::XLow, Role::XHigh, Role::YLow, Role::YHigh};
}

/// How many columns the original's own table has.
int widthOf(const Shape& original) {
    const auto fields = fieldsOf(inControlForm(original));
    return count(fields) - (fields.back() == Field::Weight && !isRational(original));
}

/// For `width` columns of numbers from `first` on. Empty if they cannot be like the original's.
std::vector<Role> rolesLike(const Shape& original, RowSpan rows, int first, int width) {
    if (const auto* boxes = std::get_if<IntervalCurve>(&original))
        return width == 4 ? boxRoles(boxes->boxes.front(), rows, first) : std::vector<Role>{};
    const bool hasRadii = kindOf(original) == Kind::Disk;
    std::vector roles{Role::X, Role::Y};
    const auto isAll = [&](int column, auto holds) {
        return std::ranges::all_of(rows, [&](const Row* row) { return holds(numberAt(row, first + column)); });
    };
    // A program that knows only space prints a plane curve with z = 0.
    if (width > 2 && !hasRadii &&
        (dimensionOf(original) == Dimension::Space || width == 4 || !isAll(2, [](double w) { return w > 0; })))
        roles.push_back(Role::Z);
    if (width > count(roles))
        roles.push_back(hasRadii ? Role::Radius : Role::Weight);
    return count(roles) == width ? roles : std::vector<Role>{};
}

} // namespace

Columns columnsLike(const Shape& original, const Columns& byPosition, RowSpan rows) {
    int first = byPosition.indices.at(Role::X), width = count(byPosition.indices);
    if (width > widthOf(original) && numbersTheRows(rows, first)) {
        ++first;
        --width;
    }
    const auto roles = rolesLike(original, rows, first, width);
    Columns columns = byPosition;
    if (!roles.empty())
        columns.indices.clear();
    for (int k = 0; k < count(roles); ++k)
        columns.indices[roles[k]] = first + k;
    return columns;
}

std::vector<std::vector<const Row*>> partedInto(int shapes, RowSpan rows) {
    auto parts = partedAtBlanks(rows);
    if (const int share = count(rows) / shapes; parts.size() == 1 && share >= 2 && share * shapes == count(rows)) {
        parts.clear();
        for (auto first = rows.begin(); first != rows.end(); first += share)
            parts.emplace_back(first, first + share);
    }
    if (count(parts) != shapes)
        parts.clear();
    return parts;
}

} // namespace ballpoint::table

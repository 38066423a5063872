#include "core/drawing/units.h"

#include "core/base/support.h"
#include "core/base/text.h"

#include <algorithm>
#include <array>

namespace ballpoint {
namespace {

struct Row {
    std::string_view name;
    double millimetres;
};

/// In the order of Unit.
constexpr std::array<Row, 6> typedUnits{
    {{"mm", 1}, {"cm", 10}, {"m", 1e3}, {"in", 25.4}, {"pt", 25.4 / 72}, {"px", 25.4 / 96}}};

/// The others that DXF, IGES and STEP files state. Here "pc" is the parsec.
constexpr std::array<Row, 17> statedUnits{{{"ft", 304.8},
                                           {"mi", 1'609'344},
                                           {"km", 1e6},
                                           {"microinch", 25.4e-6},
                                           {"mil", 0.0254},
                                           {"yd", 914.4},
                                           {"angstrom", 1e-7},
                                           {"nm", 1e-6},
                                           {"um", 1e-3},
                                           {"dm", 100},
                                           {"dam", 1e4},
                                           {"hm", 1e5},
                                           {"Gm", 1e12},
                                           {"au", 1.495978707e14},
                                           {"ly", 9.4607304725808e18},
                                           {"pc", 3.0856775814914e19},
                                           {"us-ft", 1'200'000.0 / 3937}}};

/// Drops the rounding noise that a change of unit leaves, so that 0.1 mm is exactly 0.4 on a page of 4 units to the mm.
double tidied(double value) {
    constexpr int digits = 14;
    return parseNumber(roundedText(value, digits)).value_or(value);
}

} // namespace

std::string_view nameOf(Unit unit) {
    return typedUnits.at(static_cast<std::size_t>(unit)).name;
}

Unit unitNamed(std::string_view name) {
    return static_cast<Unit>(indexOfName("unit", name, mapped(typedUnits, [](const Row& row) { return row.name; })));
}

double millimetresIn(Unit unit) {
    return typedUnits.at(static_cast<std::size_t>(unit)).millimetres;
}

std::optional<double> millimetresIn(std::string_view unit) {
    if (const auto* typed = std::ranges::find(typedUnits, unit, &Row::name); typed != typedUnits.end())
        return typed->millimetres;
    const auto* stated = std::ranges::find(statedUnits, unit, &Row::name);
    return stated == statedUnits.end() ? std::nullopt : std::optional(stated->millimetres);
}

Length lengthIn(std::string_view text) {
    const std::size_t end = text.find_last_of("0123456789.") + 1;
    const auto value = parseNumber(text.substr(0, end));
    if (!value)
        throw InvalidInput("expected a number such as 0.01 or 1e-3, or a length such as 0.1mm, found " +
                           inQuotes(text));
    const std::string_view unit = text.substr(std::min(text.find_first_not_of(' ', end), text.size()));
    return {*value, unit.empty() ? std::nullopt : std::optional(unitNamed(unit))};
}

double Scale::inOwnUnits(Length length) const {
    if (!length.unit)
        return length.value;
    if (!millimetres)
        throw InvalidInput("the file states no physical size, so the unit " + std::string(nameOf(*length.unit)) +
                           " means nothing in it; give a bare number, in its own units");
    return tidied(length.value * millimetresIn(*length.unit) / *millimetres);
}

double Scale::typed(Length length) const {
    return length.unit || shownPerUnit == 1 ? inOwnUnits(length) : tidied(length.value / shownPerUnit);
}

} // namespace ballpoint

#pragma once

#include "core/drawing/length.h"

#include <optional>
#include <string>
#include <string_view>

namespace ballpoint {

/// Such as "mm".
[[nodiscard]] std::string_view nameOf(Unit unit);
/// In any letter case. Throws InvalidInput for an unknown name.
[[nodiscard]] Unit unitNamed(std::string_view name);
[[nodiscard]] double millimetresIn(Unit unit);
/// For any unit that a file may state, such as "ft". Empty for an unknown one.
[[nodiscard]] std::optional<double> millimetresIn(std::string_view unit);

/// Reads "0.1", "0.1mm" or "1e-3 in". Throws InvalidInput for anything else.
[[nodiscard]] Length lengthIn(std::string_view text);

/// How a drawing's own units relate to real ones.
struct Scale {
    /// The size of one of its units. Empty if it has no physical size.
    std::optional<double> millimetres;
    /// The unit that its lengths are shown in; empty for bare numbers.
    std::string shownName;
    /// How many of those make one of its own.
    double shownPerUnit = 1;

    /// A bare number is in the drawing's units already. Throws InvalidInput for a unit, if it has no physical size.
    [[nodiscard]] double inOwnUnits(Length length) const;
    /// As inOwnUnits(), but a bare number is in the unit shown.
    [[nodiscard]] double typed(Length length) const;
    [[nodiscard]] double shown(double ownLength) const { return ownLength * shownPerUnit; }
    friend bool operator==(const Scale&, const Scale&) = default;
};

} // namespace ballpoint

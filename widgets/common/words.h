#pragma once

// Numbers and core values as the editor shows them.

#include "core/reduce/reduce.h"

#include <QObject>
#include <QString>

namespace ballpoint {

[[nodiscard]] QString qt(std::string_view text);
[[nodiscard]] QString number(double value, int digits = 3);
/// Rounded up, so that it stays a bound.
[[nodiscard]] QString boundText(double value, int digits = 3);
/// Takes a decimal point or a decimal comma.
[[nodiscard]] std::optional<double> numberIn(QString text);
/// A refusal from the core as a sentence.
[[nodiscard]] QString sentence(std::string_view message);
/// "4", or "4×3" for a surface.
[[nodiscard]] QString degreeText(const Shape& shape);
/// "t = 0.31", or "(u, v) = (0.2, 0.7)".
[[nodiscard]] QString placeText(const Shape& original, const Bound& bound);
/// "Encloses (proven)", "Tolerance not met" and so on; empty if there is nothing to judge.
[[nodiscard]] QString verdictText(const Verdict& verdict);
/// Makes a user's text safe for a tooltip, which would otherwise guess at rich text.
[[nodiscard]] QString plainTooltip(const QString& text);

} // namespace ballpoint

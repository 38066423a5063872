#pragma once

// Numbers and core values as the editor shows them.

#include "core/job/summary.h"
#include "widgets/common/shape_words.h"

#include <QObject>
#include <QString>

namespace ballpoint {

/// For text outside a class that has a tr() of its own.
[[nodiscard]] QString tr(const char* text);
[[nodiscard]] QString qt(std::string_view text);
[[nodiscard]] QString number(double value, int digits = 3);
/// Rounded up, so that it stays a bound.
[[nodiscard]] QString boundText(double value, int digits = 3);
/// Such as "₁₂".
[[nodiscard]] QString subscript(const QString& text);
[[nodiscard]] inline QString subscript(int index) {
    return subscript(QString::number(index));
}
/// Takes a decimal point or a decimal comma.
[[nodiscard]] std::optional<double> numberIn(QString text);
/// Also takes the unit shown, which may be one that only files state, such as feet. Throws InvalidInput.
[[nodiscard]] Length typedLength(QString text, const Scale& scale);
/// A length of the drawing's in the unit shown, with its name: "0.25 mm".
[[nodiscard]] QString lengthText(double length, const Scale& scale, int digits = 3);
/// Likewise, but rounded up.
[[nodiscard]] QString boundText(double length, const Scale& scale, int digits = 3);
/// Such as "Error (mm)".
[[nodiscard]] QString titleWithUnit(const QString& title, const Scale& scale);
/// A refusal or a note from the core as a sentence. A file's name at its start keeps its case.
[[nodiscard]] QString sentence(std::string_view message);
/// The remarks as sentences; empty if there are none.
[[nodiscard]] QString remarksText(const Remarks& remarks);
/// Its name, or its number if it has none.
[[nodiscard]] QString titleOf(const Entry& entry, int index);
/// The totals before and after, and the worst proven error with its shape, in one line.
[[nodiscard]] QString summaryText(const Summary& summary, Format format, const Drawing& drawing, const Scale& scale,
                                  const std::optional<FileSizes>& sizes = {});
/// For an outline that is joined to another, or dropped.
[[nodiscard]] QString whereItWent(const ShapeResult& result);
/// "5.2 kB".
[[nodiscard]] QString sizeText(std::size_t bytes);
[[nodiscard]] QString segmentsText(long segments);
[[nodiscard]] QString kindsText(PathKinds kinds);
/// "4", or "4×3" for a surface.
[[nodiscard]] QString degreeText(const Shape& shape);
/// "t = 0.31", or "(u, v) = (0.2, 0.7)".
[[nodiscard]] QString placeText(const Shape& original, const Bound& bound);
/// "Encloses (proven)", "Tolerance not met" and so on; empty if there is nothing to judge.
[[nodiscard]] QString verdictText(const Verdict& verdict, const Scale& scale);
/// Makes a user's text safe for a tooltip, which would otherwise guess at rich text.
[[nodiscard]] QString plainTooltip(const QString& text);

} // namespace ballpoint

#pragma once

#include <QColor>

class QIcon;
class QPalette;
class QWidget;

namespace ballpoint {

enum class Author;
enum class ColourScheme { Light, Dark };

/// The colours of pictures and plots. They come from Okabe and Ito's set for colour-blind readers, and are never
/// the only cue.
struct Theme {
    QColor paper, grid, axis, text, faint, original, result, accent, good, bad, arc;
    /// What a page lies on.
    QColor desk;
    /// A result that is not Ballpoint's, and Ballpoint's beside it.
    QColor candidate, comparison;
    /// Lines and marks grow by this in presentations.
    double weight = 1;

    [[nodiscard]] static Theme of(ColourScheme scheme);
    [[nodiscard]] static Theme of(const QWidget& widget);
    /// With `result` in the colour of whoever made it.
    [[nodiscard]] Theme about(Author author) const;
    /// For the k-th of several curves shown together.
    [[nodiscard]] QColor series(int k) const;
    friend bool operator==(const Theme&, const Theme&) = default;
};

[[nodiscard]] QPalette paletteFor(ColourScheme scheme);
[[nodiscard]] ColourScheme colourSchemeOf(const QPalette& palette);

[[nodiscard]] QColor withAlpha(QColor colour, double alpha);
[[nodiscard]] QColor blend(const QColor& from, const QColor& to, double share);
/// From pale for 0 to dark red for 1. Its lightness falls steadily, so it also reads in grey.
[[nodiscard]] QColor heatColour(double share);

/// One of resources/icons, in the given colour.
[[nodiscard]] QIcon iconNamed(const QString& name, const QColor& colour);

} // namespace ballpoint

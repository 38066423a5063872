#pragma once

#include "core/shape/fields.h"
#include "core/shape/shape.h"

#include <QStringList>

namespace ballpoint {

/// What the views call a shape's parts and figures, where that goes by its kind.
struct ShapeWords {
    /// The bound on the distance, and the tab that plots the error.
    QString error, errorTab;
    /// Over the main figure. The second takes the name of whose result it is.
    QString headline, candidateHeadline;
    QString controls, spans;
    /// The result's controls: in the legend, over their table, and on their button.
    QString resultControls, resultTitle, resultButton;
    /// Of each figure that thicknessOf() gives, and of all together. Without a thickness, the mean is the error's.
    QStringList means;
    QString thickness, mean, meanByDegree;
    /// The step that shows the thickness: its title, and its sentence about the means before and after.
    QString thicknessStep, thicknessChange;
};

[[nodiscard]] const ShapeWords& wordsFor(const Shape& shape);
/// Those for a curve if there is no shape.
[[nodiscard]] const ShapeWords& wordsFor(const Shape* shape);

/// The header of its column, in a table of control points.
[[nodiscard]] QString headerOf(Field field);

} // namespace ballpoint

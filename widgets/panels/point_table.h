#pragma once

#include "core/formats/scale.h"
#include "widgets/common/edit.h"
#include "widgets/panels/row_table.h"

namespace ballpoint {

/// The control points, with their weights, radii or bounds, as numbers that can be typed.
class PointTable : public RowTable {
    Q_OBJECT

public:
    enum class Subject { Original, Result };

    /// A result's numbers cannot be typed.
    explicit PointTable(Subject subject = Subject::Original);

    /// The numbers are in the drawing's own units, and take only the direction of y from the axes.
    void showShape(const std::optional<ballpoint::Shape>& shape, const Axes& axes);

signals:
    void edited(const ballpoint::Edit& edit);

private:
    class Model;

    Model* model_;
};

} // namespace ballpoint

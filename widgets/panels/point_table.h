#pragma once

#include "widgets/common/edit.h"

#include <QTableView>

#include <optional>

namespace ballpoint {

/// The control points, with their weights, radii or bounds, as numbers that can be typed.
class PointTable : public QTableView {
    Q_OBJECT

public:
    PointTable();

    void showShape(const std::optional<ballpoint::Shape>& shape);
    void showSelection(const std::vector<int>& points);

signals:
    void edited(const ballpoint::Edit& edit);
    void refused(const QString& reason);
    void selectionRequested(const std::vector<int>& points);

protected:
    void selectionChanged(const QItemSelection& selected, const QItemSelection& deselected) override;

private:
    class Model;

    [[nodiscard]] std::vector<int> selectedPoints() const;

    Model* model_;
    bool showing_ = false;
};

} // namespace ballpoint

#pragma once

#include <QWidget>

namespace ballpoint {

class Canvas;

/// Along the top or the left of a canvas, in the unit of its axes. The top one names that unit in the corner.
class Ruler : public QWidget {
    Q_OBJECT

public:
    Ruler(const Canvas& canvas, Qt::Orientation orientation);

    [[nodiscard]] QSize sizeHint() const override;

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    const Canvas& canvas_;
    Qt::Orientation orientation_;
};

} // namespace ballpoint

#pragma once

#include "widgets/scene/backdrop.h"

#include <QTimer>

namespace ballpoint {

/// The grid and the backdrop as an image, so that a drag repaints only the current shape. While the view moves over
/// a backdrop that is slow to draw, the old image is stretched, and it is drawn afresh once the view rests.
class BackdropCache {
public:
    /// `repaint` is called when a stretched image is due to be replaced.
    explicit BackdropCache(std::function<void()> repaint);

    void paint(QPainter& painter, const Backdrop& backdrop, const Viewport& viewport, const Theme& theme, bool grid);

private:
    struct Key {
        long revision = -1;
        Theme theme;
        bool grid = false;
        double density = 1;

        friend bool operator==(const Key&, const Key&) = default;
    };

    QImage image_;
    Key key_;
    Viewport viewport_, lastAsked_;
    bool slow_ = false;
    QTimer rest_;
};

} // namespace ballpoint

#pragma once

#include "widgets/scene/backdrop.h"
#include "widgets/tasks/task.h"

#include <QImage>
#include <QTimer>

namespace ballpoint {

/// The grid and the backdrop as an image, so that a drag repaints only the current shape. While the view moves over
/// a backdrop that is slow to draw, the old image is stretched, and it is drawn afresh once the view rests. A heavy
/// one is drawn on Qt's thread pool, so that no frame waits for it.
class BackdropCache {
public:
    /// `repaint` is called when a stretched image is due to be replaced.
    explicit BackdropCache(const std::function<void()>& repaint);

    void paint(QPainter& painter, const Backdrop& backdrop, const Viewport& viewport, const Theme& theme, bool grid);
    /// Whether the image shown is about to give way to a newer one.
    [[nodiscard]] bool isBusy() const { return coming_.has_value(); }

private:
    struct Key {
        long drawingNumber = -1, revision = -1;
        Theme theme;
        bool grid = false;
        double density = 1;

        friend bool operator==(const Key&, const Key&) = default;
    };
    struct View {
        Key key;
        Viewport viewport;

        friend bool operator==(const View&, const View&) = default;
    };

    static void draw(QImage& image, const Backdrop& backdrop, const View& view, const QFont& font);

    QImage image_;
    View shown_;
    std::optional<View> coming_;
    Viewport lastAsked_;
    bool slow_ = false;
    QTimer rest_;
    /// Written by the task, and read once that is collected.
    QImage comingImage_;
    /// Last, so that it is waited for before the rest goes.
    Task drawing_;
};

} // namespace ballpoint

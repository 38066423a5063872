#include "widgets/canvas/backdrop_cache.h"

#include "widgets/scene/scene.h"

#include <QElapsedTimer>
#include <QPainter>

namespace ballpoint {

BackdropCache::BackdropCache(std::function<void()> repaint) {
    rest_.setSingleShot(true);
    rest_.setInterval(150);
    rest_.callOnTimeout(std::move(repaint));
}

void BackdropCache::paint(QPainter& painter, const Backdrop& backdrop, const Viewport& viewport, const Theme& theme,
                          bool grid) {
    const Key key{backdrop.revision(), theme, grid, painter.device()->devicePixelRatioF()};
    if (std::exchange(lastAsked_, viewport) != viewport && slow_)
        rest_.start();
    if (key == key_ && viewport != viewport_ && rest_.isActive() && viewport.right == viewport_.right &&
        viewport.up == viewport_.up) {
        painter.fillRect(viewport.rect, theme.paper);
        const QRectF target(viewport.toScreen(viewport_.toWorld(viewport_.rect.topLeft())),
                            viewport.toScreen(viewport_.toWorld(viewport_.rect.bottomRight())));
        return painter.drawImage(target, image_);
    }
    if (key != key_ || viewport != viewport_) {
        QElapsedTimer timer;
        timer.start();
        const QSize size = (viewport.rect.size() * key.density).toSize();
        if (image_.size() != size)
            image_ = QImage(size, QImage::Format_RGB32);
        image_.setDevicePixelRatio(key.density);
        image_.fill(theme.paper);
        QPainter own(&image_);
        own.setFont(painter.font());
        if (grid)
            paintGrid(own, viewport, theme);
        backdrop.paint(own, viewport, theme, key.density);
        key_ = key;
        viewport_ = viewport;
        slow_ = timer.elapsed() > 12;
    }
    painter.drawImage(viewport.rect.topLeft(), image_);
}

} // namespace ballpoint

#include "widgets/canvas/backdrop_cache.h"

#include <QElapsedTimer>
#include <QPainter>

#include <tuple>
#include <utility>

namespace ballpoint {
namespace {

/// In milliseconds: a picture that takes longer leaves too little of a frame; and a view that has stood this long
/// rests.
constexpr int slowPicture = 6, restTime = 150;

} // namespace

BackdropCache::BackdropCache(const std::function<void()>& repaint) {
    rest_.setSingleShot(true);
    rest_.setInterval(restTime);
    rest_.callOnTimeout(repaint);
    QObject::connect(&drawing_, &Task::ended, [this, repaint] {
        // Without memory for all of it, what was drawn so far is the best picture that there is.
        std::ignore = faultOf([this] { drawing_.collect(); });
        QImage drawn = std::exchange(comingImage_, {});
        // A small drawing may have been opened meanwhile, and painted at once.
        if (const auto view = std::exchange(coming_, std::nullopt); view && view->key.revision >= shown_.key.revision) {
            shown_ = *view;
            image_ = std::move(drawn);
        }
        repaint();
    });
}

void BackdropCache::draw(QImage& image, const Backdrop& backdrop, const View& view, const QFont& font) {
    const auto& [key, viewport] = view;
    const QSize size = (viewport.rect.size() * key.density).toSize();
    if (image.size() != size)
        image = QImage(size, QImage::Format_RGB32);
    image.setDevicePixelRatio(key.density);
    QPainter painter(&image);
    painter.setFont(font);
    backdrop.paintGround(painter, viewport, key.theme, key.grid);
    backdrop.paint(painter, viewport, key.theme, key.density);
}

void BackdropCache::paint(QPainter& painter, const Backdrop& backdrop, const Viewport& viewport, const Theme& theme,
                          bool grid) {
    const View wanted{
        {backdrop.drawingNumber(), backdrop.revision(), theme, grid, painter.device()->devicePixelRatioF()}, viewport};
    const Viewport& old = shown_.viewport;
    const bool looksTheSameWay = viewport.right == old.right && viewport.up == old.up;
    if (std::exchange(lastAsked_, viewport) != viewport && slow_)
        rest_.start();
    // In colours each step of a drag changes the picture. The outline that is dragged is painted over it at once.
    const bool isSlowEdit = slow_ && viewport == old && wanted.key.drawingNumber == shown_.key.drawingNumber;
    if (wanted != shown_ && (backdrop.isHeavy() || isSlowEdit)) {
        if (!coming_) {
            coming_ = wanted;
            drawing_.start([this, backdrop, wanted, font = painter.font()](const std::stop_token&) {
                draw(comingImage_, backdrop, wanted, font);
            });
        }
    } else if (wanted != shown_ && !(wanted.key == shown_.key && rest_.isActive() && looksTheSameWay)) {
        QElapsedTimer timer;
        timer.start();
        draw(image_, backdrop, wanted, painter.font());
        shown_ = wanted;
        slow_ = timer.elapsed() > slowPicture;
    }
    if (shown_.key.drawingNumber == wanted.key.drawingNumber && viewport == old)
        return painter.drawImage(viewport.rect.topLeft(), image_);
    painter.fillRect(viewport.rect, theme.paper);
    if (shown_.key.drawingNumber != wanted.key.drawingNumber)
        return;
    const QRectF stretched(viewport.toScreen(old.toWorld(old.rect.topLeft())),
                           viewport.toScreen(old.toWorld(old.rect.bottomRight())));
    painter.drawImage(looksTheSameWay ? stretched : old.rect, image_);
}

} // namespace ballpoint

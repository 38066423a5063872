#include "widgets/scene/backdrop.h"

#include "core/base/support.h"
#include "core/formats/codecs.h"
#include "core/shape/access.h"
#include "widgets/scene/brush.h"

#include <utility>

namespace ballpoint {
namespace {

/// A rectangle around the box's picture.
QRectF onScreen(const Box& box, const Viewport& viewport) {
    const double reach = 0.5 * length(box.size()) * viewport.scale + 1;
    return {viewport.toScreen(box.middle()) - QPointF(reach, reach), QSizeF(2 * reach, 2 * reach)};
}

} // namespace

void Backdrop::splice(int first, int removed, std::span<const Entry> inserted) {
    if (first != current_ || removed != 1 || inserted.size() != 1)
        ++revision_;

    auto fresh = mapped(inserted, [&](const Entry& entry) {
        Remarks ignored;
        return Item{mapped(curvesFor(entry.shape, ignored), [](const Spline& spline) { return Path(spline); }),
                    bounds(entry.shape), entry.source.part};
    });
    if (removed != count(fresh)) {
        items_.erase(items_.begin() + first, items_.begin() + first + removed);
        items_.insert(items_.begin() + first, fresh.size(), {});
    }
    std::ranges::move(fresh, items_.begin() + first);
}

void Backdrop::setCurrent(int index) {
    revision_ += std::exchange(current_, index) != index;
}

void Backdrop::setModel(const std::vector<ModelPiece>& pieces) {
    faces_.clear();
    edges_.clear();
    for (const ModelPiece& piece : pieces) {
        if (piece.triangles.empty())
            edges_.push_back(piece.points);
        else
            faces_.emplace_back(Face{piece.part, {piece.points, piece.triangles}}).mesh.finish();
    }
    ++revision_;
}

void Backdrop::setErrors(std::map<int, double> errors) {
    revision_ += errors != errors_;
    errors_ = std::move(errors);
}

void Backdrop::showModel(bool shown) {
    revision_ += std::exchange(showsModel_, shown) != shown;
}

std::vector<Point> Backdrop::extent() const {
    std::vector<Point> points;
    if (showsModel()) {
        for (const Face& face : faces_)
            points.insert(points.end(), face.mesh.points.begin(), face.mesh.points.end());
        return points;
    }
    if (!faces_.empty())
        return points; // the current shape is shown alone
    for (int k = 0; k < count(items_); ++k)
        if (k != current_)
            points.insert(points.end(), {items_[k].box.low, items_[k].box.high});
    return points.empty() ? points : cornersOf(boundsOf(points));
}

double Backdrop::largestError() const {
    double largest = 0;
    for (const Face& face : faces_)
        if (const auto error = errors_.find(face.part); error != errors_.end())
            largest = std::max(largest, error->second);
    return largest;
}

Raster Backdrop::rasterOf(const Viewport& viewport, double density) const {
    Raster raster(viewport, density);
    const double largest = largestError();
    for (const Face& face : faces_) {
        const auto error = errors_.find(face.part);
        raster.draw(face.mesh,
                    error != errors_.end() && error->second > 0 ? heatColour(error->second / largest)
                                                                : QColor(0xc9ced8),
                    face.part);
    }
    return raster;
}

std::optional<int> Backdrop::entryAt(QPointF position, const Viewport& viewport) const {
    std::optional<int> nearest;
    if (!faces_.empty()) {
        const int part = showsModel() ? rasterOf(viewport, 1).tagAt(position) : 0;
        const auto found = std::ranges::find(items_, part, &Item::part);
        if (part != 0 && found != items_.end())
            nearest = static_cast<int>(found - items_.begin());
        return nearest;
    }
    double least = 6;
    Viewport close = viewport;
    close.centre = viewport.toWorld(position);
    close.rect = QRectF(position - QPointF(6, 6), QSizeF(12, 12));
    for (int k = 0; k < count(items_); ++k) {
        if (k == current_ || !onScreen(items_[k].box, close).intersects(close.rect))
            continue;
        for (const Path& path : items_[k].paths) {
            const double distance = distanceTo(flatten(path, close), position);
            if (distance < least)
                nearest = k;
            least = std::min(least, distance);
        }
    }
    return nearest;
}

void Backdrop::paint(QPainter& painter, const Viewport& viewport, const Theme& theme, double density) const {
    painter.setRenderHint(QPainter::Antialiasing);
    if (showsModel()) {
        const Raster raster = rasterOf(viewport, density);
        raster.paint(painter);
        for (const auto& edge : edges_)
            stroke(painter, raster.visibleParts(edge), penOf(QColor(40, 44, 52, 150), 0));
        if (largestError() > 0)
            paintColourScale(painter, viewport.rect, largestError(), theme);
    }
    // A hairline is drawn many times faster than any other width.
    const QPen pen = penOf(theme.faint, items_.size() > 500 ? 0 : theme.weight);
    for (int k = 0; k < count(items_); ++k) {
        if (k == current_ || (!faces_.empty() && items_[k].part != 0) ||
            !onScreen(items_[k].box, viewport).intersects(viewport.rect))
            continue;
        for (const Path& path : items_[k].paths)
            stroke(painter, flatten(path, viewport), pen);
    }
}

} // namespace ballpoint

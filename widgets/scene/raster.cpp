#include "widgets/scene/raster.h"

#include "core/base/support.h"

#include <QPainter>

namespace ballpoint {
namespace {

/// The first of `size` pixels whose middle is not before `edge`.
int firstPixel(double edge, int size) {
    const double least = edge > 0.5 ? std::min(edge - 0.5, 1.0 * size) : 0;
    const int below = static_cast<int>(least); // std::ceil is a slow call unless SSE4 may be used
    return below + (below < least ? 1 : 0);
}

} // namespace

Mesh Mesh::ofGrid(std::vector<Point> points, Extent size) {
    Mesh mesh{std::move(points)};
    for (int i = 0; i + 1 < size.u; ++i)
        for (int j = 0, k = i * size.v; j + 1 < size.v; ++j, ++k)
            mesh.triangles.insert(mesh.triangles.end(), {k, k + size.v, k + 1, k + 1, k + size.v, k + size.v + 1});
    mesh.finish();
    return mesh;
}

void Mesh::finish() {
    normals.assign(points.size(), {});
    for (int k = 0; k + 2 < count(triangles); k += 3) {
        const Point a = points[triangles[k]],
                    normal = cross(points[triangles[k + 1]] - a, points[triangles[k + 2]] - a);
        for (int corner = 0; corner < 3; ++corner)
            normals[triangles[k + corner]] += normal;
    }
    for (Point& normal : normals)
        normal = length(normal) > 0 ? normal / length(normal) : Point{0, 0, 1};
}

Raster::Raster(const Viewport& viewport, double density)
    : viewport_(viewport), density_(density),
      image_((viewport.rect.size() * density).toSize().expandedTo({1, 1}), QImage::Format_ARGB32_Premultiplied),
      depths_(static_cast<std::size_t>(image_.width()) * image_.height(), -HUGE_VALF) {
    image_.fill(0);
}

void Raster::draw(const Mesh& mesh, const QColor& colour, int tag) {
    if (tag != 0)
        tags_.resize(depths_.size());
    const Point light = 0.8 * viewport_.towardsViewer() + 0.48 * viewport_.up - 0.36 * viewport_.right;
    std::vector<Vertex> vertices(mesh.points.size());
    for (int k = 0; k < count(vertices); ++k) {
        const QPointF position = (viewport_.toScreen(mesh.points[k]) - viewport_.rect.topLeft()) * density_;
        const QRgb own = colour.isValid() ? colour.rgb() : mesh.colours[k];
        const double shade = 0.55 + 0.45 * std::abs(dot(mesh.normals[k], light));
        const auto f = [](double value) { return static_cast<float>(std::clamp(value, -1e9, 1e9)); };
        vertices[k] = {f(position.x()),
                       f(position.y()),
                       {f(shade * qRed(own)), f(shade * qGreen(own)), f(shade * qBlue(own)),
                        f(viewport_.depthOf(mesh.points[k]))}};
    }
    for (int k = 0; k + 2 < count(mesh.triangles); k += 3)
        fill({&vertices[mesh.triangles[k]], &vertices[mesh.triangles[k + 1]], &vertices[mesh.triangles[k + 2]]}, tag);
}

void Raster::fill(std::array<const Vertex*, 3> corners, int tag) {
    // With each edge taken from its upper end, neighbours agree on their shared edge to the last bit.
    std::ranges::sort(corners, {}, &Vertex::y);
    const Vertex &a = *corners[0], &b = *corners[1], &c = *corners[2];
    const int width = image_.width(), top = firstPixel(a.y, image_.height()), turn = firstPixel(b.y, image_.height()),
              bottom = firstPixel(c.y, image_.height());
    const double area = (b.x - a.x) * (c.y - a.y) - (c.x - a.x) * (b.y - a.y);
    if (top == bottom || !(std::abs(area) > 1e-9))
        return;
    const auto slope = [](const Vertex& from, const Vertex& to) { return (to.x - from.x) / (to.y - from.y); };
    const double longSlope = slope(a, c), upperSlope = slope(a, b), lowerSlope = slope(b, c), perArea = 1 / area;
    std::array<double, 4> byX{}, byY{};
    Shade step{};
    for (int k = 0; k < count(byX); ++k) {
        const double toB = (b.shade[k] - a.shade[k]) * perArea, toC = (c.shade[k] - a.shade[k]) * perArea;
        byX[k] = toB * (c.y - a.y) - toC * (b.y - a.y);
        byY[k] = toC * (b.x - a.x) - toB * (c.x - a.x);
        step[k] = static_cast<float>(byX[k]);
    }
    auto* const pixels = reinterpret_cast<QRgb*>(image_.bits());
    for (int y = top; y < bottom; ++y) {
        const double down = y + 0.5 - a.y, onLong = a.x + down * longSlope,
                     onShort = y < turn ? a.x + down * upperSlope : b.x + (y + 0.5 - b.y) * lowerSlope;
        const int left = firstPixel(std::min(onLong, onShort), width),
                  right = firstPixel(std::max(onLong, onShort), width);
        Shade shade{};
        for (int k = 0; k < count(shade); ++k)
            shade[k] = static_cast<float>(a.shade[k] + (left + 0.5 - a.x) * byX[k] + down * byY[k]);
        const std::size_t row = static_cast<std::size_t>(y) * width;
        for (std::size_t pixel = row + left; pixel < row + right; ++pixel) {
            if (const auto [red, green, blue, depth] = shade; depth > depths_[pixel]) {
                depths_[pixel] = depth;
                pixels[pixel] = qRgb(static_cast<int>(red), static_cast<int>(green), static_cast<int>(blue));
                if (tag != 0)
                    tags_[pixel] = tag;
            }
            for (int k = 0; k < count(shade); ++k)
                shade[k] += step[k];
        }
    }
}

void Raster::paint(QPainter& painter) const {
    painter.drawImage(QRectF(viewport_.rect.topLeft(), QSizeF(image_.size()) / density_), image_);
}

bool Raster::showsAt(QPointF position, double depth) const {
    const QPointF pixel = (position - viewport_.rect.topLeft()) * density_;
    if (!(pixel.x() >= 1 && pixel.y() >= 1 && pixel.x() < image_.width() - 1 && pixel.y() < image_.height() - 1))
        return true;
    // A line that lies on a surface must not lose to it, however steep the surface is there.
    const float* here =
        &depths_[static_cast<std::size_t>(pixel.y()) * image_.width() + static_cast<std::size_t>(pixel.x())];
    return depth + 2 >= std::min({here[0], here[-1], here[1], here[-image_.width()], here[image_.width()]});
}

bool Raster::shows(Point point) const {
    return showsAt(viewport_.toScreen(point), viewport_.depthOf(point));
}

Polylines Raster::visibleParts(const std::vector<Point>& polyline) const {
    const auto depths = mapped(polyline, [&](Point point) { return viewport_.depthOf(point); });
    return partsWhere(toScreen(polyline, viewport_), viewport_.rect, [&](QPointF position, double along) {
        const int k = std::min(static_cast<int>(along), count(depths) - 2);
        return showsAt(position, depths[k] + (along - k) * (depths[k + 1] - depths[k]));
    });
}

int Raster::tagAt(QPointF position) const {
    const QPoint pixel = ((position - viewport_.rect.topLeft()) * density_).toPoint();
    return !tags_.empty() && image_.rect().contains(pixel)
               ? tags_[static_cast<std::size_t>(pixel.y()) * image_.width() + pixel.x()]
               : 0;
}

} // namespace ballpoint

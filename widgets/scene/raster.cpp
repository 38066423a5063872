#include "widgets/scene/raster.h"

#include "core/base/support.h"

#include <QPainter>

namespace ballpoint {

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
        const QRgb own = colour.isValid() ? colour.rgb() : mesh.colours[mesh.colours.size() == 1 ? 0 : k];
        const double shade = 0.55 + 0.45 * std::abs(dot(mesh.normals[k], light));
        const auto f = [](double value) { return static_cast<float>(std::clamp(value, -1e9, 1e9)); };
        vertices[k] = {f(position.x()),      f(position.y()),        f(viewport_.depthOf(mesh.points[k])),
                       f(shade * qRed(own)), f(shade * qGreen(own)), f(shade * qBlue(own))};
    }
    for (int k = 0; k + 2 < count(mesh.triangles); k += 3)
        fill(vertices[mesh.triangles[k]], vertices[mesh.triangles[k + 1]], vertices[mesh.triangles[k + 2]], tag);
}

void Raster::fill(const Vertex& a, const Vertex& b, const Vertex& c, int tag) {
    const double area = (1.0 * b.x - a.x) * (1.0 * c.y - a.y) - (1.0 * c.x - a.x) * (1.0 * b.y - a.y);
    if (!(std::abs(area) > 1e-9))
        return;
    const auto firstPixel = [](double edge, int size) {
        return static_cast<int>(std::ceil(std::clamp(edge - 0.5, 0.0, 1.0 * size)));
    };
    const int width = image_.width(), top = firstPixel(std::min({a.y, b.y, c.y}), image_.height()),
              bottom = firstPixel(std::max({a.y, b.y, c.y}), image_.height());
    // The shares of b and c in a pixel change linearly along a row.
    const double bByX = (c.y - a.y) / area, bByY = (a.x - c.x) / area, cByX = (a.y - b.y) / area,
                 cByY = (b.x - a.x) / area;
    auto* const pixels = reinterpret_cast<QRgb*>(image_.bits());
    for (int y = top; y < bottom; ++y) {
        const double middle = y + 0.5;
        double left = HUGE_VAL, right = -HUGE_VAL;
        for (auto [from, to] : {std::pair(&a, &b), std::pair(&b, &c), std::pair(&c, &a)}) {
            if (from->y > to->y)
                std::swap(from, to); // neighbours then agree on their shared edge to the last bit
            if (middle < from->y || middle >= to->y)
                continue;
            const double x = from->x + (middle - from->y) * (to->x - from->x) / (to->y - from->y);
            left = std::min(left, x);
            right = std::max(right, x);
        }
        for (int x = firstPixel(left, width), end = firstPixel(right, width); x < end; ++x) {
            const auto u = static_cast<float>((x + 0.5 - a.x) * bByX + (middle - a.y) * bByY),
                       v = static_cast<float>((x + 0.5 - a.x) * cByX + (middle - a.y) * cByY);
            const auto mix = [&](float Vertex::*field) {
                return a.*field + u * (b.*field - a.*field) + v * (c.*field - a.*field);
            };
            const std::size_t pixel = static_cast<std::size_t>(y) * width + x;
            if (mix(&Vertex::depth) <= depths_[pixel])
                continue;
            depths_[pixel] = mix(&Vertex::depth);
            pixels[pixel] = qRgb(static_cast<int>(mix(&Vertex::red)), static_cast<int>(mix(&Vertex::green)),
                                 static_cast<int>(mix(&Vertex::blue)));
            if (!tags_.empty())
                tags_[pixel] = tag;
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

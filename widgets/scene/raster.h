#pragma once

#include "widgets/scene/flatten.h"

#include <QImage>

#include <array>

namespace ballpoint {

struct Mesh {
    std::vector<Point> points;
    /// Three indices each.
    std::vector<int> triangles;
    /// One for each point, unless it is drawn in one colour.
    std::vector<QRgb> colours;
    /// Of unit length, once finish() has run.
    std::vector<Point> normals;

    /// Points row by row, as pointsOnGrid() gives them.
    [[nodiscard]] static Mesh ofGrid(std::vector<Point> points, Extent size);
    void finish();
};

/// Draws shaded triangles with a depth buffer, in software, so that it needs no GPU.
class Raster {
public:
    /// `density` is image pixels per pixel of the viewport.
    Raster(const Viewport& viewport, double density);

    /// An invalid `colour` takes the mesh's own. `tag` is what tagAt() will say there.
    void draw(const Mesh& mesh, const QColor& colour = {}, int tag = 0);
    void paint(QPainter& painter) const;
    [[nodiscard]] bool shows(Point point) const;
    /// The parts of a polyline that nothing drawn so far hides.
    [[nodiscard]] Polylines visibleParts(const std::vector<Point>& polyline) const;
    [[nodiscard]] int tagAt(QPointF position) const;

private:
    /// What changes linearly across a triangle: red, green, blue and depth.
    using Shade = std::array<float, 4>;
    struct Vertex {
        double x, y;
        Shade shade;
    };

    void fill(std::array<const Vertex*, 3> corners, int tag);
    [[nodiscard]] bool showsAt(QPointF position, double depth) const;

    Viewport viewport_;
    double density_;
    QImage image_;
    std::vector<float> depths_;
    std::vector<int> tags_;
};

} // namespace ballpoint

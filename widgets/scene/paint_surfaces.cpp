#include "core/base/support.h"
#include "core/shape/geometry.h"
#include "core/shape/grid.h"
#include "widgets/common/check_words.h"
#include "widgets/scene/brush.h"
#include "widgets/scene/raster.h"

namespace ballpoint {
namespace {

struct Grid {
    Extent steps;
    std::vector<Point> points;
};

Grid gridOf(const Shape& shape) {
    const auto& surface = std::get<Surface>(shape);
    const Extent steps = gridSteps(surface.size);
    return {steps, pointsOnGrid(surface, evenParameters(parameterRange(shape, 0), steps.u),
                                evenParameters(parameterRange(shape, 1), steps.v))};
}

/// Lines that cut the surface into `strips` each way. With `depth`, what is behind a surface is faint.
void paintIsoLines(const Brush& brush, const Grid& grid, const QPen& pen, const Raster* depth, int strips) {
    for (int direction = 0; direction < 2; ++direction) {
        for (int strip = 0; strip <= strips; ++strip) {
            const int k = strip * grid.steps[1 - direction] / strips, columns = grid.steps.v + 1;
            std::vector<Point> line(grid.steps[direction] + 1);
            for (int i = 0; i < count(line); ++i)
                line[i] = grid.points[direction == 0 ? i * columns + k : k * columns + i];
            if (depth && !brush.scene.isSplit())
                brush.polyline(line, brush.pen(withAlpha(pen.color(), 0.2), 1));
            if (depth)
                stroke(brush.painter, depth->visibleParts(line), pen);
            else
                brush.polyline(line, pen);
        }
    }
}

Mesh errorMesh(const Outcome& outcome, double largest) {
    const auto& samples = outcome.profile.samples;
    Mesh mesh =
        Mesh::ofGrid(mapped(samples, [](const ErrorSample& sample) { return sample.result; }), outcome.profile.size);
    mesh.colours =
        mapped(samples, [&](const ErrorSample& sample) { return heatColour(sample.distance() / largest).rgb(); });
    return mesh;
}

void paintResultNet(const Brush& brush, const Shape& result) {
    constexpr int mostDiamonds = 600;
    const QPen pen = brush.explained(brush.pen(brush.theme.result, 1.2, Qt::DashLine), tr("Its control net"));
    for (const auto& line : netLines(result))
        brush.polyline(line, pen);
    if (pointCount(result) <= mostDiamonds)
        for (const Point point : controlPoints(result))
            brush.diamond(point, 4.5, brush.theme.result);
}

void paintWorstPoint(const Brush& brush, const Reduction& reduction) {
    const Point worst = pointAt(reduction.shape, reduction.verdict.error.at, reduction.verdict.error.atV);
    brush.dot(worst, 5, brush.theme.text, brush.theme.paper);
    if (brush.scene.layers.legend)
        brush.label(worst, worstPlaceName(brush.scene), brush.theme.text);
}

/// The result, coloured by its distance from the original.
void paintErrors(const Brush& brush, Raster& raster, const Reduction& reduction) {
    const Scene& scene = brush.scene;
    raster.draw(errorMesh(*scene.outcome, reduction.verdict.error.max));
    brush.painter.setOpacity(scene.stale ? 0.35 : 1);
    raster.paint(brush.painter);
    brush.painter.setOpacity(1);
    if (scene.layers.legend && !scene.stale)
        paintColourScale(brush.painter, brush.view.rect, {boundText(reduction.verdict.error.max, scene.outcome->scale)},
                         brush.theme);
}

} // namespace

void paintSurfaces(const Brush& brush, const Shape& original) {
    const Scene& scene = brush.scene;
    const Theme& theme = brush.theme;
    const Reduction* reduction = scene.shownResult();
    const auto grid = gridOf(original);
    const QPen lines = brush.pen(theme.original, 1);
    const bool resultAlone = reduction && scene.hidesOriginal() && !scene.inModel;
    if (!resultAlone)
        brush.legend.push_back({brush.pen(theme.original, 2), tr("Original, degree %1").arg(degreeText(original))});
    if (scene.inModel) {
        paintIsoLines(brush, grid, brush.pen(withAlpha(theme.original, 0.6), 1), nullptr, 1);
        if (reduction && !scene.stale)
            paintWorstPoint(brush, *reduction);
        return;
    }
    if (reduction)
        brush.legend.push_back({QPen(heatColour(0.5), 9, Qt::SolidLine, Qt::FlatCap), resultLegend(scene)});

    // Two surfaces this close would flicker through each other, so overlaid, the original shows as lines.
    Brush own = brush, other = brush;
    if (scene.isSplit()) {
        own.view = brush.view.half(0);
        other.view = brush.view.half(1);
    }
    Raster ownRaster(own.view, brush.density());
    std::optional<Raster> otherRaster;
    if (scene.isSplit() || !reduction) {
        ownRaster.draw(Mesh::ofGrid(grid.points, {grid.steps.u + 1, grid.steps.v + 1}), QColor(0x9ccdea));
        ownRaster.paint(brush.painter);
    }
    if (reduction)
        paintErrors(brush, scene.isSplit() ? otherRaster.emplace(other.view, brush.density()) : ownRaster, *reduction);
    if (!resultAlone)
        paintIsoLines(own, grid, lines, &ownRaster, 6);
    for (const Overlay& overlay : scene.overlays) {
        const QPen pen = brush.explained(brush.pen(overlay.colour, 1, Qt::DashDotLine), overlay.name);
        if (kindOf(overlay.shape) == Kind::Surface)
            paintIsoLines(own, gridOf(overlay.shape), pen, nullptr, 6);
    }
    if (reduction && scene.layers.resultSections && !scene.trial)
        paintResultNet(other, reduction->shape);
    if (const Reduction* comparison = scene.shownComparison()) {
        const QPen pen = brush.explained(brush.pen(theme.comparison, 1.5, Qt::DotLine), comparisonName(*comparison));
        paintIsoLines(other, gridOf(comparison->shape), pen, nullptr, 6);
    }
    paintHandles(own, &ownRaster);
    if (reduction && !scene.stale)
        paintWorstPoint(other, *reduction);
    paintPointLabels(own, original);
}

} // namespace ballpoint

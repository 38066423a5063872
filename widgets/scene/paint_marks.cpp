// What points out a place on a curve: its errors, its leaks, its pins and the cursor.

#include "core/base/support.h"
#include "core/measure/partner.h"
#include "widgets/scene/brush.h"

#include <set>
#include <utility>

namespace ballpoint {
namespace {

/// The two curves' points that go with the original's parameter t.
std::pair<Point, Point> pairAt(const Outcome& outcome, const Reduction& reduction, double t) {
    const Evaluator a(outcome.original), b(reduction.shape);
    return {a.at(t), b.at(partnerOf(a, b, reduction.verdict.pairing, t))};
}

/// Along the original's centre, wherever it reaches out of the result.
void paintLeaks(const Brush& brush, const Shape& original, const Shape& result) {
    const BandProfile profile = sampleBands(original, result);
    const Evaluator centre(original);
    const QPen pen = brush.explained(brush.pen(brush.theme.bad, 3.5), tr("Where it leaks"));
    std::vector<Point> stretch;
    for (int k = 0; k <= count(profile.t); ++k) {
        if (k < count(profile.t) && profile.room[k] < 0)
            stretch.push_back(centre.at(profile.t[k]));
        else if (!stretch.empty())
            brush.polyline(std::exchange(stretch, {}), pen);
    }
}

} // namespace

void paintComb(const Brush& brush, const Outcome& outcome, double largest) {
    if (largest == 0)
        return;
    const double chosen = brush.scene.layers.magnification,
                 factor = chosen > 0 ? chosen : std::max(1.0, roundStep(20 / (largest * brush.view.scale)));
    const auto& samples = outcome.profile.samples;
    const auto tipOf = [&](const ErrorSample& sample) {
        return sample.original + factor * (sample.result - sample.original);
    };
    const QPen pen = brush.pen(withAlpha(brush.theme.result, 0.55), 1);
    for (int k = 0; k < count(samples); k += 4)
        brush.polyline({samples[k].original, tipOf(samples[k])}, pen);
    brush.polyline(mapped(samples, tipOf), pen);
    const bool isOurs = brush.scene.author == Author::Ballpoint;
    brush.legend.push_back(
        {pen, (isOurs ? tr("Error comb, magnified ×%1") : tr("Its error comb, magnified ×%1")).arg(number(factor))});
}

void paintWorstPlace(const Brush& brush, const Outcome& outcome, const Reduction& reduction) {
    const Theme& theme = brush.theme;
    if (const auto& enclosure = reduction.verdict.enclosure) {
        if (enclosure->encloses)
            return;
        paintLeaks(brush, outcome.original, reduction.shape);
        brush.section(outcome.original, enclosure->at, brush.pen(theme.bad, 2));
        const Point centre = Evaluator(outcome.original).at(enclosure->at);
        brush.dot(centre, 2.5, theme.bad, {});
        return brush.label(centre, tr("leaks by %1").arg(boundText(-enclosure->margin, outcome.scale)), theme.bad);
    }
    const auto [own, other] = pairAt(outcome, reduction, reduction.verdict.error.at);
    brush.polyline({own, other}, brush.pen(theme.text, 2));
    if (length(other - own) * brush.view.scale < 6)
        brush.dot(0.5 * (own + other), 3.5, {}, theme.text);
    if (brush.scene.layers.legend)
        brush.label(own, worstPlaceName(brush.scene), theme.text);
}

void paintCursor(const Brush& brush, const Shape& original, double t) {
    const Theme& theme = brush.theme;
    if (const Reduction* reduction = brush.scene.freshResult()) {
        const auto [own, other] = pairAt(*brush.scene.outcome, *reduction, t);
        brush.section(reduction->shape, t, brush.pen(theme.result, 2, Qt::DashLine));
        brush.polyline({own, other}, brush.pen(theme.text, 1));
        brush.diamond(other, 6, theme.result);
    }
    brush.section(original, t, brush.pen(theme.original, 2));
    brush.dot(Evaluator(original).at(t), 4, theme.original, theme.paper);
}

void paintFlaws(const Brush& brush, const NetworkReport& network) {
    // In pixels. Marks that would lie on each other are drawn once, so that thousands cost a frame no more than dozens.
    constexpr double radius = 7;
    const auto mark = [&](const std::vector<Flaw>& flaws, const QColor& colour, const QString& text, auto draw) {
        if (std::ranges::all_of(flaws, &Flaw::isMended))
            return;
        brush.legend.push_back({brush.pen(colour, 2), text});
        brush.painter.setPen(brush.pen(colour, 2));
        brush.painter.setBrush(Qt::NoBrush);
        std::set<std::pair<int, int>> cells;
        for (const Flaw& flaw : flaws)
            if (const QPointF at = brush.view.toScreen(flaw.at);
                !flaw.isMended && brush.isNear(at) && cells.emplace(at.x() / radius, at.y() / radius).second)
                draw(QRectF(at, at).adjusted(-radius, -radius, radius, radius));
    };
    mark(network.gaps, brush.theme.bad, tr("○ Gap"), [&](const QRectF& rect) { brush.painter.drawEllipse(rect); });
    mark(network.repeats, brush.theme.candidate, tr("□ Repeated cut"),
         [&](const QRectF& rect) { brush.painter.drawRect(rect); });
}

void paintPins(const Brush& brush, const Shape& original) {
    const Scene& scene = brush.scene;
    if (!scene.outcome || scene.isPath || scene.layers.colours || scene.outcome->options.pins.empty())
        return;
    const Evaluator path(original);
    for (const double t : scene.outcome->options.pins)
        brush.dot(path.at(t), 6.5, {}, brush.theme.accent);
    QPen oneDot(brush.theme.accent, 8 * brush.theme.weight, Qt::CustomDashLine, Qt::RoundCap);
    oneDot.setDashPattern({0.01, 100});
    brush.legend.push_back({oneDot, tr("Pinned point")});
}

} // namespace ballpoint

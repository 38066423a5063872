#pragma once

#include "widgets/plots/figure.h"

namespace ballpoint {

class FigurePainter;

/// Where a figure's parts go. Its unit is the pixel of a screen, with text of 12 to 14 of them.
class FigureLayout {
public:
    /// How many units a printed millimetre has. It makes the smallest text 7.56 pt.
    static constexpr double unitsPerMillimetre = 4.5;

    explicit FigureLayout(const Figure& figure);
    FigureLayout(const FigureLayout&) = delete;
    FigureLayout& operator=(const FigureLayout&) = delete;

    [[nodiscard]] QSizeF size() const { return {width_, height_}; }
    void paint(FigurePainter& painter) const;

private:
    struct Part {
        double height;
        std::function<void(FigurePainter&, const QRectF&)> paint;
    };

    void arrange();
    void addScene();
    void addChart(const Chart& chart);
    void addSteps();
    void addSheet();
    void addCaption();
    [[nodiscard]] Viewport viewportIn(const QRectF& rect) const;

    const Figure& figure_;
    Theme theme_;
    double width_, height_ = 0;
    std::vector<Part> parts_;
};

} // namespace ballpoint

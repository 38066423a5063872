#pragma once

#include "core/formats/decoration.h"
#include "widgets/scene/inking.h"

#include <QImage>

#include <limits>

namespace ballpoint {

/// A drawing's text, pictures and clips, ready to be drawn. It never changes, so threads may share it.
class DecorationPicture {
public:
    DecorationPicture(Decoration decoration, const Drawing& drawing);

    /// Above every element.
    static constexpr int top = std::numeric_limits<int>::max();

    /// Paints the insets from `first` on that lie below this element, and returns the index of the next.
    int paintBelow(int element, int first, QPainter& painter, const InkedPage& page) const;
    /// Null if the element is not clipped.
    [[nodiscard]] const Clip* clipOf(int element) const;

private:
    struct Prepared {
        QImage image;
        /// One for each run of text. Empty if it is not painted.
        std::vector<std::optional<Ink>> inks;
    };

    Decoration decoration_;
    std::vector<Prepared> prepared_;
};

/// Narrows the painter's clip.
void clipTo(QPainter& painter, const Clip* clip, const Viewport& view);
[[nodiscard]] bool showsThrough(const Clip* clip, QPointF position, const Viewport& view);

} // namespace ballpoint

#pragma once

// What the readers of SVG and DXF share: a file defines each outline once, and draws it any number of times.

#include "core/drawing/source_file.h"
#include "core/formats/formats.h"

namespace ballpoint {

/// Parts of a file that draw one another, each by its number, and how large each comes to be drawn.
class UseScales {
public:
    /// The drawing itself.
    static constexpr int top = -1;

    void add(int user, int used, double factor) { users_[used].emplace_back(user, factor); }
    /// The largest product of factors on a way from the top. A part that nothing uses counts as drawn at its own size.
    [[nodiscard]] double of(int part) { return scaleAt(part, 0); }

private:
    double scaleAt(int part, int depth);

    std::map<int, std::vector<std::pair<int, double>>> users_;
    std::map<int, double> scales_;
};

/// Why validate() refuses a shape. Empty if it does not.
[[nodiscard]] std::optional<std::string> faultIn(const Shape& shape);

/// An entry for one use of a definition, with no name.
[[nodiscard]] Entry entryAt(Anchor anchor, Origin origin, Appearance appearance);

/// Gives the drawing its file, with the outlines that nothing draws. If nothing at all is drawn, those are listed.
void attachFile(Drawing& drawing, SourceFile file, std::vector<Entry> undrawn);

} // namespace ballpoint

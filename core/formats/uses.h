#pragma once

// What the readers of SVG and DXF share: a file defines each outline once, and draws it any number of times.

#include "core/drawing/source_file.h"
#include "core/formats/formats.h"

#include <unordered_map>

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

/// Decides which uses of the definitions become entries, and keeps those within the limits.
class Listing {
public:
    /// Throws InvalidInput if the drawing is too large, and is to be refused for that.
    Listing(Expansion whole, Oversize oversize);

    /// To be asked before the definition is stretched by this use.
    [[nodiscard]] bool takes(const Definition& definition, const Affine& map);
    /// For each outline that is kept, drawn or not. Throws InvalidInput past the limits.
    void add(const Shape& outline);
    /// Gives the drawing its file, with the outlines that nothing draws. If nothing at all is drawn, those are listed.
    void attachFile(Loaded& loaded, SourceFile file, std::vector<Entry> undrawn) const;

private:
    Oversize oversize_;
    std::optional<Expansion> copies_;
    Expansion kept_;
    std::unordered_map<const Definition*, int> uses_;
};

/// Why validate() refuses a shape. Empty if it does not.
[[nodiscard]] std::optional<std::string> faultIn(const Shape& shape);

/// An entry for one use of a definition, with no name.
[[nodiscard]] Entry entryAt(Anchor anchor, Origin origin, Appearance appearance);

} // namespace ballpoint

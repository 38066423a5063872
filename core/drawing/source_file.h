#pragma once

// The SVG or DXF that a drawing was read from, and where each entry lies in it. Writing to the same format replaces
// what changed and copies the rest.

#include "core/drawing/drawing.h"
#include "core/drawing/extras.h"
#include "core/fit/fit_rules.h"
#include "core/shape/transform.h"

#include <cmath>

namespace ballpoint {

/// A use element or an INSERT. Elements and records are numbered from 0, in the file's order.
struct Reference {
    int number = 0;
    /// Of an INSERT that makes an array, row by row.
    int copy = 0;

    friend auto operator<=>(Reference, Reference) = default; // NOLINT(modernize-use-nullptr): a false alarm
};

/// The references through which an outline is drawn, the outermost first.
using Route = std::vector<Reference>;

struct Place {
    /// The number of the element or of the entity's record.
    int outline = 0;
    Route route;
    int subpath = 0;

    friend auto operator<=>(const Place&, const Place&) = default; // NOLINT(modernize-use-nullptr): a false alarm
};

/// A subpath or an entity as the file holds it, once for all its uses.
struct Definition {
    /// In its own coordinates, with y up.
    Shape outline;
    /// The most that any use stretches it, as part of a clip, a pattern or a hidden layer too.
    double largestScale = 0;
    /// Some use draws its circles as ellipses.
    bool isStretchedUnevenly = false;
    /// For SVG, if paint, a clip or an effect is laid out in shares of a box that it helps to span: the shortest side
    /// of such a box, and how far its stroke reaches beyond that.
    double boxSide = HUGE_VAL, overhang = 0;
    /// For SVG: those of the use with the widest.
    Mitres mitres;
    /// What it is one of, such as "animated outlines", if it must not be reduced. Otherwise empty.
    std::string obstacle;
    /// For SVG: the most bytes of path data that can take its place and leave the file no larger.
    std::size_t room = 0;
    /// For SVG: it is all that its path data holds.
    bool fillsData = false;
    /// Dashes, markers or text run from its start.
    bool keepsStart = false;
    /// For SVG: no use has a stroke, whose caps would show where an open subpath starts.
    bool isOnlyFilled = false;
    /// Markers such as arrowheads turn with its ends.
    bool keepsEndDirections = false;
    /// A clip, a hidden layer or a paper layout uses it too.
    bool hasUndrawnUse = false;
    /// For DXF: a cutter may make other things of it than the lines and arcs that it draws. So it is with a SPLINE, an
    /// ELLIPSE, and an ARC of no length.
    bool isCurveEntity = false;
    /// For DXF: it has a width or a thickness, which no SPLINE can have.
    bool needsPolyline = false;

    /// Outlines that have the same number are alike in all that their Appearance does not say, such as their clips,
    /// line types and extended data. Only those may be joined.
    std::size_t kin = 0;
    /// If it is not drawn: the number of the clip, the block or the like that holds it.
    int undrawnPart = 0;

    /// Takes in one more use.
    void stretchBy(const Affine& map);
};

/// What ties an entry to the file.
struct Anchor {
    Place place;
    std::shared_ptr<const Definition> definition;
    Affine toDrawing;
    /// False for an outline that the drawing does not list.
    bool isListed = true;
    /// The entry's shape in the definition's coordinates, if all uses were edited together. Were each to work that out
    /// for itself, rounding would set them apart.
    std::shared_ptr<const Shape> sharedEdit;
};

/// An outline that is no shape and stays as it is, such as a hatch's boundary.
struct Unreached {
    std::string what;
    int degree = 1;
    SegmentKind kind = SegmentKind::Line;
};

/// What a format's reader keeps of its work, so that writing back need not do it again.
struct ParsedFile {
    virtual ~ParsedFile() = default;
};

/// What a file or a part of it draws, with all its copies.
struct Expansion {
    double shapes = 0, points = 0;
};

struct SourceFile {
    /// Svg, Dxf or DxfR12.
    Format format = Format::Svg;
    /// As they were read, which may be compressed.
    std::string bytes;
    /// The anchor and the name of each shape that was listed. One that no entry has any more is deleted.
    std::vector<std::pair<std::shared_ptr<const Anchor>, std::string>> listed;
    /// The outlines that nothing draws, such as clips, hidden layers and unused blocks. They follow the drawing's
    /// target.
    std::vector<Entry> unlisted;
    std::vector<Unreached> unreached;
    /// What else it holds, with counts. A new file of the outlines alone would lose that.
    std::map<std::string, int> extras;
    /// How many shapes a screen may show elsewhere than they were read, or not at all. Only the file itself keeps those
    /// right.
    int misplaced = 0;
    std::shared_ptr<ParsedFile> parsed;
    /// Only if that is too much to list. Each copy that is left out is like one that is listed.
    std::optional<Expansion> copies;

    [[nodiscard]] bool has(Extra extra) const { return extras.contains(nameOf(extra)); }
};

/// An anchored entry's shape in the coordinates of its definition.
struct OwnShape {
    Shape shape;
    bool isAsRead = false;
    /// A bound on how far it lies from the entry's shape once it is placed again.
    double gap = 0;
};
/// Empty if it has become what cannot stand in that place: a band, a surface, or any edit under a map with no inverse.
[[nodiscard]] std::optional<OwnShape> ownShapeOf(const Shape& shape, const Anchor& anchor);

/// Changes to the other uses of the edited entries' definitions, that give them the same edits. Uses that have been
/// edited apart are left out. If there are any others, `edited` is made to share its edits with them.
[[nodiscard]] std::vector<Entry> sameEditForOtherUses(const Drawing& drawing, std::vector<Entry>& edited);
/// Lets the uses of one definition share their edits again, as far as their shapes still agree.
void shareEdits(std::vector<Entry>& entries);

/// The entries, followed by the source's unlisted outlines: the order of a job's results.
[[nodiscard]] const Entry& outlineAt(const Drawing& drawing, int index);
/// Null if the id is not that of one.
[[nodiscard]] const Entry* unlistedOutline(const Drawing& drawing, EntryId id);
[[nodiscard]] EntryId idOfUnlisted(int index);

} // namespace ballpoint

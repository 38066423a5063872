#pragma once

// What a file holds: shapes, their settings, and what an import needs for the trip back.

#include "core/drawing/appearance.h"
#include "core/drawing/format.h"
#include "core/drawing/model.h"
#include "core/drawing/origin.h"
#include "core/drawing/units.h"
#include "core/reduce/options.h"

#include <algorithm>
#include <map>
#include <memory>
#include <span>

namespace ballpoint {

// See source_file.h.
struct Anchor;
struct SourceFile;

/// Fields that this release does not know, each as JSON text.
using UnknownFields = std::map<std::string, std::string>;

/// Names an entry for as long as its drawing is open, wherever edits move it. Files do not hold it.
enum class EntryId { None };

struct Entry {
    std::string name;
    Shape shape;
    /// Settings of its own, which take the place of the drawing's target.
    std::optional<ReduceOptions> reduction;
    Origin origin;
    Appearance appearance;
    /// Where it lies in the drawing's file, if it came from there.
    std::shared_ptr<const Anchor> anchor;
    UnknownFields unknown, unknownInReduction, unknownInImported;
    EntryId id = EntryId::None;
    /// Parameters at which every reduction must pass through the shape.
    std::vector<double> pins;
    /// The user has hidden it in the editor. Jobs and writers treat it as any other.
    bool isSetAside = false;
    /// If the shape is a result that took its original's place: the settings that made it. They do not reduce it a
    /// second time, which would double its error. Any others apply as usual.
    std::optional<ReduceOptions> reducedWith;

    friend bool operator==(const Entry&, const Entry&) = default;
};

/// A whole IGES or STEP file.
struct ModelFiles {
    Format format = Format::Step;
    std::string text;
    /// For an assembly in several files: the others, by their names.
    std::map<std::string, std::string> companions;
    /// The unit that it is read in. Empty takes its own.
    std::string units;
    /// OpenCASCADE's healing may close gaps of up to one of those units, and not of a millimetre. That spoils some
    /// models, but a document whose shapes were read so needs the same reading to be written.
    bool healsByUnit = false;

    friend bool operator==(const ModelFiles&, const ModelFiles&) = default;
};

/// Its solids and trims are not shapes, so it is kept to write the shapes back into.
struct Model {
    ModelFiles files;
    /// One for each ModelOrigin::part, unless the files could not be read. Ballpoint's own format does not hold them.
    std::vector<Surroundings> surroundings;
};

/// What the drawing as a whole is to become.
struct Target {
    /// For every entry with no settings of its own. Without it, those stay as they are.
    std::optional<ReduceOptions> reduction;
    /// The format that the results are bound for.
    Format format = Format::Ballpoint;
    /// The unit that the user reads and types lengths in. They are stored in the drawing's own units all the same.
    std::optional<Unit> unit;
    UnknownFields unknownInReduction;
    /// How far a model's faces that met tangentially may part, in degrees.
    double angle = usualCreaseAngle;

    friend bool operator==(const Target&, const Target&) = default;
};

/// What a document is for, which decides how the editor shows it.
enum class DrawingKind {
    /// Curves, bands and surfaces to study.
    Curves,
    /// A picture or a plan, made of paths.
    Artwork,
    Model
};

struct Drawing {
    std::vector<Entry> entries;
    /// The SVG root's width, height, viewBox and preserveAspectRatio.
    Properties page;
    std::map<std::string, DxfColour> layers;
    /// Such as "mm"; empty if unknown.
    std::string units;
    std::shared_ptr<const Model> model;
    UnknownFields unknown;
    Target target;
    std::shared_ptr<const SourceFile> file;
    DrawingKind kind = DrawingKind::Curves;

    friend bool operator==(const Drawing&, const Drawing&) = default;
};

/// As in Ballpoint's own format.
[[nodiscard]] std::string_view nameOf(DrawingKind kind);
/// Throws InvalidInput for an unknown name.
[[nodiscard]] DrawingKind drawingKindNamed(std::string_view name);
/// For shapes that are copied out of a drawing of this kind. A model stays behind.
[[nodiscard]] DrawingKind kindOfCopies(DrawingKind kind);

/// Empty if there is no such property.
[[nodiscard]] std::string_view valueIn(const Properties& properties, std::string_view name);

/// DXF tells layers apart in any letter case. Null if the drawing has no such layer.
[[nodiscard]] const DxfColour* layerColourOf(const Drawing& drawing, const std::string& layer);
/// Whether it is switched off or frozen, or is never plotted.
[[nodiscard]] bool isLayerOff(const Drawing& drawing, const std::string& layer);

/// Null unless the entry is part of the drawing's model.
[[nodiscard]] std::shared_ptr<const Surroundings> surroundingsOf(const Entry& entry, const Drawing& drawing);

/// Whether two entries that follow on are subpaths of one element.
[[nodiscard]] bool shareElement(const Entry& one, const Entry& next);
/// Past the last of the entries that share an element with the first.
template <class Iterator>
[[nodiscard]] Iterator endOfElement(Iterator first, Iterator end) {
    return std::find_if(first + 1, end, [&](const Entry& next) { return !shareElement(*first, next); });
}

[[nodiscard]] std::vector<EntryId> idsOf(const std::vector<Entry>& entries);
/// Gives the entries the ids that follow `last`, in order. Returns the last one given.
EntryId identify(std::span<Entry> entries, EntryId last = EntryId::None);

/// How messages name an entry: its number from 1, and its name if it has one.
[[nodiscard]] std::string placeOf(const Entry& entry, int index);

} // namespace ballpoint

#include "core/formats/native/source_file.h"

#include "core/base/support.h"
#include "core/formats/codecs.h"
#include "core/formats/native/stored_path.h"

#include <set>

namespace ballpoint::json {
namespace {

using ByPlace = std::map<Place, const Entry*>;

ByPlace byPlace(const std::vector<Entry>& entries) {
    ByPlace found;
    for (const Entry& entry : entries)
        found.emplace(entry.anchor->place, &entry);
    return found;
}

const Entry* findAt(const ByPlace& entries, const std::optional<Place>& place) {
    const auto found = place ? entries.find(*place) : entries.end();
    return found == entries.end() ? nullptr : found->second;
}

void migrateFromDxf(Entry& entry, const Entry& read) {
    entry.appearance.width = read.appearance.width;
    const bool wasWholeTurn = isRational(entry.shape);
    if (wasWholeTurn && read.anchor->definition->isCurveEntity && bounds(read.shape).size() == Point{}) {
        entry.shape = read.shape;
        entry.pins.clear();
    }
}

void migrateFromSvg(Entry& entry, const Entry& early, const Entry& read) {
    const Affine &before = early.anchor->toDrawing, &after = read.anchor->toDrawing;
    if (early.shape != read.shape && isStoredAs(early.shape, entry.shape)) {
        entry.shape = read.shape;
    } else if (const auto back = inverseOf(before); back && before != after) {
        entry.shape = enclosingImage(entry.shape, after * *back);
        validate(entry.shape);
    }
    if (early.appearance.paint != read.appearance.paint && entry.appearance.paint == early.appearance.paint) {
        entry.appearance.paint = read.appearance.paint;
        entry.appearance.isHidden = read.appearance.isHidden;
    }
}

} // namespace

void migrateShapesOfFile(std::vector<Entry>& entries, const std::vector<std::optional<Place>>& places,
                         const Drawing& read) {
    const ByPlace present = byPlace(read.entries);
    if (read.file->format != Format::Svg) {
        for (int index = 0; index < count(entries); ++index)
            if (const Entry* own = findAt(present, places[index]))
                migrateFromDxf(entries[index], *own);
        return;
    }
    const Drawing earlyDrawing = readSvgAsEarlyReleases(read.file->bytes).drawing;
    const ByPlace early = byPlace(earlyDrawing.entries);
    std::vector<Entry> migrated;
    for (int index = 0; index < count(entries); ++index) {
        const Entry *before = findAt(early, places[index]), *after = findAt(present, places[index]);
        if (before && after)
            migrateFromSvg(entries[index], *before, *after);
        // One that is not drawn after all stays in the file, and follows the target there.
        if (!before || after || !isStoredAs(before->shape, entries[index].shape))
            migrated.push_back(std::move(entries[index]));
    }
    const std::set<std::optional<Place>> saved(places.begin(), places.end());
    for (const Entry& entry : read.entries)
        if (const Place& place = entry.anchor->place; !early.contains(place) && !saved.contains(place))
            std::get<SvgOrigin>(migrated.emplace_back(entry).origin).element +=
                count(earlyDrawing.entries); // past the saved ones' numbers
    entries = std::move(migrated);
}

} // namespace ballpoint::json

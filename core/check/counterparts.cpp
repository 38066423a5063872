#include "core/check/counterparts.h"

#include "core/base/support.h"
#include "core/drawing/source_file.h"
#include "core/formats/file_format.h"
#include "core/formats/scale.h"

namespace ballpoint {
namespace {

/// In the order of the original's names. Empty unless both have the same names.
std::vector<Shape> pairedByName(const Drawing& candidate, const Drawing& original) {
    std::multimap<std::string_view, const Shape*> shapes;
    for (const Entry& entry : candidate.entries)
        shapes.emplace(entry.name, &entry.shape);
    std::vector<Shape> paired;
    for (const Entry& entry : original.entries) {
        const auto first = shapes.lower_bound(entry.name);
        if (first == shapes.end() || first->first != entry.name)
            return {};
        paired.push_back(*shapes.extract(first).mapped());
    }
    return shapes.empty() ? paired : std::vector<Shape>{};
}

} // namespace

std::vector<Shape> counterpartsIn(const Drawing& candidate, const Drawing& original) {
    std::vector<Shape> shapes;
    const auto isPainted = [](const Drawing& own) { return own.file && infoOf(own.file->format).holds.paint; };
    if (isPainted(candidate) && !isPainted(original)) // it was written layer by layer
        shapes = pairedByName(candidate, original);
    if (shapes.empty())
        shapes = mapped(candidate.entries, [](const Entry& entry) { return entry.shape; });
    const PagelessUnit unit = pagelessUnitOf(original);
    // R12 names no unit.
    if (((candidate.file && hasUnitButNoPage(candidate.file->format)) || candidate.model) && unit.factor != 1 &&
        (candidate.units == unit.name || hasFileFor(candidate, Format::DxfR12)))
        for (Shape& shape : shapes)
            shape = transformed(std::move(shape), Affine::scaling(Point{1, 1, 1} / unit.factor));
    return shapes;
}

} // namespace ballpoint

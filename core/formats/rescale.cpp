#include "core/formats/rescale.h"

#include "core/formats/moved_paint.h"
#include "core/formats/scale.h"
#include "core/formats/svg/paint.h"

namespace ballpoint {

void rescaleFor(const Drawing& destination, Drawing& drawing) {
    const auto from = scaleOf(drawing).millimetres, to = scaleOf(destination).millimetres;
    constexpr double rounding = 1e-6; // of a page's size as programs write it
    if (!from || !to || std::abs(*from / *to - 1) <= rounding)
        return;
    const double factor = *from / *to;
    const Affine map = Affine::scaling({factor, factor, factor});
    auto& entries = drawing.entries;
    for (auto first = entries.begin(), end = first; first != entries.end(); first = end) {
        end = endOfElement(first, entries.end());
        carryGradients({first, end}, map);
    }
    for (Entry& entry : entries) {
        entry.shape = transformed(std::move(entry.shape), map);
        validate(entry.shape);
        entry.appearance.width *= factor;
        svg::scaleStroke({}, factor, entry.appearance.paint.properties);
        if (auto& own = entry.reduction)
            for (std::optional<double>* limit : {&own->tolerance, &own->growth})
                if (*limit)
                    **limit *= factor;
    }
}

} // namespace ballpoint

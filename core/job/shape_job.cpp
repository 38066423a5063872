#include "core/job/shape_job.h"

#include "core/base/support.h"
#include "core/base/text.h"
#include "core/basis/bspline.h"
#include "core/job/fitting.h"
#include "core/job/settings.h"
#include "core/reduce/verdict.h"
#include "core/shape/path_spans.h"

namespace ballpoint {
namespace {

void fitForSplines(ShapeResult& result, const std::stop_token& stop) {
    const Reduction& reduction = result.reduction.emplace(fitExactly(result, stop));
    result.after = countsOf(reduction.shape);
}

} // namespace

bool ShapeResult::holds() const {
    return reduction && reduction->verdict.holds() && (!review || review->assessment.ends.areMet());
}

ResultPtr runJob(ShapeJob job, const std::stop_token& stop, const ResultPtr& otherUse) {
    throwIfStopped(stop);
    auto result = std::make_shared<ShapeResult>(ShapeResult{std::move(job)});
    const Shape& original = result->job.original;
    const auto& options = result->job.options;
    const Destination& destination = result->job.destination;
    const Source& source = result->job.source;
    try {
        validate(original);
        Shape part =
            destination.bands == BandForm::CentreCurve ? withoutThickness(original, result->remarks) : original;
        if (part = partHeldBy(destination.format, std::move(part), result->remarks); part != original)
            result->heldPart = std::move(part);
        if (options && options->growth && !isBand(result->subject()))
            throw InvalidInput("a growth is for the band, and only its centre curve is to be written");
        result->before = countsOf(result->subject());
        if (options && (!source.anchor || source.anchor->isListed)) {
            // A path for SVG is no picture from above, so it is the whole original that must suit.
            requireReducible(options->to ? original : result->subject(), *options);
            requireSuitable(*options, original, source);
        }
        if (source.anchor && fitInPlace(*result, stop, otherUse))
            return result;
        if (destination.format == Format::Svg)
            fitForSvg(*result, stop);
        else if (destination.format == Format::Airfoil)
            fitForAirfoil(*result, stop);
        else if (isModel(destination.format))
            fitForModel(*result, stop);
        else if (isDxf(destination.format))
            fitForDxf(*result, stop);
        else
            fitForSplines(*result, stop);
    } catch (const InvalidInput& refusal) {
        result->reduction.reset();
        result->refusal = refusal.what();
    }
    return result;
}

void validateDigits(int digits) {
    constexpr int most = 15; // a double holds no more
    if (digits < 0 || digits > most)
        throw InvalidInput("expected 0 to 15 digits after the point, found " + inQuotes(std::to_string(digits)));
}

} // namespace ballpoint

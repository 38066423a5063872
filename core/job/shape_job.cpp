// The pipeline for one shape: plan, fit, encode, prove. The fit gets what the tolerance leaves after the format's
// rounding, and the proof is of the numbers as they are written. So the tolerance is spent once, and the bound is about
// the file.

#include "core/job/shape_job.h"

#include "core/base/support.h"
#include "core/base/text.h"
#include "core/job/in_place.h"
#include "core/job/lightest.h"
#include "core/job/plan.h"
#include "core/reduce/model_part.h"
#include "core/reduce/verdict.h"
#include "core/shape/magnitude.h"
#include "core/shape/plane_point.h"

namespace ballpoint {
namespace {

/// Whether no point of the one is further than `most` from that of the other at the same parameter.
bool liesWithin(const Path& path, const Shape& written, double most) {
    const auto* own = std::get_if<Path>(&written);
    const auto isNear = [=](PlanePoint one, PlanePoint other) { return norm(one - other) <= most; };
    if (own && own->arcWeights == path.arcWeights && std::ranges::equal(own->points, path.points, isNear))
        return true;
    return most >= 0 && maxDistance(path, written, {most}).max <= most;
}

class Pipeline {
public:
    Pipeline(const ShapeJob& job, const Shape& subject, const Request& request, const std::stop_token& stop)
        : job_(job), subject_(subject), request_(request), stop_(stop), format_(infoOf(job.destination.format)),
          tolerance_(request.limits.tolerance),
          hasBoundaries_(format_.holds.curves.form == CurveForm::Path && !isCurve(subject)) {}

    /// Empty if the format cannot hold the fit. What the writing adds is known only once there is one, so a fit that
    /// leaves too little room is made again.
    [[nodiscard]] std::optional<Proven> run() const {
        constexpr int attempts = 3;
        double reserve = firstReserve();
        for (int attempt = 1;; ++attempt) {
            Fit fit = fitLeaving(reserve);
            auto proven = chosenFor(fit);
            if (!proven || !tolerance_ || fit.isUnchanged() || attempt == attempts)
                return proven;
            const double gap = proven->encoded.gap, error = proven->reduction.verdict.error.max;
            if (error <= *tolerance_ || error - gap > *tolerance_)
                return proven;
            reserve += 2 * gap;
        }
    }

    [[nodiscard]] std::optional<Proven> run(Guide guide) const {
        if (!guide.fit)
            return staying(guide.grain);
        Path& path = guide.fit->path;
        const auto* own = std::get_if<Path>(&subject_);
        path.plane = own ? own->plane : PathPlane{{0, 0, bounds(subject_).low.z}};
        Fit fit(subject_, {path, std::move(guide.fit->pairing)}, Fit::Fitter::Path, Method::Minimax, request_.limits,
                stop_);
        // Rounding as for a tolerance moves a curve by under a fiftieth of that.
        constexpr double toleranceInGrains = 20;
        EncodeOptions encoding = encodingFor(Spelling::Rounded), fine = encoding;
        fine.tolerance = toleranceInGrains * guide.grain;
        encoding.digits = format_.decimalsOf(fine);
        encoding.spent = [&fit] { return fit.verdict().error.max; };
        auto proven = provenAs(fit, encoding);
        if (proven)
            proven->followsGuide = liesWithin(path, proven->reduction.shape, guide.grain - proven->encoded.gap);
        return proven;
    }

    [[nodiscard]] std::optional<Proven> provenAs(Fit& fit, Spelling spelling) const {
        // Rounding to the tolerance's digits can undo a fit that left no room for it. It then gets three more.
        constexpr double finer = 1e-3;
        EncodeOptions encoding = encodingFor(spelling);
        encoding.spent = [&fit] { return fit.verdict().error.max; };
        auto proven = provenAs(fit, encoding);
        if (!proven || proven->reduction.verdict.holds() || !format_.roundsNumbers || encoding.digits ||
            hasBoundaries_ || spelling != Spelling::Rounded || !tolerance_)
            return proven;
        encoding.tolerance = finer * *tolerance_;
        auto again = provenAs(fit, encoding);
        return again && again->reduction.verdict.holds() ? again : proven;
    }

private:
    [[nodiscard]] EncodeOptions encodingFor(Spelling spelling) const {
        return {.original = subject_,
                .origin = job_.origin,
                .goal = request_.goal,
                .tolerance = tolerance_,
                .allowance = [this] { return conversionTolerance(job_, subject_); },
                .spelling = spelling,
                .digits = job_.destination.digits,
                .needsPolyline = job_.needsPolyline,
                .mitres = job_.use.mitres,
                .hasFreeEnds = job_.asRead && job_.asRead->isOnlyFilled && !job_.asRead->keepsStart,
                .stop = stop_};
    }

    [[nodiscard]] double firstReserve() const {
        if (hasBoundaries_)
            return tolerance_.value_or(0) / 2;
        return tolerance_ && seeksFewest(request_.goal) ? format_.roundingBound(encodingFor(usual_)) : 0;
    }

    [[nodiscard]] Request requestLeaving(double reserve) const {
        Request request =
            reserve > 0 ? withTolerance(request_, toleranceLeft(tolerance_.value_or(0), reserve, subject_)) : request_;
        request.decimals = format_.decimalsOf(encodingFor(usual_));
        if (usual_ == Spelling::Light && job_.asRead)
            request.ties = Ties::GoToFit;
        return request;
    }

    [[nodiscard]] Fit fitOfLines() const {
        Request request = requestLeaving(firstReserve());
        std::get<ToPath>(request.goal).kinds = {PathKinds::Lines};
        return fitTo(subject_, request, stop_);
    }

    [[nodiscard]] Fit fitLeaving(double reserve) const {
        const Request request = requestLeaving(reserve);
        return job_.surroundings && !isBand(subject_)
                   ? fitPart(subject_, request, *job_.surroundings, job_.angle, stop_)
                   : fitTo(subject_, request, stop_);
    }

    /// The fit, unless the file is better off with the original.
    [[nodiscard]] std::optional<Proven> chosenFor(Fit& fit) const {
        const bool isEditedPath =
            !job_.asRead && isFrom<SvgOrigin>(job_.origin) && !job_.destination.flattens && isPath_;
        const bool isLight = usual_ == Spelling::Light;
        if (isLight && !isEditedPath) {
            const std::size_t room = job_.asRead ? std::max<std::size_t>(job_.asRead->room, 1) - 1 : SIZE_MAX;
            if (auto lightest = lightestOf(
                    fit, [this] { return fitOfLines(); }, format_, encodingFor(usual_), room))
                return lightest;
        }
        if (fit.isUnchanged())
            return original(fit);
        auto proven = isLight && isEditedPath ? withFewestDigits(fit, format_, encodingFor(usual_)) : std::nullopt;
        if (!proven)
            proven = provenAs(fit, Spelling::Rounded);
        const auto* toPath = std::get_if<ToPath>(&request_.goal);
        if (!proven || !toPath || !toPath->isForLighterFile() || !format_.roundsNumbers)
            return proven;
        const std::size_t bytes = proven->encoded.text.size();
        if (job_.asRead ? bytes <= job_.asRead->room : !isEditedPath)
            return proven;
        Fit same(subject_, {}, Fit::Fitter::None, fit.method(), request_.limits, stop_);
        auto own = original(same);
        if (!own || !own->reduction.verdict.holds() ||
            (isEditedPath && isWorthItsNodes(bytes, own->encoded.text.size())))
            return proven;
        own->departure = Departure::SavesBytes;
        return own;
    }

    /// Nodes that someone has placed by hand give way only to a fit that is lighter than they are, and no heavier than
    /// what the file had there, or else to one that is far lighter.
    [[nodiscard]] bool isWorthItsNodes(std::size_t fit, std::size_t own) const {
        constexpr double lighter = 0.9, farLighter = 0.5;
        return static_cast<double>(fit) <= (fit <= job_.room ? lighter : farLighter) * static_cast<double>(own);
    }

    /// For an outline that its network leaves where it is. It may still be spelt in fewer bytes.
    [[nodiscard]] std::optional<Proven> staying(double grain) const {
        if (const auto* path = std::get_if<Path>(&subject_); path && job_.asRead && usual_ == Spelling::Light) {
            auto respelt = run(Guide{asItsOwnFit(*path), grain});
            const bool holds = respelt && respelt->followsGuide && respelt->reduction.verdict.holds();
            if (holds && respelt->encoded.text.size() < job_.asRead->room) {
                respelt->kept = Kept::Segments;
                return respelt;
            }
        }
        Fit same(subject_, {}, Fit::Fitter::None, Method::Minimax, request_.limits, stop_);
        return original(same);
    }

    /// For a shape that needs no fit.
    [[nodiscard]] std::optional<Proven> original(Fit& same) const {
        const auto* toPath = std::get_if<ToPath>(&request_.goal);
        // A straight cubic stays a cubic, unless that is above the degree.
        const bool isRespelt = isPath_ && exceeds(subject_, request_.goal);
        // A cutter that is to get lines and arcs must not get them as a SPLINE or an ELLIPSE.
        const bool needsPlainerEntity = toPath && !allows(toPath->kinds.fitted, SegmentKind::Quadratic) &&
                                        job_.asRead && job_.asRead->isCurveEntity;
        if (job_.asRead && !isRespelt && !needsPlainerEntity)
            return Proven{{subject_, same.method(), true}, {.counts = countsOf(subject_)}, Kept::Bytes};
        auto exact = provenAs(same, isRespelt ? Spelling::Plainest : Spelling::Exact);
        if (!exact)
            return exact;
        exact->reduction.shape = same.shape();
        // Turning or editing a path has left numbers of all the digits that arithmetic has.
        if (!toPath || job_.asRead || !isPath_ || !exact->encoded.hasRoundingNoise)
            return exact;
        auto rounded = provenAs(same, Spelling::Rounded);
        if (!rounded || !rounded->reduction.verdict.holds() ||
            rounded->encoded.text.size() >= exact->encoded.text.size())
            return exact;
        rounded->reduction.unchanged = false;
        rounded->kept = Kept::Segments;
        return rounded;
    }

    [[nodiscard]] std::optional<Proven> provenAs(Fit& fit, const EncodeOptions& encoding) const {
        auto encoded = hasBoundaries_ ? boundariesOf(fit) : format_.encode(fit.shape(), encoding);
        if (!encoded)
            return std::nullopt;
        if (job_.isRescaled)
            encoded->gap += noiseAt(largestCoordinate(fit.shape()));
        Proven proven = provenWith(std::move(*encoded), fit, tolerance_);
        proven.reduction.unchanged &= !hasBoundaries_;
        return proven;
    }

    /// The four of a surface, each as a job of its own within what the surface has left.
    [[nodiscard]] Encoded boundariesOf(Fit& fit) const {
        const Extent degree = degreeOf(fit.shape());
        const double noise = noiseAt(largestCoordinate(fit.shape())) * (degree.u + degree.v);
        const double spent = tolerance_ ? fit.verdict().error.max : 0;
        const ReduceOptions options{
            .degree = std::max(degree.u, degree.v),
            .tolerance = toleranceLeft(conversionTolerance(job_, subject_), spent + 2 * noise, subject_)};
        Encoded all;
        for (const Shape& boundary : curvesOf(fit.shape())) {
            const auto path = asPath(boundary);
            const ResultPtr own = runJob({path ? *path : boundary, options, job_.destination}, stop_);
            if (!own->reduction)
                throw InvalidInput(own->refusal);
            all.text += own->text;
            all.gap = std::max(all.gap, own->reduction->verdict.error.max + noise);
            all.counts = {std::max(all.counts.degree.u, own->after.degree.u), all.counts.points + own->after.points};
            all.isApproximate |= own->concession != Concession::None;
        }
        return all;
    }

    const ShapeJob& job_;
    const Shape& subject_;
    const Request& request_;
    const std::stop_token& stop_;
    const FileFormat& format_;
    std::optional<double> tolerance_;
    /// It is a surface, of which the format holds the boundaries as paths.
    bool hasBoundaries_;
    bool isPath_ = kindOf(subject_) == Kind::Path;
    /// What a fit leaves room for. A pin must not be seen to move.
    Spelling usual_ = seeksFewestBytes(request_.goal, job_.destination) && request_.pins.empty() ? Spelling::Light
                                                                                                 : Spelling::Rounded;
};

void fitAndProve(ShapeResult& result, std::optional<Guide> guide, const std::stop_token& stop) {
    const ShapeJob& job = result.job;
    const Shape& subject = result.subject();
    Plan plan = guide ? heldPlanFor(job, subject) : planFor(job, subject);
    result.goal = plan.request.goal;
    result.departure = plan.departure;
    const Pipeline pipeline(job, subject, plan.request, stop);
    auto proven = guide ? pipeline.run(std::move(*guide)) : pipeline.run();
    result.followsGuide = proven && proven->followsGuide;
    if (!proven) {
        plan = conversionPlanFor(job, subject);
        proven = Pipeline(job, subject, plan.request, stop).run();
    }
    if (!proven)
        throw InvalidInput(std::string(infoOf(job.destination.format).title) +
                           " cannot hold this curve, even when it is converted; it may jump");
    addToBound(proven->reduction.verdict, 0, job.tolerance());
    if (proven->departure != Departure::None)
        result.departure = proven->departure;
    if (proven->kept != Kept::Bytes)
        result.concession = proven->encoded.isApproximate ? Concession::Converted : plan.concession;
    result.kept = proven->kept;
    result.after = proven->encoded.counts;
    result.text = std::move(proven->encoded.text);
    result.remarks.add(proven->encoded.remarks);
    result.reduction = std::move(proven->reduction);
}

ResultPtr resultOf(ShapeJob job, const std::stop_token& stop, const std::function<void(ShapeResult&)>& fill) {
    throwIfStopped(stop);
    auto result = std::make_shared<ShapeResult>(ShapeResult{std::move(job)});
    try {
        validate(result->job.original);
        result->heldPart = heldPartOf(result->job, result->remarks);
        result->before = countsOf(result->subject());
        fill(*result);
    } catch (const InvalidInput& refusal) {
        result->reduction.reset();
        result->refusal = refusal.what();
    }
    return result;
}

} // namespace

double toleranceLeft(double tolerance, double reserve, const Shape& shape) {
    // A reserve is a worst case. If it is most of the tolerance, a close fit may still come through.
    constexpr double leastShare = 0.25;
    return std::max({tolerance - reserve, leastShare * tolerance, leastTolerance(shape)});
}

bool ShapeResult::holds() const {
    return reduction && reduction->verdict.holds() && (!review || review->assessment.ends.areMet());
}

std::optional<PathKinds> ShapeResult::pathKinds() const {
    const auto* toPath = std::get_if<ToPath>(&goal);
    return toPath ? std::optional(toPath->kinds.fitted) : std::nullopt;
}

ResultPtr runJob(ShapeJob job, const std::stop_token& stop, const ResultPtr& inPlace) {
    return resultOf(std::move(job), stop, [&](ShapeResult& result) {
        if (!result.job.anchor || !fitInPlace(result, stop, inPlace))
            fitAndProve(result, std::nullopt, stop);
    });
}

ResultPtr runGuided(ShapeJob job, Guide guide, const std::stop_token& stop) {
    return resultOf(std::move(job), stop, [&](ShapeResult& result) { fitAndProve(result, std::move(guide), stop); });
}

ResultPtr withSubstitute(const ShapeResult& result, Shape shape, const std::stop_token& stop) {
    const Method method = result.reduction ? result.reduction->method : defaultMethod(shape);
    const Request request{AsItIs{}, {result.job.tolerance()}};
    Fit fit(result.subject(), {std::move(shape)}, Fit::Fitter::Method, method, request.limits, stop);
    Proven proven = Pipeline(result.job, result.subject(), request, stop).provenAs(fit, Spelling::Rounded).value();
    auto own = std::make_shared<ShapeResult>(result);
    own->after = proven.encoded.counts;
    own->reduction = std::move(proven.reduction);
    return own;
}

void validateDigits(int digits) {
    constexpr int most = 15; // a double holds no more
    if (digits < 0 || digits > most)
        throw InvalidInput("expected 0 to 15 digits after the point, found " + inQuotes(std::to_string(digits)));
}

} // namespace ballpoint

// Fits for SVG, which holds lines, arcs, quadratics and cubics. A fit is made at a degree that SVG holds, within what
// the tolerance leaves after rounding. It is then written out, and the numbers as written are proven against the
// original. So the tolerance is spent once, and the bound is about the text.

#include "core/base/support.h"
#include "core/formats/svg/numbers.h"
#include "core/formats/svg/path_writer.h"
#include "core/job/around_arcs.h"
#include "core/job/fitting.h"
#include "core/reduce/methods.h"
#include "core/reduce/verdict.h"

#include <algorithm>

namespace ballpoint {
namespace {

/// The share of the tolerance for the doubt about where the centre of a half circle lies.
constexpr double arcShare = 0.005;

struct SvgResult {
    Reduction reduction;
    svg::WrittenPath path;
    Concession concession = Concession::None;
    /// It is the original, but in commands of a lower degree.
    bool isRespelt = false;
    /// It is the original, but with fewer digits.
    bool isOnlyRounded = false;
    /// It is the original, because a fit would save next to nothing.
    bool savesBytes = false;
};

class PathFitter {
public:
    PathFitter(const Shape& subject, const ShapeJob& job, const std::stop_token& stop)
        : subject_(subject), job_(job), stop_(stop), path_(subject),
          heldDegree_(path_.heldDegree(0, count(path_.pieces))),
          hasArcs_(std::ranges::any_of(path_.spans, [](const Span& span) { return span.kind == SegmentKind::Arc; })) {}

    [[nodiscard]] SvgResult run(const std::optional<ReduceOptions>& options) const {
        if (!options)
            return heldDegree_ ? asItIs({}) : converted({.degree = svg::highestDegree});
        if (options->to)
            return toPath(*options);
        return options->degree ? toDegree(*options, options->degree->u) : toLowestDegree(*options);
    }

    /// A curve that stands in for another already, so that its numbers are as good as changed.
    [[nodiscard]] SvgResult rewritten(int degree, double tolerance) const {
        const ReduceOptions options{.degree = std::min(degree, svg::highestDegree), .tolerance = tolerance};
        return isHeld(options) ? written({subject_}, options) : converted(options);
    }

    [[nodiscard]] std::optional<svg::WrittenPath> ownPath() const { return svg::writePath(subject_, styleFor({})); }

private:
    /// Whether the original is a result that the options would take.
    [[nodiscard]] bool isHeld(const ReduceOptions& options) const {
        return heldDegree_ && *heldDegree_ <= options.degree.value_or(svg::highestDegree).u &&
               !(options.polynomial && hasArcs_);
    }

    [[nodiscard]] SvgResult toPath(const ReduceOptions& options) const {
        const bool mayHaveArcs = options.to && allows(*options.to, SegmentKind::Arc);
        auto path = fitToPath(subject_, seamOf(job_), withRoomToRound(options, mayHaveArcs), stop_);
        SvgResult result = path ? written({std::move(path->path), std::move(path->pairing), {}, true}, options)
                                : withoutRoundingNoise(options);
        if (path && options.to == PathKinds::CubicsAndArcs && isEditedPath()) {
            SvgResult own = withoutRoundingNoise(options);
            own.savesBytes = true;
            if (own.reduction.verdict.holds() && !isWorthItsNodes(result.path.data, own.path.data))
                result = std::move(own);
        }
        result.reduction.method = Method::Minimax;
        return result;
    }

    /// Nodes that someone has placed by hand give way only to a fit that is lighter than they are, and no heavier than
    /// what the file had there, or else to one that is far lighter.
    [[nodiscard]] bool isWorthItsNodes(std::string_view fit, std::string_view own) const {
        constexpr double lighter = 0.9, farLighter = 0.5;
        return count(fit) <= (fit.size() <= job_.room ? lighter : farLighter) * count(own);
    }

    [[nodiscard]] bool isEditedPath() const {
        return !job_.asRead && job_.source.element != 0 && !job_.destination.flattens &&
               kindOf(subject_) == Kind::Path && heldDegree_;
    }

    /// A path that needs no fit. Turning or editing it has left numbers of all the digits that arithmetic has, and they
    /// are rounded as a fit's would be.
    [[nodiscard]] SvgResult withoutRoundingNoise(const ReduceOptions& options) const {
        SvgResult exact = asItIs(options);
        if (job_.asRead || kindOf(subject_) != Kind::Path || exact.isRespelt || !svg::hasRoundingNoise(exact.path.data))
            return exact;
        SvgResult rounded = written({subject_}, options);
        rounded.isOnlyRounded = true;
        return rounded.reduction.verdict.holds() && rounded.path.data.size() < exact.path.data.size() ? rounded : exact;
    }

    [[nodiscard]] SvgResult toDegree(ReduceOptions options, int asked) const {
        options.degree = std::min(asked, svg::highestDegree);
        const bool addsPieces = toleranceChoosesPoints(subject_, options);
        if (isHeld(options)) {
            SvgResult same = asItIs(options);
            if (hasTooManyPoints(subject_, options)) {
                // SVG spells out each span of a spline, so a rebuilt path can be the longer one.
                SvgResult rebuilt = fitted(options);
                return rebuilt.path.points < same.path.points ? rebuilt : same;
            }
            const bool isWorthFitting = options.simplify || !same.reduction.verdict.holds();
            return isWorthFitting && addsPieces ? improved(std::move(same), options) : same;
        }
        if (degreeOf(subject_).u <= asked && !options.polynomial && !hasTooManyPoints(subject_, options))
            return converted(options);
        // One cubic for each piece would be far worse than the degree that was asked for.
        const bool needsTolerance =
            asked > svg::highestDegree && !options.tolerance && !options.points && makesSplines(subject_, options);
        SvgResult result = needsTolerance ? converted(options) : fitted(options);
        if (asked > svg::highestDegree)
            result.concession = Concession::LowerDegree;
        return result;
    }

    /// As reduce() does with no degree: the lowest within the tolerance, adding no pieces.
    [[nodiscard]] SvgResult toLowestDegree(const ReduceOptions& options) const {
        std::optional<SvgResult> best = isHeld(options) ? std::optional(asItIs(options)) : std::nullopt;
        const int highest = best ? best->path.degree - 1 : svg::highestDegree;
        for (int degree = 1; degree <= highest; ++degree) {
            // A long arc is several pieces here, and lines for each would be more segments than the file had.
            if (auto lower = attempt(options, degree);
                lower && (!best || lower->path.segments <= best->path.segments)) {
                best = std::move(lower);
                break;
            }
        }
        ReduceOptions atDegree = options;
        atDegree.degree = best ? best->path.degree : svg::highestDegree;
        if (!best)
            return converted(atDegree);
        return options.simplify && makesSplines(subject_, options) ? improved(std::move(*best), atDegree)
                                                                   : std::move(*best);
    }

    /// Empty if the tolerance is missed, or if the ends leave no result of this degree.
    [[nodiscard]] std::optional<SvgResult> attempt(const ReduceOptions& options, int degree) const {
        ReduceOptions trial = options;
        trial.degree = degree;
        trial.tolerance.reset();
        trial.simplify = false;
        try {
            if (SvgResult result = written(fit(trial), options); result.reduction.verdict.holds())
                return result;
        } catch (const InvalidInput&) {
            if (options.method && !appliesTo(*options.method, subject_))
                throw;
        }
        return std::nullopt;
    }

    /// The first, unless the second is proven and has fewer segments, or alone is proven.
    static SvgResult betterOf(SvgResult first, SvgResult second) {
        const bool isBetter = second.reduction.verdict.holds() &&
                              (second.path.segments < first.path.segments || !first.reduction.verdict.holds());
        return isBetter ? std::move(second) : std::move(first);
    }

    /// A result that honours the request already, unless a fit does better.
    [[nodiscard]] SvgResult improved(SvgResult result, const ReduceOptions& options) const {
        std::optional<SvgResult> other;
        try {
            other = fitted(options);
        } catch (const InvalidInput&) {
            return result; // the ends leave no fit of this degree
        }
        return betterOf(std::move(result), std::move(*other));
    }

    /// For a shape that SVG cannot hold, though nobody asked to change it so far.
    [[nodiscard]] SvgResult converted(const ReduceOptions& options) const {
        SvgResult result = fitted({.degree = options.degree,
                                   .ends = options.ends == Ends() ? End::g(1) : options.ends,
                                   .tolerance = options.tolerance.value_or(conversionTolerance(job_, subject_)),
                                   .measure = options.measure,
                                   .simplify = options.simplify,
                                   .polynomial = options.polynomial,
                                   .thorough = options.thorough,
                                   .pins = options.pins});
        addToBound(result.reduction.verdict, 0, options.tolerance);
        result.concession = Concession::Converted;
        return result;
    }

    [[nodiscard]] std::optional<int> decimalsFor(const ReduceOptions& options) const {
        if (job_.destination.digits || !options.tolerance)
            return job_.destination.digits;
        return svg::decimalsFor(*options.tolerance);
    }

    [[nodiscard]] ReduceOptions withRoomToRound(ReduceOptions options, bool withArcs) const {
        if (const auto tolerance = options.tolerance) {
            const double reserve = svg::roundingShift(decimalsFor(options).value_or(0)) +
                                   2 * svg::leastUncertainty(magnitudeOf(path_.pieces), svg::highestDegree) +
                                   (withArcs ? arcShare * *tolerance : 0);
            options.tolerance = toleranceLeft(*tolerance, reserve, subject_);
        }
        return options;
    }

    [[nodiscard]] SvgResult fitted(const ReduceOptions& options) const {
        ReduceOptions inner = withRoomToRound(options, hasArcs_);
        SvgResult result = written(fit(inner), options);
        // Many small arcs may make one cubic, and a very flat one may be too doubtful for a fine tolerance.
        if (keepsArcs(options) && (options.simplify || !result.reduction.verdict.holds())) {
            inner.polynomial = true;
            result = betterOf(std::move(result), written(fit(inner), options));
        }
        if (!heldDegree_ && isRational(subject_) && !options.polynomial)
            result.concession = Concession::NoWeights;
        return result;
    }

    [[nodiscard]] bool keepsArcs(const ReduceOptions& options) const {
        return hasArcs_ && !options.polynomial && !options.points && options.degree.value_or(0).u >= 2;
    }

    [[nodiscard]] PathFit fit(ReduceOptions options) const {
        const bool aroundArcs = keepsArcs(options);
        options.polynomial = true;
        if (aroundArcs)
            return fitAroundArcs(path_, options, stop_);
        Reduction reduction = reduce(subject_, options, stop_);
        return {std::move(reduction.shape), std::move(reduction.verdict.pairing), reduction.method};
    }

    [[nodiscard]] svg::PathStyle styleFor(std::optional<double> arcAllowance) const {
        return {closesLoops(job_.original, job_.source), arcAllowance.value_or(HUGE_VAL)};
    }

    [[nodiscard]] SvgResult asItIs(const ReduceOptions& options) const {
        const Method method = options.method.value_or(defaultMethod(subject_));
        const auto allowance = options.tolerance ? std::optional(*options.tolerance / 2) : std::nullopt;
        // A straight cubic stays a cubic, unless that is above the degree.
        const auto isTooHigh = [&](PathSegment own) { return exceeds(degreeOf(own.kind), own.kind, options); };
        const auto* own = std::get_if<Path>(&subject_);
        const bool isRespelt = own && std::ranges::any_of(own->segments, isTooHigh);
        svg::PathStyle style = styleFor(allowance);
        style.naming = isRespelt ? Naming::Plainest : Naming::AsItIs;
        SvgResult result = proven({subject_, {}, method}, style, options.tolerance);
        result.reduction.shape = subject_;
        result.reduction.unchanged = true;
        result.isRespelt = isRespelt;
        return result;
    }

    /// A fit that nothing made room for may miss the tolerance by its rounding alone, and then gets more digits.
    [[nodiscard]] SvgResult written(const PathFit& fit, const ReduceOptions& options) const {
        constexpr int moreDecimals = 3;
        const auto tolerance = options.tolerance;
        svg::PathStyle style = styleFor(tolerance ? std::optional(arcShare * *tolerance) : std::nullopt);
        style.decimals = decimalsFor(options);
        style.roundsCircles = options.to.has_value();
        if (!job_.destination.digits) {
            style.keepsDirections = options.to && options.to != PathKinds::Lines;
            style.keptNodes = mapped(path_.pieces, [](const Piece& piece) { return piece.curve.points.front(); });
            style.keptNodes.push_back(path_.pieces.back().curve.points.back());
        }
        SvgResult result = proven(fit, style, tolerance);
        const Verdict& verdict = result.reduction.verdict;
        if (verdict.holds() || job_.destination.digits || !tolerance || !style.decimals ||
            (!options.to && verdict.error.reached > *tolerance + svg::roundingShift(*style.decimals)))
            return result;
        *style.decimals += moreDecimals;
        return proven(fit, style, tolerance);
    }

    [[nodiscard]] SvgResult proven(const PathFit& fit, const svg::PathStyle& style,
                                   std::optional<double> tolerance) const {
        auto path = svg::writePath(fit.shape, style);
        if (!path)
            throw InvalidInput("rounding leaves a piece that SVG has no command for; ask for a polynomial result");
        Shape shape = std::move(path->shape);
        const CheckOptions proof{tolerance ? std::optional(*tolerance - 2 * path->uncertainty) : std::nullopt,
                                 fit.pairing.empty() ? Measure::Parameter : Measure::Shape};
        Verdict verdict = fit.isPath ? judgePath(subject_, shape, fit.pairing, proof.tolerance.value_or(0), stop_)
                                     : judge(subject_, shape, fit.pairing, proof, stop_);
        addToBound(verdict, path->uncertainty, tolerance);
        return {{std::move(shape), fit.method, false, std::move(verdict)}, std::move(*path)};
    }

    const Shape& subject_;
    const ShapeJob& job_;
    const std::stop_token& stop_;
    PathPieces path_;
    /// Empty if SVG cannot hold the original.
    std::optional<int> heldDegree_;
    bool hasArcs_;
};

Counts countsOf(const svg::WrittenPath& path) {
    return {path.degree, path.points, path.segments};
}

Counts countsWithWholeArcs(const svg::WrittenPath& path) {
    return {path.degree, path.points - path.arcCuts, path.segments - path.arcCuts};
}

/// SVG holds a surface's four boundaries. The surface gets half the tolerance, and they get what it leaves.
void fitBoundaries(ShapeResult& result, const std::stop_token& stop) {
    const Shape& subject = result.subject();
    auto options = optionsFor(result);
    const double tolerance = conversionTolerance(result.job, subject);
    if (options && options->tolerance)
        options->tolerance = toleranceLeft(tolerance, tolerance / 2, subject);
    Reduction& reduction = result.reduction.emplace(reduceIfAsked(result, options, stop));
    const double left = toleranceLeft(tolerance, toleranceOf(result.job) ? reduction.verdict.error.max : 0, subject);
    const Extent degree = degreeOf(reduction.shape);
    const double noise = svg::leastUncertainty(largestCoordinate(reduction.shape), degree.u + degree.v);
    double worst = 0;
    for (const Shape& boundary : curvesOf(reduction.shape)) {
        const SvgResult own = PathFitter(boundary, result.job, stop)
                                  .rewritten(std::max(degree.u, degree.v), toleranceLeft(left, 2 * noise, subject));
        result.pathData += own.path.data;
        worst = std::max(worst, own.reduction.verdict.error.max);
        result.after = {std::max(result.after.degree.u, own.path.degree), result.after.points + own.path.points};
        if (own.concession != Concession::None)
            result.concession = Concession::Converted;
    }
    reduction.unchanged = false;
    addToBound(reduction.verdict, worst + noise, toleranceOf(result.job));
}

} // namespace

void fitForSvg(ShapeResult& result, const std::stop_token& stop) {
    if (kindOf(result.subject()) == Kind::Surface)
        return fitBoundaries(result, stop);
    const ShapeJob& job = result.job;
    if (job.asRead && !job.options)
        return keepBytes(result, ballpoint::countsOf(job.original));
    const PathFitter fitter(result.subject(), job, stop);
    SvgResult best = fitter.run(optionsFor(result));
    result.after = countsOf(best.path);
    if (job.asRead) {
        result.before = ballpoint::countsOf(job.original);
    } else if (job.source.element != 0) { // it came from SVG, so it is counted as that held it
        if (best.reduction.unchanged)
            result.before = countsWithWholeArcs(best.path);
        else if (const auto own = fitter.ownPath())
            result.before = countsWithWholeArcs(*own);
    }
    result.concession = best.concession;
    result.isOnlyRounded = best.isOnlyRounded;
    result.pathData = std::move(best.path.data);
    const bool isSame = best.reduction.unchanged && !best.isRespelt;
    result.reduction = std::move(best.reduction);
    // Fewer nodes are for a lighter file, so they must not cost bytes.
    const bool mustNotGrow = job.options && job.options->to == PathKinds::CubicsAndArcs;
    result.savesBytes =
        best.savesBytes || (job.asRead && !isSame && mustNotGrow && result.pathData.size() > job.asRead->room);
    if (job.asRead && (isSame || result.savesBytes))
        keepBytes(result, result.before);
}

} // namespace ballpoint

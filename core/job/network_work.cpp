#include "core/job/network_work.h"

#include "core/job/in_place.h"
#include "core/job/lightest.h"
#include "core/reduce/verdict.h"

#include <boost/container_hash/hash.hpp>

namespace ballpoint {
namespace {

enum class Work { Alone, Guided, Edge, Copy, Holding, Gone };

template <class... Parts>
NetworkMemory::Key keyOf(const Parts&... parts) {
    return boost::hash_value(std::tie(parts...));
}

ToPath goalOf(const PathRequest& request) {
    return {.kinds = request.kinds, .tolerance = request.tolerance, .nodes = request.nodes};
}

/// The bytes of path data that an edge may take. Where a lighter file is the aim, that is its share of what its owner
/// has in the file.
double roomFor(const Path& edge, const PathRequest& request, EdgeNeed need, const Participant& owner) {
    const ShapeJob& job = owner.job;
    if (!goalOf(request).isForLighterFile() || need != EdgeNeed::First || job.destination.digits || !job.asRead ||
        owner.standIn)
        return HUGE_VAL;
    return static_cast<double>(job.asRead->room) * (count(edge.points) - 1) / (count(owner.path().points) - 1);
}

/// Fits and rounds one edge for a file.
class EdgeWork {
public:
    EdgeWork(const Shape& original, const PathRequest& request, const Destination& destination)
        : path_(std::get<Path>(original)), request_(request), format_(infoOf(destination.format)),
          goal_(goalOf(request)), encoding_{.original = original,
                                            .origin = origin_,
                                            .goal = goal_,
                                            .tolerance = request.tolerance,
                                            .spelling = seeksFewestBytes(goal_, destination) ? Spelling::Light
                                                                                             : Spelling::Rounded,
                                            .digits = destination.digits,
                                            .mitres = request.use.mitres,
                                            .endsMayJoin = true,
                                            .stop = request.stop} {}
    EdgeWork(const EdgeWork&) = delete;
    EdgeWork& operator=(const EdgeWork&) = delete;

    /// Null if the edge stays as it is.
    [[nodiscard]] FitPtr fitted(EdgeNeed need, double room) const {
        const bool isAsFewAsCanBe = path_.segments.size() == 1 && request_.nodes == NodeRule::Fewest && isAllowed();
        auto fit = need == EdgeNeed::Original || isAsFewAsCanBe ? std::nullopt : fitWith(request_.kinds);
        if (need != EdgeNeed::Original && isLight() && path_.points.size() > 2) {
            Fit own = asFit(fit);
            const auto lines = [this] { return asFit(fitWith({PathKinds::Lines})); };
            if (auto lightest = lightestOf(own, lines, format_, encoding_))
                return isTooLong(lightest->encoded, room) ? nullptr : asWritten(std::move(*lightest));
        }
        if (!fit && encoding_.digits)
            fit = asItsOwnFit(path_);
        return fit ? rounded(std::move(*fit), room) : nullptr;
    }

    /// For the copy of another edge's fit, which may have left no room for rounding it again.
    [[nodiscard]] FitPtr copied(FittedPath fit) const {
        Fit own = asFit(fit);
        auto lightest = isLight() ? withFewestDigits(own, format_, encoding_) : std::nullopt;
        return lightest ? asWritten(std::move(*lightest)) : rounded(std::move(fit), HUGE_VAL);
    }

private:
    [[nodiscard]] bool isLight() const { return encoding_.spelling == Spelling::Light; }

    [[nodiscard]] std::optional<FittedPath> fitWith(AllowedKinds kinds) const {
        PathRequest own = request_;
        own.kinds = kinds;
        own.ties = isLight() ? Ties::GoToFit : Ties::GoToOriginal;
        own.decimals = format_.decimalsOf(encoding_);
        own.tolerance = toleranceLeft(own.tolerance, format_.roundingBound(encoding_), encoding_.original);
        return fitPath(encoding_.original, own);
    }

    [[nodiscard]] Fit asFit(const std::optional<FittedPath>& fit) const {
        return {encoding_.original,
                fit ? Approximation{fit->path, fit->pairing} : Approximation{},
                fit ? Fit::Fitter::Path : Fit::Fitter::None,
                Method::Minimax,
                {request_.tolerance, Measure::Shape},
                request_.stop};
    }

    /// Whether it takes more bytes than `room`, and the edge may stay.
    [[nodiscard]] bool isTooLong(const Encoded& encoded, double room) const {
        const std::size_t move = std::min(encoded.text.find_first_not_of("M0123456789. -"), encoded.text.size());
        return static_cast<double>(encoded.text.size() - move) > room && isAllowed();
    }

    /// Null if it is too long.
    [[nodiscard]] FitPtr rounded(FittedPath fit, double room) const {
        EncodeOptions encoding = encoding_;
        encoding.spelling = Spelling::Rounded;
        const bool needsRounding = format_.decimalsOf(encoding) && (!fit.isRounded || encoding.digits);
        const auto encoded = needsRounding ? format_.encode(fit.path, encoding) : std::nullopt;
        if (encoded && isTooLong(*encoded, room))
            return nullptr;
        if (auto written = encoded && encoded->shape ? asPath(*encoded->shape) : std::nullopt)
            fit.path = atItsJunctions(std::move(*written));
        return std::make_shared<FittedPath>(std::move(fit));
    }

    /// Null if rounding has changed nothing of its own segments.
    [[nodiscard]] FitPtr asWritten(Proven proven) const {
        Path path = atItsJunctions(asPath(proven.reduction.shape).value());
        if (proven.kept == Kept::Segments && path.points == path_.points)
            return nullptr;
        return std::make_shared<FittedPath>(FittedPath{std::move(path), std::move(proven.reduction.verdict.pairing)});
    }

    /// Other edges end there too.
    [[nodiscard]] Path atItsJunctions(Path written) const {
        for (const PathEnd end : {PathEnd::First, PathEnd::Last})
            if (!path_.isClosed && !encoding_.digits)
                moveEnd(written, end, pointAt(end, path_));
        return written;
    }

    [[nodiscard]] bool isAllowed() const { return request_.kinds.allowAllOf(encoding_.original); }

    const Path& path_;
    const PathRequest& request_;
    const FileFormat& format_;
    Goal goal_;
    Origin origin_;
    EncodeOptions encoding_;
};

} // namespace

ResultPtr NetworkWork::recalled(const Participant& own, NetworkMemory::Key key,
                                const std::function<ResultPtr()>& make) const {
    const auto& memory = options_.memory;
    return memory ? memory->result(keyOf(key, own.entry->id, own.pieces.empty()), own.job, make) : make();
}

ResultPtr NetworkWork::alone(const Participant& own) const {
    return recalled(own, keyOf(Work::Alone),
                    [&] { return own.anchor ? runInPlace(own.job, *own.anchor, stop()) : runJob(own.job, stop()); });
}

ResultPtr NetworkWork::guided(const Participant& own, Guide guide) const {
    const auto path = options_.memory && guide.fit ? NetworkMemory::keyOf(guide.fit->path) : 0;
    return recalled(own, keyOf(Work::Guided, path, guide.grain),
                    [&] { return runGuided(own.job, std::move(guide), stop()); });
}

FitPtr NetworkWork::edge(const Shape& shape, PathRequest request, EdgeNeed need, const Participant& owner) const {
    const auto& path = std::get<Path>(shape);
    const Destination& destination = owner.job.destination;
    const double room = roomFor(path, request, need, owner);
    const auto make = [&] { return EdgeWork(shape, request, destination).fitted(need, room); };
    if (!options_.memory)
        return make();
    const Point leaving = request.leaving.value_or(Point{}), arriving = request.arriving.value_or(Point{});
    return options_.memory->fit(keyOf(Work::Edge, NetworkMemory::keyOf(path), request.kinds.fitted, request.tolerance,
                                      request.effort, request.seam, request.whole, request.nodes,
                                      request.use.mitres.halfWidth, request.use.mitres.limit, request.use.largestRadius,
                                      leaving.x, leaving.y, arriving.x, arriving.y, need, room, destination.format,
                                      destination.digits.value_or(-1)),
                                make);
}

FitPtr NetworkWork::rounded(const Shape& shape, FittedPath fit, const PathRequest& request,
                            const Participant& owner) const {
    const Destination& destination = owner.job.destination;
    const auto make = [&] { return EdgeWork(shape, request, destination).copied(std::move(fit)); };
    if (!options_.memory)
        return make();
    return options_.memory->fit(keyOf(Work::Copy, NetworkMemory::keyOf(std::get<Path>(shape)),
                                      NetworkMemory::keyOf(fit.path), request.kinds.fitted, request.tolerance,
                                      request.nodes, request.use.mitres.halfWidth, request.use.mitres.limit,
                                      destination.format, destination.digits.value_or(-1)),
                                make);
}

ResultPtr NetworkWork::holding(const Participant& chain, const Properties& restyling) const {
    const Participant& head = *chain.pieces.front();
    return recalled(head, keyOf(Work::Holding, chain.result.get(), restyling), [&] {
        auto result = std::make_shared<ShapeResult>(*chain.result);
        result->heldPart = chain.result->subject();
        result->job = head.job;
        result->fate = Fate::HoldsChain;
        result->chain = head.entry->id;
        result->restyling = restyling;
        result->kept = Kept::Nothing;
        result->departure = Departure::None;
        result->before = {.segments = 0};
        for (const Participant* piece : chain.pieces) {
            const Counts own = countsOf(piece->job.original);
            result->before = {std::max(result->before.degree.u, own.degree.u), result->before.points + own.points,
                              result->before.segments.value_or(0) + own.segments.value_or(0)};
        }
        if (auto& reduction = result->reduction) {
            reduction->unchanged = false;
            addToBound(reduction->verdict, chain.shift, head.job.tolerance());
        }
        return result;
    });
}

ResultPtr NetworkWork::gone(const Participant& own, const ShapeResult* chain) const {
    const Fate fate = chain ? Fate::Joined : Fate::Dropped;
    const EntryId head = chain ? chain->chain : EntryId::None;
    const double error = chain && chain->reduction ? chain->reduction->verdict.error.max : 0;
    return recalled(own, keyOf(Work::Gone, fate, head, error), [&] {
        auto result = std::make_shared<ShapeResult>(
            ShapeResult{.job = own.job, .goal = own.goal.value(), .fate = fate, .chain = head});
        result->reduction = {own.job.original, Method::Minimax, true, {{error, error}}};
        addToBound(result->reduction->verdict, 0, own.job.tolerance());
        result->after = {.degree = 1, .segments = 0};
        result->before = fate == Fate::Dropped ? countsOf(own.job.original) : result->after;
        return result;
    });
}

} // namespace ballpoint

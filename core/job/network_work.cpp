#include "core/job/network_work.h"

#include "core/job/in_place.h"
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
                                            .digits = destination.digits,
                                            .stop = request.stop} {}
    EdgeWork(const EdgeWork&) = delete;
    EdgeWork& operator=(const EdgeWork&) = delete;

    /// Null if the edge stays as it is.
    [[nodiscard]] FitPtr fitted(EdgeNeed need, double room) const {
        std::optional<FittedPath> fit;
        const bool isAsFewAsCanBe = path_.segments.size() == 1 && request_.nodes == NodeRule::Fewest && isAllowed();
        if (need != EdgeNeed::Original && !isAsFewAsCanBe) {
            PathRequest own = request_;
            own.decimals = format_.decimalsOf(encoding_);
            own.tolerance = toleranceLeft(own.tolerance, format_.roundingBound(encoding_), encoding_.original);
            fit = fitPath(encoding_.original, own);
        }
        if (!fit && encoding_.digits)
            fit = {path_};
        return fit ? rounded(std::move(*fit), room) : nullptr;
    }

    /// Null if it takes more bytes than `room`, and the edge may stay.
    [[nodiscard]] FitPtr rounded(FittedPath fit, double room) const {
        const bool needsRounding = format_.decimalsOf(encoding_) && (!fit.isRounded || encoding_.digits);
        const auto encoded = needsRounding ? format_.encode(fit.path, encoding_) : std::nullopt;
        if (encoded &&
            static_cast<double>(encoded->text.size() - encoded->text.find_first_not_of("M0123456789. -")) > room &&
            isAllowed())
            return nullptr;
        if (auto written = encoded && encoded->shape ? asPath(*encoded->shape) : std::nullopt) {
            // Other edges end at its junctions too.
            for (const PathEnd end : {PathEnd::First, PathEnd::Last})
                if (!path_.isClosed && !encoding_.digits)
                    moveEnd(*written, end, pointAt(end, path_));
            fit.path = std::move(*written);
        }
        return std::make_shared<FittedPath>(std::move(fit));
    }

private:
    [[nodiscard]] bool isAllowed() const {
        return isPolyline(path_) || request_.kinds.allowAll(spansOf(encoding_.original));
    }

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
    const auto make = [&] { return EdgeWork(shape, request, destination).rounded(std::move(fit), HUGE_VAL); };
    if (!options_.memory)
        return make();
    return options_.memory->fit(keyOf(Work::Copy, NetworkMemory::keyOf(std::get<Path>(shape)),
                                      NetworkMemory::keyOf(fit.path), request.kinds.fitted, request.tolerance,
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

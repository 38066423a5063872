#include "core/job/network_work.h"

#include "core/job/in_place.h"
#include "core/reduce/verdict.h"

#include <boost/container_hash/hash.hpp>

namespace ballpoint {
namespace {

enum class Work { Alone, Guided, Edge, Holding, Gone };

template <class... Parts>
NetworkMemory::Key keyOf(const Parts&... parts) {
    return boost::hash_value(std::tie(parts...));
}

/// The bytes of path data that an edge may take. Where a lighter file is the aim, that is its share of what its owner
/// has in the file.
double roomFor(const Path& edge, PathKinds kinds, EdgeNeed need, const Participant& owner) {
    const ShapeJob& job = owner.job;
    if (kinds != PathKinds::CubicsAndArcs || need != EdgeNeed::First || job.destination.digits || !job.asRead ||
        owner.standIn)
        return HUGE_VAL;
    return static_cast<double>(job.asRead->room) * (count(edge.points) - 1) / (count(owner.path().points) - 1);
}

/// Null if the edge stays as it is.
FitPtr fitEdge(const Shape& original, PathRequest request, EdgeNeed need, double room, const Destination& destination) {
    const FileFormat& format = infoOf(destination.format);
    const auto& path = std::get<Path>(original);
    const Goal goal = ToPath{request.kinds, request.tolerance};
    const Origin origin;
    const EncodeOptions encoding{.original = original,
                                 .origin = origin,
                                 .goal = goal,
                                 .tolerance = request.tolerance,
                                 .digits = destination.digits,
                                 .stop = request.stop};
    const auto isAllowed = [&] { return isPolyline(path) || request.kinds.allowAll(spansOf(original)); };
    request.decimals = format.decimalsOf(encoding);
    std::optional<FittedPath> fit;
    if (need != EdgeNeed::Original && !(path.segments.size() == 1 && isAllowed())) {
        request.tolerance = toleranceLeft(request.tolerance, format.roundingBound(encoding), original);
        fit = fitPath(original, request);
    }
    if (!fit && destination.digits)
        fit = {path};
    if (!fit)
        return nullptr;
    const bool isRounded = request.kinds.fitted == PathKinds::Lines && isPolyline(path) && !destination.digits;
    const auto encoded = request.decimals && !isRounded ? format.encode(fit->path, encoding) : std::nullopt;
    if (encoded &&
        static_cast<double>(encoded->text.size() - encoded->text.find_first_not_of("M0123456789. -")) > room &&
        isAllowed())
        return nullptr;
    if (auto rounded = encoded && encoded->shape ? asPath(*encoded->shape) : std::nullopt) {
        // Other edges end at its junctions too.
        for (const PathEnd end : {PathEnd::First, PathEnd::Last})
            if (!path.isClosed && !destination.digits)
                moveEnd(*rounded, end, pointAt(end, path));
        fit->path = std::move(*rounded);
    }
    return std::make_shared<FittedPath>(std::move(*fit));
}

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
    const double room = roomFor(path, request.kinds.fitted, need, owner);
    const auto make = [&] { return fitEdge(shape, request, need, room, destination); };
    if (!options_.memory)
        return make();
    const Point leaving = request.leaving.value_or(Point{}), arriving = request.arriving.value_or(Point{});
    return options_.memory->fit(keyOf(Work::Edge, NetworkMemory::keyOf(path), request.kinds.fitted, request.tolerance,
                                      request.effort, leaving.x, leaving.y, arriving.x, arriving.y, need, room,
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

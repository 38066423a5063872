// A network is fitted in the coordinates that its largest outline has in the file, where its numbers are rounded. Each
// outline is then put together from its edges, and goes through the same pipeline as any other: it is encoded, and
// proven against its own original.

#include "core/job/network_job.h"

#include "core/job/joining.h"
#include "core/job/lightest.h"
#include "core/shape/path_spans.h"

namespace ballpoint {
namespace {

/// Outlines that have the same one are drawn together: those of the drawing itself, those of one use of a definition,
/// and those of one clip or block that is not drawn.
struct Stage {
    Route route;
    std::optional<int> undrawnPart;
    bool isHidden = false;

    friend auto operator<=>(const Stage&, const Stage&) = default; // NOLINT(modernize-use-nullptr): a false alarm
};

/// A participant in the network's coordinates.
struct Framed {
    Participant* own = nullptr;
    /// Empty if those are its own.
    std::optional<Affine> toFrame, fromFrame;
    /// How many of the network's units one of its own is at least.
    double scale = 1;
    std::unique_ptr<Path> path;
    /// As NetworkFit::revisionOf() was for its result.
    int revision = 0;
    bool isSettled = false;
};

class NetworkJob : EdgeFitter {
public:
    NetworkJob(std::vector<Participant*> outlines, const NetworkWork& work, ProgressMeter& meter)
        : work_(work), meter_(meter) {
        // What must stay comes first, so that the others follow it.
        std::ranges::stable_partition(outlines, [](const Participant* own) { return !own->goal; });
        const auto weightOf = [](const Participant* own) { return own->goal ? own->path().points.size() : 0; };
        const Affine frame = std::ranges::max(outlines, {}, weightOf)->toDrawing;
        for (Participant* own : outlines)
            framed_.push_back(inFrame(*own, frame));
        for (const Framed& framed : framed_)
            if (const auto& goal = framed.own->goal)
                tolerance_ = std::min(tolerance_, framed.scale * goal->tolerance);
        members_.resize(framed_.size());
        forEachInParallel(count(framed_), [this](int index) { members_[index] = memberFor(framed_[index]); });
    }

    void run(NetworkReport& report) {
        // An outline's own proof is the first to see all of it. Where that fails, its edges are fitted more closely,
        // and in the end they stay as they are.
        constexpr int mostAttempts = 12;
        NetworkFit fit(members_, marginShare * tolerance_, *this, work_.stop());
        for (int attempt = 1, changes = 1; changes > 0; ++attempt) {
            fit.settle();
            forEachInParallel(count(framed_), [&](int index) { finish(fit, index); });
            changes = 0;
            for (int index = 0; index < count(framed_) && attempt < mostAttempts; ++index)
                changes += mend(fit, index, attempt + 1 == mostAttempts);
        }
        report.shared += fit.sharedBorders();
        if (makesFileHeavier()) {
            for (const Framed& framed : framed_)
                if (framed.own->result->kept != Kept::Bytes)
                    framed.own->result = work_.guided(*framed.own, {});
            return;
        }
        report.tangled += fit.tangled();
        const Affine toDrawing = framed_[0].own->toDrawing * framed_[0].fromFrame.value_or(Affine{});
        if (framed_[0].own->job.destination.digits)
            for (const PlanePoint clash : fit.clashes())
                report.clashes.push_back(toDrawing(inSpace(clash)));
        for (const Framed& framed : framed_)
            if (!framed.isSettled)
                report.clashes.push_back(framed.own->toDrawing(inSpace(framed.own->path().points.front())));
    }

private:
    static Framed inFrame(Participant& own, const Affine& frame) {
        if (own.toDrawing == frame)
            return {&own};
        const Affine toFrame = inverseOf(frame).value() * own.toDrawing,
                     fromFrame = inverseOf(own.toDrawing).value() * frame;
        return {&own, toFrame, fromFrame, 1 / largestStretch(fromFrame)};
    }

    [[nodiscard]] Member memberFor(Framed& framed) const {
        Participant& own = *framed.own;
        const double tolerance = own.goal ? framed.scale * own.goal->tolerance : tolerance_;
        if (framed.toFrame)
            framed.path = std::make_unique<Path>(transformed(own.path(), *framed.toFrame));
        if (framed.toFrame || !own.trace)
            own.trace.emplace(framed.path ? *framed.path : own.path(), tolerance);
        Member member{.trace = &*own.trace, .tolerance = tolerance - framed.scale * own.slack};
        if (!own.goal)
            return member;
        member.kinds = own.goal->kinds.fitted;
        if (framed.toFrame && !keepsCircles(*framed.toFrame) && allows(*member.kinds, SegmentKind::Arc))
            member.kinds = member.kinds == PathKinds::Arcs ? PathKinds::Lines : PathKinds::Cubics;
        member.effort = own.goal->effort;
        member.nodes = own.goal->nodes;
        member.use = own.job.use.scaled(framed.scale);
        member.seam = own.seam;
        member.pins = own.pins;
        return member;
    }

    FitPtr alone(int member) override {
        const Framed& framed = framed_[member];
        Participant& own = *framed.own;
        meter_.run(count(own.path().points), [&] { own.result = own.result ? own.result : work_.alone(own); });
        const auto& reduction = own.result->reduction;
        auto path = reduction && !reduction->unchanged ? asPath(reduction->shape) : std::nullopt;
        if (!path)
            return nullptr;
        auto fit = std::make_shared<FittedPath>(FittedPath{std::move(*path), reduction->verdict.pairing});
        if (framed.toFrame)
            fit->path = transformed(std::move(fit->path), *framed.toFrame);
        for (Match& match : fit->pairing)
            match.original = own.onPath(match.original);
        return fit;
    }

    FitPtr edge(const Shape& path, PathRequest request, EdgeNeed need, int owner) override {
        FitPtr fit;
        meter_.run(need == EdgeNeed::First ? pointCount(path) : 0,
                   [&] { fit = work_.edge(path, std::move(request), need, *framed_[owner].own); });
        return fit;
    }

    FitPtr rounded(const Shape& path, FittedPath fit, const PathRequest& request, int owner) override {
        FitPtr copy;
        meter_.run(pointCount(path), [&] { copy = work_.rounded(path, std::move(fit), request, *framed_[owner].own); });
        return copy;
    }

    [[nodiscard]] std::optional<int> decimalsFor(double tolerance, int owner) const override {
        const ShapeJob& job = framed_[owner].own->job;
        return infoOf(job.destination.format)
            .decimalsOf({.original = job.original,
                         .origin = job.origin,
                         .goal = AsItIs{},
                         .tolerance = tolerance,
                         .digits = job.destination.digits});
    }

    void finish(const NetworkFit& fit, int index) {
        Framed& framed = framed_[index];
        Participant& own = *framed.own;
        if (const int revision = fit.revisionOf(index);
            std::exchange(framed.revision, revision) == revision && own.result)
            return;
        if (fit.standsAlone(index) || !own.goal) {
            own.result = own.result ? own.result : work_.alone(own);
            framed.isSettled = true;
            return;
        }
        Guide guide{fit.resultOf(index), marginShare * tolerance_ / framed.scale};
        if (guide.fit && framed.fromFrame)
            guide.fit->path = transformed(std::move(guide.fit->path), *framed.fromFrame);
        if (!guide.fit && own.standIn && !own.goal->kinds.allowAllOf(own.job.original)) {
            guide.fit = {*own.standIn};
            for (int k = 0; k < count(own.breaks); ++k)
                guide.fit->pairing.push_back({1.0 * k, 1.0 * k});
        }
        if (guide.fit)
            for (Match& match : guide.fit->pairing)
                match.original = own.onOriginal(match.original);
        own.result = work_.guided(own, std::move(guide));
        framed.isSettled = own.result->followsGuide || own.job.destination.digits;
    }

    /// Shared borders cut outlines into more segments, which in a small drawing can cost more than the fits save.
    [[nodiscard]] bool makesFileHeavier() const {
        std::size_t bytes = 0, room = 0;
        for (const Framed& framed : framed_) {
            const ShapeResult& result = *framed.own->result;
            if (result.kept == Kept::Bytes)
                continue;
            if (!result.reduction || !result.job.asRead || !seeksFewestBytes(result.goal, result.job.destination))
                return false;
            bytes += result.text.size();
            room += result.job.asRead->room;
        }
        return bytes > room;
    }

    /// Returns whether its edges will change.
    bool mend(NetworkFit& fit, int index, bool isLastChance) const {
        const Participant& own = *framed_[index].own;
        const ShapeResult& result = *own.result;
        if (!result.reduction || !own.goal || own.job.destination.digits)
            return false;
        if (!result.holds()) {
            const bool tightens = !isLastChance && fit.tighten(index, own.onPath(result.reduction->verdict.error.at));
            return tightens || fit.keep(index);
        }
        const bool isHeavier =
            own.goal->isForLighterFile() && own.job.asRead && result.text.size() > own.job.asRead->room;
        return isHeavier && !fit.standsAlone(index) && !fit.sharesBorder(index) && fit.keep(index);
    }

    const NetworkWork& work_;
    ProgressMeter& meter_;
    std::vector<Framed> framed_;
    std::vector<Member> members_;
    /// The finest of any member.
    double tolerance_ = HUGE_VAL;
};

std::map<Stage, std::vector<Participant*>> stagesOf(const Drawing& drawing,
                                                    const std::vector<std::unique_ptr<Participant>>& participants) {
    std::unordered_map<const Definition*, int> uses;
    for (const Entry& entry : drawing.entries)
        if (entry.anchor && !entry.anchor->place.route.empty())
            ++uses[entry.anchor->definition.get()];
    std::map<Stage, std::vector<Participant*>> stages;
    for (const auto& own : participants) {
        if (!own)
            continue;
        Stage stage{.isHidden = own->entry->appearance.isHidden};
        if (const Anchor* anchor = own->anchor; anchor && !anchor->isListed)
            stage.undrawnPart = anchor->definition->undrawnPart;
        else if (anchor && !anchor->place.route.empty() && uses[anchor->definition.get()] > 1)
            stage.route = anchor->place.route;
        stages[stage].push_back(own.get());
    }
    std::erase_if(stages, [](const auto& stage) {
        return std::ranges::none_of(stage.second, [](const Participant* own) { return own->goal.has_value(); });
    });
    return stages;
}

} // namespace

NetworkResults reduceNetworks(const Drawing& drawing, std::span<const int> outlines, const JobOptions& options,
                              ProgressMeter& meter) {
    std::vector<std::unique_ptr<Participant>> participants(outlines.size());
    forEachInParallel(count(outlines), [&](int k) {
        throwIfStopped(options.stop);
        const Entry& entry = outlineAt(drawing, outlines[k]);
        participants[k] = participantFor(entry, jobFor(entry, drawing, options.destination, options.overriding));
    });
    const NetworkWork work(options);
    NetworkResults found;
    for (auto& [stage, members] : stagesOf(drawing, participants)) {
        JoinedPieces joined(members, drawing, work, found.report);
        NetworkJob(members, work, meter).run(found.report);
        joined.handOutResults();
    }
    if (options.memory)
        options.memory->endNetwork();
    found.results = mapped(participants, [](const auto& own) { return own ? own->result : nullptr; });
    return found;
}

} // namespace ballpoint

// Each edge is fitted once, on the terms that its outlines have in common. Clashes are for network_settling.cpp.

#include "core/network/network_fit.h"

#include "core/base/direction.h"
#include "core/base/parallel.h"
#include "core/fit/corners.h"
#include "core/network/assembly.h"
#include "core/network/network_task.h"
#include "core/network/walls.h"
#include "core/shape/path_spans.h"

#include <unordered_map>

namespace ballpoint {
namespace {

/// Of the tolerance: what a fit gets even if the sides of its border lie far apart.
constexpr double leastShare = 0.25;

PathKinds commonKinds(PathKinds one, PathKinds other) {
    const auto bothAllow = [&](SegmentKind kind) { return allows(one, kind) && allows(other, kind); };
    if (bothAllow(SegmentKind::Cubic))
        return bothAllow(SegmentKind::Arc) ? PathKinds::CubicsAndArcs : PathKinds::Cubics;
    if (bothAllow(SegmentKind::Quadratic))
        return PathKinds::Quadratics;
    return bothAllow(SegmentKind::Arc) ? PathKinds::Arcs : PathKinds::Lines;
}

NetworkOutline outlineOf(const Member& member) {
    NetworkOutline outline{member.trace, member.tolerance, member.pins};
    if (member.seam == Seam::Stays && member.trace->isLoop())
        outline.pins.push_back(0);
    return outline;
}

} // namespace

std::optional<Point> smoothDirectionAt(const Trace& trace, double parameter) {
    const IndexedPath& path = trace.path();
    const int joint = floorOf(parameter);
    if (joint != parameter && path.span(joint).kind == SegmentKind::Line)
        return unit(inSpace(path.span(joint).chord().to - path.span(joint).chord().from));
    if (joint != parameter || (!trace.isLoop() && (joint <= 0 || joint >= path.size())) ||
        path.span(joint - 1).kind != SegmentKind::Line || path.span(joint).kind != SegmentKind::Line)
        return std::nullopt;
    const auto armOf = [&](int sense) {
        PlanePoint arm;
        for (int k = joint + sense; norm(arm) < 2 * trace.tolerance() && std::abs(k - joint) < path.size() &&
                                    (trace.isLoop() || (k >= 0 && k <= path.size()));
             k += sense)
            arm = path.at(k) - path.at(joint);
        return inSpace(1.0 * sense * arm);
    };
    const Point back = armOf(-1), ahead = armOf(1);
    if (std::abs(angleBetween(back, ahead)) > flatteningAngle || back + ahead == Point{})
        return std::nullopt;
    return unit(back + ahead);
}

NetworkFit::NetworkFit(std::span<const Member> members, double margin, EdgeFitter& fitter, const std::stop_token& stop)
    : members_(members), fitter_(fitter), stop_(stop),
      edges_(findNetwork(mapped(members, outlineOf), weldShare * margin, stop),
             mapped(members, std::mem_fn(&Member::trace)), margin),
      terms_(edges_.ofEdge.size()) {
    agreeOnTerms();
    keepWallsEven();
    std::vector<Task> tasks;
    tasks.reserve(terms_.size());
    for (int edge = 0; edge < count(terms_); ++edge)
        tasks.push_back(wholeTask(edge));
    findCopies(tasks);
    run(std::move(tasks));
    for (const Terms& terms : terms_)
        edges_.strayOfFixed.push_back(terms.isFixed ? std::optional(terms.tolerance) : std::nullopt);
    search_.emplace(edges_, stop);
}

void NetworkFit::agreeOnTerms() {
    std::unordered_map<int, int> edgesIn;
    for (const int component : edges_.network.components)
        ++edgesIn[component];
    for (int edge = 0; edge < count(terms_); ++edge)
        terms_[edge].meetsNone = edgesIn[edges_.network.components[edge]] == 1;
    for (int index = 0; index < count(members_); ++index) {
        const Member& member = members_[index];
        const bool hasPins = !outlineOf(member).pins.empty();
        for (const Passage& passage : edges_.network.routes[index]) {
            Terms& terms = terms_[passage.edge];
            const double left = member.tolerance - edges_.margin - edges_.network.edges[passage.edge].slack;
            const double most = member.kinds ? member.trace->tolerance() : member.trace->snap();
            terms.tolerance = std::min({terms.tolerance, most, std::max(left, leastShare * member.tolerance)});
            terms.effort = std::max(terms.effort, member.effort);
            terms.nodes = std::max(terms.nodes, member.nodes);
            terms.use = {std::ranges::max(terms.use.mitres, member.use.mitres, {}, &Mitres::halfWidth),
                         std::min(terms.use.largestRadius, member.use.largestRadius)};
            terms.isFixed = terms.isFixed || !member.kinds;
            terms.hasPins = terms.hasPins || hasPins;
            if (member.kinds)
                terms.kinds = commonKinds(*member.kinds, terms.kinds.value_or(*member.kinds));
        }
    }
}

void NetworkFit::keepWallsEven() {
    // Of the tolerance. A wall that needs less is too thin to be seen at the scale that the tolerance is for.
    constexpr double finestShare = 0.125;
    // Lines would need too many more: twice as many for a quarter of the tolerance, where cubics need a quarter more.
    const auto hasCurves = [](const Terms& terms) { return terms.kinds && terms.kinds != PathKinds::Lines; };
    if (std::ranges::none_of(terms_, hasCurves))
        return;
    const WallFinder walls(edges_.traces);
    forEachInParallel(count(terms_), [&](int edge) {
        Terms& terms = terms_[edge];
        const Edge& own = edges_.network.edges[edge];
        if (!hasCurves(terms) || !members_[own.owner].pins.empty())
            return;
        if (const auto width = walls.widthAlong(edges_.traceOf(edge), own.range, terms.tolerance / shareOfWall)) {
            terms.tolerance = std::max(shareOfWall * *width, finestShare * terms.tolerance);
            terms.isWall = true;
        }
    });
}

bool NetworkFit::isLone(int edge) const {
    const Edge& own = edges_.network.edges[edge];
    return own.passages == 1 && own.slack <= weld() && edges_.network.routes[own.owner].size() == 1 &&
           !(own.ends && edges_.traceOf(edge).isLoop());
}

bool NetworkFit::isPlainLines(int edge) const {
    const Terms& terms = terms_[edge];
    return terms.kinds == PathKinds::Lines && terms.nodes == NodeRule::Fewest && !terms.hasPins && !terms.isFixed &&
           edges_.traceOf(edge).path().isPolyline();
}

NetworkFit::Task NetworkFit::wholeTask(int edge) {
    const Edge& own = edges_.network.edges[edge];
    if (!own.ends) {
        const int seam = edges_.nodes++;
        return {{edge, own.range, {seam, seam}}};
    }
    const auto& junctions = edges_.network.junctions;
    Task task{{edge, own.range, *own.ends}, Chord{junctions[(*own.ends)[0]], junctions[(*own.ends)[1]]}};
    if (terms_[edge].kinds != PathKinds::Lines) {
        task.leaving = smoothDirectionAt(edges_.traceOf(edge), own.range.low);
        task.arriving = smoothDirectionAt(edges_.traceOf(edge), own.range.high);
    }
    return task;
}

void NetworkFit::findCopies(std::vector<Task>& tasks) const {
    // Of the tolerance: how far the rounding of a file may have set a copy apart, and what its own rounding adds.
    constexpr double mismatchShare = 0.1, roundingShare = 0.02;
    std::vector<int> edges;
    std::vector<Original> originals;
    const auto ownerOf = [&](int k) -> const Member& { return members_[edges_.network.edges[edges[k]].owner]; };
    for (int edge = 0; edge < count(tasks); ++edge) {
        const Member& owner = members_[edges_.network.edges[edge].owner];
        const Path& path = owner.trace->path().path();
        if (isLone(edge) && owner.kinds && owner.pins.empty() && path.segments.size() > 1) {
            edges.push_back(edge);
            originals.push_back({&path, mismatchShare * terms_[edge].tolerance});
        }
    }
    const auto congruences = congruencesAmong(originals, [&](int k, const Congruence& found) {
        const Member &copy = ownerOf(k), &model = ownerOf(found.model);
        const auto termsOf = [](const Member& own) {
            return std::tie(own.kinds, own.effort, own.nodes, own.use, own.seam);
        };
        const bool isClose =
            found.mismatch <= mismatchShare * workingTolerance(originals[k].path->points, copy.tolerance);
        return isClose && termsOf(copy) == termsOf(model) &&
               terms_[edges[k]].tolerance >= (1 - roundingShare / 8) * terms_[edges[found.model]].tolerance &&
               (copy.nodes == NodeRule::Fewest || found.map.keepsAxes()) &&
               (copy.seam == Seam::Moves || found.start % copy.trace->path().size() == 0);
    });
    for (int k = 0; k < count(edges); ++k)
        if (auto& own = tasks[edges[k]].congruence = congruences[k]) {
            own->model = edges[own->model];
            auto& reserve = tasks[own->model].reserve;
            reserve = std::max(reserve.value_or(0), own->mismatch + roundingShare * terms_[own->model].tolerance);
        }
}

/// Takes the result that its outline gets by itself, if that will do.
void NetworkFit::fitAlone(Task& task) const {
    const int edge = task.section.edge;
    const bool hasOwnTerms = !terms_[edge].isWall && !task.congruence && !task.reserve;
    // Lines are fitted as they will be written, so there is nothing to gain from writing them before they are settled.
    if (task.need != EdgeNeed::First || !isLone(edge) || !hasOwnTerms || isPlainLines(edge))
        return;
    const FitPtr result = fitter_.alone(edges_.network.edges[edge].owner);
    task.standsAlone = !result || !task.ends || terms_[edge].meetsNone ||
                       std::max(norm(result->path.points.front() - task.ends->from),
                                norm(result->path.points.back() - task.ends->to)) <= 2 * weld();
    if (task.standsAlone)
        task.result = result;
}

/// For an edge that is fitted. `shift` is how far its ends have been moved.
PathRequest NetworkFit::requestFor(const Task& task, double shift) const {
    const int edge = task.section.edge;
    const Terms& terms = terms_[edge];
    const bool isWhole = isLone(edge) && task.need == EdgeNeed::First;
    const Seam seam = isWhole ? members_[edges_.network.edges[edge].owner].seam : Seam::Moves;
    return {.kinds = {terms.kinds.value()},
            .tolerance = std::min(std::ldexp(terms.tolerance, -task.section.level),
                                  terms.tolerance - shift - task.reserve.value_or(0)),
            .seam = task.ends ? Seam::Stays : seam,
            .effort = terms.effort,
            .stop = stop_,
            .leaving = task.leaving,
            .arriving = task.arriving,
            .nodes = terms.nodes,
            .use = terms.use,
            .whole = edges_.traceOf(edge).isLoop() ? Course::Loop : Course::Open};
}

FitPtr NetworkFit::fitted(const Task& task, std::span<const Task> tasks, const Shape& shape, double shift) const {
    const PathRequest request = requestFor(task, shift);
    const auto& path = std::get<Path>(shape);
    const int owner = edges_.network.edges[task.section.edge].owner;
    if (const auto& copy = task.congruence; copy && !tasks[copy->model].isOriginal)
        return fitter_.rounded(shape, copy->carried(*tasks[copy->model].result, path, request.seam), request, owner);
    const bool staysIfItMay = terms_[task.section.edge].isFixed || task.section.level >= originalLevel;
    const bool stays = staysIfItMay && (isPolyline(path) || request.kinds.allowAll(spansOf(shape)));
    return fitter_.edge(shape, request, stays || task.congruence ? EdgeNeed::Original : task.need, owner);
}

void NetworkFit::fit(Task& task, std::span<const Task> tasks) const {
    fitAlone(task);
    if (task.result)
        return;
    const auto& [edge, range, nodes, level] = task.section;
    Shape shape = edges_.traceOf(edge).path().part(range);
    auto& path = std::get<Path>(shape);
    path.isClosed = !task.ends;
    double shift = 0;
    for (const PathEnd end : {PathEnd::First, PathEnd::Last}) {
        const bool isFirst = end == PathEnd::First;
        const double moved = task.ends ? moveEnd(path, end, isFirst ? task.ends->from : task.ends->to) : 0;
        if (nodes[!isFirst] >= count(edges_.network.junctions)) // a junction's move is in the edge's slack
            shift = std::max(shift, moved);
    }
    if (terms_[edge].kinds && !task.standsAlone)
        task.result = fitted(task, tasks, shape, shift);
    if (task.result)
        return;
    task.isOriginal = shift <= weld();
    task.result = std::make_shared<FittedPath>(FittedPath{std::move(path)});
}

void NetworkFit::run(std::vector<Task> tasks) {
    for (const bool areCopies : {false, true})
        forEachInParallel(count(tasks), [&](int index) {
            throwIfStopped(stop_);
            if (tasks[index].congruence.has_value() == areCopies)
                fit(tasks[index], tasks);
        });
    for (auto task = tasks.begin(); task != tasks.end();) {
        const int edge = task->section.edge;
        const std::vector<int> old = std::exchange(edges_.ofEdge[edge], {});
        auto& spans = edges_.ofEdge[edge];
        int done = 0;
        for (; task != tasks.end() && task->section.edge == edge; ++task) {
            for (; done < task->end; ++done) {
                if (done < task->first)
                    spans.push_back(old[done]);
                else
                    edges_.spans[old[done]].isReplaced = true;
            }
            edges_.add(task->section, *std::exchange(task->result, nullptr), task->isOriginal, spans);
            terms_[edge].standsAlone = task->standsAlone;
        }
        spans.insert(spans.end(), old.begin() + done, old.end());
        ++terms_[edge].revision;
    }
}

bool NetworkFit::standsAlone(int member) const {
    const auto& route = edges_.network.routes[member];
    return route.empty() || terms_[route.front().edge].standsAlone;
}

bool NetworkFit::sharesBorder(int member) const {
    return std::ranges::any_of(edges_.network.routes[member],
                               [this](const Passage& own) { return edges_.network.edges[own.edge].passages > 1; });
}

int NetworkFit::revisionOf(int member) const {
    int revision = 0;
    for (const Passage& passage : edges_.network.routes[member])
        revision += terms_[passage.edge].revision;
    return revision;
}

std::optional<FittedPath> NetworkFit::resultOf(int member) const {
    const Member& own = members_[member];
    return own.kinds ? assembled(edges_, {member, *own.kinds, own.seam, weld()}) : std::nullopt;
}

int NetworkFit::sharedBorders() const {
    return static_cast<int>(
        std::ranges::count_if(edges_.network.edges, [](const Edge& own) { return own.passages > 1; }));
}

std::vector<PlanePoint> NetworkFit::clashes() const {
    std::vector<PlanePoint> places;
    for (const auto [one, other] : stuck_)
        if (!edges_.spans[one].isReplaced && !edges_.spans[other].isReplaced)
            places.push_back(edges_.spans[one].span.at(0.5));
    return places;
}

} // namespace ballpoint

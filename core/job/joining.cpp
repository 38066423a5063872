#include "core/job/joining.h"

#include "core/network/chains.h"
#include "core/shape/path_spans.h"

#include <unordered_set>

namespace ballpoint {
namespace {

/// In tolerances. Ends that lie closer were the same point before their numbers were printed.
constexpr double leastGapShare = 0.005;

/// Lines of one style, with nothing filled between them in the drawing's order.
struct LineStyle {
    std::vector<Participant*> pieces;
    Look look;
};

bool isOneLine(const Participant& own) {
    const auto* path = std::get_if<Path>(&own.job.original);
    return path && path->points.size() == 2;
}

/// Dashes, markers and paint that goes by a box would all move, and an undrawn use cannot lose a piece.
bool mayJoin(const Participant& own) {
    if (!own.goal || !own.pins.empty() || own.entry->appearance.isHidden)
        return false;
    const auto& anchor = own.entry->anchor;
    return !anchor || (anchor->isListed && !anchor->definition->keepsStart && !anchor->definition->hasUndrawnUse &&
                       anchor->definition->boxSide == HUGE_VAL);
}

bool haveOneStyle(const Participant& one, const Participant& other) {
    return one.entry->appearance == other.entry->appearance && one.job.options == other.job.options &&
           one.toDrawing == other.toDrawing && one.path().plane == other.path().plane;
}

/// A lone line shows no fill, and a lone segment no join. A chain gets the join that is most like their ends.
Properties restylingFor(const Look& look, const std::vector<Participant*>& pieces) {
    Properties properties;
    if (look.fill)
        properties["fill"] = "none";
    if (std::ranges::any_of(pieces, [](const Participant* own) { return own->path().segments.size() > 1; }))
        return properties;
    if (look.cap == Look::Cap::Round && look.join != Look::Join::Round)
        properties["stroke-linejoin"] = "round";
    const Participant& first = *pieces.front();
    const bool mitresShow = look.width.value_or(0) > 2 * first.goal.value().tolerance * meanStretch(first.toDrawing);
    if (look.cap == Look::Cap::Butt && look.join == Look::Join::Mitre && mitresShow &&
        std::holds_alternative<SvgOrigin>(first.job.origin))
        properties["stroke-linejoin"] = "bevel";
    return properties;
}

std::vector<LineStyle> stylesAmong(const std::vector<Participant*>& outlines, const Drawing& drawing) {
    std::vector<LineStyle> styles;
    // The styles since the last filled shape, by what tells most of them apart quickly.
    std::map<std::tuple<std::size_t, std::string_view, std::string_view, double, double, double>, std::vector<int>>
        open;
    Look look;
    for (auto first = outlines.begin(), end = first; first != outlines.end(); first = end) {
        const Entry& entry = *(*first)->entry;
        end = std::find_if(first + 1, outlines.end(), [&](auto* next) { return !shareElement(entry, *next->entry); });
        if (first == outlines.begin() || first[-1]->entry->appearance != entry.appearance)
            look = lookOf(entry.appearance, drawing);
        if (look.fill && !std::all_of(first, end, [](auto* own) { return isOneLine(*own); })) {
            open.clear();
            continue;
        }
        for (Participant* own : std::span(first, end)) {
            if (!look.stroke || !mayJoin(*own))
                continue;
            auto& alike = open[{entry.anchor ? entry.anchor->definition->kin : 0, entry.appearance.layer,
                                valueIn(entry.appearance.paint.properties, "stroke"), own->toDrawing.shift.x,
                                own->toDrawing.shift.y, own->path().plane.origin.z}];
            auto style = std::find_if(alike.rbegin(), alike.rend(),
                                      [&](int known) { return haveOneStyle(*styles[known].pieces.front(), *own); });
            if (style == alike.rend()) {
                alike.push_back(count(styles));
                styles.push_back({.look = look});
                style = alike.rbegin();
            }
            styles[*style].pieces.push_back(own);
        }
    }
    return styles;
}

Flaw flawAt(const Participant& piece, PlanePoint at, double size, bool isMended) {
    return {piece.toDrawing(inSpace(at)), size * meanStretch(piece.toDrawing), isMended};
}

} // namespace

JoinedPieces::JoinedPieces(std::vector<Participant*>& outlines, const Drawing& drawing, const NetworkWork& work,
                           NetworkReport& report)
    : work_(work), report_(report) {
    for (const LineStyle& style : stylesAmong(outlines, drawing))
        addChains(style.pieces, style.look);
    forEachInParallel(count(chains_), [this](int index) { decide(chains_[index]); });
    std::erase_if(chains_, [](const Chain& chain) { return !chain.isJoined; });
    std::unordered_set<const Participant*> gone(dropped_.begin(), dropped_.end());
    for (const Chain& chain : chains_) {
        gone.insert(chain.pieces.begin(), chain.pieces.end());
        report.joined += count(chain.pieces) > 1 ? count(chain.pieces) : 0;
        outlines.push_back(chain.whole.get());
    }
    std::erase_if(outlines, [&](const Participant* own) { return gone.contains(own); });
    for (const auto& [gap, piece] : gapsInChains_)
        report.gaps[gap].isMended = gone.contains(piece);
}

void JoinedPieces::addChains(const std::vector<Participant*>& pieces, const Look& look) {
    const bool mends = pieces.front()->linking() == Linking::Join;
    const double tolerance = pieces.front()->goal.value().tolerance;
    const auto traces = mapped(pieces, [](const Participant* own) { return &own->trace.value(); });
    Chains found = findChains(traces, tolerance, leastGapShare * tolerance,
                              mends ? Mending::GapsAndRepeats : Mending::No, work_.stop());
    for (const EndGap& gap : found.gaps) {
        if (gap.isInChain)
            gapsInChains_.emplace_back(count(report_.gaps), pieces[gap.piece]);
        report_.gaps.push_back(flawAt(*pieces[gap.piece], gap.ends.at(0.5), norm(gap.ends.to - gap.ends.from), false));
    }
    for (const int repeat : found.repeats) {
        const Trace& trace = *traces[repeat];
        const double size = trace.boxAround({0, 1.0 * trace.size()}).side();
        report_.repeats.push_back(flawAt(*pieces[repeat], trace.at(trace.size() / 2.0), size, mends));
        if (mends)
            dropped_.push_back(pieces[repeat]);
    }
    for (int k = 0; mends && k < count(pieces); ++k) // it ends where it starts, but no command closes it
        if (traces[k]->isLoop() && !closesLoops(pieces[k]->job.original, pieces[k]->job.origin) &&
            !std::ranges::binary_search(found.repeats, k))
            found.chains.push_back({{{k}}, true});
    for (const PieceChain& own : found.chains) {
        if (!mends && own.pieces.size() == 1)
            continue;
        auto order = mapped(own.pieces, std::mem_fn(&PieceEnd::piece));
        std::ranges::sort(order);
        Chain chain{.pieces = mapped(order, [&](int piece) { return pieces[piece]; })};
        chain.restyling = restylingFor(look, chain.pieces);
        auto [path, shift] = joined(own, traces, tolerance);
        shift += (*std::ranges::max_element(chain.pieces, {}, &Participant::slack))->slack;
        chain.whole =
            shift < tolerance ? participantFor(*chain.pieces.front(), std::move(path), tolerance - shift) : nullptr;
        if (!chain.whole)
            continue;
        chain.whole->pieces.assign(chain.pieces.begin(), chain.pieces.end());
        chain.whole->shift = shift;
        chains_.push_back(std::move(chain));
    }
}

void JoinedPieces::decide(Chain& chain) const {
    chain.isJoined = chain.whole->linking() == Linking::Join;
    if (chain.isJoined)
        return;
    const auto segmentsOf = [this](Participant& own) {
        own.result = work_.alone(own);
        return own.result->after.segments.value_or(0);
    };
    const int together = segmentsOf(*chain.whole);
    int apart = count(chain.pieces);
    for (auto piece = chain.pieces.begin(); piece != chain.pieces.end() && apart <= together; ++piece)
        apart += isOneLine(**piece) ? 0 : segmentsOf(**piece) - 1;
    chain.isJoined = chain.whole->result->holds() && together < apart;
}

void JoinedPieces::handOutResults() {
    for (const Chain& chain : chains_) {
        const ResultPtr whole = chain.pieces.front()->result = work_.holding(*chain.whole, chain.restyling);
        for (Participant* piece : std::span(chain.pieces).subspan(1))
            piece->result = work_.gone(*piece, whole.get());
    }
    for (Participant* own : dropped_)
        own->result = work_.gone(*own, nullptr);
}

} // namespace ballpoint

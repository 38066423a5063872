#include "app/cli/report.h"

#include "core/base/support.h"
#include "core/base/text.h"
#include "core/job/check_job.h"
#include "core/shape/access.h"

#include <nlohmann/json.hpp>

namespace ballpoint {
namespace {

std::string ratioText(const Gap& gap) {
    return roundedText(gap.ratio, 4) + (gap.isOptimum ? " times the best" : " times Ballpoint's");
}

std::string standingText(const Gap& gap) {
    const std::string figure(figureOf(gap.method));
    if (!gap.isClosed)
        return figure + ' ' + ratioText(gap);
    return gap.isOptimum ? "optimal: the least " + figure : figure + " as good as Ballpoint's";
}

std::string missText(const EndsFound& ends, int side) {
    const EndMiss& miss = ends.misses.at(side);
    std::string opening = ends.kept[side] == End::free() ? "" : nameOf(ends.kept[side]) + ", ";
    if (ends.asked)
        opening = nameOf((*ends.asked)[side]) + (ends.isMet(side) ? " met, " : " NOT MET, ");
    if (miss.isNegligible())
        return opening + "exact";
    return opening + "misses " + describe(miss) + (miss.isExplained() ? ", which rounding explains" : "");
}

/// Empty if all candidates keep the same. One that keeps less may be optimal for those, and so stand out no other way.
std::string mixedEndsText(const Report& report) {
    std::map<std::string, std::vector<int>> byEnds;
    for (int index = 0; index < count(report.shapes); ++index)
        if (const Review* review = reviewOf(report.shapes[index].result))
            byEnds[nameOf(review->assessment.ends.kept)].push_back(index);
    if (byEnds.size() < 2 || !report.summary.furthest)
        return {};
    std::string text;
    for (const auto& [ends, indices] : byEnds) {
        const int first = indices.front();
        text +=
            (text.empty() ? "They keep different ends: " : "; ") + ends + " in " +
            (indices.size() == 1 ? placeOf(report.drawing.entries.at(first), first) : std::to_string(indices.size()));
    }
    return text + ".\n";
}

Json missJson(const EndMiss& miss) {
    constexpr std::array quantities{"point", "derivative", "direction", "curvature"};
    return Json{{"quantity", quantities.at(static_cast<std::size_t>(miss.quantity))},
                {"order", miss.order},
                {"by", miss.size},
                {"allowed", miss.allowed}};
}

Json bestJson(const Assessment& assessment) {
    Json best = Json::object();
    const auto add = [&](std::string_view key, const std::optional<Gap>& gap) {
        if (gap)
            best[key] = Json{{"value", gap->best}, {"ratio", gap->ratio}, {"optimum", gap->isOptimum}};
    };
    add("max", assessment.max);
    add("l2", assessment.l2);
    add("thickness", assessment.thickness);
    return best;
}

std::string adviceOn(const Rereading& rereading) {
    std::string text = "fits far better " + describe(rereading);
    if (const auto basis = rereading.basis)
        text += "; give --basis " + std::string(nameOf(basis->family)) +
                (hasPosition(basis->family) ? " --position " + std::to_string(basis->position) : "");
    return text;
}

} // namespace

std::vector<std::pair<std::string, std::string>> reviewFigures(const Review& review) {
    const Assessment& assessment = review.assessment;
    std::vector<std::pair<std::string, std::string>> figures{{"ends kept", nameOf(assessment.ends.kept)},
                                                             {"at the start", missText(assessment.ends, 0)},
                                                             {"at the end", missText(assessment.ends, 1)}};
    if (assessment.missedPins > 0)
        figures.emplace_back("pins", "misses " + std::to_string(assessment.missedPins) + ", and so may the best");
    for (const auto& [label, gap] :
         {std::pair("largest is", assessment.max), {"L2 is", assessment.l2}, {"thickness is", assessment.thickness}})
        if (gap)
            figures.emplace_back(label, ratioText(*gap) + ", " + roundedText(gap->best, 5));
    if (const auto gap = assessment.standing(); gap && gap->isClosed)
        figures.emplace_back("verdict", standingText(*gap) + " with these ends");
    if (review.leaksByRounding)
        figures.emplace_back("the leak is", "no more than its printed digits explain, so round its sizes up");
    return figures;
}

std::string reviewLine(const ShapeResult& result) {
    if (!result.reduction || !result.review)
        return result.refusal;
    const Verdict& verdict = result.reduction->verdict;
    const Assessment& assessment = result.review->assessment;
    std::string text = "degree " + extentText(result.after.degree, result.reduction->shape) +
                       (verdict.enclosure ? ", centre error <= " : ", error <= ") +
                       roundedUpText(verdict.error.max, 5) + ", ends " + nameOf(assessment.ends.kept);
    if (const auto gap = assessment.standing())
        text += ", " + standingText(*gap);
    if (const auto leak = verdict.leak())
        text += ", LEAKS by " + roundedUpText(*leak, 4);
    for (const auto& [what, isMet] : {std::pair("ends", assessment.ends.areMet()),
                                      {"tolerance", verdict.toleranceMet.value_or(true)},
                                      {"growth", verdict.growthMet.value_or(true)}})
        if (!isMet)
            text += std::string(", ") + what + " NOT MET";
    return text;
}

std::string standingsText(const Report& report) {
    const Summary& summary = report.summary;
    const auto placeAt = [&](int index) { return placeOf(report.drawing.entries.at(index), index); };
    std::string text = mixedEndsText(report);
    if (summary.trouble && reviewOf(report.shapes.at(*summary.trouble).result))
        text += "The worst that fails is " + placeAt(*summary.trouble) + ".\n";
    if (!summary.furthest)
        return text;
    text += std::to_string(summary.asGood) + " of " + std::to_string(summary.shapes) +
            " are as good as Ballpoint's results.";
    const Gap gap = standingOf(report.shapes.at(*summary.furthest).result).value_or(Gap{});
    if (!gap.isAsGood())
        text += " Furthest from the best is " + placeAt(*summary.furthest) + ": " + standingText(gap) + '.';
    return text + '\n';
}

void addReview(Json& shape, const Review& review) {
    const EndsFound& ends = review.assessment.ends;
    shape.update({{"ends", std::array{nameOf(ends.kept.start), nameOf(ends.kept.end)}},
                  {"ends_missed", mapped(ends.misses, missJson)}});
    if (ends.asked)
        shape["ends_met"] = ends.areMet();
    if (review.assessment.missedPins > 0)
        shape["pins_missed"] = review.assessment.missedPins;
    shape["best"] = bestJson(review.assessment);
}

void addStandings(Json& summary, const Report& report) {
    if (const auto index = report.summary.furthest)
        summary.update({{"as_good", report.summary.asGood},
                        {"furthest_from_best", Json{{"shape", *index + 1},
                                                    {"name", report.drawing.entries.at(*index).name},
                                                    {"ratio", report.summary.furthestRatio}}}});
}

Remarks remarksOnCandidates(const Drawing& original, std::span<const ResultPtr> results) {
    Remarks remarks;
    std::map<std::string, std::vector<int>> advised;
    for (int index = 0; index < count(results); ++index) {
        const Review* review = reviewOf(results[index]);
        if (review && !review->reading.empty())
            remarks.note("the candidate's " + review->reading);
        if (review && review->rereading)
            advised[adviceOn(*review->rereading)].push_back(index);
        if (const auto set = review && review->shortfall ? review->shortfall->asked : std::nullopt)
            advised["keeps less than the ends stored with the original; to hold it to those, give --ends " +
                    nameOf(*set)]
                .push_back(index);
    }
    for (const auto& [advice, indices] : advised) {
        std::string who = "the candidate";
        if (results.size() > 1)
            who += " for " + placeOf(original.entries.at(indices.front()), indices.front());
        if (indices.size() > 1)
            who += ", like " + std::to_string(indices.size() - 1) + " more,";
        remarks.note((who += ' ') += advice);
    }
    return remarks;
}

} // namespace ballpoint

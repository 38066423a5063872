#include "app/cli/report.h"

#include "core/base/support.h"
#include "core/base/text.h"
#include "core/job/outcome.h"
#include "core/shape/access.h"

#include <nlohmann/json.hpp>

namespace ballpoint {
namespace {

using std::to_string;

std::string titleOf(const Entry& entry, int index) {
    return entry.name.empty() ? "Shape " + to_string(index + 1) : printable(entry.name);
}

/// The method, or for a path the kinds of its segments.
std::string howText(const Measured& measured, const Reduction& reduction) {
    if (const auto kinds = measured.result->pathKinds())
        return ", to " + std::string(nameOf(*kinds));
    return measured.result->review ? "" : ", " + std::string(infoOf(reduction.method).name);
}

/// Empty for other shapes.
std::string bandText(const Shape& original, const Reduction& reduction) {
    if (!isBand(original))
        return {};
    const Verdict& verdict = reduction.verdict;
    std::string text;
    const auto before = thicknessOf(original), after = thicknessOf(reduction.shape);
    constexpr std::array widths{"x width", "y width"};
    for (int k = 0; k < count(before); ++k)
        text += figureLine(before.size() == 1 ? "radius" : widths[k],
                           "mean " + roundedText(before[k].mean, 5) + " to " + roundedText(after[k].mean, 5) +
                               ", largest " + roundedText(before[k].largest, 5) + " to " +
                               roundedText(after[k].largest, 5));
    if (const auto& enclosure = verdict.enclosure)
        text += figureLine("enclosure",
                           (enclosure->encloses ? "encloses (proven), margin " + roundedDownText(enclosure->margin, 3)
                                                : "LEAKS by " + roundedUpText(-enclosure->margin, 4)) +
                               " at t = " + roundedText(enclosure->at, 4));
    if (verdict.growth)
        text += figureLine("growth", "<= " + roundedUpText(*verdict.growth, 5) + " (proven)" +
                                         (verdict.growthMet.value_or(true) ? "" : ", NOT MET"));
    if (const auto& tightness = reduction.tightness)
        text +=
            figureLine("tightness", "adds at most " + roundedUpText(100 * tightness->gap, 2) +
                                        " % more than the thinnest" + (tightness->isKept() ? "" : ", NOT WITHIN 1 %"));
    return text;
}

std::string shapeText(const Entry& entry, int index, const Measured& measured, const Reduction& reduction) {
    const Shape &original = measured.result->subject(), &result = reduction.shape;
    const Counts &from = measured.result->before, &to = measured.result->after;
    const Verdict& verdict = reduction.verdict;
    std::string text = titleOf(entry, index) + ": degree " + extentText(from.degree, original);
    if (reduction.unchanged && verdict.holds())
        return text + ", unchanged\n";
    text += " to " + extentText(to.degree, result) + ", " + changeText(from.points, to.points) + " control points" +
            howText(measured, reduction) + (measured.result->fate == Fate::HoldsChain ? ", joined\n" : "\n");
    if (from.segments && to.segments && std::max(*from.segments, *to.segments) > 1)
        text += figureLine("segments", changeText(*from.segments, *to.segments));
    const std::string place = placeText(original, roundedText(verdict.error.at, 4), roundedText(verdict.error.atV, 4));
    text += figureLine(verdict.enclosure ? "centre error" : "largest error",
                       "<= " + roundedUpText(verdict.error.max, 5) + " (proven), at " + place);
    if (const auto& averages = measured.averages)
        text += figureLine("L2 error", roundedText(averages->l2, 5)) +
                figureLine("mean error", roundedText(averages->mean, 5));
    if (const auto distance = tableDistanceOf(*measured.result))
        text += figureLine("table's points", "within " + roundedUpText(*distance, 5));
    text += bandText(original, reduction);
    if (verdict.toleranceMet)
        text += figureLine("tolerance", *verdict.toleranceMet ? "met" : "NOT MET");
    if (const auto& review = measured.result->review)
        for (const auto& [label, figure] : reviewFigures(*review))
            text += figureLine(label, figure);
    return text;
}

std::string summaryText(const Report& report) {
    const Summary& summary = report.summary;
    if (summary.shapes < 2 || !summary.worst)
        return {};
    const Entry& worst = outlineAt(report.drawing, *summary.worst);
    return totalsText(summary) + "; " + worstErrorText(summary) + ", in " +
           (*summary.worst < count(report.drawing.entries)
                ? placeOf(worst, *summary.worst)
                : inQuotes(worst.name) + ", a marker, clip or other outline that is not listed") +
           (summary.failed > 0 ? "; " + to_string(summary.failed) + " FAILED" : "") + '\n' + standingsText(report);
}

/// A pair for a surface, and otherwise the first alone.
Json perDirection(const Json& u, const Json& v, const Shape& shape) {
    return directionsOf(shape) == 2 ? Json::array({u, v}) : u;
}

Json changeJson(long before, long after) {
    return Json{{"before", before}, {"after", after}};
}

Json pointJson(Point point, const Shape& shape) {
    return dimensionOf(shape) == Dimension::Space ? Json{point.x, point.y, point.z} : Json{point.x, point.y};
}

Json thicknessJson(const Shape& band) {
    return mapped(thicknessOf(band), [](Thickness own) { return Json{{"mean", own.mean}, {"max", own.largest}}; });
}

Json errorJson(const Measured& measured, const Reduction& reduction) {
    const Bound& bound = reduction.verdict.error;
    Json object{{"max", bound.max},
                {"at", perDirection(bound.at, bound.atV, reduction.shape)},
                {"l2", measured.averages.value().l2},
                {"mean", measured.averages.value().mean}};
    if (const auto distance = tableDistanceOf(*measured.result))
        object["points"] = *distance;
    return object;
}

Json summaryJson(const Report& report) {
    const Summary& summary = report.summary;
    Json object = totalsJson(summary);
    if (report.bytes)
        object["bytes"] = *report.bytes;
    if (const auto worst = summary.worst)
        if (const auto& reduction = report.shapes[*worst].result->reduction)
            object["worst"] = Json{{"shape", *worst + 1},
                                   {"name", outlineAt(report.drawing, *worst).name},
                                   {"error", errorJson(report.shapes[*worst], *reduction)}};
    addStandings(object, report);
    return object;
}

Json shapeJson(const Entry& entry, const Measured& measured, const Reduction& reduction) {
    const Verdict& verdict = reduction.verdict;
    const Counts &from = measured.result->before, &to = measured.result->after;
    Json object{{"name", entry.name},
                {"method", measured.result->review ? Json() : Json(infoOf(reduction.method).name)}};
    object.update({{"degree", perDirection(to.degree.u, to.degree.v, entry.shape)}, {"control_points", to.points}});
    if (const auto kinds = measured.result->pathKinds())
        object["to"] = nameOf(*kinds);
    if (from.segments && to.segments)
        object["segments"] = changeJson(*from.segments, *to.segments);
    object["error"] = errorJson(measured, reduction);
    if (measured.result->isGone())
        object[measured.result->fate == Fate::Joined ? "joined" : "dropped"] = true;
    else if (reduction.unchanged)
        object["unchanged"] = true;
    if (verdict.toleranceMet)
        object["tolerance_met"] = *verdict.toleranceMet;
    if (const auto& enclosure = verdict.enclosure) {
        object.update({{"encloses", enclosure->encloses}, {"margin", enclosure->margin}, {"margin_at", enclosure->at}});
        object["thickness"] = Json{{"before", thicknessJson(entry.shape)}, {"after", thicknessJson(reduction.shape)}};
    }
    if (verdict.growth)
        object["growth"] = *verdict.growth;
    if (verdict.growthMet)
        object["growth_met"] = *verdict.growthMet;
    if (const auto& tightness = reduction.tightness)
        object["tightness"] = Json{{"least", tightness->least}, {"gap", tightness->gap}};
    if (const auto& review = measured.result->review)
        addReview(object, *review);
    return object;
}

Json reportJson(const Report& report) {
    Json root{{"shapes", Json::array()}, {"summary", summaryJson(report)}};
    for (int i = 0; i < count(report.drawing.entries); ++i)
        if (const auto& reduction = report.shapes[i].result->reduction)
            root["shapes"].push_back(shapeJson(report.drawing.entries[i], report.shapes[i], *reduction));
    if (report.model)
        root["model"] = modelJson(*report.model);
    if (report.network)
        root["network"] = networkJson(*report.network, axesOf(report.drawing));
    return root;
}

std::string finishedJson(Json root, const Remarks& remarks) {
    const auto add = [&](const char* key, const auto& list) {
        if (!list.empty())
            root[key] = list;
    };
    add("notes", remarks.notes);
    add("omitted", remarks.omitted);
    add("unreached", remarks.unreached);
    add("skipped", remarks.faults);
    add("failures", remarks.failures);
    return textOf(root);
}

Json infoJson(const Entry& entry) {
    const Shape& shape = entry.shape;
    Json object{{"name", entry.name}, {"type", nameOf(kindOf(shape))}};
    if (const Basis* basis = basisOf(shape))
        object.update({{"basis", nameOf(basis->family)}, {"position", basis->position}});
    const Counts counts = countsOf(shape);
    object.update(
        {{"degree", perDirection(counts.degree.u, counts.degree.v, shape)}, {"control_points", counts.points}});
    if (counts.segments)
        object["segments"] = *counts.segments;
    object.update({{"dimension", static_cast<int>(dimensionOf(shape))}, {"rational", isRational(shape)}});
    const Box box = bounds(shape);
    object["bounds"] = Json::array({pointJson(box.low, shape), pointJson(box.high, shape)});
    return object;
}

std::string infoText(const Entry& entry, int index) {
    const Shape& shape = entry.shape;
    std::string text = titleOf(entry, index) + ": " + std::string(describe(shape));
    if (const Basis* basis = basisOf(shape))
        text += ", " + std::string(nameOf(basis->family)) +
                (hasPosition(basis->family) ? " at position " + to_string(basis->position) : "");
    const Counts counts = countsOf(shape);
    if (!basisOf(shape) && counts.segments)
        text += ", " + to_string(*counts.segments) + (counts.segments == 1 ? " segment" : " segments");
    return text + ", degree " + extentText(counts.degree, shape) + ", " + to_string(counts.points) +
           " control points, " + to_string(static_cast<int>(dimensionOf(shape))) + "D\n";
}

} // namespace

std::string figureLine(std::string_view label, const std::string& value) {
    return "  " + std::string(label) + std::string(16 - label.size(), ' ') + value + '\n';
}

std::string changeText(long before, long after) {
    return to_string(before) + " to " + to_string(after);
}

std::string worstErrorText(const Summary& summary) {
    return (summary.isCentreError ? "centre error <= " : "largest error <= ") + roundedUpText(summary.error, 5);
}

std::string totalsText(const Summary& summary) {
    return to_string(summary.shapes) + (summary.shapes == 1 ? " shape" : " shapes") +
           (summary.unlisted > 0 ? " (" + to_string(summary.unlisted) + " not drawn), " : ", ") +
           changeText(summary.before.points, summary.after.points) + " control points" +
           (summary.allPaths ? ", " + changeText(summary.before.segments, summary.after.segments) + " segments" : "");
}

Json totalsJson(const Summary& summary) {
    Json object = Json::object();
    object["shapes"] = summary.shapes;
    if (summary.unlisted > 0)
        object["undrawn"] = summary.unlisted;
    object.update({{"changed", summary.changed},
                   {"failed", summary.failed},
                   {"control_points", changeJson(summary.before.points, summary.after.points)},
                   {"segments", changeJson(summary.before.segments, summary.after.segments)}});
    return object;
}

std::string notesText(const Remarks& remarks) {
    std::string text;
    for (const std::string& note : remarks.notes)
        text += "Note: " + note + ".\n";
    return text;
}

std::string textOf(const Json& report) {
    return report.dump(-1, ' ', false, Json::error_handler_t::replace) + '\n'; // file names need not be UTF-8
}

std::string errorReport(const Report& report, Style style) {
    if (style == Style::Json)
        return finishedJson(reportJson(report), report.remarks);
    std::string text;
    for (int i = 0; i < count(report.drawing.entries); ++i) {
        const Entry& entry = report.drawing.entries[i];
        const Measured& measured = report.shapes[i];
        const auto& reduction = measured.result->reduction;
        if (style == Style::Lines)
            text += titleOf(entry, i) + ": " + reviewLine(*measured.result) + '\n';
        else if (reduction && !measured.result->isGone())
            text += shapeText(entry, i, measured, *reduction);
    }
    if (text.empty())
        text = "There are no shapes.\n";
    if (style == Style::Lines) // after a long list, the last lines are the ones that are seen
        return text + notesText(report.remarks) + summaryText(report);
    return text + summaryText(report) + modelText(report.model) + (report.network ? networkText(*report.network) : "") +
           notesText(report.remarks);
}

std::string infoReport(const Loaded& loaded, Style style) {
    const Drawing& drawing = loaded.drawing;
    const auto extras = drawing.file ? drawing.file->extras : std::map<std::string, int>{};
    if (style == Style::Json) {
        Json root = Json::object();
        root["format"] = infoOf(loaded.format).name;
        if (!drawing.units.empty())
            root["units"] = drawing.units;
        Remarks remarks = loaded.remarks;
        remarks.add({extras});
        root["shapes"] = mapped(drawing.entries, infoJson);
        return finishedJson(std::move(root), remarks);
    }
    std::string text = std::string(infoOf(loaded.format).title) + " file with " + to_string(drawing.entries.size()) +
                       (drawing.entries.size() == 1 ? " shape" : " shapes") +
                       (drawing.units.empty() ? "" : ", in " + printable(drawing.units)) + '\n';
    for (int i = 0; i < count(drawing.entries); ++i)
        text += "  " + infoText(drawing.entries[i], i);
    if (!extras.empty())
        text += countedList("It also holds ", extras) + ".\n";
    return text + notesText(loaded.remarks);
}

} // namespace ballpoint

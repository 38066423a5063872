#include "app/cli/report.h"

#include "app/cli/check_report.h"
#include "app/cli/model_report.h"
#include "core/base/support.h"
#include "core/base/text.h"
#include "core/formats/json/text.h"
#include "core/job/outcome.h"
#include "core/shape/access.h"
#include "core/shape/band.h"

namespace ballpoint {
namespace {

using json::Object;
using std::to_string;

bool isSurface(const Shape& shape) {
    return kindOf(shape) == Kind::Surface;
}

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
    const Verdict& verdict = reduction.verdict;
    std::string text;
    const auto before = thicknessOf(original), after = thicknessOf(reduction.shape);
    constexpr std::array widths{"x width", "y width"};
    for (int k = 0; k < count(before); ++k)
        text += figureLine(kindOf(original) == Kind::Disk ? "radius" : widths[k],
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
    std::string text = titleOf(entry, index) + ": degree " + degreeText(from.degree, original);
    if (reduction.unchanged && verdict.holds())
        return text + ", unchanged\n";
    text += " to " + degreeText(to.degree, result) + ", " + changeText(from.points, to.points) + " control points" +
            howText(measured, reduction) + '\n';
    if (from.segments && to.segments && std::max(*from.segments, *to.segments) > 1)
        text += figureLine("segments", changeText(*from.segments, *to.segments));
    const std::string place = isSurface(original) ? "(u, v) = (" + roundedText(verdict.error.at, 4) + ", " +
                                                        roundedText(verdict.error.atV, 4) + ')'
                                                  : "t = " + roundedText(verdict.error.at, 4);
    text += figureLine(isBand(original) ? "centre error" : "largest error",
                       "<= " + roundedUpText(verdict.error.max, 5) + " (proven), at " + place);
    text += figureLine("L2 error", roundedText(measured.averages.l2, 5)) +
            figureLine("mean error", roundedText(measured.averages.mean, 5));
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
           (*summary.worst < count(report.drawing.entries) ? placeOf(worst, *summary.worst)
                                                           : inQuotes(worst.name) + ", which is not drawn") +
           (summary.failed > 0 ? "; " + to_string(summary.failed) + " FAILED" : "") + '\n' + standingsText(report);
}

std::string thicknessJson(const Shape& band) {
    return json::array(thicknessOf(band), [](Thickness own) {
        return Object().add("mean", json::number(own.mean)).add("max", json::number(own.largest)).text();
    });
}

std::string errorJson(const Measured& measured, const Reduction& reduction) {
    const Bound& bound = reduction.verdict.error;
    Object object;
    object.add("max", json::number(bound.max))
        .add("at",
             isSurface(reduction.shape) ? json::point({bound.at, bound.atV}, Dimension::Plane) : json::number(bound.at))
        .add("l2", json::number(measured.averages.l2))
        .add("mean", json::number(measured.averages.mean));
    if (const auto distance = tableDistanceOf(*measured.result))
        object.add("points", json::number(*distance));
    return object.text();
}

std::string summaryJson(const Report& report) {
    const Summary& summary = report.summary;
    Object object = totalsJson(summary);
    if (report.bytes)
        object.add("bytes", to_string(*report.bytes));
    if (const auto worst = summary.worst)
        if (const auto& reduction = report.shapes[*worst].result->reduction)
            object.add("worst", Object()
                                    .add("shape", to_string(*worst + 1))
                                    .add("name", json::string(outlineAt(report.drawing, *worst).name))
                                    .add("error", errorJson(report.shapes[*worst], *reduction))
                                    .text());
    addStandings(object, report);
    return object.text();
}

std::string shapeJson(const Entry& entry, const Measured& measured, const Reduction& reduction) {
    const Verdict& verdict = reduction.verdict;
    const Counts &from = measured.result->before, &to = measured.result->after;
    Object object;
    object.add("name", json::string(entry.name))
        .add("method", measured.result->review ? "null" : json::string(infoOf(reduction.method).name));
    object.add("degree", json::extent(to.degree, isSurface(entry.shape)))
        .add("control_points", json::number(to.points));
    if (const auto kinds = measured.result->pathKinds())
        object.add("to", json::string(nameOf(*kinds)));
    if (from.segments && to.segments)
        object.add("segments", changeJson(*from.segments, *to.segments));
    object.add("error", errorJson(measured, reduction));
    if (reduction.unchanged)
        object.add("unchanged", "true");
    if (verdict.toleranceMet)
        object.add("tolerance_met", json::boolean(*verdict.toleranceMet));
    if (const auto& enclosure = verdict.enclosure) {
        object.add("encloses", json::boolean(enclosure->encloses))
            .add("margin", json::number(enclosure->margin))
            .add("margin_at", json::number(enclosure->at));
        object.add(
            "thickness",
            Object().add("before", thicknessJson(entry.shape)).add("after", thicknessJson(reduction.shape)).text());
    }
    if (verdict.growth)
        object.add("growth", json::number(*verdict.growth));
    if (verdict.growthMet)
        object.add("growth_met", json::boolean(*verdict.growthMet));
    if (const auto& tightness = reduction.tightness)
        object.add(
            "tightness",
            Object().add("least", json::number(tightness->least)).add("gap", json::number(tightness->gap)).text());
    if (const auto& review = measured.result->review)
        addReview(object, *review);
    return object.text();
}

std::string finishedJson(Object root, const Remarks& remarks) {
    if (!remarks.notes.empty())
        root.add("notes", json::array(remarks.notes, json::string));
    for (const auto& [field, counts] : {std::pair("omitted", &remarks.omitted), {"unreached", &remarks.unreached}}) {
        Object object;
        for (const auto& [what, times] : *counts)
            object.add(what, json::number(times));
        if (!object.isEmpty())
            root.add(field, object.text());
    }
    if (!remarks.faults.empty())
        root.add("skipped", json::array(remarks.faults, json::string));
    if (!remarks.failures.empty())
        root.add("failures", json::array(remarks.failures, json::string));
    return root.text() + '\n';
}

std::string infoJson(const Entry& entry) {
    const Shape& shape = entry.shape;
    Object object;
    object.add("name", json::string(entry.name)).add("type", json::string(nameOf(kindOf(shape))));
    if (const Basis* basis = basisOf(shape))
        object.add("basis", json::string(nameOf(basis->family))).add("position", json::number(basis->position));
    const Counts counts = countsOf(shape);
    object.add("degree", json::extent(counts.degree, isSurface(shape)))
        .add("control_points", json::number(counts.points));
    if (counts.segments)
        object.add("segments", json::number(*counts.segments));
    object.add("dimension", json::number(static_cast<int>(dimensionOf(shape))))
        .add("rational", json::boolean(isRational(shape)));
    const Box box = bounds(shape);
    return object
        .add("bounds",
             '[' + json::point(box.low, dimensionOf(shape)) + ", " + json::point(box.high, dimensionOf(shape)) + ']')
        .text();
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
    return text + ", degree " + degreeText(counts.degree, shape) + ", " + to_string(counts.points) +
           " control points, " + to_string(static_cast<int>(dimensionOf(shape))) + "D\n";
}

} // namespace

std::string figureLine(std::string_view label, const std::string& value) {
    return "  " + std::string(label) + std::string(16 - label.size(), ' ') + value + '\n';
}

std::string degreeText(Extent degree, const Shape& shape) {
    return to_string(degree.u) + (isSurface(shape) ? 'x' + to_string(degree.v) : "");
}

std::string changeText(long before, long after) {
    return to_string(before) + " to " + to_string(after);
}

std::string changeJson(long before, long after) {
    return Object().add("before", to_string(before)).add("after", to_string(after)).text();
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

Object totalsJson(const Summary& summary) {
    Object object;
    object.add("shapes", to_string(summary.shapes));
    if (summary.unlisted > 0)
        object.add("undrawn", to_string(summary.unlisted));
    return object.add("changed", to_string(summary.changed))
        .add("failed", to_string(summary.failed))
        .add("control_points", changeJson(summary.before.points, summary.after.points))
        .add("segments", changeJson(summary.before.segments, summary.after.segments));
}

std::string notesText(const Remarks& remarks) {
    std::string text;
    for (const std::string& note : remarks.notes)
        text += "Note: " + note + ".\n";
    return text;
}

std::string errorReport(const Report& report, Style style) {
    std::vector<std::string> shapes;
    for (int i = 0; i < count(report.drawing.entries); ++i) {
        const Entry& entry = report.drawing.entries[i];
        const Measured& measured = report.shapes[i];
        const auto& reduction = measured.result->reduction;
        if (style == Style::Lines)
            shapes.push_back(titleOf(entry, i) + ": " + reviewLine(*measured.result) + '\n');
        else if (reduction)
            shapes.push_back(style == Style::Json ? shapeJson(entry, measured, *reduction)
                                                  : shapeText(entry, i, measured, *reduction));
    }
    if (style == Style::Json) {
        Object root;
        root.add("shapes", json::lines(shapes)).add("summary", summaryJson(report));
        if (report.model)
            root.add("model", modelJson(*report.model));
        return finishedJson(root, report.remarks);
    }
    std::string text = shapes.empty() ? "There are no shapes.\n" : "";
    for (const std::string& shape : shapes)
        text += shape;
    if (style == Style::Lines) // after a long list, the last lines are the ones that are seen
        return text + notesText(report.remarks) + summaryText(report);
    return text + summaryText(report) + modelText(report.model) + notesText(report.remarks);
}

std::string infoReport(const Loaded& loaded, Style style) {
    const Drawing& drawing = loaded.drawing;
    const auto extras = drawing.file ? drawing.file->extras : std::map<std::string, int>{};
    if (style == Style::Json) {
        Object root;
        root.add("format", json::string(infoOf(loaded.format).name));
        if (!drawing.units.empty())
            root.add("units", json::string(drawing.units));
        Remarks remarks = loaded.remarks;
        remarks.add({extras});
        return finishedJson(root.add("shapes", json::lines(mapped(drawing.entries, infoJson))), remarks);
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

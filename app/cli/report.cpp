#include "app/cli/report.h"

#include "core/base/support.h"
#include "core/base/text.h"
#include "core/formats/json/text.h"
#include "core/shape/access.h"

namespace ballpoint {
namespace {

using json::Object;
using std::to_string;

bool isSurface(const Shape& shape) {
    return kindOf(shape) == Kind::Surface;
}

std::string degreeText(const Shape& shape) {
    return to_string(degreeOf(shape).u) + (isSurface(shape) ? 'x' + to_string(degreeOf(shape).v) : "");
}

std::string titleOf(const Entry& entry, int index) {
    return entry.name.empty() ? "Shape " + to_string(index + 1) : printable(entry.name);
}

std::string line(std::string_view label, const std::string& value) {
    return "  " + std::string(label) + std::string(16 - label.size(), ' ') + value + '\n';
}

std::string gapText(const Gap& gap) {
    return roundedText(gap.ratio, 4) + " times the best, " + roundedText(gap.best, 5);
}

std::string shapeText(const Entry& entry, int index, const Measured& measured) {
    const Shape &original = entry.shape, &result = measured.result;
    const Verdict& verdict = measured.verdict;
    if (measured.unchanged)
        return titleOf(entry, index) + ": degree " + degreeText(original) + ", unchanged\n";
    std::string text = titleOf(entry, index) + ": degree " + degreeText(original) + " to " + degreeText(result) + ", " +
                       to_string(pointCount(original)) + " to " + to_string(pointCount(result)) + " control points" +
                       (measured.method ? ", " + std::string(infoOf(*measured.method).name) : "") + '\n';
    const std::string place = isSurface(original) ? "(u, v) = (" + roundedText(verdict.error.at, 4) + ", " +
                                                        roundedText(verdict.error.atV, 4) + ')'
                                                  : "t = " + roundedText(verdict.error.at, 4);
    text += line(isBand(original) ? "centre error" : "largest error",
                 "<= " + roundedUpText(verdict.error.max, 5) + " (proven), at " + place);
    text += line("L2 error", roundedText(measured.averages.l2, 5)) +
            line("mean error", roundedText(measured.averages.mean, 5));
    const auto before = thicknessOf(original), after = thicknessOf(result);
    for (int k = 0; k < count(before); ++k)
        text += line(before.size() == 1 ? "radius"
                     : k == 0           ? "x width"
                                        : "y width",
                     "mean " + roundedText(before[k].mean, 5) + " to " + roundedText(after[k].mean, 5) + ", largest " +
                         roundedText(before[k].largest, 5) + " to " + roundedText(after[k].largest, 5));
    if (const auto& enclosure = verdict.enclosure)
        text += line("enclosure",
                     (enclosure->encloses ? "encloses (proven), margin " + roundedDownText(enclosure->margin, 3)
                                          : "LEAKS by " + roundedUpText(-enclosure->margin, 4)) +
                         " at t = " + roundedText(enclosure->at, 4));
    if (verdict.toleranceMet)
        text += line("tolerance", *verdict.toleranceMet ? "met" : "NOT MET");
    if (const auto& assessment = measured.assessment) {
        text += line("ends kept", nameOf(assessment->ends));
        if (assessment->max)
            text += line("largest is", gapText(*assessment->max));
        if (assessment->l2)
            text += line("L2 is", gapText(*assessment->l2));
        if (assessment->thickness)
            text += line("thickness is", gapText(*assessment->thickness));
    }
    return text;
}

std::string summaryText(const Drawing& original, const std::vector<Measured>& results) {
    long before = 0, after = 0;
    int worst = 0, failed = 0;
    for (int i = 0; i < count(results); ++i) {
        before += pointCount(original.entries[i].shape);
        after += pointCount(results[i].result);
        failed += !results[i].verdict.holds();
        if (results[i].verdict.error.max > results[worst].verdict.error.max)
            worst = i;
    }
    return to_string(results.size()) + " shapes, " + to_string(before) + " to " + to_string(after) +
           " control points; largest error <= " + roundedUpText(results[worst].verdict.error.max, 5) + ", in " +
           placeOf(original.entries[worst], worst) + (failed > 0 ? "; " + to_string(failed) + " FAILED" : "") + '\n';
}

std::string thicknessJson(const Shape& band) {
    return json::array(thicknessOf(band), [](Thickness own) {
        return Object().add("mean", json::number(own.mean)).add("max", json::number(own.largest)).text();
    });
}

std::string assessmentJson(const Assessment& assessment) {
    Object best;
    const auto add = [&](std::string_view key, const std::optional<Gap>& gap) {
        if (gap)
            best.add(key, Object().add("value", json::number(gap->best)).add("ratio", json::number(gap->ratio)).text());
    };
    add("max", assessment.max);
    add("l2", assessment.l2);
    add("thickness", assessment.thickness);
    return best.text();
}

std::string shapeJson(const Entry& entry, const Measured& measured) {
    const Verdict& verdict = measured.verdict;
    const Bound& bound = verdict.error;
    const bool surface = isSurface(entry.shape);
    Object error, object;
    error.add("max", json::number(bound.max))
        .add("at", surface ? json::point({bound.at, bound.atV}, Dimension::Plane) : json::number(bound.at));
    error.add("l2", json::number(measured.averages.l2)).add("mean", json::number(measured.averages.mean));
    object.add("name", json::string(entry.name))
        .add("method", measured.method ? json::string(infoOf(*measured.method).name) : "null");
    object.add("degree", json::extent(degreeOf(measured.result), surface))
        .add("control_points", json::number(pointCount(measured.result)))
        .add("error", error.text());
    if (measured.unchanged)
        object.add("unchanged", "true");
    if (verdict.toleranceMet)
        object.add("tolerance_met", json::boolean(*verdict.toleranceMet));
    if (const auto& enclosure = verdict.enclosure) {
        object.add("encloses", json::boolean(enclosure->encloses))
            .add("margin", json::number(enclosure->margin))
            .add("margin_at", json::number(enclosure->at));
        object.add(
            "thickness",
            Object().add("before", thicknessJson(entry.shape)).add("after", thicknessJson(measured.result)).text());
    }
    if (const auto& assessment = measured.assessment)
        object
            .add("ends",
                 json::array(std::array{nameOf(assessment->ends.start), nameOf(assessment->ends.end)}, json::string))
            .add("best", assessmentJson(*assessment));
    return object.text();
}

std::string finishedJson(Object root, const std::vector<std::string>& shapes, const Remarks& remarks) {
    root.add("shapes", json::lines(shapes));
    if (!remarks.notes.empty())
        root.add("notes", json::array(remarks.notes, json::string));
    Object omitted;
    for (const auto& [what, times] : remarks.omitted)
        omitted.add(what, json::number(times));
    if (!omitted.isEmpty())
        root.add("omitted", omitted.text());
    return root.text() + '\n';
}

std::string infoJson(const Entry& entry) {
    const Shape& shape = entry.shape;
    Object object;
    object.add("name", json::string(entry.name)).add("type", json::string(nameOf(kindOf(shape))));
    if (const Basis* basis = basisOf(shape))
        object.add("basis", json::string(nameOf(basis->family))).add("position", json::number(basis->position));
    object.add("degree", json::extent(degreeOf(shape), isSurface(shape)))
        .add("control_points", json::number(pointCount(shape)));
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
    return text + ", degree " + degreeText(shape) + ", " + to_string(pointCount(shape)) + " control points, " +
           to_string(static_cast<int>(dimensionOf(shape))) + "D\n";
}

} // namespace

std::string notesText(const Remarks& remarks) {
    std::string text;
    for (const std::string& note : remarks.notes)
        text += "Note: " + note + ".\n";
    return text;
}

std::string errorReport(const Drawing& original, const std::vector<Measured>& results, const Remarks& remarks,
                        Style style) {
    std::vector<std::string> shapes(results.size());
    for (int i = 0; i < count(results); ++i)
        shapes[i] = style == Style::Json ? shapeJson(original.entries[i], results[i])
                                         : shapeText(original.entries[i], i, results[i]);
    if (style == Style::Json)
        return finishedJson({}, shapes, remarks);
    std::string text = results.empty() ? "There are no shapes.\n" : "";
    for (const std::string& shape : shapes)
        text += shape;
    return text + (results.size() > 1 ? summaryText(original, results) : "") + notesText(remarks);
}

std::string infoReport(const Loaded& loaded, Style style) {
    const Drawing& drawing = loaded.drawing;
    if (style == Style::Json) {
        Object root;
        root.add("format", json::string(infoOf(loaded.format).name));
        if (!drawing.units.empty())
            root.add("units", json::string(drawing.units));
        return finishedJson(root, mapped(drawing.entries, infoJson), loaded.remarks);
    }
    std::string text = std::string(infoOf(loaded.format).title) + " file with " + to_string(drawing.entries.size()) +
                       (drawing.entries.size() == 1 ? " shape" : " shapes") +
                       (drawing.units.empty() ? "" : ", in " + printable(drawing.units)) + '\n';
    for (int i = 0; i < count(drawing.entries); ++i)
        text += "  " + infoText(drawing.entries[i], i);
    return text + notesText(loaded.remarks);
}

} // namespace ballpoint

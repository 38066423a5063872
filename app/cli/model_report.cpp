#include "app/cli/report.h"

#include "core/base/text.h"

#include <nlohmann/json.hpp>

namespace ballpoint {
namespace {

Json factsJson(const ModelFacts& facts) {
    const ModelDegrees& degrees = facts.degrees;
    return Json{{"solids", facts.solids},
                {"faces", facts.faces},
                {"faces_of_no_area", facts.voidFaces},
                {"free_curves", facts.curves},
                {"area", facts.area},
                {"volume", facts.volume},
                {"free_curve_length", facts.curveLength},
                {"valid", facts.isValid},
                {"degrees", Json{{"surfaces", degrees.surfaces}, {"curves", degrees.curves}, {"trims", degrees.trims}}},
                {"accuracy", facts.accuracy}};
}

Json contactJson(const WorstContact& contact) {
    return Json{{"before", contact.before}, {"after", contact.after}, {"place", contact.place}, {"sampled", true}};
}

std::string contactText(const WorstContact& contact, const std::string& unit) {
    return roundedUpText(contact.after, 3) + unit + " (sampled) " + contact.place + ", where it was " +
           roundedText(contact.before, 2) + unit;
}

} // namespace

std::string modelText(const std::optional<ModelReport>& report) {
    if (!report)
        return {};
    const ModelFacts &before = report->before, &after = report->after;
    std::string text = report->differences.empty() ? "Read back, the model is the same part:\n"
                                                   : "Read back, the model DIFFERS from the original:\n";
    const auto add = [&](std::string_view label, double was, double is) {
        constexpr int digits = 6;
        if (was != 0 || is != 0)
            text += figureLine(label, roundedText(was, digits) + " to " + roundedText(is, digits));
    };
    add("solids", before.solids, after.solids);
    add("faces", before.faces, after.faces);
    add("free curves", before.curves, after.curves);
    add("area", before.area, after.area);
    add("volume", before.volume, after.volume);
    const auto validity = [](const ModelFacts& facts) { return std::string(facts.isValid ? "yes" : "no"); };
    text += figureLine("valid", validity(before) + " to " + validity(after));
    add("surface degree", before.degrees.surfaces, after.degrees.surfaces);
    add("curve degree", before.degrees.curves, after.degrees.curves);
    add("trim degree", before.degrees.trims, after.degrees.trims);
    add("accuracy", before.accuracy, after.accuracy);
    if (report->gap)
        text += figureLine("widest gap", contactText(*report->gap, ""));
    if (report->crease)
        text += figureLine("worst crease", contactText(*report->crease, "°"));
    return text;
}

Json modelJson(const ModelReport& report) {
    Json object{
        {"same", report.differences.empty()}, {"before", factsJson(report.before)}, {"after", factsJson(report.after)}};
    if (report.gap)
        object["widest_gap"] = contactJson(*report.gap);
    if (report.crease)
        object["worst_crease"] = contactJson(*report.crease);
    object["differences"] = report.differences;
    return object;
}

} // namespace ballpoint

#include "app/cli/model_report.h"

#include "app/cli/report.h"
#include "core/base/text.h"

namespace ballpoint {
namespace {

using json::Object;

std::string factsJson(const ModelFacts& facts) {
    const ModelDegrees& degrees = facts.degrees;
    return Object()
        .add("solids", json::number(facts.solids))
        .add("faces", json::number(facts.faces))
        .add("faces_of_no_area", json::number(facts.voidFaces))
        .add("free_curves", json::number(facts.curves))
        .add("area", json::number(facts.area))
        .add("volume", json::number(facts.volume))
        .add("free_curve_length", json::number(facts.curveLength))
        .add("valid", json::boolean(facts.isValid))
        .add("degrees", Object()
                            .add("surfaces", json::number(degrees.surfaces))
                            .add("curves", json::number(degrees.curves))
                            .add("trims", json::number(degrees.trims))
                            .text())
        .add("accuracy", json::number(facts.accuracy))
        .text();
}

std::string contactJson(const WorstContact& contact) {
    return Object()
        .add("before", json::number(contact.before))
        .add("after", json::number(contact.after))
        .add("place", json::string(contact.place))
        .add("sampled", "true")
        .text();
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

std::string modelJson(const ModelReport& report) {
    Object object;
    object.add("same", json::boolean(report.differences.empty()))
        .add("before", factsJson(report.before))
        .add("after", factsJson(report.after));
    if (report.gap)
        object.add("widest_gap", contactJson(*report.gap));
    if (report.crease)
        object.add("worst_crease", contactJson(*report.crease));
    return object.add("differences", json::array(report.differences, json::string)).text();
}

} // namespace ballpoint

#include "core/formats/model_report.h"

#include "core/base/text.h"

#include <algorithm>
#include <cmath>

namespace ballpoint {

int ModelDegrees::highest() const {
    return std::max({surfaces, curves, trims});
}

std::vector<std::string> differencesBetween(const ModelFacts& before, const ModelFacts& after, const Drift& drift,
                                            std::optional<int> degree) {
    std::vector<std::string> differences;
    const auto compareCount = [&](const std::string& what, int was, int is) {
        if (was != is)
            differences.push_back("the count of " + what + " was " + std::to_string(was) + " and is " +
                                  std::to_string(is));
    };
    const auto compareMeasure = [&](const std::string& what, double was, double is, double allowed) {
        if (!(std::abs(is - was) <= allowed + quadratureShare * std::abs(was)))
            differences.push_back("the " + what + " was " + roundedText(was, 6) + " and is " + roundedText(is, 6));
    };
    compareCount("solids", before.solids, after.solids);
    if (before.faces + before.voidFaces != after.faces + after.voidFaces) // a sliver can fall on either side
        compareCount("faces", before.faces, after.faces);
    compareMeasure("area", before.area, after.area, drift.area);
    if (before.solids == after.solids)
        compareMeasure("volume", before.volume, after.volume, drift.volume);
    // Their count says little, since readers cut curves at their corners and writers join them.
    compareMeasure("length of the free curves", before.curveLength, after.curveLength, drift.curveLength);
    if (before.isValid && !after.isValid)
        differences.emplace_back("the model was valid, and OpenCASCADE's check now finds it invalid");
    for (const auto& [what, own] : {std::pair("a surface", after.degrees.surfaces),
                                    {"a curve", after.degrees.curves},
                                    {"a trimming curve", after.degrees.trims}})
        if (degree && own > *degree)
            differences.push_back(what + (" has degree " + std::to_string(own)) + ", which is above " +
                                  std::to_string(*degree));
    return differences;
}

} // namespace ballpoint

#include "app/cli/report.h"
#include "core/base/support.h"
#include "core/base/text.h"

#include <nlohmann/json.hpp>

namespace ballpoint {
namespace {

long mendedAmong(const std::vector<Flaw>& flaws) {
    return std::ranges::count_if(flaws, &Flaw::isMended);
}

Json placesJson(const std::vector<Flaw>& flaws, const Axes& axes) {
    return mapped(flaws, [&](const Flaw& flaw) {
        return Json{{"at", Json::array({flaw.at.x, axes.isYDown ? 0 - flaw.at.y : flaw.at.y})},
                    {"size", flaw.size},
                    {"mended", flaw.isMended}};
    });
}

} // namespace

std::string networkText(const NetworkReport& network) {
    std::string text;
    const auto add = [&](long number, const std::string& noun, const char* verb) {
        if (number > 0)
            text += (text.empty() ? "Network: " : ", ") + counted(number, noun) + verb;
    };
    add(network.shared, "border", " shared");
    add(network.joined, "piece", " joined");
    add(mendedAmong(network.gaps), "gap", " closed");
    add(mendedAmong(network.repeats), "repeated cut", " dropped");
    return text.empty() ? text : text + '\n';
}

Json networkJson(const NetworkReport& network, const Axes& axes) {
    return Json{{"shared", network.shared},
                {"joined", network.joined},
                {"gaps", network.gaps.size()},
                {"repeats", network.repeats.size()},
                {"gap_places", placesJson(network.gaps, axes)},
                {"repeat_places", placesJson(network.repeats, axes)},
                {"tangled", network.tangled},
                {"kept_apart", network.tangled == 0 && network.clashes.empty()}};
}

std::string joinHint(const NetworkReport& network, const Axes& axes) {
    std::string text;
    const auto add = [&](const std::vector<Flaw>& flaws, const char* verb, const std::string& noun) {
        const long left = count(flaws) - mendedAmong(flaws);
        if (left > 0)
            text += (text.empty() ? "--join would " : ", and ") + (verb + counted(left, noun)) +
                    (left > 1 ? ", as at " : " at ") +
                    placeText(std::ranges::find(flaws, false, &Flaw::isMended)->at, axes);
    };
    add(network.gaps, "close ", "gap");
    add(network.repeats, "drop ", "repeated cut");
    return text;
}

} // namespace ballpoint

#pragma once

#include "core/formats/formats.h"
#include "core/reduce/assess.h"

namespace ballpoint {

/// One shape of a report by reduce or check.
struct Measured {
    Shape result;
    /// Empty for someone else's result.
    std::optional<Method> method;
    bool unchanged = false;
    Verdict verdict;
    Averages averages;
    /// Only from check.
    std::optional<Assessment> assessment;
};

enum class Style { Text, Json };

/// `results` go with the drawing's entries. `remarks` are those of reading and writing.
[[nodiscard]] std::string errorReport(const Drawing& original, const std::vector<Measured>& results,
                                      const Remarks& remarks, Style style);
[[nodiscard]] std::string infoReport(const Loaded& loaded, Style style);
/// One "Note: ..." line for each.
[[nodiscard]] std::string notesText(const Remarks& remarks);

} // namespace ballpoint

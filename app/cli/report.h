#pragma once

#include "core/job/summary.h"
#include "core/reduce/assess.h"

namespace ballpoint {

/// One shape of a report by reduce or check.
struct Measured {
    /// It has a reduction. From check, that is the candidate.
    ResultPtr result;
    Averages averages;
    /// Only from check.
    std::optional<Assessment> assessment;
};

enum class Style { Text, Json };

struct Report {
    const Drawing& drawing;
    /// One for each entry.
    const std::vector<Measured>& shapes;
    Summary summary;
    /// Of the file, if one is written.
    std::optional<std::size_t> bytes;
    /// Of reading and writing.
    const Remarks& remarks;
};

[[nodiscard]] std::string errorReport(const Report& report, Style style);
[[nodiscard]] std::string infoReport(const Loaded& loaded, Style style);
/// One "Note: ..." line for each.
[[nodiscard]] std::string notesText(const Remarks& remarks);

} // namespace ballpoint

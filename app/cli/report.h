#pragma once

#include "core/job/summary.h"

#include <nlohmann/json_fwd.hpp>

namespace ballpoint {

using Json = nlohmann::ordered_json;

/// One shape of a report by reduce or check.
struct Measured {
    /// It has a reduction. From check, that is the candidate.
    ResultPtr result;
    Averages averages;
};

/// Lines is text with one line for each candidate.
enum class Style { Text, Lines, Json };

struct Report {
    const Drawing& drawing;
    /// One for each outline. Only the entries are listed.
    const std::vector<Measured>& shapes;
    Summary summary;
    /// Of the file, if one is written.
    std::optional<std::size_t> bytes;
    /// Of reading and writing.
    const Remarks& remarks;
    std::optional<ModelReport> model;
};

[[nodiscard]] std::string errorReport(const Report& report, Style style);
[[nodiscard]] std::string infoReport(const Loaded& loaded, Style style);
[[nodiscard]] std::string textOf(const Json& report);
/// An indented line with a label and a figure.
[[nodiscard]] std::string figureLine(std::string_view label, const std::string& value);
[[nodiscard]] std::string changeText(long before, long after);
[[nodiscard]] Json changeJson(long before, long after);
/// Such as "largest error <= 0.5".
[[nodiscard]] std::string worstErrorText(const Summary& summary);
/// The counts of shapes, points and segments.
[[nodiscard]] std::string totalsText(const Summary& summary);
[[nodiscard]] Json totalsJson(const Summary& summary);
/// One "Note: ..." line for each.
[[nodiscard]] std::string notesText(const Remarks& remarks);

} // namespace ballpoint

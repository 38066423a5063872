#pragma once

#include "core/formats/model_report.h"
#include "core/formats/scale.h"
#include "core/job/summary.h"

#include <nlohmann/json_fwd.hpp>

namespace ballpoint {

using Json = nlohmann::ordered_json;

/// One shape of a report by reduce or check.
struct Measured {
    /// It has a reduction. From check, that is the candidate.
    ResultPtr result;
    /// Only where the report shows them.
    std::optional<Averages> averages;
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
    std::optional<NetworkReport> network;
};

[[nodiscard]] std::string errorReport(const Report& report, Style style);
[[nodiscard]] std::string infoReport(const Loaded& loaded, Style style);
[[nodiscard]] std::string textOf(const Json& report);
/// An indented line with a label and a figure.
[[nodiscard]] std::string figureLine(std::string_view label, const std::string& value);
[[nodiscard]] std::string changeText(long before, long after);
/// Such as "largest error <= 0.5".
[[nodiscard]] std::string worstErrorText(const Summary& summary);
/// The counts of shapes, points and segments.
[[nodiscard]] std::string totalsText(const Summary& summary);
[[nodiscard]] Json totalsJson(const Summary& summary);
/// One "Note: ..." line for each.
[[nodiscard]] std::string notesText(const Remarks& remarks);

// What a report says of candidates, beyond what it says of any result.

/// Labelled figures, for the report on one shape.
[[nodiscard]] std::vector<std::pair<std::string, std::string>> reviewFigures(const Review& review);
/// One line, without the shape's name.
[[nodiscard]] std::string reviewLine(const ShapeResult& result);
/// For the end of the summary's line. Empty unless there are candidates.
[[nodiscard]] std::string standingsText(const Report& report);
void addReview(Json& shape, const Review& review);
void addStandings(Json& summary, const Report& report);
/// How the candidates were read, and how they might better be.
[[nodiscard]] Remarks remarksOnCandidates(const Drawing& original, std::span<const ResultPtr> results);

// What was found when a drawing's outlines were fitted together.

/// One line, or none if nothing was shared or joined.
[[nodiscard]] std::string networkText(const NetworkReport& network);
[[nodiscard]] Json networkJson(const NetworkReport& network, const Axes& axes);
/// A note on what --join would mend. Empty if there is nothing.
[[nodiscard]] std::string joinHint(const NetworkReport& network, const Axes& axes);

// What was found when a written model was read back.

/// Empty if no model was written.
[[nodiscard]] std::string modelText(const std::optional<ModelReport>& report);
[[nodiscard]] Json modelJson(const ModelReport& report);

} // namespace ballpoint

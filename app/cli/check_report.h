#pragma once

// What a report says of candidates, beyond what it says of any result.

#include "app/cli/report.h"

namespace ballpoint {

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

} // namespace ballpoint

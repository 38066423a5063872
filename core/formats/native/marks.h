#pragma once

// A path's marks in Ballpoint's own format: a letter for each span, and one for each node.

#include "core/formats/json/value.h"
#include "core/path/kinds.h"

namespace ballpoint::json {

/// L, Q, C or A for each segment, and + for each further span of an arc.
[[nodiscard]] std::string segmentLetters(const SegmentMarks& marks);
/// For the first node of each segment, s if it is smooth, y if it is symmetric and c if it is a corner.
[[nodiscard]] std::string nodeLetters(const SegmentMarks& marks);
/// The parameters at which an arc goes on into its next span. Earlier releases read only these.
[[nodiscard]] std::vector<double> arcJointsOf(const Shape& curve, const SegmentMarks& marks);

/// From the letters of a shape, or else from its arc joints. Empty if it has neither, or letters for another shape.
[[nodiscard]] SegmentMarks marksIn(const Value& shape, const Shape& curve, std::vector<double> arcJoints);

} // namespace ballpoint::json

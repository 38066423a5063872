#pragma once

#include "core/measure/search.h"
#include "core/path/subpath.h"
#include "core/shape/evaluator.h"

namespace ballpoint {

/// The parameter within `range`, downhill from `guess`, at which `curve` comes nearest to `point`.
[[nodiscard]] double nearestParameter(const Evaluator& curve, Point point, double guess, Interval range);

/// The candidate's parameter that goes with the original's t: by the pairing, or if that is empty, the same
/// fraction of its range.
[[nodiscard]] double partnerOf(const Evaluator& original, const Evaluator& candidate, const Pairing& pairing, double t);

/// As findExcesses() at equal parameters, but under a refinement of a pairing in which both curves run forwards.
[[nodiscard]] std::vector<Excess> findExcesses(const Operand& original, const Evaluator& originalCurve,
                                               const Spline& candidate, const Pairing& pairing, double tolerance,
                                               const std::stop_token& stop);

/// As maxPairedDistance(), for a path that was fitted to this tolerance. It is quicker, and its bound is within 1 % of
/// the distance or of the tolerance.
[[nodiscard]] Bound provePath(const Shape& original, const Shape& candidate, const Pairing& pairing, double tolerance,
                              const std::stop_token& stop);
/// The same for two polylines in one plane, and exact but for rounding. Empty unless the pairing, which must be whole,
/// has a match at each of the candidate's nodes.
[[nodiscard]] std::optional<Bound> provePolyline(const IndexedPath& original, const IndexedPath& candidate,
                                                 const Pairing& pairing);

/// A pairing that goes once round a closed original from anywhere, begun again at that one's start.
[[nodiscard]] Pairing fromStartOf(const IndexedPath& original, const IndexedPath& candidate, Pairing pairing);
/// From the candidate's start, with the original's parameters going on past the end of its loop.
[[nodiscard]] Pairing fromCandidatesStart(Pairing pairing);

} // namespace ballpoint

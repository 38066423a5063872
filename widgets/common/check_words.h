#pragma once

// What the editor says of a candidate or a try.

#include "core/job/check_job.h"
#include "core/job/outcome.h"
#include "widgets/common/words.h"

namespace ballpoint {

[[nodiscard]] Author authorOf(const OutcomePtr& outcome);
/// What a legend calls the result: "Reduced", "Candidate" or "Your try".
[[nodiscard]] QString subjectName(Author author);
/// For a result of Ballpoint's that stands beside another's, such as "Ballpoint's least squares".
[[nodiscard]] QString comparisonName(const Reduction& reduction);
/// One sentence for each end that misses what was asked of it.
[[nodiscard]] QStringList missedEndsText(const EndsFound& ends);
/// Such as "as good as the best", or "1.32 times the best".
[[nodiscard]] QString gapText(const Gap& gap);
/// How it compares in the figure that it does best in. Empty if it has no standing.
[[nodiscard]] QString standingText(const ResultPtr& result);
/// As verdictText() of its verdict, with what a candidate misses besides.
[[nodiscard]] QString verdictText(const ShapeResult& result, const Scale& scale);
/// One line on all the candidates, which names the one that most needs a look.
[[nodiscard]] QString candidatesText(const Summary& summary, const Drawing& drawing, const Scale& scale);

} // namespace ballpoint

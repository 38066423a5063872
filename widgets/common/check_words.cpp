#include "widgets/common/check_words.h"

namespace ballpoint {

Author authorOf(const OutcomePtr& outcome) {
    return outcome ? outcome->result->author : Author::Ballpoint;
}

QString subjectName(Author author) {
    switch (author) {
    case Author::Candidate: return tr("Candidate");
    case Author::Trial: return tr("Your try");
    case Author::Ballpoint: break;
    }
    return tr("Reduced");
}

QString comparisonName(const Reduction& reduction) {
    return tr("Ballpoint's (%1)").arg(qt(infoOf(reduction.method).title));
}

QStringList missedEndsText(const EndsFound& ends) {
    QStringList sentences;
    for (int side = 0; side < 2; ++side)
        if (ends.asked && !ends.isMet(side))
            sentences << (side == 0 ? tr("Not %1 at the start: it misses %2") : tr("Not %1 at the end: it misses %2"))
                             .arg(qt(nameOf((*ends.asked)[side])), qt(describe(ends.misses.at(side))));
    return sentences;
}

QString gapText(const Gap& gap) {
    const QString best = gap.isOptimum ? tr("the best") : tr("Ballpoint's");
    const double percent = 100 * (gap.ratio - 1);
    if (gap.isClosed)
        return tr("as good as %1").arg(best);
    if (percent < 0)
        return tr("%1 % below Ballpoint's").arg(number(-percent));
    return percent < 100 ? tr("%1 % above %2").arg(number(percent), best)
                         : tr("%1 times %2").arg(number(gap.ratio), best);
}

QString standingText(const ResultPtr& result) {
    const auto gap = standingOf(result);
    if (!gap)
        return {};
    const QString figure = qt(figureOf(gap->method));
    const QString text = gap->isClosed && gap->isOptimum ? tr("Optimal: the least %1").arg(figure)
                                                         : tr("Its %1 is %2").arg(figure, gapText(*gap));
    const Review& review = *result->review;
    return review.shortfall ? tr("%1, but only for its own looser ends").arg(text) : text;
}

QString verdictText(const ShapeResult& result, const Scale& scale) {
    QStringList parts = result.review ? missedEndsText(result.review->assessment.ends) : QStringList();
    if (result.reduction)
        parts << verdictText(result.reduction->verdict, scale);
    if (result.review && result.review->leaksByRounding)
        parts << tr("Its printed digits explain the leak, so round its sizes up");
    parts.removeAll(QString());
    return parts.join(". ");
}

QString candidatesText(const Summary& summary, const Drawing& drawing, const Scale& scale) {
    const auto nameOf = [&](int index) { return "“" + titleOf(drawing.entries.at(index), index).simplified() + "”"; };
    if (summary.pending > 0)
        return tr("Checking… %1 of %2 done").arg(summary.shapes - summary.pending).arg(summary.shapes);
    if (summary.trouble)
        return tr("✗ %1 of %2 candidates fail: see %3")
            .arg(summary.failed + summary.refused)
            .arg(summary.shapes)
            .arg(nameOf(*summary.trouble));
    if (summary.asGood == summary.shapes && !summary.looser.empty())
        return tr("△ %1 of %2 keep less than the Ends that are set: see %3")
            .arg(QString::number(summary.looser.size()), QString::number(summary.shapes),
                 nameOf(summary.looser.front()));
    if (summary.asGood == summary.shapes)
        return tr("All %1 candidates are as good as Ballpoint's results").arg(summary.shapes);
    if (summary.furthest)
        return tr("Furthest from the best: %1, %2 times. %3 of %4 are as good")
            .arg(nameOf(*summary.furthest), number(summary.furthestRatio, 4), QString::number(summary.asGood),
                 QString::number(summary.shapes));
    return tr("%1 candidates, worst error ≤ %2 (%3)")
        .arg(QString::number(summary.shapes), boundText(summary.error, scale), nameOf(summary.worst.value_or(0)));
}

} // namespace ballpoint

#include "widgets/panels/readouts.h"

#include "core/base/support.h"
#include "core/path/segment.h"
#include "widgets/common/check_words.h"
#include "widgets/common/controls.h"
#include "widgets/common/form.h"

#include <QEvent>
#include <QPushButton>

namespace ballpoint {
namespace {

using Figures = std::vector<std::pair<QString, QString>>;

QString change(const QString& before, const QString& after) {
    return before + " → " + after;
}

QString change(long before, long after) {
    return change(QString::number(before), QString::number(after));
}

std::optional<double> leakIn(const Reduction* reduction) {
    return reduction ? reduction->verdict.leak() : std::nullopt;
}

QString errorTitle(const OutcomePtr& outcome, bool hasOthers, Author author) {
    const bool leaks = leakIn(changeIn(outcome)).has_value();
    const ShapeWords& words = wordsFor(outcome ? &outcome->original : nullptr);
    if (author != Author::Ballpoint)
        return (leaks ? tr("%1: it leaks by") : words.candidateHeadline).arg(subjectName(author));
    if (leaks)
        return tr("The original leaks out by");
    return hasOthers && words.means.isEmpty() ? tr("Largest error of this shape") : words.headline;
}

QString errorFigure(const OutcomePtr& outcome, bool stale) {
    if (const Reduction* reduction = changeIn(outcome)) {
        const Verdict& verdict = reduction->verdict;
        return "≤ " + boundText(leakIn(reduction).value_or(verdict.growth.value_or(verdict.error.max)), outcome->scale);
    }
    if (stale)
        return "…";
    return outcome && outcome->reduction ? "0" : "–";
}

QString provenPlace(const OutcomePtr& outcome) {
    const Reduction* reduction = changeIn(outcome);
    if (reduction && outcome->result->isPath()) // its parameters mean nothing to whoever drew it
        return outcome->result->kept == Kept::Segments ? tr("from rounding its numbers alone")
                                                       : tr("as drawn, rounding included");
    if (reduction && reduction->verdict.enclosure)
        return tr("proven, all along the curve");
    return reduction ? tr("proven, at %1").arg(placeText(outcome->original, reduction->verdict.error)) : QString();
}

QString continuityText(const Structure& structure) {
    return !structure.continuity       ? tr("smooth")
           : *structure.continuity < 0 ? tr("jumps")
                                       : QString("C%1").arg(*structure.continuity);
}

Figures rowsForPath(const Outcome& outcome, const Reduction& reduction) {
    Figures rows{{tr("Segments"), change(outcome.before.spans, outcome.after.spans)}};
    const std::array<std::pair<SegmentKind, QString>, 4> names{{{SegmentKind::Line, tr("Lines")},
                                                                {SegmentKind::Arc, tr("Arcs")},
                                                                {SegmentKind::Quadratic, tr("Quadratics")},
                                                                {SegmentKind::Cubic, tr("Cubics")}}};
    const auto segments = asPath(reduction.shape).value_or(Path{}).segments;
    for (const auto& [kind, name] : names) {
        // A format may write an arc in two, or two as one circle, so one kind alone needs no count of its own.
        const auto own = std::ranges::count(segments, kind, &PathSegment::kind);
        if (own > 0)
            rows.push_back({"   " + name, QString::number(own == count(segments) ? outcome.after.spans : own)});
    }
    rows.push_back({tr("Mean error"), lengthText(outcome.averages.mean, outcome.scale)});
    return rows;
}

Figures thicknessRows(const Outcome& outcome, const Reduction& reduction, const ShapeWords& words) {
    const auto shown = [&](double length) { return number(outcome.scale.shown(length)); };
    const auto before = thicknessOf(outcome.original), after = thicknessOf(reduction.shape);
    Figures rows;
    for (int k = 0; k < count(before); ++k)
        rows.push_back({words.means[k], change(shown(before[k].mean), shown(after[k].mean))});
    if (const auto& tightness = reduction.tightness)
        rows.push_back({tr("Adds over the least"), "≤ " + boundText(100 * tightness->gap, 2) + " %"});
    rows.push_back({words.error, "≤ " + boundText(reduction.verdict.error.max, outcome.scale)});
    return rows;
}

Figures rowsFor(const Outcome& outcome, const Reduction& reduction) {
    if (outcome.result->isPath())
        return rowsForPath(outcome, reduction);
    const ShapeWords& words = wordsFor(outcome.original);
    Figures rows = reduction.verdict.enclosure
                       ? thicknessRows(outcome, reduction, words)
                       : Figures{{tr("L2 error"), lengthText(outcome.averages.l2, outcome.scale)},
                                 {words.mean, lengthText(outcome.averages.mean, outcome.scale)}};
    if (outcome.tableDistance)
        rows.push_back({tr("From the table's points"), lengthText(*outcome.tableDistance, outcome.scale)});
    rows.push_back({words.controls, change(outcome.before.points, outcome.after.points)});
    if (outcome.before.spans > 1 || outcome.after.spans > 1) {
        rows.push_back({words.spans, change(outcome.before.spans, outcome.after.spans)});
        if (outcome.before.continuity || outcome.after.continuity)
            rows.push_back({tr("Continuity"), change(continuityText(outcome.before), continuityText(outcome.after))});
    }
    return rows;
}

Figures rowsForCandidate(const Outcome& outcome, const Review& review) {
    Figures rows{{tr("Ends kept"), qt(nameOf(review.assessment.ends.kept))}};
    if (const Reduction* rival = changeIn(outcome.rival)) {
        const Verdict& verdict = rival->verdict;
        rows.push_back({verdict.growth ? tr("Ballpoint's growth") : tr("Ballpoint's largest error"),
                        "≤ " + boundText(verdict.growth.value_or(verdict.error.max), outcome.scale)});
    }
    return rows;
}

QString remarksOf(const Outcome& outcome) {
    if (outcome.result->departure == Departure::IsResult) // whyUnchanged() has said so
        return {};
    const Review* review = reviewOf(outcome.result);
    if (!review || !outcome.rival || outcome.result->author != Author::Candidate)
        return remarksText(outcome.remarks);
    const EndsFound& ends = review->assessment.ends;
    return tr("It is set against Ballpoint's result of its own degree, %1, with ends %2.")
        .arg(QString::number(outcome.result->after.degree.u), qt(nameOf(ends.asked.value_or(ends.kept))));
}

QString whyUnchanged(const Outcome& outcome) {
    const ReduceOptions& options = outcome.options;
    if (!outcome.result->job.options && isBand(outcome.original))
        return tr("The band stays as it is, and a format that holds no bands gets its outline. To reduce it, "
                  "ask for a lower degree.");
    if (!outcome.result->job.options)
        return tr("Nothing is asked of this shape yet, so it stays as it is.");
    if (outcome.result->isGone())
        return whereItWent(*outcome.result);
    if (outcome.result->departure == Departure::IsResult)
        return tr("It is the result of these settings already, so it stays as it is until they change.");
    const ResultPtr& inPlace = outcome.result->inPlace;
    if (inPlace && !inPlace->obstacle.empty())
        return tr("It is one of the file's %1, which stay as they are.").arg(qt(inPlace->obstacle));
    if (outcome.result->departure == Departure::SavesBytes)
        return tr("Fewer segments could make the file larger, so the shape stays as it is.");
    if (options.to)
        return tr("No path of fewer segments meets the tolerance, so the shape stays as it is.");
    if (!options.degree)
        return tr("No lower degree meets the tolerance, so the shape stays as it is.");
    if (std::holds_alternative<ToBand>(outcome.result->goal))
        return tr("Nothing simpler keeps within the growth, so the band stays as it is.");
    return options.simplify ? tr("Nothing simpler meets the tolerance, so the shape stays as it is.")
                            : tr("The degree is low enough already, so the shape stays as it is.");
}

} // namespace

Readouts::Readouts()
    : form_(new Form(2)), title_(heading(tr("Largest error"))), error_(plainLabel("error")),
      place_(plainLabel("place")), verdict_(wrappedLabel("verdict")), standing_(wrappedLabel("standing")),
      remarks_(wrappedLabel("remarks")), worst_(named(new QPushButton, "showWorst", tr("Show the worst shape"))) {
    setLayout(form_);
    title_->setObjectName("errorTitle");
    for (QLabel* label : {title_, error_, place_, verdict_, standing_, remarks_})
        form_->addRow(label);
    form_->addRow(worst_);
    form_->showRow(worst_, false);
    connect(worst_, &QPushButton::clicked, this, &Readouts::worstRequested);
    error_->setToolTip(tr("A proven upper bound, rounding included, on the distance between the original and the "
                          "result.\nFor a band it is on how much thicker the result is."));
    constexpr int mostFigures = 8;
    for (int k = 0; k < mostFigures; ++k) {
        figures_.push_back(plainLabel(qPrintable(QString("figure%1").arg(k))));
        figures_.back()->setAlignment(Qt::AlignRight | Qt::AlignVCenter);
        form_->addRow("", figures_.back());
    }
    QEvent event(QEvent::FontChange);
    Readouts::changeEvent(&event);
}

void Readouts::changeEvent(QEvent* event) {
    if (event->type() != QEvent::FontChange)
        return;
    QFont large = font();
    large.setPointSizeF(2.2 * QFontInfo(font()).pointSizeF());
    error_->setFont(large);
}

void Readouts::showRows(const Figures& rows, bool areCurrent) {
    for (int k = 0; k < count(figures_); ++k) {
        form_->showRow(figures_[k], k < count(rows));
        figures_[k]->setEnabled(areCurrent);
        if (k >= count(rows))
            continue;
        form_->labelOf(figures_[k])->setText(rows[k].first);
        form_->setFigure(figures_[k], rows[k].second);
    }
}

void Readouts::showStanding(const ResultPtr& result) {
    const Theme theme = Theme::of(*this);
    const auto gap = standingOf(result);
    form_->showRow(standing_, gap.has_value());
    if (!gap)
        return;
    const bool isGood = gap->isAsGood() && !result->review->shortfall;
    standing_->setText((isGood ? "✓ " : "△ ") + standingText(result));
    // No green may stand beside a failure.
    const QColor colour = isGood ? theme.good : theme.comparison;
    setTextColour(standing_, result->holds() ? colour : theme.faint);
}

void Readouts::showHeadline(const QString& title, const Summary& summary, const Scale& scale, Author author) {
    const Theme theme = Theme::of(*this).about(author);
    const bool isWorking = summary.pending > 0, hasChanges = summary.changed > 0;
    title_->setText(summary.isCentreError ? tr("Centre error of the worst band") : title);
    const QString error = hasChanges ? "≤ " + boundText(summary.error, scale) : "0";
    form_->setFigure(error_, isWorking ? "…" : error);
    setTextColour(error_, hasChanges && !isWorking ? theme.result : theme.faint);
    if (isWorking)
        verdict_->setText(tr("Working…"));
    else if (summary.trouble)
        verdict_->setText(tr("✗ Some shapes fail. Press W to go to the worst."));
    else if (author != Author::Ballpoint)
        verdict_->setText(tr("✓ Proven for the candidate's file"));
    else if (summary.anyBand)
        verdict_->setText(tr("✓ Proven. Only the outlines that bands are exported as are sampled."));
    else
        verdict_->setText(hasChanges ? tr("✓ Proven for the file that you export") : tr("Every shape stays as it is."));
    const QColor verdictColour = summary.trouble ? theme.bad : theme.good;
    setTextColour(verdict_, isWorking || (!hasChanges && !summary.trouble) ? theme.faint : verdictColour);
    form_->showRow(verdict_, true);
    showStanding(nullptr);
    form_->showRow(place_, false);
    form_->showRow(remarks_, false);
}

void Readouts::showSummary(const QString& title, const Summary& summary, const Scale& scale, Author author) {
    showHeadline(title, summary, scale, author);
    form_->showRow(worst_, false);
    Figures rows{{tr("Segments"), change(summary.before.segments, summary.after.segments)},
                 {tr("Shapes changed"), QString::number(summary.changed)}};
    if (summary.unlisted > 0) // they are in the totals, but not in the list
        rows.push_back({tr("Clips and hidden outlines"), QString::number(summary.unlisted)});
    showRows(rows, summary.pending == 0);
}

void Readouts::showModel(const Summary& summary, const Drawing& drawing, const Entry* chosen,
                         const Latest<ResultPtr>& result, const Entry* worst, const Scale& scale, Author author) {
    constexpr int longestName = 18; // the panel is narrow
    const auto indexOf = [&](const Entry& entry) { return static_cast<int>(&entry - drawing.entries.data()); };
    const auto nameOf = [&](const Entry& entry) {
        return titleOf(entry, indexOf(entry)).simplified().left(longestName);
    };
    showHeadline(tr("Largest error of the model"), summary, scale, author);
    worst_->setEnabled(worst != nullptr);
    if (!worst)
        worst_->setText(tr("Show the Worst"));
    else if (!summary.trouble && summary.worst != indexOf(*worst)) // the headline is an edge's
        worst_->setText(tr("Show the Worst Face"));
    else
        worst_->setText(tr("Show the Worst: %1").arg(nameOf(*worst).replace('&', "&&")));
    form_->showRow(worst_, true);
    Figures rows{{tr("Control points"), change(summary.before.points, summary.after.points)},
                 {tr("Shapes changed"), tr("%1 of %2").arg(summary.changed).arg(summary.shapes)}};
    const ResultPtr own = chosen && !result.stale ? result.value : nullptr;
    if (own && own->reduction)
        rows.push_back(
            {tr("Error of %1").arg(nameOf(*chosen)),
             own->reduction->unchanged ? tr("unchanged") : "≤ " + boundText(own->reduction->verdict.error.max, scale)});
    showRows(rows, summary.pending == 0);
    if (own && !own->reduction) {
        remarks_->setText(nameOf(*chosen) + ": " + sentence(own->refusal));
        form_->showRow(remarks_, true);
    }
}

void Readouts::showVerdict(const OutcomePtr& outcome, bool stale, const Theme& theme) {
    const Reduction* reduction = changeIn(outcome);
    QString verdict;
    if (reduction)
        verdict = verdictText(*outcome->result, outcome->scale);
    else if (outcome && !stale)
        verdict = outcome->reduction ? whyUnchanged(*outcome) : sentence(outcome->result->refusal);
    const bool fine = reduction && outcome->result->holds(), unchanged = outcome && outcome->reduction && !reduction;
    if (verdict.isEmpty())
        verdict_->clear();
    else if (stale)
        verdict_->setText("…");
    else if (reduction)
        verdict_->setText((fine ? "✓ " : "✗ ") + verdict);
    else
        verdict_->setText(verdict);
    form_->showRow(verdict_, !verdict.isEmpty());
    const QColor verdictColour = fine ? theme.good : theme.bad;
    setTextColour(verdict_, stale || unchanged ? theme.faint : verdictColour);
}

void Readouts::showOutcome(const OutcomePtr& outcome, bool stale, bool hasOthers, Author author) {
    const Theme theme = Theme::of(*this).about(author);
    const Reduction* reduction = changeIn(outcome);
    title_->setText(errorTitle(outcome, hasOthers, author));
    showStanding(outcome ? outcome->result : nullptr);
    standing_->setEnabled(!stale);
    form_->setFigure(error_, errorFigure(outcome, stale));
    form_->setFigure(place_, stale ? tr("working…") : provenPlace(outcome));
    showVerdict(outcome, stale, theme);
    form_->showRow(place_, reduction || stale);
    const QColor errorColour = reduction ? theme.result : theme.faint;
    setTextColour(error_, stale ? theme.axis : errorColour);
    if (leakIn(reduction) && !stale)
        setTextColour(error_, theme.bad);
    const QString remarks = outcome ? remarksOf(*outcome) : QString();
    remarks_->setText(remarks);
    form_->showRow(remarks_, !remarks.isEmpty());
    setTextColour(remarks_, theme.faint);
    setTextColour(place_, theme.faint);
    Figures rows = reduction ? rowsFor(*outcome, *reduction) : Figures();
    if (reduction && outcome->result->review)
        std::ranges::move(rowsForCandidate(*outcome, *outcome->result->review), std::back_inserter(rows));
    form_->showRow(worst_, false);
    showRows(rows, !stale);
}

} // namespace ballpoint

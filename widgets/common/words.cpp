#include "widgets/common/words.h"

#include "core/base/text.h"
#include "core/shape/access.h"

#include <QLocale>

namespace ballpoint {
namespace {

QString withUnit(const QString& figure, const Scale& scale) {
    return scale.shownName.empty() ? figure : figure + ' ' + qt(scale.shownName);
}

QString countText(long value) {
    return QLocale(QLocale::English).toString(static_cast<qlonglong>(value));
}

QString workingText(const Summary& summary) {
    if (summary.shapes == 1)
        return tr("Working…");
    return tr("Working… %1 of %2 shapes done")
        .arg(countText(summary.shapes - summary.pending), countText(summary.shapes));
}

QString sizesText(FileSizes sizes) {
    return (sizes.before && sizes.before != sizes.after ? sizeText(*sizes.before) + " → " : "") + sizeText(sizes.after);
}

} // namespace

QString tr(const char* text) {
    return QObject::tr(text);
}

QString qt(std::string_view text) {
    return QString::fromUtf8(text.data(), static_cast<qsizetype>(text.size()));
}

QString number(double value, int digits) {
    return qt(roundedText(value, digits));
}

QString boundText(double value, int digits) {
    return qt(roundedUpText(value, digits));
}

QString subscript(const QString& text) {
    QString lowered = text;
    for (QChar& digit : lowered)
        digit = digit.isDigit() ? QChar(u'₀' + digit.digitValue()) : digit;
    return lowered;
}

std::optional<double> numberIn(QString text) {
    return parseNumber(text.replace(',', '.').replace(u'−', '-').trimmed().toStdString());
}

Length typedLength(QString text, const Scale& scale) {
    text = text.replace(',', '.').trimmed();
    if (const QString shown = ' ' + qt(scale.shownName); text.endsWith(shown))
        text.chop(shown.size());
    return lengthIn(text.toStdString());
}

QString lengthText(double length, const Scale& scale, int digits) {
    return withUnit(number(scale.shown(length), digits), scale);
}

QString boundText(double length, const Scale& scale, int digits) {
    return withUnit(boundText(scale.shown(length), digits), scale);
}

QString titleWithUnit(const QString& title, const Scale& scale) {
    return scale.shownName.empty() ? title : QString("%1 (%2)").arg(title, qt(scale.shownName));
}

QString sentence(std::string_view message) {
    const QString text = qt(message);
    return (text.section(' ', 0, 0).contains('.') ? text : text.left(1).toUpper() + text.mid(1)) + '.';
}

QString remarksText(const Remarks& remarks) {
    QStringList sentences;
    for (const auto& messages : {remarks.notes, remarks.warnings()})
        for (const std::string& message : messages)
            sentences << sentence(message);
    return sentences.join(' ');
}

QString titleOf(const Entry& entry, int index) {
    return entry.name.empty() ? tr("Shape %1").arg(index + 1) : qt(entry.name);
}

QString summaryText(const Summary& summary, Format format, const Drawing& drawing, const Scale& scale,
                    const std::optional<FileSizes>& sizes) {
    const auto nameOf = [&](int index) {
        const QString name = "“" + titleOf(outlineAt(drawing, index), index).simplified() + "”";
        return index < std::ssize(drawing.entries) ? name : tr("%1, which is not in the list").arg(name);
    };
    if (summary.shapes == 0)
        return {};
    if (summary.pending > 0)
        return workingText(summary);
    const bool several = summary.shapes > 1;
    if (summary.refused > 0)
        return several ? tr("✗ %1 of %2 shapes cannot be reduced so, the first being %3")
                             .arg(countText(summary.refused), countText(summary.shapes),
                                  nameOf(summary.trouble.value_or(0)))
                       : tr("✗ The shape cannot be reduced so");
    // A curve in one piece has one segment whatever its degree, so there the control points tell the story.
    const bool bySegments = summary.allPaths && (summary.anyToPath || infoOf(format).kind == DrawingKind::Artwork);
    const Totals &before = summary.before, &after = summary.after;
    const QString was = countText(bySegments ? before.segments : before.points),
                  is = countText(bySegments ? after.segments : after.points);
    const QString what = bySegments ? tr("segments") : tr("control points");
    const QString bytes = sizes ? ", " + sizesText(*sizes) : QString();
    if (summary.changed == 0 && summary.failed == 0)
        return tr("%1 %2%3, and nothing to reduce").arg(is, what, bytes);
    const QString error = boundText(summary.error, scale);
    const QString totals = QString("%1 → %2 %3%4").arg(was, is, what, bytes);
    if (!several && summary.anyLeak)
        return tr("✗ %1, and the original leaks out").arg(totals);
    if (!several)
        return (summary.failed > 0 ? "✗ " : "") +
               (summary.isCentreError ? tr("%1, centre error ≤ %2") : tr("%1, error ≤ %2")).arg(totals, error);
    return (summary.failed > 0
                ? tr("✗ %1 of %2 shapes fail. ").arg(countText(summary.failed), countText(summary.shapes))
                : "") +
           (summary.isCentreError ? tr("%1, worst centre error ≤ %2 (%3)") : tr("%1, worst error ≤ %2 (%3)"))
               .arg(totals, error, nameOf(summary.worst.value_or(0)));
}

QString whereItWent(const ShapeResult& result) {
    return result.fate == Fate::Joined
               ? tr("It is joined to the pieces that it meets. The first of them has the result for all.")
               : tr("It repeats another cut, so the result does not have it.");
}

QString sizeText(std::size_t bytes) {
    return QLocale(QLocale::English).formattedDataSize(static_cast<qint64>(bytes), 1, QLocale::DataSizeSIFormat);
}

QString segmentsText(long segments) {
    return segments == 1 ? tr("1 segment") : tr("%1 segments").arg(countText(segments));
}

QString kindsText(PathKinds kinds) {
    switch (kinds) {
    case PathKinds::Lines: return tr("Lines");
    case PathKinds::Arcs: return tr("Lines and arcs");
    case PathKinds::Quadratics: return tr("Quadratics");
    case PathKinds::Cubics: return tr("Fewer nodes, no arcs");
    case PathKinds::CubicsAndArcs: break;
    }
    return tr("Fewer nodes");
}

QString degreeText(const Shape& shape) {
    return qt(extentText(degreeOf(shape), shape, "×"));
}

QString placeText(const Shape& original, const Bound& bound) {
    const int digits = directionsOf(original) == 2 ? 2 : 3; // two parameters must fit in the room of one
    return qt(placeText(original, number(bound.at, digits).toStdString(), number(bound.atV, digits).toStdString()));
}

QString verdictText(const Verdict& verdict, const Scale& scale) {
    // What fails comes first, where the cross stands.
    QStringList failures, successes;
    const auto add = [&](std::optional<bool> holds, const QString& success, const QString& failure) {
        if (holds == true)
            successes << success;
        if (holds == false)
            failures << failure;
    };
    if (const auto& enclosure = verdict.enclosure)
        add(enclosure->encloses, tr("Encloses (proven)"),
            tr("Leaks by %1 at t = %2").arg(boundText(-enclosure->margin, scale), number(enclosure->at)));
    add(verdict.growthMet, tr("Growth met"), tr("Growth not met"));
    add(verdict.toleranceMet, tr("Tolerance met (proven)"),
        verdict.enclosure && !verdict.growthMet ? tr("Tolerance not met: for pieces, give a growth")
                                                : tr("Tolerance not met"));
    return (failures + successes).join(". ");
}

QString plainTooltip(const QString& text) {
    return "<p style='white-space:pre-wrap'>" + text.toHtmlEscaped() + "</p>";
}

} // namespace ballpoint

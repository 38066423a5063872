#include "widgets/common/words.h"

#include "core/base/text.h"

#include <QObject>

namespace ballpoint {

QString qt(std::string_view text) {
    return QString::fromUtf8(text.data(), static_cast<qsizetype>(text.size()));
}

QString number(double value, int digits) {
    return qt(roundedText(value, digits));
}

QString boundText(double value, int digits) {
    return qt(roundedUpText(value, digits));
}

std::optional<double> numberIn(QString text) {
    return parseNumber(text.replace(',', '.').replace(u'−', '-').trimmed().toStdString());
}

QString sentence(std::string_view message) {
    const QString text = qt(message);
    return text.left(1).toUpper() + text.mid(1) + '.';
}

QString degreeText(const Shape& shape) {
    const Extent degree = degreeOf(shape);
    return kindOf(shape) == Kind::Surface ? QString("%1×%2").arg(degree.u).arg(degree.v) : QString::number(degree.u);
}

QString placeText(const Shape& original, const Bound& bound) {
    if (kindOf(original) == Kind::Surface)
        return QString("(u, v) = (%1, %2)").arg(number(bound.at, 2), number(bound.atV, 2));
    return "t = " + number(bound.at);
}

QString verdictText(const Verdict& verdict) {
    QStringList parts;
    if (const auto& enclosure = verdict.enclosure)
        parts << (enclosure->encloses ? QObject::tr("Encloses (proven)")
                                      : QObject::tr("Leaks by %1 at t = %2")
                                            .arg(boundText(-enclosure->margin, 2), number(enclosure->at)));
    if (verdict.toleranceMet)
        parts << (*verdict.toleranceMet ? QObject::tr("Tolerance met (proven)") : QObject::tr("Tolerance not met"));
    return parts.join(". ");
}

QString plainTooltip(const QString& text) {
    return "<p style='white-space:pre-wrap'>" + text.toHtmlEscaped() + "</p>";
}

} // namespace ballpoint

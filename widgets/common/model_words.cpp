#include "widgets/common/model_words.h"

#include "widgets/common/words.h"

#include <QStringList>

namespace ballpoint {
namespace {

QString formText(const ModelPiece& face, const Scale& scale) {
    constexpr int digits = 5;
    const QString size = lengthText(face.size, scale, digits);
    using enum ModelPiece::Form;
    switch (face.form) {
    case Plane: return tr("a plane");
    case Cylinder: return tr("a cylinder of radius %1").arg(size);
    case Cone: return tr("a cone with a half angle of %1°").arg(number(face.size, digits));
    case Sphere: return tr("a sphere of radius %1").arg(size);
    case Torus:
        return tr("a torus of radius %1, with a tube of radius %2")
            .arg(size, lengthText(face.tubeRadius, scale, digits));
    case Revolved: return tr("a revolved line or conic");
    case Extruded: return tr("an extruded line or conic");
    case Offset: return tr("an offset of an analytic surface");
    case Spline: break;
    }
    return tr("a spline");
}

} // namespace

QString analyticFaceText(const ModelPiece& face, const Scale& scale) {
    const QString name = face.name.empty() ? "" : " “" + qt(face.name).simplified() + "”";
    return tr("Face %1%2 is %3. It has no degree to lower, and is written exactly.")
        .arg(QString::number(face.number), name, formText(face, scale));
}

QString readBackText(const ModelReport& report, const Scale& scale) {
    QStringList sentences;
    if (report.differences.empty())
        sentences << tr("Read back, it is the same part.");
    else
        sentences << tr("✗ The exported model is not the same part when it is read back.");
    for (const std::string& difference : report.differences)
        sentences << sentence(difference);
    if (const int degree = report.after.degrees.highest(); degree > 0)
        sentences << tr("Its highest degree is %1.").arg(degree);
    const QString accuracy = lengthText(report.after.accuracy, scale);
    if (accuracy != lengthText(report.before.accuracy, scale))
        sentences << tr("The accuracy that it states is now %1.").arg(accuracy);
    if (report.gap)
        sentences << tr("As sampled, the widest gap is %1, %2; two faces may each move by the tolerance.")
                         .arg(boundText(report.gap->after, scale), qt(report.gap->place));
    if (report.crease)
        sentences << tr("The worst crease between tangent faces is %1°.").arg(boundText(report.crease->after, 2));
    return sentences.join(' ');
}

} // namespace ballpoint

#include "widgets/panels/rows_dialog.h"

#include "core/shape/pieces.h"
#include "widgets/common/controls.h"
#include "widgets/common/theme.h"
#include "widgets/scene/flatten.h"

#include <QDialog>
#include <QDialogButtonBox>
#include <QGridLayout>
#include <QPainter>
#include <QPushButton>

namespace ballpoint {
namespace {

/// The curves as seen from above, with the table's rows as dots.
QPixmap pictureOfRows(const std::vector<Entry>& curves, const std::vector<Entry>& rows, const QWidget& window) {
    constexpr QSize size(340, 240);
    constexpr double margin = 12, dotRadius = 2.5;
    std::vector<Point> dots;
    for (const Entry& entry : rows)
        std::ranges::copy(controlPoints(entry.shape), std::back_inserter(dots));
    Viewport viewport{QRectF({}, size)};
    viewport.fit(dots, margin);
    const Theme theme = Theme::of(window);
    QPixmap picture(size * window.devicePixelRatio());
    picture.setDevicePixelRatio(window.devicePixelRatio());
    picture.fill(theme.paper);
    QPainter painter(&picture);
    painter.setRenderHint(QPainter::Antialiasing);
    for (const Entry& entry : curves)
        for (const Shape& curve : curvesOf(entry.shape))
            stroke(painter, flatten(Evaluator(curve), viewport), penOf(theme.original, 2));
    painter.setPen(Qt::NoPen);
    painter.setBrush(theme.text);
    for (const Point dot : dots)
        painter.drawEllipse(viewport.toScreen(dot), dotRadius, dotRadius);
    return picture;
}

} // namespace

std::optional<Rows> askAboutRows(QWidget& window, const std::vector<Entry>& control,
                                 const std::vector<Entry>& through) {
    QDialog dialog(&window);
    dialog.setObjectName("rows");
    dialog.setWindowTitle(QObject::tr("What Are the Rows?"));
    auto* layout = new QGridLayout(&dialog);
    layout->addWidget(new QLabel(QObject::tr("The table does not say what its rows are. Which curve do you mean?")), 0,
                      0, 1, 2);
    std::optional<Rows> answer;
    const auto offer = [&](Rows rows, const char* name, const QString& text, const std::vector<Entry>& curves) {
        const int column = static_cast<int>(rows);
        auto* picture = new QLabel;
        picture->setPixmap(pictureOfRows(curves, control, window));
        picture->setFrameShape(QFrame::StyledPanel);
        auto* button = named(new QPushButton(text), name, QString(text).remove('&'));
        QObject::connect(button, &QPushButton::clicked, &dialog, [&answer, &dialog, rows] {
            answer = rows;
            dialog.accept();
        });
        layout->addWidget(picture, 1, column);
        layout->addWidget(button, 2, column);
    };
    offer(Rows::Control, "controlRows", QObject::tr("They Are &Control Points"), control);
    offer(Rows::Through, "throughRows", QObject::tr("They Lie &on the Curve"), through);
    auto* cancel = new QDialogButtonBox(QDialogButtonBox::Cancel);
    QObject::connect(cancel, &QDialogButtonBox::rejected, &dialog, &QDialog::reject);
    layout->addWidget(cancel, 3, 0, 1, 2);
    dialog.exec();
    return answer;
}

} // namespace ballpoint

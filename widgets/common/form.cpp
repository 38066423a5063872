#include "widgets/common/form.h"

#include <QLabel>
#include <QScopedValueRollback>

namespace ballpoint {

Form::Form(int rowSpacing) {
    setContentsMargins({});
    setVerticalSpacing(rowSpacing);
    setColumnStretch(1, 1);
}

void Form::addRow(const QString& label, QWidget* field) {
    const int row = rowCount();
    QLabel* own = labels_[field] = new QLabel(label);
    own->setBuddy(field);
    addWidget(own, row, 0);
    addWidget(field, row, 1);
}

void Form::addRow(QWidget* field) {
    addWidget(field, rowCount(), 0, 1, 2);
}

void Form::showRow(QWidget* field, bool visible) {
    field->setVisible(visible);
    if (QLabel* label = labelOf(field))
        label->setVisible(visible);
}

void Form::setFigure(QLabel* field, const QString& text) {
    const QScopedValueRollback guard(keepsLayout_, !text.isEmpty() && !field->text().isEmpty());
    field->setText(text);
}

void Form::invalidate() {
    if (!keepsLayout_)
        QGridLayout::invalidate();
}

} // namespace ballpoint

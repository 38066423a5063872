#include "widgets/lessons/numbers_view.h"

#include "core/base/support.h"
#include "core/base/text.h"
#include "core/basis/family.h"
#include "core/shape/access.h"
#include "core/shape/edit.h"
#include "core/shape/geometry.h"
#include "core/shape/path_spans.h"
#include "widgets/common/check_words.h"
#include "widgets/common/controls.h"
#include "widgets/common/shape_words.h"
#include "widgets/panels/sheet_view.h"

#include <QPushButton>

namespace ballpoint {
namespace {

struct Column {
    QString name;
    std::vector<double> values;
};

std::vector<Column> numberColumnsOf(const Shape& shape) {
    std::vector<Column> columns;
    for (const Field field : fieldsOf(shape)) {
        std::vector<double> values(pointCount(shape));
        for (int row = 0; row < count(values); ++row)
            values[row] = numberOf(shape, row, field);
        columns.push_back({headerOf(field), std::move(values)});
    }
    const bool isSurface = kindOf(shape) == Kind::Surface;
    for (int direction = 0; direction < 2; ++direction)
        if (auto knots = knotsOf(shape, direction); !knots.empty())
            columns.push_back({isSurface ? tr("%1 knots").arg("uv"[direction]) : tr("knots"), std::move(knots)});
    return columns;
}

/// In the subject's basis if it can be, so that the numbers can be compared.
Shape inBasisOf(const Shape& subject, const Shape& other) {
    if (!basisOf(subject) || !basisOf(other))
        return other;
    try {
        return convert(other, {fittedTo(*basisOf(subject), degreeOf(other).u)});
    } catch (const InvalidInput&) {
        return other; // it has weights, or would get a negative radius
    }
}

QString formText(const Shape& shape) {
    const Basis* basis = basisOf(shape);
    return tr("%1 of degree %2").arg(qt(describe(shape)), degreeText(shape)) +
           (basis ? tr(", %1 basis").arg(qt(titleOf(*basis))) : QString());
}

} // namespace

Sheet numbersOf(const OutcomePtr& outcome, const OutcomePtr& comparison) {
    if (!outcome || !outcome->reduction)
        return {};
    const Shape subject = inControlForm(outcome->reduction->shape);
    auto columns = numberColumnsOf(subject);
    if (const Reduction* other = changeIn(comparison)) {
        for (Column& column : numberColumnsOf(inBasisOf(subject, inControlForm(other->shape)))) {
            const auto own = std::ranges::find(columns, column.name, &Column::name);
            column.name = tr("Ballpoint's %1").arg(column.name);
            columns.insert(own == columns.end() ? own : own + 1, std::move(column));
        }
    }
    Sheet sheet{{"i"}};
    for (const Column& column : columns) {
        sheet.header << column.name;
        sheet.rows = std::max(sheet.rows, count(column.values));
    }
    sheet.cell = [subject, columns = std::move(columns)](int row, int column) {
        if (column == 0)
            return row < pointCount(subject) ? qt(indexText(subject, row)) : QString();
        const auto& values = columns[column - 1].values;
        return row < count(values) ? qt(exactText(values[row])) : QString();
    };
    return sheet;
}

NumbersView::NumbersView()
    : title_(plainLabel("numbersTitle")), copy_(named(new QPushButton(tr("Copy")), "copyNumbers", tr("Copy all"))),
      table_(named(new SheetView, "numbers", tr("The result's numbers"))) {
    copy_->setToolTip(tr("Copies the whole table. Ctrl+C copies the selected cells."));
    QLayout* row = inRow({{title_, 1}, copy_}, {QMargins(8, 2, 4, 0)});
    setLayout(inColumn({row, {table_, 1}}, {QMargins(), 2}));
    connect(copy_, &QPushButton::clicked, this, [this] { copyText(*copy_, table_->sheet().text('\t')); });
}

void NumbersView::showOutcome(const Latest<OutcomePtr>& outcome, const OutcomePtr& comparison) {
    const auto& [own, stale] = outcome;
    QString title = tr("There is no result to list.");
    if (own && own->reduction) {
        const Shape& shape = own->reduction->shape;
        title = QString("%1: %2.").arg(subjectName(authorOf(own)), formText(shape));
        if (const Reduction* other = changeIn(comparison)) {
            const QString form = formText(inBasisOf(shape, other->shape));
            title += ' ' + (form == formText(shape) ? tr("Beside it: %1.").arg(comparisonName(*other))
                                                    : QString("%1: %2.").arg(comparisonName(*other), form));
        }
    }
    title_->setText(title);
    title_->setToolTip(title);
    table_->setSheet(numbersOf(own, comparison));
    table_->setEnabled(!stale);
    copy_->setEnabled(!stale && table_->sheet().rows > 0);
}

} // namespace ballpoint

#include "widgets/lessons/matrix_view.h"

#include "core/basis/family.h"
#include "core/shape/access.h"
#include "widgets/common/controls.h"
#include "widgets/common/words.h"
#include "widgets/panels/basis_field.h"
#include "widgets/panels/sheet_view.h"

#include <QCheckBox>
#include <QComboBox>
#include <QMenu>
#include <QPushButton>

#include <utility>

namespace ballpoint {

Sheet sheetOf(const Matrix<Fraction>& matrix, Notation notation) {
    constexpr int shownDigits = 5;
    if (matrix.rows() == 0)
        return {};
    Sheet sheet{{QString()}, matrix.rows()};
    for (int column = 0; column < matrix.columns(); ++column)
        sheet.header << 'P' + subscript(column);
    const auto entries = std::make_shared<const Matrix<Fraction>>(matrix);
    sheet.cell = [=](int row, int column) {
        return column == 0 ? 'Q' + subscript(row) : qt(textOf((*entries)(row, column - 1), notation));
    };
    if (notation == Notation::Decimals)
        sheet.brief = [entries, cell = sheet.cell](int row, int column) {
            return column == 0 ? cell(row, column) : number((*entries)(row, column - 1).value, shownDigits);
        };
    return sheet;
}

MatrixView::MatrixView()
    : kind_(named(new QComboBox, "matrixKind", tr("Which matrix"))), from_(new BasisField("matrixFrom", tr("From"))),
      into_(new BasisField("matrixInto", tr("Into"))), arrow_(new QLabel("→")), text_(plainLabel("matrixText")),
      fractions_(named(new QCheckBox(tr("Fractions")), "fractions", tr("Exact fractions"))),
      table_(named(new SheetView, "matrix", tr("Matrix"))) {
    kind_->addItems({tr("Convert"), tr("Reduce")});
    kind_->setToolTip(tr("A change of basis, or Liu and Wang's least squares with the degree and ends under Reduce."));
    for (BasisField* field : {from_, into_}) {
        field->offerPowers();
        connect(field, &BasisField::chosen, this, &MatrixView::requestChanged);
    }
    fractions_->setChecked(true);
    auto* copy = named(new QPushButton(tr("Copy")), "copyMatrix", tr("Copy the matrix"));
    copy->setMenu(new QMenu(copy));
    const auto offer = [&](const char* name, const QString& text, auto write) {
        copy->menu()
            ->addAction(text, this, [=, this] { copyText(*copy, qt(write(matrix_, notation()))); })
            ->setObjectName(name);
    };
    offer("copyMatrixCsv", tr("As CSV"), csvOf);
    offer("copyMatrixLatex", tr("As LaTeX"), latexOf);
    QLayout* row = inRow({kind_, from_, arrow_, into_, {}, fractions_, copy}, {QMargins(4, 2, 4, 0), 5});
    text_->setIndent(6);
    setLayout(inColumn({row, text_, {table_, 1}}, {QMargins(), 2}));
    layout()->setSizeConstraint(QLayout::SetNoConstraint);
    setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored); // it must not widen the window while another tab shows
    connect(kind_, &QComboBox::currentIndexChanged, this, [this] {
        for (QWidget* widget : std::initializer_list<QWidget*>{arrow_, into_})
            widget->setVisible(!request().reducedTo);
        emit requestChanged();
    });
    connect(fractions_, &QCheckBox::toggled, this, &MatrixView::showCells);
}

void MatrixView::follow(const std::optional<Shape>& shape, int degree, Ends ends) {
    const Basis basis = shape ? basisOrBezier(*shape) : Basis{};
    const int own = shape ? degreeOf(*shape).u : followed_.degree;
    const MatrixRequest before = std::exchange(followed_, {basis, own, {}, std::min(degree, own), ends});
    if (before.from == basis && before.degree == own)
        return;
    const auto sameAs = [&](Basis other) { return plainest(fittedTo(other, own), own) == plainest(basis, own); };
    AnyBasis into = into_->basis();
    if (into && sameAs(*into)) // the identity would teach nothing
        into = Basis{sameAs({}) ? Family::SaidBall : Family::Bezier};
    from_->showBasis(basis, own);
    into_->showBasis(into ? fittedTo(*into, own) : powers, own);
}

MatrixRequest MatrixView::request() const {
    if (kind_->currentIndex() == 0)
        return {from_->basis(), followed_.degree, into_->basis()};
    return {from_->basis(), followed_.degree, {}, followed_.reducedTo, followed_.ends};
}

Notation MatrixView::notation() const {
    return fractions_->isChecked() ? Notation::Fractions : Notation::Decimals;
}

void MatrixView::showMatrix(Matrix<Fraction> matrix, const QString& text) {
    matrix_ = std::move(matrix);
    text_->setText(text);
    text_->setToolTip(text);
    showCells();
}

void MatrixView::showCells() {
    table_->setSheet(sheetOf(matrix_, notation()));
}

} // namespace ballpoint

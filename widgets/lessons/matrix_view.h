#pragma once

#include "core/lessons/matrices.h"
#include "core/shape/shape.h"
#include "widgets/common/sheet.h"

#include <QWidget>

class QCheckBox;
class QComboBox;
class QLabel;

namespace ballpoint {

class BasisField;
class SheetView;

[[nodiscard]] Sheet sheetOf(const Matrix<Fraction>& matrix, Notation notation);

/// The matrix between any two bases at the current shape's degree, or that of its least-squares reduction.
class MatrixView : public QWidget {
    Q_OBJECT

public:
    MatrixView();

    /// The basis to start from follows the shape's. The reduction is to `degree` with `ends`.
    void follow(const std::optional<Shape>& shape, int degree, Ends ends);
    [[nodiscard]] MatrixRequest request() const;
    [[nodiscard]] Notation notation() const;
    /// With no matrix, the text says why.
    void showMatrix(Matrix<Fraction> matrix, const QString& text);

signals:
    void requestChanged();

private:
    void showCells();

    QComboBox* kind_;
    BasisField *from_, *into_;
    QLabel *arrow_, *text_;
    QCheckBox* fractions_;
    SheetView* table_;
    Matrix<Fraction> matrix_;
    /// Its basis is the shape's own, as last seen.
    MatrixRequest followed_;
};

} // namespace ballpoint

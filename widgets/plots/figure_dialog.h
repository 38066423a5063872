#pragma once

#include "widgets/plots/figure.h"

#include <QDialog>

class QLabel;
class QVBoxLayout;

namespace ballpoint {

/// Chooses a figure's width and parts, beside a preview of it.
class FigureDialog : public QDialog {
    Q_OBJECT

public:
    FigureDialog(Figure figure, const FigureOptions& options, QWidget* parent);

    [[nodiscard]] const FigureOptions& options() const { return options_; }

private:
    void addWidth(QVBoxLayout& column);
    void addSwitch(QVBoxLayout& column, const char* name, const QString& text, bool FigureOptions::*field);
    void showPreview();

    Figure figure_;
    FigureOptions options_;
    QLabel *preview_, *size_;
};

} // namespace ballpoint

#pragma once

#include <QGridLayout>
#include <QHash>

class QLabel;

namespace ballpoint {

/// Labelled fields in rows that can be hidden. QFormLayout will not do: in Qt 6.4 it writes past the end of its own
/// arrays when it lays out hidden rows.
class Form : public QGridLayout {
public:
    explicit Form(int rowSpacing = 4);

    void addRow(const QString& label, QWidget* field);
    /// A row with no label, across the whole width.
    void addRow(QWidget* field);
    void showRow(QWidget* field, bool visible);
    /// Null for a row with no label.
    [[nodiscard]] QLabel* labelOf(const QWidget* field) const { return labels_.value(field); }

    /// For a field of one line whose width does not follow its text. It spares the panel a new layout.
    void setFigure(QLabel* field, const QString& text);

    void invalidate() override;

private:
    QHash<const QWidget*, QLabel*> labels_;
    bool keepsLayout_ = false;
};

} // namespace ballpoint

#pragma once

#include "core/formats/scale.h"
#include "widgets/common/edit.h"

#include <QWidget>

class QCheckBox;
class QLineEdit;

namespace ballpoint {

/// The place and the size of the selected shapes, and an angle to turn them by, as numbers that can be typed.
class TransformFields : public QWidget {
    Q_OBJECT

public:
    TransformFields();

    /// `scale` is for lengths that are typed with a unit.
    void showBox(const std::optional<Box>& box, const Axes& axes, const Scale& scale);

signals:
    void transformed(const ballpoint::Transformation& transformation);
    /// By the Enter key, after which the keys should go back to the shapes.
    void entered();
    void refused(const QString& reason);

private:
    QLineEdit* addField(const QString& label, const char* name, const QString& help,
                        const std::function<Transformation(const QString&)>& asked);
    /// In the drawing's units. Throws InvalidInput.
    [[nodiscard]] double lengthTyped(const QString& text) const;
    /// The corner from which x and y rise as they are shown.
    [[nodiscard]] Point corner() const;
    [[nodiscard]] Transformation placing(int axis, const QString& text) const;
    [[nodiscard]] Transformation sizing(int axis, const QString& text) const;
    [[nodiscard]] Transformation turning(QString text) const;
    void showNumbers();

    std::array<QLineEdit*, 2> places_{}, sizes_{};
    QLineEdit* angle_ = nullptr;
    QCheckBox* keepsProportions_;
    Box box_;
    Axes axes_;
    Scale scale_;
};

} // namespace ballpoint

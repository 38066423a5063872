#pragma once

#include "core/formats/scale.h"

#include <QObject>

#include <functional>

class QLabel;
class QLineEdit;
class QSlider;
class QWidget;

namespace ballpoint {

class Form;

/// A form's rows for a length that limits the result: typed, with or without a unit, or set on a logarithmic slider.
class LimitField : public QObject {
    Q_OBJECT

public:
    struct Shown {
        /// Empty if it is off.
        std::optional<double> value;
        Scale scale;
        /// Of the shapes, which the slider counts down from.
        double size = 1;
        bool mayBeOff = true;
    };
    /// Throws InvalidInput for a value that is none to use.
    using Check = std::function<void(std::optional<double>)>;

    /// Adds its rows to the form. `name` is how tests find the field.
    LimitField(Form& form, const char* name, const QString& label, const QString& help, Check check);

    void show(const Shown& shown);
    void setVisible(bool visible);
    /// Whether it shows text that was refused, and so not the value in use.
    [[nodiscard]] bool hasRefusedText() const;
    [[nodiscard]] QWidget* field() const;
    [[nodiscard]] const QSlider* slider() const { return slider_; }

signals:
    void typed(std::optional<double> value, std::optional<ballpoint::Unit> unit);
    void slid(std::optional<double> value);

private:
    void takeText();
    void takeStep(int step);
    [[nodiscard]] QString text() const;
    /// The power of ten nearest the size, in the unit shown.
    [[nodiscard]] double roundSize() const;

    Form& form_;
    QString label_;
    Check check_;
    QLineEdit* field_;
    QSlider* slider_;
    QLabel* fault_;
    Shown shown_;
};

} // namespace ballpoint

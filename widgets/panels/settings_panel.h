#pragma once

#include "core/reduce/options.h"

#include <QWidget>

class QComboBox;
class QLabel;
class QLineEdit;
class QSlider;
class QSpinBox;
class QToolButton;

namespace ballpoint {

class Form;

/// How the current shape is to be reduced. Controls that do not apply to it are hidden.
class SettingsPanel : public QWidget {
    Q_OBJECT

public:
    SettingsPanel();

    /// `reached` is the result's degree, for when the tolerance picks it.
    void showSettings(const Shape& shape, const ReduceOptions& options, std::optional<Extent> reached);

signals:
    /// `continues` is true for each step of a slider's drag after the first.
    void changed(const ballpoint::ReduceOptions& options, bool continues);

private:
    struct Switch {
        QAction* action;
        std::function<bool(const ReduceOptions&)> isOn, applies;
    };

    /// What the controls depend on, besides the options.
    struct Facts {
        Kind kind = Kind::Curve;
        Extent degree;
        bool rational = false, band = false;
        std::vector<Method> methods;

        friend bool operator==(const Facts&, const Facts&) = default;
    };

    void addDegreeRows();
    void addEndsRow();
    void addPointsRow();
    void addToleranceRows();
    void addSwitches();
    void change(const std::function<void(ReduceOptions&)>& how, const QSlider* slider = nullptr);
    void typeTolerance();
    void showEnds();
    void showTolerance();
    [[nodiscard]] bool makesSplines() const;

    Form* form_;
    std::array<QSlider*, 2> degrees_{};
    std::array<QLabel*, 2> degreeLabels_{};
    std::array<QComboBox*, 2> ends_{};
    std::array<QSpinBox*, 2> points_{};
    QComboBox* method_;
    QLineEdit* tolerance_;
    QSlider* toleranceSlider_;
    QLabel* toleranceFault_;
    QToolButton* more_;
    std::vector<Switch> switches_;

    Facts facts_;
    ReduceOptions options_;
    Extent shownDegree_;
    /// The power of ten nearest the shape's size, which the tolerance slider counts down from.
    double size_ = 1;
    bool showing_ = false, sliding_ = false;
};

} // namespace ballpoint

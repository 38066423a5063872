#pragma once

#include "widgets/panels/settings.h"

#include <QWidget>

class QCheckBox;
class QComboBox;
class QDoubleSpinBox;
class QProgressBar;
class QSlider;
class QSpinBox;
class QToolButton;

namespace ballpoint {

class Form;
class KindsBox;
class LimitField;
class Switches;

struct SettingsChange {
    ReduceOptions options;
    /// True for each step of a slider's drag after the first.
    bool continues = false;
    /// If a length was typed with one.
    std::optional<Unit> unit;
};

/// The document's target, or the current shape's own settings. Controls that apply to none of the shapes are hidden.
/// After each request it shows what it was last told, so that one that was refused leaves no trace.
class SettingsPanel : public QWidget {
    Q_OBJECT

public:
    SettingsPanel();

    void showSettings(const Settings& settings);
    /// How many of the shapes have their result. It shows during a thorough search, which is slow enough to wait for.
    void showProgress(int done, int total);
    /// Whether the tolerance or the growth shows text that was refused, and so not the value in use.
    [[nodiscard]] bool hasRefusedText() const;
    /// The one that is changed most. It is not the panel's focus proxy, or Tab would skip the fields above it.
    [[nodiscard]] QWidget* mainField() const;

signals:
    void changed(const ballpoint::SettingsChange& change);
    void formatChosen(ballpoint::Format format);
    void angleChosen(double degrees);
    void ownSettingsToggled(bool own);

private:
    void addTargetRows();
    void addDegreeRows();
    void addEndsRow();
    void addPointsRow();
    void addLimitRows();
    void follow(const LimitField* field, std::optional<double> ReduceOptions::*limit);
    void addLinkingRow();
    void addAngleRow();
    void addThoroughRow();
    void change(const std::function<void(ReduceOptions&)>& how, const QSlider* slider = nullptr,
                std::optional<Unit> unit = {});
    void showAll();
    void showDegrees();
    /// Whether the user has set another degree along v than along u, or is about to.
    [[nodiscard]] bool areDegreesApart() const;
    void showEnds();
    void showThorough();
    void showLimits();

    Form* form_;
    std::array<QSlider*, 2> degrees_{};
    std::array<QSpinBox*, 2> typedDegrees_{};
    std::array<QComboBox*, 2> ends_{};
    std::array<QSpinBox*, 2> points_{};
    KindsBox* kinds_;
    QCheckBox* own_;
    QComboBox *format_, *method_, *linking_ = nullptr;
    LimitField *growth_ = nullptr, *tolerance_ = nullptr;
    QCheckBox* apart_ = nullptr;
    QDoubleSpinBox* angle_ = nullptr;
    Switches* switches_;
    QCheckBox* thorough_;
    QProgressBar* progress_;
    QToolButton* cancel_;

    Settings shown_;
    bool isWorking_ = false, showing_ = false, sliding_ = false, wantsApart_ = false;
};

} // namespace ballpoint

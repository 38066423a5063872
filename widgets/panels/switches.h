#pragma once

#include "core/reduce/options.h"

#include <QWidget>

class QCheckBox;

namespace ballpoint {

struct Settings;

/// The settings that are either on or off, each shown only while it applies.
class Switches : public QWidget {
    Q_OBJECT

public:
    Switches();

    /// Returns whether any is shown.
    bool showSettings(const Settings& settings);

signals:
    void changeRequested(const std::function<void(ballpoint::ReduceOptions&)>& how);

private:
    struct Switch {
        QCheckBox* box;
        std::function<bool(const ReduceOptions&)> isOn;
        std::function<bool(const Settings&)> applies;
    };

    void add(const char* name, const QString& text, const QString& help, Switch own,
             const std::function<void(ReduceOptions&, bool)>& set);
    void addFlag(const char* name, const QString& text, const QString& help, bool ReduceOptions::*field,
                 std::function<bool(const Settings&)> applies);

    std::vector<Switch> switches_;
    /// For when the tolerance no longer picks it.
    Extent degree_;
};

} // namespace ballpoint

#pragma once

#include "widgets/common/theme.h"

#include <QApplication>
#include <QStyle>
#include <memory>

namespace ballpoint {

/// The last guard: what an event's handler throws ends that event, and not the program with its unsaved work.
class Application : public QApplication {
public:
    using QApplication::QApplication;

    bool notify(QObject* receiver, QEvent* event) override;
};

/// Names the program for its settings, and sets its style. Call it before the first window.
void prepareApplication();
void setColourScheme(ColourScheme scheme);

/// How the controls are drawn, in light and dark colours alike.
[[nodiscard]] std::unique_ptr<QStyle> makeStyle();

} // namespace ballpoint

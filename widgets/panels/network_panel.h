#pragma once

#include "core/drawing/network_report.h"

#include <QWidget>

class QLabel;
class QPushButton;

namespace ballpoint {

/// The gaps and then the repeated cuts that a result still has.
struct OpenFlaws {
    std::vector<Flaw> all;
    int gaps = 0;

    OpenFlaws() = default;
    explicit OpenFlaws(const NetworkReport& network);
};

/// What was shared and joined, and what is left to join.
class NetworkPanel : public QWidget {
    Q_OBJECT

public:
    NetworkPanel();

    /// With none, it hides. While a newer one is on its way it is greyed.
    void showNetwork(const NetworkReport* network, bool stale);

    QPushButton *previous, *next, *join;

private:
    QLabel *found_, *left_;
    QWidget* buttons_;
};

} // namespace ballpoint

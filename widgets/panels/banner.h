#pragma once

#include <QFrame>

class QHBoxLayout;
class QLabel;
class QTimer;

namespace ballpoint {

/// A notice that floats at an edge of the canvas. It never takes the focus or moves anything, and unless it asks a
/// question it goes once there has been time to read it.
class Banner : public QFrame {
    Q_OBJECT

public:
    enum class Tone { Note, Fault };
    struct Choice {
        QString text;
        std::function<void()> act;
    };

    Banner(const QByteArray& objectName, QWidget& canvas, Qt::Edge edge);

    void announce(Tone tone, const QString& text, const std::vector<Choice>& choices = {});
    /// Hides it if it shows a fault, which the next change that works makes old news.
    void clearFault();
    /// Shows the last notice again, if there was one.
    void recall();

protected:
    bool eventFilter(QObject* canvas, QEvent* event) override;
    void paintEvent(QPaintEvent* event) override;

private:
    void place();

    Qt::Edge edge_;
    QTimer* readingTime_;
    QLabel* text_;
    QHBoxLayout* choices_;
    Tone tone_ = Tone::Note;
};

} // namespace ballpoint

#pragma once

#include <QFrame>

class QHBoxLayout;
class QLabel;

namespace ballpoint {

/// A note across the top of the canvas. It never takes the focus or blocks the work.
class Banner : public QFrame {
    Q_OBJECT

public:
    enum class Tone { Note, Fault };
    struct Choice {
        QString text;
        std::function<void()> act;
    };

    explicit Banner(const QByteArray& objectName);

    void announce(Tone tone, const QString& text, const std::vector<Choice>& choices = {});
    /// Hides it if it shows a fault, which the next change that works makes old news.
    void clearFault();

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    QLabel* text_;
    QHBoxLayout* choices_;
    Tone tone_ = Tone::Note;
};

} // namespace ballpoint

#pragma once

#include "app/window/main_window.h"
#include "widgets/canvas/canvas.h"

#include <QMessageBox>
#include <QTemporaryDir>

namespace ballpoint::testing {

/// Keeps settings and recovery files out of the user's own folders.
void isolateApplication();

/// Handles events until the window is the active one. Unlike Qt Test's wait, it does not give up on a slow machine.
void awaitActive(const QWidget& window);

/// A real window, worked by real mouse and key events.
class Driver {
public:
    /// Opens an example, or stays on the first.
    explicit Driver(const std::string& example = {});

    template <class Widget>
    [[nodiscard]] Widget& find(const QString& name) const {
        auto* found = window.findChild<Widget*>(name);
        if (!found)
            qFatal("the window has no %s", qPrintable(name));
        return *found;
    }
    [[nodiscard]] Document& document() { return window.editor().document; }
    [[nodiscard]] Canvas& canvas() const { return find<Canvas>("canvas"); }
    [[nodiscard]] Shape shape() { return document().entry()->shape; }
    [[nodiscard]] const Reduction& result();
    /// A label's text once all work has finished; empty if it is hidden.
    [[nodiscard]] QString text(const QString& name);
    [[nodiscard]] QPoint at(Point point) const { return canvas().editingView().toScreen(point).toPoint(); }
    [[nodiscard]] QPoint atPoint(int index) { return at(controlPoints(shape())[index]); }
    [[nodiscard]] std::string path(const QString& name) const { return folder_.filePath(name).toStdString(); }

    [[nodiscard]] QString totals();
    /// Where a point of an SVG, with y down, is on the canvas.
    [[nodiscard]] QPoint onPage(double x, double y) const { return at({x, -y}); }
    [[nodiscard]] QColor colourAt(QPoint position);
    /// The first entry of this name, which must be there.
    [[nodiscard]] const Entry& entry(const std::string& name);
    [[nodiscard]] NodePath nodesOf(const std::string& name);
    /// Runs `work`, and answers its file dialog with the path of this name.
    void withFile(const QString& name, const std::function<void()>& work);
    /// Through File > Export Results and its dialog. Returns the file's bytes.
    std::string exportAs(const QString& name);

    /// Writes the bytes to a file of this name, and opens that.
    void open(const QString& name, std::string_view bytes);
    /// Replaces the text of a field, and presses Enter.
    void type(const QString& field, const QString& text);
    /// Steps through the first choice of the Reduce panel until it reads so.
    void reduceTo(const QString& choice);
    /// Waits until nothing runs in the background.
    void settle();
    void command(const QString& name);
    void click(QPoint position, Qt::KeyboardModifiers modifiers = {});
    void doubleClick(QPoint position);
    void key(int key, Qt::KeyboardModifiers modifiers = {});
    /// Presses and moves, but leaves the button down.
    static void hold(QWidget& widget, QPoint from, QPoint to, Qt::KeyboardModifiers modifiers = {});
    static void move(QWidget& widget, QPoint to, Qt::MouseButtons buttons = {}, Qt::KeyboardModifiers modifiers = {});
    void drag(QWidget& widget, QPoint from, QPoint to, Qt::KeyboardModifiers modifiers = {});
    void drag(QPoint from, QPoint by, Qt::KeyboardModifiers modifiers = {}) {
        drag(canvas(), from, from + by, modifiers);
    }
    void typeCell(int row, int column, const QString& text);
    /// Runs `work`, and hands the next modal dialog to `reply`. Returns whether there was one.
    static bool whenAsked(const std::function<void()>& work, const std::function<void(QWidget&)>& reply);
    static bool answering(QMessageBox::StandardButton button, const std::function<void()>& work);

    MainWindow window;

private:
    QTemporaryDir folder_;
};

} // namespace ballpoint::testing

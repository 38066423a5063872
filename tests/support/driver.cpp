#include "tests/support/driver.h"

#include "app/examples.h"
#include "app/window/application.h"
#include "core/formats/files.h"
#include "widgets/panels/totals_bar.h"

#include <QAbstractButton>
#include <QApplication>
#include <QComboBox>
#include <QLabel>
#include <QLineEdit>
#include <QSettings>
#include <QStandardPaths>
#include <QTableView>
#include <QTest>

#include <thread>

namespace ballpoint::testing {

void isolateApplication() {
    static const QTemporaryDir home;
    // The native store is the registry on Windows and a property list on macOS, and no variable moves those.
    QSettings::setDefaultFormat(QSettings::IniFormat);
    QSettings::setPath(QSettings::IniFormat, QSettings::UserScope, home.filePath("config"));
    qputenv("XDG_CONFIG_HOME", home.filePath("config").toLocal8Bit());
    qputenv("XDG_DATA_HOME", home.filePath("data").toLocal8Bit());
    if (!QStandardPaths::writableLocation(QStandardPaths::AppDataLocation).startsWith(home.path()))
        QStandardPaths::setTestModeEnabled(true);
    prepareApplication();
}

void awaitActive(const QWidget& window) {
    while (QApplication::activeWindow() != &window) {
        QCoreApplication::processEvents();
        std::this_thread::yield();
    }
}

Driver::Driver(const std::string& example) {
    window.setWindowState(Qt::WindowNoState);
    window.resize(1440, 900);
    window.start();
    if (!example.empty())
        window.files().openExample(exampleNamed(example), false);
    awaitActive(window);
    settle();
}

void Driver::reduceTo(const QString& choice) {
    auto& kinds = find<QComboBox>("kinds");
    for (int steps = 0; steps < kinds.count() && kinds.currentText() != choice; ++steps)
        QTest::keyClick(&kinds, kinds.findText(choice) < kinds.currentIndex() ? Qt::Key_Up : Qt::Key_Down);
    settle();
}

void Driver::settle() {
    do {
        QCoreApplication::processEvents();
        std::this_thread::yield();
    } while (window.editor().isBusy());
    QCoreApplication::processEvents();
}

const Reduction& Driver::result() {
    settle();
    if (!window.editor().result())
        qFatal("there is no result");
    return *window.editor().result();
}

QString Driver::text(const QString& name) {
    settle();
    const auto& label = find<QLabel>(name);
    return label.isVisible() ? label.text() : QString();
}

QString Driver::totals() {
    settle();
    return find<TotalsLine>("totals").line();
}

QColor Driver::colourAt(QPoint position) {
    canvas().repaint();
    settle();
    return canvas().grab().toImage().pixelColor(position);
}

const Entry& Driver::entry(const std::string& name) {
    const auto& entries = document().drawing().entries;
    const auto found = std::ranges::find(entries, name, &Entry::name);
    if (found == entries.end())
        qFatal("there is no shape %s", name.c_str());
    return *found;
}

NodePath Driver::nodesOf(const std::string& name) {
    return pathOf(entry(name)).value_or(NodePath{});
}

void Driver::withFile(const QString& name, const std::function<void()>& work) {
    QTimer poll;
    poll.callOnTimeout([&] {
        const QWidget* dialog = QApplication::activeModalWidget();
        if (auto* field = dialog ? dialog->findChild<QLineEdit*>("fileNameEdit") : nullptr) {
            poll.stop();
            field->setText(QString::fromStdString(path(name)));
            QTest::keyClick(field, Qt::Key_Return);
        }
    });
    poll.start(0);
    work();
    window.activateWindow();
    settle();
}

std::string Driver::exportAs(const QString& name) {
    withFile(name, [this] { key(Qt::Key_E, Qt::ControlModifier); });
    return readBytes(path(name));
}

void Driver::open(const QString& name, std::string_view bytes) {
    writeBytes(path(name), bytes);
    if (!window.files().open(path(name)))
        qFatal("%s did not open: %s", qPrintable(name), qPrintable(text("bannerText")));
    window.activateWindow(); // with no window manager, nothing else does after a progress dialog
    settle();
}

void Driver::type(const QString& field, const QString& text) {
    auto& edit = find<QLineEdit>(field);
    edit.selectAll();
    QTest::keyClick(&edit, Qt::Key_Backspace);
    QTest::keyClicks(&edit, text);
    QTest::keyClick(&edit, Qt::Key_Return);
    settle();
}

void Driver::command(const QString& name) {
    settle();
    find<QAction>(name).trigger();
    settle();
}

void Driver::click(QPoint position, Qt::KeyboardModifiers modifiers) {
    QTest::mouseClick(&canvas(), Qt::LeftButton, modifiers, position);
}

void Driver::doubleClick(QPoint position) {
    click(position);
    QTest::mouseDClick(&canvas(), Qt::LeftButton, {}, position);
    QTest::mouseRelease(&canvas(), Qt::LeftButton, {}, position);
}

void Driver::key(int key, Qt::KeyboardModifiers modifiers) {
    QTest::keyClick(&canvas(), static_cast<Qt::Key>(key), modifiers);
}

void Driver::move(QWidget& widget, QPoint to, Qt::MouseButtons buttons, Qt::KeyboardModifiers modifiers) {
    QMouseEvent event(QEvent::MouseMove, to, widget.mapToGlobal(to), Qt::NoButton, buttons, modifiers);
    QApplication::sendEvent(&widget, &event);
}

void Driver::hold(QWidget& widget, QPoint from, QPoint to, Qt::KeyboardModifiers modifiers) {
    QTest::mousePress(&widget, Qt::LeftButton, modifiers, from);
    for (int step = 1; step <= 3; ++step)
        move(widget, from + (to - from) * step / 3, Qt::LeftButton, modifiers);
}

void Driver::drag(QWidget& widget, QPoint from, QPoint to, Qt::KeyboardModifiers modifiers) {
    hold(widget, from, to, modifiers);
    QTest::mouseRelease(&widget, Qt::LeftButton, modifiers, to);
    settle();
}

void Driver::typeCell(int row, int column, const QString& text) {
    auto& table = find<QTableView>("points");
    const QModelIndex index = table.model()->index(row, column);
    table.setCurrentIndex(index);
    table.edit(index);
    auto* editor = qobject_cast<QLineEdit*>(table.indexWidget(index));
    editor->setText(text);
    QTest::keyClick(editor, Qt::Key_Return);
    settle();
}

bool Driver::whenAsked(const std::function<void()>& work, const std::function<void(QWidget&)>& reply) {
    bool asked = false;
    QTimer poll;
    poll.callOnTimeout([&] {
        QWidget* dialog = QApplication::activeModalWidget();
        if (dialog && dialog->objectName() != "progress" && !std::exchange(asked, true))
            reply(*dialog);
    });
    poll.start(0);
    work();
    return asked;
}

bool Driver::answering(QMessageBox::StandardButton button, const std::function<void()>& work) {
    return whenAsked(work, [=](QWidget& dialog) { dynamic_cast<QMessageBox&>(dialog).button(button)->click(); });
}

} // namespace ballpoint::testing

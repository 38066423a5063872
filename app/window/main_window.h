#pragma once

#include "app/window/export_commands.h"

#include <QMainWindow>

class QLabel;

namespace ballpoint {

/// Names the program for its settings, and sets its style. Call it before the first window.
void prepareApplication();

class MainWindow : public QMainWindow {
    Q_OBJECT

public:
    MainWindow();
    ~MainWindow() override;

    /// Shows the window on a file, or on the first example if `path` is empty or cannot be opened.
    void start(const QString& path = {});

    [[nodiscard]] Editor& editor() { return editor_; }
    [[nodiscard]] FileCommands& files() { return files_; }
    [[nodiscard]] ExportCommands& exports() { return exports_; }

protected:
    bool eventFilter(QObject* field, QEvent* event) override;
    void closeEvent(QCloseEvent* event) override;
    void changeEvent(QEvent* event) override;
    void dragEnterEvent(QDragEnterEvent* event) override;
    void dropEvent(QDropEvent* event) override;

private:
    void addMenus();
    void addToolBarAndStatus();
    void colourIcons();
    void present(bool on);

    Editor editor_{*this};
    FileCommands files_{editor_};
    ExportCommands exports_{editor_, files_};
    QToolBar* toolBar_ = nullptr;
    QLabel* hint_ = nullptr;
};

} // namespace ballpoint

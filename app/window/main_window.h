#pragma once

#include "app/actions/actions.h"
#include "app/window/presenter.h"

#include <QMainWindow>

namespace ballpoint {

class Presentation;

class MainWindow : public QMainWindow {
    Q_OBJECT

public:
    MainWindow();
    ~MainWindow() override;

    /// Shows the window on a file, or on the first example if `path` is empty or cannot be opened.
    void start(const std::string& path = {});

    [[nodiscard]] Editor& editor() { return editor_; }
    [[nodiscard]] FileActions& files() { return actions_.files; }
    [[nodiscard]] ExportActions& exports() { return actions_.exports; }
    [[nodiscard]] FigureActions& figures() { return actions_.figures; }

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

    Editor editor_{*this};
    Presenter presenter_{editor_};
    Actions actions_{editor_};
    QToolBar* toolBar_ = nullptr;
    Presentation* presentation_ = nullptr;
};

} // namespace ballpoint

#include "app/window/main_window.h"

#include "app/examples.h"
#include "app/window/menus.h"
#include "widgets/canvas/canvas.h"
#include "widgets/common/controls.h"
#include "widgets/panels/banner.h"
#include "widgets/panels/knot_strip.h"

#include <QApplication>
#include <QCloseEvent>
#include <QMenuBar>
#include <QMimeData>
#include <QProxyStyle>
#include <QSettings>
#include <QSplitter>
#include <QStatusBar>
#include <QTabWidget>
#include <QToolBar>
#include <QToolButton>

namespace ballpoint {
namespace {

/// Fusion, without the icons on dialogs' buttons, which are black on dark colours too.
class Style : public QProxyStyle {
public:
    Style() : QProxyStyle("Fusion") {}

    int styleHint(StyleHint hint, const QStyleOption* option, const QWidget* widget,
                  QStyleHintReturn* result) const override {
        return hint == SH_DialogButtonBox_ButtonsHaveIcons ? 0 : QProxyStyle::styleHint(hint, option, widget, result);
    }
};

void setAppearance(Appearance appearance) {
    QPalette palette = paletteFor(appearance);
    QApplication::setPalette(palette);
    if (appearance == Appearance::Dark) // or a menu would have the canvas's colour, and no edge
        palette.setColor(QPalette::Base, palette.color(QPalette::Window));
    QApplication::setPalette(palette, "QMenu");
}

} // namespace

void prepareApplication() {
    QApplication::setOrganizationName("ballpoint");
    QApplication::setApplicationName("ballpoint");
    QApplication::setDesktopFileName("ballpoint");
    const bool dark = QSettings().value("dark", appearanceOf(QApplication::palette()) == Appearance::Dark).toBool();
    QApplication::setStyle(new Style);
    setAppearance(dark ? Appearance::Dark : Appearance::Light);
    QApplication::setWindowIcon(iconNamed("ballpoint", Qt::black));
}

MainWindow::MainWindow() {
    const Workspace& views = editor_.views;
    setCentralWidget(views.columns);
    setAcceptDrops(true);
    addMenus();
    addToolBarAndStatus();
    connect(views.check, &CheckView::loadRequested, findChild<QAction*>("candidate"), &QAction::trigger);
    connect(qApp, &QApplication::focusChanged, this, [this](const QWidget*, QWidget* now) {
        if (now && now->window() == this)
            now->installEventFilter(this);
    });
    const QSettings settings;
    if (!restoreGeometry(settings.value("geometry").toByteArray())) {
        const QSize room = screen()->availableSize();
        resize(QSize(1440, 900).boundedTo(room - QSize(0, 40))); // the frame needs some too
        if (width() == room.width())
            setWindowState(Qt::WindowMaximized);
    }
    for (QSplitter* splitter : {views.columns, views.left, views.middle})
        splitter->restoreState(settings.value(splitter->objectName()).toByteArray());
    editor_.presenter.showAll();
}

// The widgets refer to the editor's state, so they must go first, and must not be heard from as they do.
MainWindow::~MainWindow() {
    qApp->disconnect(this);
    for (QObject* child : findChildren<QObject*>())
        child->disconnect(&editor_.presenter);
    delete takeCentralWidget();
}

void MainWindow::start(const QString& path) {
    files_.openExample(exampleNamed("liu-wang"), false);
    show();
    editor_.views.canvas->setFocus();
    if (!path.isEmpty())
        files_.open(path);
    files_.offerRecovery();
}

void MainWindow::addMenus() {
    QMenu* file = menuBar()->addMenu(tr("&File"));
    files_.addTo(file);
    file->addSeparator();
    exports_.addTo(file);
    file->addSeparator();
    editor_.command(file, "candidate", tr("Load &Candidate…"), tr("Ctrl+L"), [this] {
        const QString path = files_.askToRead(tr("Load a Candidate"));
        if (path.isEmpty())
            return;
        editor_.views.tabs->setCurrentWidget(editor_.views.check);
        editor_.checker.watch(path);
    });
    file->addSeparator();
    editor_.command(file, "quit", tr("&Quit"), tr("Ctrl+Q"), [this] { close(); });

    QMenu* edit = menuBar()->addMenu(tr("&Edit"));
    addEditCommands(editor_, files_, edit);
    exports_.addCopyingTo(edit);
    addShapeCommands(editor_, menuBar()->addMenu(tr("&Shape")));

    QMenu* view = menuBar()->addMenu(tr("&View"));
    addViewCommands(editor_, view);
    editor_.toggle(view, "dark", tr("&Dark Colours"), {}, appearanceOf(palette()) == Appearance::Dark, [](bool dark) {
        QSettings().setValue("dark", dark);
        setAppearance(dark ? Appearance::Dark : Appearance::Light);
    });
    editor_.toggle(view, "present", tr("Prese&ntation"), tr("F11"), false, [this](bool on) { present(on); });
    editor_.command(view, "resetLayout", tr("Reset &Layout"), {}, [this] { editor_.views.resetLayout(); });
    addExampleCommands(editor_, files_, menuBar()->addMenu(tr("E&xamples")));
    addHelpCommands(editor_, menuBar()->addMenu(tr("&Help")));

    auto* leave = new QAction(this);
    leave->setShortcut(Qt::Key_Escape);
    leave->setEnabled(false);
    addAction(leave);
    auto* presentation = findChild<QAction*>("present");
    connect(presentation, &QAction::toggled, leave, &QAction::setEnabled);
    connect(leave, &QAction::triggered, presentation, &QAction::toggle);
}

void MainWindow::addToolBarAndStatus() {
    toolBar_ = addToolBar(tr("Tools"));
    toolBar_->setMovable(false);
    toolBar_->setIconSize({20, 20});
    toolBar_->toggleViewAction()->setVisible(false);
    const QStringList labelled{"select",    "draw",       "fit",        "snap",  "polygons",   "comb",
                               "curvature", "kharitonov", "sideBySide", "model", "showGallery"};
    for (const QString& name : QString("new open save export | undo redo | select draw | fit snap | polygons model "
                                       "comb curvature kharitonov sideBySide | showGallery")
                                   .split(' ')) {
        if (name == "|") {
            toolBar_->addSeparator();
            continue;
        }
        auto* action = findChild<QAction*>(name);
        action->setIconVisibleInMenu(false);
        auto* button = new QToolButton;
        button->setDefaultAction(action);
        button->setAutoRaise(true);
        button->setFocusPolicy(Qt::NoFocus); // the menus are the way by keyboard
        button->setIconSize(toolBar_->iconSize());
        button->setAccessibleName(action->iconText());
        button->setToolButtonStyle(labelled.contains(name) ? Qt::ToolButtonTextBesideIcon : Qt::ToolButtonIconOnly);
        QAction* slot = toolBar_->addWidget(button);
        if (name == "comb") {
            button->setMenu(findChild<QMenu*>("magnification"));
            button->setPopupMode(QToolButton::MenuButtonPopup);
        }
        if (labelled.indexOf(name) >= labelled.indexOf("comb"))
            connect(action, &QAction::enabledChanged, slot, &QAction::setVisible);
    }
    colourIcons();

    hint_ = plainLabel("hint");
    auto* coordinates = new QLabel;
    statusBar()->setSizeGripEnabled(false);
    statusBar()->setContentsMargins(6, 0, 6, 0);
    statusBar()->addWidget(hint_, 1);
    statusBar()->addPermanentWidget(coordinates);
    coordinates->setAlignment(Qt::AlignRight | Qt::AlignVCenter);
    coordinates->setFixedWidth(fontMetrics().horizontalAdvance("x -88888.8888   y -88888.8888"));
    connect(editor_.views.canvas, &Canvas::hintChanged, hint_, &QLabel::setText);
    connect(editor_.views.canvas, &Canvas::pointerMoved, coordinates, &QLabel::setText);
    for (const KnotStrip* strip : editor_.views.knots)
        connect(strip, &KnotStrip::hintChanged, hint_, &QLabel::setText);
}

void MainWindow::colourIcons() {
    for (const QToolButton* button : toolBar_->findChildren<QToolButton*>())
        if (QAction* action = button->defaultAction())
            action->setIcon(iconNamed(action->objectName(), Theme::of(*this).text));
}

void MainWindow::present(bool on) {
    const Workspace& views = editor_.views;
    for (QWidget* widget : std::initializer_list<QWidget*>{menuBar(), toolBar_, views.left})
        widget->setVisible(!on);
    views.banner->hide();
    QFont large;
    if (on)
        large.setPointSizeF(1.45 * QFontInfo(font()).pointSizeF());
    views.columns->setFont(large);
    views.canvas->setLineWeight(on ? 2 : 1);
    views.right->setMinimumWidth(qRound(views.right->minimumWidth() * (on ? 1.45 : 1 / 1.45)));
    if (!on)
        views.resetLayout();
    setWindowState(windowState().setFlag(Qt::WindowFullScreen, on));
    hint_->setText(on ? tr("Press Escape to leave the presentation.") : "");
    views.canvas->setFocus();
    views.canvas->fitAll();
}

// On X11, text fields claim these keys for Emacs's commands, though the menus show them as ours.
bool MainWindow::eventFilter(QObject*, QEvent* event) {
    if (event->type() != QEvent::ShortcutOverride)
        return false;
    const QKeyCombination keys = static_cast<QKeyEvent*>(event)->keyCombination();
    return keys == (Qt::CTRL | Qt::Key_D) || keys == (Qt::CTRL | Qt::Key_E) || keys == (Qt::CTRL | Qt::Key_K);
}

void MainWindow::closeEvent(QCloseEvent* event) {
    if (!files_.mayDiscard())
        return event->ignore();
    editor_.recovery.forget();
    if (findChild<QAction*>("present")->isChecked())
        return;
    QSettings settings;
    settings.setValue("geometry", saveGeometry());
    for (const QSplitter* splitter : {editor_.views.columns, editor_.views.left, editor_.views.middle})
        settings.setValue(splitter->objectName(), splitter->saveState());
}

void MainWindow::changeEvent(QEvent* event) {
    if (event->type() != QEvent::PaletteChange || !toolBar_)
        return QMainWindow::changeEvent(event);
    colourIcons();
    QMetaObject::invokeMethod(&editor_.presenter, &Presenter::showAll,
                              Qt::QueuedConnection); // once the children have it too
}

void MainWindow::dragEnterEvent(QDragEnterEvent* event) {
    event->setAccepted(isPastable(*event->mimeData()));
}

void MainWindow::dropEvent(QDropEvent* event) {
    // One file opens, unless there is unsaved work for it to join.
    const auto urls = event->mimeData()->urls();
    event->setDropAction(Qt::CopyAction);
    event->accept();
    if (urls.size() == 1 && urls.front().isLocalFile() && !editor_.document.isModified())
        files_.open(urls.front().toLocalFile());
    else
        paste(editor_, files_, *event->mimeData());
}

} // namespace ballpoint

#include "app/window/main_window.h"

#include "app/actions/clipboard.h"
#include "app/examples.h"
#include "app/window/application.h"
#include "app/window/menus.h"
#include "app/window/presentation.h"
#include "app/window/requests.h"
#include "widgets/canvas/canvas.h"
#include "widgets/common/controls.h"
#include "widgets/panels/knot_strip.h"

#include <QAbstractSpinBox>
#include <QApplication>
#include <QCloseEvent>
#include <QLineEdit>
#include <QMenuBar>
#include <QMimeData>
#include <QSettings>
#include <QSplitter>
#include <QStatusBar>
#include <QToolBar>
#include <QToolButton>

namespace ballpoint {

MainWindow::MainWindow() {
    const Workspace& views = editor_.views;
    setCentralWidget(views.columns);
    setAcceptDrops(true);
    connectRequests(editor_, presenter_);
    addToolBarAndStatus();
    presentation_ = new Presentation(editor_, actions_, *toolBar_);
    addMenus();
    linkPanels(views, actions_);
    connect(views.canvas, &Canvas::menuRequested, this,
            [this](MenuSubject subject, QPoint at) { popUpMenu(*this, actions_, subject, at); });
    connect(views.shapes, &ShapeList::menuRequested, this, [this](QPoint at) {
        popUpMenu(*this, actions_, editor_.document.chosen() ? MenuSubject::Shape : MenuSubject::Canvas, at);
    });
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
    presenter_.showAll();
}

// The widgets refer to the editor's state, so they must go first, and must not be heard from as they do.
MainWindow::~MainWindow() {
    qApp->disconnect(this);
    delete presentation_;
    for (QObject* child : findChildren<QObject*>())
        child->disconnect(&presenter_);
    editor_.document.history().disconnect();
    delete takeCentralWidget();
}

void MainWindow::start(const std::string& path) {
    files().openExample(exampleNamed("liu-wang"), false);
    show();
    editor_.views.canvas->setFocus();
    if (!path.empty())
        files().open(path);
    files().offerRecovery();
}

void MainWindow::addMenus() {
    QAction* dark =
        editor_.toggle("dark", tr("&Dark Colours"), {}, colourSchemeOf(palette()) == ColourScheme::Dark, [](bool on) {
            QSettings().setValue("dark", on);
            setColourScheme(on ? ColourScheme::Dark : ColourScheme::Light);
        });
    QAction* resetLayout =
        editor_.action("resetLayout", tr("Reset &Layout"), {}, [this] { editor_.views.resetLayout(); });
    fillMenuBar(*menuBar(), actions_, {dark, presentation_->toggle, resetLayout});
}

void MainWindow::addToolBarAndStatus() {
    const auto addBar = [this](const QString& title) {
        QToolBar* bar = addToolBar(title);
        bar->setMovable(false);
        bar->setIconSize({20, 20});
        bar->toggleViewAction()->setVisible(false);
        addToolBarBreak();
        return bar;
    };
    fillToolBar(*(toolBar_ = addBar(tr("Tools"))), actions_, editor_);
    fillToolOptions(*addBar(tr("Tool options")), actions_, editor_);
    colourIcons();

    QLabel* hint = plainLabel("hint");
    auto* coordinates = new QLabel;
    statusBar()->setSizeGripEnabled(false);
    statusBar()->setContentsMargins(6, 0, 6, 0);
    statusBar()->addWidget(hint, 1);
    statusBar()->addPermanentWidget(coordinates);
    coordinates->setAlignment(Qt::AlignRight | Qt::AlignVCenter);
    coordinates->setObjectName("coordinates");
    coordinates->setFixedWidth(fontMetrics().horizontalAdvance("x -888.88   y -888.88 mm   (-888.8, -888.8)"));
    connect(editor_.views.canvas, &Canvas::hintChanged, hint, &QLabel::setText);
    connect(editor_.views.canvas, &Canvas::pointerMoved, coordinates, &QLabel::setText);
    for (const KnotStrip* strip : editor_.views.knots)
        connect(strip, &KnotStrip::hintChanged, hint, &QLabel::setText);
}

void MainWindow::colourIcons() {
    for (const QToolButton* button : findChildren<QToolButton*>())
        if (QAction* action = button->defaultAction(); action && qobject_cast<QToolBar*>(button->parent()))
            action->setIcon(iconNamed(action->objectName(), Theme::of(*this).text));
}

bool MainWindow::eventFilter(QObject* field, QEvent* event) {
    if (event->type() != QEvent::ShortcutOverride && event->type() != QEvent::KeyPress)
        return false;
    const auto& key = *static_cast<QKeyEvent*>(event);
    // A cell's editor has its own use for Escape.
    auto* text = qobject_cast<QLineEdit*>(field);
    if (event->type() == QEvent::KeyPress) {
        if (!text || text->objectName().isEmpty() || key.key() != Qt::Key_Escape)
            return false;
        while (text->isModified() && text->isUndoAvailable())
            text->undo();
        editor_.views.canvas->setFocus();
        return true;
    }
    // Once a value has been entered, it is the document's step that is to be undone.
    if (!text)
        text = qobject_cast<QAbstractSpinBox*>(field) ? field->findChild<QLineEdit*>() : nullptr;
    if (text && !text->isModified() && (key.matches(QKeySequence::Undo) || key.matches(QKeySequence::Redo)))
        return true;
    // On X11, text fields claim these keys for Emacs's commands, though the menus show them as ours.
    const QKeyCombination keys = key.keyCombination();
    return keys == (Qt::CTRL | Qt::Key_D) || keys == (Qt::CTRL | Qt::Key_E) || keys == (Qt::CTRL | Qt::Key_K);
}

void MainWindow::closeEvent(QCloseEvent* event) {
    if (!files().mayDiscard())
        return event->ignore();
    editor_.recovery.forget();
    if (editor_.isPresenting())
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
    QMetaObject::invokeMethod(&presenter_, &Presenter::showAll,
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
        files().open(pathOf(urls.front()));
    else
        pasteInto(editor_, files(), *event->mimeData());
}

} // namespace ballpoint

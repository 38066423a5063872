#include "app/window/file_commands.h"

#include "app/examples.h"
#include "app/files.h"
#include "core/base/support.h"
#include "widgets/canvas/canvas.h"
#include "widgets/common/words.h"
#include "widgets/panels/banner.h"
#include "widgets/panels/shape_list.h"

#include <QCryptographicHash>
#include <QFileDialog>
#include <QMainWindow>
#include <QMenu>
#include <QMessageBox>
#include <QSettings>

namespace ballpoint {
namespace {

QByteArray digestOf(std::string_view bytes) {
    return QCryptographicHash::hash(QByteArrayView(bytes.data(), static_cast<qsizetype>(bytes.size())),
                                    QCryptographicHash::Sha1);
}

/// Empty if the file cannot be read.
QByteArray digestOnDisk(const QString& path) {
    QFile file(path);
    return file.open(QIODevice::ReadOnly) ? QCryptographicHash::hash(file.readAll(), QCryptographicHash::Sha1)
                                          : QByteArray();
}

QStringList readFilters() {
    QStringList filters, all;
    for (const FormatInfo& info : allFormats()) {
        QStringList patterns;
        for (const std::string_view ending : info.readEndings)
            patterns << "*." + qt(ending);
        filters << QString("%1 (%2)").arg(qt(info.title), patterns.join(' '));
        all << patterns;
    }
    all.removeDuplicates();
    return QStringList{FileCommands::tr("All that Ballpoint reads (%1)").arg(all.join(' '))} + filters +
           QStringList{FileCommands::tr("All files (*)")};
}

int ask(QWidget& parent, const QString& text, QMessageBox::StandardButtons buttons,
        QMessageBox::StandardButton preferred) {
    QMessageBox box(QMessageBox::Warning, "Ballpoint", text, buttons, &parent);
    box.setTextFormat(Qt::PlainText);
    box.setDefaultButton(preferred);
    return box.exec();
}

} // namespace

QString remarksText(const Remarks& remarks) {
    QStringList sentences;
    for (const std::string& note : remarks.notes)
        sentences << sentence(note);
    if (!remarks.omitted.empty())
        sentences << sentence(remarks.warning());
    return sentences.join(' ');
}

FileCommands::FileCommands(Editor& editor) : editor_(editor) {
    connect(&editor.document.history(), &QUndoStack::cleanChanged, this,
            [this](bool clean) { editor_.window.setWindowModified(!clean); });
}

void FileCommands::addTo(QMenu* menu) {
    editor_.command(menu, "new", tr("&New"), QKeySequence::New, [this] {
        if (!mayDiscard())
            return;
        adopt({}, {tr("Untitled")});
        editor_.window.findChild<QAction*>("draw")->trigger();
    });
    editor_.command(menu, "open", tr("&Open…"), QKeySequence::Open, [this] {
        if (const QString path = askToRead(tr("Open")); !path.isEmpty())
            open(path);
    });
    QMenu* recent = menu->addMenu(tr("Open &Recent"));
    recent->setObjectName("recent");
    connect(recent, &QMenu::aboutToShow, this, [this, recent] {
        recent->clear();
        for (const QString& path : QSettings().value("recent").toStringList())
            recent->addAction(QString(path).replace('&', "&&"), this, [this, path] { open(path); });
        if (recent->isEmpty())
            recent->addAction(tr("No files yet"))->setEnabled(false);
    });
    editor_.command(menu, "import", tr("&Import…"), tr("Ctrl+I"), [this] {
        if (const QString path = askToRead(tr("Import into This Document")); !path.isEmpty())
            import(path);
    });
    menu->addSeparator();
    editor_.command(menu, "save", tr("&Save"), QKeySequence::Save, [this] { save(); });
    editor_.command(menu, "saveAs", tr("Save &As…"), tr("Ctrl+Shift+S"), [this] { saveAs(); });
}

QString FileCommands::askToRead(const QString& title) const {
    return QFileDialog::getOpenFileName(&editor_.window, title, QSettings().value("folder").toString(),
                                        readFilters().join(";;"), nullptr, QFileDialog::HideNameFilterDetails);
}

QString FileCommands::askToWrite(const QString& title, const QStringList& filters, const QString& suffix) const {
    const auto endingIn = [](const QString& filter) {
        return filter.section("*.", 1, 1).section(' ', 0, 0).section(')', 0, 0);
    };
    QFileDialog dialog(&editor_.window, title,
                       home_.origin.isEmpty() ? QSettings().value("folder").toString()
                                              : QFileInfo(home_.origin).path());
    dialog.setAcceptMode(QFileDialog::AcceptSave);
    dialog.setNameFilters(filters);
    dialog.setDefaultSuffix(endingIn(filters.front()));
    dialog.selectFile(
        (home_.origin.isEmpty() ? QString(home_.title).replace('/', '-') : QFileInfo(home_.origin).completeBaseName()) +
        suffix + '.' + dialog.defaultSuffix());
    connect(&dialog, &QFileDialog::filterSelected, &dialog,
            [&](const QString& filter) { dialog.setDefaultSuffix(endingIn(filter)); });
    return dialog.exec() == QDialog::Accepted ? dialog.selectedFiles().value(0) : QString();
}

std::optional<FileCommands::Opened> FileCommands::read(const QString& path) {
    Opened opened;
    const bool done = editor_.runTask(
        tr("Reading the file…"), [&, name = path.toStdString()](const std::stop_token& stop, const Progress& progress) {
            const std::string bytes = readBytes(name);
            opened.digest = digestOf(bytes);
            within(placeOfFile(name), [&] {
                opened.loaded = readDrawing(bytes, endingOf(name), {{}, stop, progress});
            });
            try {
                if (const auto& model = opened.loaded.drawing.model)
                    opened.mesh = modelCodec().mesh(*model, stop);
            } catch (const InvalidInput& refusal) { // the shapes still open, and the model stays with them
                opened.loaded.remarks.notes.push_back(std::string("the model cannot be drawn: ") + refusal.what());
            }
        });
    return done ? std::optional(std::move(opened)) : std::nullopt;
}

void FileCommands::adopt(Opened opened, const Home& home) {
    Canvas& canvas = *editor_.views.canvas;
    canvas.setDrawing(std::nullopt);
    editor_.checker.end();
    editor_.views.banner->hide();
    canvas.backdrop().setModel(opened.mesh);
    editor_.views.shapes->unsort();
    editor_.document.reset(std::move(opened.loaded.drawing));
    editor_.recovery.forget();
    setHome(home, opened.digest);
    if (const QString text = remarksText(opened.loaded.remarks); !text.isEmpty())
        editor_.note(text);
    if (!editor_.document.entry())
        canvas.setViewport({.centre = {300, 200}});
    canvas.setFocus();
    canvas.look(canvas.isSpatial() ? StandardView::Isometric : StandardView::Top);
}

void FileCommands::setHome(const Home& home, const QByteArray& digest) {
    home_ = home;
    digest_ = digest;
    editor_.recovery.setHome(home);
    editor_.window.setWindowTitle(tr("%1[*] – Ballpoint").arg(QString(home_.title).replace("[*]", "[*][*]")));
}

void FileCommands::remember(const QString& path) {
    QSettings settings;
    QStringList recent = QStringList{path} + settings.value("recent").toStringList();
    recent.removeDuplicates();
    settings.setValue("recent", recent.mid(0, 10));
    settings.setValue("folder", QFileInfo(path).path());
}

bool FileCommands::open(const QString& path) {
    if (!mayDiscard())
        return false;
    auto opened = read(path);
    if (!opened)
        return false;
    const QString whole = QFileInfo(path).absoluteFilePath();
    // An imported file holds things that Ballpoint does not, so Save never goes back to it.
    const bool native = opened->loaded.format == Format::Ballpoint && path != "-";
    adopt(std::move(*opened), {QFileInfo(path).fileName(), whole, native ? whole : QString()});
    remember(whole);
    return true;
}

bool FileCommands::import(const QString& path) {
    auto opened = read(path);
    if (!opened)
        return false;
    Loaded& loaded = opened->loaded;
    if (loaded.drawing.model)
        loaded.remarks.omit("the model's solids and trims, which only Open keeps");
    if (loaded.drawing.entries.empty())
        loaded.remarks.notes.emplace_back("the file holds no shapes");
    if (!editor_.presenter.attempt([&] { editor_.document.import(tr("Import"), std::move(loaded.drawing)); }))
        return false;
    if (const QString text = remarksText(loaded.remarks); !text.isEmpty())
        editor_.note(text);
    editor_.views.canvas->fitAll();
    return true;
}

void FileCommands::openExample(const Example& example, bool explains) {
    if (!mayDiscard())
        return;
    adopt({{example.drawing}}, {qt(example.title)});
    if (explains)
        editor_.note(qt(example.hint + (example.published.empty() ? "" : '\n' + example.published)));
}

bool FileCommands::saveTo(const QString& path) {
    const QString whole = QFileInfo(path).absoluteFilePath();
    if (whole == home_.path && QFileInfo::exists(whole) && digestOnDisk(whole) != digest_) {
        const QString text =
            tr("“%1” has changed on disk since this window read it. Save over those changes?").arg(home_.title);
        if (ask(editor_.window, text, QMessageBox::Save | QMessageBox::Cancel, QMessageBox::Cancel) !=
            QMessageBox::Save)
            return false;
    }
    return editor_.presenter.attempt([&] {
        const std::string name = whole.toStdString(), ending = endingOf(name);
        if (whole != home_.path && (whole == home_.origin || (ending != "ballpoint" && ending != "json")))
            throw InvalidInput("documents are saved as .ballpoint or .json, and never over an imported file; use "
                               "Export for other formats");
        const std::string bytes = encodeFor(name, editor_.document.drawing(), {}, "ballpoint").bytes;
        writeBytes(name, bytes);
        setHome({QFileInfo(whole).fileName(), whole, whole}, digestOf(bytes));
        editor_.document.history().setClean();
        editor_.recovery.forget();
        remember(whole);
    });
}

bool FileCommands::save() {
    return home_.path.isEmpty() ? saveAs() : saveTo(home_.path);
}

bool FileCommands::saveAs() {
    const QString path = askToWrite(tr("Save"), {tr("Ballpoint (*.ballpoint *.json)")});
    return !path.isEmpty() && saveTo(path);
}

bool FileCommands::mayDiscard() {
    editor_.views.canvas->setDrawing(std::nullopt); // what is being drawn is work too
    editor_.finishTyping();
    if (!editor_.document.isModified())
        return true;
    const int answer =
        ask(editor_.window,
            (home_.path.isEmpty() ? tr("Save the work on “%1” as a Ballpoint file?") : tr("Save the changes to “%1”?"))
                .arg(home_.title),
            QMessageBox::Save | QMessageBox::Discard | QMessageBox::Cancel, QMessageBox::Save);
    return answer == QMessageBox::Discard || (answer == QMessageBox::Save && save());
}

void FileCommands::recover(const Recovery::Orphan& orphan) {
    auto opened = mayDiscard() ? read(orphan.file) : std::nullopt;
    if (!opened)
        return;
    // With no digest, Save asks before it writes over the file, which may have changed since.
    opened->digest.clear();
    adopt(std::move(*opened), orphan.home);
    editor_.document.history().resetClean();
    if (editor_.presenter.attempt([&] { editor_.recovery.saveNow(); }))
        Recovery::discard(orphan.file);
}

void FileCommands::offerRecovery() {
    auto orphan = editor_.recovery.claimOrphan();
    if (!orphan)
        return;
    if (orphan->home.title.isEmpty())
        orphan->home.title = tr("Untitled");
    const auto discard = [this, file = orphan->file] {
        Recovery::discard(file);
        offerRecovery();
    };
    editor_.views.offer->announce(
        Banner::Tone::Note,
        tr("Ballpoint stopped with unsaved work on “%1”, from %2.")
            .arg(orphan->home.title, QLocale().toString(orphan->time, QLocale::ShortFormat)),
        {{tr("&Recover"), [this, own = *orphan] { recover(own); }}, {tr("Discard"), discard}});
}

} // namespace ballpoint

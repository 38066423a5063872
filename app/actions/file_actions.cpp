#include "app/actions/file_actions.h"

#include "app/actions/table_rows.h"
#include "app/examples.h"
#include "core/base/support.h"
#include "core/formats/files.h"
#include "core/formats/model/bridge.h"
#include "core/job/overwriting.h"
#include "widgets/canvas/canvas.h"
#include "widgets/common/words.h"
#include "widgets/lessons/numbers_view.h"
#include "widgets/panels/banner.h"
#include "widgets/panels/shape_list.h"
#include "widgets/scene/decoration_picture.h"

#include <QAbstractButton>
#include <QCryptographicHash>
#include <QFileDialog>
#include <QMainWindow>
#include <QMessageBox>
#include <QSettings>
#include <QTabWidget>

#include <filesystem>

namespace ballpoint {
namespace {

QByteArray digestOf(std::string_view bytes) {
    return QCryptographicHash::hash(QByteArrayView(bytes.data(), static_cast<qsizetype>(bytes.size())),
                                    QCryptographicHash::Sha1);
}

/// False too if there is no such file any more.
bool hasChanged(const std::string& path, const QByteArray& digest) {
    std::error_code ignored;
    QByteArray present;
    const auto fault = faultOf([&] { present = digestOf(readBytes(path)); });
    return fault ? std::filesystem::exists(path, ignored) : present != digest;
}

std::filesystem::path wholePath(const std::string& path) {
    std::error_code ignored;
    return std::filesystem::absolute(path, ignored);
}

/// As text if it is UTF-8, and otherwise as the bytes that it is.
QVariant settingFor(const std::string& path) {
    return qt(path).toStdString() == path ? QVariant(qt(path)) : QVariant(QByteArray::fromStdString(path));
}

void remember(const std::filesystem::path& path) {
    constexpr int mostFiles = 10;
    QVariantList recent{settingFor(path)};
    for (const std::string& other : FileActions::recentFiles())
        if (other != path && recent.size() < mostFiles)
            recent << settingFor(other);
    QSettings settings;
    settings.setValue("recent", recent);
    settings.setValue("folder", qt(path.parent_path().string()));
}

/// What an export will hold that the canvas does not show.
QString keptText(const Drawing& drawing) {
    if (!drawing.file)
        return {};
    auto unseen = drawing.file->extras;
    const auto undrawn =
        mapped(std::array{Extra::Hatches, Extra::Dimensions, Extra::Patterns, Extra::Markers, Extra::Filters},
               [](Extra own) { return nameOf(own); });
    std::erase_if(unseen, [&](const auto& extra) { return std::ranges::count(undrawn, extra.first) == 0; });
    const bool hasInsets = drawing.file->has(Extra::Text) || drawing.file->has(Extra::Images);
    const QString fixed =
        hasInsets ? FileActions::tr("Text and pictures are kept as they are, and cannot be selected. ") : "";
    return unseen.empty() ? fixed.trimmed()
                          : fixed + FileActions::tr("Not shown here, but kept when you export as %1: %2.")
                                        .arg(qt(infoOf(drawing.file->format).title), qt(countedList("", unseen)));
}

/// A plan's numbers mean nothing without their unit, which the file's user may never have seen.
QString unitText(const Drawing& drawing) {
    if (!drawing.file || !hasUnitButNoPage(drawing.file->format) || drawing.units == "mm")
        return {};
    if (drawing.units.empty())
        return FileActions::tr("The drawing does not say what unit it is in, so lengths are bare numbers.");
    return FileActions::tr("The drawing is in %1. A tolerance can be typed in any unit, such as 0.05mm.")
        .arg(drawing.units == "in" ? FileActions::tr("inches") : qt(drawing.units));
}

QStringList readFilters() {
    QStringList filters;
    std::vector<std::string_view> all;
    for (const FileFormat& info : allFormats()) {
        if (!info.readEndings.empty())
            filters << filterFor(qt(info.title), info.readEndings);
        all.insert(all.end(), info.readEndings.begin(), info.readEndings.end());
    }
    filters.prepend(filterFor(FileActions::tr("All that Ballpoint reads"), all));
    return filters << FileActions::tr("All files (*)");
}

int ask(QWidget& parent, const QString& text, QMessageBox::StandardButtons buttons,
        QMessageBox::StandardButton preferred) {
    QMessageBox box(QMessageBox::Warning, "Ballpoint", text, buttons, &parent);
    box.setTextFormat(Qt::PlainText);
    box.setDefaultButton(preferred);
    if (QAbstractButton* discard = box.button(QMessageBox::Discard)) // Enter and Escape reach the other two
        discard->setText(QObject::tr("&Discard"));
    return box.exec();
}

} // namespace

QString filterFor(const QString& title, std::span<const std::string_view> endings) {
    QStringList patterns;
    for (const std::string_view ending : endings)
        patterns << "*." + qt(ending);
    patterns.removeDuplicates();
    return QString("%1 (%2)").arg(title, patterns.join(' '));
}

FileActions::FileActions(Editor& editor) : editor_(editor) {
    connect(&editor.document.history(), &QUndoStack::cleanChanged, this,
            [this](bool clean) { editor_.window.setWindowModified(!clean); });
    newDocument = editor.action("new", tr("&New"), QKeySequence::New, [this] {
        if (!mayDiscard())
            return;
        adopt({{{.page = {{"width", "800"}, {"height", "600"}, {"viewBox", "0 0 800 600"}},
                 .kind = DrawingKind::Artwork}}},
              {tr("Untitled").toStdString()});
        editor_.views.canvas->setTool(ToolKind::Pen);
    });
    openFile = editor.action("open", tr("&Open…"), QKeySequence::Open, [this] {
        if (const std::string path = askToRead(tr("Open")); !path.empty())
            open(path);
    });
    importFile = editor.action("import", tr("&Import…"), tr("Ctrl+I"), [this] {
        if (const std::string path = askToRead(tr("Import into This Document")); !path.empty())
            import(path);
    });
    saveFile = editor.action("save", tr("&Save"), QKeySequence::Save, [this] { save(); });
    saveFileAs = editor.action("saveAs", tr("Save &As…"), tr("Ctrl+Shift+S"), [this] { saveAs(); });
    loadCandidate = editor.action(
        "candidate", tr("Load &Candidate…"), tr("Ctrl+L"),
        [this] {
            const std::string path = askToRead(tr("Load a Candidate"));
            if (path.empty())
                return;
            editor_.showDetails(true);
            if (editor_.views.tabs->currentWidget() != editor_.views.numbers)
                editor_.views.tabs->setCurrentIndex(0);
            editor_.checker.watch(qt(path));
        },
        [this] { return editor_.document.entry() != nullptr; });
    quit = editor.action("quit", tr("&Quit"), tr("Ctrl+Q"), [this] { editor_.window.close(); });
}

std::vector<std::string> FileActions::recentFiles() {
    const QVariant recent = QSettings().value("recent");
    // A list of one comes back from the settings' file as that one alone.
    const QVariantList paths = recent.isValid() && recent.toList().isEmpty() ? QVariantList{recent} : recent.toList();
    return mapped(paths, [](const QVariant& path) { return path.toByteArray().toStdString(); });
}

std::string FileActions::askToRead(const QString& title) const {
    const QString path =
        QFileDialog::getOpenFileName(&editor_.window, title, QSettings().value("folder").toString(),
                                     readFilters().join(";;"), nullptr, QFileDialog::HideNameFilterDetails);
    if (!path.isEmpty())
        QSettings().setValue("folder", QFileInfo(path).path());
    return path.toStdString();
}

FileActions::Answer FileActions::askToWrite(const QString& title, const QStringList& filters,
                                            const QString& suffix) const {
    const auto endingIn = [](const QString& filter) {
        return filter.section("*.", 1, 1).section(' ', 0, 0).section(')', 0, 0);
    };
    const QFileInfo origin(qt(home_.origin));
    // A saved document stays where it is. Exports go where the last one went, and at first beside the file.
    const bool isSaving = suffix.isEmpty();
    const QString last = QSettings().value(isSaving ? "saveFolder" : "exportFolder").toString(),
                  beside = home_.origin.empty() ? QString() : origin.path();
    QStringList folders{isSaving && !home_.path.empty() ? beside : last, beside,
                        QSettings().value("exportFolder").toString(), QSettings().value("folder").toString()};
    folders.removeIf([](const QString& folder) { return folder.isEmpty() || !QDir(folder).exists(); });
    QFileDialog dialog(&editor_.window, title, folders.value(0));
    dialog.setAcceptMode(QFileDialog::AcceptSave);
    dialog.setNameFilters(filters);
    dialog.setDefaultSuffix(endingIn(filters.front()));
    dialog.selectFile((home_.origin.empty() ? qt(home_.title).replace('/', '-') : origin.completeBaseName()) + suffix +
                      '.' + dialog.defaultSuffix());
    connect(&dialog, &QFileDialog::filterSelected, &dialog,
            [&](const QString& filter) { dialog.setDefaultSuffix(endingIn(filter)); });
    if (dialog.exec() != QDialog::Accepted)
        return {};
    const QString path = dialog.selectedFiles().value(0);
    QSettings().setValue(isSaving ? "saveFolder" : "exportFolder", QFileInfo(path).path());
    return {path.toStdString(), dialog.defaultSuffix().toStdString()};
}

std::optional<FileActions::Opened> FileActions::read(const std::string& path) {
    Opened opened;
    Readings readings;
    const bool done =
        editor_.runTask(tr("Reading the file…"), [&](const std::stop_token& stop, const Progress& progress) {
            const std::string bytes = readBytes(path);
            opened.digest = digestOf(bytes);
            within(placeOfFile(path), [&] {
                readings = readEitherWay(bytes, endingOf(path), {.stop = stop, .progress = progress, .path = path});
            });
            const Drawing& drawing = readings.loaded.drawing;
            opened.files = filesRead(drawing, wholePath(path));
            if (drawing.file)
                opened.decoration = std::make_shared<DecorationPicture>(decorationOf(*drawing.file, stop), drawing);
            try {
                if (drawing.model)
                    opened.mesh = meshOf(*drawing.model, stop, progress);
            } catch (const InvalidInput& refusal) { // the shapes still open, and the model stays with them
                readings.loaded.remarks.notes.push_back(std::string("the model cannot be drawn: ") + refusal.what());
            }
        });
    auto loaded = done ? chosenReading(editor_, std::move(readings)) : std::nullopt;
    if (!loaded)
        return std::nullopt;
    opened.loaded = std::move(*loaded);
    return opened;
}

void FileActions::adopt(Opened opened, const Home& home) {
    Canvas& canvas = *editor_.views.canvas;
    canvas.tool().finish();
    editor_.checker.end();
    editor_.views.banner->hide();
    canvas.backdrop().setModel(std::move(opened.mesh));
    canvas.backdrop().setDecoration(opened.decoration);
    editor_.views.shapes->unsort();
    const Drawing& drawing = opened.loaded.drawing;
    const QString notice =
        QStringList{unitText(drawing), keptText(drawing), remarksText(opened.loaded.remarks)}.filter(".").join(' ');
    const bool lacksGeometry = drawing.model && !opened.loaded.remarks.faults.empty();
    editor_.document.reset(std::move(opened.loaded.drawing));
    editor_.recovery.forget();
    opened.files.push_back(home.origin); // recovered work was read from a copy
    inputs_ = home.path.empty() ? std::move(opened.files) : std::vector<std::string>{};
    setHome(home, opened.digest);
    if (!editor_.document.entry())
        canvas.setViewport({});
    editor_.showDetails(false);
    if (canvas.backdrop().showsModel()) // a chosen face would hide its colour, and pass for the worst
        editor_.document.select({});
    canvas.setTool(editor_.document.isArtwork() ? ToolKind::Select : ToolKind::Node);
    lacksGeometry ? editor_.views.banner->announce(Banner::Tone::Fault, notice) : editor_.note(notice);
    canvas.look(canvas.isSpatial() ? StandardView::Isometric : StandardView::Top);
}

void FileActions::setHome(const Home& home, const QByteArray& digest) {
    home_ = home;
    example_.clear();
    digest_ = digest;
    editor_.recovery.setHome(home);
    editor_.window.setWindowTitle(tr("%1[*] – Ballpoint").arg(qt(home_.title).replace("[*]", "[*][*]")));
}

bool FileActions::open(const std::string& path) {
    auto opened = mayDiscard() ? read(path) : std::nullopt;
    if (!opened)
        return false;
    const std::filesystem::path whole = wholePath(path);
    // An imported file holds things that Ballpoint does not, so Save never goes back to it.
    const bool native = infoOf(opened->loaded.format).holds.everything && path != "-";
    adopt(std::move(*opened), {whole.filename(), whole, native ? whole : ""});
    remember(whole);
    return true;
}

bool FileActions::import(const std::string& path) {
    auto opened = read(path);
    if (!opened || !settleRowsForDocument(editor_, opened->loaded))
        return false;
    Loaded& loaded = opened->loaded;
    dropFile(loaded);
    if (loaded.drawing.model)
        loaded.remarks.omit("the model's solids and trims, which only Open keeps");
    if (loaded.drawing.entries.empty())
        loaded.remarks.notes.emplace_back("the file holds no shapes");
    if (!editor_.attempt([&] { editor_.document.import(tr("Import"), std::move(loaded.drawing)); }))
        return false;
    inputs_.insert(inputs_.end(), opened->files.begin(), opened->files.end());
    editor_.note(remarksText(loaded.remarks));
    editor_.views.canvas->fitAll();
    return true;
}

void FileActions::openExample(const Example& example, bool explains) {
    const bool isPlay =
        editor_.isPresenting() && !example_.empty() && idsOf(editor_.document.drawing().entries) == exampleShapes_;
    if (!isPlay && !mayDiscard())
        return;
    adopt({{example.drawing}}, {example.title});
    example_ = example.name;
    exampleShapes_ = idsOf(editor_.document.drawing().entries);
    editor_.views.canvas->setFocus();
    if (explains && !editor_.isPresenting())
        editor_.note(qt(example.hint + (example.published.empty() ? "" : '\n' + example.published)));
}

void FileActions::requireUnread(const std::string& path) const {
    requireNotAmong(inputs_, path);
    requireNotAmong({home_.path, editor_.checker.watchedFile()}, path);
}

bool FileActions::saveTo(const std::string& path) {
    editor_.views.canvas->tool().finish();
    const std::filesystem::path whole = wholePath(path);
    const bool isHome = isSameFile(whole, home_.path);
    if (isHome && hasChanged(whole, digest_)) {
        const QString text =
            tr("“%1” has changed on disk since this window read it. Save over those changes?").arg(qt(home_.title));
        if (ask(editor_.window, text, QMessageBox::Save | QMessageBox::Cancel, QMessageBox::Cancel) !=
            QMessageBox::Save)
            return false;
    }
    return editor_.attempt([&] {
        const std::string ending = endingOf(path);
        if (!isHome && ending != "ballpoint" && ending != "json")
            throw InvalidInput("documents are saved as .ballpoint or .json; use Export for other formats");
        if (!isHome)
            requireNotAmong(inputs_, whole);
        const std::string bytes = writeDrawing(editor_.document.drawing(), "ballpoint").bytes;
        writeBytes(whole, bytes);
        setHome({whole.filename(), whole, whole}, digestOf(bytes));
        editor_.document.history().setClean();
        editor_.recovery.forget();
        remember(whole);
    });
}

bool FileActions::save() {
    return home_.path.empty() ? saveAs() : saveTo(home_.path);
}

bool FileActions::saveAs() {
    const std::string path = askToWrite(tr("Save"), {tr("Ballpoint (*.ballpoint *.json)")}).path;
    return !path.empty() && saveTo(path);
}

bool FileActions::mayDiscard() {
    editor_.views.canvas->tool().finish(); // what is being drawn is work too
    editor_.finishTyping();
    if (!editor_.document.isModified())
        return true;
    const int answer =
        ask(editor_.window,
            (home_.path.empty() ? tr("Save the work on “%1” as a Ballpoint file?") : tr("Save the changes to “%1”?"))
                .arg(qt(home_.title)),
            QMessageBox::Save | QMessageBox::Discard | QMessageBox::Cancel, QMessageBox::Save);
    return answer == QMessageBox::Discard || (answer == QMessageBox::Save && save());
}

void FileActions::recover(const Recovery::Orphan& orphan) {
    auto opened = mayDiscard() ? read(orphan.file.toStdString()) : std::nullopt;
    if (!opened)
        return;
    // With no digest, Save asks before it writes over the file, which may have changed since.
    opened->digest.clear();
    adopt(std::move(*opened), orphan.home);
    editor_.document.history().resetClean();
    if (editor_.attempt([&] { editor_.recovery.saveNow(); }))
        Recovery::discard(orphan.file);
}

void FileActions::offerRecovery() {
    auto orphan = editor_.recovery.claimOrphan();
    if (!orphan)
        return;
    if (orphan->home.title.empty())
        orphan->home.title = tr("Untitled").toStdString();
    const auto discard = [this, file = orphan->file] {
        Recovery::discard(file);
        offerRecovery();
    };
    editor_.views.offer->announce(
        Banner::Tone::Note,
        tr("Ballpoint stopped with unsaved work on “%1”, from %2.")
            .arg(qt(orphan->home.title), QLocale().toString(orphan->time, QLocale::ShortFormat)),
        {{tr("&Recover"), [this, own = *orphan] { recover(own); }}, {tr("Discard"), discard}});
}

} // namespace ballpoint

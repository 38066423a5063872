#pragma once

#include "app/actions/editor.h"

namespace ballpoint {

class DecorationPicture;
struct Example;

/// New, Open, Import and Save, with the recent files, the prompt for unsaved work, and recovery.
class FileActions : public QObject {
    Q_OBJECT

public:
    explicit FileActions(Editor& editor);

    QAction *newDocument, *openFile, *importFile, *saveFile, *saveFileAs, *loadCandidate, *quit;

    /// The newest first.
    [[nodiscard]] static std::vector<std::string> recentFiles();
    /// These say in the banner why they fail, and then leave the document as it was.
    bool open(const std::string& path);
    bool import(const std::string& path);
    bool saveTo(const std::string& path);
    bool save();
    /// With its hint in the banner, if `explains`. In a presentation, playing with the last example is no work to save.
    void openExample(const Example& example, bool explains);
    /// Asks about unsaved work, if there is any. False if the user wants to keep working.
    [[nodiscard]] bool mayDiscard();
    void offerRecovery();

    /// Asks for a file to read. Empty if the user gives up.
    [[nodiscard]] std::string askToRead(const QString& title) const;
    struct Answer {
        /// Empty if the user declined.
        std::string path;
        /// Of the filter that was chosen. It is added to a name that has none.
        std::string ending;
    };
    [[nodiscard]] Answer askToWrite(const QString& title, const QStringList& filters, const QString& suffix = {}) const;
    /// Throws InvalidInput if an export to this path would replace a file that the window has read.
    void requireUnread(const std::string& path) const;
    /// The name of the example that is open, if one is.
    [[nodiscard]] const std::string& example() const { return example_; }

private:
    struct Opened {
        Loaded loaded;
        std::vector<ModelPiece> mesh;
        QByteArray digest;
        std::shared_ptr<const DecorationPicture> decoration;
        std::vector<std::string> files;
    };

    [[nodiscard]] std::optional<Opened> read(const std::string& path);
    void adopt(Opened opened, const Home& home);
    void setHome(const Home& home, const QByteArray& digest);
    bool saveAs();
    void recover(const Recovery::Orphan& orphan);

    Editor& editor_;
    Home home_;
    /// Of the file at `home_.path`, as this window last read or wrote it.
    QByteArray digest_;
    /// Every file that was imported into the document, under whatever name that has been saved since.
    std::vector<std::string> inputs_;
    std::string example_;
    /// The ids of its shapes, as it was opened.
    std::vector<EntryId> exampleShapes_;
};

/// A file dialog's entry, such as "SVG (*.svg)".
[[nodiscard]] QString filterFor(const QString& title, std::span<const std::string_view> endings);

} // namespace ballpoint

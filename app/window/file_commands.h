#pragma once

#include "app/window/editor.h"
#include "core/formats/model_bridge.h"

namespace ballpoint {

struct Example;

/// New, Open, Import and Save, with the recent files, the prompt for unsaved work, and recovery.
class FileCommands : public QObject {
    Q_OBJECT

public:
    explicit FileCommands(Editor& editor);

    void addTo(QMenu* menu);
    /// These say in the banner why they fail, and then leave the document as it was.
    bool open(const QString& path);
    bool import(const QString& path);
    bool saveTo(const QString& path);
    bool save();
    /// With its hint in the banner, if `explains`.
    void openExample(const Example& example, bool explains);
    /// Asks about unsaved work, if there is any. False if the user wants to keep working.
    [[nodiscard]] bool mayDiscard();
    void offerRecovery();

    /// Asks for a file to read. Empty if the user gives up.
    [[nodiscard]] QString askToRead(const QString& title) const;
    /// Asks for a file to write; the chosen filter's ending is added if the name has none.
    [[nodiscard]] QString askToWrite(const QString& title, const QStringList& filters,
                                     const QString& suffix = {}) const;
    [[nodiscard]] const QString& origin() const { return home_.origin; }

private:
    struct Opened {
        Loaded loaded;
        std::vector<ModelPiece> mesh;
        QByteArray digest;
    };

    [[nodiscard]] std::optional<Opened> read(const QString& path);
    void adopt(Opened opened, const Home& home);
    void setHome(const Home& home, const QByteArray& digest);
    void remember(const QString& path);
    bool saveAs();
    void recover(const Recovery::Orphan& orphan);

    Editor& editor_;
    Home home_;
    /// Of the file at `home_.path`, as this window last read or wrote it.
    QByteArray digest_;
};

/// The remarks as sentences for the banner; empty if there are none.
[[nodiscard]] QString remarksText(const Remarks& remarks);

} // namespace ballpoint

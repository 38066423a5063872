#pragma once

#include "app/window/file_commands.h"

namespace ballpoint {

struct Figure;

/// Writes results, originals, sampled errors and pictures.
class ExportCommands : public QObject {
    Q_OBJECT

public:
    enum class What { Results, Originals, Errors, Canvas, Plot, DegreeChart };

    ExportCommands(Editor& editor, const FileCommands& files) : editor_(editor), files_(files) {}

    void addTo(QMenu* menu);
    void addCopyingTo(QMenu* menu);
    bool exportTo(What what, const QString& path);

private:
    void ask(What what, const QString& title);
    bool exportShapes(What what, const std::string& path);
    [[nodiscard]] Figure figureOf(What what) const;

    Editor& editor_;
    const FileCommands& files_;
};

} // namespace ballpoint

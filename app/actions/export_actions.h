#pragma once

#include "app/actions/file_actions.h"

namespace ballpoint {

struct Figure;

/// Writes results, originals, sampled errors and pictures.
class ExportActions : public QObject {
    Q_OBJECT

public:
    enum class What { Results, Outline, Flattened, Originals, Errors, Canvas, Plot, DegreeChart };

    ExportActions(Editor& editor, const FileActions& files);

    QAction *results, *outline, *flattened, *originals, *errors;
    /// Of the canvas, the plot and the bar chart.
    QList<QAction*> pictures, copies;

    /// The name sets the format. Where two share an ending, `preferred` does, or else the one the document is bound
    /// for.
    bool exportTo(What what, const std::string& path, std::optional<Format> preferred = {});

private:
    void ask(What what, const QString& title);
    bool exportShapes(What what, const std::string& path, Format preferred);
    /// Before anything is written, says what the file would lose, and shows its figures if they are not those on the
    /// canvas. False if the user then declines it.
    [[nodiscard]] bool confirm(const Drawing& drawing, const std::vector<ResultPtr>& shown, const Delivery& delivery,
                               Format format) const;
    [[nodiscard]] QString figuresOf(const std::vector<ResultPtr>& outlines, const Drawing& drawing,
                                    Format format) const;
    [[nodiscard]] Figure figureOf(What what) const;

    Editor& editor_;
    const FileActions& files_;
    /// The last that was asked for. Empty takes the usual one.
    std::optional<double> outlineTolerance_;
};

} // namespace ballpoint

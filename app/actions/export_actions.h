#pragma once

#include "app/actions/file_actions.h"

namespace ballpoint {

/// Writes results, originals and sampled errors. While a candidate is the subject, it stands for the result.
class ExportActions : public QObject {
    Q_OBJECT

public:
    enum class What { Results, Outline, Flattened, Originals, Errors };

    ExportActions(Editor& editor, const FileActions& files);

    QAction *results, *outline, *flattened, *originals, *errors;

    /// The name sets the format. Where two share an ending, `preferred` does, or else the one the document is bound
    /// for.
    bool exportTo(What what, const std::string& path, std::optional<Format> preferred = {});

private:
    void ask(What what, const QString& title);
    void exportErrors(const std::string& path) const;
    bool exportShapes(What what, const std::string& path, Format preferred);
    /// Before anything is written, says what the file would lose, and shows its figures if they are not those on the
    /// canvas. False if the user then declines it.
    [[nodiscard]] bool confirm(const Drawing& drawing, const std::vector<ResultPtr>& shown, const Delivery& delivery,
                               Format format) const;
    [[nodiscard]] QString figuresOf(const std::vector<ResultPtr>& outlines, const Drawing& drawing,
                                    Format format) const;

    Editor& editor_;
    const FileActions& files_;
    /// The last that was asked for. Empty takes the usual one.
    std::optional<double> outlineTolerance_;
};

} // namespace ballpoint

#pragma once

#include "app/actions/file_actions.h"
#include "widgets/plots/figure.h"

namespace ballpoint {

/// Writes and copies pictures of the canvas, the plots and the lessons, and the tables among those as text too.
class FigureActions : public QObject {
    Q_OBJECT

public:
    enum class Subject { Canvas, Plot, DegreeChart, Steps, Comparison, Numbers, Matrix };

    FigureActions(Editor& editor, const FileActions& files);

    QList<QAction*> pictures, copies;

    /// With the options last chosen. The name's ending sets the format.
    bool exportTo(Subject what, const std::string& path);

private:
    struct Content {
        Figure figure;
        /// By the ending of a file, what it holds in place of the picture.
        std::map<std::string, std::string> texts;
    };

    void ask(Subject what, const QString& title);
    /// Empty if the user gave up waiting. Throws InvalidInput if there is nothing to show.
    [[nodiscard]] std::optional<Content> contentOf(Subject what) const;
    [[nodiscard]] Figure canvasFigure() const;
    [[nodiscard]] Figure plotFigure() const;
    [[nodiscard]] std::optional<Content> comparison() const;
    [[nodiscard]] std::optional<Content> matrix() const;
    /// Those last chosen, but with the layers and the view that the canvas has now.
    [[nodiscard]] FigureOptions currentOptions() const;
    bool write(const Content& content, const FigureOptions& options, const std::string& path);

    Editor& editor_;
    const FileActions& files_;
    FigureOptions options_{.labels = true, .scale = true};
};

} // namespace ballpoint

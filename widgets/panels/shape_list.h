#pragma once

#include "core/drawing/selection.h"
#include "widgets/panels/shape_model.h"

#include <QTreeView>

class QSortFilterProxyModel;

namespace ballpoint {

/// The document's shapes by layer, with their sizes and errors. Its columns sort, so the worst shape is one click away.
class ShapeList : public QTreeView {
    Q_OBJECT

public:
    using Content = ShapeModel::Content;

    explicit ShapeList(Content content);

    /// Entries were added or removed.
    void reload(bool countsSegments);
    /// While it lists candidates, their standing takes the place of the size.
    void showStandings(bool shown);
    /// Back to the document's order.
    void unsort();
    void refresh(int first, int last);
    /// By the entries' indices.
    void showSelection(const std::vector<int>& selected, int current);
    void renameCurrent();

signals:
    void selectionRequested(const ballpoint::Selection& selection);
    void renamed(ballpoint::EntryId entry, const QString& name);
    void menuRequested(QPoint globalPosition);

protected:
    void selectionChanged(const QItemSelection& selected, const QItemSelection& deselected) override;
    void resizeEvent(QResizeEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void contextMenuEvent(QContextMenuEvent* event) override;

private:
    ShapeModel* model_;
    QSortFilterProxyModel* sorted_;
    bool showing_ = false;
    /// What the document made of the last request, which may have selected more or kept a shape.
    std::optional<std::pair<std::vector<int>, int>> answer_;
};

} // namespace ballpoint

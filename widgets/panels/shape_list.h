#pragma once

#include "core/drawing/selection.h"
#include "core/job/outcome.h"

#include <QTreeView>

class QSortFilterProxyModel;

namespace ballpoint {

/// The document's shapes with their degrees and errors. Its columns sort, so the worst shape is one click away.
class ShapeList : public QTreeView {
    Q_OBJECT

public:
    /// What the list reads as it paints. All of it must outlive the list.
    struct Content {
        const std::vector<Entry>& entries;
        const Scale& scale;
        std::function<Latest<ResultPtr>(EntryId)> resultOf;
    };

    explicit ShapeList(Content content);

    /// Entries were added or removed.
    void reload();
    /// Back to the document's order.
    void unsort();
    void refresh(int first, int last);
    /// By the entries' indices.
    void showSelection(std::vector<int> selected, int current);
    void renameCurrent();

signals:
    void selectionRequested(const ballpoint::Selection& selection);
    void renamed(ballpoint::EntryId entry, const QString& name);

protected:
    void selectionChanged(const QItemSelection& selected, const QItemSelection& deselected) override;

private:
    class Model;

    Model* model_;
    QSortFilterProxyModel* sorted_;
    bool showing_ = false;
};

} // namespace ballpoint

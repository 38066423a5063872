#pragma once

#include "core/formats/drawing.h"

#include <QTreeView>

class QSortFilterProxyModel;

namespace ballpoint {

/// The document's shapes with their degrees and errors. Its columns sort, so the worst shape is one click away.
class ShapeList : public QTreeView {
    Q_OBJECT

public:
    using Errors = std::vector<std::optional<double>>;

    /// Both must outlive the list, and have the same size whenever it is told of a change.
    ShapeList(const std::vector<Entry>& entries, const Errors& errors);

    /// Entries were added or removed.
    void reload();
    /// Back to the document's order.
    void unsort();
    void refresh(int first, int last);
    void showCurrent(int index);
    void renameCurrent();

signals:
    void entryChosen(int index);
    void renamed(int index, const QString& name);

protected:
    void currentChanged(const QModelIndex& current, const QModelIndex& previous) override;

private:
    class Model;

    Model* model_;
    QSortFilterProxyModel* sorted_;
    bool showing_ = false;
};

/// Its name, or its number if it has none.
[[nodiscard]] QString titleOf(const Entry& entry, int index);

} // namespace ballpoint

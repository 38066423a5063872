#pragma once

#include "core/formats/scale.h"
#include "widgets/common/edit.h"
#include "widgets/panels/row_table.h"

namespace ballpoint {

/// A path's nodes and their handles as numbers. Typing one does what a drag there would.
class NodeTable : public RowTable {
    Q_OBJECT

public:
    NodeTable();

    void showPath(const EntryPath& path, const Axes& axes);

signals:
    void edited(const ballpoint::PathEdit& edit);

protected:
    void resizeEvent(QResizeEvent* event) override;
    bool edit(const QModelIndex& index, EditTrigger trigger, QEvent* event) override;

private:
    class Model;

    Model* model_;
};

} // namespace ballpoint

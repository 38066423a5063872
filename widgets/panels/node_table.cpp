#include "widgets/panels/node_table.h"

#include "core/base/support.h"
#include "core/path/node_moves.h"
#include "core/path/segment.h"
#include "widgets/common/controls.h"
#include "widgets/common/words.h"

#include <QHeaderView>

namespace ballpoint {

/// Its columns are x and y of the node, of its arriving handle and of its leaving one.
class NodeTable::Model : public QAbstractTableModel {
public:
    explicit Model(NodeTable& table) : QAbstractTableModel(&table), table_(table) {}

    void show(const EntryPath& path, const Axes& axes) {
        const bool keepsRows = path.path.nodes.size() == shown_.path.nodes.size();
        if (!keepsRows)
            beginResetModel();
        shown_ = path;
        axes_ = axes;
        if (keepsRows)
            table_.viewport()->update();
        else
            endResetModel();
    }

    [[nodiscard]] int rowCount(const QModelIndex&) const override { return count(shown_.path.nodes); }
    [[nodiscard]] int columnCount(const QModelIndex&) const override { return 6; }
    [[nodiscard]] Qt::ItemFlags flags(const QModelIndex& index) const override {
        return QAbstractTableModel::flags(index).setFlag(Qt::ItemIsEditable, pointAt(index).has_value());
    }

    [[nodiscard]] QVariant headerData(int section, Qt::Orientation orientation, int role) const override {
        if (role != Qt::DisplayRole)
            return {};
        if (orientation == Qt::Vertical)
            return section + 1;
        return std::array{QString("%1"), tr("handle in, %1"), tr("handle out, %1")}
            .at(section / 2)
            .arg("xy"[section % 2]);
    }

    [[nodiscard]] QVariant data(const QModelIndex& index, int role) const override {
        constexpr int typedDigits = 12; // fewer than a change of unit disturbs
        if (role == Qt::TextAlignmentRole)
            return static_cast<int>(Qt::AlignRight | Qt::AlignVCenter);
        const auto point = role == Qt::DisplayRole || role == Qt::EditRole ? pointAt(index) : std::nullopt;
        if (!point)
            return {};
        const int axis = index.column() % 2;
        const double value = (*point)[axis] * axes_.along(axis) + 0.0;
        return role == Qt::EditRole ? number(value, typedDigits) : table_.fitted(value, index.column());
    }

    bool setData(const QModelIndex& index, const QVariant& text, int) override {
        auto point = pointAt(index);
        const auto value = text == data(index, Qt::EditRole) ? std::nullopt : table_.typedNumber(text.toString());
        if (!point || !value)
            return false;
        const int axis = index.column() % 2;
        (*point)[axis] = *value / axes_.along(axis);
        NodePath path = shown_.path;
        path.select({index.row()});
        const auto end = endAt(index);
        path = end ? withHandleMoved(std::move(path), *end, *point)
                   : withNodeMovedTo(std::move(path), index.row(), *point);
        const Point reached = end ? path.handleAt(*end).value_or(*point) : *point;
        const bool slid = length(reached - *point) > noiseAt(length(*point));
        emit table_.edited({.paths = {{shown_.entry, std::move(path)}}, .name = tr("Type Value")});
        if (slid)
            emit table_.refused(tr("At a smooth node, a handle can only slide along the line on the other "
                                   "side. Path > Make Nodes Corners frees it."));
        return true;
    }

    [[nodiscard]] QString whyEmpty(const QModelIndex& index) const {
        return endAt(index) ? tr("The segment on that side has no handles. Select both its nodes, and choose "
                                 "Path > Make Segments Curves.")
                            : tr("The path ends at this node, so it has no handle on that side.");
    }

private:
    enum class Pair { Node, HandleIn, HandleOut };

    [[nodiscard]] static Pair pairOf(int column) { return static_cast<Pair>(column / 2); }
    [[nodiscard]] std::optional<SegmentEnd> endAt(const QModelIndex& index) const {
        if (pairOf(index.column()) == Pair::Node)
            return std::nullopt;
        return shown_.path.endAt(index.row(), pairOf(index.column()) == Pair::HandleIn ? 1 : 0);
    }
    [[nodiscard]] std::optional<Point> pointAt(const QModelIndex& index) const {
        if (!index.isValid())
            return std::nullopt;
        if (pairOf(index.column()) == Pair::Node)
            return shown_.path.nodes[index.row()].point;
        const auto end = endAt(index);
        return end ? shown_.path.handleAt(*end) : std::nullopt;
    }

    NodeTable& table_;
    EntryPath shown_;
    Axes axes_;
};

NodeTable::NodeTable() : model_(new Model(*this)) {
    named(this, "nodes", tr("Nodes"));
    setModel(model_);
}

// One point's x and y fill the view, and scrolling brings the handles'.
void NodeTable::resizeEvent(QResizeEvent* event) {
    RowTable::resizeEvent(event);
    horizontalHeader()->setDefaultSectionSize(viewport()->width() / 2);
}

bool NodeTable::edit(const QModelIndex& index, EditTrigger trigger, QEvent* event) {
    const bool isAsked = editTriggers().testAnyFlag(trigger);
    if (!isAsked || !index.isValid() || index.flags().testFlag(Qt::ItemIsEditable))
        return RowTable::edit(index, trigger, event);
    emit refused(model_->whyEmpty(index));
    return true; // or the view would search its rows for the typed digit
}

void NodeTable::showPath(const EntryPath& path, const Axes& axes) {
    quietly([&] { model_->show(path, axes); });
    showSelection(path.path.selectedNodes());
}

} // namespace ballpoint

#pragma once

#include "core/job/outcome.h"

#include <QAbstractItemModel>

class QWidget;

namespace ballpoint {

/// A document's shapes as rows, under their layers if it has any.
class ShapeModel : public QAbstractItemModel {
    Q_OBJECT

public:
    /// What the rows read as they are painted. All of it must outlive them.
    struct Content {
        const std::vector<Entry>& entries;
        const Scale& scale;
        std::function<Latest<ResultPtr>(EntryId)> resultOf;
    };
    /// Size is the count of segments in a drawing, and otherwise the degree. Standing is a candidate's ratio to the
    /// best.
    enum Column { Name, Size, Standing, Error };

    ShapeModel(QWidget& view, Content content);

    void reload(bool countsSegments);
    /// For the entries with these indices and those between, from this column on.
    void refresh(int first, int last, Column from);
    [[nodiscard]] bool hasLayers() const { return !layers_.empty(); }
    /// One for a shape's row, and all of its own for a layer's.
    [[nodiscard]] std::vector<EntryId> idsAt(const QModelIndex& index) const;
    [[nodiscard]] QModelIndex rowOf(int entry) const;

    [[nodiscard]] QModelIndex index(int row, int column, const QModelIndex& parent) const override;
    [[nodiscard]] QModelIndex parent(const QModelIndex& index) const override;
    [[nodiscard]] int rowCount(const QModelIndex& parent) const override;
    [[nodiscard]] int columnCount(const QModelIndex&) const override { return Error + 1; }
    [[nodiscard]] Qt::ItemFlags flags(const QModelIndex& index) const override;
    [[nodiscard]] QVariant headerData(int column, Qt::Orientation, int role) const override;
    /// Qt::UserRole is what the column sorts by.
    [[nodiscard]] QVariant data(const QModelIndex& index, int role) const override;
    bool setData(const QModelIndex& index, const QVariant& value, int role) override;

signals:
    void renamed(ballpoint::EntryId entry, const QString& name);

private:
    struct Layer {
        QString name;
        /// The indices of its entries, in order.
        std::vector<int> entries;
    };

    /// Empty for a layer's row.
    [[nodiscard]] std::optional<int> entryAt(const QModelIndex& index) const;
    [[nodiscard]] QVariant sortKey(int row, int column, const Latest<ResultPtr>& result) const;
    [[nodiscard]] QString cellText(int row, int column, const Latest<ResultPtr>& result) const;
    [[nodiscard]] QVariant layerData(const QModelIndex& index, int role) const;

    const QWidget& view_;
    Content content_;
    std::vector<Layer> layers_;
    /// By the index of the entry.
    std::vector<int> layerOf_;
    bool countsSegments_ = false;
    /// The one that the header last named.
    std::string unit_;
};

} // namespace ballpoint

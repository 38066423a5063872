#include "widgets/panels/shape_model.h"

#include "core/base/support.h"
#include "widgets/common/check_words.h"
#include "widgets/common/theme.h"

#include <QWidget>

namespace ballpoint {
namespace {

/// Before the name of a shape that has settings of its own.
constexpr QChar ownMark = u'◆';

/// Refused shapes sort above any error, and those with none below.
double rankOf(const ResultPtr& result) {
    if (!result)
        return -1;
    const auto& reduction = result->reduction;
    if (!reduction)
        return HUGE_VAL;
    return reduction->unchanged ? 0 : reduction->verdict.error.max;
}

bool isTrouble(const ResultPtr& result) {
    return result && !result->holds();
}

/// Those that fail sort above any ratio.
double standingRankOf(const ResultPtr& result) {
    return isTrouble(result) ? HUGE_VAL : standingOf(result).value_or(Gap{.ratio = 0}).ratio;
}

QString ratioText(const Latest<ResultPtr>& result) {
    const auto gap = result.stale ? std::nullopt : standingOf(result.value);
    if (!gap)
        return {};
    if (!gap->isClosed)
        return number(gap->ratio, 4);
    return result.value->review->shortfall ? "△ 1" : "✓ 1";
}

QString errorText(const Latest<ResultPtr>& result, const Scale& scale) {
    if (result.stale || !result.value)
        return "…";
    const auto& reduction = result.value->reduction;
    if (!reduction)
        return "✗";
    if (reduction->verdict.leak())
        return tr("✗ leaks");
    const QString bound = boundText(scale.shown(reduction->verdict.error.max));
    if (isTrouble(result.value))
        return "✗ " + bound;
    if (result.value->isGone())
        return result.value->fate == Fate::Joined ? tr("joined") : tr("dropped");
    return reduction->unchanged ? "–" : bound;
}

QString tooltipOf(const Entry& entry, int index, const ResultPtr& result, const Scale& scale) {
    QStringList lines{titleOf(entry, index), qt(describe(entry.shape))};
    if (entry.isSetAside)
        lines << tr("It is hidden.");
    if (entry.reduction)
        lines << tr("%1 It has settings of its own.").arg(ownMark);
    if (result && !result->reduction)
        lines << sentence(result->refusal);
    else if (result && result->isGone())
        lines << whereItWent(*result);
    else if (result)
        lines << (result->reduction->unchanged
                      ? tr("It stays as it is.")
                      : QString("%1 ≤ %2. %3")
                            .arg(wordsFor(entry.shape).error, boundText(result->reduction->verdict.error.max, scale),
                                 verdictText(*result, scale)));
    if (standingOf(result))
        lines << standingText(result);
    return plainTooltip(lines.join('\n'));
}

QString segmentsChange(const Latest<ResultPtr>& result) {
    if (!result.value || !result.value->before.segments || result.value->fate == Fate::Joined)
        return {};
    const auto &before = result.value->before.segments, &after = result.value->after.segments;
    const QString was = QString::number(before.value_or(0));
    return result.stale || !after || after == before ? was : QString("%1 → %2").arg(was).arg(*after);
}

} // namespace

ShapeModel::ShapeModel(QWidget& view, Content content)
    : QAbstractItemModel(&view), view_(view), content_(std::move(content)) {}

void ShapeModel::reload(bool countsSegments) {
    beginResetModel();
    countsSegments_ = countsSegments;
    layers_.clear();
    layerOf_.clear();
    std::map<std::string, int> known;
    for (const Entry& entry : content_.entries) {
        const std::string& name = entry.appearance.layer;
        const auto [layer, isNew] = known.emplace(name, count(layers_));
        if (isNew)
            layers_.push_back({name.empty() ? tr("No layer") : qt(name)});
        layers_[layer->second].entries.push_back(count(layerOf_));
        layerOf_.push_back(layer->second);
    }
    if (known.size() == 1 && (known.contains("") || known.contains("0"))) // what DXF calls no layer
        layers_.clear();
    endResetModel();
}

void ShapeModel::refresh(int first, int last, Column from) {
    if (std::exchange(unit_, content_.scale.shownName) != content_.scale.shownName)
        emit headerDataChanged(Qt::Horizontal, Error, Error);
    if (!hasLayers())
        return emit dataChanged(index(first, from, {}), index(last, Error, {}));
    for (int layer = 0; layer < count(layers_); ++layer) {
        const auto& entries = layers_[layer].entries;
        const int top = static_cast<int>(std::ranges::lower_bound(entries, first) - entries.begin()),
                  end = static_cast<int>(std::ranges::upper_bound(entries, last) - entries.begin());
        if (const QModelIndex parent = index(layer, Name, {}); top < end)
            emit dataChanged(index(top, from, parent), index(end - 1, Error, parent));
    }
}

// An index's internal id is 0 at the top, and otherwise its layer's number from 1.

QModelIndex ShapeModel::index(int row, int column, const QModelIndex& parent) const {
    return hasIndex(row, column, parent) ? createIndex(row, column, parent.row() + 1) : QModelIndex();
}

QModelIndex ShapeModel::parent(const QModelIndex& index) const {
    return index.internalId() == 0 ? QModelIndex() : this->index(static_cast<int>(index.internalId()) - 1, Name, {});
}

int ShapeModel::rowCount(const QModelIndex& parent) const {
    if (!parent.isValid())
        return hasLayers() ? count(layers_) : count(layerOf_);
    return entryAt(parent) || parent.column() != Name ? 0 : count(layers_[parent.row()].entries);
}

std::optional<int> ShapeModel::entryAt(const QModelIndex& index) const {
    if (!hasLayers())
        return index.row();
    return index.internalId() == 0 ? std::nullopt : std::optional(layers_[index.internalId() - 1].entries[index.row()]);
}

QModelIndex ShapeModel::rowOf(int entry) const {
    if (!hasLayers() || entry < 0)
        return index(entry, Name, {});
    const auto& entries = layers_[layerOf_[entry]].entries;
    return index(static_cast<int>(std::ranges::lower_bound(entries, entry) - entries.begin()), Name,
                 index(layerOf_[entry], Name, {}));
}

std::vector<EntryId> ShapeModel::idsAt(const QModelIndex& index) const {
    const auto entry = entryAt(index);
    return mapped(entry ? std::vector{*entry} : layers_[index.row()].entries,
                  [this](int own) { return content_.entries.at(own).id; });
}

Qt::ItemFlags ShapeModel::flags(const QModelIndex& index) const {
    return QAbstractItemModel::flags(index).setFlag(Qt::ItemIsEditable, index.column() == Name && entryAt(index));
}

QVariant ShapeModel::headerData(int column, Qt::Orientation, int role) const {
    if (role == Qt::InitialSortOrderRole)
        return column == Name ? Qt::AscendingOrder : Qt::DescendingOrder;
    if (role == Qt::ToolTipRole)
        return column == Standing ? tr("The candidate's error or thickness over the best. Click to sort")
                                  : tr("Click to sort");
    const std::string& unit = content_.scale.shownName;
    const QString error = unit.empty() ? tr("Error") : tr("Error, %1").arg(qt(unit));
    const QString size = countsSegments_ ? tr("Segments") : tr("Deg.");
    return role == Qt::DisplayRole ? std::array{tr("Name"), size, tr("× best"), error}.at(column) : QVariant();
}

QVariant ShapeModel::layerData(const QModelIndex& index, int role) const {
    const Layer& layer = layers_[index.row()];
    QFont bold = view_.font();
    bold.setBold(true);
    switch (role) {
    case Qt::UserRole: return index.row();
    case Qt::DisplayRole: return index.column() == Name ? layer.name : QString();
    case Qt::ToolTipRole: return plainTooltip(tr("The layer %1. Click to select its shapes.").arg(layer.name));
    case Qt::FontRole: return bold;
    default: return {};
    }
}

QVariant ShapeModel::sortKey(int row, int column, const Latest<ResultPtr>& result) const {
    const Entry& entry = content_.entries[row];
    if (column == Standing)
        return standingRankOf(result.value);
    if (column != Size)
        return column == Name ? row : rankOf(result.value);
    if (countsSegments_)
        return result.value ? result.value->before.segments.value_or(0) : 0;
    return std::max(degreeOf(entry.shape).u, degreeOf(entry.shape).v);
}

QString ShapeModel::cellText(int row, int column, const Latest<ResultPtr>& result) const {
    const Entry& entry = content_.entries[row];
    if (column == Name)
        return (entry.reduction ? ownMark + QString(' ') : QString()) + titleOf(entry, row);
    if (column == Standing)
        return ratioText(result);
    if (column == Error)
        return errorText(result, content_.scale);
    return countsSegments_ ? segmentsChange(result) : degreeText(entry.shape);
}

QVariant ShapeModel::data(const QModelIndex& index, int role) const {
    const auto own = entryAt(index);
    if (!own)
        return layerData(index, role);
    const int row = *own, column = index.column();
    if (row >= count(content_.entries))
        return {};
    const Entry& entry = content_.entries[row];
    const Latest<ResultPtr> result = content_.resultOf(entry.id);
    switch (role) {
    case Qt::UserRole: return sortKey(row, column, result);
    case Qt::DisplayRole: return cellText(row, column, result);
    case Qt::FontRole: {
        QFont font = view_.font();
        font.setStrikeOut(entry.isSetAside);
        return font;
    }
    case Qt::EditRole: return qt(entry.name);
    case Qt::ToolTipRole: return tooltipOf(entry, row, result.stale ? nullptr : result.value, content_.scale);
    case Qt::ForegroundRole:
        if (column == Error && !result.stale && isTrouble(result.value))
            return Theme::of(view_).bad;
        return entry.isSetAside ? Theme::of(view_).faint : QVariant();
    case Qt::TextAlignmentRole:
        return static_cast<int>(Qt::AlignVCenter | (column == Name ? Qt::AlignLeft : Qt::AlignRight));
    default: return {};
    }
}

bool ShapeModel::setData(const QModelIndex& index, const QVariant& value, int) {
    emit renamed(idsAt(index).front(), value.toString());
    return true;
}

} // namespace ballpoint

#pragma once

#include "core/formats/drawing.h"
#include "widgets/common/edit.h"

#include <QUndoStack>

namespace ballpoint {

/// From `first` on, `removed` entries gave way to `inserted` ones.
struct Change {
    int first, removed, inserted;
};

enum class Merge {
    No,
    /// With the step before, if it has the same name and entry.
    WithLast
};

/// The drawing being edited, with its undo history and what is selected. It holds inputs only, never results.
class Document : public QObject {
    Q_OBJECT

public:
    [[nodiscard]] const Drawing& drawing() const { return drawing_; }
    /// -1 only if there are no entries.
    [[nodiscard]] int current() const { return current_; }
    [[nodiscard]] const Entry* entry() const { return current_ < 0 ? nullptr : &drawing_.entries[current_]; }
    [[nodiscard]] std::optional<Shape> shape() const { return entry() ? std::optional(entry()->shape) : std::nullopt; }
    /// The current entry's own settings, or else its defaults.
    [[nodiscard]] ReduceOptions options() const;
    /// Indices of the current shape's points, in order.
    [[nodiscard]] const std::vector<int>& selection() const { return selection_; }
    [[nodiscard]] QUndoStack& history() { return history_; }
    [[nodiscard]] bool isModified() const { return !history_.isClean(); }
    [[nodiscard]] bool isPreviewing() const { return beforePreview_.has_value(); }

    /// Starts afresh, with no history.
    void reset(Drawing drawing);
    void setCurrent(int index);
    void select(std::vector<int> points);

    // Each of these is one undo step.
    /// Throws InvalidInput, and changes nothing, if the shape is not valid.
    void apply(const Edit& edit);
    void setOptions(const ReduceOptions& options, Merge merge = Merge::No);
    void replace(const QString& name, int index, Entry entry, Merge merge = Merge::No);
    void replaceAll(const QString& name, std::vector<Entry> entries);
    /// After the current entry. The new one is no part of a model or of an SVG element.
    void add(const QString& name, Entry entry);
    /// Appends another drawing's entries, and takes over its layers, and its page and units if there are none yet.
    void import(const QString& name, Drawing other);
    void remove(int index);

signals:
    /// The entries changed; current() and selection() are right for the new ones already.
    void changed(ballpoint::Change change);
    void currentChanged();
    void selectionChanged();

private:
    class Splice;

    void push(const QString& name, int first, int removed, std::vector<Entry> inserted, int current,
              Merge merge = Merge::No, std::optional<Drawing> rest = {});
    void endPreview();
    void announce(Change change, int current);

    Drawing drawing_;
    QUndoStack history_;
    int current_ = -1;
    std::vector<int> selection_;
    /// The current shape as it was before a drag.
    std::optional<Shape> beforePreview_;
};

} // namespace ballpoint

#pragma once

#include "core/drawing/entry_path.h"
#include "core/drawing/revision.h"
#include "core/drawing/selection.h"
#include "core/shape/path_spans.h"
#include "core/shape/transform.h"

#include <QUndoStack>

#include <unordered_map>

namespace ballpoint {

struct Change {
    /// Entries that are new or not as they were, and those that are gone.
    std::vector<EntryId> altered, removed;
    /// Entries came or went, so indices have changed.
    bool rearranged = false;
    /// The target or the units may have changed, and with them every result.
    bool retargeted = false;
    /// Another drawing took the place of the last.
    bool isNewDrawing = false;
};

enum class Merge {
    No,
    /// With the step before, if it has the same name and entries.
    WithLast
};

/// Which uses of a definition an edit to one of them is for.
enum class Uses { All, This, None };

enum class Placing { AfterCurrent, OnTop };

/// The drawing being edited, with its undo history and what is selected. It holds inputs only, never results.
class Document : public QObject {
    Q_OBJECT

public:
    [[nodiscard]] const Drawing& drawing() const { return drawing_; }
    [[nodiscard]] const Scale& scale() const { return scale_; }
    /// -1 if there is no such entry.
    [[nodiscard]] int indexOf(EntryId id) const;
    [[nodiscard]] const Entry* find(EntryId id) const;

    [[nodiscard]] bool isArtwork() const { return drawing_.kind == DrawingKind::Artwork; }

    /// Only in artwork can it be empty while there are shapes.
    [[nodiscard]] const Selection& selection() const { return selection_; }
    [[nodiscard]] EntryId current() const { return selection_.current(); }
    [[nodiscard]] const Entry* entry() const { return find(current()); }
    /// The current entry, unless nothing is selected.
    [[nodiscard]] const Entry* chosen() const { return selection_.isEmpty() ? nullptr : entry(); }
    /// The chosen shape for the views that go by control points: see inControlForm().
    [[nodiscard]] std::optional<Shape> shape() const {
        return chosen() ? std::optional(inControlForm(chosen()->shape)) : std::nullopt;
    }
    /// In order.
    [[nodiscard]] std::vector<int> selectedIndices() const;
    /// Copies, in the drawing's order.
    [[nodiscard]] std::vector<Entry> selectedEntries() const;
    /// Of the current shape, in order.
    [[nodiscard]] std::vector<int> selectedPoints() const { return selection_.pointsOf(current()); }
    /// The settings that setOptions() changes: the current shape's own, or else the target. With neither, a degree
    /// that changes nothing.
    [[nodiscard]] ReduceOptions options() const;

    [[nodiscard]] QUndoStack& history() { return history_; }
    [[nodiscard]] bool isModified() const { return !history_.isClean(); }
    [[nodiscard]] bool isPreviewing() const { return !beforePreview_.empty(); }

    /// For a shape that the drawing's file defines once and draws again. `ask` is told how many other uses there are.
    void setQuestionAboutUses(std::function<Uses(int)> ask) { askAboutUses_ = std::move(ask); }

    /// Whether an edit of a path's segments changes its neighbours too, where they have the same ones.
    void setMovesBothSides(bool moves) { movesBothSides_ = moves; }

    /// Starts afresh, with no history.
    void reset(Drawing drawing);
    void select(Selection selection);
    /// Selects this shape alone.
    void setCurrent(EntryId id);
    void selectPoints(const std::vector<int>& points);
    void selectWholeElements();

    // Each of these is one undo step. They throw InvalidInput, and change nothing, for a shape that is not valid or
    // for settings that would break a model.
    void reshape(const QString& name, const std::vector<Reshaping>& shapes, EditPhase phase = EditPhase::Commit);
    /// Of the selected shapes. It never concerns other uses of their definitions.
    void transform(const QString& name, const Affine& map, EditPhase phase);
    /// A path with no segment deletes its entry, and each further path for one entry becomes a new one. Their selected
    /// nodes become the selection.
    void reshapePaths(const QString& name, const std::vector<EntryPath>& paths, EditPhase phase);
    /// For the selected shapes that have settings of their own, if the current one has; otherwise for the target.
    /// `unit` becomes the one that lengths are shown in.
    void setOptions(const ReduceOptions& options, Merge merge = Merge::No, std::optional<Unit> unit = {});
    void setFormat(Format format);
    /// See Target::angle.
    void setAngle(double degrees);
    /// Gives the selected shapes settings of their own, which start as those that they have, or drops them.
    void setOwnSettings(bool own);
    /// Makes options() the target, and drops every shape's own settings.
    void useOptionsForAll();
    /// Each takes the place of the entry with its id.
    void replace(const QString& name, std::vector<Entry> entries, Merge merge = Merge::No);
    /// Likewise, in one step with the removal of others.
    void replace(const QString& name, std::vector<Entry> entries, std::vector<EntryId> removed);
    /// The new ones are no part of a model or of a file's element, and become the selection.
    void add(const QString& name, std::vector<Entry> entries, Placing placing = Placing::AfterCurrent);
    /// Appends another drawing's entries, at their real size, and takes over its layers. An empty document also takes
    /// its page, units and target.
    void import(const QString& name, Drawing other);
    void removeSelected();

signals:
    /// The selection is right for the new entries already.
    void changed(const ballpoint::Change& change);
    void currentChanged();
    void selectionChanged();

private:
    class Step;
    enum class Reach { ThisUse, OtherUses };

    void push(const QString& name, Revision revision, std::optional<Selection> after, Merge merge = Merge::No);
    /// Gives new entries ids, and element numbers of their own that keep subpaths together.
    void enrol(std::span<Entry> entries);
    /// As it was before the drag under way.
    [[nodiscard]] const Entry& committed(EntryId id) const;
    void edit(const QString& name, std::vector<Entry> entries, EditPhase phase, Reach reach);
    void insert(const QString& name, int index, std::vector<Entry> entries, std::optional<Drawing> rest);
    void retarget(const QString& name, Target target, std::vector<Entry> replaced, Merge merge = Merge::No);
    void requireSuitableTarget(const ReduceOptions& options) const;
    /// Adds the other uses if the user wants them changed too. Returns false if the user takes the edit back.
    bool spreadToOtherUses(std::vector<Entry>& edited);
    /// The entries on the other sides of the borders that these edits move, with the same edits.
    [[nodiscard]] std::vector<Entry> otherSidesOf(const std::vector<EntryPath>& paths) const;
    /// Puts back the shapes from before a drag, and returns their ids.
    std::vector<EntryId> dropPreview();
    void endPreview();
    void announce(const Change& change, Selection selection);
    void adopt(Selection selection);

    Drawing drawing_{.kind = DrawingKind::Artwork};
    Scale scale_;
    std::unordered_map<EntryId, int> indices_;
    /// No id is given twice, so whatever is kept by id never meets a stranger.
    EntryId lastId_ = EntryId::None;
    int lastElement_ = 0;

    QUndoStack history_;
    Selection selection_;
    /// The entries as they were before a drag.
    std::map<EntryId, Entry> beforePreview_;
    std::function<Uses(int)> askAboutUses_;
    std::pair<std::vector<EntryId>, Uses> lastAnswer_;
    bool movesBothSides_ = true;
};

} // namespace ballpoint

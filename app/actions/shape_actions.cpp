#include "app/actions/actions.h"

#include "app/actions/table_rows.h"
#include "core/base/support.h"
#include "core/job/settings.h"
#include "core/shape/access.h"
#include "core/shape/band_curves.h"
#include "core/shape/geometry.h"
#include "core/shape/path_spans.h"
#include "widgets/canvas/canvas.h"
#include "widgets/common/words.h"

#include <QAction>

namespace ballpoint {
namespace {

/// A gentle hill of degree 4 each way.
Surface startingSurface() {
    Surface surface{4, {}, 5};
    constexpr std::array<double, 5> profile{0, 1.5, 0.5, 2, 0};
    for (int i = 0; i < 5; ++i)
        for (int j = 0; j < 5; ++j)
            surface.points.push_back({1.0 * i, 1.0 * j, profile[i] * profile[4 - j]});
    return surface;
}

std::optional<double> askReach(const Editor& editor) {
    constexpr double shareOfSize = 1.0 / 80; // a band that shows, and hides no detail
    const double size = length(bounds(editor.document.entry()->shape).size());
    return editor.askLength(tr("Thickness"), tr("How far the band reaches to each side"),
                            roundStep(std::max(shareOfSize * size, 1e-12)));
}

/// Each changes those of the selected shapes that it applies to, in one step.
QList<QAction*> conversionsFor(Editor& editor) {
    using Conversion = std::function<Shape(const Shape&)>;
    using Applies = std::function<bool(const Shape&)>;
    QList<QAction*> actions;
    // `prepare` may ask the user, and gives no conversion if they decline.
    const auto addPrepared = [&](const char* name, const QString& text, const QKeySequence& shortcut,
                                 const std::function<Conversion()>& prepare, const Applies& applies) {
        const auto act = [=, &editor] {
            const Conversion conversion = prepare();
            std::vector<Reshaping> edit;
            for (const Entry& entry : editor.document.selectedEntries())
                if (conversion && applies(entry.shape))
                    edit.push_back({entry.id, conversion(entry.shape)});
            editor.document.reshape(QString(text).remove('&').remove(u'…'), edit);
        };
        actions << editor.action(
            name, text, shortcut, [=, &editor] { editor.attempt(act); },
            [=, &editor] { return editor.document.chosen() && applies(editor.document.chosen()->shape); });
    };
    const auto add = [&](const char* name, const QString& text, const QKeySequence& shortcut,
                         const Conversion& conversion, const Applies& applies) {
        addPrepared(
            name, text, shortcut, [=] { return conversion; }, applies);
    };
    const auto isInPlane = [](const Shape& shape) { return isCurve(shape) && dimensionOf(shape) == Dimension::Plane; };
    const auto widened = [&editor](Kind kind) {
        return [=, &editor]() -> Conversion {
            if (const auto reach = askReach(editor))
                return [kind, own = *reach](const Shape& shape) { return toBand(shape, kind, own); };
            return {};
        };
    };
    add(
        "raise", tr("Raise the De&gree"), tr("Ctrl+R"),
        [](const Shape& shape) {
            return convert(shape, {.degree = Extent(degreeOf(shape).u + 1, degreeOf(shape).v + 1)});
        },
        [](const Shape&) { return true; });
    addPrepared("toDisk", tr("Turn into Dis&k Curve…"), {}, widened(Kind::Disk), isInPlane);
    addPrepared("toInterval", tr("Turn into Inter&val Curve…"), {}, widened(Kind::Interval), isInPlane);
    add("toCentre", tr("Take the Cen&tre Curve"), {}, centreOf, isBand);
    add("toSpline", tr("Turn into S&pline"), {}, toSpline,
        [](const Shape& shape) { return isCurve(shape) && !curveKnotsOf(shape); });
    add(
        "addWeights", tr("Add &Weights"), {},
        [](const Shape& shape) {
            Shape result = convert(shape, {Basis{}});
            weightsOf(result)->assign(pointCount(result), 1);
            return result;
        },
        [](const Shape& shape) { return weightsOf(shape) && weightsOf(shape)->empty(); });
    add(
        "removeWeights", tr("Re&move Weights"), {},
        [](Shape shape) {
            weightsOf(shape)->clear();
            return shape;
        },
        [](const Shape& shape) { return weightsOf(shape) && !weightsOf(shape)->empty(); });
    add(
        "toSpace", tr("Allow &z Coordinates"), {},
        [](const Shape& own) {
            Shape shape = inControlForm(own);
            if (auto* curve = std::get_if<Curve>(&shape))
                curve->dimension = Dimension::Space;
            else
                std::get<Spline>(shape).dimension = Dimension::Space;
            return shape;
        },
        isInPlane);
    return actions;
}

/// The selected entries, and the other pieces of their chains. With none selected, all count.
std::vector<Entry> withWholeChains(const Editor& editor) {
    const Document& document = editor.document;
    const auto chainOf = [&](const Entry& entry) {
        const ResultPtr result = unlessStale(editor.results.of(entry.id));
        return std::pair(result ? result->chain : EntryId::None,
                         result && result->inPlace ? entry.anchor->place.route : Route{});
    };
    std::set<std::pair<EntryId, Route>> chains;
    for (const EntryId id : document.selection().shapes())
        if (auto chain = chainOf(*document.find(id)); chain.first != EntryId::None)
            chains.insert(std::move(chain));
    std::vector<Entry> entries;
    std::ranges::copy_if(document.drawing().entries, std::back_inserter(entries), [&](const Entry& entry) {
        return !document.chosen() || document.selection().holds(entry.id) || chains.contains(chainOf(entry));
    });
    return entries;
}

Fate fateOf(const Editor& editor, EntryId id) {
    const ResultPtr result = unlessStale(editor.results.of(id));
    return result ? result->fate : Fate::Stays;
}

/// Those of them that have a result, with that in place of their shapes.
std::vector<Entry> withResults(std::vector<Entry> entries, const Editor& editor) {
    std::erase_if(entries, [&](const Entry& entry) { return !editor.resultOf(entry.id); });
    for (Entry& entry : entries) {
        adopt(entry, *editor.results.of(entry.id).value);
        entry.reducedWith = settingsOf(entry, editor.document.drawing().target);
    }
    return entries;
}

void keepResults(Editor& editor) {
    std::vector<Entry> entries = withResults(withWholeChains(editor), editor);
    for (Entry& entry : entries) {
        const QString title = titleOf(entry, editor.document.indexOf(entry.id));
        if (editor.results.of(entry.id).value->isPath()) {
            entry.name =
                QString("%1, %2").arg(title, segmentsText(countsOf(entry.shape).segments.value_or(0))).toStdString();
        } else {
            entry.name = tr("%1, degree %2").arg(title, degreeText(entry.shape)).toStdString();
            entry.reduction.reset();
        }
    }
    editor.document.add(tr("Keep as New"), std::move(entries));
}

void replaceOriginals(Editor& editor) {
    std::vector<Entry> entries = withWholeChains(editor);
    std::vector<EntryId> gone = idsOf(entries);
    std::erase_if(gone, [&](EntryId id) { return fateOf(editor, id) != Fate::Joined; });
    // A dropped cut would come back once the cut that it repeats is replaced.
    std::ranges::copy_if(idsOf(editor.document.drawing().entries), std::back_inserter(gone),
                         [&](EntryId id) { return fateOf(editor, id) == Fate::Dropped; });
    editor.document.replace(tr("Replace Original"), withResults(std::move(entries), editor), std::move(gone));
    editor.views.canvas->reveal();
}

void goToWorstShape(Editor& editor) {
    if (const auto index = editor.shownSummary().firstToSee()) {
        if (*index >= count(editor.document.drawing().entries))
            return editor.note(
                tr("That outline is part of a clip, a hidden layer or a definition, so the canvas does not show it."));
        goToShape(editor, editor.document.drawing().entries[*index].id);
    }
}

} // namespace

void goToShape(Editor& editor, EntryId id) {
    editor.document.setCurrent(id);
    Canvas& canvas = *editor.views.canvas;
    if (canvas.scene().inModel)
        canvas.setViewport(canvas.backdrop().viewOf(id, canvas.viewport()));
    else
        canvas.fitShape();
}

ShapeActions::ShapeActions(Editor& editor) : conversions(conversionsFor(editor)) {
    newSurface = editor.action("newSurface", tr("New S&urface"), {}, [&] {
        editor.document.add(tr("New Surface"), {{tr("Surface").toStdString(), startingSurface()}});
    });

    const auto hasResult = [&] {
        const Document& document = editor.document;
        const auto isReduced = [&](EntryId id) { return editor.resultOf(id) || fateOf(editor, id) != Fate::Stays; };
        return !editor.checker.isActive() && !editor.results.network().stale &&
               std::ranges::any_of(
                   document.chosen() ? document.selection().shapes() : idsOf(document.drawing().entries), isReduced);
    };
    const auto hasSeveral = [&] { return editor.document.drawing().entries.size() > 1; };
    keepAsNew = editor.action(
        "keepAsNew", tr("K&eep Result as New"), tr("Ctrl+K"), [&] { keepResults(editor); }, hasResult);
    replaceOriginal = editor.action(
        "replaceOriginal", tr("&Replace Original"), tr("Ctrl+Shift+K"), [&] { replaceOriginals(editor); }, hasResult);
    useForAll = editor.action(
        "applyToAll", tr("Use These Settings for &All Shapes"), tr("Ctrl+Shift+A"),
        [&] { withKnownRows(editor, [&] { editor.document.useOptionsForAll(); }); }, hasSeveral);
    worstShape = editor.action(
        "worstShape", tr("G&o to the Worst Shape"), tr("W"), [&] { goToWorstShape(editor); },
        [&] { return editor.document.entry() != nullptr; });
}

} // namespace ballpoint

#pragma once

#include "app/actions/editor.h"
#include "app/actions/export_actions.h"
#include "app/actions/figure_actions.h"
#include "app/actions/file_actions.h"
#include "widgets/common/edit.h"

namespace ballpoint {

/// Undo and the clipboard, and the commands on whatever is selected: shapes, nodes or control points.
struct EditActions {
    EditActions(Editor& editor, FileActions& files);

    QAction *undo, *redo, *cut, *copy, *copySvg, *paste, *duplicate, *rename, *deleteShapes;
    QAction *selectShapes, *selectAll, *addPoint, *deleteSelected;
};

/// Keeps the current shape's geometry, and selects the new control point.
void addControlPoint(Editor& editor, double t);

/// The choice of the canvas's tool.
struct ToolActions {
    explicit ToolActions(Editor& editor);

    QAction *select, *node, *pen, *pencil, *drawCurve, *drawNurbs, *drawDisk, *drawInterval;
};

/// The conversions of the selected shapes, and what can be done with their results.
struct ShapeActions {
    explicit ShapeActions(Editor& editor);

    QAction* newSurface;
    QList<QAction*> conversions;
    QAction *keepAsNew, *replaceOriginal, *useForAll, *worstShape;
};

/// Selects it, and fits the view to it. A model is turned so that it shows.
void goToShape(Editor& editor, EntryId id);

/// Mirroring, turning and hiding whole shapes.
struct ArrangeActions {
    explicit ArrangeActions(Editor& editor);

    QAction *mirrorAcross, *mirrorUp, *turnLeft, *turnRight, *hide, *showAll;
};

/// Says so if a band had to be widened.
void applyTransformation(Editor& editor, const Transformation& transformation);

/// The commands on the nodes and segments of the paths that are being edited. Their keys are Inkscape's.
struct PathActions {
    explicit PathActions(Editor& editor);

    QAction *toPath, *addNodeHere, *deleteSegments, *pin, *pinCurve, *join, *bridge, *split, *close, *open, *reverse;
    /// Corner, smooth and symmetric; line, curve and arc.
    QList<QAction*> nodeKinds, segmentKinds;
};

void applyPathEdit(Editor& editor, const PathEdit& edit);
/// Changes each path that has selected nodes. Returns false if none has.
bool editSelectedNodes(Editor& editor, const QString& name, const std::function<NodePath(const NodePath&)>& change);

/// The commands on what lies between the outlines of a drawing.
struct NetworkActions {
    explicit NetworkActions(Editor& editor);

    QAction *nextFlaw, *previousFlaw, *joinFlaws, *bothSides;
};

/// Moving the view, and choosing what it shows.
struct ViewActions {
    explicit ViewActions(Editor& editor);

    QAction *fit, *fitShape, *zoomIn, *zoomOut;
    QAction *outline, *details, *lastNotice, *snapToNodes;
    QAction *grid, *snap, *polygons, *labels, *others, *comb, *curvature, *hull, *family, *kharitonov, *resultSections,
        *sideBySide, *model;
    /// Originals, results or both; the standard views; the comb's factors; and the panels that the focus can go to.
    QList<QAction*> showings, directions, magnifications, panels;
};

/// The examples, and the pages of help.
struct HelpActions {
    HelpActions(Editor& editor, FileActions& files);

    QAction *gallery, *nextExample, *previousExample;
    QList<QAction*> examples, pages;
};

/// Every command that works on the editor. Menus, toolbars and buttons only list them.
struct Actions {
    explicit Actions(Editor& editor)
        : files(editor), exports(editor, files), figures(editor, files), edit(editor, files), tools(editor),
          shape(editor), arrange(editor), path(editor), network(editor), view(editor), help(editor, files) {}

    FileActions files;
    ExportActions exports;
    FigureActions figures;
    EditActions edit;
    ToolActions tools;
    ShapeActions shape;
    ArrangeActions arrange;
    PathActions path;
    NetworkActions network;
    ViewActions view;
    HelpActions help;
};

} // namespace ballpoint

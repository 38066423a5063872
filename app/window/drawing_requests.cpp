#include "app/window/requests.h"

#include "core/base/support.h"
#include "core/reduce/stroke.h"
#include "widgets/canvas/canvas.h"
#include "widgets/common/words.h"

namespace ballpoint {
namespace {

std::string numbered(const QString& kind, const Document& document) {
    return QString("%1 %2").arg(kind).arg(count(document.drawing().entries) + 1).toStdString();
}

void addPath(Editor& editor, const QString& kind, const NodePath& path) {
    Entry entry{numbered(kind, editor.document)};

    // It goes on top, and so into the layer of the topmost shape.
    const auto& entries = editor.document.drawing().entries;
    const auto top =
        std::find_if(entries.rbegin(), entries.rend(), [](const Entry& own) { return !own.appearance.isHidden; });
    if (top != entries.rend()) {
        entry.appearance.layer = top->appearance.layer;
        if (isFrom<SvgOrigin>(top->origin))
            entry.origin = SvgOrigin{};
        else if (!entry.appearance.layer.empty())
            entry.origin = DxfOrigin{};
    } else if (!editor.document.drawing().page.empty()) {
        entry.origin = SvgOrigin{}; // it is an SVG element of its own
    }
    setPath(entry, path);
    editor.document.add(tr("Draw %1").arg(kind), {std::move(entry)}, Placing::OnTop);
}

/// A tolerance below the hand's jitter would only trace that.
double toleranceFor(const Stroke& stroke, const Document& document) {
    return std::max(stroke.jitter, document.drawing().target.reduction.value_or(ReduceOptions{}).tolerance.value_or(0));
}

QString figuresOf(const FittedStroke& fit, const Scale& scale) {
    return tr("%1, within %2 of what you drew (proven).")
        .arg(segmentsText(count(fit.path.segments)), boundText(fit.error, scale));
}

} // namespace

void connectDrawing(Editor& editor, QObject* context) {
    Document& document = editor.document;
    Canvas* canvas = editor.views.canvas;
    QObject::connect(canvas, &Canvas::shapeDrawn, context, [&](const Shape& shape) {
        const QString kind = kindOf(shape) == Kind::Spline ? tr("NURBS") : sentence(describe(shape)).chopped(1);
        // A blank document's page goes as its first curve comes, and the foot of that page becomes y = 0.
        const Drawing& drawing = document.drawing();
        const auto page = drawing.entries.empty() && !drawing.target.reduction ? pageOf(drawing) : std::nullopt;
        const Shape placed = page ? transformed(shape, Affine::moving(-1 * page->low)) : shape;
        editor.attempt([&] { document.add(tr("Draw Shape"), {{numbered(kind, document), placed}}, Placing::OnTop); });
        if (page)
            editor.views.canvas->fitAll();
    });
    QObject::connect(canvas, &Canvas::pathDrawn, context,
                     [&](const NodePath& path) { editor.attempt([&] { addPath(editor, tr("Path"), path); }); });
    QObject::connect(canvas, &Canvas::strokeGrew, context, [&, canvas](const Stroke& stroke) {
        auto work = [canvas, stroke, tolerance = toleranceFor(stroke, document),
                     scale = document.scale()](const std::stop_token& stop) {
            return [canvas, scale, fit = fitStroke(stroke.points, tolerance, stop)](bool) {
                canvas->showFittedStroke(fit.path, figuresOf(fit, scale));
            };
        };
        editor.strokeJob.request(std::move(work), BackgroundJob::Rhythm::Series);
    });
    QObject::connect(canvas, &Canvas::strokeDrawn, context, [&](const Stroke& stroke) {
        editor.strokeJob.cancel();
        editor.attempt([&] {
            const FittedStroke fit = fitStroke(stroke.points, toleranceFor(stroke, document));
            addPath(editor, tr("Stroke"), fit.path);
            editor.note(
                tr("The stroke has become %1 The tolerance and the error at the right now apply to this new shape.")
                    .arg(figuresOf(fit, document.scale())));
        });
    });
}

} // namespace ballpoint

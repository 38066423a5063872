// Takes the manual's pictures, by working the editor as the guide says. Its one argument is the folder to write to.

#include "core/formats/files.h"
#include "core/path/segment.h"
#include "core/shape/path_spans.h"
#include "tests/support/driver.h"
#include "tests/support/files.h"
#include "tests/support/outlines.h"
#include "tests/support/printing.h"
#include "tests/support/program.h"
#include "tests/support/reference.h"

#include <QApplication>
#include <QDir>
#include <QLineEdit>
#include <QPainter>
#include <QPainterPath>

#include <iostream>

namespace {

using namespace ballpoint;
using namespace ballpoint::testing;

/// An editor on the smallest screen that it is made for.
class Sitting : public Driver {
public:
    explicit Sitting(const std::string& example = {}) : Driver(example) {
        window.resize(1280, 720);
        command("resetLayout");
        command("fit");
    }
    ~Sitting() { window.editor().recovery.forget(); }
    Sitting(const Sitting&) = delete;
    Sitting& operator=(const Sitting&) = delete;

    void openShipped(const QString& folder, const QString& name) {
        open(name, contentOf((BALLPOINT_SOURCE "/" + folder + '/' + name).toStdString()));
    }

    void take(const QString& name) {
        find<QWidget>("banner").hide();
        canvas().setFocus();
        find<QLineEdit>("tolerance").deselect();
        constexpr int turns = 5; // each lays out one more level of the widgets, or asks for a slow picture
        for (int turn = 0; turn < turns; ++turn) {
            static_cast<void>(window.grab());
            settle();
        }
        if (!window.grab().save(name))
            qFatal("cannot write %s", qPrintable(name));
    }
};

void drawing() {
    Sitting editor;
    editor.openShipped("resources/drawings", "toucan.svg");
    editor.type("tolerance", "0.1mm");
    editor.take("drawing.png");
    editor.command("replaceOriginal");
    editor.doubleClick(editor.onPage(190, 52));
    editor.click(editor.at(editor.nodesOf("bill").nodes.front().point));
    editor.take("editing.png");
}

/// The emblem and its clean path one above the other, each with its nodes and handles.
void clean() {
    constexpr QSize panel(900, 400);
    constexpr double scale = 1.4, nodeSize = 3.4, handleSize = 2;
    const std::string scan = contentOf(BALLPOINT_SOURCE "/resources/drawings/emblem.svg");
    const std::string result =
        reducedInPlace(scan, {.tolerance = 1.5, .to = PathKinds::Cubics, .extremes = true}).bytes;
    QImage picture(scale * QSize(panel.width(), 2 * panel.height()), QImage::Format_RGB32);
    picture.fill(Qt::white);
    QPainter painter(&picture);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.scale(scale, scale);
    const auto at = [](PlanePoint point) { return QPointF(point.x, -point.y); };
    for (const auto& [bytes, ink] : {std::pair{scan, QColor("#1f6fd0")}, {result, QColor("#d9630a")}}) {
        const auto paths =
            mapped(readDrawing(bytes).drawing.entries, [](const Entry& own) { return std::get<Path>(own.shape); });
        QPainterPath outlines;
        for (const Path& path : paths) {
            const auto line = mapped(polylineOf(path, 24), [&](Point point) { return at(inPlane(point)); });
            outlines.addPolygon(QList(line.begin(), line.end()));
        }
        painter.setPen(QPen(ink, 1.2));
        painter.setBrush(QColor("#eef1f5"));
        painter.drawPath(outlines);
        for (Path path : paths) {
            markSmoothNodes(path);
            forEachSpan(path, [&](const PathSpan& span) {
                painter.setPen(QPen(Qt::darkGray, 0.7));
                painter.setBrush(Qt::darkGray);
                if (span.segment.kind == SegmentKind::Cubic)
                    for (const auto& [node, handle] : {std::pair{0, 1}, {3, 2}}) {
                        painter.drawLine(at(span.points[node]), at(span.points[handle]));
                        painter.drawEllipse(at(span.points[handle]), handleSize, handleSize);
                    }
                const QRectF node(at(span.points.front()) - QPointF(nodeSize, nodeSize),
                                  QSizeF(2 * nodeSize, 2 * nodeSize));
                painter.setPen(QPen(ink, 1.2));
                painter.setBrush(Qt::white);
                span.segment.node == NodeKind::Corner ? painter.drawRect(node) : painter.drawEllipse(node);
            });
        }
        painter.translate(0, panel.height());
    }
    painter.end();
    if (!picture.save("clean.png"))
        qFatal("cannot write the emblem");
}

void laser() {
    Sitting editor;
    editor.openShipped("resources/drawings", "ratchet.dxf");
    editor.type("tolerance", "0.05mm");
    editor.take("laser.png");
}

void networks() {
    Sitting("bracket").take("loose.png");
    Sitting editor("map");
    editor.type("tolerance", "3mm");
    editor.command("showResult");
    editor.take("map.png");
}

void model() {
    Sitting editor;
    editor.openShipped("tests/fixtures/models", "face-names.step");
    editor.type("tolerance", "0.01mm");
    editor.take("model.png");
}

void band() {
    Sitting editor("stroke");
    editor.key(Qt::Key_R);
    editor.command("fit");
    editor.take("band.png");
}

void lesson() {
    Sitting editor;
    editor.key(Qt::Key_E);
    editor.command("tab3");
    editor.take("lesson.png");
    if (!editor.window.figures().exportTo(FigureActions::Subject::Steps, "steps.png"))
        qFatal("cannot write the steps");
}

void candidate() {
    Sitting editor;
    auto mine = std::get<Curve>(editor.result().shape);
    mine.points[2] += {12, 9};
    writeBytes(editor.path("mine.txt"), printed(mine, "%.6f"));
    editor.withFile("mine.txt", [&] { editor.key(Qt::Key_L, Qt::ControlModifier); });
    editor.key(Qt::Key_E);
    editor.take("check.png");
}

void rendered(const QString& example, const QString& options) {
    const QString input = BALLPOINT_SOURCE "/resources/examples/" + example + ".ballpoint";
    const Run run = runBallpoint(QStringList{"render", input} + options.split(' '));
    if (!run.err.isEmpty())
        qFatal("%s", qPrintable(run.err));
}

} // namespace

int main(int argc, char** argv) {
    const QApplication application(argc, argv);
    if (argc != 2 || !QDir().mkpath(argv[1]) || !QDir::setCurrent(argv[1])) {
        std::cerr << "Usage: ballpoint-pictures FOLDER\n";
        return 2;
    }
    isolateApplication();
    for (const auto take : {drawing, clean, laser, networks, model, band, lesson, candidate})
        take();
    rendered("liu-wang", "--width 84mm --comb --labels --scale -o figure.png");
    constexpr int widthOnAPage = 480; // it was drawn for print
    if (!QImage("figure.png").scaledToWidth(widthOnAPage, Qt::SmoothTransformation).save("figure.png"))
        return 1;
    rendered("ismail", "--size 720,540 -o leak.png");
}

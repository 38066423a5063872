#include "app/actions/actions.h"

#include "app/examples.h"
#include "core/base/support.h"
#include "core/base/version.h"
#include "core/job/job.h"
#include "widgets/common/words.h"
#include "widgets/lessons/gallery.h"

#include <QDialogButtonBox>
#include <QMainWindow>
#include <QMenu>
#include <QTextBrowser>
#include <QVBoxLayout>

namespace ballpoint {
namespace {

void showPage(QWidget& parent, const QString& title, const QString& html, QSize size) {
    auto* dialog = new QDialog(&parent);
    dialog->setObjectName("help");
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->setWindowTitle(title);
    auto* page = new QTextBrowser;
    page->setAccessibleName(title);
    page->document()->setDocumentMargin(12);
    page->setHtml(html);
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Close);
    QObject::connect(buttons, &QDialogButtonBox::rejected, dialog, &QDialog::reject);
    auto* layout = new QVBoxLayout(dialog);
    layout->addWidget(page);
    layout->addWidget(buttons);
    dialog->resize(size);
    dialog->show();
}

QString shortcutsPage(const QMainWindow& window) {
    QString rows;
    const auto row = [&](const QString& keys, const QString& does) {
        rows += "<tr><td style='padding-right:18px'><b>" + keys.toHtmlEscaped() + "</b></td><td>" +
                does.toHtmlEscaped() + "</td></tr>";
    };
    const auto section = [&](const QString& title) {
        rows += "<tr><td colspan=2><h3 style='margin-top:10px'>" + title + "</h3></td></tr>";
    };
    section(tr("On the canvas"));
    row(tr("Drag"), tr("Move a shape, a node, a handle, a point, a rim, a box's side or a weight's knob; bend a "
                       "segment; on the background, select, or in 3D orbit"));
    row(tr("Shift+drag, Ctrl+drag"),
        tr("Move along one axis, keep the proportions, or rotate in steps; on the background in 3D, select"));
    row(tr("Shift+click"), tr("Add a shape or a node to the selection, or take it out"));
    row(tr("Ctrl+click"), tr("Change a node's kind, or with Alt delete it; add a control point to the selection"));
    row(tr("Double-click"), tr("Edit a shape's nodes; add a node or a control point, which keeps the shape"));
    row(tr("Right-click"), tr("The commands for what is there"));
    row(tr("Wheel"), tr("Zoom about the pointer"));
    row(tr("Space+drag, middle button"), tr("Pan"));
    row(tr("Page Up, Page Down"), tr("Choose the node or point before or after; in a presentation, the example"));
    row(tr("Tab, Shift+Tab"), tr("While a node is selected, choose the one after or before"));
    row(tr("Arrows"), tr("Nudge the selection, ten times as far with Shift; with none, pan"));
    row(tr("Ctrl+arrows"), tr("Pan, or in 3D orbit"));
    row(tr("Escape"), tr("Cancel a drag or a drawing; let go of the selection; leave the presentation"));
    row(tr("Arrows, full stop, Enter"), tr("While drawing: move the pen, place a point or close the path, finish"));
    section(tr("Commands"));
    for (const QAction* action : window.actions())
        if (!action->shortcut().isEmpty() && !action->text().isEmpty()) {
            QString place; // a button's own menu has no title
            for (const QObject* holder : action->associatedObjects())
                if (const auto* menu = qobject_cast<const QMenu*>(holder); menu && place.isEmpty())
                    place = menu->title().remove('&');
            row(action->shortcut().toString(QKeySequence::NativeText),
                (place.isEmpty() ? place : place + ": ") + action->text().remove('&'));
        }
    return "<table>" + rows + "</table>";
}

QString termsPage() {
    return tr(
        "<p><b>Ends</b> say what the result keeps where it starts and stops. <i>Free</i>: nothing. <i>C0</i>: "
        "the point. <i>C1, C2</i>: also one or two derivatives. <i>G1</i>: the point and the direction. "
        "<i>G2</i>: also the curvature.</p>"
        "<p><b>Tolerance</b> is the largest error allowed in the exported file. With one, the result is cut into as "
        "few pieces as will meet it. Type it with a unit, such as 0.1mm, if the drawing has a physical size.</p>"
        "<p><b>For</b> is the format that the document is bound for. The results shown are those that such a file will "
        "hold.</p>"
        "<p><b>Own settings</b> take the place of the document's for one shape, which the list then marks with ◆.</p>"
        "<p><b>By shape</b> measures between the curves as drawn. Otherwise the error is the distance between "
        "the two points with the same t, which also counts running ahead or behind.</p>"
        "<p><b>Proven</b> means that no point of the result, as written, is further off than the figure shown.</p>"
        "<p><b>Basis and position.</b> The same control points give another curve in each basis. The position, K "
        "or L, steps from a Ball basis to Bézier's.</p>"
        "<p><b>Keeping</b> says what stays when the basis changes: the shape, so its points move, or the points, "
        "so the shape moves.</p>"
        "<p><b>Disk and interval curves</b> carry their own tolerance as a band, and the result must enclose "
        "that band everywhere. <b>Growth</b> is how much thicker it may be; with one, it comes in as few pieces as "
        "will do.</p>");
}

QString papersPage() {
    return tr("<p><b>Wu (2004)</b>, <i>Dual bases for a new family of generalized Ball bases</i>. The Said–Bézier dual "
              "functionals, under Basis, and the conversions, under Matrices.</p>"
              "<p><b>Liu and Wang (2010)</b>, <i>Explicit multi-degree reduction of Said-Bézier generalized Ball "
              "curves</i>. The method Least squares, on polynomial curves.</p>"
              "<p><b>Qin and Guan (2006)</b>, <i>Degree reduction approximation of rational curves and surfaces</i> "
              "(in Chinese). The method Homogeneous.</p>"
              "<p><b>Bakhshesh and Esfahani (2012)</b>, <i>Degree Reduction of Disk Wang-Bézier Type Generalized Ball "
              "Curves</i>. The method Chebyshev.</p>"
              "<p><b>Ismail</b>, <i>Degree Reduction of Interval WB Curves</i>. The method Kharitonov.</p>"
              "<p>Each has an example in the gallery, which also says where the paper is wrong.</p>");
}

void showGallery(QWidget& parent, FileActions& files, const std::vector<Example>& examples) {
    const auto itemFor = [](const Example& own) {
        const Drawing& drawing = own.drawing;
        GalleryItem item{qt(own.title), qt(own.hint + '\n' + own.published).trimmed()};
        if (drawing.file)
            item.outlines = mapped(drawing.entries, std::mem_fn(&Entry::shape));
        else
            item.outcome = outcomeOf(runJob(jobFor(drawing.entries.front(), drawing, {drawing.target.format})));
        return item;
    };
    Gallery gallery(mapped(examples, itemFor), &parent);
    int chosen = -1;
    QObject::connect(&gallery, &Gallery::chosen, [&](int index) { chosen = index; });
    gallery.exec();
    if (chosen >= 0)
        files.openExample(examples.at(chosen), true);
}

QString aboutPage() {
    return tr("<h2>Ballpoint %1</h2><p>Lowers the degree of curves and surfaces, and proves the error.</p>"
              "<p>Free software under the GNU General Public License, version 3 or later.</p>")
        .arg(BALLPOINT_VERSION);
}

} // namespace

HelpActions::HelpActions(Editor& editor, FileActions& files) {
    QMainWindow& window = editor.window;
    const auto all = std::make_shared<const std::vector<Example>>(allExamples());
    gallery = editor.action("showGallery", tr("&Gallery…"), tr("Ctrl+G"),
                            [=, &window, &files] { showGallery(window, files, *all); });
    gallery->setIconText(tr("Examples"));
    const auto stepping = [&](const char* name, const QString& text, const QKeySequence& key, int step) {
        return editor.action(name, text, key, [=, &files] {
            const auto open = std::ranges::find(*all, files.example(), &Example::name);
            const auto index = open == all->end() ? 0 : (open - all->begin() + step + count(*all)) % count(*all);
            files.openExample(all->at(index), true);
        });
    };
    nextExample = stepping("nextExample", tr("&Next Example"), tr("]"), 1);
    previousExample = stepping("previousExample", tr("&Previous Example"), tr("["), -1);
    for (int k = 0; k < count(*all); ++k)
        examples << editor.action(("example-" + all->at(k).name).c_str(), qt(all->at(k).title), {},
                                  [=, &files] { files.openExample(all->at(k), true); });
    const auto page = [&](const char* name, const QString& text, const QKeySequence& key,
                          const std::function<QString()>& html, QSize size) {
        pages << editor.action(name, text, key,
                               [=, &window] { showPage(window, QString(text).remove('&'), html(), size); });
    };
    page("shortcuts", tr("&Shortcuts"), tr("F1"), [&window] { return shortcutsPage(window); }, {680, 600});
    page("terms", tr("&Terms"), {}, termsPage, {620, 540});
    page("papers", tr("&Papers"), {}, papersPage, {600, 360});
    page("about", tr("&About Ballpoint"), {}, aboutPage, {420, 220});
}

} // namespace ballpoint

#include "app/actions/actions.h"
#include "core/base/support.h"
#include "widgets/canvas/canvas.h"
#include "widgets/common/words.h"
#include "widgets/panels/network_panel.h"

namespace ballpoint {
namespace {

OpenFlaws openFlawsIn(const Editor& editor) {
    const auto& network = editor.results.network().value;
    return network && !editor.checker.isActive() ? OpenFlaws(*network) : OpenFlaws();
}

void showFlaw(Editor& editor, const OpenFlaws& open, int index) {
    // In sizes of the flaw: enough of the drawing around it to tell where one is.
    constexpr double aroundGap = 6, aroundRepeat = 1.5;
    const Flaw& flaw = open.all[index];
    const bool isGap = index < open.gaps;
    const double reach = (isGap ? aroundGap : aroundRepeat) * flaw.size;
    Canvas& canvas = *editor.views.canvas;
    Viewport view = canvas.viewport();
    view.fit({flaw.at - Point{reach, reach}, flaw.at + Point{reach, reach}}, 0);
    canvas.setViewport(view);
    const QString size = lengthText(flaw.size, editor.document.scale());
    editor.note(isGap ? tr("Gap %1 of %2 is %3 wide.").arg(index + 1).arg(open.gaps).arg(size)
                      : tr("Repeated cut %1 of %2 is %3 across.")
                            .arg(index - open.gaps + 1)
                            .arg(count(open.all) - open.gaps)
                            .arg(size));
}

} // namespace

NetworkActions::NetworkActions(Editor& editor) {
    const auto hasFlaws = [&editor] { return !openFlawsIn(editor).all.empty(); };
    const auto stepping = [&editor, shown = std::make_shared<Flaw>()](int by) {
        return [&editor, shown, by] {
            const OpenFlaws open = openFlawsIn(editor);
            const auto last = static_cast<int>(std::ranges::find(open.all, *shown) - open.all.begin());
            const int index = last == count(open.all) && by > 0 ? 0 : wrapped(last + by, count(open.all));
            *shown = open.all[index];
            showFlaw(editor, open, index);
        };
    };
    nextFlaw = editor.action("nextFlaw", tr("Ne&xt Gap or Repeated Cut"), tr("F8"), stepping(1), hasFlaws);
    previousFlaw =
        editor.action("previousFlaw", tr("Pre&vious Gap or Repeated Cut"), tr("Shift+F8"), stepping(-1), hasFlaws);
    joinFlaws = editor.action(
        "joinFlaws", tr("&Join Pieces, Close Gaps and Drop Repeats"), tr("Ctrl+J"),
        [&editor] {
            ReduceOptions options = editor.document.options();
            options.linking = Linking::Join;
            editor.document.setOptions(options);
            editor.views.canvas->fitAll();
        },
        [&editor] { return editor.document.options().to && editor.document.options().linking != Linking::Join; });
    bothSides = editor.toggle("bothSides", tr("Move Both Sides of a Border"), {}, true,
                              [&editor](bool on) { editor.document.setMovesBothSides(on); });
}

} // namespace ballpoint

#include "widgets/panels/network_panel.h"

#include "core/base/support.h"
#include "widgets/common/controls.h"
#include "widgets/common/theme.h"

#include <QPushButton>

namespace ballpoint {
namespace {

/// Adds nothing for none.
void addCount(QStringList& parts, long number, const QString& one, const QString& several) {
    if (number > 0)
        parts << (number == 1 ? one : several.arg(QLocale().toString(static_cast<qlonglong>(number))));
}

QString foundText(const NetworkReport& network) {
    using Panel = NetworkPanel;
    const auto mended = [](const std::vector<Flaw>& flaws) { return std::ranges::count_if(flaws, &Flaw::isMended); };
    QStringList parts;
    addCount(parts, network.shared, Panel::tr("1 border shared"), Panel::tr("%1 borders shared"));
    addCount(parts, network.joined, Panel::tr("1 piece joined"), Panel::tr("%1 pieces joined"));
    addCount(parts, mended(network.gaps), Panel::tr("1 gap closed"), Panel::tr("%1 gaps closed"));
    addCount(parts, mended(network.repeats), Panel::tr("1 repeated cut dropped"),
             Panel::tr("%1 repeated cuts dropped"));
    QString crossings = Panel::tr("No new crossings (proven).");
    if (!network.clashes.empty())
        crossings = Panel::tr("Some outlines may cross anew.");
    else if (network.tangled > 0)
        crossings = Panel::tr("No new crossings, but for a tangle that was not checked.");
    return parts.isEmpty() ? crossings : parts.join(", ") + ". " + crossings;
}

} // namespace

OpenFlaws::OpenFlaws(const NetworkReport& network) {
    const auto isOpen = [](const Flaw& flaw) { return !flaw.isMended; };
    std::ranges::copy_if(network.gaps, std::back_inserter(all), isOpen);
    gaps = count(all);
    std::ranges::copy_if(network.repeats, std::back_inserter(all), isOpen);
}

NetworkPanel::NetworkPanel()
    : previous(
          named(new QPushButton(tr("Previous")), "previousFlawButton", tr("Show the previous gap or repeated cut"))),
      next(named(new QPushButton(tr("Next")), "nextFlawButton", tr("Show the next gap or repeated cut"))),
      join(named(new QPushButton(tr("Join")), "joinFlawsButton", tr("Close the gaps and drop the repeated cuts"))),
      found_(wrappedLabel("networkFound")), left_(wrappedLabel("networkLeft")),
      buttons_(sideBySide({previous, next, join})) {
    join->setToolTip(tr("Joins all loose pieces in the result, closes gaps up to the tolerance, and drops cuts that "
                        "repeat another."));
    for (QPushButton* button : {previous, next, join})
        button->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    setLayout(inColumn({found_, left_, buttons_}, {QMargins(), 3}));
    hide();
}

void NetworkPanel::showNetwork(const NetworkReport* network, bool stale) {
    setVisible(network != nullptr);
    if (!network)
        return;
    const OpenFlaws open(*network);
    QStringList parts;
    addCount(parts, open.gaps, tr("1 gap"), tr("%1 gaps"));
    addCount(parts, count(open.all) - open.gaps, tr("1 repeated cut"), tr("%1 repeated cuts"));
    found_->setText(foundText(*network));
    left_->setText(tr("Marked on the canvas: %1.").arg(parts.join(tr(" and "))));
    const Theme theme = Theme::of(*this);
    const QColor fresh = network->clashes.empty() ? theme.text : theme.bad;
    setTextColour(found_, stale ? theme.faint : fresh);
    setTextColour(left_, stale ? theme.faint : theme.text);
    for (QWidget* part : {static_cast<QWidget*>(left_), buttons_})
        part->setVisible(!open.all.empty());
}

} // namespace ballpoint

#include "widgets/panels/kinds_box.h"

#include "widgets/common/words.h"

namespace ballpoint {

KindsBox::KindsBox() {
    const auto add = [this](const QString& text, const QVariant& data, const QString& help) {
        addItem(text, data);
        setItemData(count() - 1, help, Qt::ToolTipRole);
    };
    const auto addKinds = [&](PathKinds kinds, const QString& help) {
        add(kindsText(kinds), static_cast<int>(kinds), help);
    };
    addKinds(PathKinds::CubicsAndArcs, tr("The fewest lines, arcs and curves: a lighter drawing."));
    addKinds(PathKinds::Quadratics, tr("The fewest lines and quadratic curves, as TrueType fonts have."));
    addKinds(PathKinds::Arcs, tr("The fewest lines and circular arcs, for a laser, a mill or a plotter."));
    addKinds(PathKinds::Lines, tr("The fewest straight lines."));
    addKinds(PathKinds::Cubics, tr("The fewest lines and cubic curves, for PDF, PostScript and fonts."));
    add(tr("A lower degree"), {},
        tr("A curve or surface of the degree that you choose, by the method that you choose."));
    connect(this, &QComboBox::currentIndexChanged, this,
            [this] { setToolTip(currentData(Qt::ToolTipRole).toString()); });
    setToolTip(currentData(Qt::ToolTipRole).toString());
}

std::optional<PathKinds> KindsBox::kinds() const {
    return currentData().isValid() ? std::optional(static_cast<PathKinds>(currentData().toInt())) : std::nullopt;
}

void KindsBox::showKinds(std::optional<PathKinds> kinds) {
    setCurrentIndex(kinds ? findData(static_cast<int>(*kinds)) : count() - 1);
}

} // namespace ballpoint

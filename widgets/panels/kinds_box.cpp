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
    add(tr("A clean path to edit"), static_cast<int>(PathKinds::Cubics),
        tr("Lines and cubic curves as a designer draws them, with a node at each top, bottom and side."));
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

bool KindsBox::hasExtremes() const {
    return currentIndex() == cleanPath;
}

void KindsBox::showKinds(std::optional<PathKinds> kinds, bool hasExtremes) {
    const PathKinds ofCleanPath = kinds && hasExtremes ? *kinds : PathKinds::Cubics;
    const QString clean = tr("A clean path to edit");
    setItemText(cleanPath,
                ofCleanPath == PathKinds::Cubics ? clean : tr("%1, at extremes").arg(kindsText(ofCleanPath)));
    setItemData(cleanPath, static_cast<int>(ofCleanPath));
    int shown = count() - 1;
    for (int index = 0; kinds && index + 1 < count(); ++index)
        if (itemData(index) == static_cast<int>(*kinds) && (index == cleanPath) == hasExtremes)
            shown = index;
    setCurrentIndex(shown);
}

} // namespace ballpoint

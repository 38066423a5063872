#include "widgets/common/theme.h"

#include "core/job/shape_job.h"

#include <QFile>
#include <QIcon>
#include <QPainter>
#include <QSvgRenderer>
#include <QWidget>

#include <array>

namespace ballpoint {

Theme Theme::of(ColourScheme scheme) {
    if (scheme == ColourScheme::Light)
        return {0xffffff, 0xeceef2, 0xc3c8d1, 0x1c2230, 0x626a78, 0x0072b2, 0xd55e00,
                0x008a65, 0x00754f, 0xc01c28, 0xa8327f, 0xe2e4e9, 0x7440c0, 0xd55e00};
    return {0x1b1e24, 0x272b33, 0x4a505c, 0xe6e9ef, 0x9aa3b2, 0x3d9fdb, 0xf07f2a,
            0x2ec49a, 0x4fd1a1, 0xff7b72, 0xf29ad0, 0x3f444e, 0xb99af5, 0xf07f2a};
}

Theme Theme::of(const QWidget& widget) {
    return of(colourSchemeOf(widget.palette()));
}

Theme Theme::about(Author author) const {
    Theme own = *this;
    own.result = author == Author::Ballpoint ? comparison : candidate;
    return own;
}

QColor Theme::series(int k) const {
    const std::array colours{accent, QColor(0xcc79a7), QColor(0xe69f00), QColor(0x56b4e9), QColor(0x8f7bd8), faint};
    return colours[k % colours.size()];
}

QPalette paletteFor(ColourScheme scheme) {
    const bool light = scheme == ColourScheme::Light;
    const Theme theme = Theme::of(scheme);
    QPalette palette(light ? QColor(0xf8f9fb) : QColor(0x484f5e), light ? QColor(0xf3f4f7) : QColor(0x30353f));
    palette.setColor(QPalette::Base, theme.paper);
    palette.setColor(QPalette::AlternateBase, theme.grid);
    palette.setColor(QPalette::ToolTipBase, theme.paper);
    palette.setColor(QPalette::Highlight, light ? theme.original : QColor(0x1f6fa5));
    palette.setColor(QPalette::HighlightedText, Qt::white);
    palette.setColor(QPalette::PlaceholderText, theme.faint);
    palette.setColor(QPalette::Link, theme.original);
    for (const auto role : {QPalette::WindowText, QPalette::Text, QPalette::ButtonText, QPalette::ToolTipText}) {
        palette.setColor(role, theme.text);
        palette.setColor(QPalette::Disabled, role, light ? QColor(0x9ba1ac) : QColor(0x8b93a1));
    }
    palette.setColor(QPalette::Disabled, QPalette::Button, palette.color(QPalette::Window));
    return palette;
}

ColourScheme colourSchemeOf(const QPalette& palette) {
    return palette.color(QPalette::Window).lightness() < 128 ? ColourScheme::Dark : ColourScheme::Light;
}

QColor withAlpha(QColor colour, double alpha) {
    colour.setAlphaF(static_cast<float>(alpha));
    return colour;
}

QColor blend(const QColor& from, const QColor& to, double share) {
    const auto mix = [share](int own, int other) { return qRound(std::lerp(own, other, share)); };
    return {mix(from.red(), to.red()), mix(from.green(), to.green()), mix(from.blue(), to.blue())};
}

QColor heatColour(double share) {
    const std::array<QColor, 4> stops{0xfff3dc, 0xfdbe6f, 0xd55e00, 0x7a1500};
    const double position = 3 * (share > 0 ? std::min(share, 1.0) : 0);
    const int k = std::min(2, static_cast<int>(position));
    return blend(stops[k], stops[k + 1], position - k);
}

QIcon iconNamed(const QString& name, const QColor& colour) {
    QFile file(":/icons/" + name + ".svg");
    if (!file.open(QIODevice::ReadOnly))
        return {};
    QSvgRenderer renderer(file.readAll().replace("currentColor", colour.name().toLatin1()));
    QIcon icon;
    for (const int size : {20, 40, 64}) {
        for (const QIcon::Mode mode : {QIcon::Normal, QIcon::Disabled}) {
            QPixmap pixmap(size, size);
            pixmap.fill(Qt::transparent);
            QPainter painter(&pixmap);
            painter.setOpacity(mode == QIcon::Disabled ? 0.3 : 1);
            renderer.render(&painter);
            painter.end();
            icon.addPixmap(pixmap, mode);
        }
    }
    return icon;
}

} // namespace ballpoint

#include "app/window/application.h"

#include "widgets/common/theme.h"

#include <QPainter>
#include <QProxyStyle>
#include <QStyleOption>

namespace ballpoint {
namespace {

/// Fusion edges a tick box in a shade of the window's colour, which is all but lost in a dark one.
void paintTickBoxEdge(QPainter& painter, const QStyleOption& option) {
    painter.save();
    painter.setPen(Theme::of(ColourScheme::Dark).faint);
    painter.drawRect(option.rect.adjusted(0, 0, -1, -1));
    painter.restore();
}

/// Fusion's own is a shade of the selection's colour, which is lost on a selected row and in a dark window.
void paintFocusRing(QPainter& painter, const QStyleOption& option) {
    constexpr double rounding = 2;
    const auto* focus = qstyleoption_cast<const QStyleOptionFocusRect*>(&option);
    const bool isOnRow = focus && focus->backgroundColor.isValid(); // lists and tables say what lies beneath
    const QPen pen = isOnRow ? QPen(option.palette.text(), 1) : QPen(option.palette.link(), 2);
    const double inset = pen.widthF() / 2;
    painter.save();
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(pen);
    painter.setBrush(Qt::NoBrush);
    painter.drawRoundedRect(QRectF(option.rect).adjusted(inset, inset, -inset, -inset), rounding, rounding);
    painter.restore();
}

bool hasKeyboardFocus(const QStyleOption& option) {
    return option.state.testFlags(QStyle::State_HasFocus | QStyle::State_KeyboardFocusChange);
}

/// Fusion, without the black icons on dialogs' buttons and the light shadow of disabled text. Neither suits dark
/// colours.
class Style : public QProxyStyle {
public:
    Style() : QProxyStyle("Fusion") {}

    int styleHint(StyleHint hint, const QStyleOption* option, const QWidget* widget,
                  QStyleHintReturn* result) const override {
        if (hint == SH_DialogButtonBox_ButtonsHaveIcons || hint == SH_EtchDisabledText)
            return 0;
        return QProxyStyle::styleHint(hint, option, widget, result);
    }

    void drawPrimitive(PrimitiveElement element, const QStyleOption* option, QPainter* painter,
                       const QWidget* widget) const override {
        if (element == PE_FrameFocusRect && option->state.testFlag(State_KeyboardFocusChange))
            return paintFocusRing(*painter, *option);
        QProxyStyle::drawPrimitive(element, option, painter, widget);
        if (element == PE_IndicatorCheckBox && colourSchemeOf(option->palette) == ColourScheme::Dark)
            paintTickBoxEdge(*painter, *option);
    }

    void drawComplexControl(ComplexControl control, const QStyleOptionComplex* option, QPainter* painter,
                            const QWidget* widget) const override {
        QProxyStyle::drawComplexControl(control, option, painter, widget);
        if ((control == CC_ComboBox || control == CC_Slider) && hasKeyboardFocus(*option))
            paintFocusRing(*painter, *option);
    }

    void drawControl(ControlElement element, const QStyleOption* option, QPainter* painter,
                     const QWidget* widget) const override {
        QProxyStyle::drawControl(element, option, painter, widget);
        if (element == CE_PushButton && hasKeyboardFocus(*option))
            paintFocusRing(*painter, *option);
    }

    QSize sizeFromContents(ContentsType type, const QStyleOption* option, const QSize& size,
                           const QWidget* widget) const override {
        constexpr QSize roomForRing(0, 4); // or it would cut the tail off a y
        const QSize own = QProxyStyle::sizeFromContents(type, option, size, widget);
        return type == CT_ItemViewItem ? own + roomForRing : own;
    }
};

} // namespace

std::unique_ptr<QStyle> makeStyle() {
    return std::make_unique<Style>();
}

} // namespace ballpoint

#include "widgets/panels/knot_strip.h"

#include "core/base/support.h"
#include "core/base/text.h"
#include "core/shape/edit.h"
#include "widgets/common/controls.h"
#include "widgets/common/theme.h"
#include "widgets/common/words.h"

#include <QInputDialog>
#include <QKeyEvent>
#include <QPainter>
#include <utility>

namespace ballpoint {

KnotStrip::KnotStrip(int direction) : direction_(direction) {
    named(this, direction == 0 ? "knots" : "knotsV", direction == 0 ? tr("Knots") : tr("Knots along v"));
    setAccessibleDescription(tr("Page Up and Page Down choose a knot, the arrows move it, Enter types it, Insert adds "
                                "one and Delete removes it."));
    setToolTip(accessibleDescription());
    setFixedHeight(30);
    setMouseTracking(true);
    setFocusPolicy(Qt::StrongFocus);
}

void KnotStrip::showShape(const std::optional<Shape>& shape, std::vector<double> result) {
    auto knots = shape ? knotsOf(*shape, direction_) : std::vector<double>{};
    setVisible(!knots.empty());
    if (!shape || knots.empty())
        return;
    const QString ofSurface = direction_ == 0 ? tr("Knots u") : tr("Knots v");
    const QString title = kindOf(*shape) == Kind::Surface ? ofSurface : tr("Knots");
    if (std::exchange(title_, title) != title || knots != knots_ || result != result_)
        update();
    shape_ = *shape;
    knots_ = std::move(knots);
    result_ = std::move(result);
    range_ = parameterRange(shape_, direction_);
    if (!isInner(chosen_))
        chosen_ = -1;
}

QRectF KnotStrip::track() const {
    return QRectF(rect()).adjusted(fontMetrics().horizontalAdvance(tr("Knots u")) + 22, 0, -16, 0);
}

QPoint KnotStrip::positionOf(double parameter) const {
    return {qRound(track().left() + track().width() * (parameter - range_.low) / range_.width()), 17};
}

double KnotStrip::parameterAt(double x) const {
    return range_.at((x - track().left()) / track().width());
}

bool KnotStrip::isInner(int knot) const {
    return knot >= 0 && knot < count(knots_) && knots_[knot] > range_.low && knots_[knot] < range_.high;
}

int KnotStrip::knotAt(double x) const {
    int nearest = -1;
    double least = 8;
    for (int k = 0; k < count(knots_); ++k) {
        const double distance = isInner(k) ? std::abs(positionOf(knots_[k]).x() - x) : least;
        if (distance < least)
            nearest = k;
        least = std::min(least, distance);
    }
    return nearest;
}

bool KnotStrip::event(QEvent* event) {
    // With the focus here, these keys are about knots, not the window's points.
    if (event->type() == QEvent::ShortcutOverride) {
        const int key = static_cast<QKeyEvent*>(event)->key();
        if (key == Qt::Key_Delete || key == Qt::Key_Insert || press_)
            event->accept();
    }
    return QWidget::event(event);
}

void KnotStrip::paintEvent(QPaintEvent*) {
    const Theme theme = Theme::of(*this);
    QPainter painter(this);
    painter.fillRect(rect(), theme.paper);
    painter.fillRect(0, 0, width(), 1, theme.grid);
    painter.setPen(hasFocus() ? theme.original : theme.faint);
    painter.drawText(rect().adjusted(10, 0, 0, 0), Qt::AlignVCenter, title_);
    painter.fillRect(QRectF(track().left(), 17, track().width(), 1), theme.axis);
    for (const double end : {range_.low, range_.high})
        painter.fillRect(positionOf(end).x(), 11, 1, 13, theme.faint);
    for (int k = 0, last = -1; k < count(result_); ++k)
        if (const int x = positionOf(result_[k]).x();
            result_[k] > range_.low && result_[k] < range_.high && std::exchange(last, x) != x)
            painter.fillRect(x - 1, 20, 2, 7, theme.result);
    painter.setRenderHint(QPainter::Antialiasing);
    for (int k = 0, last = -1, stacked = 0; k < count(knots_); ++k) {
        if (!isInner(k))
            continue;
        const int x = positionOf(knots_[k]).x();
        stacked = std::exchange(last, x) == x ? stacked + 1 : 0;
        if (stacked > 3 && k != chosen_)
            continue;
        const QPointF tip(x + 0.5, 17 - 2.5 * std::min(stacked, 3));
        painter.setPen(QPen(theme.original, 1.2));
        painter.setBrush(chosen_ >= 0 && knots_[k] == knots_[chosen_] ? theme.original : theme.paper);
        painter.drawPolygon(QPolygonF({tip, tip + QPointF(-5, -8), tip + QPointF(5, -8)}));
    }
}

void KnotStrip::attempt(EditPhase phase, const QString& name, const std::function<Shape()>& change) {
    try {
        emit edited({phase, change(), name});
    } catch (const InvalidInput& refusal) {
        emit refused(sentence(refusal.what()));
    }
}

void KnotStrip::moveChosen(EditPhase phase, double to) {
    attempt(phase, tr("Move Knot"), [&] { return withKnotMoved(shape_, direction_, chosen_, to); });
}

void KnotStrip::mousePressEvent(QMouseEvent* event) {
    chosen_ = knotAt(event->position().x());
    update();
    if (chosen_ < 0)
        return;
    if (event->button() == Qt::LeftButton)
        press_ = Press{shape_, chosen_, event->position().x(), knots_[chosen_]};
    if (event->button() == Qt::RightButton)
        attempt(EditPhase::Commit, tr("Remove Knot"), [&] { return withKnotRemoved(shape_, direction_, chosen_); });
}

void KnotStrip::mouseMoveEvent(QMouseEvent* event) {
    const double x = event->position().x();
    if (press_ && (press_->moved || std::abs(x - press_->x) >= 3)) {
        press_->moved = true;
        const double to = press_->value + parameterAt(x) - parameterAt(press_->x);
        emit edited({EditPhase::Preview, withKnotMoved(press_->shape, direction_, press_->knot, to), tr("Move Knot")});
    }
    const int knot = press_ ? press_->knot : knotAt(x);
    setCursor(knot >= 0 ? Qt::SizeHorCursor : Qt::ArrowCursor);
    emit hintChanged(isInner(knot)
                         ? tr("Knot at %1. Drag to move it; right-click to remove it.").arg(number(knots_[knot], 4))
                         : tr("Double-click to add a knot. Blue knots are the original's, orange ones the result's."));
}

void KnotStrip::mouseReleaseEvent(QMouseEvent*) {
    if (const auto press = std::exchange(press_, std::nullopt); press && press->moved)
        emit edited({EditPhase::Commit, shape_, tr("Move Knot")});
}

void KnotStrip::mouseDoubleClickEvent(QMouseEvent* event) {
    const double x = event->position().x();
    const int knot = knotAt(x);
    if (event->button() == Qt::LeftButton)
        attempt(EditPhase::Commit, tr("Add Knot"),
                [&] { return withKnotInserted(shape_, direction_, knot >= 0 ? knots_[knot] : parameterAt(x)); });
}

void KnotStrip::typeKnot() {
    bool accepted = false;
    const QString text = QInputDialog::getText(this, tr("Move Knot"), tr("Parameter:"), QLineEdit::Normal,
                                               qt(exactText(knots_[chosen_])), &accepted);
    if (!accepted)
        return;
    if (const auto value = numberIn(text))
        moveChosen(EditPhase::Commit, *value);
    else
        emit refused(tr("“%1” is not a number.").arg(text));
}

void KnotStrip::keyPressEvent(QKeyEvent* event) {
    const int key = event->key();
    if (press_) {
        if (key == Qt::Key_Escape) {
            emit edited({EditPhase::Cancel, press_->shape, {}});
            press_.reset();
        }
        return;
    }
    const bool isArrow = key == Qt::Key_Left || key == Qt::Key_Right;
    const auto next = std::ranges::upper_bound(knots_, chosen_ >= 0 ? knots_[chosen_] : range_.low);
    if (key == Qt::Key_Insert) {
        attempt(EditPhase::Commit, tr("Add Knot"),
                [&] { return withKnotInserted(shape_, direction_, (next[-1] + next[0]) / 2); });
    } else if (key == Qt::Key_PageDown || key == Qt::Key_PageUp || (chosen_ < 0 && isArrow)) {
        const int wanted =
            key == Qt::Key_PageUp && chosen_ >= 0 ? chosen_ - 1 : static_cast<int>(next - knots_.begin());
        if (isInner(wanted))
            chosen_ = wanted;
    } else if (isArrow) {
        moveChosen(EditPhase::Nudge, knots_[chosen_] + (key == Qt::Key_Left ? -0.01 : 0.01) * range_.width());
    } else if (chosen_ >= 0 && (key == Qt::Key_Delete || key == Qt::Key_Backspace)) {
        attempt(EditPhase::Commit, tr("Remove Knot"), [&] { return withKnotRemoved(shape_, direction_, chosen_); });
    } else if (chosen_ >= 0 && (key == Qt::Key_Return || key == Qt::Key_Enter)) {
        typeKnot();
    } else {
        QWidget::keyPressEvent(event);
    }
    update();
}

} // namespace ballpoint

#pragma once

#include "app/actions/editor.h"
#include "app/window/presenter.h"
#include "widgets/common/edit.h"

namespace ballpoint {

/// Turns what the widgets ask for into changes of the document. The connections last as long as `presenter`.
void connectRequests(Editor& editor, Presenter& presenter);
/// An edit that may move the control points far, so the view follows them.
void applyAndReveal(Editor& editor, const Edit& edit);

/// Adds to the document what the pen, the pencil and the curve tools draw, for as long as `context` lives.
void connectDrawing(Editor& editor, QObject* context);

} // namespace ballpoint

#pragma once

#include "app/window/presenter.h"
#include "widgets/common/edit.h"

namespace ballpoint {

/// Turns what the widgets ask for into changes of the document. The connections last as long as `presenter`.
void connectRequests(Editor& editor, Presenter& presenter);
/// An edit that may move the control points far, so the view follows them.
void applyAndReveal(Editor& editor, const Edit& edit);

} // namespace ballpoint

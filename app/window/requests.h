#pragma once

#include "app/window/presenter.h"

namespace ballpoint {

/// Turns what the widgets ask for into changes of the document. The connections last as long as `presenter`.
void connectRequests(Editor& editor, Presenter& presenter);

} // namespace ballpoint

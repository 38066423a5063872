#pragma once

#include "app/actions/editor.h"

namespace ballpoint {

/// Adds to the document what the pen, the pencil and the curve tools draw, for as long as `context` lives.
void connectDrawing(Editor& editor, QObject* context);

} // namespace ballpoint

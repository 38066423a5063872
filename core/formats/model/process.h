#pragma once

// OpenCASCADE runs in a process of its own. It can crash on a file, cannot always be interrupted, and keeps global
// settings; none of that may touch the process that holds the user's work.

#include "core/formats/model/messages.h"

namespace ballpoint::cad {

/// Never a ProgressNote or a Refusal: the first goes to `progress`, and the second is thrown as InvalidInput, as is a
/// crash. Stopping kills the process at once, and throws Cancelled.
[[nodiscard]] Reply ask(const Request& request, const std::stop_token& stop, const Progress& progress);

} // namespace ballpoint::cad

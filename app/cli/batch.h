#pragma once

#include "app/cli/commands.h"

namespace ballpoint {

/// Runs reduce or convert on each input, on all cores. It goes on past a bad file, ends with one summary, and returns
/// the worst status.
[[nodiscard]] ExitStatus runBatch(const Arguments& arguments, Console console);

} // namespace ballpoint

#pragma once

#include "app/cli/arguments.h"

namespace ballpoint {

enum class ExitStatus {
    Done = 0,
    /// Done and written, but a tolerance is not met or a band does not enclose its original.
    Failed = 1,
    /// Bad usage or input. Nothing is written.
    Refused = 2
};

struct Console {
    std::ostream& out;
    std::ostream& err;
    bool showsProgress = false;
};

/// Runs any command but the editor. Throws InvalidInput for bad input.
[[nodiscard]] ExitStatus runCommand(const Arguments& arguments, Console console);

} // namespace ballpoint

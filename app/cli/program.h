#pragma once

#include "app/cli/commands.h"

namespace ballpoint {

/// Runs the two commands that need Qt, the editor and render, and returns the exit status.
using GraphicalCommands = std::function<int(const Arguments&, Console)>;

/// The whole of main(), on the standard streams. Every failure becomes a message and an exit status.
[[nodiscard]] int runProgram(const std::vector<std::string>& words, const GraphicalCommands& graphical);

} // namespace ballpoint

#pragma once

#include "app/cli/arguments.h"
#include "core/job/summary.h"

namespace ballpoint {

enum class ExitStatus {
    Done = 0,
    /// Done and written, but a tolerance or a candidate's ends are not met, a band does not enclose its original, or
    /// the file may be wrong in another way.
    Failed = 1,
    /// Bad usage or input. No result is written for that input.
    Refused = 2
};

/// As renderPicture() in app/render.h, which needs Qt.
using Renderer = bool (*)(const Drawing&, const std::vector<ResultPtr>& candidates, const Arguments&);

struct Console {
    std::ostream& out;
    std::ostream& err;
    bool showsProgress = false;
    /// If given, it ends the program once all is written. Freeing a large drawing takes a tenth of its job's time.
    void (*leave)(ExitStatus) = nullptr;
};

/// What a command on one file came to.
struct Tally {
    ExitStatus status = ExitStatus::Done;
    Summary summary;
    /// The name of the shape with the largest error.
    std::string worst;
    std::size_t bytesRead = 0, bytesWritten = 0;
    std::vector<std::string> notes;
};

/// Throws InvalidInput if it cannot be written.
void print(std::ostream& out, const std::string& report);
/// Shows progress on a terminal. Otherwise empty.
[[nodiscard]] Progress progressOn(Console console, const char* doing);
/// Throws InvalidInput for bad input.
[[nodiscard]] Tally runOnFile(const Arguments& arguments, Console console);

// These throw InvalidInput for bad input.
/// Runs any command but the editor and render.
[[nodiscard]] ExitStatus runCommand(const Arguments& arguments, Console console);
[[nodiscard]] ExitStatus runRender(const Arguments& arguments, Console console, Renderer renderer);

/// Runs reduce or convert on each input, on all cores. It goes on past a bad file, ends with one summary, and returns
/// the worst status.
[[nodiscard]] ExitStatus runBatch(const Arguments& arguments, Console console);

/// Runs the two commands that need Qt, the editor and render, and returns the exit status.
using GraphicalCommands = std::function<int(const Arguments&, Console)>;

/// The whole of main(), on the standard streams. Every failure becomes a message and an exit status.
[[nodiscard]] int runProgram(const std::vector<std::string>& words, const GraphicalCommands& graphical);

} // namespace ballpoint

// Loading Qt takes longer than most jobs do, so the two commands that need it are another program: app/main.cpp.

#include "app/cli/commands.h"
#include "core/base/errors.h"
#include "core/base/system/system.h"

int main(int argc, char** argv) {
    using namespace ballpoint;
    return runProgram({argv + 1, argv + argc}, [argv](const Arguments& arguments, Console) -> int {
        const std::string needs = arguments.command == Command::Render ? "render needs" : "the editor needs";
        if constexpr (BALLPOINT_HAS_EDITOR)
            os::becomeProgram(os::helperProgram("ballpoint-editor", needs), argv);
        throw InvalidInput(needs + " Qt, which this build lacks; the other commands that --help lists work without it");
    });
}

// The program of a build without Qt. app/main.cpp is the whole one.

#include "app/cli/commands.h"
#include "core/base/errors.h"

int main(int argc, char** argv) {
    using namespace ballpoint;
    return runProgram({argv + 1, argv + argc}, [](const Arguments& arguments, Console) -> int {
        throw InvalidInput(std::string(arguments.command == Command::Render ? "render" : "the editor") +
                           " needs Qt, which this build lacks; the other commands that --help lists work without it");
    });
}

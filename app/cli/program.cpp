#include "app/cli/commands.h"

#include "core/base/system/system.h"

#include <iostream>

namespace ballpoint {

int runProgram(const std::vector<std::string>& words, const GraphicalCommands& graphical) {
    os::surviveFailedWrites(); // they then leave no scratch file behind
    try {
        const auto arguments = parseArguments(words, std::cout);
        if (!arguments)
            return static_cast<int>(ExitStatus::Done);
        const Console console{std::cout, std::cerr, os::isStandardErrorTerminal()};
        if (arguments->command == Command::Edit || arguments->command == Command::Render)
            return graphical(*arguments, console);
        return static_cast<int>(runCommand(*arguments, console));
    } catch (const std::bad_alloc&) {
        std::cerr << "ballpoint: there is not enough memory for this\n";
    } catch (const std::exception& fault) {
        std::cerr << "ballpoint: " << fault.what() << '\n';
    }
    return static_cast<int>(ExitStatus::Refused);
}

} // namespace ballpoint

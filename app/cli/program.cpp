#include "app/cli/commands.h"

#include "core/base/system/system.h"

#include <filesystem>
#include <iostream>

namespace ballpoint {

int runProgram(const std::vector<std::string>& words, const GraphicalCommands& graphical) {
    os::surviveFailedWrites(); // they then leave no scratch file behind
    try {
        const auto arguments = parseArguments(words, std::cout);
        if (!arguments)
            return static_cast<int>(ExitStatus::Done);
        Console console{std::cout, std::cerr, os::isStandardErrorTerminal()};
        if (arguments->command == Command::Edit || arguments->command == Command::Render)
            return graphical(*arguments, console);
        if (!arguments->isBatch()) {
            // About what a drawing comes to with its results.
            constexpr std::size_t heapPerByte = 25;
            std::error_code unknown;
            const auto bytes = std::filesystem::file_size(arguments->input, unknown);
            os::expectHeap(unknown ? 0 : heapPerByte * bytes);
            // NOLINTNEXTLINE(concurrency-mt-unsafe): all work has ended by then
            console.leave = [](ExitStatus status) { std::exit(static_cast<int>(status)); };
        }
        return static_cast<int>(runCommand(*arguments, console));
    } catch (const std::bad_alloc&) {
        std::cerr << "ballpoint: there is not enough memory for this\n";
    } catch (const std::exception& fault) {
        std::cerr << "ballpoint: " << fault.what() << '\n';
    }
    return static_cast<int>(ExitStatus::Refused);
}

} // namespace ballpoint

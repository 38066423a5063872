#pragma once

#include "core/drawing/drawing.h"

namespace ballpoint {

/// One of the files in resources/examples, which are built into the program.
struct Example {
    /// The file's name without its ending.
    std::string name;
    int order = 0;
    std::string title;
    /// What to try.
    std::string hint;
    /// For one from a paper: its figure beside ours, and where it is wrong.
    std::string published;
    Drawing drawing;
};

/// In the order of the gallery.
[[nodiscard]] std::vector<Example> allExamples();
[[nodiscard]] Example exampleNamed(const std::string& name);

} // namespace ballpoint

#pragma once

// Google Benchmark does the timing. This groups its cases into tables of ratios, all measured in one run.

#include "core/drawing/drawing.h"

#include <functional>
#include <map>
#include <string>

namespace ballpoint::bench {

/// Figures to print beside a time, such as a count of points.
using Figures = std::map<std::string, double>;

struct Work {
    /// What is timed.
    std::function<void()> run;
    /// Called once after the timing.
    std::function<Figures()> figures;
};

/// Within one row of a table, each time is also given as a multiple of the first. `prepare` is not timed, and runs
/// only if the case does.
void add(const std::string& table, const std::string& row, const std::string& subject, std::function<Work()> prepare);

/// The folder given by --sets=FOLDER, or empty.
[[nodiscard]] const std::string& setsFolder();
/// The folder given by --models=FOLDER, or empty.
[[nodiscard]] const std::string& modelsFolder();

/// Paths of ten cubics each, side by side.
[[nodiscard]] Drawing drawingOf(int segments);

void addFixedDegreeCases();
void addCheckCases();
void addToleranceCases();
void addPathCases();
void addScalingCases();
void addEditorCases();
void addModelCases();

} // namespace ballpoint::bench

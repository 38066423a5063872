#pragma once

#include <chrono>
#include <optional>
#include <stop_token>
#include <vector>

namespace ballpoint {

/// Minimises cost · x over free unknowns, subject to rows that may be added between solves. It runs on GLPK, and leaves
/// alone whatever else the program does with GLPK.
class LinearProgram {
public:
    /// A hundred times what the largest program of a band takes, so that only a solver that is lost meets it.
    static constexpr std::chrono::milliseconds usualTimeLimit{30'000};

    /// The time limit is for each solve.
    explicit LinearProgram(std::vector<double> cost, std::chrono::milliseconds timeLimit = usualTimeLimit);

    /// row · x ≥ least.
    void require(const std::vector<double>& row, double least);
    /// Starts from the last solution. Empty if there is none, or if the solver fails or runs out of time. Throws
    /// Cancelled if stopped.
    [[nodiscard]] std::optional<std::vector<double>> solve(const std::stop_token& stop = {});

private:
    class Session;

    /// Scaled to a largest entry of 1. GLPK counts from 1, so the first index and value are unused.
    struct Row {
        std::vector<int> indices{0};
        std::vector<double> values{0};
        double least = 0;
        /// In the basis of the last solution.
        bool binds = false;
    };

    std::vector<double> cost_;
    std::chrono::milliseconds timeLimit_;
    std::vector<Row> rows_;
    /// For each unknown, whether the last basis gave it a value. The others stayed at zero.
    std::vector<bool> isDetermined_;
};

} // namespace ballpoint

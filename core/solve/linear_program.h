#pragma once

#include <memory>
#include <optional>
#include <vector>

struct glp_prob;

namespace ballpoint {

/// Minimises cost · x over free unknowns, subject to rows that may be added between solves. Runs on GLPK.
class LinearProgram {
public:
    explicit LinearProgram(const std::vector<double>& cost);

    /// row · x ≥ least.
    void require(const std::vector<double>& row, double least);
    /// Starts from the last solution. Empty if there is none, or if the solver gives up.
    [[nodiscard]] std::optional<std::vector<double>> solve();

private:
    std::unique_ptr<glp_prob, void (*)(glp_prob*)> dual_;
};

} // namespace ballpoint

#include "core/solve/active_set.h"

#include "core/base/support.h"

#include <algorithm>

namespace ballpoint {

std::vector<double> minimiseAbove(double floor,
                                  const std::function<HeldSolution(const std::vector<int>&)>& solveHolding) {
    // The method ends in exact arithmetic. The cap is for rounding, and what it leaves is still above the floor.
    constexpr int mostRounds = 200, blockTries = 5;
    HeldSolution solution = solveHolding({});
    std::vector<char> isHeld(solution.values.size());
    for (int round = 0, fewestWrong = count(isHeld) + 1, triesLeft = blockTries; round < mostRounds; ++round) {
        std::vector<int> wrong;
        for (int i = 0; i < count(isHeld); ++i)
            if (isHeld[i] ? solution.slopes[i] < 0 : solution.values[i] < floor * (1 - 1e-9))
                wrong.push_back(i);
        if (wrong.empty())
            break;
        triesLeft = count(wrong) < fewestWrong ? blockTries : triesLeft - 1;
        fewestWrong = std::min(fewestWrong, count(wrong));
        if (triesLeft <= 0)
            wrong.erase(wrong.begin(), wrong.end() - 1); // one at a time cannot cycle
        for (const int i : wrong)
            isHeld[i] ^= 1;
        std::vector<int> held;
        for (int i = 0; i < count(isHeld); ++i)
            if (isHeld[i])
                held.push_back(i);
        solution = solveHolding(held);
    }
    return mapped(solution.values, [&](double value) { return std::max(value, floor); });
}

} // namespace ballpoint

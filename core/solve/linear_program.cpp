// GLPK is given the dual program. There a new row is a new column, so the basis stays as small as the count of
// unknowns and remains feasible from one solve to the next.
//
// GLPK keeps its problems and hooks in one environment for each thread, and the only way on from an internal error is
// to free all of it. So each solve builds its problem in an environment of its own: this thread's if it has none, and
// otherwise, since that one is the host program's, a new thread's.

#include "core/solve/linear_program.h"

#include "core/base/support.h"

#include <algorithm>
#include <cmath>
#include <csetjmp>
#include <glpk.h>
#include <thread>

namespace ballpoint {

/// An error in GLPK jumps out of what run() calls, so nothing there may hold an object that has a destructor.
class LinearProgram::Session {
public:
    Session(LinearProgram& program, const std::stop_token& stop)
        : program_(program), stop_(stop), deadline_(std::chrono::steady_clock::now() + program.timeLimit_),
          x_(program.cost_.size()) {}

    /// Frees the thread's environment.
    void run() {
        glp_term_hook([](void*, const char*) { return 1; }, nullptr); // it prints its errors whatever the message level
        glp_error_hook([](void* session) { std::longjmp(static_cast<Session*>(session)->escape_, 1); }, this);
        if (setjmp(escape_) == 0)
            solve();
        glp_free_env();
    }

    [[nodiscard]] std::optional<std::vector<double>> solution() && {
        return isSolved_ ? std::optional(std::move(x_)) : std::nullopt;
    }

private:
    void load() {
        dual_ = glp_create_prob();
        glp_set_obj_dir(dual_, GLP_MAX);
        glp_add_rows(dual_, count(x_));
        for (int i = 0; i < count(x_); ++i) {
            glp_set_row_bnds(dual_, i + 1, GLP_FX, program_.cost_[i], program_.cost_[i]);
            glp_set_row_stat(dual_, i + 1, program_.isDetermined_[i] ? GLP_NS : GLP_BS);
        }
        for (const Row& row : program_.rows_) {
            const int column = glp_add_cols(dual_, 1);
            glp_set_col_bnds(dual_, column, GLP_LO, 0, 0);
            glp_set_obj_coef(dual_, column, row.least);
            glp_set_mat_col(dual_, column, count(row.indices) - 1, row.indices.data(), row.values.data());
            glp_set_col_stat(dual_, column, row.binds ? GLP_BS : GLP_NL);
        }
    }

    /// GLPK's simplex method has no callback, so it runs a few pivots at a time.
    bool reachesOptimum() {
        // Some hundredths of a second on the largest programs; and far more in all than any needs that does not cycle.
        constexpr int pivotsAtOnce = 300, pivotsPerUnknown = 60;
        glp_smcp settings;
        glp_init_smcp(&settings);
        settings.msg_lev = GLP_MSG_OFF;
        settings.it_lim = pivotsAtOnce;
        int outcome = GLP_EITLIM;
        for (int pivots = 0; outcome == GLP_EITLIM; pivots += pivotsAtOnce) {
            const auto left =
                std::chrono::ceil<std::chrono::milliseconds>(deadline_ - std::chrono::steady_clock::now());
            if (stop_.stop_requested() || left.count() <= 0 || pivots > pivotsAtOnce + pivotsPerUnknown * count(x_))
                return false;
            settings.tm_lim = static_cast<int>(left.count());
            outcome = glp_simplex(dual_, &settings);
        }
        return outcome == 0 && glp_get_status(dual_) == GLP_OPT;
    }

    void solve() {
        load();
        if (!reachesOptimum()) {
            glp_std_basis(dual_);
            if (!reachesOptimum())
                return;
        }
        for (int i = 0; i < count(x_); ++i) {
            x_[i] = glp_get_row_dual(dual_, i + 1);
            program_.isDetermined_[i] = glp_get_row_stat(dual_, i + 1) != GLP_BS;
        }
        for (int k = 0; k < count(program_.rows_); ++k)
            program_.rows_[k].binds = glp_get_col_stat(dual_, k + 1) == GLP_BS;
        isSolved_ = true;
    }

    LinearProgram& program_;
    const std::stop_token& stop_;
    std::chrono::steady_clock::time_point deadline_;
    std::vector<double> x_;
    glp_prob* dual_ = nullptr;
    std::jmp_buf escape_{};
    bool isSolved_ = false;
};

LinearProgram::LinearProgram(std::vector<double> cost, std::chrono::milliseconds timeLimit)
    : cost_(std::move(cost)), timeLimit_(timeLimit), isDetermined_(cost_.size()) {}

void LinearProgram::require(const std::vector<double>& row, double least) {
    constexpr double negligibleShare = 1e-15; // rounding noise, which would only mislead the choice of pivots
    double largest = 1e-300;
    for (const double entry : row)
        largest = std::max(largest, std::abs(entry));
    if (!std::isfinite(largest) || !std::isfinite(least / largest))
        return;
    Row& own = rows_.emplace_back(Row{.least = least / largest});
    for (int i = 0; i < count(row); ++i) {
        if (!(std::abs(row[i]) > negligibleShare * largest))
            continue;
        own.indices.push_back(i + 1);
        own.values.push_back(row[i] / largest);
    }
}

std::optional<std::vector<double>> LinearProgram::solve(const std::stop_token& stop) {
    Session session(*this, stop);
    if (glp_init_env() == 0)
        session.run();
    else
        std::thread(&Session::run, &session).join();
    throwIfStopped(stop);
    return std::move(session).solution();
}

} // namespace ballpoint

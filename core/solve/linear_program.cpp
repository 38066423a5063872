// GLPK is given the dual program. There a new row is a new column, so the basis stays as small as the count of
// unknowns and remains feasible from one solve to the next.

#include "core/solve/linear_program.h"

#include "core/base/support.h"

#include <algorithm>
#include <cmath>
#include <glpk.h>

namespace ballpoint {
namespace {

glp_prob* createProblem() {
    // GLPK keeps an environment for each thread, and leaves freeing it to us.
    thread_local const struct Environment {
        ~Environment() { glp_free_env(); }
    } environment;
    return glp_create_prob();
}

} // namespace

LinearProgram::LinearProgram(const std::vector<double>& cost) : dual_(createProblem(), glp_delete_prob) {
    glp_set_obj_dir(dual_.get(), GLP_MAX);
    glp_add_rows(dual_.get(), count(cost));
    for (int i = 0; i < count(cost); ++i)
        glp_set_row_bnds(dual_.get(), i + 1, GLP_FX, cost[i], cost[i]);
}

void LinearProgram::require(const std::vector<double>& row, double least) {
    double largest = 1e-300;
    for (const double entry : row)
        largest = std::max(largest, std::abs(entry));
    if (!std::isfinite(largest) || !std::isfinite(least / largest))
        return; // GLPK would abort the program
    std::vector<int> indices{0};
    std::vector<double> values{0};
    for (int i = 0; i < count(row); ++i) {
        if (!(std::abs(row[i]) > 1e-13 * largest))
            continue;
        indices.push_back(i + 1);
        values.push_back(row[i] / largest);
    }
    const int column = glp_add_cols(dual_.get(), 1);
    glp_set_col_bnds(dual_.get(), column, GLP_LO, 0, 0);
    glp_set_obj_coef(dual_.get(), column, least / largest);
    glp_set_mat_col(dual_.get(), column, count(indices) - 1, indices.data(), values.data());
}

std::optional<std::vector<double>> LinearProgram::solve() {
    const int unknowns = glp_get_num_rows(dual_.get());
    glp_smcp settings;
    glp_init_smcp(&settings);
    settings.msg_lev = GLP_MSG_OFF;
    settings.it_lim = 1000 + 40 * unknowns;
    const auto solved = [&] {
        return glp_simplex(dual_.get(), &settings) == 0 && glp_get_status(dual_.get()) == GLP_OPT;
    };
    if (!solved()) {
        glp_std_basis(dual_.get());
        if (!solved())
            return std::nullopt;
    }
    std::vector<double> x(unknowns);
    for (int i = 0; i < unknowns; ++i)
        x[i] = glp_get_row_dual(dual_.get(), i + 1);
    return x;
}

} // namespace ballpoint

#include "core/solve/constraints.h"

#include "core/base/support.h"

namespace ballpoint {

Constraints::Constraints(const BandedLeastSquares& solved, std::vector<SparseRow> rows)
    : rows_(std::move(rows)), responses_(mapped(rows_, [&](const SparseRow& row) { return solved.response(row); })) {
    Matrix<double> compliance(count(rows_), count(rows_));
    for (int j = 0; j < count(rows_); ++j) {
        const auto column = valuesFor(responses_[j].data());
        for (int i = 0; i < count(rows_); ++i)
            compliance(i, j) = column[i];
    }
    stiffness_ = pseudoInverse(compliance);
}

} // namespace ballpoint

#pragma once

#include "core/base/errors.h"

#include <QString>

namespace ballpoint::testing {

/// Counts how often a property holds over seeded trials. A refusal counts against it.
class Tally {
public:
    template <class Property>
    void add(int seed, const Property& property) {
        QString fault = "false";
        try {
            if (property())
                fault.clear();
        } catch (const InvalidInput& refusal) {
            fault = refusal.what();
        }
        ++trials_;
        if (fault.isEmpty())
            ++successes_;
        else
            faults_ += QString("; seed %1: %2").arg(seed).arg(fault);
    }

    [[nodiscard]] bool reaches(double share) const { return trials_ > 0 && successes_ >= share * trials_; }
    [[nodiscard]] QString report() const { return QString("%1 of %2%3").arg(successes_).arg(trials_).arg(faults_); }

private:
    int trials_ = 0, successes_ = 0;
    QString faults_;
};

} // namespace ballpoint::testing

#define EXPECT_SHARE(tally, share) QVERIFY2((tally).reaches(share), qPrintable((tally).report()))
#define EXPECT_ALL(tally) EXPECT_SHARE(tally, 1)

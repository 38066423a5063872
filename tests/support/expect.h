#pragma once

#include "core/ballpoint.h"
#include "core/base/support.h"
#include "core/check/kept_ends.h"
#include "tests/support/suite.h"

#include <QTest>

namespace ballpoint::testing {

/// What `work` is refused with; empty if it is not.
template <class Work>
QString refusalOf(const Work& work) {
    try {
        work();
    } catch (const InvalidInput& refusal) {
        return refusal.what();
    }
    return {};
}

inline Ends keptEnds(const Shape& original, const Shape& result) {
    return judgeEnds(original, result).kept;
}

inline QByteArray beside(double value, double other) {
    return QByteArray::number(value, 'g', 17) + " against " + QByteArray::number(other, 'g', 17);
}

} // namespace ballpoint::testing

/// Also fails on a NaN, and unlike QCOMPARE works against zero.
#define EXPECT_AT_MOST(value, limit)                                                                                   \
    do {                                                                                                               \
        const double ownValue = (value), ownLimit = (limit);                                                           \
        QVERIFY2(ownValue <= ownLimit, #value ": " + ballpoint::testing::beside(ownValue, ownLimit));                  \
    } while (false)

#define EXPECT_NEAR(value, wanted, within) EXPECT_AT_MOST(std::abs((value) - (wanted)), within)

/// The statement must be refused with a message that holds `words`.
#define EXPECT_REFUSED(words, ...)                                                                                     \
    do {                                                                                                               \
        const QString refusal = ballpoint::testing::refusalOf([&] { static_cast<void>(__VA_ARGS__); });                \
        QVERIFY2(refusal.contains(words), qPrintable(refusal.isEmpty() ? "it was not refused" : refusal));             \
    } while (false)

#include "tests/support/suite.h"

#include <QTest>

#include <iostream>

namespace ballpoint::testing {

std::map<std::string, MakeTest>& allTests() {
    static std::map<std::string, MakeTest> tests;
    return tests;
}

int runNamedTest(int argc, char** argv) {
    const auto test = allTests().find(argc > 1 ? argv[1] : "");
    if (test != allTests().end())
        return QTest::qExec(test->second().get(), argc - 1, argv + 1);
    std::cerr << "Name one of these tests:\n";
    for (const auto& [name, make] : allTests())
        std::cerr << "  " << name << '\n';
    return 2;
}

} // namespace ballpoint::testing

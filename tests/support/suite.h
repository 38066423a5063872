#pragma once

// Each folder of tests is one program, and each file in it one class. `PROGRAM NAME [Qt Test's arguments]` runs the
// class of NAME.cpp, so CTest gives each a process of its own.

#include <QObject>

#include <filesystem>
#include <map>
#include <memory>

namespace ballpoint::testing {

using MakeTest = std::unique_ptr<QObject> (*)();

/// By the stems of their files.
[[nodiscard]] std::map<std::string, MakeTest>& allTests();

template <class Test>
bool enlist(const std::filesystem::path& file) {
    return allTests()
        .emplace(file.stem(), []() -> std::unique_ptr<QObject> { return std::make_unique<Test>(); })
        .second;
}

/// Returns the exit status.
[[nodiscard]] int runNamedTest(int argc, char** argv);

} // namespace ballpoint::testing

#define BALLPOINT_TEST(Test) const bool is##Test##Listed = ballpoint::testing::enlist<Test>(__FILE__);

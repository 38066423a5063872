#pragma once

// What Ballpoint needs of the operating system for its files and streams, beyond the standard library.

#include <cstdio>
#include <string>
#include <vector>

namespace ballpoint::os {

/// The path under which standard input can be compared with other files.
[[nodiscard]] std::string standardInputPath();
[[nodiscard]] bool isDevicePath(const std::string& path);
// These two set errno when they return false.
[[nodiscard]] bool isWritable(const std::string& path);
[[nodiscard]] bool syncToDisk(std::FILE* file);

/// Makes a new file to write, which goes again if a signal such as Ctrl+C ends the process. A signal that the program
/// handles or ignores is left to it. Returns null, and sets errno, if the file cannot be made.
[[nodiscard]] std::FILE* createScratchFile(const std::string& path);
/// Call it once that file has been renamed or removed.
void forgetScratchFile(const std::string& path);
/// Has this process's libraries put their temporary files there. Call it before any thread starts.
void useTemporaryFolder(const std::string& path);

[[nodiscard]] bool isStandardErrorTerminal();
/// Makes a write to a closed pipe, or past a limit on size, fail with a reason instead of ending the process.
void surviveFailedWrites();
/// The folder of the running program, and then each absolute one in which the shell looks for programs.
[[nodiscard]] std::vector<std::string> programFolders();

} // namespace ballpoint::os

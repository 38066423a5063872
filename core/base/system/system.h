#pragma once

// What Ballpoint needs of the operating system for its files and streams, beyond the standard library.

#include <cstdio>
#include <string>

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
/// Has the next so many bytes of this process's heap come in huge pages, where the system offers them. A large drawing
/// otherwise spends a quarter of its time on page faults. It is for a program's own main thread.
void expectHeap(std::size_t bytes);
/// One of the programs that `ballpoint` runs, as built or as installed. Throws InvalidInput if it is missing, with a
/// message that `purpose` opens, as "the editor needs" does.
[[nodiscard]] std::string helperProgram(const std::string& name, const std::string& purpose);
/// Has that program take this process's place. Throws InvalidInput if it cannot be started.
[[noreturn]] void becomeProgram(const std::string& path, char** arguments);

} // namespace ballpoint::os

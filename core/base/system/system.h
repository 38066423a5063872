#pragma once

// All that Ballpoint needs of the operating system beyond the standard library.

#include <cstdio>
#include <optional>
#include <span>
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
/// A new folder whose path starts with `prefix`, and which only this user can enter. Empty if it cannot be made.
[[nodiscard]] std::optional<std::string> makePrivateFolder(const std::string& prefix);
/// Has this process's libraries put their temporary files there. Call it before any thread starts.
void useTemporaryFolder(const std::string& path);

[[nodiscard]] bool isStandardErrorTerminal();
/// Makes a write to a closed pipe, or past a limit on size, fail with a reason instead of ending the process.
void surviveFailedWrites();
/// The folder of the running program, and then each absolute one in which the shell looks for programs.
[[nodiscard]] std::vector<std::string> programFolders();

enum class Socket { None = -1 };
enum class Process { None };
enum class Event { Readable, Writable, HungUp };

struct Child {
    Process process = Process::None;
    /// Connected to its standard input.
    Socket socket = Socket::None;
};

/// What it prints goes nowhere. Throws std::system_error if it cannot be started.
[[nodiscard]] Child start(std::string program, std::string argument);
void kill(Process process);
/// Waits for its end, and says how it came, such as "Segmentation fault".
std::string awaitEnd(Process process);

/// For a child: its end of the connection. Empty if it was not started by start().
[[nodiscard]] std::optional<Socket> parentSocket();
/// Waits for so many milliseconds, or without them for ever. A hang-up counts as any event.
[[nodiscard]] bool awaits(Socket socket, Event event, std::optional<int> milliseconds);
// These two do not wait. They return how many bytes went through, or nothing if the other end is gone.
[[nodiscard]] std::optional<std::size_t> sendSome(Socket socket, std::span<const char> bytes);
[[nodiscard]] std::optional<std::size_t> receiveSome(Socket socket, std::span<char> bytes);
void close(Socket socket);

} // namespace ballpoint::os

#include "core/base/system/system.h"

#include <array>
#include <atomic>
#include <csignal>
#include <cstring>
#include <fcntl.h>
#include <filesystem>
#include <poll.h>
#include <set>
#include <spawn.h>
#include <sstream>
#include <sys/socket.h>
#include <sys/wait.h>
#include <thread>
#include <unistd.h>

namespace ballpoint::os {
namespace {

constexpr std::array endingSignals{SIGHUP, SIGINT, SIGQUIT, SIGTERM};

/// A signal's handler reads the set, and may take no mutex.
std::atomic_flag scratchLock;
std::set<std::string> scratchFiles;

sigset_t setOfEndingSignals() {
    sigset_t set;
    sigemptyset(&set);
    for (const int signal : endingSignals)
        sigaddset(&set, signal);
    return set;
}

/// It keeps the lock, so that no other thread makes a file in the moment that is left.
void removeScratchFilesAndEnd(int signal) {
    while (scratchLock.test_and_set()) {
    }
    for (const std::string& path : scratchFiles)
        unlink(path.c_str());
    std::signal(signal, SIG_DFL);
    sigset_t own;
    sigemptyset(&own);
    sigaddset(&own, signal);
    pthread_sigmask(SIG_UNBLOCK, &own, nullptr);
    raise(signal);
    _exit(128 + signal); // a container's first process survives its own signals
}

void replaceHandlers(void (*present)(int), void (*wanted)(int)) {
    for (const int signal : endingSignals) {
        struct sigaction action = {};
        sigaction(signal, nullptr, &action);
        if (action.sa_handler != present)
            continue;
        action.sa_handler = wanted;
        action.sa_mask = setOfEndingSignals();
        sigaction(signal, &action, nullptr);
    }
}

/// While it lives, the handler does not run on this thread, and waits on any other.
class ScratchGuard {
public:
    ScratchGuard() {
        const sigset_t blocked = setOfEndingSignals();
        pthread_sigmask(SIG_BLOCK, &blocked, &mask_);
        while (scratchLock.test_and_set())
            std::this_thread::yield();
        if (scratchFiles.empty())
            replaceHandlers(SIG_DFL, removeScratchFilesAndEnd);
    }
    ~ScratchGuard() {
        if (scratchFiles.empty())
            replaceHandlers(removeScratchFilesAndEnd, SIG_DFL);
        scratchLock.clear();
        pthread_sigmask(SIG_SETMASK, &mask_, nullptr);
    }
    ScratchGuard(const ScratchGuard&) = delete;
    ScratchGuard& operator=(const ScratchGuard&) = delete;

private:
    sigset_t mask_{};
};

std::optional<std::size_t> transferred(ssize_t bytes) {
    if (bytes > 0)
        return bytes;
    return bytes < 0 && (errno == EINTR || errno == EAGAIN) ? std::optional<std::size_t>(0) : std::nullopt;
}

/// Returns 0, or the number of the error.
int spawn(pid_t& process, std::string& program, std::string& argument, int input) {
    posix_spawn_file_actions_t files;
    posix_spawn_file_actions_init(&files);
    posix_spawn_file_actions_adddup2(&files, input, STDIN_FILENO);
    for (const int output : {STDOUT_FILENO, STDERR_FILENO})
        posix_spawn_file_actions_addopen(&files, output, "/dev/null", O_WRONLY, 0);
    // In a group of its own, Ctrl+C does not reach it before it has cleared its folder.
    posix_spawnattr_t attributes;
    posix_spawnattr_init(&attributes);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP);
    const std::array<char*, 3> words{program.data(), argument.data(), nullptr};
    const int fault = posix_spawn(&process, program.c_str(), &files, &attributes, words.data(), environ);
    posix_spawnattr_destroy(&attributes);
    posix_spawn_file_actions_destroy(&files);
    return fault;
}

} // namespace

std::string standardInputPath() {
    return "/dev/stdin";
}

bool isDevicePath(const std::string& path) {
    return path.starts_with("/dev/");
}

bool isWritable(const std::string& path) {
    return access(path.c_str(), W_OK) == 0;
}

bool syncToDisk(std::FILE* file) {
    return fsync(fileno(file)) == 0;
}

std::FILE* createScratchFile(const std::string& path) {
    const ScratchGuard guard;
    std::FILE* file = std::fopen(path.c_str(), "wbx");
    if (file)
        scratchFiles.insert(path);
    return file;
}

void forgetScratchFile(const std::string& path) {
    const ScratchGuard guard;
    scratchFiles.erase(path);
}

std::optional<std::string> makePrivateFolder(const std::string& prefix) {
    std::string path = prefix + "XXXXXX";
    return mkdtemp(path.data()) ? std::optional(path) : std::nullopt;
}

void useTemporaryFolder(const std::string& path) {
    setenv("TMPDIR", path.c_str(), 1); // NOLINT(concurrency-mt-unsafe): no thread has started
}

bool isStandardErrorTerminal() {
    return isatty(STDERR_FILENO) != 0;
}

void surviveFailedWrites() {
    for (const int signal : {SIGXFSZ, SIGPIPE})
        std::signal(signal, SIG_IGN);
}

std::vector<std::string> programFolders() {
    std::error_code ignored;
    std::vector<std::string> folders{std::filesystem::read_symlink("/proc/self/exe", ignored).parent_path()};
    const char* searched = std::getenv("PATH"); // NOLINT(concurrency-mt-unsafe): see useTemporaryFolder()
    std::istringstream list(searched ? searched : "");
    for (std::string folder; std::getline(list, folder, ':');)
        folders.push_back(folder);
    std::erase_if(folders, [](const std::string& folder) { return !folder.starts_with('/'); });
    return folders;
}

Child start(std::string program, std::string argument) {
    std::array<int, 2> ends{};
    if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()) != 0)
        throw std::system_error(errno, std::generic_category());
    pid_t process = 0;
    const int fault = spawn(process, program, argument, ends[1]);
    ::close(ends[1]);
    if (fault == 0)
        return {Process{process}, Socket{ends[0]}};
    ::close(ends[0]);
    throw std::system_error(fault, std::generic_category());
}

void kill(Process process) {
    ::kill(static_cast<pid_t>(process), SIGKILL);
}

std::string awaitEnd(Process process) {
    int status = 0;
    while (waitpid(static_cast<pid_t>(process), &status, 0) < 0 && errno == EINTR) {
    }
    if (WIFSIGNALED(status))
        return strsignal(WTERMSIG(status)); // NOLINT(concurrency-mt-unsafe): a known signal's text is constant
    return "exit status " + std::to_string(WEXITSTATUS(status));
}

std::optional<Socket> parentSocket() {
    std::error_code ignored;
    return std::filesystem::is_socket(standardInputPath(), ignored) ? std::optional(Socket{STDIN_FILENO})
                                                                    : std::nullopt;
}

bool awaits(Socket socket, Event event, std::optional<int> milliseconds) {
    constexpr std::array<short, 3> events{POLLIN, POLLOUT, 0}; // a hang-up is reported whatever is asked for
    pollfd watched{static_cast<int>(socket), events.at(static_cast<std::size_t>(event)), 0};
    return poll(&watched, 1, milliseconds.value_or(-1)) > 0;
}

std::optional<std::size_t> sendSome(Socket socket, std::span<const char> bytes) {
    return transferred(send(static_cast<int>(socket), bytes.data(), bytes.size(), MSG_NOSIGNAL | MSG_DONTWAIT));
}

std::optional<std::size_t> receiveSome(Socket socket, std::span<char> bytes) {
    return transferred(recv(static_cast<int>(socket), bytes.data(), bytes.size(), MSG_DONTWAIT));
}

void close(Socket socket) {
    ::close(static_cast<int>(socket));
}

} // namespace ballpoint::os

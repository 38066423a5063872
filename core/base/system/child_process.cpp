#include "core/base/system/child_process.h"

#include "core/base/support.h"
#include "core/base/text.h"

#include <array>
#include <csignal>
#include <cstring>
#include <fcntl.h>
#include <poll.h>
#include <span>
#include <spawn.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <system_error>
#include <unistd.h>
#include <utility>

namespace ballpoint {
namespace {

/// In milliseconds. A request to stop is noticed within this time.
constexpr int patience = 10;
/// A hang-up is reported whatever events are asked for.
constexpr short hangUpAlone = 0;

void await(int socket, short events, const std::stop_token& stop) {
    pollfd watched{socket, events, 0};
    do
        throwIfStopped(stop);
    while (poll(&watched, 1, stop.stop_possible() ? patience : -1) <= 0);
}

/// Moves all the bytes by calls that do not wait. False if the other end is gone.
template <class Byte, class Transfer>
bool transferAll(int socket, short events, std::span<Byte> bytes, const std::stop_token& stop, Transfer transfer) {
    while (!bytes.empty()) {
        await(socket, events, stop);
        const ssize_t moved = transfer(socket, bytes.data(), bytes.size(), MSG_NOSIGNAL | MSG_DONTWAIT);
        if (moved > 0)
            bytes = bytes.subspan(moved);
        else if (moved == 0 || (errno != EINTR && errno != EAGAIN))
            return false;
    }
    return true;
}

/// Returns 0, or the number of the error.
int spawn(pid_t& process, std::string program, std::string argument, int input) {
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

std::optional<Channel> Channel::toParent() {
    struct stat input = {};
    return fstat(STDIN_FILENO, &input) == 0 && S_ISSOCK(input.st_mode) ? std::optional(Channel(STDIN_FILENO))
                                                                       : std::nullopt;
}

bool Channel::send(std::string_view message, const std::stop_token& stop) const {
    const std::size_t size = message.size();
    return transferAll(socket_, POLLOUT, std::as_bytes(std::span(&size, 1)), stop, ::send) &&
           transferAll(socket_, POLLOUT, std::span(message), stop, ::send);
}

std::optional<std::string> Channel::receive(const std::stop_token& stop) const {
    std::size_t size = 0;
    if (!transferAll(socket_, POLLIN, std::as_writable_bytes(std::span(&size, 1)), stop, recv))
        return std::nullopt;
    std::string message(size, '\0');
    return transferAll(socket_, POLLIN, std::span(message), stop, recv) ? std::optional(std::move(message))
                                                                        : std::nullopt;
}

void Channel::awaitHangUp() const {
    await(socket_, hangUpAlone, {});
}

ChildProcess::ChildProcess(const std::string& program) {
    std::array ends{-1, -1};
    const bool isConnected = socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()) == 0;
    const int fault = isConnected ? spawn(process_, program, folder_.path(), ends[1]) : errno;
    close(ends[1]);
    socket_ = ends[0];
    if (fault != 0) {
        close(socket_);
        throw InvalidInput("cannot start " + printable(program) + ": " + std::generic_category().message(fault));
    }
}

ChildProcess::~ChildProcess() {
    if (process_ != 0) {
        kill(process_, SIGKILL);
        static_cast<void>(causeOfEnd());
    }
    close(socket_);
}

bool ChildProcess::hasHungUp() const {
    pollfd watched{socket_, hangUpAlone, 0};
    return poll(&watched, 1, 0) > 0;
}

std::string ChildProcess::causeOfEnd() {
    const pid_t process = std::exchange(process_, 0);
    int status = 0;
    while (waitpid(process, &status, 0) < 0 && errno == EINTR) {
    }
    if (WIFSIGNALED(status))
        return strsignal(WTERMSIG(status)); // NOLINT(concurrency-mt-unsafe): a known signal's text is constant
    return "exit status " + std::to_string(WEXITSTATUS(status));
}

} // namespace ballpoint

#include "core/formats/child_process.h"

#include "core/base/support.h"
#include "core/base/text.h"

#include <array>
#include <csignal>
#include <cstring>
#include <fcntl.h>
#include <filesystem>
#include <poll.h>
#include <spawn.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>
#include <utility>

namespace ballpoint {
namespace {

/// In milliseconds. A request to stop is noticed within this time.
constexpr int patience = 10;

bool isReady(int socket, short events, int milliseconds) {
    pollfd watched{socket, events, 0};
    return poll(&watched, 1, milliseconds) > 0;
}

void await(int socket, short events, const std::stop_token& stop) {
    do
        throwIfStopped(stop);
    while (!isReady(socket, events, stop.stop_possible() ? patience : -1));
}

bool hasFailed(ssize_t transferred) {
    return transferred == 0 || (transferred < 0 && errno != EINTR && errno != EAGAIN);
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

int statusOnEnd(pid_t process) {
    int status = 0;
    while (waitpid(process, &status, 0) < 0 && errno == EINTR) {
    }
    return status;
}

} // namespace

bool Channel::put(std::string_view bytes, const std::stop_token& stop) const {
    while (!bytes.empty()) {
        await(socket_, POLLOUT, stop);
        const ssize_t sent = ::send(socket_, bytes.data(), bytes.size(), MSG_NOSIGNAL | MSG_DONTWAIT);
        if (hasFailed(sent))
            return false;
        bytes.remove_prefix(std::max<ssize_t>(sent, 0));
    }
    return true;
}

bool Channel::get(std::string& bytes, const std::stop_token& stop) const {
    for (std::size_t filled = 0; filled < bytes.size();) {
        await(socket_, POLLIN, stop);
        const ssize_t received = recv(socket_, &bytes[filled], bytes.size() - filled, MSG_DONTWAIT);
        if (hasFailed(received))
            return false;
        filled += std::max<ssize_t>(received, 0);
    }
    return true;
}

bool Channel::send(std::string_view message, const std::stop_token& stop) const {
    const std::size_t size = message.size();
    std::string header(sizeof size, '\0');
    std::memcpy(header.data(), &size, sizeof size);
    return put(header, stop) && put(message, stop);
}

std::optional<std::string> Channel::receive(const std::stop_token& stop) const {
    std::size_t size = 0;
    std::string header(sizeof size, '\0');
    if (!get(header, stop))
        return std::nullopt;
    std::memcpy(&size, header.data(), sizeof size);
    std::string message(size, '\0');
    return get(message, stop) ? std::optional(std::move(message)) : std::nullopt;
}

void Channel::awaitHangUp() const {
    await(socket_, 0, {}); // a hang-up is reported whatever is asked for
}

ChildProcess::ChildProcess(const std::string& program) {
    std::array<int, 2> ends{-1, -1};
    const bool isConnected = socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()) == 0;
    const int fault = isConnected ? spawn(process_, program, folder_.path(), ends[1]) : errno;
    socket_ = ends[0];
    close(ends[1]);
    if (fault == 0)
        return;
    close(socket_);
    throw InvalidInput("cannot start " + printable(program) + ": " + std::generic_category().message(fault));
}

ChildProcess::~ChildProcess() {
    if (process_ != 0) {
        kill(process_, SIGKILL);
        statusOnEnd(process_);
    }
    close(socket_);
}

bool ChildProcess::hasHungUp() const {
    return isReady(socket_, 0, 0);
}

std::string ChildProcess::causeOfEnd() {
    const int status = statusOnEnd(std::exchange(process_, 0));
    return WIFSIGNALED(status) ? strsignal(WTERMSIG(status)) : "exit status " + std::to_string(WEXITSTATUS(status));
}

std::string programFolder() {
    std::error_code ignored;
    return std::filesystem::read_symlink("/proc/self/exe", ignored).parent_path();
}

} // namespace ballpoint

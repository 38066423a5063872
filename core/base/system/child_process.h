#pragma once

// Another program, and whole messages to and from it.

#include "core/base/system/scratch_folder.h"

#include <optional>
#include <stop_token>
#include <string>

namespace ballpoint {

/// One end of a connection between two processes. It does not own the socket.
class Channel {
public:
    explicit Channel(int socket) : socket_(socket) {}
    /// For a child: its end. Empty if it was not started as a ChildProcess.
    [[nodiscard]] static std::optional<Channel> toParent();

    /// False if the other end is gone. Throws Cancelled if stopped.
    [[nodiscard]] bool send(std::string_view message, const std::stop_token& stop = {}) const;
    /// Empty if the other end is gone. Throws Cancelled if stopped.
    [[nodiscard]] std::optional<std::string> receive(const std::stop_token& stop = {}) const;
    /// Returns once the other end is gone, and reads nothing.
    void awaitHangUp() const;

private:
    int socket_;
};

/// A running program whose standard input is a Channel, and whose one argument is a scratch folder of its own. What it
/// prints goes nowhere. It is killed, and the folder removed, when this goes.
class ChildProcess {
public:
    /// Throws InvalidInput if it cannot be started.
    explicit ChildProcess(const std::string& program);
    ~ChildProcess();
    ChildProcess(const ChildProcess&) = delete;
    ChildProcess& operator=(const ChildProcess&) = delete;

    [[nodiscard]] Channel channel() const { return Channel(socket_); }
    [[nodiscard]] bool hasHungUp() const;
    /// Once it has hung up: how it ended, such as "Segmentation fault".
    [[nodiscard]] std::string causeOfEnd();

private:
    ScratchFolder folder_;
    /// 0 once it has been waited for.
    int process_ = 0;
    int socket_ = -1;
};

} // namespace ballpoint

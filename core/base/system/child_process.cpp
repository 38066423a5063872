#include "core/base/system/child_process.h"

#include "core/base/support.h"
#include "core/base/text.h"

#include <cstring>
#include <system_error>
#include <utility>

namespace ballpoint {
namespace {

/// In milliseconds. A request to stop is noticed within this time.
constexpr int patience = 10;

void await(os::Socket socket, os::Event event, const std::stop_token& stop) {
    do
        throwIfStopped(stop);
    while (!os::awaits(socket, event, stop.stop_possible() ? std::optional(patience) : std::nullopt));
}

} // namespace

bool Channel::put(std::string_view bytes, const std::stop_token& stop) const {
    while (!bytes.empty()) {
        await(socket_, os::Event::Writable, stop);
        const auto sent = os::sendSome(socket_, bytes);
        if (!sent)
            return false;
        bytes.remove_prefix(*sent);
    }
    return true;
}

bool Channel::get(std::span<char> bytes, const std::stop_token& stop) const {
    while (!bytes.empty()) {
        await(socket_, os::Event::Readable, stop);
        const auto received = os::receiveSome(socket_, bytes);
        if (!received)
            return false;
        bytes = bytes.subspan(*received);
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
    await(socket_, os::Event::HungUp, {});
}

ChildProcess::ChildProcess(const std::string& program) {
    try {
        child_ = os::start(program, folder_.path());
    } catch (const std::system_error& fault) {
        throw InvalidInput("cannot start " + printable(program) + ": " + fault.code().message());
    }
}

ChildProcess::~ChildProcess() {
    if (child_.process != os::Process::None) {
        os::kill(child_.process);
        os::awaitEnd(child_.process);
    }
    os::close(child_.socket);
}

bool ChildProcess::hasHungUp() const {
    return os::awaits(child_.socket, os::Event::HungUp, 0);
}

std::string ChildProcess::causeOfEnd() {
    return os::awaitEnd(std::exchange(child_.process, os::Process::None));
}

} // namespace ballpoint

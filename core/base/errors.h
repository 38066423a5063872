#pragma once

#include <stdexcept>
#include <string>

namespace ballpoint {

/// Input or a request that cannot be honoured. The message names the place, then the cause.
class InvalidInput : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;

    /// Names the enclosing place as the exception travels outwards.
    void locate(const std::string& place) { std::runtime_error::operator=(std::runtime_error(place + ": " + what())); }
};

/// Thrown when the caller's stop token asks a long computation to end.
class Cancelled : public std::exception {
public:
    [[nodiscard]] const char* what() const noexcept override { return "cancelled"; }
};

} // namespace ballpoint

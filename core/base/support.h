#pragma once

#include "core/base/errors.h"

#include <iterator>
#include <stop_token>
#include <type_traits>
#include <vector>

namespace ballpoint {

template <class Container>
[[nodiscard]] constexpr int count(const Container& container) {
    return static_cast<int>(std::size(container));
}

/// `function` of each element.
template <class Container, class Function>
[[nodiscard]] auto mapped(const Container& container, Function&& function) {
    std::vector<std::decay_t<decltype(function(*std::begin(container)))>> result;
    result.reserve(std::size(container));
    for (const auto& element : container)
        result.push_back(function(element));
    return result;
}

/// Runs `work`; if it refuses its input, the message gains `place` in front.
template <class Work>
auto within(const std::string& place, Work work) {
    try {
        return work();
    } catch (InvalidInput& refusal) {
        refusal.locate(place);
        throw;
    }
}

inline void throwIfStopped(const std::stop_token& stop) {
    if (stop.stop_requested())
        throw Cancelled();
}

} // namespace ballpoint

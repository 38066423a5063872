#pragma once

#include "core/base/errors.h"

#include <iterator>
#include <stop_token>
#include <type_traits>
#include <variant>
#include <vector>

namespace ballpoint {

template <class Container>
[[nodiscard]] constexpr int count(const Container& container) {
    return static_cast<int>(std::size(container));
}

/// An index that may have gone round a loop, brought back below its size.
[[nodiscard]] constexpr int wrapped(int index, int size) {
    return index >= 0 && index < size ? index : (index % size + size) % size;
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

/// Several lambdas as one visitor of a variant.
template <class... Cases>
struct Overloaded : Cases... {
    using Cases::operator()...;
};

/// The case that takes the variant's alternative. It does not compile if one is missing.
template <class Variant, class... Cases>
decltype(auto) match(Variant&& variant, Cases... cases) {
    return std::visit(Overloaded<Cases...>{std::move(cases)...}, std::forward<Variant>(variant));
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

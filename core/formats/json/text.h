#pragma once

// Writing documents as JSON, a shape to a line and with no tree in between. Numbers are the shortest that read back bit
// for bit.

#include "core/base/point.h"

#include <algorithm>
#include <string>
#include <string_view>
#include <vector>

namespace ballpoint::json {

[[nodiscard]] std::string string(std::string_view text);
/// What is not finite becomes null.
[[nodiscard]] std::string number(double value);
[[nodiscard]] std::string boolean(bool value);
[[nodiscard]] std::string point(Point value, Dimension dimension);
/// A pair, or u alone.
[[nodiscard]] std::string extent(Extent value, bool asPair);

template <class Container, class Write>
[[nodiscard]] std::string array(const Container& values, Write write, std::string_view separator = ", ") {
    std::string text = "[";
    for (const auto& value : values) {
        if (text.size() > 1)
            text += separator;
        text += write(value);
    }
    return text += ']';
}

/// An array of values that are JSON already, each on a line of its own.
[[nodiscard]] std::string lines(const std::vector<std::string>& values);

/// An object whose fields keep the order in which they were added.
class Object {
public:
    /// `value` is JSON already.
    Object& add(std::string_view key, std::string_view value);
    [[nodiscard]] bool isEmpty() const { return fields_.empty(); }
    [[nodiscard]] bool has(const std::string& key) const { return std::ranges::count(keys_, key) > 0; }
    [[nodiscard]] std::string text() const { return '{' + fields_ + '}'; }

private:
    std::string fields_;
    std::vector<std::string> keys_;
};

} // namespace ballpoint::json

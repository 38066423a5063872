#include "core/formats/dxf/groups.h"

#include "core/base/text.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <utility>

namespace ballpoint::dxf {

GroupWriter& GroupWriter::put(int code, std::string_view value) {
    constexpr std::array afterR12{5, 100, 105, 330, 370, 390, 420};
    if (isR12() && std::ranges::binary_search(afterR12, code))
        return *this;
    const std::string digits = std::to_string(code);
    ((text_.append(3 - std::min<std::size_t>(3, digits.size()), ' ') += digits + '\n') += value) += '\n';
    return *this;
}

GroupWriter& GroupWriter::put(int code, double value) {
    return put(code, exactText(value));
}

GroupWriter& GroupWriter::put(int code, Point point) {
    return put(code, point.x).put(code + 10, point.y).put(code + 20, point.z);
}

void GroupWriter::section(std::string_view name, const std::function<void()>& content) {
    put(0, "SECTION").put(2, name);
    content();
    put(0, "ENDSEC");
}

GroupWriter& GroupWriter::startEntity(std::string_view type, std::string_view owner, std::string_view layer) {
    return put(0, type).put(5, newHandle()).put(330, owner).put(100, "AcDbEntity").put(8, layer);
}

std::string GroupWriter::newHandle() {
    std::array<char, 16> digits{};
    std::string handle(digits.data(), std::to_chars(digits.data(), digits.data() + digits.size(), ++handles_, 16).ptr);
    for (char& digit : handle)
        digit = digit >= 'a' ? static_cast<char>(digit - 'a' + 'A') : digit;
    return handle;
}

std::string GroupWriter::take() {
    return std::exchange(text_, {});
}

} // namespace ballpoint::dxf

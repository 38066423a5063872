#pragma once

#include "core/base/point.h"

#include <functional>
#include <string>

namespace ballpoint::dxf {

/// R2007 is the first release in UTF-8. R12 is what old machines read: it has no SPLINE, LWPOLYLINE or true colour.
enum class Release { R12, R2007 };

/// Writes groups as text. For R12 it leaves out the handles, subclass markers and other groups that came later.
class GroupWriter {
public:
    explicit GroupWriter(Release release) : release_(release) {}

    [[nodiscard]] bool isR12() const { return release_ == Release::R12; }
    GroupWriter& put(int code, std::string_view value);
    GroupWriter& put(int code, double value);
    GroupWriter& put(int code, Point point);
    void section(std::string_view name, const std::function<void()>& content);
    /// The groups that every entity starts with.
    GroupWriter& startEntity(std::string_view type, std::string_view owner, std::string_view layer);
    [[nodiscard]] std::string newHandle();
    /// What has been written since the last call.
    [[nodiscard]] std::string take();

private:
    Release release_;
    std::string text_;
    int handles_ = 0x20;
};

} // namespace ballpoint::dxf

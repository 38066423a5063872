#pragma once

#include "core/formats/dxf/records.h"

#include <cstdint>
#include <functional>
#include <utility>

namespace ballpoint::dxf {

/// Each stands for all up to the next. R12 is what old machines read, and has no SPLINE, ELLIPSE, owners or subclass
/// markers. R13 has no LWPOLYLINE, and R2007 is the first in UTF-8.
enum class Release { R12, R13, R14, R2007 };

struct Dialect {
    Release release = Release::R2007;
    Spelling spelling = Spelling::Text;
    std::string lineEnd = "\n";
    bool hasHandles = true, hasTrueColours = true;
    /// SPLINE and ELLIPSE. Small programs write those into files that name no release, or name R12.
    bool hasCurves = true;
};

/// Spells groups, and leaves out those that the dialect does not have.
class GroupWriter {
public:
    /// New handles follow `lastHandle`.
    GroupWriter(Dialect dialect, std::uint64_t lastHandle) : dialect_(std::move(dialect)), lastHandle_(lastHandle) {}

    [[nodiscard]] const Dialect& dialect() const { return dialect_; }
    [[nodiscard]] bool isR12() const { return dialect_.release == Release::R12; }
    /// Text as the file holds it.
    GroupWriter& put(int code, std::string_view value);
    GroupWriter& put(int code, double value);
    GroupWriter& put(int code, Point point);
    /// A subclass marker, even in R12.
    GroupWriter& putMarker(std::string_view subclass);
    /// Groups that are spelt already.
    GroupWriter& append(std::string_view groups);
    void section(std::string_view name, const std::function<void()>& content);
    /// The groups that follow every entity's type. It has no owner if that is empty.
    GroupWriter& startEntity(std::string_view owner, std::string_view layer);

    /// UTF-8 as a value that this release reads back as that: one line, with nothing to mistake for an escape.
    [[nodiscard]] std::string valueOf(std::string_view text) const;
    [[nodiscard]] std::string newHandle() { return hexText(++lastHandle_); }
    [[nodiscard]] std::uint64_t lastHandle() const { return lastHandle_; }
    /// What has been written since the last call.
    [[nodiscard]] std::string take() { return std::exchange(text_, {}); }

private:
    [[nodiscard]] bool has(int code) const;
    void putCode(int code);
    void putText(int code, std::string_view value);
    void putBytes(std::uint64_t bits, int bytes);

    Dialect dialect_;
    std::uint64_t lastHandle_;
    std::string text_;
};

} // namespace ballpoint::dxf

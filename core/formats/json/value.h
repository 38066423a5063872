#pragma once

#include "core/formats/formats.h"

#include <nlohmann/json_fwd.hpp>
#include <set>

namespace ballpoint::json {

/// A part of a parsed document that knows where it is, so that every refusal can name the field.
class Value {
public:
    /// Parses within the limits. Throws InvalidInput with the line and column.
    [[nodiscard]] static Value parse(std::string_view text);

    [[nodiscard]] bool isArray() const;
    [[nodiscard]] bool isObject() const;
    [[nodiscard]] bool isString() const;
    [[noreturn]] void refuse(const std::string& cause) const;
    /// The same value, whose fields' places start afresh.
    [[nodiscard]] Value asRoot() const;

    // Each of these refuses a value of another type.
    [[nodiscard]] double number() const;
    [[nodiscard]] int integer() const;
    [[nodiscard]] bool boolean() const;
    [[nodiscard]] std::string string() const;
    [[nodiscard]] std::vector<Value> elements() const;
    [[nodiscard]] std::vector<double> numbers() const;
    /// Appends an array of points. All must have as many coordinates as `dimension`, which the first one sets.
    void appendPoints(std::vector<Point>& points, std::optional<Dimension>& dimension) const;
    [[nodiscard]] std::vector<std::string> keys() const;
    /// Empty if the field is absent or null.
    [[nodiscard]] std::optional<Value> find(const std::string& key) const;
    [[nodiscard]] Value at(const std::string& key) const;
    /// The fields that find() and at() were never asked for.
    [[nodiscard]] UnknownFields unread() const;

private:
    Value(std::shared_ptr<const nlohmann::json> value, std::string place)
        : value_(std::move(value)), place_(std::move(place)) {}
    [[nodiscard]] Value child(const nlohmann::json& value, std::string place) const;
    void expect(bool holds, std::string_view what) const;

    std::shared_ptr<const nlohmann::json> value_;
    std::string place_;
    mutable std::set<std::string> read_;
};

} // namespace ballpoint::json

namespace ballpoint {

[[nodiscard]] Loaded readNative(const json::Value& root);
[[nodiscard]] Loaded readGeomdl(const json::Value& root);

} // namespace ballpoint

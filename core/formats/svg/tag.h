#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

namespace ballpoint::svg {

/// A start tag that can be changed and keeps the rest of its text: order, spaces, quotes and references.
class Tag {
public:
    /// The text must be a well-formed start tag or empty-element tag.
    explicit Tag(std::string_view text);

    /// With its colon; empty if the name has none.
    [[nodiscard]] std::string prefix() const { return name_.substr(0, name_.find(':') + 1); }
    [[nodiscard]] const std::string& name() const { return name_; }
    [[nodiscard]] bool isEmptyElement() const { return ending_.ends_with("/>"); }
    /// As it stands between its quotes.
    [[nodiscard]] std::optional<std::string_view> spelling(std::string_view attribute) const;

    void rename(std::string_view localName) { name_ = prefix() += localName; }
    /// The value must be escaped already, but for quotes.
    void set(std::string_view attribute, std::string_view value);
    /// With or without xlink's prefix, as the tag has it.
    void setLink(std::string_view value);
    void removeIf(const std::function<bool(std::string_view name)>& goes);
    /// Makes an empty-element tag a start tag.
    void open() { ending_ = ">"; }

    [[nodiscard]] std::string text() const;

private:
    struct Attribute {
        /// `equals` runs up to the opening quote, and includes it.
        std::string space, name, equals, value;
    };

    std::string name_;
    std::vector<Attribute> attributes_;
    std::string ending_;
};

} // namespace ballpoint::svg

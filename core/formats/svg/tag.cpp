#include "core/formats/svg/tag.h"

#include <algorithm>

namespace ballpoint::svg {

Tag::Tag(std::string_view text) {
    constexpr std::string_view spaces = " \t\r\n", endsOfName = " \t\r\n=/>";
    const auto take = [&](std::size_t size) {
        std::string taken(text.substr(0, size));
        text.remove_prefix(taken.size());
        return taken;
    };
    take(1);
    name_ = take(text.find_first_of(endsOfName));
    while (text.find('=') != std::string_view::npos) {
        Attribute& attribute = attributes_.emplace_back();
        attribute.space = take(text.find_first_not_of(spaces));
        attribute.name = take(text.find_first_of(endsOfName));
        attribute.equals = take(text.find_first_of("\"'") + 1);
        attribute.value = take(text.find(attribute.equals.back()));
        take(1);
    }
    ending_ = text;
}

std::optional<std::string_view> Tag::spelling(std::string_view attribute) const {
    const auto found = std::ranges::find(attributes_, attribute, &Attribute::name);
    return found == attributes_.end() ? std::nullopt : std::optional<std::string_view>(found->value);
}

void Tag::set(std::string_view attribute, std::string_view value) {
    auto found = std::ranges::find(attributes_, attribute, &Attribute::name);
    if (found == attributes_.end())
        found = attributes_.insert(found, {" ", std::string(attribute), "=\"", {}});
    found->value.clear();
    for (const char c : value) {
        if (c == found->equals.back())
            found->value += c == '"' ? "&quot;" : "&apos;";
        else
            found->value += c;
    }
}

void Tag::setLink(std::string_view value) {
    for (Attribute& attribute : attributes_)
        if (attribute.name == "href" || attribute.name.ends_with(":href"))
            attribute.value = value;
}

void Tag::removeIf(const std::function<bool(std::string_view name)>& goes) {
    std::erase_if(attributes_, [&](const Attribute& own) { return goes(own.name); });
}

std::string Tag::text() const {
    std::string text = '<' + name_;
    for (const auto& [space, name, equals, value] : attributes_)
        text.append(space).append(name).append(equals).append(value) += equals.back();
    return text += ending_;
}

} // namespace ballpoint::svg

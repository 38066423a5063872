#include "core/base/limits.h"

#include "core/base/errors.h"

namespace ballpoint::limits {
namespace {

/// With commas between its thousands.
std::string textOf(std::size_t number) {
    std::string text = std::to_string(number);
    for (std::size_t end = text.size(); end > 3;)
        text.insert(end -= 3, ",");
    return text;
}

} // namespace

void refuse(Limit limit, std::string_view subject) {
    throw InvalidInput(std::string(subject) + " more than the limit of " + textOf(limit.most) + ' ' +
                       std::string(limit.of));
}

} // namespace ballpoint::limits

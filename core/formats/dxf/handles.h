#pragma once

// Records refer to one another by their handles.

#include "core/formats/dxf/layout.h"

#include <unordered_set>

namespace ballpoint::dxf {

/// 0 refers to nothing.
using Handle = std::uint64_t;
using Handles = std::unordered_set<Handle>;

/// A program's own groups stand in braces, where the codes mean other things.
class Braces {
public:
    /// Whether the record's next group is a brace, or stands between two.
    bool enclose(const Group& group);

private:
    bool areOpen_ = false;
};

[[nodiscard]] Handle handleOf(const Record& record);
/// As the file spells it. Empty if the record names none.
[[nodiscard]] std::string_view ownerOf(const Record& record);
/// The header's seed counts too, since it has the same code.
[[nodiscard]] Handle lastHandleIn(const Layout& layout);

/// The blocks that a record uses without an INSERT, as a MULTILEADER does.
[[nodiscard]] std::vector<const Block*> blocksNamedByHandle(const Layout& layout);

[[nodiscard]] bool refersToAny(const Layout& layout, const Handles& handles);
/// The file without its references to those of the handles that it no longer has, and without the objects that those
/// records owned.
[[nodiscard]] std::string withoutReferencesTo(Handles handles, std::string_view bytes);

} // namespace ballpoint::dxf

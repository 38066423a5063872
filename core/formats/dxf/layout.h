#pragma once

#include "core/formats/dxf/groups.h"
#include "core/formats/dxf/records.h"

#include <map>

namespace ballpoint::dxf {

/// A BLOCK, or the ENTITIES section.
struct Block {
    /// Its first record, and the one that ends it.
    const Record *start = nullptr, *end = nullptr;
    std::vector<Entity> entities;
};

/// A parsed DXF file: its records, and what they make up.
class Layout {
public:
    /// The bytes must outlive it. Throws InvalidInput with the line or the byte.
    Layout(std::string_view bytes, const ReadOptions& options);

    [[nodiscard]] int numberOf(const Record& record) const { return static_cast<int>(&record - records.data()); }
    /// The block that an INSERT or a DIMENSION names. Null if the file has none.
    [[nodiscard]] const Block* blockOf(const Record& record) const;
    /// The value of a header variable, such as "$ACADVER". Null if there is none.
    [[nodiscard]] const Group* variable(std::string_view name) const;
    /// A group's text as UTF-8.
    [[nodiscard]] std::string textOf(const Record& record, int code) const;
    [[nodiscard]] const std::string& codePage() const { return codePage_; }
    /// How new groups must be spelt to fit in.
    [[nodiscard]] Dialect dialect() const;

    const Transcript transcript;
    const std::vector<Record> records;
    Block entities;
    /// By the name in lower case.
    std::map<std::string, Block> blocks;
    std::vector<const Record*> layers;

private:
    /// Null if it starts none.
    Block* blockStartedBy(const Record& record, std::string_view section);

    const Record* header_ = nullptr;
    std::string codePage_ = utf8Name;
};

/// The columns and rows of the array that an INSERT makes.
[[nodiscard]] Extent copiesOf(const Record& insert);
/// From its insertion point to one of those copies, before it is turned.
[[nodiscard]] Point offsetOf(const Record& insert, int copy);

} // namespace ballpoint::dxf

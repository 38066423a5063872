#include "core/base/limits.h"
#include "core/base/support.h"
#include "core/base/text.h"
#include "core/formats/codecs.h"
#include "core/formats/dxf/entities.h"
#include "core/formats/encoding.h"

#include <algorithm>

namespace ballpoint::dxf {
namespace {

/// An entity with the VERTEX, ATTRIB and SEQEND records that belong to it.
using Entity = std::span<const Record>;

struct Block {
    Point base;
    bool isExternal = false;
    std::vector<Entity> entities;
    /// What it expands to; 0 while that is being found, and -1 before.
    double points = -1;
    int depth = 0;
    /// For each entity, its shape in the block's own coordinates.
    std::vector<std::optional<MarkedShape>> shapes;
};

/// What entities take from the INSERT that they are drawn for.
struct Placement {
    Affine map;
    std::string layer = "0";
    DxfColour colour{7};
};

DxfColour colourOf(const Record& record, int otherwise) {
    return {record.integer(62, otherwise),
            record.find(420) ? std::optional(record.integer(420) & 0xffffff) : std::nullopt};
}

Extent copiesOf(const Record& insert) {
    return {std::max(1, insert.integer(70)), std::max(1, insert.integer(71))};
}

class Reader {
public:
    Reader(std::string_view bytes, const ReadOptions& options)
        : options_(options), records_(readRecords(bytes, options.stop)) {}

    Loaded run() {
        std::string_view section;
        Block* block = nullptr;
        bool hasEntities = false;
        for (std::size_t i = 0, size = 1; i < records_.size(); i += size) {
            const Record& record = records_[i];
            const auto follows = [](const Record& next) {
                return next.type == "VERTEX" || next.type == "ATTRIB" || next.type == "SEQEND";
            };
            size = std::find_if_not(records_.begin() + static_cast<long>(i) + 1, records_.end(), follows) -
                   records_.begin() - i;
            if (record.type == "SECTION" || record.type == "ENDSEC") {
                section = record.text(2);
                block = section == "ENTITIES" ? &modelSpace_ : nullptr;
                hasEntities |= section == "ENTITIES";
                if (section == "HEADER")
                    readHeader(record);
            } else if (section == "TABLES" && record.type == "LAYER") {
                readLayer(record);
            } else if (section == "BLOCKS" && (record.type == "BLOCK" || record.type == "ENDBLK")) {
                block = record.type == "BLOCK"
                            ? &(blocks_[lowerCase(record.text(2))] = {record.point(10), (record.integer(70) & 4) != 0})
                            : nullptr;
            } else if (block == &modelSpace_ && record.integer(67) == 1) {
                if (record.type != "VIEWPORT")
                    loaded_.remarks.omit("entities in paper space");
            } else if (block && record.integer(60) == 1) {
                loaded_.remarks.omit("invisible entities");
            } else if (block) {
                block->entities.push_back(Entity(records_).subspan(i, size));
            }
        }
        if (!hasEntities)
            throw InvalidInput(records_.back().place() + ": the file has no ENTITIES section; it may be cut off");
        // Other programs' files have settings, styles and extended data that are not read.
        loaded_.holdsMore = std::ranges::none_of(records_,
                                                 [](const Record& own) {
                                                     return own.type == "APPID" && trimmed(own.text(2)) == "BALLPOINT";
                                                 }) ||
                            std::ranges::any_of(blocks_, [](const auto& own) { return !own.second.entities.empty(); });
        weigh(modelSpace_, 0);
        draw(modelSpace_, {});
        return std::move(loaded_);
    }

private:
    [[nodiscard]] std::string textOf(const Record& record, int code) const {
        return decodedText(record.text(code), codePage_);
    }

    void readHeader(const Record& header) {
        for (int i = 0; i + 1 < count(header.groups); ++i) {
            const std::string_view name = header.groups[i].code == 9 ? trimmed(header.groups[i].text) : "";
            const Group& value = header.groups[i + 1];
            if (name == "$INSUNITS" && value.number >= 0 && value.number < count(unitNames))
                loaded_.drawing.units = unitNames[static_cast<int>(value.number)];
            if (name != "$DWGCODEPAGE")
                continue;
            const std::string page = lowerCase(trimmed(value.text));
            codePage_ = page.starts_with("ansi_") ? "CP" + page.substr(5)
                        : page.starts_with("dos") ? "CP" + page.substr(3)
                                                  : page;
        }
    }

    void readLayer(const Record& record) {
        DxfColour colour = colourOf(record, 7);
        if ((record.integer(70) & 1) != 0)
            colour.index = -std::abs(colour.index); // frozen goes back as switched off
        loaded_.drawing.layers[textOf(record, 2)] = layerColours_[lowerCase(textOf(record, 2))] = colour;
        if (const std::string line = lowerCase(record.text(6)); !line.empty() && line != "continuous")
            loaded_.remarks.omit("line types");
    }

    Block* blockOf(const Record& insert) {
        const auto found = blocks_.find(lowerCase(insert.text(2)));
        return found == blocks_.end() ? nullptr : &found->second;
    }

    /// Reads a block's shapes once, and finds what it expands to before anything is expanded.
    void weigh(Block& block, int depth) {
        block.points = 0;
        double points = 1;
        for (const Entity entity : block.entities) {
            throwIfStopped(options_.stop);
            const Record& record = entity[0];
            auto& shape =
                block.shapes.emplace_back(record.type == "INSERT" ? std::nullopt : shapeOf(entity, loaded_.remarks));
            points += shape ? pointCount(shape->shape) : 1;
            if (record.type == "INSERT") {
                if (entity.size() > 1 && entity[1].type == "ATTRIB")
                    loaded_.remarks.omit("text");
                Block* inner = blockOf(record);
                if (!inner || inner->entities.empty()) {
                    if (!inner || inner->isExternal)
                        loaded_.remarks.omit("blocks that the file does not hold");
                    continue;
                }
                if (inner->points == 0)
                    throw InvalidInput(record.place() + ": the block " + inQuotes(textOf(record, 2)) +
                                       " inserts itself, which is a cycle");
                if (depth + inner->depth >= limits::nesting)
                    within(record.place(), [] { requireNesting(limits::nesting + 1); });
                if (inner->points < 0)
                    weigh(*inner, depth + 1);
                block.depth = std::max(block.depth, inner->depth + 1);
                points += inner->points * copiesOf(record).u * copiesOf(record).v;
            }
            if (points - 1 > limits::controlPoints)
                within(record.place(), [&] { requirePointCount(points); });
        }
        block.points = std::max(1.0, points - 1);
    }

    [[nodiscard]] std::string nameOf(const Record& record) const {
        const auto own = std::ranges::find_if(
            record.groups, [](const Group& group) { return group.code == 1001 && trimmed(group.text) == "BALLPOINT"; });
        std::string name;
        if (own == record.groups.end())
            return lowerCase(record.type) + ' ' +
                   (record.text(5).empty() ? std::to_string(loaded_.drawing.entries.size() + 1) : textOf(record, 5));
        for (auto group = own + 1; group != record.groups.end() && group->code == 1000; ++group)
            name += decodedText(group->text, codePage_);
        return name;
    }

    void insert(const Record& record, const Block& block, Placement placement) {
        const Affine frame =
            placement.map * extrusionOf(record) * Affine::moving(record.point(10)) * Affine::turning(record.number(50));
        const Affine own = Affine::scaling({record.number(41, 1), record.number(42, 1), record.number(43, 1)}) *
                           Affine::moving(-1 * block.base);
        const Extent copies = copiesOf(record);
        const Point spacing{record.number(44), record.number(45)};
        for (int row = 0; row < copies.v; ++row) {
            for (int column = 0; column < copies.u; ++column) {
                placement.map = frame * Affine::moving({column * spacing.x, row * spacing.y}) * own;
                draw(block, placement);
            }
        }
    }

    void draw(const Block& block, const Placement& placement) {
        for (int i = 0; i < count(block.entities); ++i) {
            throwIfStopped(options_.stop);
            const Record& record = block.entities[i][0];
            const auto& shape = block.shapes[i];
            const Block* inner = record.type == "INSERT" ? blockOf(record) : nullptr;
            if (!shape && (!inner || inner->entities.empty()))
                continue;
            Placement own{placement.map, textOf(record, 8), colourOf(record, DxfColour::byLayer)};
            if (own.layer.empty() || own.layer == "0")
                own.layer = placement.layer;
            if (own.colour.index == DxfColour::byBlock && !own.colour.rgb)
                own.colour = placement.colour;
            if (!shape) {
                const auto layer = layerColours_.find(lowerCase(own.layer));
                if (own.colour == DxfColour{} && layer != layerColours_.end())
                    own.colour = {std::abs(layer->second.index), layer->second.rgb};
                insert(record, *inner, own);
                continue;
            }
            Entry entry{nameOf(record),
                        transformed(shape->shape, placement.map),
                        {},
                        {.layer = own.layer, .colour = own.colour}};
            entry.segments = shape->marks;
            within(record.place(), [&] { validate(entry.shape); });
            done_ += pointCount(entry.shape);
            loaded_.drawing.entries.push_back(std::move(entry));
            if (options_.progress)
                options_.progress(done_, static_cast<int>(modelSpace_.points));
        }
    }

    const ReadOptions& options_;
    std::vector<Record> records_;
    Loaded loaded_{.format = Format::Dxf};
    std::string codePage_ = "CP1252";
    /// Both by the name in lower case.
    std::map<std::string, Block> blocks_;
    std::map<std::string, DxfColour> layerColours_;
    Block modelSpace_;
    int done_ = 0;
};

} // namespace
} // namespace ballpoint::dxf

namespace ballpoint {

Loaded readDxf(std::string_view bytes, const ReadOptions& options) {
    // Only a byte-order mark or UTF-16 concerns the whole file. Its code page is for the names alone.
    const bool marked = bytes.starts_with("\xef\xbb\xbf") || bytes.starts_with("\xff\xfe") ||
                        bytes.starts_with("\xfe\xff") || bytes.substr(0, 2).find('\0') != std::string_view::npos;
    const std::string text = marked ? toUtf8(bytes) : std::string();
    return dxf::Reader(marked ? text : bytes, options).run();
}

} // namespace ballpoint

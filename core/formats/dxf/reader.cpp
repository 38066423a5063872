#include "core/base/limits.h"
#include "core/base/support.h"
#include "core/base/text.h"
#include "core/formats/codecs.h"
#include "core/formats/dxf/entities.h"
#include "core/formats/dxf/extras.h"
#include "core/formats/dxf/handles.h"
#include "core/formats/dxf/layout.h"
#include "core/formats/uses.h"

#include <algorithm>
#include <set>

namespace ballpoint::dxf {
namespace {

/// What entities take from the INSERT that they are drawn for.
struct Placement {
    Affine map;
    std::string layer = "0";
    DxfColour colour{7};
    bool isFrozen = false;
    Route route;
};

/// What a block expands to.
struct Weight {
    /// Of reading it. It is 0 while it is being found.
    double cost = 0;
    int depth = 0;
    Expansion drawn;

    static Weight of(const Shape& outline) { return {1.0 * pointCount(outline), 0, {1, 1.0 * pointCount(outline)}}; }
    void add(const Weight& part, double copies) {
        cost += copies * part.cost;
        drawn = {drawn.shapes + copies * part.drawn.shapes, drawn.points + copies * part.drawn.points};
    }
};

DxfColour colourOf(const Record& record, int otherwise) {
    return {record.integer(62, otherwise),
            record.find(420) ? std::optional(record.integer(420) & 0xffffff) : std::nullopt};
}

Affine mapOf(const Record& insert, const Block& block, int copy) {
    return extrusionOf(insert) * Affine::moving(insert.point(10)) * Affine::turning(insert.number(50)) *
           Affine::moving(offsetOf(insert, copy)) *
           Affine::scaling({insert.number(41, 1), insert.number(42, 1), insert.number(43, 1)}) *
           Affine::moving(-1 * block.start->point(10));
}

std::string obstacleOf(Entity entity) {
    const auto width = widthOf(entity);
    if (!width)
        return "polylines of varying width";
    const bool isTilted = std::abs(extrusionOf(entity[0]).columns[2].z) != 1;
    return isTilted && (*width != 0 || entity[0].number(39) != 0) ? "tilted outlines with a width or a thickness" : "";
}

/// From its line type, weight, transparency, thickness and extended data, but for the name that Ballpoint keeps there.
std::size_t kinOf(const Record& record) {
    constexpr std::array codes{6, 39, 48, 347, 370, 390, 440};
    std::string text;
    bool isName = false;
    for (const Group& group : record.groups) {
        isName = group.code == 1001 ? trimmed(group.text) == "BALLPOINT" : isName;
        if (group.code >= firstExtendedCode ? isName : !std::ranges::binary_search(codes, group.code))
            continue;
        const std::string value = group.text.empty() ? exactText(group.number) : lowerCase(trimmed(group.text));
        const bool isDefault = (group.code == 6 && value == "bylayer") || (group.code == 39 && group.number == 0) ||
                               (group.code == 48 && group.number == 1) || (group.code == 370 && group.number == -1);
        if (!isDefault)
            text += std::to_string(group.code) + ' ' + value + '\n';
    }
    return std::hash<std::string>()(text);
}

Definition definitionOf(Entity entity, Shape outline) {
    const Record& record = entity[0];
    const bool isEmptyArc = record.type == "ARC" && degreeOf(outline) == 1;
    return {.outline = std::move(outline),
            .obstacle = obstacleOf(entity),
            .isCurveEntity =
                record.type == "SPLINE" || record.type == "ELLIPSE" || record.type == "HELIX" || isEmptyArc,
            .needsPolyline = widthOf(entity) != 0 || record.number(39) != 0,
            .kin = kinOf(record)};
}

class Reader {
public:
    Reader(std::string_view bytes, const ReadOptions& options)
        : options_(options), layout_(bytes, options), definitions_(layout_.records.size()),
          isListed_(layout_.records.size()) {}

    Loaded run(std::string_view bytes) {
        if (const Group* units = layout_.variable("$INSUNITS");
            units && units->number >= 0 && units->number < count(unitNames))
            loaded_.drawing.units = unitNames[static_cast<int>(units->number)];
        for (const Record* layer : layout_.layers)
            readLayer(*layer);
        whole_ = weigh(layout_.entities, 0).drawn;
        listing_ = Listing(whole_, options_.oversize);
        draw(layout_.entities, {});
        if (loaded_.drawing.entries.empty() && !faults_.empty())
            throw InvalidInput(faults_.front());
        std::vector<Entry> undrawn = undrawnEntries();
        for (const Block* block : blocksNamedByHandle(layout_))
            hold(*block);
        warnOfFaults();
        listing_.attachFile(loaded_,
                            {.format = layout_.dialect().hasCurves ? Format::Dxf : Format::DxfR12,
                             .bytes = std::string(bytes),
                             .unreached = hatchBoundaries(layout_.records),
                             .extras = extras_.omitted},
                            std::move(undrawn));
        return std::move(loaded_);
    }

private:
    void readLayer(const Record& record) {
        const std::string name = layout_.textOf(record, 2);
        const bool isFrozen = (record.integer(70) & 1) != 0, isPlotted = record.integer(290, 1) != 0;
        DxfColour colour = colourOf(record, 7);
        if (isFrozen || !isPlotted)
            colour.index = -std::abs(colour.index); // a new file has it switched off
        if (isFrozen)
            frozenLayers_.insert(lowerCase(name));
        loaded_.drawing.layers[name] = layerColours_[lowerCase(name)] = colour;
        countStyles({&record, 1}, extras_);
    }

    void warnOfFaults() {
        constexpr int mostNamed = 3;
        auto& warnings = loaded_.remarks.faults;
        for (int k = 0; k < std::min(count(faults_), mostNamed); ++k)
            warnings.push_back(faults_[k] + "; the entity is skipped");
        if (count(faults_) > mostNamed)
            warnings.push_back(std::to_string(count(faults_) - mostNamed) + " more entities are skipped likewise");
    }

    /// Null if the entity is no curve, or is degenerate.
    const std::shared_ptr<Definition>& define(Entity entity) {
        const Record& record = entity[0];
        auto& definition = definitions_[layout_.numberOf(record)];
        if (definition)
            return *definition;
        definition.emplace();
        if (options_.oversize != Oversize::Opened)
            requireWorkable(defined_, 0);
        try {
            if (auto outline = shapeOf(entity)) {
                outline = transformed(std::move(*outline), {});
                within(record.place(), [&] { validate(*outline); });
                *definition = std::make_shared<Definition>(definitionOf(entity, std::move(*outline)));
                ++defined_;
            }
        } catch (const MalformedValue&) {
            throw;
        } catch (const InvalidInput& fault) {
            faults_.emplace_back(fault.what());
        }
        return *definition;
    }

    [[nodiscard]] bool isShown(const Block& block, const Record& record) const {
        return record.integer(60) != 1 && (&block != &layout_.entities || record.integer(67) != 1);
    }

    [[nodiscard]] const Block* insertedBy(const Record& record) const {
        const Block* block = record.type == "INSERT" ? layout_.blockOf(record) : nullptr;
        return block && !block->entities.empty() ? block : nullptr;
    }

    /// Finds what a block expands to before anything is expanded.
    Weight weigh(const Block& block, int depth) {
        if (const auto [known, isNew] = weights_.emplace(&block, Weight{}); !isNew)
            return known->second;
        Weight weight;
        for (const Entity entity : block.entities) {
            throwIfStopped(options_.stop);
            const Record& record = entity[0];
            if (!isShown(block, record)) {
                countUnshown(record, extras_);
                continue;
            }
            const auto& definition = define(entity);
            countExtras(layout_, entity, definition != nullptr, extras_);
            weight.add(definition ? Weight::of(definition->outline) : Weight{1}, 1);
            if (const Block* inner = insertedBy(record)) {
                within(record.place(), [&] { requireNesting(depth + 1); });
                const Weight own = weigh(*inner, depth + 1);
                if (own.cost == 0)
                    throw InvalidInput(record.place() + ": the block " + inQuotes(layout_.textOf(record, 2)) +
                                       " inserts itself, which is a cycle");
                within(record.place(), [&] { requireNesting(depth + own.depth + 1); });
                weight.depth = std::max(weight.depth, own.depth + 1);
                weight.add(own, 1.0 * copiesOf(record).u * copiesOf(record).v);
            }
            if (weight.cost > limits::storedPoints.most)
                within(record.place(), [&] { requirePointCount(weight.cost); });
        }
        weight.cost = std::max(1.0, weight.cost);
        return weights_[&block] = weight;
    }

    [[nodiscard]] std::string nameOf(const Record& record, int number) const {
        const auto own = std::ranges::find_if(
            record.groups, [](const Group& group) { return group.code == 1001 && trimmed(group.text) == "BALLPOINT"; });
        if (own == record.groups.end())
            return lowerCase(record.type) + ' ' +
                   (record.text(5).empty() ? std::to_string(number) : layout_.textOf(record, 5));
        std::string name;
        for (auto group = own + 1; group != record.groups.end() && group->code == 1000; ++group)
            name += decodedText(group->text, layout_.codePage());
        return name;
    }

    /// With the entity's own layer and colour.
    [[nodiscard]] Placement placed(const Record& record, Placement placement) const {
        if (std::string layer = layout_.textOf(record, 8); !layer.empty() && layer != "0")
            placement.layer = std::move(layer);
        if (const DxfColour colour = colourOf(record, DxfColour::byLayer); colour != DxfColour{DxfColour::byBlock})
            placement.colour = colour;
        return placement;
    }

    [[nodiscard]] Appearance appearanceOf(const Record& record, const Placement& around) const {
        const Placement own = placed(record, around);
        const auto layer = layerColours_.find(lowerCase(own.layer));
        const bool isOff = layer != layerColours_.end() && layer->second.index < 0;
        return {.layer = own.layer, .colour = own.colour, .isHidden = own.isFrozen || isOff};
    }

    Entry entryOf(Entity entity, std::shared_ptr<const Definition> definition, const Placement& around) {
        const Record& record = entity[0];
        listing_.add(definition->outline);
        Entry entry = entryAt({{layout_.numberOf(record), around.route}, std::move(definition), around.map},
                              DxfOrigin{}, appearanceOf(record, around));
        if (entry.anchor->definition->needsPolyline)
            entry.appearance.width = widthOf(entity).value_or(0) * meanStretch(around.map);
        entry.name = nameOf(record, ++named_);
        return entry;
    }

    void insert(const Record& record, const Block& block, const Placement& around) {
        Placement own = placed(record, around);
        const auto layer = layerColours_.find(lowerCase(own.layer));
        if (own.colour == DxfColour{} && layer != layerColours_.end())
            own.colour = {std::abs(layer->second.index), layer->second.rgb};
        own.isFrozen = own.isFrozen || frozenLayers_.contains(lowerCase(own.layer));
        own.route.push_back({layout_.numberOf(record)});
        for (int copy = 0; copy < copiesOf(record).u * copiesOf(record).v; ++copy) {
            own.route.back().copy = copy;
            own.map = around.map * mapOf(record, block, copy);
            draw(block, own);
        }
    }

    void draw(const Block& block, const Placement& placement) {
        double& scale = drawnScales_[&block];
        scale = std::max(scale, largestStretch(placement.map, Dimension::Space));
        for (const Entity entity : block.entities) {
            throwIfStopped(options_.stop);
            const Record& record = entity[0];
            if (!isShown(block, record))
                continue;
            if (const Block* inner = insertedBy(record))
                insert(record, *inner, placement);
            if (auto inset = options_.decoration ? letteringOf(layout_, record, appearanceOf(record, placement))
                                                 : std::nullopt) {
                inset->toDrawing = placement.map * inset->toDrawing;
                options_.decoration->insets.push_back(std::move(*inset));
            }
            const auto& definition = define(entity);
            if (!definition)
                continue;
            const bool isTaken = listing_.takes(*definition, placement.map);
            definition->stretchBy(placement.map);
            isListed_[layout_.numberOf(record)] = true;
            if (isTaken) {
                const Entry& entry = loaded_.drawing.entries.emplace_back(entryOf(entity, definition, placement));
                within(record.place(), [&] { validate(entry.shape); });
            }
            done_ += pointCount(definition->outline);
            if (options_.progress)
                options_.progress(done_, static_cast<int>(whole_.points));
        }
    }

    /// Nothing here knows how large a leader or a table draws its block, or what a dynamic block does with its
    /// entities.
    void hold(const Block& block) {
        for (std::vector waiting{&block}; !waiting.empty();) {
            const Block* own = waiting.back();
            waiting.pop_back();
            if (!held_.insert(own).second)
                continue;
            for (const Entity entity : own->entities) {
                if (const Block* inner = insertedBy(entity[0]))
                    waiting.push_back(inner);
                if (const auto definition = definitions_[layout_.numberOf(entity[0])].value_or(nullptr))
                    definition->obstacle = "outlines in the blocks of leaders, tables, styles and dynamic blocks";
            }
        }
    }

    [[nodiscard]] std::vector<const Block*> allBlocks() const {
        std::vector<const Block*> blocks{&layout_.entities};
        for (const auto& [name, block] : layout_.blocks)
            blocks.push_back(&block);
        return blocks;
    }

    /// The picture of a dimension or a table belongs to that.
    [[nodiscard]] bool isPicture(const Block& block) const {
        const std::string name = lowerCase(block.start->text(2));
        return !drawnScales_.contains(&block) && (name.starts_with("*d") || name.starts_with("*t"));
    }

    /// How large each block is where it is not drawn: in paper space, invisibly, or within a block that is unused.
    [[nodiscard]] UseScales undrawnScales(const std::vector<const Block*>& blocks) const {
        UseScales scales;
        for (const Block* block : blocks) {
            const int part = layout_.numberOf(*block->start);
            const auto drawn = drawnScales_.find(block);
            if (drawn != drawnScales_.end())
                scales.add(UseScales::top, part, 0);
            for (const Entity entity : block->entities) {
                const Block* inner = insertedBy(entity[0]);
                if (!inner)
                    continue;
                const double factor = largestStretch(mapOf(entity[0], *inner, 0), Dimension::Space);
                scales.add(part, layout_.numberOf(*inner->start), factor);
                if (drawn != drawnScales_.end() && !isShown(*block, entity[0]))
                    scales.add(UseScales::top, layout_.numberOf(*inner->start), drawn->second * factor);
            }
        }
        return scales;
    }

    /// A fault in what is not drawn costs nothing else.
    std::vector<Entry> undrawnEntries() {
        std::vector<Entry> entries;
        try {
            const auto blocks = allBlocks();
            UseScales scales = undrawnScales(blocks);
            for (const Block* block : blocks)
                if (!isPicture(*block))
                    addUndrawn(*block, scales.of(layout_.numberOf(*block->start)), entries);
        } catch (const MalformedValue& fault) {
            loaded_.remarks.faults.push_back(fault.what() + std::string("; what is not drawn stays as it is"));
            entries.clear();
        }
        return entries;
    }

    void addUndrawn(const Block& block, double undrawnScale, std::vector<Entry>& entries) {
        for (const Entity entity : block.entities) {
            throwIfStopped(options_.stop);
            const Record& record = entity[0];
            const auto& definition = define(entity);
            if (!definition)
                continue;
            const bool isListed = isListed_[layout_.numberOf(record)];
            const double scale = std::max(undrawnScale, isListed ? 0 : drawnScales_[&block]);
            const Affine map = Affine::scaling({scale, scale, scale});
            definition->stretchBy(map);
            definition->hasUndrawnUse = undrawnScale > 0;
            if (isListed)
                continue;
            definition->undrawnPart = layout_.numberOf(*block.start);
            Entry entry = entryOf(entity, definition, {map});
            entry.appearance.isHidden = entry.appearance.isHidden || !isShown(block, record);
            if (!faultIn(entry.shape))
                entries.push_back(std::move(entry));
        }
    }

    const ReadOptions& options_;
    Layout layout_;
    Loaded loaded_{.format = Format::Dxf};
    Remarks extras_;
    std::vector<std::string> faults_;
    /// Both by the name in lower case.
    std::map<std::string, DxfColour> layerColours_;
    std::set<std::string> frozenLayers_;
    /// Both by the number of the record. A definition is empty until the entity has been read.
    std::vector<std::optional<std::shared_ptr<Definition>>> definitions_;
    std::vector<bool> isListed_;
    std::map<const Block*, Weight> weights_;
    std::map<const Block*, double> drawnScales_;
    std::set<const Block*> held_;
    Expansion whole_;
    Listing listing_{{}, Oversize::Refused};
    int defined_ = 0, done_ = 0, named_ = 0;
};

} // namespace
} // namespace ballpoint::dxf

namespace ballpoint {

Loaded readDxf(std::string_view bytes, const ReadOptions& options) {
    return dxf::Reader(bytes, options).run(bytes);
}

} // namespace ballpoint

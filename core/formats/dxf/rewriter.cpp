// Writes a drawing back into its DXF. An entity that changes keeps its handle, its layer and all its other attributes,
// whatever its new type.

#include "core/base/text.h"
#include "core/formats/codecs.h"
#include "core/formats/dxf/entities.h"
#include "core/formats/dxf/entity_writer.h"
#include "core/formats/dxf/handles.h"
#include "core/formats/dxf/layout.h"
#include "core/formats/rewrite_plan.h"

#include <algorithm>

namespace ballpoint::dxf {
namespace {

/// By the DXF reference's "Common Group Codes for Entities", without the cached picture of the old geometry.
bool isCommon(int code) {
    constexpr std::array codes{6, 8, 48, 60, 62, 67, 284, 347, 348, 370, 380, 390, 410, 420, 430, 440};
    return std::ranges::binary_search(codes, code);
}

TextRange rangeOf(Entity entity) {
    return {entity.front().range.begin, entity.back().range.end};
}

class Rewriter {
public:
    Rewriter(const Drawing& drawing, std::span<const Rewrite> rewrites)
        : drawing_(drawing), layout_(drawing.file->bytes, {.oversize = Oversize::Opened}),
          text_(layout_.transcript.text()), plan_(*drawing.file, rewrites), rewrites_(rewrites),
          out_(layout_.dialect(), lastHandleIn(layout_)) {
        for (const Record& record : layout_.records)
            if (record.type == "BLOCK_RECORD")
                blockRecords_[lowerCase(record.text(2))] = &record;
    }

    Written run() {
        const std::uint64_t lastHandle = out_.lastHandle();
        rewriteInPlace(layout_.entities);
        for (const auto& [name, block] : layout_.blocks)
            rewriteInPlace(block);
        for (const Rewrite& rewrite : rewrites_)
            if (!rewrite.anchor)
                add(rewrite);
        if (const Group* seed = layout_.variable("$HANDSEED"); seed && out_.lastHandle() != lastHandle)
            splices_.push_back({seed->range, out_.put(5, out_.newHandle()).take()});
        std::string bytes = layout_.transcript.bytesWith(std::move(splices_));
        return {refersToAny(layout_, dropped_) ? withoutReferencesTo(dropped_, bytes) : std::move(bytes),
                std::move(remarks_)};
    }

private:
    /// For records in a copy, which get new handles and this owner, and lose their ties to other objects.
    using NewOwner = std::optional<std::string>;
    /// Spells the groups that are to differ in a copied record. Returns false for the others.
    using Override = std::function<bool(const Group&)>;

    void insertAt(std::size_t offset, std::string text) { splices_.push_back({{offset, offset}, std::move(text)}); }

    void rewriteInPlace(const Block& block) {
        for (const Entity entity : block.entities) {
            auto text = rewritten(entity, {}, std::nullopt);
            if (!text)
                continue;
            for (const Record& record : entity.subspan(text->empty() ? 0 : 1))
                if (const Handle handle = handleOf(record))
                    dropped_.insert(handle);
            splices_.push_back({rangeOf(entity), std::move(*text)});
        }
    }

    /// Empty if the entity stays as it is.
    std::optional<std::string> rewritten(Entity entity, const Route& route, const NewOwner& owner) {
        const int number = layout_.numberOf(entity[0]);
        if (const Changes& changes = plan_.changesAt(number, route); !changes.empty()) {
            const Rewrite* rewrite = changes.begin()->second;
            return rewrite ? spelt(*rewrite, [&] { return attributesOf(entity, owner); }) : "";
        }
        const Block* block = entity[0].type == "INSERT" ? layout_.blockOf(entity[0]) : nullptr;
        return block && plan_.isOnRoute(number) ? reinserted(entity, *block, route, owner) : std::nullopt;
    }

    std::string spelt(const Rewrite& rewrite, const std::function<Attributes()>& attributes) {
        std::string text;
        for (const Shape& curve : curvesOf(*rewrite.shape)) {
            if (!writeEntity(out_, curve, attributes()))
                remarks_.omit("thicknesses and varying widths");
            text += out_.take();
        }
        return text;
    }

    /// Spells one of the groups that tie a record to others. Returns false for any other group.
    bool putTie(const Group& group, bool isBraced, const NewOwner& owner) {
        if (!isBraced && group.code != 5 && group.code != 330 && group.code != 360)
            return false;
        if (owner && group.code == 360)
            remarks_.omit("clips and other data that are attached to copied entities");
        if (!owner)
            out_.append(group.range.in(text_));
        else if (!isBraced && group.code == 5)
            out_.put(5, out_.newHandle());
        else if (!isBraced && group.code == 330 && !owner->empty())
            out_.put(330, *owner);
        return true;
    }

    Attributes attributesOf(Entity entity, const NewOwner& owner) {
        const auto width = widthOf(entity);
        const Record& record = entity[0];
        Attributes attributes{.owner = owner.value_or(std::string(ownerOf(record))),
                              .layer = std::string(record.find(8) ? record.find(8)->text : "0"),
                              .width = width.value_or(0),
                              .patternRunsOn =
                                  record.type.ends_with("POLYLINE") && (record.integer(70) & patternRunsOnFlag) != 0,
                              .thickness = record.number(39) * extrusionOf(record).columns[2]};
        if (!width)
            remarks_.omit("thicknesses and varying widths");
        std::string common;
        Braces braces;
        for (const Group& group : record.groups) {
            if (group.code >= firstExtendedCode)
                attributes.tail += group.range.in(text_);
            else if (!putTie(group, braces.enclose(group), owner) && isCommon(group.code))
                common += group.range.in(text_);
        }
        attributes.head = out_.put(100, "AcDbEntity").append(common).take();
        return attributes;
    }

    std::string copied(const Record& record, const NewOwner& owner, const Override& override = {}) {
        out_.put(0, record.type);
        Braces braces;
        bool isInHead = true;
        for (const Group& group : record.groups) {
            // Further on, a hatch has the owner's code for the outlines that it follows.
            isInHead = isInHead && group.code != 100;
            const bool isBraced = braces.enclose(group),
                       isTie = (isInHead || isBraced) && putTie(group, isBraced, owner);
            if (!isTie && !(override && override(group)))
                out_.append(group.range.in(text_));
        }
        return out_.take();
    }

    /// The records that belong to an entity, such as an INSERT's attributes, moved by this much.
    std::string followersOf(Entity entity, const NewOwner& owner, Point offset = {}) {
        std::string text;
        for (const Record& record : entity.subspan(1))
            text += copied(record, owner, [&](const Group& group) {
                const bool moves =
                    offset != Point{} && (group.code == 10 || group.code == 11 || group.code == 20 || group.code == 21);
                if (moves)
                    out_.put(group.code, group.number + offset[group.code / 10 - 1]);
                return moves;
            });
        return text;
    }

    [[nodiscard]] bool drawsNothing(const Block& block, const Route& route) const {
        return std::ranges::all_of(block.entities,
                                   [&](Entity entity) { return plan_.isDeleted(layout_.numberOf(entity[0]), route); });
    }

    /// An array whose copies are to differ becomes one INSERT for each.
    std::optional<std::string> reinserted(Entity entity, const Block& block, const Route& route, NewOwner owner) {
        const Record& insert = entity[0];
        const int number = layout_.numberOf(insert), copies = copiesOf(insert).u * copiesOf(insert).v;
        const auto routeTo = [&](int copy) {
            Route inner = route;
            inner.push_back({number, copy});
            return inner;
        };
        const auto isGone = [&](int copy) {
            return plan_.losesShapes(number) && entity.size() == 1 && drawsNothing(block, routeTo(copy));
        };
        bool changes = false;
        for (int copy = 0; copy < copies && !changes; ++copy)
            changes = isGone(copy) || plan_.needsCopy(routeTo(copy));
        if (!changes)
            return std::nullopt;
        std::string text;
        for (int copy = 0; copy < copies; ++copy) {
            if (isGone(copy))
                continue;
            const std::string name =
                plan_.needsCopy(routeTo(copy)) ? copyOf(block, routeTo(copy)) : std::string(insert.text(2));
            const Point offset = Affine::turning(insert.number(50))(offsetOf(insert, copy));
            text += copied(insert, owner, [&](const Group& group) {
                if (group.code == 2)
                    out_.put(2, name).put(10, insert.point(10) + offset);
                const bool marksArray = group.code == 100 && trimmed(group.text) == "AcDbMInsertBlock";
                if (marksArray)
                    out_.put(100, "AcDbBlockReference");
                constexpr std::array placing{2, 10, 20, 30, 44, 45, 70, 71};
                return marksArray || std::ranges::binary_search(placing, group.code);
            });
            text += followersOf(entity, owner, offset);
            owner = owner.value_or(std::string(ownerOf(insert)));
        }
        return text;
    }

    std::string newBlockName() {
        std::string name;
        while (name.empty() || layout_.blocks.contains(lowerCase(name)))
            name = "COPY_" + std::to_string(++copies_);
        return name;
    }

    /// Puts a copy for this route before the block, and returns its name.
    std::string copyOf(const Block& block, const Route& route) {
        std::string name = newBlockName(), owner;
        if (const auto found = blockRecords_.find(lowerCase(block.start->text(2))); found != blockRecords_.end()) {
            const Record& record = *found->second;
            owner = out_.newHandle();
            out_.put(0, "BLOCK_RECORD").put(5, owner);
            if (!ownerOf(record).empty())
                out_.put(330, ownerOf(record));
            out_.put(100, "AcDbSymbolTableRecord").put(100, "AcDbBlockTableRecord").put(2, name);
            insertAt(record.range.end, out_.take());
        }
        std::string text = copied(*block.start, owner, [&](const Group& group) {
            constexpr int hasAttributes = 2; // the other flags are for anonymous and external blocks
            if (group.code == 70)
                out_.put(70, block.start->integer(70) & hasAttributes);
            const bool isName = group.code == 2 || group.code == 3;
            if (isName)
                out_.put(group.code, name);
            return isName || group.code == 70 || group.code >= firstExtendedCode;
        });
        for (const Entity entity : block.entities) {
            auto own = rewritten(entity, route, owner);
            text += own ? *own : copied(entity[0], owner);
            if (!own)
                text += followersOf(entity, owner);
        }
        text += block.end->type == "ENDBLK" ? copied(*block.end, owner) : out_.put(0, "ENDBLK").take();
        insertAt(block.start->range.begin, std::move(text));
        return name;
    }

    /// As the file spells it, if it has that layer.
    [[nodiscard]] std::string layerFor(const std::string& name) const {
        for (const Record* layer : layout_.layers)
            if (layout_.textOf(*layer, 2) == name)
                return std::string(layer->text(2));
        return out_.valueOf(layerName(name, out_.dialect().release));
    }

    void add(const Rewrite& rewrite) {
        const Appearance& appearance = rewrite.entry->appearance;
        if (!isWritten(drawing_, appearance, remarks_))
            return;
        const auto modelSpace = blockRecords_.find("*model_space");
        const std::string owner(modelSpace == blockRecords_.end() ? "" : modelSpace->second->text(5));
        insertAt(layout_.entities.end->range.begin,
                 spelt(rewrite, [&] { return newAttributes(out_, appearance, owner, layerFor(appearance.layer)); }));
    }

    const Drawing& drawing_;
    Layout layout_;
    std::string_view text_;
    RewritePlan plan_;
    std::span<const Rewrite> rewrites_;
    GroupWriter out_;
    /// By the name in lower case.
    std::map<std::string, const Record*> blockRecords_;
    int copies_ = 0;
    /// Those that the file may no longer have.
    Handles dropped_;
    std::vector<Splice> splices_;
    Remarks remarks_;
};

} // namespace
} // namespace ballpoint::dxf

namespace ballpoint {

Written rewriteDxf(const Drawing& drawing, std::span<const Rewrite> rewrites) {
    return dxf::Rewriter(drawing, rewrites).run();
}

} // namespace ballpoint

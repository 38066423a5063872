#include "core/formats/dxf/handles.h"

#include "core/base/support.h"
#include "core/base/text.h"

#include <algorithm>
#include <charconv>
#include <unordered_map>

namespace ballpoint::dxf {
namespace {

constexpr int softPointer = 330, hardPointer = 340, extendedPointer = 1005;

Handle handleIn(std::string_view text) {
    Handle handle = 0;
    text = trimmed(text);
    std::from_chars(text.data(), text.data() + text.size(), handle, 16);
    return handle;
}

/// By the DXF reference's "Group Codes in Numerical Order".
bool refersTo(const Group& group, const Handles& handles) {
    const int code = group.code;
    const bool isReference = (code >= softPointer && code <= 369) || (code >= 390 && code <= 399) || code == 480 ||
                             code == 481 || code == extendedPointer;
    return isReference && handles.contains(handleIn(group.text));
}

/// Takes the objects that are owned by what is gone, however indirectly, and adds their handles to that.
void removeOrphans(const Layout& layout, Handles& gone, std::vector<Splice>& splices) {
    const auto objects = std::ranges::find_if(
        layout.records, [](const Record& record) { return record.type == "SECTION" && record.text(2) == "OBJECTS"; });
    std::unordered_multimap<Handle, const Record*> owned;
    for (const Record& record : std::span(objects, layout.records.end()))
        owned.emplace(handleIn(ownerOf(record)), &record);
    for (std::vector<Handle> waiting(gone.begin(), gone.end()); !waiting.empty();) {
        const auto [first, end] = owned.equal_range(waiting.back());
        waiting.pop_back();
        for (auto own = first; own != end; ++own) {
            if (const Handle handle = handleOf(*own->second); handle != 0 && gone.insert(handle).second) {
                waiting.push_back(handle);
                splices.push_back({own->second->range, {}});
            }
        }
    }
}

/// Each boundary of a hatch ends with the count of the outlines that it follows, and then their handles.
void loosenHatch(const Record& hatch, const Handles& gone, GroupWriter& out, std::vector<Splice>& splices) {
    constexpr int sourceCount = 97, isAssociative = 71;
    const auto& groups = hatch.groups;
    long left = 0, lost = 0;
    for (auto group = groups.begin(); group != groups.end(); ++group) {
        if (group->code != sourceCount)
            continue;
        const auto end =
            std::find_if(group + 1, groups.end(), [](const Group& own) { return own.code != softPointer; });
        const long own = std::count_if(group + 1, end, [&](const Group& source) { return refersTo(source, gone); });
        lost += own;
        left += end - group - 1 - own;
        if (own > 0)
            splices.push_back({group->range, out.put(sourceCount, static_cast<double>(end - group - 1 - own)).take()});
    }
    if (const Group* flag = hatch.find(isAssociative); flag && lost > 0 && left == 0)
        splices.push_back({flag->range, out.put(isAssociative, 0).take()});
}

/// A reference in a list goes, and any other comes to refer to nothing.
void dropReferences(const Record& record, const Handles& gone, GroupWriter& out, std::vector<Splice>& splices) {
    constexpr std::array lists{"GROUP", "HATCH", "IDBUFFER", "SORTENTSTABLE"};
    const bool isList = std::ranges::find(lists, record.type) != lists.end();
    Braces braces;
    for (int k = 0; k < count(record.groups); ++k) {
        const Group& group = record.groups[k];
        const bool isInBraces = braces.enclose(group);
        if (!refersTo(group, gone))
            continue;
        TextRange range = group.range;
        if (record.type == "SORTENTSTABLE" && k + 1 < count(record.groups) && record.groups[k + 1].code == 5)
            range.end = record.groups[k + 1].range.end; // its place in the order of drawing
        const bool goes = isInBraces || (isList && group.code != extendedPointer);
        splices.push_back({range, goes ? "" : out.put(group.code, "0").take()});
    }
    if (record.type == "HATCH")
        loosenHatch(record, gone, out, splices);
}

} // namespace

bool Braces::enclose(const Group& group) {
    constexpr int brace = 102;
    if (group.code == brace)
        areOpen_ = trimmed(group.text).starts_with('{');
    return areOpen_ || group.code == brace;
}

Handle handleOf(const Record& record) {
    return handleIn(record.text(5));
}

std::string_view ownerOf(const Record& record) {
    Braces braces;
    for (const Group& group : record.groups) {
        if (!braces.enclose(group) && group.code == softPointer)
            return trimmed(group.text);
        if (group.code == 100) // from here on the code means other things
            break;
    }
    return {};
}

Handle lastHandleIn(const Layout& layout) {
    Handle last = 0;
    for (const Record& record : layout.records)
        for (const Group& group : record.groups)
            if (group.code == 5 || group.code == 105)
                last = std::max(last, handleIn(group.text));
    return last;
}

std::vector<const Block*> blocksNamedByHandle(const Layout& layout) {
    std::unordered_map<Handle, const Block*> byHandle;
    for (const Record& record : layout.records) {
        const Block* block = record.type == "BLOCK_RECORD" ? layout.blockOf(record) : nullptr;
        const std::string name = block ? lowerCase(record.text(2)) : "";
        if (block && !name.starts_with("*model_space") && !name.starts_with("*paper_space") && handleOf(record) != 0)
            byHandle[handleOf(record)] = block;
    }
    std::vector<const Block*> blocks;
    for (const Record& record : layout.records) {
        for (const Group& group : record.groups) {
            if (group.code / 10 != hardPointer / 10 && group.code != extendedPointer)
                continue;
            if (const auto found = byHandle.find(handleIn(group.text)); found != byHandle.end())
                blocks.push_back(found->second);
        }
    }
    return blocks;
}

bool refersToAny(const Layout& layout, const Handles& handles) {
    return !handles.empty() && std::ranges::any_of(layout.records, [&](const Record& record) {
        return std::ranges::any_of(record.groups, [&](const Group& group) { return refersTo(group, handles); });
    });
}

std::string withoutReferencesTo(Handles handles, std::string_view bytes) {
    const Layout layout(bytes, {.oversize = Oversize::Opened});
    for (const Record& record : layout.records)
        handles.erase(handleOf(record));
    std::vector<Splice> splices;
    removeOrphans(layout, handles, splices);
    GroupWriter out(layout.dialect(), 0);
    for (const Record& record : layout.records)
        if (!handles.contains(handleOf(record)))
            dropReferences(record, handles, out, splices);
    return layout.transcript.bytesWith(std::move(splices));
}

} // namespace ballpoint::dxf

#include "core/formats/dxf/layout.h"

#include "core/base/support.h"
#include "core/base/text.h"

#include <algorithm>

namespace ballpoint::dxf {
namespace {

/// Only a byte-order mark or UTF-16 concerns the whole file. Its code page is for the names alone.
Transcript transcriptOf(std::string_view bytes) {
    // A file with no mark may be binary, and its header says how its names are spelt.
    const Encoding encoding = encodingOf(bytes);
    return encoding.markSize > 0 ? Transcript(bytes, encoding) : Transcript(bytes);
}

bool belongsToLast(const Record& record) {
    return record.type == "VERTEX" || record.type == "ATTRIB" || record.type == "SEQEND";
}

std::string codePageNamed(std::string_view name) {
    const std::string page = lowerCase(trimmed(name));
    if (page.starts_with("ansi_"))
        return "CP" + page.substr(5);
    return page.starts_with("dos") ? "CP" + page.substr(3) : page;
}

} // namespace

Block* Layout::blockStartedBy(const Record& record, std::string_view section) {
    Block* block = section == "ENTITIES" ? &entities : nullptr;
    if (record.type == "BLOCK")
        block = &(blocks[lowerCase(record.text(2))] = {});
    if (block)
        block->start = &record;
    return block;
}

Layout::Layout(std::string_view bytes, const ReadOptions& options)
    : transcript(transcriptOf(bytes)), records(readRecords(transcript.text(), options)) {
    std::string_view section;
    Block* block = nullptr;
    for (auto first = records.begin(), end = first; first != records.end(); first = end) {
        end = std::find_if_not(first + 1, records.end(), belongsToLast);
        const Record& record = *first;
        const bool isSection = record.type == "SECTION" || record.type == "ENDSEC";
        if (isSection || (section == "BLOCKS" && (record.type == "BLOCK" || record.type == "ENDBLK"))) {
            if (block)
                block->end = &record;
            if (isSection)
                section = record.text(2);
            if (section == "HEADER")
                header_ = &record;
            block = blockStartedBy(record, section);
        } else if (section == "TABLES" && record.type == "LAYER") {
            layers.push_back(&record);
        } else if (block) {
            block->entities.emplace_back(first, end);
        }
    }
    if (!entities.start)
        throw InvalidInput(records.back().place() + ": the file has no ENTITIES section; it may be cut off");
    // From AutoCAD 2007 on, text is UTF-8 whatever the code page. Some programs name a page that does not exist.
    const Group *page = variable("$DWGCODEPAGE"), *version = variable("$ACADVER");
    if (page && encodingOf(bytes).markSize == 0 && (!version || trimmed(version->text) < "AC1021") &&
        extendsAscii(codePageNamed(page->text)))
        codePage_ = codePageNamed(page->text);
}

const Block* Layout::blockOf(const Record& record) const {
    const auto found = blocks.find(lowerCase(record.text(2)));
    return found == blocks.end() ? nullptr : &found->second;
}

const Group* Layout::variable(std::string_view name) const {
    for (int i = 0; header_ && i + 1 < count(header_->groups); ++i)
        if (header_->groups[i].code == 9 && trimmed(header_->groups[i].text) == name)
            return &header_->groups[i + 1];
    return nullptr;
}

std::string Layout::textOf(const Record& record, int code) const {
    return decodedText(record.text(code), codePage_);
}

Dialect Layout::dialect() const {
    const Group* stated = variable("$ACADVER");
    const std::string_view version = stated ? trimmed(stated->text) : "";
    const bool hasLaterEntities = std::ranges::any_of(records, [](const Record& record) {
        return record.type == "SPLINE" || record.type == "ELLIPSE" || record.type == "LWPOLYLINE";
    });
    Release release = version < "AC1021" ? Release::R14 : Release::R2007;
    if (version == "AC1012")
        release = Release::R13;
    if (version < "AC1012")
        release = Release::R12;
    const bool hasHandles =
        std::ranges::any_of(records, [&](const Record& record) { return &record != header_ && record.find(5); });
    return {release,    spellingOf(transcript.text()), std::string(transcript.lineEnd()),
            hasHandles, version >= "AC1018",           release != Release::R12 || hasLaterEntities};
}

Extent copiesOf(const Record& insert) {
    return {std::max(1, insert.integer(70)), std::max(1, insert.integer(71))};
}

Point offsetOf(const Record& insert, int copy) {
    const int row = copy / copiesOf(insert).u, column = copy % copiesOf(insert).u;
    return {column * insert.number(44), row * insert.number(45)};
}

} // namespace ballpoint::dxf

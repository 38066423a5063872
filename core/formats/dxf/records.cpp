#include "core/formats/dxf/records.h"

#include "core/base/support.h"
#include "core/base/text.h"
#include "core/formats/codecs.h"
#include "core/formats/encoding.h"

#include <algorithm>
#include <bit>
#include <charconv>

namespace ballpoint::dxf {
namespace {

constexpr std::string_view sentinel{"AutoCAD Binary DXF\r\n\x1a\0", 22};

std::string placeAt(long position, bool binary) {
    return binary ? "byte " + std::to_string(position) : linePlace(position);
}

class GroupReader {
public:
    explicit GroupReader(std::string_view bytes)
        : binary(spellingOf(bytes) != Spelling::Text), size_(bytes.size()),
          rest_(bytes.substr(binary ? sentinel.size() : 0)), narrowCodes_(spellingOf(bytes) == Spelling::NarrowBinary) {
        for (std::string_view ahead = rest_; !binary && !ahead.empty() && trimmed(takeLine(ahead)).empty(); ++line_)
            rest_ = ahead;
    }

    [[nodiscard]] bool atEnd() const {
        return binary ? rest_.empty() : rest_.find_first_not_of(" \t\r\n\x1a") == std::string_view::npos;
    }
    [[nodiscard]] std::string place() const { return placeAt(position(), binary); }
    Group next() {
        const std::size_t begin = size_ - rest_.size();
        Group group = binary ? nextBinary() : nextText();
        group.range = {begin, size_ - rest_.size()};
        return group;
    }

    const bool binary;

private:
    [[nodiscard]] long position() const { return binary ? static_cast<long>(size_ - rest_.size()) : line_; }

    std::string_view take(std::size_t size) {
        if (size > rest_.size())
            throw InvalidInput(place() + ": the file is cut off");
        const std::string_view taken = rest_.substr(0, size);
        rest_.remove_prefix(size);
        return taken;
    }

    template <class Integer>
    Integer littleEndian() {
        std::uint64_t value = 0;
        const std::string_view bytes = take(sizeof(Integer));
        for (std::size_t k = 0; k < bytes.size(); ++k)
            value |= std::uint64_t{static_cast<unsigned char>(bytes[k])} << 8 * k;
        return static_cast<Integer>(value);
    }

    Group nextBinary() {
        Group group{narrowCodes_ ? littleEndian<std::uint8_t>() : wideCodeFollows, {}, 0, position()};
        if (group.code == wideCodeFollows)
            group.code = littleEndian<std::uint16_t>();
        switch (storageOf(group.code)) {
        case Storage::Double: group.number = std::bit_cast<double>(littleEndian<std::uint64_t>()); break;
        case Storage::Byte: group.number = littleEndian<std::uint8_t>(); break;
        case Storage::Short: group.number = littleEndian<std::int16_t>(); break;
        case Storage::Long: group.number = littleEndian<std::int32_t>(); break;
        case Storage::LongLong: group.number = static_cast<double>(littleEndian<std::int64_t>()); break;
        case Storage::Chunk: take(littleEndian<std::uint8_t>()); break;
        case Storage::Text: group.text = take(rest_.find('\0')); take(1);
        }
        return group;
    }

    Group nextText() {
        ++line_;
        const std::string_view codeText = trimmed(takeLine(rest_));
        const auto code = parseInteger(codeText);
        if (!code)
            throw InvalidInput(place() + ": expected a DXF group code, found " + inQuotes(codeText));
        if (rest_.empty())
            throw InvalidInput(place() + ": the file is cut off");
        Group group{*code, takeLine(rest_), 0, ++line_};
        if (storageOf(*code) == Storage::Text)
            return group;
        std::string digits(trimmed(group.text));
        std::ranges::replace(digits, ',', '.'); // some programs write in their locale
        group.number = parseNumber(digits).value_or(NAN);
        return group;
    }

    std::size_t size_;
    std::string_view rest_;
    bool narrowCodes_;
    long line_ = 0;
};

} // namespace

Storage storageOf(int code) {
    const auto in = [code](int low, int high) { return code >= low && code <= high; };
    if (in(10, 59) || in(110, 149) || in(210, 239) || in(460, 469) || in(1010, 1059))
        return Storage::Double;
    if (in(60, 79) || in(170, 179) || in(270, 289) || in(370, 389) || in(400, 409) || in(1060, 1070))
        return Storage::Short;
    if (in(90, 99) || in(420, 429) || in(440, 459) || code == 1071)
        return Storage::Long;
    if (in(160, 169))
        return Storage::LongLong;
    if (in(290, 299))
        return Storage::Byte;
    return in(310, 319) || code == 1004 ? Storage::Chunk : Storage::Text;
}

int sizeOf(Storage storage) {
    switch (storage) {
    case Storage::Byte: return 1;
    case Storage::Short: return 2;
    case Storage::Long: return 4;
    default: return 8;
    }
}

Spelling spellingOf(std::string_view bytes) {
    if (!bytes.starts_with(sentinel))
        return Spelling::Text;
    // With narrow codes, the first record's name follows a single zero. A comment's wide code starts with 0xe7.
    const std::string_view rest = bytes.substr(sentinel.size());
    const bool isNarrow = rest.size() > 1 && rest[1] != 0 && !rest.starts_with('\xe7');
    return isNarrow ? Spelling::NarrowBinary : Spelling::Binary;
}

std::string Record::place() const {
    return placeAt(position, binary) + ": " + printable(type.substr(0, 40));
}

const Group* Record::find(int code) const {
    const auto found = std::ranges::find(groups, code, &Group::code);
    return found == groups.end() ? nullptr : &*found;
}

std::string_view Record::text(int code) const {
    const Group* group = find(code);
    return group ? trimmed(group->text) : std::string_view();
}

double Record::numberOf(const Group& group) const {
    if (std::isfinite(group.number))
        return group.number;
    throw MalformedValue(placeAt(group.position, binary) + ": group " + std::to_string(group.code) +
                         " needs a finite number, not " + inQuotes(trimmed(group.text)));
}

double Record::number(int code, double otherwise) const {
    const Group* group = find(code);
    return group ? numberOf(*group) : otherwise;
}

int Record::integer(int code, int otherwise) const {
    return static_cast<int>(std::clamp(number(code, otherwise), -2e9, 2e9));
}

std::vector<double> Record::numbers(int code) const {
    std::vector<double> values;
    for (const Group& group : groups)
        if (group.code == code)
            values.push_back(numberOf(group));
    return values;
}

Point Record::point(int code, Point otherwise) const {
    return {number(code, otherwise.x), number(code + 10, otherwise.y), number(code + 20, otherwise.z)};
}

std::vector<Point> Record::points(int code) const {
    std::vector<Point> values;
    for (const Group& group : groups) {
        if (group.code == code)
            values.push_back({numberOf(group)});
        else if (!values.empty() && (group.code == code + 10 || group.code == code + 20))
            values.back()[(group.code - code) / 10] = numberOf(group);
    }
    return values;
}

std::vector<Record> readRecords(std::string_view bytes, const ReadOptions& options) {
    GroupReader reader(bytes);
    std::vector<Record> records;
    for (double values = 1; !reader.atEnd(); ++values) {
        if (options.oversize != Oversize::Opened)
            requireValueCount(values);
        const Group group = reader.next();
        if (group.code == 0) {
            throwIfStopped(options.stop);
            if (trimmed(group.text) == "EOF")
                break;
            records.push_back({trimmed(group.text), {}, group.position, reader.binary, group.range});
        } else if (!records.empty() && group.code != 999) {
            records.back().groups.push_back(group);
            records.back().range.end = group.range.end;
        }
    }
    if (records.empty() || records.front().type != "SECTION")
        throw InvalidInput(reader.place() + ": this is not DXF: it starts with no section");
    if (records.back().type != "ENDSEC")
        throw InvalidInput(reader.place() + ": the file is cut off inside a section");
    return records;
}

std::string decodedText(std::string_view text, const std::string& codePage) {
    const std::string plain = decoded(text, codePage);
    std::string result;
    for (std::size_t i = 0; i < plain.size(); ++i) {
        unsigned code = 0;
        if (plain.compare(i, 3, "\\U+") == 0 && i + 7 <= plain.size() &&
            std::from_chars(&plain[i + 3], plain.data() + i + 7, code, 16).ptr == plain.data() + i + 7) {
            result += utf8Of(code);
            i += 6;
        } else if (plain[i] == '^' && (plain[i + 1] == ' ' || (plain[i + 1] >= '@' && plain[i + 1] <= '_'))) {
            result += plain[++i] == ' ' ? '^' : static_cast<char>(plain[i] - '@');
        } else {
            result += plain[i];
        }
    }
    return result;
}

} // namespace ballpoint::dxf

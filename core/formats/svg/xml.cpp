#include "core/formats/svg/xml.h"

#include "core/base/limits.h"
#include "core/base/support.h"
#include "core/base/text.h"
#include "core/formats/codecs.h"
#include "core/formats/encoding.h"

#include <algorithm>
#include <expat.h>

namespace ballpoint::svg {
namespace {

constexpr char separator = '\n';

struct Builder {
    XML_Parser parser;
    /// The whole text, and where in it the parser started.
    std::string_view text;
    std::size_t start;
    Xml xml;
    std::vector<Element*> open;
    /// Of elements and attributes.
    std::size_t most = 0, read = 0;
    /// The lines of the text up to `counted`.
    long line = 1;
    std::size_t counted = 0;
    char lineEnd = text.find('\n') == std::string_view::npos ? '\r' : '\n';
};

// Newer releases of expat prefer 64-bit twins that older ones lack. No file within the limits needs them.
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wdeprecated-declarations"
long lineOf(XML_Parser parser) {
    return static_cast<long>(XML_GetCurrentLineNumber(parser));
}

/// Expat's own count decodes every character, which takes a tenth of the time to read a map.
long lineAtTag(Builder& builder) {
    const std::string_view before = builder.text.substr(0, builder.start + XML_GetCurrentByteIndex(builder.parser));
    for (std::size_t end = 0; (end = before.find(builder.lineEnd, builder.counted)) != std::string_view::npos;) {
        builder.counted = end + 1;
        ++builder.line;
    }
    builder.counted = before.size();
    return builder.line;
}

/// Of the tag being reported. Within an entity, expat gives the place of the reference, and that counts as none.
TextRange currentTag(const Builder& builder) {
    const std::size_t begin = builder.start + XML_GetCurrentByteIndex(builder.parser);
    const TextRange range{begin, begin + XML_GetCurrentByteCount(builder.parser)};
    return range.in(builder.text).starts_with('<') ? range : TextRange{};
}
#pragma GCC diagnostic pop

/// Empty for a namespace that Ballpoint does not know.
std::string usualPrefixOf(std::string_view uri) {
    constexpr std::array<std::pair<std::string_view, const char*>, 6> known{
        {{inkscapeNamespace, "inkscape:"},
         {"http://sodipodi.sourceforge.net/DTD/", "sodipodi:"},
         {"http://inkscape.sourceforge.net/DTD/", "sodipodi:"},
         {"http://inkstitch.org/namespace", "inkstitch:"},
         {"https://boxy-svg.com", "bx:"},
         {"http://ns.adobe.com/AdobeIllustrator/", "i:"}}};
    const auto* found = std::ranges::find_if(known, [&](const auto& own) { return uri.starts_with(own.first); });
    return found == known.end() ? "" : found->second;
}

void onNamespace(void* data, const char* prefix, const char* uri) {
    if (const std::string usual = usualPrefixOf(uri ? uri : ""); prefix && !usual.empty())
        static_cast<Builder*>(data)->xml.usualPrefixes[prefix + std::string(":")] = usual;
}

void onInstruction(void* data, const char* target, const char* content) {
    const std::string_view text = content;
    const std::size_t start = text.find_first_of("\"'", std::min(text.find("href"), text.size()));
    if (std::string_view(target) == "xml-stylesheet" && start != std::string_view::npos &&
        text.find("xsl") == std::string_view::npos)
        static_cast<Builder*>(data)->xml.styleSheets.emplace_back(
            text.substr(start + 1, text.find(text[start], start + 1) - start - 1));
}

void onStart(void* data, const char* name, const char** attributes) {
    auto& builder = *static_cast<Builder*>(data);
    const auto parts = split(name, separator);
    Element& element = builder.xml.elements.emplace_back();
    element.number = count(builder.xml.elements) - 1;
    element.whole = element.startTag = currentTag(builder);
    const bool stylesDocument =
        parts[0] == "http://www.w3.org/1999/xhtml" && (parts.back() == "style" || parts.back() == "link");
    if (parts.size() == 1 || parts[0] == "http://www.w3.org/2000/svg" || stylesDocument)
        element.name = parts.back();
    else if (usualPrefixOf(parts[0]) == "i:")
        element.name = "i:" + std::string(parts.back());
    element.line = lineAtTag(builder);
    for (; *attributes; attributes += 2) {
        const std::string_view key = attributes[0];
        if (key.find(separator) == std::string_view::npos)
            element.attributes[attributes[0]] = attributes[1];
        else if (key == "http://www.w3.org/1999/xlink\nhref")
            element.attributes.emplace("href", attributes[1]);
        else if (const std::string prefix = usualPrefixOf(key); !prefix.empty())
            element.attributes[prefix + std::string(split(key, separator).back())] = attributes[1];
        builder.xml.isInkscapes = builder.xml.isInkscapes || key.starts_with(inkscapeNamespace);
    }
    if (!builder.open.empty()) {
        element.parent = builder.open.back();
        element.index = count(element.parent->children);
        builder.open.back()->children.push_back(&element);
    }
    builder.open.push_back(&element);
    builder.read += 1 + element.attributes.size();
    if (count(builder.open) > limits::nesting || builder.read > builder.most)
        XML_StopParser(builder.parser, XML_FALSE);
}

void onEnd(void* data, const char*) {
    auto& builder = *static_cast<Builder*>(data);
    Element& element = *builder.open.back();
    builder.open.pop_back();
    if (!element.isSpeltOut() || element.startTag.in(builder.text).ends_with("/>"))
        return;
    element.endTag = currentTag(builder);
    element.whole.end = element.endTag.end;
}

void onComment(void* data, const char*) {
    ++static_cast<Builder*>(data)->xml.comments;
}

void onText(void* data, const char* text, int size) {
    auto& builder = *static_cast<Builder*>(data);
    if (builder.open.empty())
        return;
    Element& element = *builder.open.back();
    if (element.name == "style")
        element.text.append(text, size);
    else if (element.name == "text" || isTextSpan(element))
        (element.children.empty() ? element.text : builder.xml.elements[element.children.back()->number].tail)
            .append(text, size);
}

using Parser = std::unique_ptr<XML_ParserStruct, void (*)(XML_Parser)>;

/// A declaration that could be read as ASCII is in no wider encoding, whatever it says (HTML, 13.2.3.2).
std::string declaredEncoding(std::string_view bytes) {
    const Parser parser(XML_ParserCreate(nullptr), XML_ParserFree);
    std::string name;
    XML_SetUserData(parser.get(), &name);
    XML_SetXmlDeclHandler(parser.get(), [](void* own, const char*, const char* encoding, int) {
        *static_cast<std::string*>(own) = encoding ? encoding : "";
    });
    const std::string_view body = trimmed(bytes), head = body.substr(0, body.substr(0, 1024).find('>') + 2);
    XML_Parse(parser.get(), head.data(), static_cast<int>(head.size()), XML_FALSE);
    return name.empty() || (body.starts_with("<?xml") && lowerCase(name).starts_with("utf")) ? utf8Name : name;
}

} // namespace

std::string_view Element::get(std::string_view attribute) const {
    return trimmed(valueIn(attributes, attribute));
}

std::string Xml::usualName(std::string_view spelling) const {
    const std::size_t size = spelling.find(':') + 1;
    const auto found = usualPrefixes.find(std::string(spelling.substr(0, size)));
    return found == usualPrefixes.end() ? std::string(spelling) : found->second + std::string(spelling.substr(size));
}

bool isTextSpan(const Element& element) {
    return element.name == "tspan" || element.name == "a";
}

Transcript transcriptOf(std::string_view bytes) {
    return {bytes, encodingOf(bytes, declaredEncoding(bytes))};
}

Xml parseXml(std::string_view text, const ReadOptions& options) {
    const Parser parser(XML_ParserCreateNS("UTF-8", separator), XML_ParserFree);
    // Blank lines before the declaration are a common slip, and harmless.
    const std::string_view body = trimmed(text);
    Builder builder{parser.get(), text, static_cast<std::size_t>(body.data() - text.data())};
    builder.most = options.oversize == Oversize::Opened ? SIZE_MAX : limits::elements.most;
    XML_SetUserData(parser.get(), &builder);
    XML_SetElementHandler(parser.get(), onStart, onEnd);
    XML_SetCharacterDataHandler(parser.get(), onText);
    XML_SetCommentHandler(parser.get(), onComment);
    XML_SetStartNamespaceDeclHandler(parser.get(), onNamespace);
    XML_SetProcessingInstructionHandler(parser.get(), onInstruction);
    const long skipped = body.empty() ? 0 : std::count(text.begin(), text.begin() + (body.data() - text.data()), '\n');
    if (XML_Parse(parser.get(), body.data(), static_cast<int>(body.size()), XML_TRUE) != XML_STATUS_OK) {
        within(linePlace(skipped + lineOf(parser.get())), [&] {
            const XML_Error error = XML_GetErrorCode(parser.get());
            if (builder.read > builder.most)
                limits::refuse(limits::elements, "the file holds");
            if (error == XML_ERROR_ABORTED)
                requireNesting(limits::nesting + 1);
            if (error == XML_ERROR_AMPLIFICATION_LIMIT_BREACH)
                throw InvalidInput("entities expand past the limit of 100 times the file's size");
            throw InvalidInput(std::string("this is not valid XML: ") +
                               (error == XML_ERROR_NO_ELEMENTS ? "it ends too soon" : XML_ErrorString(error)));
        });
    }
    throwIfStopped(options.stop);
    return std::move(builder.xml);
}

std::string escaped(std::string_view text) {
    std::string result;
    for (const char c : decoded(text, utf8Name)) {
        if (c == '&' || c == '<' || c == '>' || c == '"' || c == '\t' || c == '\n' || c == '\r')
            result += "&#" + std::to_string(c) + ';';
        else if (static_cast<unsigned char>(c) < 0x20)
            result += utf8Of(0xfffd);
        else
            result += c;
        if (result.ends_with("\xef\xbf\xbe") || result.ends_with("\xef\xbf\xbf"))
            result.back() = '\xbd';
    }
    return result;
}

std::string withReferences(std::string_view text) {
    return asAscii(text, [](char32_t code) { return "&#" + std::to_string(code) + ';'; });
}

} // namespace ballpoint::svg

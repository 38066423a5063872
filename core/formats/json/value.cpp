#include "core/formats/json/value.h"

#include "core/base/limits.h"
#include "core/base/support.h"
#include "core/base/text.h"
#include "core/formats/codecs.h"
#include "core/formats/encoding.h"

#include <nlohmann/json.hpp>

namespace ballpoint::json {
namespace {

std::string placeIn(std::string_view text, std::size_t offset) {
    const std::string_view before = text.substr(0, offset);
    const long line = std::max(std::ranges::count(before, '\n'), std::ranges::count(before, '\r')) + 1;
    return linePlace(line) + ", column " + std::to_string(before.size() - before.find_last_of("\r\n"));
}

/// A lower bound on the control points of a document, from its brackets alone.
class PointCounter {
public:
    [[nodiscard]] int depth() const { return count(open_); }
    void enter(char bracket) { open_.push_back({bracket == '['}); }

    void leave() {
        if (open_.empty())
            return;
        const Level own = open_.back();
        open_.pop_back();
        if (own.leaves > 0 && own.leaves <= leavesOfBox)
            points_ -= own.leaves - 1;
        if (open_.empty())
            return;
        open_.back().hasChildren = true;
        if (!own.hasChildren && open_.back().isArray) {
            ++open_.back().leaves;
            requirePointCount(++points_ - leavesOfBox);
        }
    }

private:
    /// Arrays of numbers that may be one control point together.
    static constexpr int leavesOfBox = 3;

    struct Level {
        bool isArray = false, hasChildren = false;
        int leaves = 0;
    };

    std::vector<Level> open_;
    double points_ = 0;
};

/// Refuses what is too deep or too large before any memory goes into it.
void checkLimits(std::string_view text) {
    PointCounter counter;
    bool inString = false;
    for (std::size_t i = 0; i < text.size(); ++i) {
        const char c = text[i];
        if (inString) {
            i += c == '\\';
            inString = c != '"';
        } else if (c == '"') {
            inString = true;
        } else if (c == '[' || c == '{') {
            counter.enter(c);
            if (counter.depth() > limits::nesting)
                within(placeIn(text, i), [&] { requireNesting(counter.depth()); });
        } else if (c == ']' || c == '}') {
            counter.leave();
        }
    }
}

/// The parser's own words, without its numbering or the text that it last read.
std::string causeOf(const std::exception& fault) {
    std::string_view text = fault.what();
    if (const auto dash = text.find(" - "); dash != std::string_view::npos)
        text.remove_prefix(dash + 3);
    return printable(text.substr(0, text.find("; last read")));
}

} // namespace

Value Value::parse(std::string_view text) {
    checkLimits(text);
    try {
        return {std::make_shared<const nlohmann::json>(nlohmann::json::parse(text.begin(), text.end())), ""};
    } catch (const nlohmann::json::parse_error& fault) {
        throw InvalidInput(placeIn(text, std::max<std::size_t>(fault.byte, 1) - 1) +
                           ": this is not valid JSON: " + causeOf(fault));
    } catch (const nlohmann::json::out_of_range& fault) {
        const auto quoted = split(fault.what(), '\'');
        throw InvalidInput(placeIn(text, quoted.size() > 1 ? text.find(quoted[1]) : 0) +
                           ": a number is far past the limit of 1e15");
    }
}

bool Value::isArray() const {
    return value_->is_array();
}

bool Value::isObject() const {
    return value_->is_object();
}

bool Value::isString() const {
    return value_->is_string();
}

void Value::refuse(const std::string& cause) const {
    throw InvalidInput(place_.empty() ? cause : place_ + ": " + cause);
}

void Value::expect(bool holds, std::string_view what) const {
    if (!holds)
        refuse("expected " + std::string(what) + ", found " +
               (value_->is_structured() ? std::string("an ") + value_->type_name()
                : value_->is_string()   ? inQuotes(string())
                                        : value_->dump()));
}

Value Value::asRoot() const {
    return {value_, ""};
}

Value Value::child(const nlohmann::json& value, std::string place) const {
    return {{value_, &value}, std::move(place)};
}

double Value::number() const {
    expect(value_->is_number(), "a number");
    return value_->get<double>();
}

int Value::integer() const {
    expect(value_->is_number() && std::abs(number()) <= 1e9 && number() == std::floor(number()),
           "a whole number up to a billion");
    return static_cast<int>(number());
}

bool Value::boolean() const {
    expect(value_->is_boolean(), "true or false");
    return value_->get<bool>();
}

std::string Value::string() const {
    if (!isString())
        expect(false, "text");
    return value_->get<std::string>();
}

std::vector<Value> Value::elements() const {
    expect(isArray(), "an array");
    std::vector<Value> result;
    for (const auto& element : *value_)
        result.push_back(child(element, indexed(place_, count(result))));
    return result;
}

std::vector<double> Value::numbers() const {
    expect(isArray(), "an array of numbers");
    std::vector<double> result;
    result.reserve(value_->size());
    for (const auto& element : *value_)
        result.push_back(element.is_number() ? element.get<double>()
                                             : child(element, indexed(place_, count(result))).number());
    return result;
}

void Value::appendPoints(std::vector<Point>& points, std::optional<Dimension>& dimension) const {
    expect(isArray(), "an array of points");
    for (int i = 0; i < count(*value_); ++i) {
        const auto& element = (*value_)[i];
        const int size = count(element);
        if (element.is_array() && !dimension && (size == 2 || size == 3))
            dimension = static_cast<Dimension>(size);
        if (!element.is_array() || dimension != static_cast<Dimension>(size) ||
            !std::ranges::all_of(element, [](const auto& x) { return x.is_number(); })) {
            const Value bad = child(element, indexed(place_, i));
            const std::string found = std::to_string(bad.numbers().size());
            bad.refuse("a point needs " + (dimension ? std::to_string(static_cast<int>(*dimension)) : "2 or 3") +
                       " coordinates here, not " + found);
        }
        points.push_back(
            {element[0].get<double>(), element[1].get<double>(), size == 3 ? element[2].get<double>() : 0});
    }
}

std::vector<std::string> Value::keys() const {
    expect(isObject(), "an object");
    std::vector<std::string> result;
    for (const auto& field : value_->items())
        result.push_back(field.key());
    return result;
}

std::optional<Value> Value::find(const std::string& key) const {
    expect(isObject(), "an object");
    read_.insert(key);
    const auto found = value_->find(key);
    if (found == value_->end() || found->is_null())
        return std::nullopt;
    return child(*found, (place_.empty() ? "" : place_ + '.') + printable(key));
}

Value Value::at(const std::string& key) const {
    auto found = find(key);
    if (!found)
        refuse("the field " + inQuotes(key) + " is missing");
    return std::move(*found);
}

UnknownFields Value::unread() const {
    UnknownFields fields;
    for (const auto& field : value_->items())
        if (!read_.contains(field.key()))
            fields[field.key()] = field.value().dump();
    return fields;
}

} // namespace ballpoint::json

namespace ballpoint {

Loaded readJson(std::string_view bytes) {
    const json::Value root = json::Value::parse(toUtf8(bytes));
    const auto format = root.isObject() ? root.find("format") : std::nullopt;
    if (format && format->isString() && format->string() == "ballpoint")
        return readNative(root);
    if (root.isObject() && root.find("shape"))
        return readGeomdl(root);
    throw InvalidInput(
        R"(this JSON is not a Ballpoint file, which has "format": "ballpoint", nor one of geomdl's, which has a "shape", nor a plain array of points)");
}

} // namespace ballpoint

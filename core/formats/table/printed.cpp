#include "core/formats/table/cells.h"

#include "core/base/support.h"
#include "core/base/text.h"
#include "core/formats/codecs.h"
#include "core/formats/formats.h"

#include <algorithm>

namespace ballpoint::table {
namespace {

constexpr std::string_view opening = "[({", closing = "])}", endsOfWord = "[](){},; \t\r\n";

bool isAmong(char c, std::string_view characters) {
    return characters.find(c) != std::string_view::npos;
}

bool isName(std::string_view word) {
    return !word.empty() && !isAmong(word.front(), "0123456789.") && std::ranges::all_of(word, [](char c) {
        return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || isAmong(c, "0123456789_.");
    });
}

/// A number, or what stands between two brackets, or between two semicolons or line ends within them.
struct Node {
    long line = 0;
    std::optional<Cell> cell;
    std::vector<Node> items;

    [[nodiscard]] bool isRow() const {
        return !cell && std::ranges::all_of(items, [](const Node& own) { return own.cell.has_value(); });
    }
};

class Parser {
public:
    Parser(std::string_view text, long first) : rest(text), line(first) {}

    /// After an opening bracket, or at the start of a line. Empty if there is anything but numbers.
    std::optional<Node> items(int depth) {
        requireNesting(depth);
        std::vector<Node> rows{{line}};
        bool hasCommas = false;
        while (!rest.empty() && !isAmong(rest.front(), closing) && (depth > 0 || !isAmong(rest.front(), "\r\n"))) {
            hasCommas = hasCommas || rest.front() == ',';
            if (!takeItem(rows, depth))
                return std::nullopt;
        }
        if (depth > 0 && rest.empty())
            return std::nullopt;
        rest.remove_prefix(depth > 0);
        std::erase_if(rows, [](const Node& row) { return row.items.empty(); });
        // Between brackets, a line end is only white space. Indented JSON gives each number a line and a comma.
        const bool isList =
            hasCommas && std::ranges::all_of(rows, [](const Node& row) { return row.items.size() == 1; });
        if (std::ranges::all_of(rows, &Node::isRow) && rows.size() > 1 && !isList)
            return Node{rows.front().line, {}, std::move(rows)};
        Node all{rows.empty() ? line : rows.front().items.front().line};
        for (Node& row : rows)
            std::ranges::move(row.items, std::back_inserter(all.items));
        return all;
    }

    std::string_view rest;
    long line;

private:
    bool takeItem(std::vector<Node>& rows, int depth) {
        const char next = rest.front();
        if (isAmong(next, "\r\n")) {
            static_cast<void>(takeLine(rest));
            rows.push_back({++line});
        } else if (isAmong(next, "#%")) {
            rest.remove_prefix(std::min(rest.find_first_of("\r\n"), rest.size()));
        } else if (isAmong(next, ",; \t")) {
            rest.remove_prefix(1);
            if (next == ';')
                rows.push_back({line});
        } else if (isAmong(next, opening)) {
            rest.remove_prefix(1);
            auto inner = items(depth + 1);
            if (!inner)
                return false;
            // Brackets around one thing, as in np.float64(1.5) or array([...]), add nothing.
            add(rows, inner->items.size() == 1 ? std::move(inner->items.front()) : std::move(*inner));
        } else {
            return takeWord(rows);
        }
        return true;
    }

    static void add(std::vector<Node>& rows, Node item) {
        if (rows.back().items.empty())
            rows.back().line = item.line;
        rows.back().items.push_back(std::move(item));
    }

    bool takeWord(std::vector<Node>& rows) {
        const std::string_view word = rest.substr(0, rest.find_first_of(endsOfWord));
        rest.remove_prefix(word.size());
        if (word == "..." && rows.back().items.empty())
            refuseDots(line);
        if (word == "...") { // MATLAB's row goes on in the next line
            static_cast<void>(takeLine(rest));
            ++line;
        } else if (Cell cell = cellOf(word); cell.number || isNoNumber(word)) {
            add(rows, {line, std::move(cell)});
        } else {
            return (isName(word) && rest.starts_with('(')) || word.starts_with("dtype=");
        }
        return true;
    }
};

/// As in "0 0; 1 2; 3 0". With commas between the numbers, the semicolons part cells or a net's points instead, unless
/// the line is the only one.
bool hasRowsInLine(std::string_view line, bool isAlone) {
    const auto rows = split(trimmed(line), ';');
    const auto isRow = [&](std::string_view row) {
        return row.find(',') != std::string_view::npos ? isAlone : trimmed(row).find(' ') != std::string_view::npos;
    };
    return count(rows) > (isAlone ? 1 : 2) && std::all_of(rows.begin(), rows.end() - rows.back().empty(), isRow);
}

void addMatrices(const Node& node, const std::string& name, std::vector<Row>& rows) {
    const auto rowOf = [](const Node& own) {
        return Row{own.line, mapped(own.items, [](const Node& item) { return item.cell.value_or(Cell{}); })};
    };
    const std::size_t first = rows.size();
    if (node.isRow()) {
        rows.push_back(rowOf(node));
    } else if (std::ranges::all_of(node.items, &Node::isRow)) {
        std::ranges::transform(node.items, std::back_inserter(rows), rowOf);
    } else {
        for (const Node& inner : node.items) {
            if (inner.cell)
                throw InvalidInput(linePlace(inner.line) + ": the number " + inQuotes(inner.cell->text) +
                                   " stands outside the brackets of any point");
            addMatrices(inner, name, rows);
        }
    }
    rows[first].title = name;
}

} // namespace

void refuseDots(long line) {
    throw InvalidInput(linePlace(line) +
                       ": the dots stand for rows that were not printed; print them all, or save them as CSV");
}

std::vector<Row> takeArray(std::string_view& text, long& line, bool isAlone) {
    std::string_view rest = text;
    std::string_view first = takeLine(rest), name;
    if (const auto sign = first.find_first_of("=<"); sign < first.find_first_of(opening)) {
        name = trimmed(first.substr(0, sign));
        first.remove_prefix(std::min(first.find_first_not_of("=<-", sign), first.size()));
        if (!isName(name))
            return {};
    }
    const auto open = first.find_first_of(opening);
    const std::string_view caller = trimmed(first.substr(0, open));
    if (open == std::string_view::npos ? !hasRowsInLine(first, isAlone) : !caller.empty() && !isName(caller))
        return {};
    Parser parser({first.begin(), text.end()}, line);
    const auto array = parser.items(0);
    const auto isNumber = [](const Node& own) { return own.cell.has_value(); };
    if (!array || array->items.empty() || std::ranges::any_of(array->items, isNumber))
        return {};
    const Node& whole = array->items.size() == 1 ? array->items.front() : *array;
    // One point in brackets is an ordinary row.
    if (whole.items.empty() || (whole.isRow() && name.empty()))
        return {};
    std::vector<Row> rows;
    addMatrices(whole, std::string(name), rows);
    std::erase_if(rows, [](const Row& row) { return row.cells.empty(); });
    text = parser.rest;
    static_cast<void>(takeLine(text));
    line = parser.line;
    return rows;
}

} // namespace ballpoint::table

#include "core/base/support.h"
#include "core/base/text.h"
#include "core/formats/codecs.h"
#include "core/formats/encoding.h"
#include "core/formats/table/airfoil.h"
#include "core/formats/table/block.h"
#include "core/formats/table/block_shape.h"
#include "core/formats/table/dialects.h"
#include "core/formats/table/like_original.h"

#include <algorithm>
#include <set>
#include <utility>

namespace ballpoint::table {
namespace {

/// A point and its weight, by which geomdl has multiplied it.
std::pair<Point, double> netPointIn(std::string_view cell, bool weighted, long line) {
    const int wanted = weighted ? 4 : 3;
    const auto v =
        mapped(split(cell, ','), [](std::string_view part) { return parseNumber(trimmed(part)).value_or(NAN); });
    if (count(v) != wanted || !std::ranges::all_of(v, [](double x) { return std::isfinite(x); }))
        throw InvalidInput(linePlace(line) + ": expected a point of " + std::to_string(wanted) + " numbers, found " +
                           inQuotes(cell));
    const double weight = weighted ? v[3] : 1;
    return {Point{v[0], v[1], v[2]} / (weight > 0 ? weight : 1), weight};
}

/// geomdl's nets: a row to a line, with semicolons between points and commas inside them.
std::optional<Surface> geomdlNet(std::string_view text, bool weighted, const ReadOptions& options) {
    std::vector<Point> points;
    std::vector<double> weights;
    Extent size;
    for (long line = 1; !text.empty(); ++line) {
        std::string_view own = trimmed(takeLine(text));
        if (own.ends_with(';'))
            own.remove_suffix(1);
        const auto cells = split(own, ';');
        const bool isRow =
            cells.size() > 1 && std::ranges::count(cells[0], ',') >= 2 && parseNumber(trimmed(split(cells[0], ',')[0]));
        if (own.empty() || own.starts_with('#') || (size.u == 0 && !isRow && line < 8))
            continue;
        if (size.u++ == 0)
            size.v = count(cells);
        if (size.u == 1 && !isRow)
            return std::nullopt;
        if (count(cells) != size.v)
            throw InvalidInput(linePlace(line) + ": the net is ragged: this row has " + std::to_string(cells.size()) +
                               " points and the first has " + std::to_string(size.v));
        for (const std::string_view cell : cells) {
            const auto [point, weight] = netPointIn(cell, weighted, line);
            points.push_back(point);
            if (weighted)
                weights.push_back(weight);
        }
    }
    return size.u < 2 ? std::nullopt : std::optional(netOf(size, points, weights, options));
}

Convention conventionOf(std::string_view ending, const Cells& table) {
    if (isLednicers(table))
        return Convention::Airfoil;
    if (ending == "dat")
        return Convention::Data;
    if (ending == "cptw")
        return Convention::Homogeneous;
    return ending == "cpt" || ending == "bez" ? Convention::ControlPoints : Convention::None;
}

/// A table is written anew, with the shapes' names, plain headers and control points, and with nothing else.
bool holdsMore(const Cells& table, const std::vector<Entry>& entries) {
    std::set<std::string> names;
    for (const Entry& entry : entries) {
        if (!tablePointsOf(entry.origin).empty())
            return true;
        names.insert(entry.name);
    }
    const auto isKept = [&](const Cell& cell) {
        return cell.number || cell.text.empty() || names.contains(cellText(cell.text)) || isWrittenHeader(cell.text);
    };
    return !std::ranges::all_of(table.rows, [&](const Row& row) {
        return names.contains(std::string(row.text)) || (!row.isComment && std::ranges::all_of(row.cells, isKept));
    });
}

class Reader {
public:
    Reader(std::string_view text, std::string_view ending, const ReadOptions& options)
        : ending_(ending), options_(options), table_(readCells(text, options.stop)) {}

    Loaded run() {
        const Convention convention = conventionOf(ending_, table_);
        const bool isAirfoil = convention == Convention::Airfoil || convention == Convention::Data;
        if (isAirfoil)
            keepAirfoil(table_, loaded_.remarks);
        requireOneDecimalMark(table_);
        makePlain(table_, options_.originals, loaded_.remarks);
        for (const Row& row : table_.rows)
            take(row);
        if (blocks_.empty())
            throw InvalidInput(
                "this is no format that Ballpoint reads: as a table, no line of it holds two numbers or more");
        for (const std::string& header : blocks_.front().columns.ignored)
            loaded_.remarks.omit("the column " + (blocks_.front().columns.named ? inQuotes(header) : "of labels"));
        std::vector<Block> blocks;
        for (const Block& block : blocks_)
            std::ranges::move(partedByName(block), std::back_inserter(blocks));
        if (isCandidate())
            fitToOriginals(blocks);
        for (const Block& block : blocks) {
            BlockReading reading = readBlock(block, convention, options_);
            if (!isCandidate() && !isAirfoil)
                requireOneCurve(block);
            if (!isCandidate() && convention == Convention::None)
                requirePlainColumns(block);
            add(block, std::move(reading));
        }
        loaded_.holdsMore = holdsMore(table_, loaded_.drawing.entries);
        return std::move(loaded_);
    }

private:
    [[nodiscard]] bool isCandidate() const { return !options_.originals.empty(); }

    void add(const Block& block, BlockReading reading) {
        const Row& first = *block.rows.front();
        Entry& entry = loaded_.drawing.entries.emplace_back(std::move(reading.entry));
        entry.name = !block.columns.has(Role::Shape)
                         ? block.title
                         : cellText(block.text(first, block.columns.has(Role::Name) ? Role::Name : Role::Shape));
        within("the rows from " + linePlace(first.line), [&] { validate(entry.shape); });
        if (block.uses(Role::Degree) && !statesDegree(block))
            loaded_.remarks.omit("the column \"degree\", which is not the same in every row");
        if (isCandidate()) // its reading is not settled here
            return loaded_.tables.push_back(
                {block.columnNames(), reading.rows, block.uses(Role::Basis), statesDegree(block), block.digits()});
        for (const std::string& text : reading.notes)
            loaded_.remarks.note(text);
    }

    void fitToOriginals(std::vector<Block>& blocks) {
        const auto originals = options_.originals;
        if (blocks.size() == 1 && originals.size() > 1) {
            const Block whole = blocks.front();
            if (const auto parts = partedInto(count(originals), whole.rows); !parts.empty()) {
                blocks = mapped(parts, [&](const auto& rows) { return Block{{}, whole.columns, rows}; });
                loaded_.remarks.note("the rows were parted into one shape for each of the original's");
            }
        }
        // A nested array gives each row of a net as a matrix of its own.
        while (blocks.size() > 1 && originals.size() == 1 && kindOf(originals.front().shape) == Kind::Surface) {
            std::ranges::copy(blocks[1].rows, std::back_inserter(blocks[0].rows));
            blocks.erase(blocks.begin() + 1);
        }
        for (int k = 0; k < std::min(count(blocks), count(originals)); ++k) {
            Block& block = blocks[k];
            block.isOfNet = kindOf(originals[k].shape) == Kind::Surface;
            if (!block.columns.named && ending_ != "cptw")
                block.columns = columnsLike(originals[k].shape, block.columns, block.rows);
        }
    }

    void takeText(const Row& row) {
        const std::string text = lowerCase(row.text);
        if (ending_ == "bez" || text.ends_with(" start") || text.ends_with(" end")) {
            if (heading_.empty() && !text.ends_with(" start"))
                heading_ = row.text;
            title_ = text.ends_with(" start")
                         ? trimmed(heading_ + ' ' + std::string(row.text.substr(0, text.size() - 6)))
                         : "";
        } else if (open_ && !row.followsBlank) {
            throw InvalidInput(linePlace(row.line) + ": expected numbers, found " + inQuotes(row.text));
        } else if (open_ || title_.empty()) {
            title_ = row.cells.size() == 1 ? row.cells[0].text : table_.separator == ' ' ? std::string(row.text) : "";
            if (!columns_ && row.cells.size() > 1 && table_.separator != ' ' && !row.isComment)
                strangeHeader_ = &row;
        }
        if (open_ && columns_ && !columns_->named)
            columns_.reset();
        open_ = false;
    }

    /// After an empty row it starts a shape, and it names one that has no title.
    void takeComment(const Row& row) {
        if (open_ ? row.followsBlank : title_.empty())
            takeText(row);
    }

    /// Before the data, a line with a number or two among words is a title, such as "NACA 2412".
    [[nodiscard]] bool isText(const Row& row) const {
        const bool isUnits = std::ranges::all_of(row.cells, [](const Cell& cell) {
            return cell.text.size() <= 4 || cell.text.starts_with('(') || cell.text.starts_with('[');
        });
        const auto isFault = [](const Cell& cell) { return cell.text.starts_with('#') || isNoNumber(cell.text); };
        const bool mayBeData = open_ || columns_ || std::ranges::all_of(row.cells, [&](const Cell& cell) {
                                   return cell.number || isFault(cell);
                               });
        if (row.title || (std::ranges::any_of(row.cells, isFault) && row.cells.size() > 1 && mayBeData))
            return false;
        if (row.numberCount() == 0)
            return !(columns_ && columns_->named && count(row.cells) == columns_->width &&
                     (open_ ? !row.followsBlank : !isUnits));
        if (open_ && row.cells[0].number && row.cells.size() == 1)
            return false; // a row that lost its other numbers
        if (open_ && !row.followsBlank)
            return false;
        if (columns_ && columns_->named && count(row.cells) == columns_->width)
            return false;
        if (&row == &table_.rows.front() && ending_ == "dat" && row.numberCount() < count(row.cells))
            return true;
        const bool startsWithWord = !row.cells[0].number && !row.cells[0].text.empty();
        if (row.numberCount() == 1)
            return startsWithWord || row.cells.size() == 1 || table_.separator == ' ';
        const Row* next = &row == &table_.rows.back() ? &row : &row + 1;
        return startsWithWord && (next->cells[0].number || next->cells.size() != row.cells.size());
    }

    /// A sentence that happens to hold x and y is no header: where only spaces part the words, each must have its
    /// column.
    [[nodiscard]] std::optional<Columns> headerIn(const Row& row) const {
        auto header = row.isComment && (open_ || columns_) ? std::nullopt : columnsByHeader(row);
        if (!header || (!row.isComment && table_.separator != ' '))
            return header;
        const Row* data = std::find_if(&row + 1, &table_.rows.back() + 1,
                                       [](const Row& next) { return !next.isComment && next.numberCount() >= 2; });
        return data <= &table_.rows.back() && count(data->cells) == header->width ? header : std::nullopt;
    }

    /// Two columns can only be x and y. Of more, one may as well be a time or a count.
    void takeStrangeHeader(const Row& header) {
        if (!isCandidate() && columns_->has(Role::Z) && count(header.cells) == columns_->width)
            throw InvalidInput(linePlace(header.line) + ": the headers " + inQuotes(header.text) +
                               " do not say which columns are the coordinates; call those x, y and z");
        loaded_.remarks.note("no columns are headed x and y, so they were read by position");
    }

    void take(const Row& row) {
        if (auto header = headerIn(row)) {
            columns_ = std::move(header);
            title_ = row.title.value_or(title_);
            open_ = false;
            return;
        }
        if (row.isComment)
            return takeComment(row);
        if (row.title) {
            title_ = *row.title;
            columns_.reset();
            open_ = false;
        }
        if (isText(row)) {
            requireNoBrokenPoint(row, table_);
            return takeText(row);
        }
        if (!columns_)
            columns_ = columnsByPosition(row, ending_ == "cptw");
        if (const Row* header = std::exchange(strangeHeader_, nullptr); header && !columns_->named)
            takeStrangeHeader(*header);
        if (count(row.cells) > columns_->width)
            throw InvalidInput(linePlace(row.line) + ": this row has " + std::to_string(row.cells.size()) +
                               " cells where " + std::to_string(columns_->width) + " were expected" +
                               (table_.separator == ','
                                    ? "; if its commas are decimal ones, separate the cells by semicolons or tabs"
                                    : ""));
        if (!open_ ||
            blocks_.back().text(row, Role::Shape) != blocks_.back().text(*blocks_.back().rows.front(), Role::Shape))
            blocks_.push_back({std::exchange(title_, {}), *columns_, {}});
        blocks_.back().rows.push_back(&row);
        open_ = true;
    }

    std::string_view ending_;
    const ReadOptions& options_;
    Cells table_;
    Loaded loaded_{.format = Format::Table};
    std::vector<Block> blocks_;
    std::optional<Columns> columns_;
    std::string heading_, title_;
    /// Whether the next row of numbers belongs to the last block.
    bool open_ = false;
    /// Text in several cells that names no axes, if it is the last thing read.
    const Row* strangeHeader_ = nullptr;
};

} // namespace
} // namespace ballpoint::table

namespace ballpoint {

Loaded readTable(std::string_view bytes, std::string_view ending, const ReadOptions& options) {
    const std::string text = toUtf8(bytes);
    if (text.find('\0') != std::string::npos)
        throw InvalidInput("this is no format that Ballpoint reads: it is a binary file, and not text");
    const auto net = table::geomdlNet(text, ending == "cptw", options);
    if (!net) {
        Loaded loaded = table::Reader(text, ending, options).run();
        const auto isGarbled = [](const Entry& entry) { return entry.name.find("\ufffd") != std::string::npos; };
        if (std::ranges::any_of(loaded.drawing.entries, isGarbled))
            loaded.remarks.faults.emplace_back(
                "some letters of the shapes' names could not be read; save the table as CSV UTF-8");
        return loaded;
    }
    if (options.rows == Rows::Through)
        throw InvalidInput("a net of points is read as control points only");
    validate(*net);
    return {.drawing = {{{{}, *net}}},
            .format = Format::Table,
            .remarks = {.notes = {"the rows were read as the control points of a surface"}},
            .holdsMore = text.find_first_not_of("0123456789+-.eE,; \t\r\n") != std::string::npos};
}

} // namespace ballpoint

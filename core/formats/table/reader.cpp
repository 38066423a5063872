#include "core/base/limits.h"
#include "core/base/support.h"
#include "core/base/text.h"
#include "core/basis/bspline.h"
#include "core/formats/codecs.h"
#include "core/formats/encoding.h"
#include "core/formats/table/airfoil.h"
#include "core/formats/table/block.h"
#include "core/formats/table/dialects.h"
#include "core/formats/table/like_original.h"
#include "core/shape/interpolate.h"
#include "core/shape/path.h"

#include <algorithm>
#include <utility>

namespace ballpoint::table {
namespace {

constexpr int mostBezierRows = limits::degree + 1;

/// One Bézier patch if the degree allows, otherwise a cubic spline on even knots.
Surface netOf(Extent size, std::vector<Point> points, std::vector<double> weights) {
    Surface surface{{size.u - 1, size.v - 1}, {}, size, std::move(points), std::move(weights)};
    if (std::max(size.u, size.v) <= mostBezierRows)
        return surface;
    for (int direction = 0; direction < 2; ++direction) {
        surface.degree[direction] = std::clamp(size[direction] - 1, 1, 3);
        surface.knots[direction] = bspline::uniform({0, 1}, surface.degree[direction], size[direction]);
    }
    return surface;
}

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
std::optional<Surface> geomdlNet(std::string_view text, bool weighted) {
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
    return size.u == 0 ? std::nullopt : std::optional(netOf(size, points, weights));
}

/// The points that an interpolating spline was drawn through.
std::vector<TablePoint> nodesOf(const Spline& spline) {
    const Path path(spline);
    return mapped(path.breaks(), [&](double t) { return TablePoint{t, path.at(t)}; });
}

class Reader {
public:
    Reader(std::string_view text, std::string_view ending, const ReadOptions& options)
        : ending_(ending), options_(options), table_(readCells(text, options.stop)) {}

    Loaded run() {
        isAirfoil_ = ending_ == "dat" || isLednicers(table_);
        if (isAirfoil_)
            keepAirfoil(table_, loaded_.remarks);
        requireOneDecimalMark(table_);
        makePlain(table_, loaded_.remarks);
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
        else if (hasIdleBlank_)
            note("an empty row alone starts no new shape; to start one, put a title or a header after it");
        for (const Block& block : blocks) {
            const Row& first = *block.rows.front();
            const bool named = block.columns.has(Role::Shape) && block.columns.has(Role::Name);
            Entry entry{named                            ? cellText(block.text(first, Role::Name))
                        : block.columns.has(Role::Shape) ? cellText(block.text(first, Role::Shape))
                                                         : block.title,
                        shapeOf(block)};
            within("the rows from " + linePlace(first.line), [&] { validate(entry.shape); });
            if (const auto* spline = std::get_if<Spline>(&entry.shape); spline && readingOf(block) == Rows::Through)
                entry.source.tablePoints = nodesOf(*spline);
            loaded_.drawing.entries.push_back(std::move(entry));
            if (isCandidate())
                loaded_.tables.push_back(
                    {block.columnNames(), readingOf(block), block.uses(Role::Basis), block.digits()});
        }
        return std::move(loaded_);
    }

private:
    [[nodiscard]] bool isCandidate() const { return !options_.originals.empty(); }

    void fitToOriginals(std::vector<Block>& blocks) {
        const auto originals = options_.originals;
        if (blocks.size() == 1 && originals.size() > 1) {
            const Block whole = blocks.front();
            if (const auto parts = partedInto(count(originals), whole.rows); !parts.empty()) {
                blocks = mapped(parts, [&](const auto& rows) { return Block{{}, whole.columns, rows}; });
                note("the rows were parted into one shape for each of the original's");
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
                note("no columns are headed x and y, so they were read by position");
        }
        if (open_ && columns_ && !columns_->named)
            columns_.reset();
        open_ = false;
    }

    /// After an empty row it starts a shape, and it names one that has no title.
    void takeComment(const Row& row) {
        if (open_ && !row.followsBlank)
            return;
        if (open_ || title_.empty())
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
        if (isText(row))
            return takeText(row);
        if (open_ && row.followsBlank && !isAirfoil_ && !blocks_.back().columns.has(Role::Shape) &&
            !blocks_.back().columns.has(Role::Name))
            hasIdleBlank_ = true;
        if (!columns_)
            columns_ = columnsByPosition(row, ending_ == "cptw");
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

    void note(const std::string& text) { loaded_.remarks.note(text); }
    /// A candidate's reading is not settled here.
    void noteReading(const std::string& text) {
        if (!isCandidate())
            note(text);
    }

    Shape surfaceOf(const Block& block, std::vector<Point> points, std::vector<double> weights) {
        const auto rows = block.numbers(Role::Row);
        const int columns = static_cast<int>(std::ranges::count(rows, rows.front()));
        for (int k = 0; k < count(rows); ++k)
            if (rows[k] != rows[k - k % columns])
                throw InvalidInput(linePlace(block.rows[k]->line) + ": the net is ragged");
        noteReading("the rows were read as the control points of a surface");
        return netOf({count(rows) / columns, columns}, std::move(points), std::move(weights));
    }

    [[nodiscard]] Rows readingOf(const Block& block) const {
        const bool plain =
            std::ranges::none_of(std::array{Role::XLow, Role::Radius, Role::Weight, Role::Basis, Role::Row},
                                 [&](Role role) { return block.uses(role); });
        const bool byDefault = plain && !block.isOfNet && (isAirfoil_ || count(block.rows) > mostBezierRows);
        return options_.rows.value_or(byDefault ? Rows::Through : Rows::Control);
    }

    Shape shapeOf(const Block& block) {
        const Row& first = *block.rows.front();
        Basis basis;
        if (block.uses(Role::Basis))
            basis.family = within(linePlace(first.line), [&] { return familyNamed(block.text(first, Role::Basis)); });
        if (block.uses(Role::Position))
            basis.position = static_cast<int>(std::clamp(block.numbers(Role::Position).front(), -1.0, 1000.0));
        const bool band = block.uses(Role::XLow) || block.uses(Role::Radius), weighted = block.uses(Role::Weight);
        const Rows reading = readingOf(block);
        if (reading == Rows::Through && (band || weighted))
            throw InvalidInput(
                linePlace(first.line) +
                ": rows with weights, radii or bounds are control points; a curve cannot pass through them");
        if (band && (weighted || block.uses(Role::Z)))
            throw InvalidInput(linePlace(first.line) + ": disk and interval curves take neither z nor weights");
        return band ? bandOf(block, basis) : curveOrNetOf(block, basis, reading);
    }

    Shape bandOf(const Block& block, Basis basis) {
        noteReading("the rows were read as control disks or boxes");
        if (!block.uses(Role::XLow))
            return DiskCurve{basis, block.points(Role::X, Role::Y, Role::Z), block.numbers(Role::Radius)};
        IntervalCurve curve{basis, {}};
        const auto low = block.points(Role::XLow, Role::YLow), high = block.points(Role::XHigh, Role::YHigh);
        for (int i = 0; i < count(low); ++i)
            curve.boxes.push_back({low[i], high[i]});
        return curve;
    }

    Shape curveOrNetOf(const Block& block, Basis basis, Rows reading) {
        const bool weighted = block.uses(Role::Weight);
        auto points = block.points(Role::X, Role::Y, Role::Z);
        const auto weights = weighted ? block.numbers(Role::Weight) : std::vector<double>{};
        for (int i = 0; ending_ == "cptw" && i < count(weights); ++i)
            points[i] = points[i] / (weights[i] > 0 ? weights[i] : 1);
        if (block.uses(Role::Row))
            return surfaceOf(block, points, weights);
        const auto countsUp = [&](Point point) {
            return point.x == points[0].x + static_cast<double>(std::ranges::find(points, point) - points.begin());
        };
        if (!block.columns.named && block.uses(Role::Z) && (points[0].x == 0 || points[0].x == 1) &&
            std::all_of(points.begin(), points.begin() + std::min(count(points), 20), countsUp))
            note("the first column counts up, and was read as x; if it numbers the rows, head the columns");
        if (weighted && !block.columns.named)
            noteReading("the last column was read as weights");
        const Dimension dimension = block.uses(Role::Z) ? Dimension::Space : Dimension::Plane;
        if (reading == Rows::Through) {
            noteReading("the rows were read as points that a cubic spline passes through");
            if (isAirfoil_)
                reorderLednicer(points);
            return within(linePlace(block.rows.front()->line), [&] { return interpolate(points, dimension); });
        }
        const bool bezier = count(points) <= mostBezierRows || block.uses(Role::Basis);
        noteReading(std::string("the rows were read as the control points of ") +
                    (block.uses(Role::Basis) ? "a curve in the basis given"
                     : bezier                ? "a Bézier curve"
                                             : "a cubic spline with even knots"));
        if (bezier)
            return Curve{basis, points, weights, dimension};
        return Spline{3, bspline::uniform({0, 1}, 3, count(points)), points, weights, dimension};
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
    bool isAirfoil_ = false;
    /// An empty row stood where it could be taken for the start of a shape.
    bool hasIdleBlank_ = false;
};

} // namespace
} // namespace ballpoint::table

namespace ballpoint {

Loaded readTable(std::string_view bytes, std::string_view ending, const ReadOptions& options) {
    const std::string text = toUtf8(bytes);
    if (text.find('\0') != std::string::npos)
        throw InvalidInput("this is no format that Ballpoint reads: it is a binary file, and not text");
    const auto net = table::geomdlNet(text, ending == "cptw");
    if (!net)
        return table::Reader(text, ending, options).run();
    if (options.rows == Rows::Through)
        throw InvalidInput("a net of points is read as control points only");
    validate(*net);
    return {{{{{}, *net}}}, Format::Table, {{}, {"the rows were read as the control points of a surface"}}};
}

} // namespace ballpoint

#include "app/cli/commands.h"

#include "app/cli/render.h"
#include "app/cli/report.h"
#include "app/files.h"
#include "core/base/support.h"
#include "core/base/text.h"
#include "core/formats/table/errors.h"
#include "core/shape/access.h"
#include "core/shape/geometry.h"

#include <algorithm>
#include <filesystem>
#include <ostream>
#include <utility>

namespace ballpoint {
namespace {

bool asksForReduction(const ReduceOptions& options) {
    return options.degree || options.tolerance;
}

class Run {
public:
    Run(const Arguments& arguments, Console console)
        : arguments_(arguments), console_(console), given_(arguments.overriding({})) {}

    ExitStatus reduceAll() {
        if (asksForReduction(given_))
            validate(given_);
        if (!arguments_.output.empty())
            requireWritable();
        const Drawing original = load(arguments_.input).drawing;
        std::vector<Measured> results(original.entries.size());
        forEachEntry(original, "Reducing", [&](const Entry& entry, int index) {
            if (!asksForReduction(given_) && !entry.reduction)
                throw InvalidInput("it has no stored settings, so give --degree, --tolerance or both");
            const ReduceOptions options =
                asksForReduction(given_) ? given_ : arguments_.overriding(entry.reduction.value_or(given_));
            requireSuitable(options, entry);
            Reduction reduction = reduce(entry.shape, options);
            const Averages averages = averagesOf(entry.shape, reduction.shape, reduction.verdict);
            results[index] = {std::move(reduction.shape), reduction.method, reduction.unchanged,
                              std::move(reduction.verdict), averages};
        });
        std::optional<Written> written;
        if (!arguments_.output.empty()) {
            Drawing reduced = original;
            for (int i = 0; i < count(results); ++i)
                reduced.entries[i].shape = results[i].result;
            written = encode(reduced, given_.degree ? std::optional(std::max(given_.degree->u, given_.degree->v))
                                                    : std::nullopt);
        }
        return finish(original, results, written);
    }

    ExitStatus convertAll() {
        requireWritable();
        Drawing drawing = load(arguments_.input).drawing;
        std::vector<double> moved(drawing.entries.size());
        forEachEntry(drawing, "Converting", [&](const Entry& entry, int index) {
            ConvertOptions options{.degree = given_.degree};
            const Basis own = basisOf(entry.shape) ? *basisOf(entry.shape) : Basis{};
            if (arguments_.family || arguments_.position)
                options.basis = {arguments_.family.value_or(own.family),
                                 arguments_.position.value_or(arguments_.family == own.family ? own.position : 0)};
            if (!options.basis && !options.degree)
                return;
            Shape converted = convert(entry.shape, options);
            const double distance = maxDistance(entry.shape, converted).max;
            if (distance > 1e-10 * largestCoordinate(entry.shape))
                moved[index] = distance;
            drawing.entries[index].shape = std::move(converted);
        });
        for (int i = 0; i < count(moved); ++i)
            if (moved[i] > 0)
                warn(placeOf(drawing.entries[i], i) +
                     ": that basis loses digits at this degree; rounding moves the curve by at most " +
                     roundedUpText(moved[i], 3));
        writeBytes(arguments_.output, encode(drawing, std::nullopt).bytes);
        reportStream() << notesText(remarks_);
        return ExitStatus::Done;
    }

    ExitStatus checkAll() {
        const Drawing original = load(arguments_.input).drawing, candidate = load(arguments_.candidate).drawing;
        if (original.entries.size() != candidate.entries.size())
            throw InvalidInput("shapes are compared in order, but " + placeOfFile(arguments_.input) + " has " +
                               std::to_string(original.entries.size()) + " and " + placeOfFile(arguments_.candidate) +
                               " has " + std::to_string(candidate.entries.size()));
        std::vector<Measured> results(original.entries.size());
        forEachEntry(original, "Checking", [&](const Entry& entry, int index) {
            const Shape& other = candidate.entries[index].shape;
            const Verdict verdict = check(entry.shape, other, {given_.tolerance, given_.measure});
            const bool optimumApplies = given_.measure == Measure::Parameter;
            results[index] = {other,
                              {},
                              false,
                              verdict,
                              averagesOf(entry.shape, other, verdict),
                              optimumApplies ? assess(entry.shape, other) : Assessment{keptEnds(entry.shape, other)}};
        });
        return finish(original, results, std::nullopt);
    }

    ExitStatus info() {
        console_.out << infoReport(load(arguments_.input), style());
        return ExitStatus::Done;
    }

    ExitStatus render() {
        const Drawing drawing = load(arguments_.input).drawing;
        return renderPicture(drawing, arguments_) ? ExitStatus::Done : ExitStatus::Failed;
    }

private:
    [[nodiscard]] Style style() const { return arguments_.json ? Style::Json : Style::Text; }
    /// A report must not mix with a file on standard output.
    [[nodiscard]] std::ostream& reportStream() const {
        return arguments_.output == "-" || arguments_.errors == "-" ? console_.err : console_.out;
    }
    void warn(const std::string& text) const { console_.err << "ballpoint: warning: " << text << '\n'; }

    [[nodiscard]] Progress progress(const char* doing) const {
        if (!console_.showsProgress)
            return {};
        return [this, doing, shown = 0L](int done, int total) mutable {
            const long percent = 100L * done / std::max(total, 1);
            if (total > 1 && percent != std::exchange(shown, percent))
                console_.err << "\r\x1b[K" << (done < total ? doing + (' ' + std::to_string(percent) + " %\r") : "")
                             << std::flush;
        };
    }

    void take(const Remarks& remarks, const std::string& path) {
        if (!remarks.omitted.empty())
            warn(placeOfFile(path) + ": " + remarks.warning());
        remarks_.notes.insert(remarks_.notes.end(), remarks.notes.begin(), remarks.notes.end());
        for (const auto& [what, times] : remarks.omitted)
            remarks_.omitted[what] += times;
    }

    Loaded load(const std::string& path) {
        Loaded loaded = loadFile(path, {arguments_.rows, {}, progress("Reading")});
        take(loaded.remarks, path);
        return loaded;
    }

    /// Finds out before the work, not after it.
    void requireWritable() const {
        if (!arguments_.format.empty())
            within("--format", [&] { return formatToWrite(lowerCase(arguments_.format)); });
        else if (arguments_.output != "-" && !arguments_.output.starts_with("/dev/"))
            within(placeOfFile(arguments_.output), [&] { return formatToWrite(endingOf(arguments_.output)); });
    }

    Written encode(const Drawing& drawing, std::optional<int> degree) {
        Written written = encodeFor(arguments_.output, drawing, {given_.tolerance, degree, {}, progress("Writing")},
                                    arguments_.format);
        take(written.remarks, arguments_.output);
        std::error_code unknown;
        if (!remarks_.omitted.empty() && std::filesystem::equivalent(arguments_.input, arguments_.output, unknown))
            throw InvalidInput(placeOfFile(arguments_.output) +
                               ": writing over the input would lose what was not carried over; choose another name");
        return written;
    }

    void forEachEntry(const Drawing& drawing, const char* doing,
                      const std::function<void(const Entry&, int)>& work) const {
        const auto one = [&](int index) {
            within(placeOf(drawing.entries[index], index), [&] { work(drawing.entries[index], index); });
        };
        within(placeOfFile(arguments_.input), [&] { forEachInParallel(count(drawing.entries), one, progress(doing)); });
    }

    [[nodiscard]] ExitStatus finish(const Drawing& original, const std::vector<Measured>& results,
                                    const std::optional<Written>& written) const {
        if (!arguments_.errors.empty()) {
            std::string table = errorTableHeader();
            for (int i = 0; i < count(results); ++i)
                table += errorTableRows(i + 1, original.entries[i].name, original.entries[i].shape, results[i].result,
                                        results[i].verdict.pairing);
            writeBytes(arguments_.errors, table);
        }
        if (written)
            writeBytes(arguments_.output, written->bytes);
        reportStream() << errorReport(original, results, remarks_, style());
        return std::ranges::all_of(results, [](const Measured& result) { return result.verdict.holds(); })
                   ? ExitStatus::Done
                   : ExitStatus::Failed;
    }

    const Arguments& arguments_;
    Console console_;
    ReduceOptions given_;
    Remarks remarks_;
};

} // namespace

ExitStatus runCommand(const Arguments& arguments, Console console) {
    Run run(arguments, console);
    switch (arguments.command) {
    case Command::Reduce: return run.reduceAll();
    case Command::Convert: return run.convertAll();
    case Command::Check: return run.checkAll();
    case Command::Render: return run.render();
    default: return run.info();
    }
}

} // namespace ballpoint

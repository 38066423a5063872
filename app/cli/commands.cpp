#include "app/cli/commands.h"

#include "app/cli/report.h"
#include "core/base/support.h"
#include "core/base/system/system.h"
#include "core/base/text.h"
#include "core/basis/family.h"
#include "core/formats/files.h"
#include "core/formats/scale.h"
#include "core/formats/table/errors.h"
#include "core/job/check_job.h"
#include "core/job/job.h"
#include "core/job/overwriting.h"
#include "core/shape/access.h"
#include "core/shape/geometry.h"
#include "core/shape/magnitude.h"

#include <algorithm>
#include <cerrno>
#include <ostream>
#include <utility>

namespace ballpoint {
namespace {

bool asksForReduction(const ReduceOptions& options) {
    return options.degree || options.tolerance || options.to;
}

/// A bare number is taken for millimetres, or for pixels on a page of those.
bool hasSurprisingUnits(const Scale& scale) {
    constexpr double rounding = 1e-3; // of a page's size
    const double expected = scale.shownName == nameOf(Unit::Pixel) ? millimetresIn(Unit::Pixel) : 1;
    return std::abs(scale.millimetres.value_or(expected) / expected - 1) > rounding;
}

class Run {
public:
    Run(const Arguments& arguments, Console console) : arguments_(arguments), console_(console) {}

    ExitStatus reduceAll() {
        requireOutputsApart();
        const Loaded input = loadInput();
        const Drawing& drawing = input.drawing;
        requireBands(drawing);
        const bool usesStored = !asksForReduction(given_);
        if (usesStored && !drawing.entries.empty() && !drawing.target.reduction &&
            std::ranges::none_of(drawing.entries, [](const Entry& entry) { return entry.reduction.has_value(); }))
            throw InvalidInput(placeOfFile(arguments_.input) +
                               ": it has no stored settings, so give --degree, --tolerance or both");
        JobOptions job{.destination = {usesStored ? drawing.target.format : Format::Ballpoint, arguments_.digits,
                                       arguments_.bands == BandForm::AlwaysOutline ? given_.tolerance : std::nullopt,
                                       arguments_.flattens, arguments_.bands},
                       .progress = progress("Reducing")};
        job.overriding = [&](const std::optional<ReduceOptions>& stored) {
            return usesStored ? arguments_.overStored(stored, scale_) : given_;
        };
        if (!arguments_.output.empty()) {
            const std::optional<Delivery> delivery = deliverFrom(input, drawing, job);
            return finish(drawing, {delivery->results, delivery->network}, delivery);
        }
        const Reduced reduced = reduceDrawing(drawing, job);
        within(placeOfFile(arguments_.input), [&] { requireResults(drawing, reduced.results); });
        take(remarksOn(drawing, reduced.results, reduced.network), arguments_.input);
        return finish(drawing, reduced, std::nullopt);
    }

    ExitStatus convertAll() {
        requireOutputsApart();
        const Loaded input = loadInput();
        if (given_.tolerance)
            validate(ReduceOptions{.tolerance = given_.tolerance});
        const Drawing drawing = converted(input.drawing);
        requireBands(drawing);
        const Delivery delivery = deliverFrom(input, drawing,
                                              {.destination = {.digits = arguments_.digits,
                                                               .tolerance = given_.tolerance,
                                                               .flattens = arguments_.flattens,
                                                               .bands = arguments_.bands},
                                               .overriding = withoutReduction,
                                               .progress = progress("Writing")});
        PendingFile output(arguments_.output, delivery.bytes);
        report((drawing.model ? modelText(delivery.model) : "") + notesText(remarks_));
        output.commit();
        tally_.summary = summarise(delivery.results);
        const bool misses = tally_.summary.error > given_.tolerance.value_or(HUGE_VAL);
        if (misses)
            warn(placeOfFile(arguments_.output) + ": the tolerance is not met; the error is at most " +
                 roundedUpText(tally_.summary.error, 3));
        return ended(misses || delivery.isAmiss() ? ExitStatus::Failed : ExitStatus::Done);
    }

    ExitStatus checkAll() {
        requireOutputsApart();
        const Drawing original = loadInput().drawing;
        requireBands(original);
        const auto results = checkCandidates(original, std::nullopt);
        within(placeOfFile(arguments_.input), [&] { requireResults(original, results); });
        return finish(original, {results}, std::nullopt);
    }

    ExitStatus info() {
        report(infoReport(load(arguments_.input), style()));
        return ExitStatus::Done;
    }

    ExitStatus render(Renderer renderer) {
        requireApart("-o", arguments_.output, {inputPath(), arguments_.candidate});
        const Drawing drawing = loadInput().drawing;
        std::vector<ResultPtr> candidates;
        if (!arguments_.candidate.empty()) {
            candidates = checkCandidates(drawing, shapeToRender(drawing, arguments_));
            console_.err << notesText(remarks_);
        }
        return renderer(drawing, candidates, arguments_) ? ExitStatus::Done : ExitStatus::Failed;
    }

    [[nodiscard]] Tally tallyWith(ExitStatus status) {
        tally_.status = status;
        tally_.notes = remarks_.notes;
        return tally_;
    }

private:
    [[nodiscard]] Style style() const { return arguments_.json ? Style::Json : Style::Text; }
    [[nodiscard]] std::string ending() const { return endingToWrite(arguments_.output, arguments_.format); }
    [[nodiscard]] std::string inputPath() const {
        return arguments_.input == "-" ? os::standardInputPath() : arguments_.input;
    }

    [[nodiscard]] ExitStatus ended(ExitStatus status) const {
        if (console_.leave)
            console_.leave(status);
        return status;
    }

    void warn(const std::string& text) const { console_.err << "ballpoint: warning: " << text << '\n'; }

    /// It comes before any file takes its place, so that a failure here too leaves none.
    void report(const std::string& text) const {
        if (arguments_.output == "-" || arguments_.errors == "-")
            console_.err << text; // a report must not mix with a file
        else
            print(console_.out, text);
    }

    [[nodiscard]] Progress progress(const char* doing) const { return progressOn(console_, doing); }

    void take(const Remarks& remarks, const std::string& path) {
        for (const std::string& warning : remarks.warnings())
            warn(placeOfFile(path) + ": " + warning);
        remarks_.add(remarks);
    }

    Loaded load(const std::string& path) {
        const std::string bytes = readBytes(path);
        tally_.bytesRead += bytes.size();
        const bool needsEveryCopy = arguments_.command != Command::Reduce && arguments_.command != Command::Info;
        Loaded loaded = within(placeOfFile(path), [&] {
            return readDrawing(bytes, endingOf(path),
                               {.rows = arguments_.rows,
                                .progress = progress("Reading"),
                                .path = path,
                                .oversize = needsEveryCopy ? Oversize::Refused : Oversize::CountsCopies});
        });
        take(loaded.remarks, path);
        return loaded;
    }

    /// Its units give the options their meaning.
    Loaded loadInput() {
        Loaded loaded = load(arguments_.input);
        scale_ = scaleOf(loaded.drawing);
        loaded.drawing.target.angle = arguments_.angle.value_or(loaded.drawing.target.angle);
        given_ = within(placeOfFile(arguments_.input), [&] { return arguments_.over({}, scale_); });
        const auto noteThat = [&](const std::string& given, const std::string& comesTo) {
            remarks_.notes.push_back("the figures are in the file's own units, in which " + given + " is " + comesTo);
        };
        if (const auto length = arguments_.tolerance; length && length->unit && length->value != given_.tolerance)
            noteThat(exactText(length->value) + ' ' + std::string(nameOf(*length->unit)),
                     roundedText(given_.tolerance.value_or(0), 6));
        else if (length && !length->unit && hasSurprisingUnits(scale_))
            noteThat(exactText(length->value), roundedText(length->value * scale_.millimetres.value_or(1), 6) + " mm");
        return loaded;
    }

    /// With `only`, the results of the other entries are null.
    std::vector<ResultPtr> checkCandidates(const Drawing& original, std::optional<int> only) {
        const std::string& path = arguments_.candidate;
        const std::string bytes = readBytes(path);
        const Candidates candidates = within(placeOfFile(path), [&] {
            return readCandidates(
                bytes, endingOf(path), original,
                {arguments_.rows, arguments_.family, arguments_.position, {}, progress("Reading"), path});
        });
        take(candidates.remarks, path);
        std::vector<ResultPtr> results(original.entries.size());
        forEachEntry(original, "Checking", [&](const Entry& entry, int index) {
            if (only.value_or(index) == index)
                results[index] = runCheck(checkJobFor(entry, original.target, candidates.shapes[index], given_,
                                                      arguments_.ends, arguments_.measure));
        });
        remarks_.add(remarksOnCandidates(original, results));
        return results;
    }

    /// The options for bands pass over other shapes, but they must have something to work on.
    void requireBands(const Drawing& drawing) const {
        if ((!arguments_.growth && arguments_.bands == BandForm::Outline) ||
            std::ranges::any_of(drawing.entries, isBand, &Entry::shape))
            return;
        const char* form = arguments_.bands == BandForm::CentreCurve ? "--centre" : "--outline";
        throw InvalidInput(placeOfFile(arguments_.input) + ": " + (arguments_.growth ? "--growth" : form) +
                           " is for disk and interval curves, and it has none; convert --radius makes them");
    }

    static void requireApart(const std::string& option, const std::string& path,
                             const std::vector<std::string>& others) {
        for (const std::string& other : others)
            if (isSameFile(path, other))
                throw InvalidInput(option + ": " + placeOfFile(path) +
                                   " is a file that this command also reads or writes; choose another name");
    }

    /// Finds out before the work, not after it.
    void requireOutputsApart() const {
        requireApart("--errors", arguments_.errors, {inputPath(), arguments_.candidate, arguments_.output});
        if (arguments_.errors == "-" && arguments_.output == "-")
            throw InvalidInput("--errors: standard output cannot carry the result too; name a file for one of them");
        const std::string place = arguments_.format.empty() ? placeOfFile(arguments_.output) : "--format";
        const Format format =
            arguments_.output.empty() ? Format::Ballpoint : within(place, [&] { return formatToWrite(ending()); });
        if (arguments_.digits && !infoOf(format).roundsNumbers)
            throw InvalidInput("--digits: it is for SVG, so it needs -o with an SVG file");
        if (arguments_.flattens && infoOf(format).kind != DrawingKind::Artwork)
            throw InvalidInput("--flatten: it is for SVG and DXF, so it needs -o with such a file");
    }

    Delivery deliverFrom(const Loaded& input, const Drawing& drawing, const JobOptions& job) {
        Delivery delivery = within(placeOfFile(arguments_.input), [&] { return deliver(drawing, ending(), job); });
        take(delivery.remarks, arguments_.output);
        if (delivery.model)
            for (const std::string& difference : delivery.model->differences)
                warn(placeOfFile(arguments_.output) + " differs from the original: " + difference);
        tally_.bytesWritten = delivery.bytes.size();
        requireNotAmong(filesToSpare(input, inputPath(), delivery), arguments_.output);
        return delivery;
    }

    /// The bands that are there already stay as they are.
    void turnIntoBands(Drawing& drawing) const {
        const auto reach = arguments_.radius ? arguments_.radius : arguments_.halfWidth;
        if (!reach)
            return;
        const double own = within(arguments_.radius ? "--radius" : "--half-width",
                                  [&, length = *reach] { return scale_.inOwnUnits(length); });
        forEachEntry(drawing, "Widening", [&](const Entry& entry, int index) {
            if (isBand(entry.shape))
                return;
            drawing.entries[index].shape = toBand(entry.shape, arguments_.radius ? Kind::Disk : Kind::Interval, own);
            drawing.entries[index].pins.clear();
        });
    }

    /// As bands, in the basis and at the degree, as far as those were asked for.
    [[nodiscard]] Drawing converted(Drawing drawing) const {
        turnIntoBands(drawing);
        constexpr double visibleLoss = 100; // times the least tolerance
        std::vector<double> moved(drawing.entries.size());
        forEachEntry(drawing, "Converting", [&](const Entry& entry, int index) {
            ConvertOptions options{.degree = given_.degree};
            if (arguments_.family || arguments_.position)
                options.basis = basisMeant(arguments_.family, arguments_.position, basisOrBezier(entry.shape));
            if (!options.basis && !options.degree)
                return;
            Shape shape = convert(entry.shape, options);
            if (const double distance = maxDistance(entry.shape, shape).max;
                distance > visibleLoss * leastTolerance(entry.shape))
                moved[index] = distance;
            drawing.entries[index].shape = std::move(shape);
        });
        for (int i = 0; i < count(moved); ++i)
            if (moved[i] > 0)
                warn(placeOf(drawing.entries[i], i) +
                     ": that basis loses digits at this degree; rounding moves the curve by at most " +
                     roundedUpText(moved[i], 3));
        return drawing;
    }

    void forEachEntry(const Drawing& drawing, const char* doing,
                      const std::function<void(const Entry&, int)>& work) const {
        const auto one = [&](int index) {
            within(placeOf(drawing.entries[index], index), [&] { work(drawing.entries[index], index); });
        };
        within(placeOfFile(arguments_.input), [&] { forEachInParallel(count(drawing.entries), one, progress(doing)); });
    }

    [[nodiscard]] std::vector<Measured> measure(const std::vector<ResultPtr>& results) const {
        std::vector<Measured> measured(results.size());
        const auto one = [&](int index) {
            const ShapeResult& result = *results[index];
            measured[index].result = results[index];
            // Of a drawing's many paths nobody reads them, and they would take a third of the time.
            const bool isOneOfManyPaths = (result.job.asksForPath() || result.isPath()) && results.size() > 1;
            if (!result.reduction || (style() != Style::Json && isOneOfManyPaths))
                return;
            measured[index].averages.emplace();
            if (result.reduction->verdict.error.max > 0 && !result.isGone())
                measured[index].averages =
                    averagesOf(result.subject(), result.reduction->shape, result.reduction->verdict);
        };
        within(placeOfFile(arguments_.input), [&] { forEachInParallel(count(results), one, progress("Measuring")); });
        return measured;
    }

    [[nodiscard]] ExitStatus finish(const Drawing& drawing, const Reduced& reduced,
                                    const std::optional<Delivery>& delivery) {
        const auto& [results, network] = reduced;
        if (const std::string hint = network ? joinHint(*network, axesOf(drawing)) : ""; !hint.empty())
            remarks_.notes.push_back(hint);
        const std::vector<Measured> measured = measure(results);
        std::optional<PendingFile> errors, output;
        if (!arguments_.errors.empty()) {
            std::string table = errorTableHeader();
            for (int i = 0; i < count(drawing.entries); ++i)
                if (const auto& reduction = measured[i].result->reduction)
                    table += errorTableRows(i + 1, drawing.entries[i].name, measured[i].result->subject(),
                                            reduction->shape, reduction->verdict.pairing);
            errors.emplace(arguments_.errors, table);
        }
        if (delivery)
            output.emplace(arguments_.output, delivery->bytes);
        const Summary& summary = tally_.summary = summarise(results);
        if (summary.worst)
            tally_.worst = outlineAt(drawing, *summary.worst).name;
        const bool isBrief = arguments_.command == Command::Check && results.size() > 1 && !arguments_.verbose;
        report(errorReport({drawing, measured, summary, delivery ? std::optional(delivery->bytes.size()) : std::nullopt,
                            remarks_, delivery ? delivery->model : std::nullopt, network},
                           isBrief && style() == Style::Text ? Style::Lines : style()));
        if (output)
            output->commit();
        if (errors)
            errors->commit();
        const bool isAmiss = delivery ? delivery->isAmiss() : !remarks_.failures.empty();
        return ended(summary.failed == 0 && !isAmiss ? ExitStatus::Done : ExitStatus::Failed);
    }

    const Arguments& arguments_;
    Console console_;
    /// Both are known once the input is read.
    Scale scale_;
    ReduceOptions given_;
    Remarks remarks_;
    Tally tally_;
};

} // namespace

void print(std::ostream& out, const std::string& report) {
    // A reader that has seen enough, as head does, costs nobody their file.
    if (!(out << report).flush() && errno != EPIPE)
        throw InvalidInput("cannot write to standard output");
}

Progress progressOn(Console console, const char* doing) {
    if (!console.showsProgress)
        return {};
    return [&err = console.err, doing, shown = -1L](int done, int total) mutable {
        const long percent = 100L * done / std::max(total, 1);
        if (total > 1 && percent != std::exchange(shown, percent))
            err << "\r\x1b[K" << (done < total ? doing + (' ' + std::to_string(percent) + " %\r") : "") << std::flush;
    };
}

Tally runOnFile(const Arguments& arguments, Console console) {
    Run run(arguments, console);
    const ExitStatus status = [&] {
        switch (arguments.command) {
        case Command::Reduce: return run.reduceAll();
        case Command::Convert: return run.convertAll();
        case Command::Check: return run.checkAll();
        default: return run.info();
        }
    }();
    return run.tallyWith(status);
}

ExitStatus runCommand(const Arguments& arguments, Console console) {
    if (arguments.command == Command::Matrix) {
        const auto& [request, fractions, latex] = arguments.matrix;
        const auto matrix = exactMatrix(request);
        const Notation notation = fractions ? Notation::Fractions : Notation::Decimals;
        print(console.out, latex ? latexOf(matrix, notation) : csvOf(matrix, notation));
        return ExitStatus::Done;
    }
    if (const ReduceOptions unscaled = arguments.over({}, {1});
        arguments.command == Command::Reduce && asksForReduction(unscaled))
        validate(unscaled);
    return arguments.isBatch() ? runBatch(arguments, console) : runOnFile(arguments, console).status;
}

ExitStatus runRender(const Arguments& arguments, Console console, Renderer renderer) {
    return Run(arguments, console).render(renderer);
}

} // namespace ballpoint

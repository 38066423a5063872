#include "app/cli/arguments.h"

#include "core/base/support.h"
#include "core/base/text.h"
#include "core/base/version.h"
#include "core/job/settings.h"

#include <CLI/CLI.hpp>

#include <climits>

namespace ballpoint {
namespace {

int integerIn(std::string_view text) {
    const auto value = parseInteger(text);
    if (!value)
        throw InvalidInput("expected a whole number, found " + inQuotes(text));
    return *value;
}

int digitsIn(std::string_view text) {
    const int digits = integerIn(text);
    validateDigits(digits);
    return digits;
}

Extent extentIn(std::string_view text) {
    const auto comma = text.find_first_of(",x");
    return comma == std::string_view::npos
               ? Extent(integerIn(text))
               : Extent(integerIn(text.substr(0, comma)), integerIn(text.substr(comma + 1)));
}

Rows rowsNamed(std::string_view text) {
    if (text != "control" && text != "through")
        throw InvalidInput("expected control or through, found " + inQuotes(text));
    return text == "control" ? Rows::Control : Rows::Through;
}

AnyBasis anyBasisNamed(std::string_view text) {
    return lowerCase(text) == "power" ? powers : Basis{familyNamed(text)};
}

double angleIn(std::string_view text) {
    const auto degrees = parseNumber(text);
    if (!degrees)
        throw InvalidInput(inQuotes(text) + " is not a number of degrees");
    validateCreaseAngle(*degrees);
    return *degrees;
}

/// A bare number is in millimetres.
double printedWidthIn(std::string_view text) {
    return Scale{1}.inOwnUnits(lengthIn(text));
}

std::string methodHelp() {
    std::string text = "Methods (the first that fits a shape is its default):\n";
    for (const MethodInfo& info : allMethods())
        text += "  " + std::string(info.name) + std::string(15 - info.name.size(), ' ') + "For " +
                std::string(info.shapes) + ".\n" + std::string(17, ' ') + std::string(info.summary) + '\n';
    return text;
}

void requireOutputs(const Arguments& arguments) {
    const bool writes = !arguments.output.empty() || !arguments.outputFolder.empty();
    if (!writes && arguments.command == Command::Convert)
        throw InvalidInput("--output is required, or --output-dir; see --help");
    for (const auto& [option, isGiven] : {std::pair("--flatten", arguments.flattens),
                                          {"--outline", arguments.bands == BandForm::AlwaysOutline},
                                          {"--centre", arguments.bands == BandForm::CentreCurve},
                                          {"--format", !arguments.format.empty()}})
        if (isGiven && !writes)
            throw InvalidInput(std::string(option) + " requires --output or --output-dir; see --help");
    if (arguments.radius && arguments.halfWidth)
        throw InvalidInput("--radius excludes --half-width: a band is made of disks or of boxes");
    if (arguments.inputs.size() > 1 && !arguments.output.empty())
        throw InvalidInput("unexpected argument " + inQuotes(arguments.inputs[1]) +
                           ": --output names one file; for several inputs, give --output-dir");
    if (arguments.isBatch() && !arguments.errors.empty())
        throw InvalidInput("--errors names one file, so it takes one input and no --output-dir");
}

class Parser {
public:
    Parser() {
        app_.set_version_flag("--version", "ballpoint " BALLPOINT_VERSION);
        app_.get_formatter()->column_width(26);
        app_.add_option("FILE", arguments_.input, "A file to open in the editor")->type_name("");
        app_.require_subcommand(0, 1);
        app_.footer("Example: ballpoint reduce logo.svg --to cubics,arcs --tolerance 0.1 -o lighter.svg\n\n"
                    "Exit status: 0 done; 1 done, but a tolerance, a growth or a candidate's ends are not met, or a "
                    "band does not enclose, or the file may be wrong; "
                    "2 bad usage or input.");

        addReduce();
        addConvert();
        addCheck();
        command(Command::Info, "info", "Say what a file holds", "Example: ballpoint info part.step")
            .add_flag("--json", arguments_.json, "Report in JSON");
        addRender();
        addMatrix();
    }

    std::optional<Arguments> parse(const std::vector<std::string>& words, std::ostream& out) {
        try {
            app_.parse(std::vector(words.rbegin(), words.rend()));
        } catch (const CLI::Success& request) {
            app_.exit(request, out, out);
            return std::nullopt;
        } catch (const CLI::ExtrasError&) {
            const bool mistyped = app_.get_subcommands().empty() && !words.front().starts_with('-') &&
                                  words.front().find('.') == std::string::npos;
            throw InvalidInput((mistyped ? "unknown command " + inQuotes(words.front())
                                         : "unexpected argument " + inQuotes(app_.remaining(true).front())) +
                               "; see --help");
        } catch (const CLI::ParseError& fault) {
            throw InvalidInput(printable(fault.what()) + "; see --help");
        }
        if (!arguments_.inputs.empty())
            arguments_.input = arguments_.inputs.front();
        requireOutputs(arguments_);
        if (arguments_.command == Command::Matrix)
            settleMatrix();
        return arguments_;
    }

private:
    template <class Use>
    static CLI::Option* valued(CLI::App& app, const std::string& name, const std::string& value,
                               const std::string& help, Use use) {
        return app
            .add_option_function<std::string>(
                name, [=](const std::string& text) { within(name, [&] { use(text); }); }, help)
            ->type_name(value);
    }

    template <class Target, class Read>
    static CLI::Option* option(CLI::App& app, const std::string& name, const std::string& value,
                               const std::string& help, Target& target, Read read) {
        return valued(app, name, value, help, [&target, read](const std::string& text) { target = read(text); });
    }

    template <class Field, class Read>
    void setting(CLI::App& app, const std::string& name, const std::string& value, const std::string& help,
                 Field ReduceOptions::*field, Read read) {
        valued(app, name, value, help, [=, this](const std::string& text) {
            arguments_.settings.emplace_back(
                [field, own = read(text)](ReduceOptions& options) { options.*field = own; });
        });
    }

    void flag(CLI::App& app, const std::string& name, const std::string& help, bool ReduceOptions::*field) {
        app.add_flag_callback(
            name,
            [=, this] { arguments_.settings.emplace_back([field](ReduceOptions& options) { options.*field = true; }); },
            help);
    }

    CLI::App& subcommand(Command kind, const std::string& name, const std::string& help, const std::string& footer) {
        return *app_.add_subcommand(name, help)->footer(footer)->callback([this, kind] { arguments_.command = kind; });
    }

    /// One that reads a file.
    CLI::App& command(Command kind, const std::string& name, const std::string& help, const std::string& footer) {
        CLI::App& own = subcommand(kind, name, help, footer);
        CLI::Option* input = kind == Command::Reduce || kind == Command::Convert
                                 ? own.add_option("IN", arguments_.inputs, "The files to read, or - for standard input")
                                 : own.add_option(kind == Command::Check ? "ORIGINAL" : "IN", arguments_.input,
                                                  "The file to read, or - for standard input");
        input->required()->type_name("");
        option(own, "--rows", "control|through", "Whether a table's rows are control points or lie on the curve",
               arguments_.rows, rowsNamed);
        return own;
    }

    void addReduce() {
        CLI::App& reduce = command(
            Command::Reduce, "reduce", "Reduce every shape, and report its proven error",
            methodHelp() + "\nWithout a degree or a tolerance, the file's stored settings are used.\n\nExample: "
                           "ballpoint reduce hook.ballpoint --degree 3 --ends C1 -o cubic.ballpoint");
        addReduction(reduce);
        option(reduce, "--angle", "DEGREES", "Models: how far tangent faces may part (default 1)", arguments_.angle,
               angleIn);
        addOutput(reduce);
        addReport(reduce);
    }

    void addConvert() {
        CLI::App& convert =
            command(Command::Convert, "convert", "Write the same geometry in another format, basis or higher degree",
                    "Example: ballpoint convert hook.ballpoint --basis said-bezier --position 1 -o said.ballpoint");
        addOutput(convert);
        option(convert, "--basis", "B", "bezier, said-ball, said-bezier, wang-ball or wang-bezier", arguments_.family,
               familyNamed);
        option(convert, "--position", "K", "The K of said-bezier or the L of wang-bezier", arguments_.position,
               integerIn);
        setting(convert, "--degree", "N[,M]", "Raise the degree to this", &ReduceOptions::degree, extentIn);
        option(convert, "--radius", "R", "Turn each plane curve into a disk curve of this radius", arguments_.radius,
               lengthIn);
        option(convert, "--half-width", "H", "Or into an interval curve that reaches so far", arguments_.halfWidth,
               lengthIn);
        addTolerance(convert, "For outlines, and curves that the format cannot hold exactly");
    }

    void addCheck() {
        CLI::App& check = command(Command::Check, "check", "Measure someone else's result, shape by shape",
                                  "Example: ballpoint check hook.ballpoint mine.csv --tolerance 0.05");
        check.add_option("CANDIDATE", arguments_.candidate, "Its reduction, with the shapes in the same order")
            ->required()
            ->type_name("");
        addTolerance(check, "Exit with 1 unless every error is proven within this");
        option(check, "--growth", "G", "Exit with 1 if a band is anywhere thicker by more than this", arguments_.growth,
               lengthIn);
        option(check, "--ends", "A[,B]",
               "Exit with 1 if these are missed by more than the\nprinted digits explain (default: find them)",
               arguments_.ends, endsNamed);
        addCandidateBasis(check);
        check.add_flag("--verbose", arguments_.verbose, "Every figure, also for many shapes");
        addMeasure(check);
        addReport(check);
    }

    void addRender() {
        CLI::App& render = command(Command::Render, "render", "Draw the overlay and the error plot as PNG, SVG or PDF",
                                   "Options that are not given come from the file's stored settings.\n\nExample: "
                                   "ballpoint render hook.ballpoint --degree 3 -o figure.pdf");
        render.add_option("-o,--output", arguments_.output, "The picture; its ending sets the format")
            ->required()
            ->type_name("PICTURE");
        addReduction(render);
        RenderArguments& own = arguments_.render;
        CLI::Option* candidate =
            render.add_option("--candidate", arguments_.candidate, "Draw this result in place of Ballpoint's")
                ->type_name("FILE");
        for (CLI::Option* basis : addCandidateBasis(render))
            basis->needs(candidate);
        option(render, "--shape", "N", "The shape to show, from 1 (default: the first, or a whole model)", own.shape,
               integerIn);
        CLI::Option* size = option(render, "--size", "W,H", "In pixels (default 1200,900)", own.size, extentIn);
        option(render, "--width", "W", "For print, such as 84mm, with text of 7.5 pt or more", own.width,
               printedWidthIn)
            ->excludes(size);
        const auto part = [&](const std::string& name, bool& shown, const std::string& help) {
            render.add_flag_callback(
                "--" + name, [&shown] { shown = true; }, help + (shown ? " (default)" : ""));
            render.add_flag_callback(
                "--no-" + name, [&shown] { shown = false; }, "Leave that out");
        };
        part("plot", own.plot, "The plot of the error");
        part("comb", own.comb, "The error comb");
        part("polygons", own.polygons, "The control polygons");
        part("labels", own.labels, "The control points' names");
        part("legend", own.legend, "The legend");
        part("scale", own.scale, "A bar that gives the scale");
        part("caption", own.caption, "The line on what is proven");
    }

    void addMatrix() {
        CLI::App& matrix =
            subcommand(Command::Matrix, "matrix", "Print a matrix of conversion or of reduction, as CSV",
                       "New coefficients = matrix x control points.\n\nExample: ballpoint matrix --basis "
                       "said-ball --degree 7 --into bezier --fractions");
        MatrixRequest& request = arguments_.matrix.request;
        option(matrix, "--basis", "B", "Of the control points: a basis as for convert, or power", request.from,
               anyBasisNamed)
            ->required();
        option(matrix, "--position", "K", "Its K or L", arguments_.position, integerIn);
        option(matrix, "--degree", "N", "Their degree", request.degree, integerIn)->required();
        CLI::Option* into =
            option(matrix, "--into", "B", "The basis to convert to, or power", request.into, anyBasisNamed);
        option(matrix, "--into-position", "K", "Its K or L", intoPosition_, integerIn)->needs(into);
        CLI::Option* reduced = option(matrix, "--reduce-to", "M", "Or Liu and Wang's least squares to this degree",
                                      request.reducedTo, integerIn)
                                   ->excludes(into);
        option(matrix, "--ends", "A[,B]", "What that keeps: free, C0 (default), C1, ...", request.ends, endsNamed)
            ->needs(reduced);
        matrix.add_flag("--fractions", arguments_.matrix.fractions, "Exact fractions");
        matrix.add_flag("--latex", arguments_.matrix.latex, "As a matrix for a paper");
    }

    void settleMatrix() {
        MatrixRequest& request = arguments_.matrix.request;
        if (!request.reducedTo && app_.get_subcommand("matrix")->count("--into") == 0)
            throw InvalidInput("--into is required, or --reduce-to; see --help");
        for (const auto& [basis, position] :
             {std::pair(&request.from, arguments_.position), {&request.into, intoPosition_}}) {
            if (*basis)
                (*basis)->position = position.value_or(0);
            else if (position)
                throw InvalidInput("powers of t have no position");
        }
    }

    /// Returns the options that need a candidate.
    std::array<CLI::Option*, 2> addCandidateBasis(CLI::App& app) {
        return {option(app, "--basis", "B", "The basis of a candidate whose file does not say (default: bezier)",
                       arguments_.family, familyNamed),
                option(app, "--position", "K", "Its K or L (default: the original's, in the same family)",
                       arguments_.position, integerIn)};
    }

    void addOutput(CLI::App& app) {
        CLI::Option* output =
            app.add_option("-o,--output", arguments_.output, "The file to write, or - for standard output")
                ->type_name("OUT");
        app.add_option("--output-dir", arguments_.outputFolder, "Write each input there, under its own name")
            ->type_name("DIR")
            ->excludes(output);
        app.add_option(
               "--format", arguments_.format,
               "ballpoint, svg, svgz, dxf, dxf-r12, csv, tsv, airfoil,\ngeomdl, iges or step (default: by the ending)")
            ->type_name("NAME");
        app.add_flag("--flatten", arguments_.flattens, "A new SVG or DXF of the outlines alone");
        CLI::Option* outline = app.add_flag_callback(
            "--outline", [this] { arguments_.bands = BandForm::AlwaysOutline; },
            "Write each band's edge as closed paths within T, even in\na format that holds bands");
        app.add_flag_callback(
               "--centre", [this] { arguments_.bands = BandForm::CentreCurve; }, "Write each band's centre curve alone")
            ->excludes(outline);
        option(app, "--digits", "N", "SVG: digits after the point in changed numbers (default: by T)",
               arguments_.digits, digitsIn);
    }

    void addReport(CLI::App& app) {
        app.add_flag("--json", arguments_.json, "Report in JSON");
        app.add_option("--errors", arguments_.errors, "Also write the sampled errors, as CSV")->type_name("FILE");
    }

    void addTolerance(CLI::App& app, const std::string& help) {
        option(app, "--tolerance", "T", help + ".\nIn the file's units, or with mm, cm, m, in, pt or px",
               arguments_.tolerance, lengthIn);
    }

    void addMeasure(CLI::App& app) {
        option(app, "--measure", "M", "parameter: at equal parameters (default, but for paths);\nshape: as drawn",
               arguments_.measure, measureNamed);
    }

    void addReduction(CLI::App& app) {
        setting(app, "--degree", "M[,N]", "The target degree; lower shapes pass through", &ReduceOptions::degree,
                extentIn);
        addTolerance(app, "The fewest points within T; alone, the lowest degree");
        option(app, "--growth", "G",
               "Bands, with --degree: the fewest disks or boxes whose\nradius or half-width grows by at most G",
               arguments_.growth, lengthIn);
        setting(app, "--to", "KINDS",
                "With --tolerance: a path of the fewest segments.\nlines, arcs, quadratics, cubics or cubics,arcs",
                &ReduceOptions::to, pathKindsNamed);
        flag(app, "--extremes", "With --to: a node at each top, bottom and side,\nwith level or upright handles",
             &ReduceOptions::extremes);
        const auto linking = [&](const char* name, const char* help, Linking own) {
            const auto set = [own](ReduceOptions& options) { options.linking = own; };
            return app.add_flag_callback(
                name, [this, set] { arguments_.settings.emplace_back(set); }, help);
        };
        CLI::Option* join = linking(
            "--join", "With --to: always join loose pieces, close gaps up\nto the tolerance, and drop repeated cuts",
            Linking::Join);
        linking("--independent", "With --to: fit each outline alone. Borders may part,\nand outlines may cross",
                Linking::Independent)
            ->excludes(join);
        option(app, "--ends", "A[,B]", "Kept at the ends: free, C0 (default), C1, ..., G1, G2", arguments_.ends,
               endsNamed);
        setting(app, "--method", "NAME", "How to reduce; reduce --help lists the methods", &ReduceOptions::method,
                methodNamed);
        setting(app, "--points", "N[,M]", "The result's count of control points", &ReduceOptions::points, extentIn);
        setting(app, "--knots", "uniform", "With --points: even knots, not the best fitting", &ReduceOptions::knots,
                knotPlacementNamed);
        addMeasure(app);
        flag(app, "--simplify", "With --tolerance: refit low-degree shapes too", &ReduceOptions::simplify);
        flag(app, "--polynomial", "The result has no weights", &ReduceOptions::polynomial);
        flag(app, "--match-boundaries", "Reduce a surface's edges first, so neighbours still meet",
             &ReduceOptions::matchBoundaries);
        flag(app, "--thorough", "Spend up to a few seconds a shape on a better fit", &ReduceOptions::thorough);
    }

    CLI::App app_{
        "Lowers the degree of curves and surfaces, and proves the error. With no command it opens the editor.",
        "ballpoint"};
    Arguments arguments_;
    std::optional<int> intoPosition_;
};

} // namespace

ReduceOptions Arguments::over(ReduceOptions options, const Scale& scale) const {
    for (const auto& apply : settings)
        apply(options);
    options.ends = ends.value_or(options.ends);
    options.measure = measure.value_or(options.measure);
    if (tolerance)
        options.tolerance = within("--tolerance", [&] { return scale.inOwnUnits(tolerance.value_or(Length{})); });
    if (growth)
        options.growth = within("--growth", [&] { return scale.inOwnUnits(growth.value_or(Length{})); });
    return options;
}

std::optional<ReduceOptions> Arguments::overStored(const std::optional<ReduceOptions>& stored,
                                                   const Scale& scale) const {
    if (!stored)
        return std::nullopt;
    const ReduceOptions given = over({}, scale);
    const bool changesKind = stored->to ? given.degree.has_value() : given.to.has_value();
    return over(changesKind ? sharedByAllKinds(*stored) : *stored, scale);
}

std::optional<int> shapeToRender(const Drawing& drawing, const Arguments& arguments) {
    const auto number = arguments.render.shape;
    return drawing.model && !number ? std::nullopt : std::optional(std::max(number.value_or(1), -INT_MAX) - 1);
}

std::optional<Arguments> parseArguments(const std::vector<std::string>& words, std::ostream& out) {
    return Parser().parse(words, out);
}

} // namespace ballpoint

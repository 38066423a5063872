#include "core/formats/model/opencascade/rewrite.h"

#include "core/base/support.h"
#include "core/base/text.h"
#include "core/fit/surface/flat_rims.h"
#include "core/formats/model/opencascade/changes.h"
#include "core/formats/model/opencascade/writable.h"

#include <BRepBuilderAPI_Copy.hxx>
#include <Precision.hxx>
#include <ShapeAnalysis_ShapeTolerance.hxx>

#include <algorithm>
#include <climits>
#include <future>

namespace ballpoint::cad {
namespace {

enum class Stage { Changing = 1, Writing, ReadingBack, Comparing, Done };

ModelFacts withContents(ModelFacts facts, const FileContents& contents) {
    facts.degrees = contents.degrees;
    facts.accuracy = contents.accuracy;
    return facts;
}

/// What a file should keep besides its geometry.
struct Trappings {
    explicit Trappings(const Assembly& assembly)
        : contents(assembly.contents), names(assembly.labels.namesIn(assembly.whole(), *assembly.document)) {
        const StoredSet stored = hiddenIn(*assembly.document);
        for (const TopoDS_Shape& leaf : leavesOf(assembly.whole()))
            hidden += stored.contains(storedOf(leaf));
    }

    FileContents contents;
    std::set<std::string> names;
    /// Of faces and free edges.
    int hidden = 0;
};

void remarkOnLosses(const Trappings& before, const Trappings& after, Remarks& remarks) {
    std::vector<std::string> lost;
    std::ranges::set_difference(before.names, after.names, std::back_inserter(lost));
    if (!lost.empty())
        remarks.omitted["names, such as " + inQuotes(lost.front())] = count(lost);
    if (before.hidden != after.hidden)
        remarks.note(std::to_string(before.hidden) + " faces and curves were hidden, and in the file " +
                     std::to_string(after.hidden) + " are");
    for (const auto& [what, times] : before.contents.extras) {
        const auto kept = after.contents.extras.find(what);
        if (const int missing = times - (kept == after.contents.extras.end() ? 0 : kept->second); missing > 0)
            remarks.omitted[what] = missing;
    }
    const std::string &was = before.contents.schema, &is = after.contents.schema;
    if (!was.empty() && !is.empty() && was != is)
        remarks.note("the STEP schema was " + inQuotes(was) + ", which OpenCASCADE does not write; it is now " + is);
}

/// The file's own bytes lose nothing, so they are the answer unless something must change.
bool staysAsItIs(const OpenModel& model, const WriteRequest& request) {
    const ModelFiles& files = model.files;
    return !files.text.empty() && files.format == request.format && files.companions.empty() &&
           model.assembly.contents.degrees.highest() <= request.limits.degree.value_or(INT_MAX) &&
           !changesParts(model, request);
}

/// As coarse as the gaps that have opened, so that a reader joins the faces, and never far above the tolerance.
double accuracyToState(const OpenModel& model, const Changes& changes, const ModelLimits& limits) {
    // An edge and its face may each have moved by the tolerance.
    const double explained = 2 * limits.tolerance.value_or(changes.largestMove);
    const double opened = std::min(changes.widestGap, explained);
    // The original's own accuracy stands, as far as the model has gaps that need it.
    const double needed = ShapeAnalysis_ShapeTolerance().Tolerance(model.assembly.whole(), 1, TopAbs_EDGE);
    const double inherited = std::min(model.assembly.contents.accuracy, std::max(explained, needed));
    return std::max({inherited, parseNumber(roundedUpText(opened, 2)).value_or(opened), Precision::Confusion()});
}

std::string alongEdges(int edges) {
    return "along " + std::to_string(edges) + (edges == 1 ? " edge" : " edges");
}

void judgeMeetings(const OpenModel& model, const Changes& changes, const ModelLimits& limits, ModelReport& report) {
    const MeetingsNow now = measureAgain(model.meetings, model.assembly.whole(), changes.touched, limits);
    report.gap = now.gap;
    report.crease = now.crease;
    if (now.creased > 0)
        report.differences.push_back("faces that were tangent part by more than " + exactText(limits.angle) + "° " +
                                     alongEdges(now.creased) + ", by " + roundedUpText(now.crease->after, 3) + "° " +
                                     now.crease->place);
    if (now.opened > 0)
        report.differences.push_back("faces no longer meet " + alongEdges(now.opened) + ", with a gap of " +
                                     roundedUpText(now.gap->after, 3) + ' ' + now.gap->place);
}

/// Validity depends on the unit that a model is read in, since OpenCASCADE's tolerances are absolute. Nearly every
/// program reads in millimetres.
bool isValidInMillimetres(ModelFiles files) {
    files.units = "mm";
    return isValid(Assembly(files).whole());
}

bool repeatsControlLines(const ShapeToWrite& own) {
    const auto* surface = std::get_if<Surface>(&own.shape);
    for (int direction = 0; direction < 2 && surface; ++direction)
        for (int line = 0; line + 1 < surface->size[direction]; ++line)
            if (repeatsLine(*surface, direction, line, 0))
                return true;
    return false;
}

/// Left to its defaults, the IGES reader smooths knots away, which can spoil a surface with a strip of no width.
void judgeUsualReading(const std::string& bytes, const std::string& units, const Drift& drift, ModelReport& report) {
    const TopoDS_Shape usual = readIgesAsUsual(bytes);
    const double area = usual.IsNull() ? 0 : measure(usual).facts.area / std::pow(millimetresIn(units).value_or(1), 2);
    if (!(std::abs(area - report.after.area) <= drift.area + quadratureShare * std::abs(report.after.area)))
        report.differences.push_back("OpenCASCADE's usual IGES settings read its area as " + roundedText(area, 6) +
                                     " in place of " + roundedText(report.after.area, 6) +
                                     "; STEP is safer for this model");
}

Written writeAndReadBack(OpenModel& model, const WriteRequest& request, const Progress& progress) {
    const auto reach = [&](Stage stage) {
        if (progress)
            progress(static_cast<int>(stage), static_cast<int>(Stage::Done));
    };
    Assembly& assembly = model.assembly;
    Written written{.model = ModelReport()};
    ModelReport& report = *written.model;
    const auto listed = std::ranges::count_if(request.shapes, [](const ShapeToWrite& own) { return own.part != 0; });
    if (listed < count(model.parts))
        written.remarks.note(std::to_string(count(model.parts) - listed) +
                             " deleted shapes stay in the model as they were, since its solids need them");
    if (!addFreeShapes(assembly, request, written.remarks) && staysAsItIs(model, request)) {
        written.bytes = model.files.text;
        report.before = report.after = withContents(measure(assembly.whole()).facts, assembly.contents);
        return written;
    }

    // The writer and the reader use one core, so another measures the original meanwhile. The copy shares its curves
    // and surfaces, which are replaced and never altered.
    const Trappings trappings(assembly);
    const auto leaves = leavesOf(assembly.whole());
    auto measuring = std::async(std::launch::async, measure, BRepBuilderAPI_Copy(assembly.whole(), false).Shape());
    reach(Stage::Changing);
    const Changes changes = applyChanges(model, request, written);
    judgeMeetings(model, changes, request.limits, report);
    if (request.format == Format::Iges)
        removePointFaces(assembly);
    if (copyScaledPlacements(assembly) > 0)
        written.remarks.note("shapes that were placed at another scale or mirrored are written as copies, without "
                             "their colours and layers");
    reach(Stage::Writing);
    written.bytes =
        assembly.write(request.format, {accuracyToState(model, changes, request.limits), request.limits.degree});
    reach(Stage::ReadingBack);
    std::optional<Assembly> back;
    within("the written model cannot be read back", [&] {
        back.emplace(ModelFiles{request.format, written.bytes, {}, assembly.units()});
    });
    reach(Stage::Comparing);
    const Measured found = measure(back->whole());
    report.after = withContents(found.facts, back->contents);
    const Measured original = measuring.get();
    report.before = withContents(original.facts, trappings.contents);
    if (assembly.units() != "mm") {
        report.after.isValid = isValidInMillimetres({request.format, written.bytes});
        if (request.files && report.before.isValid != report.after.isValid)
            report.before.isValid = isValidInMillimetres(*request.files);
    }
    const Drift drift = driftOf(leaves, original, changes.moves, changes.trimTolerance);
    std::ranges::move(differencesBetween(report.before, report.after, drift, request.limits.degree),
                      std::back_inserter(report.differences));
    if (const auto odd = faceWithNoLike(original, found, drift); odd && report.differences.empty())
        report.differences.push_back("no face has the area of Face " + std::to_string(*odd + 1) + ", which was " +
                                     roundedText(original.faceAreas[*odd], 6));
    if (request.format == Format::Iges && std::ranges::any_of(request.shapes, repeatsControlLines))
        judgeUsualReading(written.bytes, assembly.units(), drift, report);
    for (const std::string& loss : trappings.contents.passedOver)
        report.differences.push_back("it lacks a part of the original: " + loss);
    if (const int dropped = report.before.voidFaces - report.after.voidFaces; dropped > 0)
        written.remarks.note("faces of no area (" + std::to_string(dropped) + ") are dropped when the file is read");
    remarkOnLosses(trappings, Trappings(*back), written.remarks);
    return written;
}

} // namespace

Written rewrite(OpenModel& model, const WriteRequest& request, const Progress& progress) {
    Written first = writeAndReadBack(model, request, progress);
    if (first.model->differences.empty() || !request.files)
        return first;
    OpenModel fresh(*request.files);
    auto lines = edgesOnTheirFaces(fresh, request);
    if (lines.empty())
        return first;
    WriteRequest closer = request;
    for (const auto& [index, line] : lines)
        closer.shapes[index].shape = line;
    Written second = writeAndReadBack(fresh, closer, progress);
    if (second.model->differences.size() >= first.model->differences.size())
        return first;
    second.remarks.note("edges along the sides of faces (" + std::to_string(lines.size()) +
                        ") are written as those sides, since the model did not read back rightly otherwise");
    second.substitutes.merge(lines);
    return second;
}

} // namespace ballpoint::cad

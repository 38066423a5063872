#include "core/formats/model/bridge.h"

#include "core/base/support.h"
#include "core/base/text.h"
#include "core/formats/codecs.h"
#include "core/formats/encoding.h"
#include "core/formats/files.h"
#include "core/formats/model/process.h"
#include "core/formats/scale.h"
#include "core/shape/path_spans.h"
#include "core/shape/transform.h"

#include <filesystem>

namespace ballpoint {
namespace {

namespace fs = std::filesystem;

/// OpenCASCADE decodes the names itself, and IGES counts columns in bytes. So only a file with a mark is decoded.
std::string textOf(std::string_view bytes) {
    return encodingOf(bytes).markSize > 0 ? toUtf8(bytes) : std::string(bytes);
}

/// Whether it is a file in that very folder, also once links are followed.
bool liesIn(const fs::path& folder, const std::string& name) {
    std::error_code ignored;
    return isBareFileName(name) && fs::is_regular_file(folder / name, ignored) &&
           fs::equivalent(fs::canonical(folder / name, ignored).parent_path(), folder, ignored);
}

/// Adds the files that an assembly names, from beside the file at `path`.
void addCompanions(ModelFiles& files, const std::vector<std::string>& names, const std::string& path) {
    std::error_code ignored;
    const bool hasFolder = !path.empty() && path != "-" && fs::is_regular_file(path, ignored);
    const fs::path folder = hasFolder ? fs::absolute(path, ignored).parent_path() : fs::path();
    std::string absent;
    for (const std::string& name : names) {
        if (hasFolder && liesIn(folder, name))
            files.companions[name] = textOf(readBytes(folder / name));
        else
            absent += (absent.empty() ? "" : ", ") + inQuotes(name);
    }
    if (!absent.empty())
        throw InvalidInput("this assembly keeps its parts in other files, which are read only from its own folder, "
                           "and these are not there: " +
                           absent);
    std::size_t bytes = files.text.size();
    for (const auto& [name, text] : files.companions)
        bytes += text.size();
    within("with the files of its parts", [&] { requireFileSize(bytes, files.format); });
}

/// Fills in the request's companions as the assembly turns out to need them.
cad::ReadAnswer readWhole(cad::ReadRequest& request, const ReadOptions& options) {
    for (;;) {
        auto answer = std::get<cad::ReadAnswer>(cad::ask(request, options.stop, options.progress));
        if (answer.missingFiles.empty())
            return answer;
        addCompanions(request.files, answer.missingFiles, options.path);
    }
}

std::shared_ptr<const Model> modelOf(ModelFiles files, const cad::ReadAnswer& answer) {
    files.units = answer.units;
    return std::make_shared<Model>(
        Model{std::move(files), mapped(answer.shapes, [](const cad::ModelShape& own) { return own.surroundings; })});
}

/// Whether each entry that is part of the model could take the place of its spline in this reading.
bool suits(const cad::ReadAnswer& answer, const std::vector<Entry>& entries) {
    return std::ranges::all_of(entries, [&](const Entry& entry) {
        const int part = partOf(entry.origin);
        return part < 1 || (part <= count(answer.shapes) && canReplace(entry.shape, answer.shapes[part - 1].shape));
    });
}

} // namespace

bool canReplace(const Shape& shape, const Shape& part) {
    return kindOf(shape) == kindOf(part) && parameterRange(shape) == parameterRange(part) &&
           parameterRange(shape, 1) == parameterRange(part, 1);
}

bool isBareFileName(std::string_view name) {
    return !name.empty() && name != "." && name != ".." &&
           name.find_first_of(std::string_view("/\\\0", 3)) == std::string_view::npos;
}

Loaded readModel(std::string_view bytes, Format format, const ReadOptions& options) {
    cad::ReadRequest request{{format, textOf(bytes), {}, options.units}, !options.originals.empty()};
    cad::ReadAnswer answer = readWhole(request, options);
    Loaded loaded{.format = format, .remarks = answer.remarks, .otherReadings = std::move(answer.otherReadings)};
    Drawing& drawing = loaded.drawing;
    drawing.units = answer.units;
    drawing.model = modelOf(std::move(request.files), answer);
    for (cad::ModelShape& own : answer.shapes)
        drawing.entries.push_back(
            {std::move(own.name), std::move(own.shape), {}, ModelOrigin{count(drawing.entries) + 1}});
    if (drawing.entries.empty())
        loaded.remarks.notes.emplace_back("the model has only analytic geometry, so there is nothing to reduce");
    return loaded;
}

void surveySavedModel(Loaded& loaded, const ReadOptions& options) {
    cad::ReadRequest request{loaded.drawing.model->files};
    request.files.units = loaded.drawing.units; // that of its shapes, whatever this release makes of the model's
    try {
        const ReadOptions own{.stop = options.stop, .progress = options.progress};
        cad::ReadAnswer answer = readWhole(request, own);
        if (!suits(answer, loaded.drawing.entries) && answer.units != "mm") {
            request.files.healsByUnit = true;
            answer = readWhole(request, own);
        }
        loaded.drawing.model = modelOf(std::move(request.files), answer);
    } catch (const InvalidInput& refusal) { // the shapes still open, and the model stays with them
        loaded.remarks.note(std::string("its model cannot be read: ") + refusal.what());
    }
}

Written writeModel(const Drawing& drawing, Format format, const WriteOptions& options) {
    if (drawing.entries.empty() && !drawing.model)
        throw InvalidInput("there are no shapes to write");
    const auto [units, factor] = drawing.model ? PagelessUnit{drawing.units} : pagelessUnitOf(drawing);
    cad::WriteRequest request{.units = units, .format = format, .limits = options.model};
    if (request.limits.tolerance)
        *request.limits.tolerance *= factor;
    if (drawing.model)
        request.files = drawing.model->files;
    for (const Entry& entry : drawing.entries)
        request.shapes.push_back(
            {placeOf(entry, count(request.shapes)), entry.name, drawing.model ? partOf(entry.origin) : 0,
             inControlForm(factor == 1 ? entry.shape
                                       : transformed(entry.shape, Affine::scaling({factor, factor, factor})))});
    return std::get<Written>(cad::ask(std::move(request), options.stop, options.progress));
}

std::vector<ModelPiece> meshOf(const Model& model, const std::stop_token& stop, const Progress& progress) {
    return std::get<std::vector<ModelPiece>>(cad::ask(cad::MeshRequest{model.files}, stop, progress));
}

} // namespace ballpoint

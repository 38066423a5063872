#include "core/job/overwriting.h"

#include "core/base/errors.h"
#include "core/formats/files.h"

#include <algorithm>
#include <filesystem>

namespace ballpoint {
namespace {

bool givesBackWhole(const Loaded& input, const Delivery& delivery) {
    const Drawing& drawing = input.drawing;
    const Destination& destination = delivery.destination;
    if (delivery.isAmiss() || !delivery.remarks.omitted.empty() || destination.bands != BandForm::Outline)
        return false;
    const DrawingKind kind = infoOf(input.format).kind;
    if (kind == DrawingKind::Artwork)
        return writesBack(drawing, destination);
    if (destination.format != input.format)
        return false;
    if (kind == DrawingKind::Model) // OpenCASCADE writes a new file, with only as much as it knows of
        return delivery.bytes == drawing.model->files.text;
    return !input.holdsMore && input.remarks.omitted.empty() && input.remarks.faults.empty();
}

} // namespace

std::vector<std::string> filesRead(const Drawing& drawing, const std::string& path) {
    std::vector files{path};
    if (drawing.model)
        for (const auto& [name, text] : drawing.model->files.companions)
            files.push_back(std::filesystem::path(path).parent_path() / name);
    return files;
}

std::vector<std::string> filesToSpare(const Loaded& input, const std::string& path, const Delivery& delivery) {
    return givesBackWhole(input, delivery) ? std::vector<std::string>{} : filesRead(input.drawing, path);
}

void requireNotAmong(const std::vector<std::string>& spared, const std::string& path) {
    if (std::ranges::any_of(spared, [&](const std::string& input) { return isSameFile(input, path); }))
        throw InvalidInput(placeOfFile(path) +
                           ": writing over a file that was read could lose some of what it holds; choose another name");
}

} // namespace ballpoint

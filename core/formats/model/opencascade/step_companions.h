#pragma once

// A STEP assembly may keep its parts in other files. OpenCASCADE follows such references wherever they lead, so it is
// only ever shown copies in a scratch folder, and no reference that leads out of it.

#include "core/base/system/scratch_folder.h"
#include "core/formats/formats.h"

#include <Standard_Handle.hxx>

class STEPControl_Reader;

namespace ballpoint::cad {

/// Parses one file. Throws InvalidInput if it is broken.
void parseStep(STEPControl_Reader& reader, const std::string& path);

struct References {
    /// The STEP files that are reached, however indirectly.
    std::vector<std::string> parts;
    /// Such as drawings, or parts in a modeller's own format.
    std::vector<std::string> documents;
};

/// Copies the companions that the parsed file reaches into its folder. Throws MissingFiles, or InvalidInput if they are
/// broken or refer to one another in a circle.
[[nodiscard]] References provideCompanions(STEPControl_Reader& reader, const ModelFiles& files,
                                           const ScratchFolder& folder);

} // namespace ballpoint::cad

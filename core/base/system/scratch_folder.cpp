#include "core/base/system/scratch_folder.h"

#include "core/base/errors.h"
#include "core/base/text.h"

#include <cstdlib>
#include <filesystem>
#include <fstream>

namespace ballpoint {

ScratchFolder::ScratchFolder() {
    std::error_code fault;
    const auto temporary = std::filesystem::temp_directory_path(fault);
    path_ = std::filesystem::absolute(temporary, fault) / "ballpoint-XXXXXX";
    if (temporary.empty() || !mkdtemp(path_.data()))
        throw InvalidInput("cannot make a scratch folder in " +
                           (temporary.empty() ? "the folder that TMPDIR names" : printable(temporary.string())));
}

ScratchFolder::~ScratchFolder() {
    std::error_code ignored;
    std::filesystem::remove_all(path_, ignored);
}

std::string ScratchFolder::add(const std::string& name, std::string_view content) const {
    std::string path = pathOf(name);
    if (!(std::ofstream(path, std::ios::binary) << content).flush())
        throw InvalidInput("cannot write a scratch file in " + printable(path_) + "; the disk may be full");
    return path;
}

} // namespace ballpoint

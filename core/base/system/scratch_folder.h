#pragma once

#include <string>

namespace ballpoint {

/// An empty folder that only this user can enter. It goes, with all that it holds, when this does.
class ScratchFolder {
public:
    /// Throws InvalidInput if it cannot be made.
    ScratchFolder();
    ~ScratchFolder();
    ScratchFolder(const ScratchFolder&) = delete;
    ScratchFolder& operator=(const ScratchFolder&) = delete;

    [[nodiscard]] const std::string& path() const { return path_; }
    [[nodiscard]] std::string pathOf(const std::string& name) const { return path_ + '/' + name; }
    /// Writes a file in it, and returns its path. Throws InvalidInput if that fails.
    std::string add(const std::string& name, std::string_view content) const;

private:
    std::string path_;
};

} // namespace ballpoint

#pragma once

// Files on disk. A path is the system's own bytes, which need not be UTF-8. Each refusal is an InvalidInput that
// names the file.

#include "core/formats/formats.h"

namespace ballpoint {

/// "-" is standard input.
[[nodiscard]] std::string readBytes(const std::string& path);
[[nodiscard]] Loaded loadFile(const std::string& path, ReadOptions options = {});

/// Bytes that are safe on disk beside their file, but have not yet taken its place. Unless they do, they leave nothing
/// behind, even after Ctrl+C. So several files can be prepared first, and a failure of one replaces none.
class PendingFile {
public:
    /// "-" is standard output.
    PendingFile(std::string path, std::string_view bytes);
    ~PendingFile();
    PendingFile(const PendingFile&) = delete;
    PendingFile& operator=(const PendingFile&) = delete;

    void commit();

private:
    std::string path_, destination_;
    /// Empty for a pipe or a device, which cannot be replaced and has been fed at once.
    std::string scratch_;
};

/// Replaces the file whole or not at all.
void writeBytes(const std::string& path, std::string_view bytes);

/// Whether both paths lead to one regular file, through whatever links, or would once it is written.
[[nodiscard]] bool isSameFile(const std::string& one, const std::string& other);

/// The ending to write a path by: `format` if there is one, and Ballpoint's own for a stream.
[[nodiscard]] std::string endingToWrite(const std::string& path, const std::string& format = {});

/// How messages name a path.
[[nodiscard]] std::string placeOfFile(const std::string& path);

} // namespace ballpoint

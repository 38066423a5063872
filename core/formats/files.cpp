// QFile and QSaveFile will not do: they name files by Unicode text, which loses a name that is not UTF-8.

#include "core/formats/files.h"

#include "core/base/support.h"
#include "core/base/system/system.h"
#include "core/base/text.h"

#include <cstdio>
#include <filesystem>
#include <random>

namespace ballpoint {
namespace {

namespace fs = std::filesystem;

struct Close {
    void operator()(std::FILE* file) const { std::fclose(file); }
};
using File = std::unique_ptr<std::FILE, Close>;

std::string lastError() {
    return std::generic_category().message(errno);
}

[[noreturn]] void refuseToWrite(const std::string& path, const std::string& cause) {
    throw InvalidInput(path == "-" ? "cannot write to standard output"
                                   : placeOfFile(path) + ": cannot write it: " + cause);
}

bool put(std::FILE* file, std::string_view bytes) {
    return file && (bytes.empty() || std::fwrite(bytes.data(), bytes.size(), 1, file) == 1) && std::fflush(file) == 0;
}

void removeScratchFile(const std::string& path) {
    std::remove(path.c_str());
    os::forgetScratchFile(path);
}

/// Where a chain of links ends, even if nothing is there yet. Replacing that file keeps the links.
fs::path followed(fs::path path) {
    constexpr int longestChain = 40;
    std::error_code ignored;
    for (int links = 0; links < longestChain && fs::is_symlink(path, ignored); ++links)
        path = path.parent_path() / fs::read_symlink(path, ignored);
    return path;
}

} // namespace

std::string placeOfFile(const std::string& path) {
    return path == "-" ? "standard input" : printable(path);
}

std::string readBytes(const std::string& path) {
    return within(placeOfFile(path), [&] {
        std::error_code ignored;
        if (path != "-" && fs::is_directory(path, ignored))
            throw InvalidInput("this is a folder, not a file");
        const auto size = path != "-" && fs::is_regular_file(path, ignored) ? fs::file_size(path, ignored) : 0;
        requireFileSize(size);
        const File opened(path == "-" ? nullptr : std::fopen(path.c_str(), "rb"));
        std::FILE* file = path == "-" ? stdin : opened.get();
        std::string bytes, block(std::size_t{1} << 16, '\0');
        bytes.reserve(size);
        while (file && !std::feof(file) && !std::ferror(file))
            requireFileSize(bytes.append(block, 0, std::fread(block.data(), 1, block.size(), file)).size());
        if (!file || std::ferror(file))
            throw InvalidInput("cannot read it: " + lastError());
        return bytes;
    });
}

Loaded loadFile(const std::string& path, ReadOptions options) {
    options.path = path;
    const std::string bytes = readBytes(path);
    return within(placeOfFile(path), [&] { return readDrawing(bytes, endingOf(path), options); });
}

PendingFile::PendingFile(std::string path, std::string_view bytes) : path_(std::move(path)) {
    std::error_code ignored;
    const fs::file_status status = fs::status(path_, ignored);
    if (path_ == "-" || (fs::exists(status) && !fs::is_regular_file(status))) {
        const File device(path_ == "-" ? nullptr : std::fopen(path_.c_str(), "wb"));
        if (!put(path_ == "-" ? stdout : device.get(), bytes))
            refuseToWrite(path_, lastError());
        return;
    }
    if (fs::exists(status) && !os::isWritable(path_))
        refuseToWrite(path_, lastError());
    destination_ = followed(path_);
    const std::string scratch =
        fs::path(destination_).parent_path() / (".ballpoint-" + std::to_string(std::random_device()()));
    const File file(os::createScratchFile(scratch));
    if (!file)
        refuseToWrite(path_, lastError());
    if (fs::exists(status))
        fs::permissions(scratch, status.permissions(), ignored);
    if (!put(file.get(), bytes) || !os::syncToDisk(file.get())) {
        const std::string cause = lastError();
        removeScratchFile(scratch);
        refuseToWrite(path_, cause);
    }
    scratch_ = scratch;
}

PendingFile::~PendingFile() {
    if (!scratch_.empty())
        removeScratchFile(scratch_);
}

void PendingFile::commit() {
    if (scratch_.empty())
        return;
    if (std::rename(scratch_.c_str(), destination_.c_str()) != 0)
        refuseToWrite(path_, lastError());
    os::forgetScratchFile(scratch_);
    scratch_.clear();
}

void writeBytes(const std::string& path, std::string_view bytes) {
    PendingFile(path, bytes).commit();
}

bool isSameFile(const std::string& one, const std::string& other) {
    std::error_code ignored;
    if (one.empty() || other.empty() || one == "-" || other == "-")
        return false;
    if (fs::exists(one, ignored) || fs::exists(other, ignored))
        return fs::is_regular_file(one, ignored) && fs::equivalent(one, other, ignored);
    const auto whole = [&](const std::string& path) {
        return fs::weakly_canonical(fs::absolute(followed(path), ignored), ignored);
    };
    return !whole(one).empty() && whole(one) == whole(other);
}

std::string endingToWrite(const std::string& path, const std::string& format) {
    if (!format.empty())
        return lowerCase(format);
    return path == "-" || os::isDevicePath(path) ? "ballpoint" : endingOf(path);
}

} // namespace ballpoint

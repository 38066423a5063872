#include "core/base/system/system.h"

#include "core/base/errors.h"

#include <array>
#include <atomic>
#include <csignal>
#include <filesystem>
#include <set>
#include <sstream>
#include <thread>
#include <unistd.h>
#include <vector>

#ifdef __GLIBC__
#include <malloc.h>
#include <sys/mman.h>
#endif

namespace ballpoint::os {
namespace {

constexpr std::array endingSignals{SIGHUP, SIGINT, SIGQUIT, SIGTERM};

/// A signal's handler reads the set, and may take no mutex.
std::atomic_flag scratchLock;
std::set<std::string> scratchFiles;

sigset_t setOfEndingSignals() {
    sigset_t set;
    sigemptyset(&set);
    for (const int signal : endingSignals)
        sigaddset(&set, signal);
    return set;
}

/// It keeps the lock, so that no other thread makes a file in the moment that is left.
void removeScratchFilesAndEnd(int signal) {
    while (scratchLock.test_and_set()) {
    }
    for (const std::string& path : scratchFiles)
        unlink(path.c_str());
    std::signal(signal, SIG_DFL);
    sigset_t own;
    sigemptyset(&own);
    sigaddset(&own, signal);
    pthread_sigmask(SIG_UNBLOCK, &own, nullptr);
    raise(signal);
    _exit(128 + signal); // a container's first process survives its own signals
}

void replaceHandlers(void (*present)(int), void (*wanted)(int)) {
    for (const int signal : endingSignals) {
        struct sigaction action = {};
        sigaction(signal, nullptr, &action);
        if (action.sa_handler != present)
            continue;
        action.sa_handler = wanted;
        action.sa_mask = setOfEndingSignals();
        sigaction(signal, &action, nullptr);
    }
}

/// While it lives, the handler does not run on this thread, and waits on any other.
class ScratchGuard {
public:
    ScratchGuard() {
        const sigset_t blocked = setOfEndingSignals();
        pthread_sigmask(SIG_BLOCK, &blocked, &mask_);
        while (scratchLock.test_and_set())
            std::this_thread::yield();
        if (scratchFiles.empty())
            replaceHandlers(SIG_DFL, removeScratchFilesAndEnd);
    }
    ~ScratchGuard() {
        if (scratchFiles.empty())
            replaceHandlers(removeScratchFilesAndEnd, SIG_DFL);
        scratchLock.clear();
        pthread_sigmask(SIG_SETMASK, &mask_, nullptr);
    }
    ScratchGuard(const ScratchGuard&) = delete;
    ScratchGuard& operator=(const ScratchGuard&) = delete;

private:
    sigset_t mask_{};
};

} // namespace

std::string standardInputPath() {
    return "/dev/stdin";
}

bool isDevicePath(const std::string& path) {
    return path.starts_with("/dev/");
}

bool isWritable(const std::string& path) {
    return access(path.c_str(), W_OK) == 0;
}

bool syncToDisk(std::FILE* file) {
    return fsync(fileno(file)) == 0;
}

std::FILE* createScratchFile(const std::string& path) {
    const ScratchGuard guard;
    std::FILE* file = std::fopen(path.c_str(), "wbx");
    if (file)
        scratchFiles.insert(path);
    return file;
}

void forgetScratchFile(const std::string& path) {
    const ScratchGuard guard;
    scratchFiles.erase(path);
}

void useTemporaryFolder(const std::string& path) {
    setenv("TMPDIR", path.c_str(), 1); // NOLINT(concurrency-mt-unsafe): no thread has started
}

bool isStandardErrorTerminal() {
    return isatty(STDERR_FILENO) != 0;
}

void surviveFailedWrites() {
    for (const int signal : {SIGXFSZ, SIGPIPE})
        std::signal(signal, SIG_IGN);
}

void expectHeap([[maybe_unused]] std::size_t bytes) {
#ifdef __GLIBC__
    // Less is not worth a huge page. More would count against a limit on address space before it is needed.
    constexpr std::size_t hugePage = std::size_t{2} << 20, least = 4 * hugePage, most = 128 * hugePage;
    constexpr int largestFromHeap = 32 << 20; // the most that glibc takes
    if (bytes < least)
        return;
    // NOLINTBEGIN(concurrency-mt-unsafe): no other thread runs yet
    mallopt(M_MMAP_THRESHOLD, largestFromHeap);
    mallopt(M_TRIM_THRESHOLD, static_cast<int>(2 * most));
    mallopt(M_TOP_PAD, static_cast<int>(std::min(bytes, most)));
    void* start = sbrk(0);
    void* volatile block = std::malloc(hugePage); // which makes the heap grow by that padding
    std::free(block);
    mallopt(M_TOP_PAD, hugePage);
    // NOLINTEND(concurrency-mt-unsafe)
    madvise(start, static_cast<char*>(sbrk(0)) - static_cast<char*>(start), MADV_HUGEPAGE);
#endif
}

std::string helperProgram(const std::string& name, const std::string& purpose) {
    // Ballpoint finds it from its own folder. Someone else's program needs the others.
    std::error_code ignored;
    std::vector<std::string> folders{std::filesystem::read_symlink("/proc/self/exe", ignored).parent_path()};
    const char* searched = std::getenv("PATH"); // NOLINT(concurrency-mt-unsafe): see useTemporaryFolder()
    std::istringstream list(searched ? searched : "");
    for (std::string folder; std::getline(list, folder, ':');)
        folders.push_back(folder);
    std::erase_if(folders, [](const std::string& folder) { return !folder.starts_with('/'); });
    folders.emplace_back(BALLPOINT_PROGRAM_FOLDER);
    for (const std::filesystem::path folder : folders)
        for (const char* place : {".", BALLPOINT_HELPER_FOLDER})
            if (exists(folder / place / name, ignored))
                return folder / place / name;
    throw InvalidInput(purpose + " the program " + name +
                       ", which is missing; install Ballpoint again, or put its bin folder on PATH");
}

void becomeProgram(const std::string& path, char** arguments) {
    execv(path.c_str(), arguments);
    throw InvalidInput("cannot start " + path + ": " + std::generic_category().message(errno));
}

} // namespace ballpoint::os

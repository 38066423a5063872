#include "core/base/parallel.h"

#include <algorithm>
#include <atomic>
#include <mutex>
#include <thread>
#include <vector>

#ifdef __linux__
#include <sched.h>
#endif

namespace ballpoint {
namespace {

/// Those that this process may run on. More threads than that only cost memory.
int usableCores() {
#ifdef __linux__
    if (cpu_set_t cores; sched_getaffinity(0, sizeof cores, &cores) == 0)
        return CPU_COUNT(&cores);
#endif
    return static_cast<int>(std::thread::hardware_concurrency());
}

/// Shared by all callers, so that work within parallel work starts no more threads than there are cores.
std::atomic<int> spareCores = usableCores() - 1;

bool takeCore() {
    if (spareCores-- > 0)
        return true;
    ++spareCores;
    return false;
}

} // namespace

void forEachInParallel(int total, const std::function<void(int)>& work, const Progress& progress) {
    std::atomic<int> next = 0;
    std::mutex mutex;
    int done = 0, firstFailed = total;
    std::exception_ptr failure;
    const auto drain = [&] {
        for (int index = next++; index < total; index = next++) {
            try {
                work(index);
                const std::scoped_lock lock(mutex);
                if (progress)
                    progress(++done, total);
            } catch (...) {
                const std::scoped_lock lock(mutex);
                next = total;
                if (index < firstFailed)
                    failure = std::current_exception();
                firstFailed = std::min(firstFailed, index);
            }
        }
    };
    {
        std::vector<std::jthread> helpers;
        for (int k = 1; k < total && takeCore(); ++k)
            helpers.emplace_back([&] {
                drain();
                ++spareCores;
            });
        drain();
    }
    if (failure)
        std::rethrow_exception(failure);
}

} // namespace ballpoint

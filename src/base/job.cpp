#include "base/job.h"

#include <pthread.h>
#include <sched.h>
#include <unistd.h>

#include <algorithm>
#include <condition_variable>
#include <fstream>
#include <mutex>
#include <system_error>
#include <thread>
#include <vector>

namespace linden {
namespace {

std::mutex holdMutex;
std::condition_variable jobReleased;

int usableCores() {
    cpu_set_t cores;
    return sched_getaffinity(0, sizeof cores, &cores) == 0 ? std::max(1, CPU_COUNT(&cores)) : 1;
}

/// Linux often queues a new thread behind its parent for some milliseconds, while another core is idle.
void startElsewhere(std::jthread& thread) {
    cpu_set_t usable;
    const int here = sched_getcpu();
    if (here < 0 || sched_getaffinity(0, sizeof usable, &usable) != 0) return;
    cpu_set_t others = usable;
    CPU_CLR(here, &others);
    if (pthread_setaffinity_np(thread.native_handle(), sizeof others, &others) == 0)
        pthread_setaffinity_np(thread.native_handle(), sizeof usable, &usable);
}

std::size_t usableMemory() {
    const auto physical = static_cast<std::size_t>(sysconf(_SC_PHYS_PAGES) * sysconf(_SC_PAGESIZE));
    std::size_t container = 0;
    std::ifstream("/sys/fs/cgroup/memory.max") >> container;
    return container > 0 ? std::min(physical, container) : physical;
}

}  // namespace

Resources Resources::ofMachine() {
    static const Resources machine{usableCores(), usableMemory() / 2};
    return machine;
}

void Job::setHeld(bool held) {
    const std::lock_guard lock(holdMutex);
    if (held_.exchange(held) && !held) jobReleased.notify_all();
}

void Job::rest() const {
    std::unique_lock lock(holdMutex);
    jobReleased.wait(lock, [this] { return !held_; });
}

void Job::parallelFor(std::size_t count, const std::function<void(std::size_t)>& work) const {
    std::atomic<std::size_t> next = 0;
    std::mutex failureMutex;
    std::exception_ptr failure;
    std::size_t failedIndex = count;
    const auto run = [&] {
        for (std::size_t index = next++; index < count; index = next++) {
            try {
                throwIfCancelled();
                work(index);
            } catch (...) {
                next = count;
                const std::lock_guard lock(failureMutex);
                if (index < failedIndex) {
                    failedIndex = index;
                    failure = std::current_exception();
                }
            }
        }
    };
    {
        // Fresh threads cost microseconds, and inherit the low priority of the viewer's workers.
        std::vector<std::jthread> helpers;
        const std::size_t threads = std::min<std::size_t>(resources_.threads, count);
        try {
            while (helpers.size() + 1 < threads) startElsewhere(helpers.emplace_back(run));
        } catch (const std::system_error&) {
            // The system gives no more threads, so those that there are do it all.
        }
        run();
    }
    if (failure) std::rethrow_exception(failure);
}

}  // namespace linden

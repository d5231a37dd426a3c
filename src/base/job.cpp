#include "base/job.h"

#include <algorithm>
#include <condition_variable>
#include <mutex>
#include <system_error>
#include <thread>
#include <vector>

#include "platform/platform.h"

namespace linden {
namespace {

std::mutex holdMutex;
std::condition_variable jobReleased;

}  // namespace

Resources Resources::ofMachine() {
    static const Resources machine{platform::usableCores(), platform::usableMemory() / 2};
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
            while (helpers.size() + 1 < threads) platform::startElsewhere(helpers.emplace_back(run));
        } catch (const std::system_error&) {
            // The system gives no more threads, so those that there are do it all.
        }
        run();
    }
    if (failure) std::rethrow_exception(failure);
}

}  // namespace linden

#pragma once

#include <condition_variable>
#include <functional>
#include <memory>
#include <mutex>
#include <optional>
#include <thread>

#include "base/job.h"

namespace linden {

/// A thread that runs the newest task that it was given, and drops any older one that it has not started.
class LatestTask {
public:
    /// `whenSlow` is called, from another thread, once a task has run for long enough to deserve a progress
    /// bar.
    LatestTask(Resources resources, int niceness, std::function<void()> whenSlow = {});
    ~LatestTask();

    /// The task may throw only Cancelled, or run out of memory.
    void submit(std::function<void(Job&)> task);
    void cancelRunning();
    /// The running task's progress, if it is slow.
    std::optional<float> progress() const;

private:
    void run(int niceness);
    void watch();

    Resources resources_;
    std::function<void()> whenSlow_;
    mutable std::mutex mutex_;
    std::condition_variable changed_;
    std::function<void(Job&)> waiting_;
    std::shared_ptr<Job> running_;
    bool slow_ = false;
    bool stopping_ = false;
    std::jthread watcher_;
    std::jthread worker_;
};

}  // namespace linden

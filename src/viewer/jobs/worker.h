#pragma once

#include <condition_variable>
#include <deque>
#include <functional>
#include <memory>
#include <mutex>
#include <optional>
#include <thread>

#include "base/job.h"

namespace linden {

/// A thread of low priority that runs tasks in turn, each with a job of its own.
class Worker {
public:
    /// What it throws is dropped, so it reports its own failures.
    using Task = std::function<void(Job&)>;

    /// Called from other threads.
    struct Signals {
        /// When a task has run for long enough to deserve a progress bar, and again when that task ends.
        std::function<void()> slow;
        /// When any task has ended.
        std::function<void()> done;
    };

    Worker(Resources resources, int niceness, Signals signals);
    ~Worker();

    void submit(Task task);
    /// Drops the tasks that have not started, and queues this one if there is one.
    void replaceWaiting(Task task = {});
    void cancelRunning();
    /// See Job::setHeld.
    void setHeld(bool held);
    /// Until every task has run.
    void wait();

    bool busy() const;
    /// Of the running task.
    std::optional<float> progress() const;
    bool slow() const;

private:
    void run(int niceness);
    void watch();

    Resources resources_;
    Signals signals_;
    mutable std::mutex mutex_;
    std::condition_variable changed_;
    std::deque<Task> waiting_;
    std::shared_ptr<Job> running_;
    bool held_ = false;
    bool slow_ = false;
    bool stopping_ = false;
    std::jthread watcher_;
    std::jthread thread_;
};

}  // namespace linden

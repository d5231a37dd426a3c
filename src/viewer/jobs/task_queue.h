#pragma once

#include <condition_variable>
#include <deque>
#include <functional>
#include <memory>
#include <mutex>
#include <string>
#include <thread>
#include <vector>

#include "base/job.h"

namespace linden {

/// Runs tasks in turn on one thread of low priority, and hands their results back to the thread that owns it.
class TaskQueue {
public:
    /// Runs in `deliver`. May be empty.
    using Completion = std::function<void()>;
    using Task = std::function<Completion(Job&)>;
    /// Runs in `deliver`, if the task threw.
    using Failure = std::function<void(const std::string& cause)>;

    /// `wake` is called from the other thread when there is something to deliver.
    TaskQueue(Resources resources, std::function<void()> wake);
    ~TaskQueue();

    void submit(Task task, Failure failure);
    /// Drops the tasks that wait, and stops the one in hand. One that is past stopping is still delivered.
    void cancel();
    void deliver();
    /// Until every task has run.
    void wait();

    /// Some task has not been delivered yet.
    bool busy() const;
    float progress() const;

private:
    struct Submission {
        Task task;
        Failure failure;
    };

    void run();
    static Completion perform(const Submission& submission, Job& job);

    Resources resources_;
    std::function<void()> wake_;
    mutable std::mutex mutex_;
    std::condition_variable changed_;
    std::deque<Submission> waiting_;
    std::unique_ptr<Job> running_;
    std::vector<Completion> done_;
    bool stopping_ = false;
    std::jthread thread_;
};

}  // namespace linden

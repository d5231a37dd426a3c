#pragma once

#include <string>
#include <vector>

#include "viewer/jobs/worker.h"

namespace linden {

/// Runs tasks in turn on a worker, and hands their results back to the thread that owns it.
class TaskQueue {
public:
    /// Runs in `deliver`. May be empty.
    using Completion = std::function<void()>;
    using Task = std::function<Completion(Job&)>;
    /// Runs in `deliver`, if the task threw.
    using Failure = std::function<void(const std::string& cause)>;

    /// `wake` is called from the other thread when there is something to deliver.
    TaskQueue(Resources resources, std::function<void()> wake);

    void submit(Task task, Failure failure);
    /// Drops the tasks that wait, and stops the one in hand. One that is past stopping is still delivered.
    void cancel();
    void deliver();
    /// Until every task has run.
    void wait() { worker_.wait(); }

    /// Some task has not been delivered yet.
    bool busy() const;
    float progress() const { return worker_.progress().value_or(0); }

private:
    mutable std::mutex mutex_;
    std::vector<Completion> done_;
    Worker worker_;
};

}  // namespace linden

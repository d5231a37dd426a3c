#include "viewer/jobs/task_queue.h"

#include <utility>

namespace linden {
namespace {

TaskQueue::Completion perform(const TaskQueue::Task& task, const TaskQueue::Failure& failure, Job& job) {
    try {
        return task(job);
    } catch (const Cancelled&) {
        return {};
    } catch (const std::bad_alloc&) {
        return [failure] { failure("there is not enough memory"); };
    } catch (const std::exception& error) {
        return [failure, cause = std::string(error.what())] { failure(cause); };
    }
}

}  // namespace

TaskQueue::TaskQueue(Resources resources, std::function<void()> wake)
    : worker_(resources, 10, {.done = std::move(wake)}) {}

void TaskQueue::submit(Task task, Failure failure) {
    worker_.submit([this, task = std::move(task), failure = std::move(failure)](Job& job) {
        Completion completion = perform(task, failure, job);
        const std::lock_guard lock(mutex_);
        if (completion) done_.push_back(std::move(completion));
    });
}

void TaskQueue::cancel() {
    worker_.replaceWaiting();
    worker_.cancelRunning();
}

void TaskQueue::deliver() {
    std::unique_lock lock(mutex_);
    const std::vector<Completion> done = std::exchange(done_, {});
    lock.unlock();
    for (const Completion& completion : done) completion();
}

bool TaskQueue::busy() const {
    if (worker_.busy()) return true;
    const std::lock_guard lock(mutex_);
    return !done_.empty();
}

}  // namespace linden

#include "viewer/jobs/task_queue.h"

#include <sys/resource.h>
#include <unistd.h>

#include <utility>

namespace linden {

TaskQueue::TaskQueue(Resources resources, std::function<void()> wake)
    : resources_(resources), wake_(std::move(wake)), thread_([this] { run(); }) {}

TaskQueue::~TaskQueue() {
    cancel();
    const std::lock_guard lock(mutex_);
    stopping_ = true;
    changed_.notify_all();
}

void TaskQueue::submit(Task task, Failure failure) {
    const std::lock_guard lock(mutex_);
    waiting_.push_back({std::move(task), std::move(failure)});
    changed_.notify_all();
}

void TaskQueue::cancel() {
    const std::lock_guard lock(mutex_);
    waiting_.clear();
    if (running_) running_->cancel();
}

void TaskQueue::deliver() {
    std::unique_lock lock(mutex_);
    const std::vector<Completion> done = std::exchange(done_, {});
    lock.unlock();
    for (const Completion& completion : done) completion();
}

void TaskQueue::wait() {
    std::unique_lock lock(mutex_);
    changed_.wait(lock, [this] { return waiting_.empty() && !running_; });
}

bool TaskQueue::busy() const {
    const std::lock_guard lock(mutex_);
    return running_ || !waiting_.empty() || !done_.empty();
}

float TaskQueue::progress() const {
    const std::lock_guard lock(mutex_);
    return running_ ? running_->progress() : 0;
}

void TaskQueue::run() {
    // On Linux each thread has a priority of its own.
    setpriority(PRIO_PROCESS, gettid(), 10);
    std::unique_lock lock(mutex_);
    while (true) {
        changed_.wait(lock, [this] { return stopping_ || !waiting_.empty(); });
        if (stopping_) return;
        const Submission submission = std::move(waiting_.front());
        waiting_.pop_front();
        running_ = std::make_unique<Job>(resources_);
        Job& job = *running_;
        lock.unlock();
        Completion completion = perform(submission, job);
        lock.lock();
        if (completion) done_.push_back(std::move(completion));
        running_.reset();
        changed_.notify_all();
        wake_();
    }
}

TaskQueue::Completion TaskQueue::perform(const Submission& submission, Job& job) {
    try {
        return submission.task(job);
    } catch (const Cancelled&) {
        return {};
    } catch (const std::bad_alloc&) {
        return [failure = submission.failure] { failure("there is not enough memory"); };
    } catch (const std::exception& error) {
        return [failure = submission.failure, cause = std::string(error.what())] { failure(cause); };
    }
}

}  // namespace linden

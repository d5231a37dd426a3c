#include "viewer/stage/latest_task.h"

#include <sys/resource.h>
#include <unistd.h>

#include <utility>

namespace linden {

LatestTask::LatestTask(Resources resources, int niceness, std::function<void()> whenSlow)
    : resources_(resources), whenSlow_(std::move(whenSlow)), worker_([this, niceness] { run(niceness); }) {
    if (whenSlow_) watcher_ = std::jthread([this] { watch(); });
}

LatestTask::~LatestTask() {
    const std::lock_guard lock(mutex_);
    stopping_ = true;
    if (running_) running_->cancel();
    changed_.notify_all();
}

void LatestTask::submit(std::function<void(Job&)> task) {
    const std::lock_guard lock(mutex_);
    std::swap(waiting_, task);
    changed_.notify_all();
}

void LatestTask::cancelRunning() {
    const std::lock_guard lock(mutex_);
    if (running_) running_->cancel();
}

std::optional<float> LatestTask::progress() const {
    const std::lock_guard lock(mutex_);
    return running_ && slow_ ? std::optional(running_->progress()) : std::nullopt;
}

void LatestTask::run(int niceness) {
    // The window's own thread, and a software rasteriser's, come first.
    setpriority(PRIO_PROCESS, gettid(), getpriority(PRIO_PROCESS, gettid()) + niceness);
    std::unique_lock lock(mutex_);
    while (true) {
        changed_.wait(lock, [this] { return stopping_ || waiting_; });
        if (stopping_) return;
        std::function<void(Job&)> task = std::exchange(waiting_, nullptr);
        const auto job = running_ = std::make_shared<Job>(resources_);
        changed_.notify_all();
        lock.unlock();
        try {
            task(*job);
        } catch (const std::bad_alloc&) {
            // Only work that no picture waits for lets this out.
        } catch (const Cancelled&) {
            // A newer task is waiting.
        }
        task = nullptr;
        lock.lock();
        running_.reset();
        if (std::exchange(slow_, false)) whenSlow_();
        changed_.notify_all();
    }
}

void LatestTask::watch() {
    std::unique_lock lock(mutex_);
    while (!stopping_) {
        const std::shared_ptr<Job> watched = running_;
        const auto over = [&] { return stopping_ || running_ != watched; };
        if (watched && !changed_.wait_for(lock, std::chrono::milliseconds(250), over)) {
            slow_ = true;
            whenSlow_();
        }
        changed_.wait(lock, over);
    }
}

}  // namespace linden

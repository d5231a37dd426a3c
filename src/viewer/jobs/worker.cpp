#include "viewer/jobs/worker.h"

#include <utility>

#include "platform/platform.h"

namespace linden {

Worker::Worker(Resources resources, int niceness, Signals signals)
    : resources_(resources), signals_(std::move(signals)), thread_([this, niceness] { run(niceness); }) {
    if (signals_.slow) watcher_ = std::jthread([this] { watch(); });
}

Worker::~Worker() {
    const std::lock_guard lock(mutex_);
    stopping_ = true;
    if (running_) {
        running_->cancel();
        running_->setHeld(false);
    }
    changed_.notify_all();
}

void Worker::submit(Task task) {
    const std::lock_guard lock(mutex_);
    waiting_.push_back(std::move(task));
    changed_.notify_all();
}

void Worker::replaceWaiting(Task task) {
    // They may hold the last reference to something large, which should not be freed under the lock.
    std::deque<Task> dropped;
    const std::lock_guard lock(mutex_);
    dropped.swap(waiting_);
    if (task) waiting_.push_back(std::move(task));
    changed_.notify_all();
}

void Worker::cancelRunning() {
    const std::lock_guard lock(mutex_);
    if (running_) running_->cancel();
}

void Worker::setHeld(bool held) {
    const std::lock_guard lock(mutex_);
    held_ = held;
    if (running_) running_->setHeld(held);
}

void Worker::wait() {
    std::unique_lock lock(mutex_);
    changed_.wait(lock, [this] { return waiting_.empty() && !running_; });
}

bool Worker::busy() const {
    const std::lock_guard lock(mutex_);
    return running_ || !waiting_.empty();
}

std::optional<float> Worker::progress() const {
    const std::lock_guard lock(mutex_);
    return running_ ? std::optional(running_->progress()) : std::nullopt;
}

bool Worker::slow() const {
    const std::lock_guard lock(mutex_);
    return slow_;
}

void Worker::run(int niceness) {
    platform::lowerThreadPriority(niceness);
    std::unique_lock lock(mutex_);
    while (true) {
        changed_.wait(lock, [this] { return stopping_ || !waiting_.empty(); });
        if (stopping_) return;
        Task task = std::move(waiting_.front());
        waiting_.pop_front();
        const auto job = running_ = std::make_shared<Job>(resources_);
        job->setHeld(held_);
        changed_.notify_all();
        lock.unlock();
        try {
            task(*job);
        } catch (const std::exception&) {
            // A cancellation, or the failure of work that nobody waits for.
        }
        task = nullptr;
        lock.lock();
        running_.reset();
        if (std::exchange(slow_, false)) signals_.slow();
        if (signals_.done) signals_.done();
        changed_.notify_all();
    }
}

void Worker::watch() {
    std::unique_lock lock(mutex_);
    while (!stopping_) {
        const std::shared_ptr<Job> watched = running_;
        const auto over = [&] { return stopping_ || running_ != watched; };
        if (watched && !changed_.wait_for(lock, std::chrono::milliseconds(250), over)) {
            slow_ = true;
            signals_.slow();
        }
        changed_.wait(lock, over);
    }
}

}  // namespace linden

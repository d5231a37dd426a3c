#pragma once

#include <atomic>
#include <cstddef>
#include <exception>
#include <functional>

namespace linden {

/// Thrown out of any work whose job was cancelled.
struct Cancelled : std::exception {
    const char* what() const noexcept override { return "cancelled"; }
};

/// What a piece of work may use.
struct Resources {
    int threads = 1;
    std::size_t memory = 0;

    /// Every core, and half of the memory that the process may use.
    static Resources ofMachine();
};

/// Milliseconds spent in each stage, summed over a job.
struct Timings {
    double parse = 0;
    double expand = 0;
    double turtle = 0;
    double draw = 0;
    double encode = 0;

    double total() const { return parse + expand + turtle + draw + encode; }
};

/// Passed through all heavy work. Any thread may cancel it or read its progress.
class Job {
public:
    explicit Job(Resources resources = Resources::ofMachine()) : resources_(resources) {}
    /// A part of `parent` with other resources, cancelled along with it.
    Job(const Job& parent, Resources resources) : resources_(resources), parent_(&parent) {}

    const Resources& resources() const { return resources_; }

    void cancel() { cancelled_ = true; }
    bool cancelled() const { return cancelled_ || (parent_ != nullptr && parent_->cancelled()); }
    /// While the job is held, this also waits.
    void throwIfCancelled() const {
        for (const Job* job = this; job != nullptr; job = job->parent_) {
            if (job->held_) job->rest();
            if (job->cancelled_) throw Cancelled();
        }
    }
    /// Lends the job's cores to something more pressing. Whoever holds it must not wait for it.
    void setHeld(bool held);

    /// From 0 to 1, within the present stage.
    float progress() const { return progress_; }
    void setProgress(double fraction) { progress_ = static_cast<float>(fraction); }

    /// Calls `work(0)` to `work(count - 1)` on the job's threads. If any throw, the exception of the lowest
    /// index comes out, so that errors do not depend on the thread count.
    void parallelFor(std::size_t count, const std::function<void(std::size_t)>& work) const;

    /// For the thread that runs the job only.
    Timings timings;

private:
    void rest() const;

    Resources resources_;
    const Job* parent_ = nullptr;
    std::atomic<bool> cancelled_ = false;
    std::atomic<bool> held_ = false;
    std::atomic<float> progress_ = 0;
};

}  // namespace linden

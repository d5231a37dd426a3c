#pragma once

#include <cstddef>

#include "base/job.h"

namespace linden {

/// Counts small pieces of work, and now and then reports progress and looks for a cancellation.
class Tally {
public:
    Tally(double total, Job& job) : total_(total), job_(job) {}

    void count() {
        constexpr std::size_t interval = 4096;
        if (++done_ % interval != 0) return;
        job_.throwIfCancelled();
        job_.setProgress(static_cast<double>(done_) / total_);
    }

private:
    double total_;
    Job& job_;
    std::size_t done_ = 0;
};

}  // namespace linden

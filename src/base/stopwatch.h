#pragma once

#include <algorithm>
#include <chrono>

#include "base/job.h"

namespace linden {

class Stopwatch {
public:
    double milliseconds() const {
        return std::chrono::duration<double, std::milli>(Clock::now() - start_).count();
    }

private:
    using Clock = std::chrono::steady_clock;
    Clock::time_point start_ = Clock::now();
};

/// Adds its own lifetime, in milliseconds, to a total.
class TimedScope {
public:
    explicit TimedScope(double& total) : total_(total) {}
    TimedScope(const TimedScope&) = delete;
    TimedScope& operator=(const TimedScope&) = delete;
    ~TimedScope() { total_ += watch_.milliseconds(); }

private:
    double& total_;
    Stopwatch watch_;
};

/// Adds to one stage of a job what of its own lifetime no other timer has counted, so that stages may nest.
class StageScope {
public:
    StageScope(Job& job, double Timings::*stage)
        : timings_(job.timings), stage_(stage), counted_(timings_.total()) {}
    StageScope(const StageScope&) = delete;
    StageScope& operator=(const StageScope&) = delete;
    ~StageScope() { timings_.*stage_ += std::max(0.0, watch_.milliseconds() - (timings_.total() - counted_)); }

private:
    Timings& timings_;
    double Timings::*stage_;
    double counted_;
    Stopwatch watch_;
};

}  // namespace linden

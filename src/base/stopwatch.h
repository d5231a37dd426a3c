#pragma once

#include <chrono>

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

}  // namespace linden

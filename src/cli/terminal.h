#pragma once

#include <string_view>
#include <thread>

#include "base/job.h"

namespace linden {

/// A line on standard error. If that fails there is nobody to tell, so it never throws.
void printMessage(std::string_view line);

/// While it lives, shows a slow job's progress on standard error, if that is a terminal.
class ProgressLine {
public:
    explicit ProgressLine(const Job& job);

private:
    std::jthread painter_;
};

/// While it lives, Ctrl-C or a request to end cancels the job, so that temporary files are cleared away.
class CancelOnSignal {
public:
    explicit CancelOnSignal(Job& job);
    CancelOnSignal(const CancelOnSignal&) = delete;
    CancelOnSignal& operator=(const CancelOnSignal&) = delete;
    ~CancelOnSignal();

    /// If a signal came, ends the program by it: a shell stops its script only for a child that died so.
    static void passOn();
};

}  // namespace linden

#pragma once

#include <sys/types.h>

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "base/descriptor.h"
#include "base/job.h"

namespace linden {

/// Another program, found on the PATH and started without a shell, whose standard input we feed.
class ChildProcess {
public:
    /// `output` becomes its standard output. Throws std::system_error if it cannot start.
    ChildProcess(std::vector<std::string> words, int output);
    ChildProcess(const ChildProcess&) = delete;
    ChildProcess& operator=(const ChildProcess&) = delete;
    /// Kills it, if it still runs.
    ~ChildProcess();

    /// False if it has stopped reading.
    bool feed(std::string_view bytes, const Job& job);
    /// Ends its input and waits. Returns what it said if it failed.
    std::optional<std::string> finish(const Job& job);

private:
    pid_t id_ = 0;
    Descriptor input_;
    Descriptor messages_;
};

}  // namespace linden

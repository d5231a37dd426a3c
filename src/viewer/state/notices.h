#pragma once

#include <optional>
#include <string>
#include <vector>

#include "base/stopwatch.h"

namespace linden {

struct Notice {
    std::string text;
    bool isError = false;
    Stopwatch age;

    double secondsLeft() const;
};

/// Short messages that show for a while over the picture.
class Notices {
public:
    void inform(std::string text) { add({std::move(text), false}); }
    void complain(std::string text) { add({std::move(text), true}); }

    /// The oldest first.
    const std::vector<Notice>& all() const { return notices_; }
    void dismiss(std::size_t index);
    /// For a dialog, which shows the message itself.
    std::string takeNewest();
    void dropExpired();

private:
    void add(Notice notice);

    std::vector<Notice> notices_;
};

}  // namespace linden

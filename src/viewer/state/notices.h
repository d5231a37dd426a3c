#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "base/stopwatch.h"

namespace linden {

enum class NoticeKind : std::uint8_t { news, warning, error };

struct Notice {
    std::string text;
    NoticeKind kind = NoticeKind::news;
    Stopwatch age;

    double secondsLeft() const;
};

/// Short messages that show for a while over the picture.
class Notices {
public:
    void inform(std::string text) { add({std::move(text), NoticeKind::news}); }
    void warn(std::string text) { add({std::move(text), NoticeKind::warning}); }
    void complain(std::string text) { add({std::move(text), NoticeKind::error}); }
    /// For what is no longer true.
    void withdraw(std::string_view text);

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

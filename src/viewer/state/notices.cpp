#include "viewer/state/notices.h"

namespace linden {

double Notice::secondsLeft() const {
    const double readingTime = 2.5 + static_cast<double>(text.size()) / 25;
    return (kind == NoticeKind::news ? 1 : 3) * readingTime - age.milliseconds() / 1000;
}

void Notices::withdraw(std::string_view text) {
    std::erase_if(notices_, [&](const Notice& notice) { return notice.text == text; });
}

void Notices::dismiss(std::size_t index) {
    notices_.erase(notices_.begin() + static_cast<std::ptrdiff_t>(index));
}

std::string Notices::takeNewest() {
    if (notices_.empty()) return {};
    std::string text = std::move(notices_.back().text);
    notices_.pop_back();
    return text;
}

void Notices::dropExpired() {
    std::erase_if(notices_, [](const Notice& notice) { return notice.secondsLeft() <= 0; });
}

void Notices::add(Notice notice) {
    constexpr std::size_t mostShown = 3;
    withdraw(notice.text);
    if (notices_.size() == mostShown) dismiss(0);
    notices_.push_back(std::move(notice));
}

}  // namespace linden

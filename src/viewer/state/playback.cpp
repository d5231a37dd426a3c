#include "viewer/state/playback.h"

#include <algorithm>
#include <cmath>

#include <utility>
#include "base/limits.h"

namespace linden {
namespace {

/// More would make the scrubber too coarse, and the wait for order 1000 too long.
constexpr double usualOrdersSpanned = 30;
constexpr double secondsOfLife = 15;
/// The finished figure deserves a look before the loop starts again.
constexpr double loopRestSeconds = 0.8;

}  // namespace

void Playback::leadUpTo(double order) {
    endsChosen_ = false;
    pace_ = 1;
    to_ = std::max(1.0, std::ceil(order));
    from_ = std::max(0.0, to_ - usualOrdersSpanned);
}

void Playback::spanLife() {
    from_ = 0;
    pace_ = std::max(1.0, to_ / secondsOfLife);
}

void Playback::include(double order) {
    if (order < from_ - usualOrdersSpanned || order > to_ + usualOrdersSpanned) leadUpTo(order);
    from_ = std::min(from_, std::floor(order));
    to_ = std::max(to_, std::ceil(order));
}

void Playback::setFrom(double order) {
    endsChosen_ = true;
    from_ = std::clamp(order, 0.0, limits::order - 1.0);
    if (to_ <= from_) to_ = std::floor(from_) + 1;
}

void Playback::setTo(double order) {
    endsChosen_ = true;
    to_ = std::clamp<double>(order, 1, limits::order);
    if (from_ >= to_) from_ = std::ceil(to_) - 1;
}

double Playback::play(double order) {
    direction_ = 1;
    waitedSeconds_ = restedSeconds_ = 0;
    return order >= to_ || order < from_ ? from_ : order;
}

double Playback::advance(double order, double seconds, double speed, Repeat repeat) {
    const double step = (seconds + std::exchange(waitedSeconds_, 0)) * speed * pace_;
    const double wanted = order + direction_ * step;
    // A whole order needs no morph, which nobody would see at such a stride.
    const double next = std::clamp(pace_ > 1 && step >= 1 ? std::round(wanted) : wanted, from_, to_);
    if (direction_ < 0 && next == from_) direction_ = 1;
    if (direction_ <= 0 || next < to_) return next;
    if (repeat == Repeat::once) pause();
    if (repeat == Repeat::bounce) direction_ = -1;
    if (repeat == Repeat::loop && order >= to_) restedSeconds_ += seconds;
    if (restedSeconds_ < loopRestSeconds) return next;
    restedSeconds_ = 0;
    return from_;
}

}  // namespace linden

#include "gl/card_meter.h"

#include <algorithm>
#include <utility>

namespace linden {
namespace {

/// In vertices a frame. The most is what a good integrated card manages; more would show little, and keep a
/// laptop's fan going. It is also what a card is trusted with until it has been timed.
constexpr double leastWhileMoving = 1e6;
constexpr double mostWhileMoving = 14.5e6;
constexpr double mostAtRest = 80e6;
/// Of a refresh. The rest is for the panels, and for frames that cost more than the last.
constexpr double shareOfRefresh = 0.7;
constexpr double restMilliseconds = 120;
/// Smaller pictures' times are mostly those of clearing and resolving.
constexpr double leastTimedCost = 5e5;
/// The quickest of so many recent timings is the one to go by, since uploads and other programs only ever add
/// time.
constexpr std::size_t pacesKept = 5;

}  // namespace

void CardSpeed::note(double cost, double milliseconds) {
    if (cost < leastTimedCost) return;
    paces_.push_front(milliseconds / cost);
    paces_.resize(std::min(paces_.size(), pacesKept));
}

void CardSpeed::noteOutOfMemory(std::size_t bytes) {
    bytes_ = std::min(bytes_, bytes) / 2;
}

CardBudget CardSpeed::atRest() const {
    const double pace = paces_.empty() ? 0 : *std::min_element(paces_.begin(), paces_.end());
    return {std::clamp(restMilliseconds / std::max(pace, 1e-12), mostWhileMoving, mostAtRest), mostAtRest,
            bytes_};
}

CardBudget CardSpeed::whileMoving(double refreshMilliseconds) const {
    const double pace = paces_.size() < pacesKept / 2 ? 0 : *std::min_element(paces_.begin(), paces_.end());
    return {std::clamp(shareOfRefresh * refreshMilliseconds / std::max(pace, 1e-12), leastWhileMoving,
                       mostWhileMoving),
            mostAtRest, bytes_, true};
}

CardBudget CardSpeed::forExport() const {
    return {mostAtRest, mostAtRest, bytes_};
}

void CardMeter::begin(double cost) {
    Measurement* free = nullptr;
    for (Measurement& measurement : measurements_) {
        GLint ready = GL_FALSE;
        if (measurement.cost > 0)
            glGetQueryObjectiv(measurement.query.name(), GL_QUERY_RESULT_AVAILABLE, &ready);
        if (ready == GL_TRUE) {
            GLuint64 nanoseconds = 0;
            glGetQueryObjectui64v(measurement.query.name(), GL_QUERY_RESULT, &nanoseconds);
            speed.note(std::exchange(measurement.cost, 0), static_cast<double>(nanoseconds) / 1e6);
        }
        if (measurement.cost == 0) free = &measurement;
    }
    if (free == nullptr || cost < leastTimedCost) return;
    free->cost = cost;
    glBeginQuery(GL_TIME_ELAPSED, free->query.name());
    running_ = true;
}

void CardMeter::end() {
    if (std::exchange(running_, false)) glEndQuery(GL_TIME_ELAPSED);
}

}  // namespace linden

#include "viewer/stage/errands.h"

#include <cmath>
#include <utility>

namespace linden {

Errands::Errands(Resources resources, std::function<void()> wake)
    : wake_(std::move(wake)), worker_(resources, 10, {}) {}

void Errands::restart(std::shared_ptr<Figure> figure) {
    worker_.replaceWaiting();
    worker_.cancelRunning();
    figure_ = std::move(figure);
    prepared_.reset();
    highestOrder_.reset();
}

void Errands::follow(const Picture& picture, int playDirection, Size size) {
    const double whole = std::floor(picture.order);
    if (playDirection != 0) return prepare(whole + playDirection + 0.5, size);
    if (picture.summary->engine == Engine::shared) return prepare(whole + 1, size);
    if (highestOrder_) return;
    highestOrder_ = std::make_shared<std::atomic<int>>(-1);
    worker_.replaceWaiting([figure = figure_, highest = highestOrder_, wake = wake_](Job& job) {
        *highest = figure->highestOrderInMemory(job).value_or(-1);
        wake();
    });
}

std::optional<int> Errands::highestOrder() const {
    return highestOrder_ && *highestOrder_ >= 0 ? std::optional<int>(*highestOrder_) : std::nullopt;
}

void Errands::prepare(double order, Size size) {
    if (order < 0 || std::exchange(prepared_, order) == order) return;
    worker_.replaceWaiting([figure = figure_, order, size](Job& job) {
        const auto highest = static_cast<int>(std::ceil(order));
        try {
            if (figure->quickOrder(highest, job) == highest) figure->shot(order, {}, size, job);
        } catch (const Error&) {
            // It is reported if the user gets that far.
        }
    });
}

}  // namespace linden

#include "viewer/viewport/viewport_state.h"

#include <algorithm>

namespace linden {
namespace {

constexpr int workerNiceness = 3;
/// After so long without a change, the view is at rest.
constexpr double restMs = 200;

}  // namespace

Viewport::State::State(Resources resources, std::function<void()> wakeUp)
    : wake(std::move(wakeUp)),
      selector(resources.memory),
      prefetcher(selector, software, resources, wake),
      worker(resources, workerNiceness, {.slow = wake}) {}

void Viewport::State::change(Change kind) {
    changes.record(kind);
    wanted.followPivot.reset();
    lastZoom.reset();
    if (kind < Change::order) return;
    sinceOrder = {};
    if (camera.refitIfOnlyOrbited()) cameraSerial = changes.newest();
}

void Viewport::State::move(const std::optional<ScreenMove>& by) {
    if (!by) return;
    changes.record(*by);
    lastZoom = by->factor != 1.0 ? by : std::nullopt;
}

void Viewport::State::receive(Picture picture) {
    // While growth plays, the order has always moved on a little by the time that a picture arrives.
    const bool current =
        picture.serial >= (wanted.playDirection != 0 ? changes.lastSystem() : changes.lastOrder());
    if (current) {
        status.failure = picture.failure;
        status.highestOrder = picture.highestOrder;
    }
    if (picture.serial >= changes.lastOrder()) {
        if (!wanted.order || (picture.order == picture.wantedOrder && !picture.failure))
            wanted.order = picture.wantedOrder;
    }
    answered = answered || (picture.final && picture.serial >= changes.lastSystem());
    if (!picture.summary) return;
    viewed = picture.serial >= changes.lastSystem() ? picture.scene : nullptr;
    camera.see({picture.view, static_cast<int>(picture.order), picture.summary->spatial});
    if (picture.serial >= cameraSerial) camera.carryOver(changes.movesSince(picture.serial), picture.refitted);
    if (picture.final && current && !picture.failure) prefetcher.follow(picture, request(false), lastZoom);
    const bool newOrder =
        std::exchange(received, picture.serial) < changes.lastOrder() && picture.serial >= changes.lastOrder();
    presenter.offer(std::move(picture));
    if (newOrder && wanted.playDirection == 0) presenter.skipAhead();
}

PictureRequest Viewport::State::request(bool atRest) {
    PictureRequest result = wanted;
    result.serial = changes.newest();
    result.camera = camera.camera();
    result.cameraOrder = camera.order();
    result.urgent = changes.newestByMoving() < changes.newest();
    result.atRest = atRest;
    result.sampling = presenter.sampling();
    const CardSpeed& speed = presenter.lists().speed();
    if (usesCard()) result.card = atRest ? speed.atRest() : speed.whileMoving(refreshMs);
    return result;
}

std::optional<double> Viewport::State::millisecondsUntilRest() const {
    const std::optional<Picture>& shown = presenter.shown();
    if (rested || wanted.playDirection != 0 || !shown || !shown->final || shown->serial != changes.newest() ||
        !(usesCard() || shown->gainsFromCare()))
        return std::nullopt;
    return restMs - sinceRequest.milliseconds();
}

bool Viewport::State::submit() {
    if (!wanted.figure || wanted.size.width <= 0 || wanted.size.height <= 0) return false;
    const std::uint64_t before = std::exchange(submitted, changes.newest());
    const bool changed = before != submitted;
    if (!changed && millisecondsUntilRest().value_or(1) > 0) return false;
    rested = !changed;
    if (changed) presenter.abandonLight();
    status.stopped = false;
    sinceRequest = {};
    if (std::exchange(abandonRunning, false) || maker.refining()) worker.cancelRunning();
    PictureRequest next = request(rested);
    if (rested) next.followPivot.reset();
    worker.replaceWaiting([this, next](Job& job) { maker.make(next, job); });
    const std::optional<Picture>& shown = presenter.shown();
    // A worker that has fallen behind would hold up every frame.
    if (usesCard() && shown && shown->onCard())
        return changed && (received == before || before < changes.lastOrder()) && !status.progress;
    return before < changes.lastOrder() && wanted.playDirection == 0;
}

void Viewport::State::collect(double withinMs) {
    const Stopwatch watch;
    do {
        for (Picture& picture : inbox.takeWithin(withinMs - watch.milliseconds())) receive(std::move(picture));
    } while (usesCard() && received < submitted && watch.milliseconds() < withinMs);
    if (!status.highestOrder) status.highestOrder = prefetcher.highestOrder();
    status.goesFar = !status.highestOrder && prefetcher.knowsHighestOrder();
}

Presenter::Steering Viewport::State::steering() const {
    const std::optional<Picture>& shown = presenter.shown();
    if (!shown) return {};
    const bool sameCoordinates =
        shown->layers.size() == 1 && shown->order == camera.order() && shown->serial >= changes.lastOrder();
    const bool steered = shown->serial < changes.newest() && sameCoordinates && camera.steered();
    return {changes.movesSince(shown->serial), steered ? camera.view() : std::nullopt};
}

bool Viewport::State::drawLayers() {
    try {
        const bool more = presenter.refine();
        listsHoldView = presenter.drawLists(steering(), refreshMs);
        return more || presenter.refinesLight();
    } catch (const Error& error) {
        const bool onCard = presenter.shown() && presenter.shown()->onCard();
        presenter.recover();
        if (!onCard) {
            status.failure = error.diagnostic();
            return false;
        }
        // With less memory to spend, the next picture is coarser, or comes from the software rasteriser.
        if (dynamic_cast<const OutOfCardMemory*>(&error) == nullptr) status.cardFailure = error.what();
        change(Change::look);
        return true;
    }
}

void Viewport::State::report() {
    status.requested = changes.newest();
    building = worker.slow() ? worker.progress() : std::nullopt;
    status.progress = building ? building : presenter.progress();
    status.drawing = !building || maker.drawing();
    status.turtle.reset();
    status.finished = false;
    const std::optional<Picture>& shown = presenter.shown();
    if (!shown) return;
    changes.forgetUpTo(shown->serial);
    status.shown = changes.newestByMoving();
    const bool moved = status.shown != shown->serial;
    const bool full = std::all_of(shown->layers.begin(), shown->layers.end(), [&](const PictureLayer& layer) {
        return layer.list ? layer.list->full() : layer.placement.isNone();
    });
    status.finished =
        shown->final && full && (!moved || (listsHoldView && shown->order == std::floor(shown->order)));
    status.summary = shown->summary;
    status.scene = shown->serial >= changes.lastSystem() && !status.failure ? shown->scene : nullptr;
    status.shownOrder = shown->order;
    status.onCard = shown->onCard();
    const std::shared_ptr<const Batch>& batch = shown->layers.back().batch;
    if (shown->final) status.approximate = batch && batch->drawing.approximate;
    if (changes.movesSince(shown->serial).isNone() && wanted.size == region.size) status.turtle = shown->turtle;
    status.blank = shown->final && shown->blank;
}

}  // namespace linden

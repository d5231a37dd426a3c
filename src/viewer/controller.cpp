#include "viewer/controller.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "base/limits.h"
#include "viewer/state/zoom_range.h"

namespace linden {
namespace {

/// Far zoomed in, on a figure whose higher orders cost no more.
bool deepInside(const Viewport& viewport) {
    constexpr Wide leastZoom = 100;
    const std::shared_ptr<const Summary>& summary = viewport.status().summary;
    const std::optional<View> view = viewport.view();
    if (!view || !summary || summary->engine != Engine::shared) return false;
    const std::optional<ZoomRange> range = ZoomRange::of(*summary);
    return range && view->span * leastZoom < range->farthest;
}

/// Its shapes take more than two orders to double, where a fractal's take one or less.
bool developsSlowly(const ViewportStatus& status) {
    constexpr double fewestOrders = 20;
    return status.summary && status.shownOrder > fewestOrders &&
           2 * static_cast<double>(mpz_sizeinbase(status.summary->counts.shapes().get_mpz_t(), 2)) <=
               status.shownOrder;
}

}  // namespace

Controller::Controller(Workspace& workspace, const ViewerOptions& options, std::function<void()> wake)
    : workspace_(workspace),
      viewport_(options.resources, std::move(wake)),
      pilot_(viewport_, style, options.resources),
      givenRenderer_(options.renderer),
      givenFrom_(options.growFrom),
      givenTo_(options.growTo),
      paceGiven_(options.secondsPerOrder.has_value()) {
    if (options.secondsPerOrder) workspace.settings().speed = 1 / *options.secondsPerOrder;
    update();
}

void Controller::setRenderer(Renderer renderer) {
    givenRenderer_.reset();
    workspace_.settings().renderer = renderer;
}

void Controller::showOrder(double order) {
    update();
    playback_.pause();
    viewport_.setOrder(order);
    orderGiven_ = true;
}

void Controller::setOrder(double order) {
    update();
    Document& document = workspace_.document();
    order = std::clamp<double>(order, 0, limits::order);
    if (order != this->order())
        document.buffer().attach(
            [this, other = this->order()]() mutable { showOrder(std::exchange(other, this->order())); });
    if (order == std::floor(order)) document.rewriteOrder(static_cast<int>(order));
    showOrder(order);
}

void Controller::stepOrder(int direction) {
    update();
    TextBuffer& buffer = workspace_.document().buffer();
    buffer.endStep();
    setOrder(direction > 0 ? std::floor(order()) + 1 : std::ceil(order()) - 1);
    buffer.endStep();
}

void Controller::togglePlay() {
    update();
    if (playback_.playing()) return playback_.pause();
    if (timelinePending_) fitTimeline();
    if (!tracing_) style.trace = 1;
    pilot_.stop();
    if (const auto [from, to] = ordersToPlay(); from != playback_.from() || to != playback_.to())
        playback_.span(from, to);
    viewport_.setOrder(playback_.play(order()));
}

std::pair<double, double> Controller::ordersToPlay() const {
    const std::shared_ptr<const Summary>& summary = viewport_.status().summary;
    if (order() >= playback_.to() && deepInside(viewport_)) {
        // The timeline's first order has nothing to show of a place deep inside the figure.
        constexpr int ordersOnward = 10;
        return {std::floor(order()), std::floor(order()) + ordersOnward};
    }
    const std::optional<ZoomRange> range = summary ? ZoomRange::of(*summary) : std::nullopt;
    if (playback_.endsChosen() || !range || !viewport_.camera().fits())
        return {playback_.from(), playback_.to()};
    // Detail shrinks by about one factor at each order, and stops showing at half of a pixel.
    const double octavesSeen = std::log2(2.0 * pictureSize_.height);
    const double octaves = log2(range->farthest / range->nearest);
    const double lastSeen = std::ceil(viewport_.status().shownOrder * octavesSeen / octaves);
    return octaves > octavesSeen && lastSeen < playback_.to() ? std::pair(0.0, lastSeen)
                                                              : std::pair(playback_.from(), playback_.to());
}

void Controller::toggleDive(bool outward) {
    update();
    playback_.pause();
    // A dive needs a whole order, which the next try will have.
    if (order() != std::floor(order())) return showOrder(std::round(order()));
    pilot_.toggleDive(outward);
}

std::optional<Wide> Controller::magnification() const {
    const std::optional<View> view = viewport_.view();
    const std::shared_ptr<const Scene>& scene = viewport_.viewedScene();
    if (!view || !scene || !scene->summary().bounds || viewport_.camera().fits()) return std::nullopt;
    return roughFittedSpan(*scene->summary().bounds, pictureSize_) / view->span;
}

void Controller::show(const Recipe& recipe) {
    update();
    pilot_.stop();
    const float pixelScale = style.pixelScale;
    style = recipe.style;
    style.pixelScale = pixelScale;
    tracing_ = false;
    if (recipe.order && recipe.sharing != viewport_.record(*recipe.order)) sharing_ = recipe.sharing;
    if (recipe.order) showOrder(*recipe.order);
    viewport_.setCamera(recipe.camera);
    update();
}

void Controller::fit() {
    pilot_.stop();
    const bool followed = followZoom && !viewport_.camera().fits();
    viewport_.fit();
    if (followed) showOrder(fittedOrder_);
}

void Controller::startOver() {
    workspace_.document().startOver();
    workspace_.update();
    setTrace(1);
    begin({});
}

void Controller::toggleTrace() {
    tracing_ = !tracing_;
    if (tracing_ && style.trace >= 1) style.trace = 0;
}

void Controller::setTrace(double share) {
    tracing_ = false;
    style.trace = std::clamp(share, 0.0, 1.0);
}

void Controller::advance(double seconds) {
    constexpr double secondsToTrace = 12;
    const Settings& settings = workspace_.settings();
    if (pilot_.advance(seconds, settings.divePace, pictureSize_)) fit();
    if (tracing_) {
        style.trace = std::min(1.0, style.trace + seconds * settings.speed / secondsToTrace);
        tracing_ = style.trace < 1;
    }
    if (!playback_.playing()) return;
    if (viewport_.waitingForOrder()) return playback_.wait(seconds);
    viewport_.setOrder(playback_.advance(order(), seconds, settings.speed, settings.repeat));
}

void Controller::update() {
    workspace_.update();
    const Workspace::Openings before = std::exchange(openings_, workspace_.openings());
    if (openings_.entries != before.entries)
        startAfresh(openings_.sources != before.sources || workspace_.hasLook());
    showGrammar();
    if (openings_.saves != before.saves && openings_.entries == before.entries)
        workspace_.rememberLook(recipe());
    if (viewport_.camera().fits() || !followZoom) fittedOrder_ = order();
    workspace_.document().setOrderToSave(orderToSave());
    viewport_.setStyle(style);
    viewport_.setRenderer(renderer());
    viewport_.setFollowZoom(followZoom ? std::optional(workspace_.settings().followedStroke) : std::nullopt);
    viewport_.setPlayDirection(playback_.direction());
}

bool Controller::draw(Size framebuffer, Region region, float pixelScale) {
    style.pixelScale = pixelScale;
    pictureSize_ = region.size;
    update();
    viewport_.setRegion(region);
    const bool wantsMore = viewport_.draw(framebuffer);

    const ViewportStatus& status = viewport_.status();
    if (!status.failure) failureInherited_ = false;
    if (status.failure && order() > status.shownOrder) playback_.pause();
    if (timelinePending_ && (status.shown == status.requested || (status.failure && !failureInherited_)))
        fitTimeline();
    if (!timelinePending_ && !playback_.playing() && status.shownOrder == order()) playback_.include(order());
    return wantsMore;
}

Recipe Controller::recipe() {
    update();
    Recipe recipe = workspace_.document().lastGood();
    recipe.order = viewport_.status().failure ? viewport_.status().shownOrder : order();
    if (timelinePending_ && !orderGiven_) recipe.order.reset();
    recipe.engine = engine;
    recipe.sharing = recipe.order ? viewport_.record(*recipe.order) : Sharing{};
    recipe.camera = viewport_.camera();
    recipe.style = style;
    recipe.size = pictureSize_;
    return recipe;
}

void Controller::startAfresh(bool newSource) {
    const Recipe& settings = workspace_.document().source().settings;
    if (newSource) {
        // Someone who has chosen paper wants it for the next system too, unless that was stored with its own.
        const bool stored = workspace_.document().source().isScene || workspace_.hasLook();
        const bool onPaper =
            !stored && style.background == lightBackground && settings.style.background == darkBackground;
        const float pixelScale = style.pixelScale;
        style = settings.style;
        style.pixelScale = pixelScale;
        if (onPaper) style.background = lightBackground;
        engine = settings.engine;
    }
    setTrace(newSource ? style.trace : 1);
    begin(settings);
}

void Controller::begin(const Recipe& settings) {
    const Document& document = workspace_.document();
    playback_.pause();
    pilot_.stop();
    timelinePending_ = true;
    failureInherited_ = viewport_.status().failure.has_value();
    orderGiven_ = settings.order.has_value();
    // The last picture is of another system, so it goes even if this one cannot be read.
    grammar_ = document.broken() ? std::make_shared<const Grammar>() : document.grammar();
    rules_ = document.broken() ? grammar_ : document.rules();
    awaitsText_ = document.broken() && !settings.order;
    automaticOrder_.reset();
    viewport_.setCamera({});
    sharing_ = settings.sharing;
    viewport_.setSystem(rules_, engine, sharing_);
    const bool takesOwn = grammar_->orderGiven && !settings.order && !settings.autoOrder;
    viewport_.setOrder(takesOwn ? std::optional<double>(grammar_->order) : settings.order);
    viewport_.setCamera(settings.camera);
    fittedOrder_ = order();
}

std::optional<int> Controller::orderToSave() const {
    if (timelinePending_ && !orderGiven_) return std::nullopt;
    const auto shown = static_cast<int>(viewport_.status().failure ? viewport_.status().shownOrder : order());
    return shown != (grammar_->orderGiven ? grammar_->order : automaticOrder_) ? std::optional(shown)
                                                                               : std::nullopt;
}

void Controller::showGrammar() {
    const Document& document = workspace_.document();
    if (awaitsText_ && !document.broken()) return begin({});
    const std::shared_ptr<const Grammar> newest = document.broken() ? nullptr : document.grammar();
    const bool ownOrderChanged =
        newest && newest->orderGiven && (!grammar_->orderGiven || newest->order != grammar_->order);
    if (newest && document.rules() != rules_) sharing_ = {};
    if (newest) std::tie(grammar_, rules_) = std::pair(newest, document.rules());
    viewport_.setSystem(rules_, engine, sharing_);
    if (ownOrderChanged && grammar_->order != static_cast<int>(order())) viewport_.setOrder(*grammar_->order);
}

void Controller::fitTimeline() {
    timelinePending_ = false;
    if (!orderGiven_ && !grammar_->orderGiven) automaticOrder_ = static_cast<int>(order());
    // Someone who starts at the seed expects to see it grow.
    constexpr int ordersAfterSeed = 5;
    const int usual = grammar_->orderGiven ? *grammar_->order : order() <= 1 ? ordersAfterSeed : 0;
    playback_.leadUpTo(givenTo_.value_or(std::max<double>(order(), usual)));
    if (!paceGiven_ && developsSlowly(viewport_.status())) playback_.spanLife();
    if (givenTo_) playback_.setTo(std::max(1.0, std::ceil(*std::exchange(givenTo_, {}))));
    if (givenFrom_) playback_.setFrom(*std::exchange(givenFrom_, {}));
}

}  // namespace linden

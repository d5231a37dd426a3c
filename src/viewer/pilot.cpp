#include "viewer/pilot.h"

#include "base/stopwatch.h"

namespace linden {
namespace {

/// In picture heights: how far around a place the figure is looked for first; and how far the pointer may
/// stray.
constexpr double wheelReach = 0.05;
constexpr double pointerSlack = 0.01;
/// Of each frame, while the way to a far span is found.
constexpr double jumpMilliseconds = 10;
constexpr double unlimited = std::numeric_limits<double>::infinity();
/// A dive takes this long to gather its speed, and to lose it.
constexpr double rampSeconds = 0.7;
constexpr double leastSpeedShare = 0.05;

}  // namespace

bool Pilot::keepsAim() {
    if (scene_.lock() != viewport_.viewedScene() || !viewport_.viewedScene() || viewport_.view() != view_)
        aim_.reset();
    return aim_.has_value();
}

void Pilot::aimNear(glm::dvec2 place, double reach) {
    const std::shared_ptr<const Scene>& scene = viewport_.viewedScene();
    scene_ = scene;
    view_ = viewport_.view().value();
    aim_ = scene ? Aim::near(*scene, view_, place, reach, style_, job_) : std::nullopt;
}

bool Pilot::sharpenFor(Wide span, double mostMilliseconds) {
    const Stopwatch watch;
    while (!aim_->sharpFor(span) && watch.milliseconds() < mostMilliseconds)
        aim_->sharpen(*viewport_.viewedScene(), job_);
    return aim_->sharpFor(span);
}

void Pilot::move(const View& view) {
    if (aim_) place_ = view.placeOf(aim_->point());
    viewport_.moveTo(view, place_);
    view_ = viewport_.view().value();
}

void Pilot::zoom(double factor, glm::dvec2 pointer) {
    stop();
    const std::optional<View> view = viewport_.view();
    if (!view) return;
    const bool rests = pointer_ && glm::distance(*pointer_, pointer) < pointerSlack;
    if (!rests) {
        pointer_ = place_ = pointer;
        aim_.reset();
    }
    if (!keepsAim()) {
        // Where only the order has followed the zoom, the last place is still on the figure.
        if (scene_.lock() == viewport_.viewedScene()) place_ = pointer;
        if (factor > 1) aimNear(place_, wheelReach);
    }
    if (aim_) {
        // A figure that is far out of view was left on purpose.
        constexpr double farOutOfView = 3;
        if (glm::length(view->placeOf(aim_->point())) < farOutOfView)
            sharpenFor(view->span / factor, unlimited);
        const glm::dvec2 place = view->placeOf(aim_->point());
        if (glm::length(place) < farOutOfView && view->scaleAt(aim_->point()) > 0) {
            place_ = place;
        } else {
            aim_.reset();
        }
    }
    if (aim_ && view->fov > 0) return move(view->zoomedToward(factor, aim_->point()));
    View next = view->zoomed(factor, place_);
    // Depth is measured from the middle of the view, which is kept level with what is looked at.
    if (aim_) next.center = next.withCenter(aim_->point()).pointAt(-place_);
    move(next);
}

bool Pilot::centerOn(glm::dvec2 pointer) {
    const std::shared_ptr<const Scene>& scene = viewport_.viewedScene();
    const std::optional<View> view = viewport_.view();
    const std::optional<BigPoint> point =
        scene && view ? Aim::under(*scene, *view, pointer, job_) : std::nullopt;
    if (!point) return false;
    stop();
    aim_.reset();
    pointer_.reset();
    place_ = {0, 0};
    View next = view->withCenter(*point);
    // It stays as far from the eye as it was.
    next.span /= view->scaleAt(*point);
    move(next);
    return true;
}

void Pilot::goToSpan(Wide span) {
    if (!viewport_.view()) return;
    wantedSpan_ = span;
    flight_ = Flight::jump;
    pointer_.reset();
    if (!keepsAim() && span < viewport_.view()->span) aimNear({0, 0}, wheelReach);
    jump();
}

void Pilot::goToStart() {
    const std::shared_ptr<const Scene>& scene = viewport_.viewedScene();
    if (!scene || !scene->summary().bounds) return;
    view_ = viewport_.view().value();
    View start = view_.withCenter({});
    start.span = closeSpanOf(scene->summary());
    scene_ = scene;
    aim_ = Aim::near(*scene, start, {0, 0}, wheelReach, style_, job_);
    goToSpan(start.span);
}

void Pilot::jump() {
    View view = viewport_.view().value();
    if (keepsAim() && !sharpenFor(wantedSpan_, jumpMilliseconds)) return;
    if (aim_) view.center = aim_->point();
    // Where the shapes in this place are far above the figure's mean, it stops with about one of them in view.
    constexpr Wide pastClosest = 32;
    view.span = std::max(wantedSpan_, aim_ ? aim_->closestSpan() / pastClosest : 0);
    place_ = {0, 0};
    move(view);
    stop();
}

void Pilot::toggleDive(bool outward) {
    const std::shared_ptr<const Scene>& scene = viewport_.viewedScene();
    if (diving() || !scene || !scene->summary().bounds) return stop();
    constexpr Wide nearlyThere = 1.5;
    const View view = viewport_.view().value();
    const Wide closest = std::max(closeSpanOf(scene->summary()), keepsAim() ? aim_->closestSpan() : 0);
    const bool atBottom = view.span < nearlyThere * closest && !viewport_.camera().fits();
    flight_ = outward || atBottom ? Flight::out : Flight::in;
    secondsFlown_ = 0;
    pointer_.reset();
    // Even a figure of a few strokes gets a closer look.
    wantedSpan_ = view.span / 4;
    if (flight_ == Flight::out || keepsAim()) return;
    scene_ = scene;
    view_ = view;
    aim_ = Aim::forDive(*scene, view, style_, job_);
}

double Pilot::octavesOfStep(double seconds, double pace, double octavesLeft) {
    secondsFlown_ += seconds;
    const double share =
        std::min({1.0, secondsFlown_ / rampSeconds, std::sqrt(2 * octavesLeft / (pace * rampSeconds))});
    return std::min(octavesLeft, seconds * pace * std::max(share, leastSpeedShare));
}

void Pilot::diveIn(double seconds, double pace) {
    const bool sameScene = scene_.lock() == viewport_.viewedScene();
    if (!keepsAim()) {
        // Whoever has moved the camera has taken over.
        if (sameScene) return stop();
        wantedSpan_ = Wide::infinity();
        aimNear(place_, wheelReach);
        if (!aim_) return stop();
    }
    View end = view_.withCenter(aim_->point());
    end.span =
        std::min(std::max(closeSpanOf(viewport_.viewedScene()->summary()), aim_->closestSpan()), wantedSpan_);
    const double octavesLeft = log2(view_.span / end.span);
    if (octavesLeft <= 0) return stop();
    const double octaves = octavesOfStep(seconds, pace, octavesLeft);
    const Wide span = view_.span / std::exp2(octaves);
    sharpenFor(span, unlimited);
    end.center = aim_->point();
    move(viewOnFlight(view_, end, span));
    if (octaves == octavesLeft) stop();
}

bool Pilot::diveOut(double seconds, double pace, Size size) {
    const View view = viewport_.view().value();
    const View fitted = viewport_.viewedScene()->resolve(Camera::facing(view), size, style_);
    const double octavesLeft = log2(fitted.span / view.span);
    const double octaves = octavesLeft > 0 ? octavesOfStep(seconds, pace, octavesLeft) : octavesLeft;
    if (octaves == octavesLeft) {
        stop();
        return true;
    }
    // The way in, backward: the middle goes its way with the square of the span.
    View next = view;
    next.span = view.span * std::exp2(octaves);
    const Wide before = view.span / fitted.span;
    const Wide after = next.span / fitted.span;
    const Wide heights = (after - before) / after * (after + before) / (1 - before * before);
    next.center = shifted(view.center, offsetBetween(view.center, fitted.center, fitted.span),
                          heights * next.span, next.span);
    aim_.reset();
    place_ = {0, 0};
    move(next);
    return false;
}

bool Pilot::advance(double seconds, double pace, Size size) {
    if (!flying()) return false;
    if (!viewport_.viewedScene()) {
        stop();
    } else if (flight_ == Flight::jump) {
        jump();
    } else if (flight_ == Flight::in) {
        diveIn(seconds, pace);
    } else {
        return diveOut(seconds, pace, size);
    }
    return false;
}

}  // namespace linden

#include "export/film_camera.h"

#include <cmath>

namespace linden {

FilmCamera::FilmCamera(const Recipe& recipe, Figure& figure) : recipe_(recipe), figure_(figure) {}

FilmCamera::Take FilmCamera::take(double order, Job& job) {
    const int level = static_cast<int>(order);
    if (level != level_) {
        level_ = level;
        camera_ = cameraAt(level, job);
        steering_.reset();
    }
    Take take{figure_.shot(order, camera_, *recipe_.size, job, recipe_.style), camera_};
    if (order == level || camera_.fits()) return take;
    if (!steering_) steering_ = steeringToNextLevel(job);
    for (Layer& layer : take.shot.layers) layer.view = steered(layer.view, order - level);
    take.camera = Camera::of(steered(take.shot.view, order - level));
    return take;
}

Camera FilmCamera::cameraAt(int level, Job& job) const {
    return figure_.carry(recipe_.camera, static_cast<int>(*recipe_.order), level, *recipe_.size, job);
}

/// Each order's camera is carried straight from the recipe's. Orders match only roughly, so beyond the recipe's
/// neighbours, growth alone would arrive a little way from the next one.
FilmCamera::Steering FilmCamera::steeringToNextLevel(Job& job) const {
    const Size size = *recipe_.size;
    const int next = level_ + 1;
    const Camera arriving = figure_.carry(camera_, level_, next, size, job);
    const Camera wanted = cameraAt(next, job);
    if (arriving.fits() || wanted.fits()) return {};
    const View from = figure_.shot(next, arriving, size, job, recipe_.style).view;
    const View to = figure_.shot(next, wanted, size, job, recipe_.style).view;
    const auto inHeights = [&](const Big& distance) {
        return static_cast<double>(distance.wide() / from.span);
    };
    const glm::dvec3 offset(inHeights(to.center.x - from.center.x), inHeights(to.center.y - from.center.y),
                            inHeights(to.center.z - from.center.z));
    return {from.rotation() * offset, to.span / from.span, std::remainder(to.roll - from.roll, 360.0)};
}

View FilmCamera::steered(View view, double share) const {
    view.center = view.pointAt(steering_->pan * share);
    view.span *= pow(steering_->spanRatio, share);
    view.roll += steering_->roll * share;
    return view;
}

}  // namespace linden

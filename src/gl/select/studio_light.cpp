#include "gl/select/studio_light.h"

#include <glm/common.hpp>
#include <numbers>

namespace linden {
namespace {

/// In spans: the largest radius of the ball. Past it a texel of the sun's map would be many pixels wide.
constexpr Wide largestBall = 4;
/// A light serves until the zoom has changed by this factor, or the ball should lie so many radii away.
constexpr Wide mostZoomOfLight = 1.6;
constexpr double mostDriftOfLight = 0.2;
/// Around a whole figure, a zoom changes only the shadows of hairlines, which can wait until the view rests.
constexpr Wide mostZoomOfMovingLight = 16;
/// Sides of the pictures that casters are chosen for, and their costs in vertices. The first cost fits in a
/// frame beside the largest list of a moving picture.
constexpr int casterSide = 448;
constexpr int fineCasterSide = 1280;
constexpr double casterCost = 1.4e6;
constexpr double fineCasterCost = 12e6;
constexpr double mostCasterCost = 40e6;
/// The sine of the lowest elevation of a sky map. Those below the horizon are for light from the ground.
constexpr double lowestSky = -0.4;
/// Two layers cross-fade.
constexpr std::size_t mostRecentLights = 2;

bool castAlike(const Style& a, const Style& b) {
    return a.lineWidth == b.lineWidth && a.widthUnit == b.widthUnit && a.stemScale == b.stemScale &&
           a.pixelScale == b.pixelScale && a.trace == b.trace && a.smoothsStems == b.smoothsStems;
}

StudioLight ballFor(const LayerRequest& request, const Job& job) {
    const Projection projection = request.projection();
    StudioLight light{request.scene, request.style, request.view.center, request.view.span};
    light.pixelsPerStep = projection.pixelsPerStep;
    const std::optional<Box> box = request.scene->envelope(request.style, projection.zoom(), job);
    if (!box) return light;
    const BigPoint middle = box->middle();
    const Wide whole = hypot(box->side(0), box->side(1), box->side(2)) / 2;
    if (!(whole > 0)) return light;
    light.radius = std::min(whole, largestBall * request.view.span);
    light.wholeFigure = light.radius == whole;
    // As it shrinks, it is free to leave the figure's middle for the view's.
    const glm::dvec3 toMiddle = offsetBetween(request.view.center, middle, whole);
    const double freedom = narrowed(whole / light.radius - 1);
    const double distance = glm::length(toMiddle);
    if (light.wholeFigure) {
        light.center = middle;
    } else if (distance > freedom) {
        light.center = shifted(light.center, toMiddle * (1 - freedom / distance), whole, light.radius);
    }
    light.ground = {narrowed((box->min[1] - light.center.y.wide()) / light.radius),
                    1 - glm::smoothstep(0.0, 1.0, freedom)};
    return light;
}

bool servesAs(const StudioLight& known, const StudioLight& wanted, bool loosely, bool moving) {
    if (known.scene != wanted.scene || !castAlike(known.style, wanted.style)) return false;
    const Wide zoom = known.pixelsPerStep / wanted.pixelsPerStep;
    if (!loosely) return zoom == 1 && known.radius == wanted.radius && known.center == wanted.center;
    return std::max(zoom, 1 / zoom) <
               (moving && wanted.wholeFigure ? mostZoomOfMovingLight : mostZoomOfLight) &&
           known.wholeFigure == wanted.wholeFigure &&
           glm::length(offsetBetween(known.center, wanted.center, wanted.radius)) < mostDriftOfLight;
}

}  // namespace

// Roberts's R2 sequence, starting high in the sky.
SkyPlace StudioLight::skyPlace(int index) {
    constexpr double plastic = 1.324717957244746;
    const auto share = [&](double start, double step) { return std::fmod(start + index * step, 1.0); };
    const double sine = std::lerp(lowestSky, 1.0, share(0.9, 1 / plastic));
    return {360 * share(0.1, 1 / (plastic * plastic)), glm::degrees(std::asin(sine))};
}

LayerRequest StudioLight::seenFrom(SkyPlace place, int side) const {
    LayerRequest request{scene, {center, 2 * radius, place.azimuth, place.elevation}, style, {side, side}};
    request.style.pixelScale =
        Style::clampedScale(narrowed(style.pixelScale * side / (2 * radius * pixelsPerStep)));
    // One colour needs no list for each band of phases.
    request.style.colorMode = ColorMode::solid;
    request.cube = !wholeFigure;
    return request;
}

StudioLight::Casters StudioLights::castersFor(const StudioLight& light, int side, double cost,
                                              std::size_t bytes, Job& job) {
    const LayerRequest request = light.seenFrom({}, side);
    StudioLight::Casters casters{selector_.select(request, {cost, mostCasterCost, bytes, true}, job)};
    if (!casters.list) return casters;
    const double scale = casters.list->toScreenOf(request.projection()).scale;
    for (const DrawList::Simplified& piece : casters.list->simplified)
        casters.cell = std::max(casters.cell, piece.cell * scale * 2 / side);
    return casters;
}

std::shared_ptr<const StudioLight> StudioLights::lightFor(const LayerRequest& request, bool loosely,
                                                          bool refined, std::size_t bytes, Job& job) {
    StudioLight light = ballFor(request, job);
    const auto known = std::ranges::find_if(
        recent_, [&](const auto& one) { return servesAs(*one, light, loosely, !refined); });
    if (known == recent_.end()) {
        light.casters = castersFor(light, casterSide, casterCost, bytes, job);
    } else if ((*known)->refined || !refined) {
        return *known;
    } else {
        light = **known;
    }
    if (refined && light.casters.cell > 0)
        light.fineCasters = castersFor(light, fineCasterSide, fineCasterCost, bytes, job);
    light.refined = refined || light.casters.cell == 0;
    recent_.push_front(std::make_shared<StudioLight>(std::move(light)));
    recent_.resize(std::min(recent_.size(), mostRecentLights));
    return recent_.front();
}

}  // namespace linden

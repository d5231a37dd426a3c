#include "scene/scene.h"

#include <algorithm>

#include "math/geometry.h"
#include "scene/ground.h"

namespace linden {
namespace {

/// Up to so many shapes, of at least so many pixels, cost a software rasteriser no more as they are than as
/// dust.
constexpr double mostSparseShapes = 40'000;
constexpr double leastSparseStroke = 2;

}  // namespace

double Scene::shapeCount() const {
    const mpz_class shapes = summary().counts.shapes();
    return shapes.fits_ulong_p() ? shapes.get_d() : farthestDouble;
}

bool Scene::showsEachShape(const Ink& ink) const {
    return shapeCount() <= mostSparseShapes && ink.strokePixels() > leastSparseStroke;
}

Box Scene::roughBounds() const {
    Box box;
    for (int axis = 0; axis < (canTilt() ? 3 : 2); ++axis) {
        box.min[axis] = -support(-axisVector(axis));
        box.max[axis] = support(axisVector(axis));
    }
    return box;
}

Wide Scene::fittedPixelsPerStep() const {
    const Size picture{1920, 1080};
    return picture.height / resolve({}, picture).span;
}

StyledShape Scene::inSteps(StyledShape styled, Wide pixelsPerStep) {
    if (styled.shape.diameter > 0) return styled;
    styled.fromWidth = static_cast<double>(styled.fromWidth / pixelsPerStep);
    styled.toWidth = static_cast<double>(styled.toWidth / pixelsPerStep);
    return styled;
}

std::optional<Box> Scene::exactBounds(Job& job) const {
    std::optional<Box> bounds;
    forEachShape(
        [&](const Shape& shape) {
            if (!bounds)
                bounds = {{shape.from.x, shape.from.y, shape.from.z},
                          {shape.from.x, shape.from.y, shape.from.z}};
            for (int axis = 0; axis < 3; ++axis) {
                bounds->min[axis] = std::min<Wide>(bounds->min[axis], -supportOf(shape, -axisVector(axis)));
                bounds->max[axis] = std::max<Wide>(bounds->max[axis], supportOf(shape, axisVector(axis)));
            }
        },
        job);
    return bounds;
}

void Scene::forEachStyledShape(const Style& style, const StyledShapeSink& sink, Job& job) const {
    const Wide pixelsPerStep = fittedPixelsPerStep();
    const Ink look = ink(style, {pixelsPerStep});
    const double total = summary().counts.shapes().get_d();
    double index = 0;
    forEachShape(
        [&](const Shape& shape) {
            const double path = index++ / total;
            if (path < style.trace) sink(inSteps(look.styled(shape, path), pixelsPerStep));
        },
        job);
}

std::optional<Box> Scene::envelope(const Style& style, Zoom zoom, const Job& job) const {
    std::optional<Box> box = summary().bounds;
    if (!box) return box;
    const Ink look = ink(style, zoom);
    const Wide margin = std::max(look.overhang(), look.widestStroke() / zoom.pixelsPerStep) / 2;
    const Wide ground = groundLevel(*this, style, zoom, job);
    for (int axis = 0; axis < 3; ++axis) {
        box->min[axis] -= margin;
        box->max[axis] += margin;
    }
    box->min[1] = ground;
    return box;
}

}  // namespace linden

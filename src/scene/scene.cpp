#include "scene/scene.h"

#include <algorithm>

#include "base/stopwatch.h"
#include "scene/paint/canvas.h"
#include "scene/paint/ink.h"
#include "scene/paint/tessellate.h"
#include "turtle/geometry.h"

namespace linden {
namespace {

/// The share of a fitted picture that the figure takes up.
constexpr Wide fittedShare = 0.9L;
/// A picture this tall is painted in two halves at once.
constexpr int leastSplitHeight = 400;
constexpr double defaultYaw = 25;
constexpr double defaultPitch = 15;

glm::dvec3 axisVector(int axis) {
    glm::dvec3 vector(0);
    vector[axis] = 1;
    return vector;
}

Wide along(const std::array<Wide, 3>& point, const glm::dvec3& direction) {
    return point[0] * direction.x + point[1] * direction.y + point[2] * direction.z;
}

/// Several times what a dense figure takes.
std::size_t budgetFor(Size size, bool spatial) {
    const std::size_t area = static_cast<std::size_t>(size.width) * size.height;
    return std::clamp<std::size_t>(70 * area, 15'000'000, 60'000'000) * (spatial ? 3 : 1);
}

struct TooManyShapes {};

}  // namespace

bool Scene::sparse() const {
    return summary().counts.shapes() <= Canvas::sparseShapes;
}

Box Scene::roughBounds() const {
    Box box;
    for (int axis = 0; axis < (canTilt() ? 3 : 2); ++axis) {
        box.min[axis] = -reach(-axisVector(axis));
        box.max[axis] = reach(axisVector(axis));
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
                bounds->min[axis] = std::min<Wide>(bounds->min[axis], -reachOf(shape, -axisVector(axis)));
                bounds->max[axis] = std::max<Wide>(bounds->max[axis], reachOf(shape, axisVector(axis)));
            }
        },
        job);
    return bounds;
}

void Scene::forEachStyledShape(const Style& style, const StyledShapeSink& sink, Job& job) const {
    const Wide pixelsPerStep = fittedPixelsPerStep();
    const Ink look = ink(style, pixelsPerStep);
    const double total = summary().counts.shapes().get_d();
    double index = 0;
    forEachShape(
        [&](const Shape& shape) {
            const double path = index++ / total;
            if (path < style.trace) sink(inSteps(look.styled(shape, path), pixelsPerStep));
        },
        job);
}

View Scene::resolve(const Camera& camera, Size size, const Style& style) const {
    View view{.roll = camera.roll};
    if (canTilt()) {
        view.yaw = camera.yaw.value_or(spatial() ? defaultYaw : 0);
        view.pitch = camera.pitch.value_or(spatial() ? defaultPitch : 0);
    }
    if (!(camera.center && camera.span) && summary().bounds) {
        const Box& box = *summary().bounds;
        const glm::dquat toWorld = glm::conjugate(view.rotation());
        const bool upright = view.yaw == 0 && view.pitch == 0 && view.roll == 0;
        std::array<Wide, 3> center{};
        for (int axis = 0; axis < 3; ++axis) center[axis] = (box.min[axis] + box.max[axis]) / 2;
        std::array<Wide, 2> sides{};
        for (int axis = 0; axis < 2; ++axis) {
            const glm::dvec3 direction = toWorld * axisVector(axis);
            const Wide high = upright ? box.max[axis] : reach(direction);
            const Wide low = upright ? box.min[axis] : -reach(-direction);
            const Wide offCenter = (high + low) / 2 - along(center, direction);
            for (int part = 0; part < 3; ++part) center[part] += offCenter * direction[part];
            sides[axis] = high - low + ink(style, 1).overhang();
        }
        const Wide span = std::max(sides[1], sides[0] * size.height / size.width) / fittedShare;
        view.center = {center[0], center[1], center[2]};
        view.span = span > 0 ? span : 1;
    }
    if (camera.center) view.center = *camera.center;
    if (camera.span) view.span = *camera.span;
    return view;
}

Drawing Scene::paint(const View& view, Size size, Region region, const Style& style, Job& job) const {
    const TimedScope timed(job.timings.draw);
    const Projection projection = Projection::of(view, size);
    const Ink look = ink(style, projection.pixelsPerStep);
    const CanvasOptions options{.spatial = spatial(),
                                .exact = sparse() && look.strokePixels() > 2,
                                .dustWidth = look.dustWidth(),
                                .trace = style.trace,
                                .budget = budgetFor(size, spatial())};
    const auto paintPart = [&](Region part, Job& partJob) {
        Drawing drawing{.size = part.size, .spatial = options.spatial, .antialiased = look.antialiased()};
        drawing.depthRange = static_cast<float>(std::clamp(look.figurePixels() * 0.9, 1.0, 1e7));
        // The upper half's pixels have room for the lower half's.
        if (part != region && part.top == region.top)
            drawing.dust.reserve(static_cast<std::size_t>(region.size.width) * region.size.height);
        Tessellator tessellator(drawing);
        Canvas canvas(size, part, options, [&](const StyledShape& shape) { tessellator.addBehind(shape); });
        walk(canvas, projection, style, partJob);
        tessellator.finish();
        canvas.finish(drawing, partJob);
        return drawing;
    };
    // A shape across the seam is drawn by both halves, which only thin flat lines do not show.
    if (options.exact || options.spatial || look.widestStroke() > 4 || region.size.height < leastSplitHeight) {
        return paintPart(region, job);
    }
    const int upperRows = region.size.height / 2;
    const std::array<Region, 2> parts{
        {{region.left, region.top, {region.size.width, upperRows}},
         {region.left, region.top + upperRows, {region.size.width, region.size.height - upperRows}}}};
    std::array<Drawing, 2> halves;
    job.parallelFor(2, [&](std::size_t half) {
        Job own(job, {std::max(1, job.resources().threads / 2), job.resources().memory});
        halves[half] = paintPart(parts[half], own);
    });
    return stacked(std::move(halves[0]), halves[1]);
}

bool Scene::outline(const View& view, Size size, const Style& style, double detail, std::size_t mostShapes,
                    const StyledShapeSink& sink, Job& job) const {
    const TimedScope timed(job.timings.draw);
    std::vector<StyledShape> shapes;
    std::vector<std::vector<glm::dvec3>> cornerLists;
    const auto keep = [&](const StyledShape& styled) {
        if (shapes.size() >= mostShapes) throw TooManyShapes();
        shapes.push_back(styled);
        if (styled.shape.corners.empty()) return;
        shapes.back().shape.corners =
            cornerLists.emplace_back(styled.shape.corners.begin(), styled.shape.corners.end());
    };
    Canvas canvas(size, {0, 0, size},
                  {.spatial = spatial(),
                   .exact = detail == 0,
                   .grain = detail / 2,
                   .trace = style.trace,
                   .budget = 400'000'000},
                  keep);
    try {
        walk(canvas, Projection::of(view, size), style, job);
    } catch (const TooManyShapes&) {
        return false;
    }
    if (canvas.incomplete) return false;
    std::reverse(shapes.begin(), shapes.end());
    if (spatial()) {
        std::stable_sort(shapes.begin(), shapes.end(), [](const StyledShape& a, const StyledShape& b) {
            return ballAround(a.shape).center.z < ballAround(b.shape).center.z;
        });
    }
    for (const StyledShape& shape : shapes) sink(shape);
    return true;
}

}  // namespace linden

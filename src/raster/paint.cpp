#include "raster/paint.h"

#include <algorithm>

#include "base/stopwatch.h"
#include "raster/painter.h"
#include "raster/tessellate.h"

namespace linden {
namespace {

/// A picture this tall is painted in two halves at once, unless lines wider than this would show the seam.
constexpr int leastSplitHeight = 400;
constexpr double widestSplitStroke = 4;

/// Budgets (see raster/costs.h) are several times what a dense figure takes.
constexpr std::size_t workPerPixel = 70;
constexpr std::size_t leastWork = 15'000'000;
constexpr std::size_t mostWork = 60'000'000;
constexpr std::size_t spatialWorkFactor = 3;
constexpr std::size_t vectorWork = 400'000'000;

std::size_t budgetFor(Size size, bool spatial) {
    const std::size_t area = static_cast<std::size_t>(size.width) * size.height;
    return std::clamp(workPerPixel * area, leastWork, mostWork) * (spatial ? spatialWorkFactor : 1);
}

struct TooManyShapes {};

/// With less smoothing than this, strokes are too long to be dust at twice the size, or too short to beat.
constexpr float leastSupersampledSmoothing = 0.3F;
constexpr int mostSupersampledPixels = 3840 * 2160;

Drawing paintSharply(const Scene& scene, const View& view, Size size, Region region, const Style& style,
                     Job& job) {
    const Projection projection = Projection::of(view, size);
    const Ink ink = scene.ink(style, projection.zoom());
    const CanvasOptions options{.spatial = scene.spatial(),
                                .lens = Lens::of(scene, view, size),
                                .exact = scene.showsEachShape(ink),
                                .dustWidth = ink.dustWidth(),
                                .budget = budgetFor(size, scene.spatial())};
    const auto paintPart = [&](Region part, Job& partJob) {
        Drawing drawing{.size = part.size,
                        .spatial = options.spatial,
                        .unshaded = options.spatial && style.light == Light::studio,
                        .smoothsStems = ink.smoothsStems(),
                        .lens = options.lens,
                        .middle = middleIn(part, size),
                        .antialiased = ink.antialiased(),
                        .smoothing = ink.smoothing(),
                        .depthRange = ink.depthRange()};
        // The upper half's pixels have room for the lower half's.
        if (part != region && part.top == region.top)
            drawing.dust.reserve(static_cast<std::size_t>(region.size.width) * region.size.height);
        Tessellator tessellator(drawing);
        Canvas canvas(size, part, options, [&](const StyledShape& shape) { tessellator.addBehind(shape); });
        paintScene(scene, projection, style, canvas, partJob, part.top == region.top ? &job : nullptr);
        tessellator.finish();
        canvas.finish(drawing, partJob);
        return drawing;
    };
    // A shape across the seam is drawn by both halves, which only thin flat lines do not show.
    if (options.exact || options.spatial || ink.widestStroke() > widestSplitStroke ||
        region.size.height < leastSplitHeight)
        return paintPart(region, job);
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

}  // namespace

Drawing paint(const Scene& scene, const View& view, Size size, Region region, const Style& style, Job& job,
              Care care) {
    const TimedScope timed(job.timings.draw);
    const Ink ink = scene.ink(style, Projection::of(view, size).zoom());
    const bool beats = ink.smoothing() >= leastSupersampledSmoothing && !scene.showsEachShape(ink) &&
                       region.size.width * region.size.height <= mostSupersampledPixels;
    if (!beats || care == Care::quick) {
        Drawing drawing = paintSharply(scene, view, size, region, style, job);
        smoothDust(drawing, job);
        drawing.gainsFromCare = beats;
        return drawing;
    }
    const auto doubled = [](Size given) { return Size{2 * given.width, 2 * given.height}; };
    Style larger = style;
    larger.pixelScale *= 2;
    Drawing drawing = paintSharply(scene, view, doubled(size),
                                   {2 * region.left, 2 * region.top, doubled(region.size)}, larger, job);
    drawing.smoothing = ink.smoothing();
    halve(drawing, job);
    return drawing;
}

bool forEachVisibleShape(const Scene& scene, const View& view, Size size, const Style& style, double detail,
                         std::size_t mostShapes, const StyledShapeSink& sink, Job& job) {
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
                  {.spatial = scene.spatial(),
                   .lens = Lens::of(scene, view, size),
                   .exact = detail == 0,
                   .tolerance = detail / 2,
                   .budget = vectorWork},
                  keep);
    try {
        paintScene(scene, Projection::of(view, size), style, canvas, job, &job);
    } catch (const TooManyShapes&) {
        return false;
    }
    if (canvas.incomplete) return false;
    std::reverse(shapes.begin(), shapes.end());
    if (scene.spatial()) {
        std::stable_sort(shapes.begin(), shapes.end(), [](const StyledShape& a, const StyledShape& b) {
            return ballAround(a.shape).center.z < ballAround(b.shape).center.z;
        });
    }
    for (const StyledShape& shape : shapes) sink(shape);
    return true;
}

}  // namespace linden

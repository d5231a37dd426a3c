#include "export/plot/plot.h"

#include <fmt/format.h>

#include <algorithm>

#include "base/stopwatch.h"
#include "base/text.h"
#include "export/plot/pens.h"
#include "export/plot/tour.h"
#include "export/plot/tracing.h"
#include "export/plot/trails.h"

namespace linden {
namespace {

/// A system with more colours than the first is running through a gradient, which gets the second.
constexpr std::size_t mostOwnPens = 16;
constexpr std::size_t gradientPens = 4;

/// Widths in pixels and the background are for a screen.
Style styleForPaper(Style style) {
    style.background = Color::fromHex(0xffffff);
    style.lineWidth.reset();
    style.pixelScale = 1;
    style.fadesOutlines = false;
    return style;
}

/// A plot cannot fade, so between two orders it shows the nearer.
Layer layerOn(const Paper& paper, const Recipe& recipe, Figure& figure, Job& job) {
    Camera camera = recipe.camera;
    camera.fov = camera.fov.value_or(0);
    const Shot shot = figure.shot(*recipe.order, camera, pixelsOf(paper), job, recipe.style);
    return std::ranges::max(shot.layers, {}, &Layer::opacity);
}

Paper turnedToSuit(const Paper& paper, const Recipe& recipe, Figure& figure, Job& job) {
    if (!recipe.camera.fits()) return paper.turned(recipe.size->width > recipe.size->height);
    const auto scaleWhen = [&](bool landscape) {
        const Paper turned = paper.turned(landscape);
        return turned.area().y / layerOn(turned, recipe, figure, job).view.span;
    };
    // Rounding should not turn the paper under a square figure.
    constexpr Wide worthTurning = 1.01;
    return paper.turned(scaleWhen(true) > worthTurning * scaleWhen(false));
}

PenLimit penLimitFor(const PlotOptions& options, const Scene& scene, const Style& style) {
    if (options.pens) return {*options.pens, *options.pens};
    if (scene.ink(style, {}).mode() == ColorMode::pen) return {mostOwnPens, gradientPens};
    // Colours that neither the system nor the user asked for are no reason to change pens.
    return style.colorMode == ColorMode::automatic ? PenLimit{1, 1} : PenLimit{gradientPens, gradientPens};
}

std::string counted(std::size_t count, std::string_view noun) {
    return fmt::format("{} {}{}", groupDigits(count), noun, count == 1 ? "" : "s");
}

}  // namespace

Plot makePlot(const Recipe& given, const PlotOptions& options, Figure& figure, Job& job) {
    Recipe recipe = given;
    recipe.style = styleForPaper(recipe.style);
    Plot plot{turnedToSuit(options.paper, recipe, figure, job)};
    const Layer layer = layerOn(plot.paper, recipe, figure, job);
    const StageScope timed(job, &Timings::encode);
    // A part of a trace keeps the place that it has in the whole.
    const bool fills = recipe.camera.fits() && recipe.style.trace >= 1;
    const auto [strokes, detail] = traceView(layer, recipe.style, plot.paper, fills, job);
    plot.detail = detail;
    glm::dvec3 pen(0);
    for (const PenLoad& load : sortIntoPens(strokes, penLimitFor(options, *layer.scene, recipe.style))) {
        plot.layers.push_back({load.ink, inShortOrder(joinIntoPaths(load.strokes, job), pen, job)});
        pen = plot.layers.back().paths.back().back().to;
    }
    return plot;
}

std::size_t Plot::pathCount() const {
    std::size_t count = 0;
    for (const PenLayer& layer : layers) count += layer.paths.size();
    return count;
}

double Plot::drawn() const {
    double length = 0;
    for (const PenLayer& layer : layers) {
        for (const PenPath& path : layer.paths) {
            for (const PenStroke& stroke : path) length += stroke.length();
        }
    }
    return length;
}

double Plot::travelled() const {
    double length = 0;
    const PenPath* last = nullptr;
    for (const PenLayer& layer : layers) {
        for (const PenPath& path : layer.paths) {
            if (last != nullptr) length += glm::distance(last->back().to, path.front().from);
            last = &path;
        }
    }
    return length;
}

std::string Plot::report() const {
    const std::string simplified =
        detail > 0 ? fmt::format("; parts under {:.3g} mm are simplified", detail) : "";
    return fmt::format("{}, {}, {}: {:.3f} m drawn, {:.3f} m travelled{}", paper.description(),
                       counted(layers.size(), "pen"), counted(pathCount(), "path"), drawn() / 1000,
                       travelled() / 1000, simplified);
}

}  // namespace linden

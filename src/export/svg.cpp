#include "export/svg.h"

#include <fmt/format.h>

#include <bit>
#include <optional>

#include "base/text.h"
#include "export/strokes.h"
#include "export/svg_shapes.h"
#include "raster/paint.h"

namespace linden {
namespace {

struct SvgLayer {
    std::string elements;
    std::size_t shapes = 0;
    /// In pixels, as `forEachVisibleShape` takes it.
    double detail = 0;
};

/// Nothing if the layer has more than `mostShapes` at this level of detail.
std::optional<SvgLayer> svgLayerAt(double detail, const Layer& layer, const Recipe& recipe,
                                   std::size_t mostShapes, Job& job) {
    SvgLayer result{.detail = detail};
    SvgShapes shapes(result.elements);
    StraightRuns runs([&](const StyledShape& styled) { shapes.add(styled); });
    const auto sink = [&](const StyledShape& styled) {
        runs.add(styled);
        ++result.shapes;
    };
    if (!forEachVisibleShape(*layer.scene, layer.view, *recipe.size, recipe.style, detail, mostShapes, sink,
                             job))
        return {};
    runs.flush();
    shapes.closePath();
    return result;
}

/// Every shape if they fit. Otherwise it works from coarse to fine, since a level that fails costs the most.
SvgLayer finestSvgLayer(const Layer& layer, const Recipe& recipe, std::size_t mostShapes, Job& job) {
    const auto at = [&](double detail) { return svgLayerAt(detail, layer, recipe, mostShapes, job); };
    std::optional<SvgLayer> best = at(0);
    if (best) return std::move(*best);
    const auto longerSide = static_cast<unsigned>(std::max(recipe.size->width, recipe.size->height));
    for (unsigned halfPixels = 2 * std::bit_floor(longerSide); halfPixels > 0; halfPixels /= 2) {
        std::optional<SvgLayer> finer = at(halfPixels / 2.0);
        if (!finer) break;
        const bool nextIsHopeless = best && finer->shapes > mostShapes / 2 && finer->shapes > 3 * best->shapes;
        best = std::move(finer);
        if (nextIsHopeless) break;
    }
    if (best) return std::move(*best);
    throw Error(
        fmt::format("this view holds more than the limit of {} shapes for .svg files at any level of "
                    "detail; choose a lower order, or .png",
                    groupDigits(mostShapes)));
}

}  // namespace

std::string writeSvg(const Shot& shot, const Recipe& recipe, Job& job, OutputFile& file,
                     std::size_t mostShapes) {
    std::string layers;
    double detail = 0;
    for (const Layer& layer : shot.layers) {
        const SvgLayer drawn = finestSvgLayer(layer, recipe, mostShapes, job);
        detail = std::max(detail, drawn.detail);
        const std::string opacity = layer.opacity < 1 ? fmt::format(R"( opacity="{:.3g}")", layer.opacity) : "";
        layers +=
            fmt::format("<g fill=\"none\" stroke-linecap=\"round\" stroke-linejoin=\"round\"{}>\n{}</g>\n",
                        opacity, drawn.elements);
    }
    const std::string level = detail == 0
                                  ? "every shape in view"
                                  : fmt::format("parts less than {} px across are single lines", detail);

    const auto [width, height] = *recipe.size;
    file.write("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
    file.write(fmt::format(
        R"(<svg xmlns="http://www.w3.org/2000/svg" width="{0}" height="{1}" viewBox="0 0 {0} {1}">)", width,
        height));
    file.write(fmt::format("\n<title>{}</title>\n", xmlText(recipe.name)));
    file.write(fmt::format("<desc>Order {}, drawn by Linden. Level of detail: {}.{}</desc>\n", *recipe.order,
                           level,
                           shot.layers.back().scene->summary().variants ? " Random choices by variants." : ""));
    if (recipe.style.background.alpha != 0) {
        file.write(fmt::format("<rect id=\"background\" width=\"{}\" height=\"{}\" fill=\"{}\"/>\n", width,
                               height, formatColor(recipe.style.background)));
    }
    file.write(layers);
    file.write("</svg>\n");
    return detail == 0 ? "" : fmt::format("level of detail: {}", level);
}

}  // namespace linden

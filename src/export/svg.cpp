#include "export/svg.h"

#include <fmt/core.h>

#include "base/text.h"
#include "export/strokes.h"
#include "export/svg_shapes.h"

namespace linden {
namespace {

std::string xmlText(std::string_view text) {
    std::string escaped;
    for (const char letter : printableLine(text)) {
        switch (letter) {
            case '<': escaped += "&lt;"; break;
            case '>': escaped += "&gt;"; break;
            case '&': escaped += "&amp;"; break;
            case '"': escaped += "&quot;"; break;
            default: escaped += letter;
        }
    }
    return escaped;
}

/// Appends the layer at the finest level of detail that fits, and returns that level.
double appendSvgLayer(const Layer& layer, const Recipe& recipe, std::size_t mostShapes, Job& job,
                      std::string& svg) {
    const std::string opacity = layer.opacity < 1 ? fmt::format(R"( opacity="{:.3g}")", layer.opacity) : "";
    svg += fmt::format("<g fill=\"none\" stroke-linecap=\"round\" stroke-linejoin=\"round\"{}>\n", opacity);
    SvgShapes shapes(svg);
    StraightRuns runs([&](const StyledShape& styled) { shapes.add(styled); });
    const StyledShapeSink sink = [&](const StyledShape& styled) { runs.add(styled); };
    double detail = 0;
    while (!layer.scene->outline(layer.view, *recipe.size, recipe.style, detail, mostShapes, sink, job)) {
        if (detail > std::max(recipe.size->width, recipe.size->height)) {
            throw Error(
                fmt::format("this view holds more than the limit of {} shapes for .svg files at any level "
                            "of detail; choose a lower order, or .png",
                            groupDigits(mostShapes)));
        }
        detail = detail == 0 ? 0.5 : detail * 2;
    }
    runs.flush();
    shapes.closePath();
    svg += "</g>\n";
    return detail;
}

}  // namespace

std::string writeSvg(const Shot& shot, const Recipe& recipe, Job& job, OutputFile& file,
                     std::size_t mostShapes) {
    std::string layers;
    double detail = 0;
    for (const Layer& layer : shot.layers) {
        detail = std::max(detail, appendSvgLayer(layer, recipe, mostShapes, job, layers));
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
    file.write(
        fmt::format("<desc>Order {}, drawn by Linden. Level of detail: {}.</desc>\n", *recipe.order, level));
    if (recipe.style.background.alpha != 0) {
        file.write(fmt::format("<rect id=\"background\" width=\"{}\" height=\"{}\" fill=\"{}\"/>\n", width,
                               height, formatColor(recipe.style.background)));
    }
    file.write(layers);
    file.write("</svg>\n");
    return detail == 0 ? "" : fmt::format("level of detail: {}", level);
}

}  // namespace linden

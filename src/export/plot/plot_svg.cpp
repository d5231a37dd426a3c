#include <fmt/format.h>

#include "export/plot/plot.h"
#include "export/svg_shapes.h"

namespace linden {

void writePlot(const Plot& plot, const Recipe& recipe, const Job& job, OutputFile& file) {
    std::string svg = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n";
    svg += fmt::format(
        R"(<svg xmlns="http://www.w3.org/2000/svg" xmlns:inkscape="http://www.inkscape.org/namespaces/inkscape" )"
        R"(width="{0}mm" height="{1}mm" viewBox="0 0 {0} {1}">)",
        plot.paper.size.x, plot.paper.size.y);
    svg += fmt::format("\n<title>{}</title>\n<desc>Order {}, plotted by Linden. {}.</desc>\n",
                       xmlText(recipe.name), *recipe.order, plot.report());
    SvgShapes shapes(svg);
    int number = 0;
    for (const PenLayer& layer : plot.layers) {
        // Plotting programs choose a layer by the number that its name starts with.
        svg += fmt::format(R"(<g id="pen{0}" inkscape:groupmode="layer" inkscape:label="{0} {1}" stroke="{1}" )"
                           R"(fill="none" stroke-linecap="round" stroke-linejoin="round">)"
                           "\n",
                           ++number, formatColor(layer.ink));
        for (const PenPath& path : layer.paths) {
            job.throwIfCancelled();
            for (const PenStroke& stroke : path) shapes.add({stroke.shape(), layer.ink, penWidth, penWidth});
            shapes.closePath();
        }
        svg += "</g>\n";
    }
    file.write(svg);
    file.write("</svg>\n");
}

}  // namespace linden

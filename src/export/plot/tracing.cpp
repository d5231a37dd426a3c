#include "export/plot/tracing.h"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "base/limits.h"
#include "base/text.h"
#include "export/plot/framing.h"
#include "export/plot/line_art.h"
#include "export/plot/overdraw.h"
#include "raster/paint.h"

namespace linden {
namespace {

/// A pixel is a little under a pen's width, so stems that are a pixel or two wide stay single lines.
constexpr double pixelsPerMillimetre = 5;
/// A view of more shapes than this is simplified if on average they are smaller than the pen can tell apart,
/// or if they would soak the paper.
constexpr std::size_t fewShapes = 20'000;
constexpr double leastMeanShape = penWidth / 2;
constexpr double mostCoatsOfInk = 1.2;
/// In millimetres. Coats are measured over squares of the first size. Detail is given up to save ink only until
/// it reaches the second.
constexpr double coatSquare = 2;
constexpr double coarsestForInk = 2;
/// Ends are clustered within this share of the level of detail, which is less than the lines that it leaves.
constexpr double clusteredShare = 0.2;
/// An estimate of the memory that a shape takes on its way through.
constexpr std::size_t bytesPerPlottedShape = 1500;

/// How many times over the pen has covered each square of the paper.
class InkCoats {
public:
    explicit InkCoats(const Paper& paper)
        : squares_(glm::ceil(paper.size / coatSquare)),
          coats_(static_cast<std::size_t>(squares_.x) * squares_.y) {}

    void add(const PenStroke& stroke) {
        const double coat =
            (stroke.length() > 0 ? stroke.length() : penWidth) * penWidth / (coatSquare * coatSquare);
        forSquaresOf(stroke, [&](double& coats, double share) { coats += coat * share; });
    }

    double meanUnder(const PenStroke& stroke) {
        double mean = 0;
        forSquaresOf(stroke, [&](double coats, double share) { mean += coats * share; });
        return mean;
    }

    /// Over the squares that have any.
    double mean() const {
        const auto inked = std::ranges::count_if(coats_, [](double coats) { return coats > 0; });
        return inked > 0 ? std::accumulate(coats_.begin(), coats_.end(), 0.0) / static_cast<double>(inked) : 0;
    }

private:
    template <typename Visit>
    void forSquaresOf(const PenStroke& stroke, const Visit& visit) {
        const int steps = 1 + static_cast<int>(stroke.length() / coatSquare);
        for (int step = 0; step < steps; ++step) {
            const glm::ivec2 place(pointAlong(stroke.shape(), (step + 0.5) / steps) / coatSquare);
            const glm::ivec2 square = glm::clamp(place, {0, 0}, squares_ - 1);
            visit(coats_[square.y * squares_.x + square.x], 1.0 / steps);
        }
    }

    glm::ivec2 squares_;
    std::vector<double> coats_;
};

bool soaksPaper(std::span<const PenStroke> strokes, const Paper& paper) {
    InkCoats coats(paper);
    for (const PenStroke& stroke : strokes) coats.add(stroke);
    return coats.mean() > mostCoatsOfInk;
}

/// For a figure that piles up at any level of detail: leaves out the strokes on paper that is already covered.
std::vector<PenStroke> thinnedOut(std::span<const PenStroke> strokes, const Paper& paper) {
    InkCoats coats(paper);
    std::vector<PenStroke> kept;
    for (std::size_t index = strokes.size(); index-- > 0;) {
        if (coats.meanUnder(strokes[index]) >= mostCoatsOfInk) continue;
        coats.add(strokes[index]);
        kept.push_back(strokes[index]);
    }
    return kept;
}

}  // namespace

Size pixelsOf(const Paper& paper) {
    const glm::ivec2 pixels = glm::round(paper.area() * pixelsPerMillimetre);
    return {pixels.x, pixels.y};
}

Tracing traceView(const Layer& layer, const Style& style, const Paper& paper, bool fills, Job& job) {
    const Size size = pixelsOf(paper);
    const double scale = paper.area().y / size.height;
    const Rectangle area{glm::dvec2(paper.margin()), paper.size - paper.margin()};
    const std::size_t mostShapes = std::min(limits::svgShapes, job.resources().memory / bytesPerPlottedShape);
    std::vector<PenStroke> visible;
    std::size_t visibleFrom = 0;
    for (double detail = 0; detail < std::max(paper.size.x, paper.size.y);
         detail = std::max(penWidth, 2 * detail)) {
        LineArt art(layer.scene->spatial(), scale);
        std::size_t shapes = 0;
        double sizes = 0;
        const auto sink = [&](const StyledShape& styled) {
            const Shape& shape = styled.shape;
            art.add(styled);
            ++shapes;
            sizes += scale * (shape.kind == ShapeKind::dot ? styled.fromWidth : 2 * ballAround(shape).radius);
        };
        if (!forEachVisibleShape(*layer.scene, layer.view, size, style, detail / scale, mostShapes, sink, job))
            continue;
        const bool few = shapes <= fewShapes;
        if (!few && detail == 0 && sizes < leastMeanShape * static_cast<double>(shapes)) continue;
        // Hidden lines cost the most, so they are found again only for shapes that are really coarser.
        if (visibleFrom == 0 || shapes < visibleFrom - visibleFrom / 3) {
            visibleFrom = shapes;
            visible = art.finish(job);
            if (fills) {
                fitStrokes(visible, area);
            } else {
                visible = cropStrokes(visible, area);
            }
        }
        std::vector<PenStroke> strokes =
            withoutOverdraw(visible, detail > 0 ? std::max(penWidth, clusteredShare * detail) : 0, job);
        if (few || !soaksPaper(strokes, paper)) return {std::move(strokes), detail};
        if (detail >= coarsestForInk) return {thinnedOut(strokes, paper), detail};
    }
    throw Error(
        fmt::format("this view holds more than the limit of {} shapes for a plot at any level of detail; "
                    "choose a lower order",
                    groupDigits(mostShapes)));
}

}  // namespace linden

#include "figure/growth/growth_scene.h"

#include "figure/growth/morph_mesher.h"

namespace linden {
namespace {

/// Keeps the ends, and bends between them by the shape's sweep. Too flat an arc becomes a line.
void bendThroughEnds(Shape& arc) {
    constexpr double leastSweep = 1e-3;
    if (std::abs(arc.sweep) < leastSweep) {
        arc.kind = ShapeKind::line;
        return;
    }
    const glm::dvec3 half = (arc.to - arc.from) * 0.5;
    arc.center = arc.from + half + glm::dvec3(-half.y, half.x, 0) / std::tan(glm::radians(arc.sweep) / 2);
}

Color blendColors(Color from, Color to, double fraction) {
    const auto channel = [&](int a, int b) {
        return static_cast<std::uint8_t>(a + static_cast<int>((b - a) * fraction));
    };
    return {channel(from.red, to.red), channel(from.green, to.green), channel(from.blue, to.blue)};
}

}  // namespace

GrowthScene::GrowthScene(std::shared_ptr<const WholeScene> before, std::shared_ptr<const WholeScene> after,
                         std::shared_ptr<const Morph> morph, double fraction, const Similarity& toScene)
    : before_(std::move(before)),
      after_(std::move(after)),
      morph_(std::move(morph)),
      fraction_(fraction),
      toScene_(toScene) {}

Shape GrowthScene::shapeOf(const MorphShape& pair, const Similarity& transform,
                           std::vector<glm::dvec3>& corners) const {
    const auto blend = [&](auto from, auto to) { return from + (to - from) * static_cast<float>(fraction_); };
    const MorphEnd& a = pair.before;
    const MorphEnd& b = pair.after;
    Shape shape = (fraction_ < 0.5 ? a : b).shape();
    shape.from = blend(a.from, b.from);
    shape.to = blend(a.to, b.to);
    shape.diameter = blend(a.diameter, b.diameter);
    shape.width = blend(a.width, b.width);
    shape.bulge = b.bulge;
    if (a.kind == ShapeKind::arc || b.kind == ShapeKind::arc) {
        shape.kind = ShapeKind::arc;
        shape.sweep = blend(a.sweep, b.sweep);
        if (a.kind == b.kind && std::max(std::abs(a.sweep), std::abs(b.sweep)) > widestBentSweep) {
            shape.center = glm::dvec3(blend(a.center, b.center), shape.from.z);
            shape.to = pointOnArc(shape, 1);
        } else {
            bendThroughEnds(shape);
        }
    }
    corners.clear();
    for (const auto& [from, to] : std::span(morph_->corners).subspan(pair.firstCorner, pair.cornerCount)) {
        corners.push_back(transform(glm::dvec3(blend(from, to))));
    }
    shape.corners = corners;
    return transform(shape);
}

std::optional<GrowthInks> GrowthScene::growthInks(const Style& style, Zoom zoom) const {
    const auto inkOf = [&](const WholeScene& scene, const LocalFrame& frame) {
        const Wide steps = frame.unit / toScene_.scale;
        Ink ink = scene.ink(style, {zoom.pixelsPerStep / steps, zoom.span * steps});
        ink.setPhaseBand(morph_->phaseBand);
        return ink;
    };
    return GrowthInks{inkOf(*before_, morph_->frames.before), inkOf(*after_, morph_->frames.after), fraction_};
}

std::optional<Box> GrowthScene::envelope(const Style& style, Zoom zoom, const Job& job) const {
    const auto envelopeOf = [&](const WholeScene& scene, const LocalFrame& frame) {
        const Wide steps = frame.unit / toScene_.scale;
        std::optional<Box> box = scene.envelope(style, {zoom.pixelsPerStep / steps, zoom.span * steps}, job);
        const std::array origin{frame.origin.x.wide(), frame.origin.y.wide(), frame.origin.z.wide()};
        for (int axis = 0; box && axis < 3; ++axis) {
            for (Wide* side : {&box->min[axis], &box->max[axis]})
                *side = (*side - origin[axis]) / steps + toScene_.offset[axis];
        }
        return box;
    };
    std::optional<Box> box = envelopeOf(*before_, morph_->frames.before);
    const std::optional<Box> grown = envelopeOf(*after_, morph_->frames.after);
    if (!box || !grown) return box ? box : grown;
    // Every point moves straight from one box to the other.
    for (int axis = 0; axis < 3; ++axis) {
        box->min[axis] = lerp(box->min[axis], grown->min[axis], fraction_);
        box->max[axis] = lerp(box->max[axis], grown->max[axis], fraction_);
    }
    return box;
}

Ink GrowthScene::ink(const Style& style, Zoom zoom) const {
    const auto [before, after, fraction] = *growthInks(style, zoom);
    Ink result = before.dustWidth() > after.dustWidth() ? before : after;
    result.setSmoothing(static_cast<float>(std::lerp(before.smoothing(), after.smoothing(), fraction)));
    return result;
}

StyledShape GrowthScene::styled(const MorphShape& pair, const Shape& shape, const GrowthInks& inks) const {
    const StyledShape a = pair.before.present ? inks.before.styled(pair.before.shape(), pair.before.path)
                                              : inks.after.styled(pair.after.shape(), pair.after.path);
    const StyledShape b = pair.after.present ? inks.after.styled(pair.after.shape(), pair.after.path) : a;
    StyledShape result{shape, blendColors(a.color, b.color, fraction_), shape.diameter, shape.diameter};
    if (pair.before.diameter > 0 || pair.after.diameter > 0) return result;
    const double age = !pair.before.present ? fraction_ : !pair.after.present ? 1 - fraction_ : 1;
    const double presence = std::min(1.0, age / GrowthInks::sproutShare);
    result.fromWidth = (a.fromWidth + (b.fromWidth - a.fromWidth) * fraction_) * presence;
    result.toWidth = (a.toWidth + (b.toWidth - a.toWidth) * fraction_) * presence;
    return result;
}

void GrowthScene::forEachShape(const ShapeSink& sink, Job& job) const {
    std::vector<glm::dvec3> corners;
    for (const MorphShape& pair : morph_->shapes) {
        job.throwIfCancelled();
        sink(shapeOf(pair, toScene_, corners));
    }
}

void GrowthScene::forEachStyledShape(const Style& style, const StyledShapeSink& sink, Job& job) const {
    const Wide pixelsPerStep = fittedPixelsPerStep();
    const GrowthInks looks = *growthInks(style, {pixelsPerStep});
    std::vector<glm::dvec3> corners;
    const auto count = static_cast<std::size_t>(static_cast<double>(morph_->shapes.size()) * style.trace);
    for (const MorphShape& pair : std::span(morph_->shapes).first(std::min(count, morph_->shapes.size()))) {
        job.throwIfCancelled();
        sink(inSteps(styled(pair, shapeOf(pair, toScene_, corners), looks), pixelsPerStep));
    }
}

Wide GrowthScene::support(const glm::dvec3& direction) const {
    double best = -std::numeric_limits<double>::infinity();
    Job job;
    forEachShape([&](const Shape& shape) { best = std::max(best, supportOf(shape, direction)); }, job);
    return best;
}

const Summary& GrowthScene::summary() const {
    std::call_once(summarized_, [this] {
        Job job;
        summary_ = {after_->summary().engine,
                    after_->summary().whyNotShared,
                    {after_->summary().counts.symbols},
                    after_->summary().variants};
        summary_.spatial = spatial();
        summary_.bounds = exactBounds(job);
        Counts& counts = summary_.counts;
        const std::array byKind{&counts.lines, &counts.arcs, &counts.dots, &counts.polygons};
        forEachShape(
            [&](const Shape& shape) {
                ++*byKind[static_cast<std::size_t>(shape.kind)];
                summary_.length += strokeLength(shape);
            },
            job);
    });
    return summary_;
}

void GrowthScene::walk(const WalkOptions& options, Visitor& visitor, const Job& job) const {
    const Similarity toScreen = similarityOf(options.projection) * toScene_;
    const GrowthInks looks = *growthInks(options.style, options.projection.zoom());
    const double share = 1 / shapeCount();
    std::vector<glm::dvec3> corners;
    for (std::size_t page = morph_->pages.size(); page-- > 0;) {
        job.throwIfCancelled();
        const std::span<const MorphShape> pairs = morph_->page(page);
        const Ball& ball = morph_->pages[page];
        const std::size_t first = page * Morph::pageShapes;
        const auto count = static_cast<double>(pairs.size());
        const Verdict verdict =
            visitor.visit({.id = static_cast<PieceId>(page),
                           .transform = toScreen * Similarity{{1, 0, 0, 0}, ball.radius, ball.center},
                           .branches = true,
                           .path = {static_cast<double>(first) * share, count * share},
                           .shapes = count,
                           .longest = 2,
                           .typical = 2,
                           // The two orders' widths are in different units.
                           .widest = WidthChoice::greatest});
        if (verdict == Verdict::stop) return;
        for (std::size_t index = pairs.size(); verdict != Verdict::done && index-- > 0;) {
            visitor.add(styled(pairs[index], shapeOf(pairs[index], toScreen, corners), looks),
                        {static_cast<double>(first + index) * share, share});
        }
    }
}

std::unique_ptr<Mesher> GrowthScene::mesher() const {
    return morphMesher(*morph_);
}

}  // namespace linden

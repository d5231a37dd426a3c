#include "scene/ink.h"

#include <glm/common.hpp>

namespace linden {
namespace {

/// Widths pass for steps if the widest is within these shares of the figure's size, and the thinnest within the
/// last share of a stroke's length.
constexpr double slimmestTrunk = 0.002;
constexpr double stoutestTrunk = 0.15;
constexpr double stoutestTwig = 0.6;
/// Where widths have no unit: the trunk's share of the figure's size. If it is under `leastTaper` times as wide
/// as the twigs, those keep to a share of a stroke's length too.
constexpr double flatTrunkShare = 0.012;
constexpr double spatialTrunkShare = 0.022;
constexpr double leastTaper = 4;
constexpr double untaperedShare = 0.3;
/// With no width given, a line is this share of a stroke's length wide, from one pixel up to the second number.
constexpr double usualWidthShare = 0.16;
constexpr double boldestUsualWidth = 2.5;
/// In pixels: lines up to the first two are dust beside thinner ones, and none past the third.
constexpr double narrowFlatLine = 4;
constexpr double narrowSpatialLine = 2;
constexpr double widestDust = 64;
/// So that rounding does not put a line past the limit that it set itself.
constexpr double dustWidthSlack = 1.01;

double finitePixels(Wide pixels) {
    return std::min(static_cast<double>(pixels), 1e200);
}

/// Whether the widths that a system sets make sense as lengths: a trunk slimmer than its tree, and twigs
/// slimmer than they are long.
bool widthsLookLikeSteps(const Measures& measures) {
    return measures.widest <= stoutestTrunk * measures.size &&
           measures.widest >= slimmestTrunk * measures.size &&
           measures.thinnest <= stoutestTwig * measures.meanStroke;
}

/// Steps for each unit of width, such that the trunk suits the size of the tree.
Wide proportionedWidth(const Measures& measures, bool spatial) {
    if (measures.widest <= 0) return 0;
    const Wide bySize = measures.size * (spatial ? spatialTrunkShare : flatTrunkShare) / measures.widest;
    const bool tapered = measures.widest > leastTaper * measures.thinnest;
    return tapered ? bySize : std::min(bySize, untaperedShare * measures.meanStroke / measures.thinnest);
}

/// The share of the path that a view shows, as a negative power of two, were the figure equally dense
/// everywhere.
double octavesInView(const Measures& measures, Wide span) {
    // A fitted view of a wide figure is lower than the figure is long, by up to this many octaves.
    constexpr double fitted = 1.2;
    // Closer than this many octaves' worth of shapes, colours stay as they are.
    constexpr double fewestShapes = 4;
    const double zoom = log2(measures.size / span);
    const double deepest = log2(measures.size / measures.detail);
    if (!(zoom > fitted && deepest > 1)) return 0;
    const double octaves = measures.shapeOctaves * std::min(zoom, 2 * (zoom - fitted)) / deepest;
    return std::max(0.0, std::min(octaves, measures.shapeOctaves - fewestShapes));
}

/// The figure's own size, until that is twice the picture's height. Closer in it falls to a part of that
/// height, or faces that lie parallel would all have one shade.
float depthRangeFor(double figurePixels, double heightPixels) {
    constexpr double closeShare = 0.25;
    constexpr double figureShare = 0.9;
    const double zoomed = std::max(1.0, figurePixels / (2 * heightPixels));
    const double range = figureShare * figurePixels / zoomed / zoomed;
    return static_cast<float>(
        std::clamp(zoomed > 1 ? std::max(range, closeShare * heightPixels) : range, 1.0, 1e7));
}

/// Of the width of a tile's outline. It is gone before any side is short enough to be dust, which has one
/// colour to a pixel and would hide the tile.
double outlineShare(double sidePixels, double widthPixels, double pixelScale) {
    constexpr double goneAt = 9;
    constexpr double widthsToFull = 14;
    return std::clamp((sidePixels - goneAt * std::min(pixelScale, 2.0)) / (widthsToFull * widthPixels), 0.0,
                      1.0);
}

/// Full from just over one pixel, where lines begin to part, to just over two, where pixels can hold the
/// pattern. A figure that leaves most of its area bare has no pattern to speak of.
float smoothingFor(double strokePixels, double fill) {
    return static_cast<float>(glm::smoothstep(0.9, 1.1, strokePixels) *
                              (1 - glm::smoothstep(2.4, 3.2, strokePixels)) * glm::smoothstep(0.03, 0.1, fill));
}

}  // namespace

Ink::Ink(const Grammar& grammar, Features features, const Measures& measures, const Style& style, Zoom zoom)
    : ring_(grammar.turtle.pens),
      pixelsPerStep_(zoom.pixelsPerStep),
      overhang_(measures.largestDot),
      strokePixels_(finitePixels(measures.meanStroke * zoom.pixelsPerStep)),
      figurePixels_(finitePixels(measures.size * zoom.pixelsPerStep)),
      antialiased_(grammar.appearance.antialiased),
      tapers_(measures.spatial),
      smoothsStems_(style.smoothsStems) {
    chooseColors(grammar.appearance, features, measures, style);
    if (followsView_) gradient_ = PathGradient::forShare(octavesInView(measures, zoom.span));
    chooseWidths(grammar, features, measures, style);
    depthRange_ = depthRangeFor(
        figurePixels_, finitePixels(style.autoFollowsView ? zoom.span * zoom.pixelsPerStep : Zoom().span));
    if (antialiased_ && !measures.spatial) smoothing_ = smoothingFor(strokePixels_, measures.fill);
}

void Ink::chooseWidths(const Grammar& grammar, Features features, const Measures& measures,
                       const Style& style) {
    const bool spatial = measures.spatial;
    const bool setsWidth = (features & feature::setsWidth) != 0;
    const WidthUnit own = grammar.appearance.widthUnit;
    const double startWidth = grammar.turtle.startWidth > 0 ? grammar.turtle.startWidth : 1;

    WidthUnit unit = style.widthUnit == WidthUnit::automatic ? own : style.widthUnit;
    if (unit == WidthUnit::automatic && setsWidth && widthsLookLikeSteps(measures)) unit = WidthUnit::steps;
    const bool uniform = measures.thinnest == measures.widest;
    const bool proportioned = unit == WidthUnit::automatic && (spatial || (!uniform && !setsWidth));

    const double usual = std::clamp(usualWidthShare * strokePixels_ / style.pixelScale, 1.0, boldestUsualWidth);
    if (unit == WidthUnit::steps || proportioned) {
        const Wide steps = proportioned ? proportionedWidth(measures, spatial) : 1;
        pixelsPerWidth_ = finitePixels(steps * pixelsPerStep_) * style.stemScale;
        thinnest_ = style.lineWidth.value_or(1) * style.pixelScale;
        overhang_ = std::max(overhang_, std::min(steps * measures.widest * style.stemScale, measures.size));
    } else {
        const bool literal = unit == WidthUnit::pixels || setsWidth;
        const double perWidth = style.lineWidth ? *style.lineWidth / startWidth
                                : literal       ? 1
                                                : usual / startWidth;
        pixelsPerWidth_ = perWidth * style.pixelScale * (literal ? style.stemScale : 1);
        thinnest_ = std::min(1.0, perWidth * startWidth) * style.pixelScale;
    }
    thinnest_ = std::min(thinnest_, widestPixels);
    if (measures.outlinesTiles && style.fadesOutlines) {
        const double share = outlineShare(strokePixels_, pixels(measures.widest), style.pixelScale);
        outlinesGone_ = share == 0;
        // A back end takes a width of 0 for none given.
        constexpr double leastShare = 0.02;
        pixelsPerWidth_ *= std::max(share, leastShare);
        thinnest_ *= std::max(share, leastShare);
    }
    widestStroke_ = pixels(measures.widest);
    const double narrow = (spatial ? narrowSpatialLine : narrowFlatLine) * double{style.pixelScale};
    const double dust = spatial ? narrow : std::min(widestStroke_, std::max(narrow, pixels(measures.thinnest)));
    dustWidth_ = std::min(dust, widestDust) * dustWidthSlack;
}

StyledShape Ink::styled(const Shape& shape, double phase) const {
    StyledShape result{
        .shape = shape, .color = color(shape.kind, shape.pen, shape.depth, phase), .phase = phase};
    result.fromWidth = result.toWidth = pixels(shape.width);
    if (shape.kind == ShapeKind::polygon) {
        result.fromWidth = result.toWidth = 0;
    } else if (shape.diameter > 0) {
        result.fromWidth = result.toWidth = shape.diameter;
    } else if (tapers_ && shape.kind == ShapeKind::line) {
        const double least = smoothsStems_ && carriesOnLimb(shape) ? 0 : shape.width;
        result.fromWidth = pixels(std::clamp(shape.widthBefore, least, shape.width * greatestFlare));
    }
    return result;
}

}  // namespace linden

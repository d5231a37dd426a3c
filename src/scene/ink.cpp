#include "scene/ink.h"

#include <glm/common.hpp>

#include "scene/channels.h"

namespace linden {
namespace {

double finitePixels(Wide pixels) {
    return std::min(static_cast<double>(pixels), 1e200);
}

void scaleColor(Color& color, double factor) {
    for (std::uint8_t* channel : {&color.red, &color.green, &color.blue})
        *channel = static_cast<std::uint8_t>(*channel * factor);
}

void capBrightness(Color& color, double most) {
    scaleColor(color, std::min(1.0, most / std::max(0.01, brightness(color))));
}

/// Palettes are made for dark backgrounds; on a light one, white would vanish.
void darkenForPaper(Palette& palette) {
    for (Color& color : palette) {
        const int grayness = std::min({color.red, color.green, color.blue});
        grayness > 200 ? scaleColor(color, 0.15) : capBrightness(color, 0.55);
    }
}

/// The same more gently, for a gradient that the user has chosen.
void dimForPaper(Palette& palette) {
    for (Color& color : palette) capBrightness(color, 0.64);
}

/// Whether the widths that a system sets make sense as lengths: a trunk slimmer than its tree, and twigs
/// slimmer than they are long.
bool widthsLookLikeSteps(const Measures& measures) {
    return measures.widest <= 0.15 * measures.size && measures.widest >= 0.002 * measures.size &&
           measures.thinnest <= 0.6 * measures.meanStroke;
}

/// Steps for each unit of width, such that the trunk suits the size of the tree.
Wide proportionedWidth(const Measures& measures, bool spatial) {
    if (measures.widest <= 0) return 0;
    const Wide bySize = measures.size * (spatial ? 0.022 : 0.012) / measures.widest;
    const bool tapered = measures.widest > 4 * measures.thinnest;
    return tapered ? bySize : std::min(bySize, 0.3 * measures.meanStroke / measures.thinnest);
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
/// pattern.
float smoothingFor(double strokePixels, double fill) {
    return static_cast<float>(glm::smoothstep(0.9, 1.1, strokePixels) *
                              (1 - glm::smoothstep(2.4, 3.2, strokePixels)) * glm::smoothstep(0.03, 0.1, fill));
}

}  // namespace

bool isPaper(Color background) {
    constexpr double darkestPaper = 0.6;
    return background.alpha != 0 && brightness(background) > darkestPaper;
}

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

void Ink::chooseColors(const Appearance& appearance, Features features, const Measures& measures,
                       const Style& style) {
    static const Palette alongPath = namedPalette("aurora").value();
    static const Palette byDepth = namedPalette("garden").value();
    mode_ = style.colorMode;
    if (mode_ == ColorMode::automatic) {
        const bool ownColors = appearance.namesColors || (features & feature::changesPen) != 0;
        mode_ = ownColors ? ColorMode::pen : style.autoFollowsView ? ColorMode::view : ColorMode::path;
    }
    followsView_ = mode_ == ColorMode::view;
    if (followsView_) mode_ = ColorMode::path;
    if (mode_ == ColorMode::solid) {
        strokes_.fill(style.solidColor);
        fills_ = dots_ = strokes_;
        return;
    }
    const Palette& usual = mode_ == ColorMode::pen    ? appearance.strokes
                           : mode_ == ColorMode::path ? alongPath
                                                      : byDepth;
    strokes_ = style.palette.value_or(usual);
    if (mode_ == ColorMode::depth) spreadOverDepths(measures);
    fills_ = style.palette.value_or(appearance.fills);
    dots_ = style.palette.value_or(appearance.dots);
    const bool gradient = style.palette && isGradient(style.paletteName);
    if (gradient && mode_ == ColorMode::pen) spreadOverPens(measures.pens);
    if (!isPaper(style.background)) return;
    const bool chosen = style.palette || (mode_ == ColorMode::pen && appearance.namesColors);
    for (Palette* palette : {&strokes_, &fills_, &dots_}) {
        if (gradient) dimForPaper(*palette);
        if (!chosen) darkenForPaper(*palette);
    }
}

/// Most systems use a few low pens, which lie at one end of a gradient.
void Ink::spreadOverPens(const PenSet& pens) {
    const Palette gradient = strokes_;
    std::size_t rank = 0;
    for (std::size_t pen = 0; pen < pens.size(); ++pen) {
        if (pens[pen]) strokes_[pen] = gradient[(2 * rank++ + 1) * gradient.size() / (2 * pens.count())];
    }
    fills_ = dots_ = strokes_;
    if (rank != 1) return;
    // With one pen, only their kind tells shapes apart.
    fills_.fill(gradient[gradient.size() * 3 / 4]);
    dots_.fill(gradient[gradient.size() * 7 / 8]);
}

/// Where strokes are far finer than any pixel only the topmost show, and in any one view their depths differ by
/// a few levels. So there the palette goes back and forth, and rises to the top of the whole figure.
void Ink::spreadOverDepths(const Measures& measures) {
    constexpr std::uint32_t levels = 16;
    const Palette palette = strokes_;
    if (!measures.topDepth || measures.deepest <= levels || measures.size < 1e6 * measures.meanStroke) {
        const std::uint32_t deepest = std::clamp<std::uint32_t>(measures.deepest, 1, StrokeStyle::deepest);
        for (std::uint32_t depth = 0; depth < strokes_.size(); ++depth)
            strokes_[depth] = palette[std::min(depth, deepest) * 255 / deepest];
        return;
    }
    const std::uint32_t first = std::clamp(*measures.topDepth + levels / 3, levels, measures.deepest) - levels;
    depthCycle_ = 2 * levels - 1;
    for (std::uint32_t depth = 0; depth < strokes_.size(); ++depth) {
        const bool trunk = depth < std::min(first, levels);
        const std::uint32_t phase = (trunk ? depth : depth - first) & depthCycle_;
        strokes_[depth] = palette[std::min(phase, 2 * levels - phase) * 255 / levels];
    }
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

    // With no width given, lines grow a little bolder as their strokes grow long.
    const double usual = std::clamp(0.16 * strokePixels_ / style.pixelScale, 1.0, 2.5);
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
    const double narrow = (spatial ? 2 : 4) * style.pixelScale;
    dustWidth_ =
        std::min(spatial ? narrow : std::min(widestStroke_, std::max(narrow, pixels(measures.thinnest))),
                 64.0) *
        1.01;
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

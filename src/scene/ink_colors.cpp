// The half of Ink that chooses palettes.
#include <algorithm>

#include "scene/channels.h"
#include "scene/ink.h"

namespace linden {
namespace {

void scaleColor(Color& color, double factor) {
    for (std::uint8_t* channel : {&color.red, &color.green, &color.blue})
        *channel = static_cast<std::uint8_t>(*channel * factor);
}

void capBrightness(Color& color, double most) {
    scaleColor(color, std::min(1.0, most / std::max(0.01, brightness(color))));
}

/// Palettes are made for dark backgrounds; on a light one, white would vanish.
void darkenForPaper(Palette& palette) {
    constexpr int leastWhiteChannel = 200;
    constexpr double shareLeftOfWhite = 0.15;
    constexpr double brightest = 0.55;
    for (Color& color : palette) {
        const bool white = std::min({color.red, color.green, color.blue}) > leastWhiteChannel;
        white ? scaleColor(color, shareLeftOfWhite) : capBrightness(color, brightest);
    }
}

/// The same more gently, for a gradient that the user has chosen.
void dimForPaper(Palette& palette) {
    constexpr double brightest = 0.64;
    for (Color& color : palette) capBrightness(color, brightest);
}

}  // namespace

bool isPaper(Color background) {
    constexpr double darkestPaper = 0.6;
    return background.alpha != 0 && brightness(background) > darkestPaper;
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
    // The size, in strokes, from which a figure is that fine.
    constexpr double fineFigure = 1e6;
    const Palette palette = strokes_;
    if (!measures.topDepth || measures.deepest <= levels || measures.size < fineFigure * measures.meanStroke) {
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

}  // namespace linden

#pragma once

#include <algorithm>
#include <array>

#include "scene/scene.h"

namespace linden {

class WholeScene;

/// Decides the colour and the width in pixels of each shape, for one scene, style and zoom.
class Ink {
public:
    Ink(const WholeScene& scene, const Style& style, Wide pixelsPerStep);

    /// `path` is the share of all shapes that come before this one.
    Color color(ShapeKind kind, unsigned pen, std::uint32_t depth, double path) const {
        switch (mode_) {
            case ColorMode::path: return strokes_[static_cast<std::size_t>(std::min(path * 256, 255.0))];
            case ColorMode::depth: return colorAtDepth(depth);
            default:
                return (kind == ShapeKind::polygon ? fills_ : kind == ShapeKind::dot ? dots_ : strokes_)[pen];
        }
    }

    /// In the mode that colours by depth.
    Color colorAtDepth(std::uint32_t depth) const {
        return strokes_[std::min(depth, (255 & ~depthCycle_) | (depth & depthCycle_))];
    }

    double pixels(double width) const { return std::clamp(width * pixelsPerWidth_, thinnest_, widestPixels); }

    /// Widths are in pixels. A dot's diameter is taken as it stands.
    StyledShape styled(const Shape& shape, double path) const;

    ColorMode mode() const { return mode_; }
    bool antialiased() const { return antialiased_; }
    double widestStroke() const { return widestStroke_; }
    /// Strokes up to this wide may be drawn as dust.
    double dustWidth() const { return dustWidth_; }
    double strokePixels() const { return strokePixels_; }
    double figurePixels() const { return figurePixels_; }
    /// How far dots and stems may stand out from the bounds, on both sides together, in steps.
    Wide overhang() const { return overhang_; }

private:
    static constexpr double widestPixels = 30000;

    void chooseColors(const WholeScene& scene, const Style& style);
    void spreadOverPens(const PenSet& pens);
    void spreadOverDepths(const Measures& measures);
    void chooseWidths(const WholeScene& scene, const Style& style);

    ColorMode mode_ = ColorMode::pen;
    /// The bits of a depth past 255 that still count.
    std::uint32_t depthCycle_ = 0;
    Palette strokes_{};
    Palette fills_{};
    Palette dots_{};

    Wide pixelsPerStep_;
    Wide overhang_;
    double strokePixels_;
    double figurePixels_;
    double pixelsPerWidth_ = 1;
    double thinnest_ = 1;
    double widestStroke_ = 1;
    double dustWidth_ = 1;
    bool antialiased_;
    bool tapers_;
};

}  // namespace linden

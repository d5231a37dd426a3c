#pragma once

#include <optional>
#include <vector>

#include "math/clip.h"
#include "raster/dust.h"
#include "scene/lens.h"
#include "scene/pixels.h"

namespace linden {

struct CanvasOptions {
    bool spatial = false;
    Lens lens;
    /// Every shape in view is passed on: none becomes dust, and none is dropped as hidden.
    bool exact = false;
    /// Short strokes up to this wide become dust; 0 for none.
    double dustWidth = 0;
    /// A part of the figure within this radius may stand as one line.
    double tolerance = 0.3;
    /// The work after which a walk settles for less than every shape.
    std::size_t budget = 50'000'000;
};

/// Takes a scene's shapes, topmost first, in screen coordinates (see Projection), past the lens. It drops what
/// cannot be seen, keeps the finest as dust, and passes the rest on, clipped, in pixels from the region's top
/// left.
class Canvas {
public:
    /// The distance between the points that stand for a stroke.
    static constexpr double dustSpacing = 0.5;

    Canvas(Size size, Region region, const CanvasOptions& options, StyledShapeSink sink);

    const CanvasOptions& options() const { return options_; }
    /// From the picture's middle to its corner.
    double halfDiagonal() const { return halfDiagonal_; }
    /// Whether a stroke this wide may be dust.
    bool takesDust(double width) const { return dust_ && width <= options_.dustWidth; }
    Dust& dust() { return *dust_; }

    glm::dvec3 toRegion(const glm::dvec3& point) const { return toPixels(point, middle_); }

    /// What it takes, in screen coordinates.
    Rectangle onScreen() const { return fromPixels(bounds_, middle_); }
    bool outside(const Ball& ball) const { return !bounds_.touches(toRegion(ball.center), ball.radius); }
    bool hidden(const Ball& ball) {
        return outside(ball) || (dust_ && dust_->covers({toRegion(ball.center), ball.radius}));
    }
    bool allCovered() { return dust_ && !options_.spatial && dust_->covers({{}, 1e9}); }

    void add(StyledShape styled);
    /// From now on, a shape that reaches no new pixel is left out.
    void dropRepeats() { claimedLength_ = std::numeric_limits<double>::infinity(); }

    /// So far; see raster/costs.h.
    std::size_t work = 0;
    /// The walk ran out of work, and left out shapes that may show.
    bool incomplete = false;

    void finish(Drawing& drawing, const Job& job);

private:
    bool addAsDust(const StyledShape& styled, double extent);
    /// False if the shape adds nothing to a picture that is already drawn over many times.
    bool claim(const StyledShape& styled);

    CanvasOptions options_;
    StyledShapeSink sink_;
    glm::dvec2 middle_;
    Rectangle bounds_;
    double halfDiagonal_;
    std::optional<Dust> dust_;
    std::vector<glm::dvec3> corners_;
    double claimedLength_ = 0;
};

}  // namespace linden

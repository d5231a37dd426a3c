#include "raster/canvas.h"

#include "math/sample.h"
#include "raster/costs.h"

namespace linden {
namespace {

/// A larger dust plane would not fit in memory. Only the outline of a vast picture asks for one.
constexpr double mostDustPixels = 1 << 25;
/// In pixels: a longer arc claims none, and a thinner line claims only those along its middle.
constexpr double longestClaimingArc = 4096;
constexpr double leastClaimedWidth = 3;

}  // namespace

Canvas::Canvas(Size size, Region region, const CanvasOptions& options, StyledShapeSink sink)
    : options_(options),
      sink_(std::move(sink)),
      middle_(middleIn(region, size)),
      bounds_{{0, 0}, {region.size.width, region.size.height}},
      halfDiagonal_(std::hypot(size.width, size.height) / 2) {
    const bool planeFits = bounds_.high.x * bounds_.high.y <= mostDustPixels;
    if (!options.exact && planeFits) dust_.emplace(region.size, options.dustWidth, options.spatial);
    if (options.exact) options_.tolerance = 0;
    if (options.spatial && options.dustWidth > 0) bounds_ = bounds_.grown(Dust::shadeRadius);
}

void Canvas::add(StyledShape styled) {
    Shape& shape = styled.shape;
    const double margin = std::max(styled.fromWidth, styled.toWidth) / 2 + 2;
    const Ball ball = ballAround(shape);
    // Its square would overflow.
    constexpr double largestRadius = 1e140;
    if (!(ball.radius < largestRadius) || outside({ball.center, ball.radius + margin})) return;
    shape.from = toRegion(shape.from);
    shape.to = toRegion(shape.to);
    shape.center = toRegion(shape.center);
    shape.sweep = -shape.sweep;
    if (shape.kind == ShapeKind::polygon) {
        corners_.clear();
        for (const glm::dvec3& corner : shape.corners) corners_.push_back(toRegion(corner));
        shape.corners = corners_;
    }
    work += cost::shape;
    if (addAsDust(styled, 2 * ball.radius)) return;
    if (shape.kind == ShapeKind::polygon && ball.radius < options_.tolerance / 8) return;
    if (dust_ && dust_->covers({toRegion(ball.center), ball.radius + margin})) return;
    if (shape.kind == ShapeKind::line &&
        !clipLine(shape, styled.fromWidth, styled.toWidth, bounds_.grown(margin)))
        return;
    if (limitDot(shape, bounds_)) styled.fromWidth = styled.toWidth = shape.diameter;
    // A facet that is cut loses its bulge, so it stays whole while floats can place it.
    constexpr double largestWholeFacet = 1e4;
    if (shape.kind == ShapeKind::polygon &&
        !(shape.isFacet() && options_.spatial && ball.radius < largestWholeFacet)) {
        shape.bulge = Bulge::flat;
        clipPolygon(corners_, bounds_.grown(margin));
        shape.corners = corners_;
        if (corners_.size() < 3) return;
    }
    if (dust_ && !options_.spatial && !claim(styled)) return;
    work += cost::keptShape;
    sink_(styled);
}

bool Canvas::addAsDust(const StyledShape& styled, double extent) {
    const bool filled = styled.shape.kind == ShapeKind::polygon;
    const double width = filled ? std::min(1.0, options_.dustWidth) : styled.toWidth;
    if (options_.dustWidth == 0 || !takesDust(width) || extent > Ink::dustLength / (filled ? 2 : 1))
        return false;
    const Dust::PackedStyle style = Dust::styleOf(styled.color, width);
    samplePoints(styled.shape, dustSpacing, [&](const glm::dvec3& point) { dust_->put(point, style); });
    return true;
}

bool Canvas::claim(const StyledShape& styled) {
    const Shape& shape = styled.shape;
    std::size_t fresh = 0;
    double area = 0;
    if (shape.kind == ShapeKind::polygon) {
        fresh = dust_->claimPolygon(shape.corners);
        area = std::pow(ballAround(shape).radius, 2);
    } else if (shape.kind == ShapeKind::arc) {
        const double length = strokeLength(shape);
        if (length > longestClaimingArc) return true;
        const int pieces = static_cast<int>(std::sqrt(length * std::abs(glm::radians(shape.sweep)))) + 1;
        for (int piece = 0; piece < pieces; ++piece) {
            fresh += dust_->claimLine(pointOnArc(shape, 1.0 * piece / pieces),
                                      pointOnArc(shape, (piece + 1.0) / pieces));
        }
        area = length;
    } else if (styled.toWidth < leastClaimedWidth) {
        fresh = dust_->claimLine(shape.from, shape.to);
        area = strokeLength(shape);
    } else {
        const double length = strokeLength(shape);
        const double radius = styled.toWidth / 2 - 0.5;
        const glm::dvec3 ahead = (length > 0 ? (shape.to - shape.from) / length : glm::dvec3(1, 0, 0)) * radius;
        const glm::dvec3 side(-ahead.y, ahead.x, 0);
        const std::array hexagon{shape.from - ahead, shape.from + side, shape.to + side,
                                 shape.to + ahead,   shape.to - side,   shape.from - side};
        fresh = dust_->claimPolygon(hexagon);
        area = (length + styled.toWidth) * styled.toWidth;
    }
    const double wholeArea = bounds_.high.x * bounds_.high.y;
    work += static_cast<std::size_t>(std::min(area, wholeArea)) / cost::claimedPixelsPerPoint;
    claimedLength_ += std::min(area, wholeArea);
    return fresh > 0 || claimedLength_ < wholeArea;
}

void Canvas::finish(Drawing& drawing, const Job& job) {
    drawing.approximate = incomplete;
    if (dust_) dust_->resolve(drawing, job);
}

}  // namespace linden

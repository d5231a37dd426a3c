#include "scene/ground.h"

namespace linden {
namespace {

/// The search is made in a picture of this height, to half of its pixel.
constexpr double searchPixels = 1000;
constexpr double searchTolerance = 0.5;
/// Only a figure with a flat underside takes so many, and any part of that gives the answer.
constexpr int mostGroundVisits = 5000;

/// Looks from below, so that z is the depth beneath the lowest centre line.
class LowestFinder final : public Visitor {
public:
    explicit LowestFinder(const Ink& ink, double largestDot) : ink_(ink), largestDot_(largestDot) {}

    Verdict visit(const Piece& piece) override {
        if (++visits_ > mostGroundVisits) return Verdict::stop;
        const Ball ball = piece.ball();
        const double radius = std::max(ink_.pixels(piece.widest), largestDot_) / 2;
        if (std::min(ball.center.z + ball.radius, 0.0) + radius < depth + searchTolerance) return Verdict::done;
        return ball.radius < searchTolerance ? Verdict::chord : Verdict::open;
    }

    void add(const StyledShape& styled, PathShare /*path*/) override {
        const Shape& shape = styled.shape;
        if (shape.kind == ShapeKind::polygon) return;
        const double length = glm::distance(shape.from, shape.to);
        const double level = length > 0 ? glm::length(glm::dvec2(shape.to - shape.from)) / length : 1;
        // Twigs that spread from the foot of a plant would otherwise lift it off the ground.
        const double share = level > steepestLying ? level : 0;
        depth = std::max(
            {depth, shape.from.z + share * styled.fromWidth / 2, shape.to.z + share * styled.toWidth / 2});
    }

    double depth = 0;

private:
    /// The cosine of 45 degrees.
    static constexpr double steepestLying = 0.7;

    const Ink& ink_;
    double largestDot_;
    int visits_ = 0;
};

}  // namespace

Wide groundLevel(const Scene& scene, const Style& style, Zoom zoom, const Job& job) {
    const Box& box = scene.summary().bounds.value();
    const Wide overhang = scene.ink(style, zoom).overhang();
    const Wide size = std::max(box.longestSide(), overhang);
    if (size == 0) return box.min[1];
    const Projection below{
        {box.middle(0), box.min[1], box.middle(2)}, searchPixels / size, View{.pitch = -90}.rotation()};
    // The ground must not move with the zoom, so widths in pixels are those of this picture.
    Style own = style;
    own.pixelScale = 1;
    const Ink ink = scene.ink(own, below.zoom());
    LowestFinder finder(ink, narrowed(overhang * below.pixelsPerStep));
    scene.walk({.projection = below, .style = own, .viewRadius = searchPixels, .nearestFirst = true}, finder,
               job);
    return box.min[1] - finder.depth / below.pixelsPerStep;
}

}  // namespace linden

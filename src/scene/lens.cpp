#include "scene/lens.h"

#include <algorithm>
#include <glm/common.hpp>

namespace linden {
namespace {

/// Things are cut off where they would look this many times as large as at the centre.
constexpr double nearestScale = 8;
constexpr double nearestImagedScale = 32;
/// In spans behind the centre. Each doubling of the distance holds another screenful of a fractal, so a large
/// figure fades away; a small one is seen to its end.
constexpr double farOfLargeFigure = 8;
constexpr double farOfSmallFigure = 1e4;
constexpr double mostShapesOfSmallFigure = 300'000;

}  // namespace

Lens Lens::of(const Scene& scene, const View& view, Size size) {
    if (view.fov == 0 || !scene.spatial()) return {};
    const double eye = view.eyeDistance() * size.height;
    const double far = scene.shapeCount() > mostShapesOfSmallFigure ? farOfLargeFigure : farOfSmallFigure;
    return {eye, eye * (1 - 1 / nearestScale), -far * size.height};
}

double Lens::presenceAt(double z) const {
    return perspective() ? glm::smoothstep(farthest, farthest / 2, z) : 1;
}

bool Lens::sees(const Ball& ball, const Rectangle& view) const {
    const glm::dvec3& center = ball.center;
    const double radius = ball.radius;
    if (center.z - radius > nearest || center.z + radius < farthest) return false;
    if (!perspective()) return view.touches(center, radius);
    const auto isBeyond = [&](double at, double side) {
        const double slope = side / eye;
        return at - side + slope * center.z > radius * std::sqrt(1 + slope * slope);
    };
    return !isBeyond(center.x, view.high.x) && !isBeyond(-center.x, -view.low.x) &&
           !isBeyond(center.y, view.high.y) && !isBeyond(-center.y, -view.low.y);
}

bool Lens::sees(const Piece& piece, double margin, const Rectangle& view) const {
    const Ball ball = piece.ball();
    if (!piece.vast()) return sees(Ball{ball.center, ball.radius + margin}, view);
    // The engine has looked at x and y. This is what doubles may be out by.
    const double radius = ball.radius * (1 + 1e-9);
    return (ball.center.z - radius) * piece.magnification <= nearest + margin &&
           (ball.center.z + radius) * piece.magnification >= farthest - margin;
}

std::optional<Ball> Lens::imageOf(const Ball& ball) const {
    if (!perspective()) return ball;
    const double front = ball.center.z + ball.radius;
    if (front > eye * (1 - 1 / nearestImagedScale)) return std::nullopt;
    const glm::dvec2 middle = project(ball.center);
    const double radius = ball.radius * scaleAt(front) * std::sqrt(1 + glm::dot(middle, middle) / (eye * eye));
    return Ball{{middle, front * scaleAt(front) - radius}, radius};
}

Piece Lens::project(Piece piece) const {
    const double scale = scaleAt(piece.transform.offset.z);
    piece.transform.offset *= scale;
    piece.transform.scale *= scale;
    piece.thinnest *= scale;
    piece.widest *= scale;
    return piece;
}

bool Lens::project(StyledShape& styled, const Ink& ink, std::vector<glm::dvec3>& corners) const {
    Shape& shape = styled.shape;
    if (shape.kind == ShapeKind::polygon) {
        corners.assign(shape.corners.begin(), shape.corners.end());
        clipPolygonInDepth(corners, farthest, nearest);
        if (corners.size() < 3) return false;
        if (!std::ranges::equal(corners, shape.corners)) shape.bulge = Bulge::flat;
        for (glm::dvec3& corner : corners) corner = project(corner);
        shape.corners = corners;
        shape.from = corners.front();
        shape.to = corners.back();
        return true;
    }
    if (!clipLineInDepth(shape, styled.fromWidth, styled.toWidth, farthest, nearest)) return false;
    const auto widthAt = [&](double width, double z) {
        if (shape.diameter > 0) return width * scaleAt(z);
        // The least width is the same at any depth, and hides the true one.
        const double least = ink.thinnestPixels();
        if (width == least) return ink.pixels(shape.width * scaleAt(z));
        return std::clamp(width * scaleAt(z), std::min(width, least), Ink::widestPixels);
    };
    styled.fromWidth = widthAt(styled.fromWidth, shape.from.z);
    styled.toWidth = widthAt(styled.toWidth, shape.to.z);
    shape.diameter *= scaleAt(shape.from.z);
    for (glm::dvec3* point : {&shape.from, &shape.to, &shape.center}) *point = project(*point);
    return true;
}

}  // namespace linden

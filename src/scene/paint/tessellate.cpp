#include "scene/paint/tessellate.h"

#include <algorithm>

#include "scene/paint/clip.h"
#include "turtle/geometry.h"

namespace linden {
namespace {

/// How far, in pixels, a chord may stray from its arc.
constexpr double flatness = 0.05;

Capsule capsuleOf(const StyledShape& styled) {
    return {styled.shape.from, styled.shape.to, static_cast<float>(styled.fromWidth / 2),
            static_cast<float>(styled.toWidth / 2), styled.color};
}

}  // namespace

void Tessellator::addBehind(const StyledShape& styled) {
    const Shape& shape = styled.shape;
    if (shape.kind == ShapeKind::arc) return addArc(styled);
    if (shape.kind != ShapeKind::polygon) return drawing_.capsules.push_back(capsuleOf(styled));
    drawing_.patches.push_back(
        {drawing_.corners.size(), shape.corners.size(), styled.color, drawing_.capsules.size()});
    drawing_.corners.insert(drawing_.corners.end(), shape.corners.begin(), shape.corners.end());
}

/// Halves only the pieces that are in view, so a vast arc costs no more than a small one.
void Tessellator::addArc(const StyledShape& arc) {
    Shape circle = arc.shape;
    circle.sweep = std::clamp(circle.sweep, -360.0, 360.0);
    const Rectangle view =
        Rectangle{{0, 0}, {drawing_.size.width, drawing_.size.height}}.grown(arc.toWidth / 2 + 2);
    const double radius = arcRadius(circle);
    const double radians = std::abs(glm::radians(circle.sweep));
    struct Piece {
        double start;
        double share;
        glm::dvec3 from;
        glm::dvec3 to;
    };
    thread_local std::vector<Piece> pieces;
    pieces.assign({{0, 1, circle.from, pointOnArc(circle, 1)}});
    while (!pieces.empty()) {
        const Piece piece = pieces.back();
        pieces.pop_back();
        const double angle = radians * piece.share;
        if (radius * angle * angle / 8 <= flatness) {
            StyledShape chord{{.from = piece.from, .to = piece.to}, arc.color, arc.fromWidth, arc.toWidth};
            if (clipLine(chord, view)) drawing_.capsules.push_back(capsuleOf(chord));
            continue;
        }
        const double half = piece.share / 2;
        const glm::dvec3 middle = pointOnArc(circle, piece.start + half);
        if (!view.touches(middle, radius * angle / 2)) continue;
        pieces.push_back({piece.start, half, piece.from, middle});
        pieces.push_back({piece.start + half, half, middle, piece.to});
    }
}

void Tessellator::finish() {
    Buffer<Capsule>& capsules = drawing_.capsules;
    std::reverse(capsules.begin(), capsules.end());
    std::reverse(drawing_.patches.begin(), drawing_.patches.end());
    for (Patch& patch : drawing_.patches) patch.after = capsules.size() - patch.after;
}

}  // namespace linden

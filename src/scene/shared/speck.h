#pragma once

#include "scene/paint/dust.h"
#include "scene/paint/ink.h"
#include "scene/paint/sample.h"
#include "scene/shared/placer.h"

namespace linden {

/// A point on a node's figure, in its unit ball, with what decides its colour.
struct Speck {
    glm::vec3 position;
    float path;
    PenChoice pen;
    std::uint16_t depth;
    ShapeKind kind;

    static std::uint16_t clampedDepth(std::uint32_t depth) {
        return static_cast<std::uint16_t>(std::min<std::uint32_t>(depth, UINT16_MAX));
    }

    /// For a node too small to have more.
    static Speck standingFor(const Node& node) {
        return {node.last, 0.999F, node.lastPen.color, clampedDepth(node.lastPen.depth), node.lastKind};
    }

    /// A child's speck, as its parent has it at `place`.
    Speck within(const Part& child, const glm::vec3& place, PenRing ring) const {
        return {place, static_cast<float>(child.pathFrom + child.pathSpan * path),
                child.pen.color.then(pen, ring), clampedDepth(child.pen.depth + depth), kind};
    }

    Dust::Dye dyeIn(const Instance& instance, const Ink& ink, PenRing ring, double width) const {
        const auto own = static_cast<unsigned>(instance.pen.color.then(pen, ring).value);
        return Dust::dyeOf(
            ink.color(kind, own, instance.pen.depth + depth, instance.pathFrom + instance.pathSpan * path),
            width);
    }
};

/// Topmost first.
using Cloud = std::vector<Speck>;

/// Calls `visit` with specks at most `spacing` apart on one of a node's parts, if that is a shape.
template <typename Visit>
void sampleSpecks(Placer& placer, const Node& node, const Part& part, double spacing, const Visit& visit) {
    if (part.kind == Part::Kind::child || part.kind > Part::Kind::polygon) return;
    const std::optional<Shape> shape = placer.shape({.node = &node}, part, spacing);
    if (!shape) return;
    samplePoints(*shape, spacing, [&](const glm::dvec3& point) {
        visit(Speck{point, static_cast<float>(part.pathFrom), part.pen.color,
                    Speck::clampedDepth(part.pen.depth), shape->kind});
    });
}

}  // namespace linden

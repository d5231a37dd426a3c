#pragma once

#include <array>
#include <cstdint>
#include <glm/common.hpp>
#include <glm/vec4.hpp>
#include <limits>
#include <vector>

#include "base/buffer.h"
#include "math/extent.h"
#include "math/geometry.h"
#include "scene/stroke.h"
#include "turtle/chunks.h"

namespace linden {

/// Kept only for systems that draw more than flat lines.
union StrokeExtra {
    struct Line {
        float fromZ, toZ, widthBefore;
    } line;
    struct Arc {
        float centerX, centerY, sweep;
    } arc;
    struct Dot {
        float z, diameter;
    } dot;
    struct Polygon {
        std::uint32_t list : 31;
        /// It has three corners, and `count` is its Bulge.
        std::uint32_t isFacet : 1;
        std::uint32_t first, count;
    } polygon;
};

/// Consecutive strokes. Each group has its own origin, so that floats serve at any distance from the start.
struct StrokeGroup {
    static constexpr std::size_t capacity = 64;

    glm::dvec3 origin;
    glm::vec3 center;
    float radius;
    std::uint64_t first : 56;
    std::uint64_t count : 8;

    Ball ball() const { return {origin + glm::dvec3(center), radius}; }
};

/// Sums and extremes over shapes.
struct StrokeTotals {
    std::array<std::size_t, 4> byKind{};
    double length = 0;
    double thinnest = std::numeric_limits<double>::infinity();
    double widest = 0;
    double largestDot = 0;
    std::uint32_t deepest = 0;
    PenSet pens;

    void add(const StrokeTotals& other);
};

/// The vertex buffers of a word's shapes, in the order drawn.
struct Strokes {
    Buffer<Stroke> strokes;
    Buffer<StrokeExtra> extras;
    Buffer<StrokeGroup> groups;
    std::vector<std::vector<glm::dvec3>> cornerLists;
    StrokeTotals totals;
    /// Exact, where the shapes were worked out in doubles.
    std::optional<Extent> extent;

    Shape shape(const StrokeGroup& group, std::size_t index) const;
    const StrokeGroup& groupOf(std::size_t index) const;
    std::size_t bytes() const;

    static std::size_t bytesPerShape(const CommandTable& table);
};

/// Walks the chunks in parallel, straight into buffers of the right size.
Strokes fillStrokes(const CommandTable& table, std::span<const Chunk> chunks, Job& job);

}  // namespace linden

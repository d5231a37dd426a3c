#pragma once

#include <fmt/format.h>

#include <glm/glm.hpp>

#include "support/reading.h"
#include "turtle/walk.h"

namespace linden {

/// A shape that owns its corners.
struct Drawn : Shape {
    std::vector<glm::dvec3> outline;

    double length() const { return glm::distance(from, to); }
    /// From -180 to 180 degrees.
    double heading() const { return glm::degrees(std::atan2(to.y - from.y, to.x - from.x)); }
};

inline std::vector<Drawn> drawnBy(std::string_view text, int order = 0, const ReadOptions& options = {}) {
    const auto grammar = grammarOf(text, options);
    Job job;
    std::vector<Drawn> shapes;
    const auto keep = [&](const Shape& shape) {
        shapes.push_back({shape, {shape.corners.begin(), shape.corners.end()}});
    };
    walk(*grammar, interpret(*grammar, derive(*grammar, order, job), job), keep, job);
    return shapes;
}

inline std::string pointText(glm::dvec3 point) {
    point = glm::round(point * 1000.0) / 1000.0 + 0.0;
    return point.z == 0 ? fmt::format("{},{}", point.x, point.y)
                        : fmt::format("{},{},{}", point.x, point.y, point.z);
}

/// A drawing to three decimals: `0,0 1,0` for a path, `|` where the pen lifts, `(90)` before the end of an
/// arc, `dot` and `{corners}`.
inline std::string sketchOf(std::string_view text, int order = 0, const ReadOptions& options = {}) {
    std::string sketch;
    std::string pen;
    for (const Drawn& shape : drawnBy(text, order, options)) {
        if (shape.kind == ShapeKind::polygon) {
            sketch += " {";
            for (const glm::dvec3& corner : shape.outline) sketch += pointText(corner) + " ";
            sketch.back() = '}';
            continue;
        }
        if (pointText(shape.from) != pen) sketch += (pen.empty() ? " " : " | ") + pointText(shape.from);
        if (shape.kind == ShapeKind::arc) sketch += fmt::format(" ({:.5g})", shape.sweep);
        pen = pointText(shape.kind == ShapeKind::dot ? shape.from : shape.to);
        sketch += shape.kind == ShapeKind::dot ? " dot" : " " + pen;
    }
    return sketch.empty() ? "" : sketch.substr(1);
}

/// One member of each shape.
template <typename Member>
std::vector<double> eachOf(std::string_view text, Member member, int order = 0) {
    std::vector<double> values;
    for (const Drawn& shape : drawnBy(text, order)) values.push_back(std::invoke(member, shape));
    return values;
}

inline auto areNear(const std::vector<double>& values) {
    return testing::Pointwise(testing::DoubleNear(1e-9), values);
}

}  // namespace linden

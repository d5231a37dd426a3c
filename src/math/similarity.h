#pragma once

#include <glm/gtc/quaternion.hpp>
#include <vector>

#include "math/shape.h"

namespace linden {

/// Rotates, scales and shifts. A mirror image in the plane is a half turn about x.
struct Similarity {
    glm::dquat rotation{1, 0, 0, 0};
    double scale = 1;
    glm::dvec3 offset{0};

    glm::dvec3 operator()(const glm::dvec3& point) const { return offset + rotation * point * scale; }

    /// First `inner`, then this.
    Similarity operator*(const Similarity& inner) const {
        return {rotation * inner.rotation, scale * inner.scale, (*this)(inner.offset)};
    }

    bool mirrors() const { return rotation.x * rotation.x + rotation.y * rotation.y > 0.5; }

    /// A polygon's corners are the caller's to move.
    Shape operator()(Shape shape) const {
        shape.from = (*this)(shape.from);
        shape.to = (*this)(shape.to);
        shape.diameter *= std::abs(scale);
        if (shape.kind == ShapeKind::arc) {
            shape.center = (*this)(shape.center);
            if (mirrors()) shape.sweep = -shape.sweep;
        }
        return shape;
    }

    /// The same with its corners, which then lie in `corners`.
    Shape operator()(Shape shape, std::vector<glm::dvec3>& corners) const {
        corners.clear();
        for (const glm::dvec3& corner : shape.corners) corners.push_back((*this)(corner));
        shape.corners = corners;
        return (*this)(shape);
    }
};

inline glm::dquat turnAboutZ(double degrees) {
    return glm::angleAxis(glm::radians(degrees), glm::dvec3(0, 0, 1));
}

}  // namespace linden

#pragma once

#include <glm/common.hpp>
#include <glm/vec2.hpp>
#include <vector>

#include "math/shape.h"

/// Cuts shapes down to a rectangle, since a zoomed figure reaches far past what floats can hold.
namespace linden {

struct Rectangle {
    glm::dvec2 low{0};
    glm::dvec2 high{0};

    Rectangle grown(double margin) const { return {low - margin, high + margin}; }
    bool holds(const glm::dvec3& point) const {
        return point.x >= low.x && point.x <= high.x && point.y >= low.y && point.y <= high.y;
    }
    bool touches(const glm::dvec3& center, double radius) const {
        const glm::dvec2 gap = glm::max(glm::max(low - glm::dvec2(center), glm::dvec2(center) - high), 0.0);
        return gap.x * gap.x + gap.y * gap.y <= radius * radius;
    }
};

/// False if nothing is left. The widths at the ends follow a taper.
bool clipLine(Shape& line, double& fromWidth, double& toWidth, const Rectangle& rectangle);

bool clipLine(Shape& line, const Rectangle& rectangle);
/// Makes a vast dot a smaller one with the same near edge. Returns whether it was one.
bool limitDot(Shape& dot, const Rectangle& rectangle);

void clipPolygon(std::vector<glm::dvec3>& corners, const Rectangle& rectangle);

/// The same for a range of z.
bool clipLineInDepth(Shape& line, double& fromWidth, double& toWidth, double low, double high);
bool clipLineInDepth(Shape& line, double low, double high);
void clipPolygonInDepth(std::vector<glm::dvec3>& corners, double low, double high);

}  // namespace linden

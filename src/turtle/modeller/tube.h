#pragma once

#include <glm/gtc/quaternion.hpp>
#include <optional>
#include <vector>

#include "grammar/modelling.h"
#include "turtle/pen.h"

namespace linden {

/// What the turtle has been told about generalised cylinders.
struct TubeSettings {
    /// The slope of the radius at a control point.
    struct Tangent {
        /// Degrees; the radius grows where it is negative.
        double angle = 0;
        /// If 0, the radius runs straight to the next control point.
        double length = 0;
    };

    /// Null for a circle.
    const Contour* contour = nullptr;
    /// 0 for as many as look well.
    int sides = 0;
    /// Of the axis at the start and end of a segment, in lengths of that segment.
    glm::dvec2 tangents{1.2};
    Tangent radiusBefore;
    Tangent radiusAfter;
};

/// A cross-section of a line or a tube. Its pen has its width.
struct CrossSection {
    glm::dvec3 position{0};
    glm::dquat rotation{1, 0, 0, 0};
    Pen pen;
    TubeSettings settings;

    double width() const { return std::max(0.0, pen.width.offset); }
};

/// One straight line of the turtle, which may taper.
void drawSegment(const Modelling& modelling, const CrossSection& start, const CrossSection& end,
                 const ShapeSink& sink);

/// A generalised cylinder, which is drawn as its control points come. A branch carries on with a copy.
class Tube {
public:
    enum class Spline : std::uint8_t { hermite, bSpline };

    Tube(const Modelling& modelling, Spline spline, bool closed, int usualStrips)
        : modelling_(&modelling), spline_(spline), closed_(closed), usualStrips_(usualStrips) {}

    void add(const CrossSection& point, std::optional<int> strips, const ShapeSink& sink);
    void finish(const ShapeSink& sink);

private:
    /// So far along the segment that the last control point completes.
    CrossSection sectionAt(double share) const;

    const Modelling* modelling_;
    Spline spline_;
    bool closed_;
    int usualStrips_;
    /// The control points that close it, and those of the segment in hand.
    std::vector<CrossSection> first_;
    std::vector<CrossSection> last_;
    /// Where the part that is drawn ends, and the normals round it.
    std::optional<glm::dquat> endRotation_;
    std::vector<glm::dvec3> endNormals_;
};

}  // namespace linden

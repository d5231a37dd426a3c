#pragma once

#include <glm/gtc/quaternion.hpp>
#include <glm/vec2.hpp>
#include <optional>

#include "math/big.h"
#include "math/similarity.h"

namespace linden {

struct Size {
    int width = 0;
    int height = 0;

    bool operator==(const Size&) const = default;
};

/// A rectangle of a picture, in pixels from its top left.
struct Region {
    int left = 0;
    int top = 0;
    Size size;

    bool operator==(const Region&) const = default;
};

/// Where a camera stands. Angles are in degrees.
struct View {
    BigPoint center;
    /// The picture's height where it passes through the centre, in turtle steps.
    Wide span = 1;
    /// About the y axis; positive moves the camera to the right.
    double yaw = 0;
    /// Positive looks down from above.
    double pitch = 0;
    /// Turns the figure counter-clockwise on the screen.
    double roll = 0;
    /// Vertical. 0 is orthographic.
    double fov = 0;

    /// From the centre, in spans. Infinite if it is orthographic.
    double eyeDistance() const;
    /// From the turtle's axes to the screen's: x right, y up, z at the viewer.
    glm::dquat rotation() const;

    /// Offsets on the screen are in picture heights, x right and y up, from the middle.
    BigPoint pointAt(glm::dvec2 offset) const;
    glm::dvec2 placeOf(const BigPoint& point) const;
    /// How many times as large things look there as at the centre.
    double scaleAt(const BigPoint& point) const;
    View withCenter(const BigPoint& point) const { return {point, span, yaw, pitch, roll, fov}; }
    /// An orthographic view down the line of sight through `offset`.
    View along(glm::dvec2 offset) const;
    /// The view after the figure is dragged by `offset`.
    View panned(glm::dvec2 offset) const;
    /// The view that shows the figure `factor` times as large, with the place at `pivot` kept still.
    View zoomed(double factor, glm::dvec2 pivot) const;
    /// The same about a point at any depth, which the eye moves straight toward.
    View zoomedToward(double factor, const BigPoint& point) const;

    bool operator==(const View&) const = default;
};

/// `point + direction * length`, with enough digits to tell apart places `fineness` apart, and many to spare.
BigPoint shifted(const BigPoint& point, const glm::dvec3& direction, Wide length, Wide fineness);

/// `(to - from) / unit`.
glm::dvec3 offsetBetween(const BigPoint& from, const BigPoint& to, Wide unit);

/// How large a figure is drawn.
struct Zoom {
    Wide pixelsPerStep = 1;
    /// The picture's height, in steps. Infinite where there is no picture to speak of.
    Wide span = Wide::infinity();
};

/// How to get from turtle steps to the screen: pixels from the picture's middle, x right and y up. It is a
/// similarity; perspective comes after it, from a Lens.
struct Projection {
    BigPoint center;
    Wide pixelsPerStep = 1;
    glm::dquat rotation{1, 0, 0, 0};
    Wide span = Zoom().span;

    Zoom zoom() const { return {pixelsPerStep, span}; }
    static Projection of(const View& view, Size size) {
        return {view.center, size.height / view.span, view.rotation(), view.span};
    }
};

/// The same in doubles, for figures that fit in them.
Similarity similarityOf(const Projection& projection);

/// A view as the user gives it: what is left out is chosen to suit the figure.
struct Camera {
    std::optional<BigPoint> center;
    std::optional<Wide> span;
    std::optional<double> yaw;
    std::optional<double> pitch;
    double roll = 0;
    /// If it is left out, a 3D figure has perspective only where it is fitted.
    std::optional<double> fov;

    static constexpr double usualFov = 30;
    static constexpr double widestFov = 150;

    static Camera of(const View& view) {
        return {view.center, view.span, view.yaw, view.pitch, view.roll, view.fov};
    }
    /// One that fits the figure, and faces as the view does.
    static Camera facing(const View& view) { return {{}, {}, view.yaw, view.pitch, view.roll, view.fov}; }
    bool fits() const { return !center && !span; }

    bool operator==(const Camera&) const = default;
};

}  // namespace linden

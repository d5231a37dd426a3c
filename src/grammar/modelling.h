#pragma once

#include <cstdint>
#include <glm/vec2.hpp>
#include <glm/vec3.hpp>
#include <map>
#include <vector>

namespace linden {

enum class LineStyle : std::uint8_t { pixels, ribbons, cylinders };

/// The cross-section of a generalised cylinder, in half widths along the turtle's left and up.
struct Contour {
    /// Evenly spaced. If it is closed, the last is the first again.
    std::vector<glm::dvec2> points;
    bool closed = false;
    /// For a turtle that has not been told how many.
    int sides = 8;
};

/// A pull on the turtle, as cpfg has them.
struct Stimulus {
    enum class Kind : std::uint8_t {
        /// Bends the heading until it is at `angle` to the direction.
        tropism,
        /// Rolls the turtle.
        torque
    };

    Kind kind = Kind::tropism;
    /// Its length is its intensity.
    glm::dvec3 direction{0, 1, 0};
    double angle = 0;
    double elasticity = 0;
    double elasticityStep = 0;
};

/// cpfg shades a surface by going down a ramp of 64 colours, from the surface's own.
inline int shadeOf(int color, double brightness) {
    constexpr int ramp = 64;
    return color / ramp * ramp + static_cast<int>(color % ramp * brightness);
}

/// What cpfg's turtle needs beyond the usual one. A system that has it is walked from end to end on one thread.
struct Modelling {
    LineStyle lineStyle = LineStyle::pixels;
    /// A line ends as wide as the next one on its axis starts.
    bool tapers = false;
    /// A generalised cylinder rolls with the turtle. Otherwise it twists as little as it can.
    bool twists = false;
    /// The first is cpfg's old tropism, which acts after each move. The rest act before it, and count from 1.
    std::vector<Stimulus> stimuli{Stimulus()};
    std::map<int, Contour> contours;
    double startScale = 1;
    /// How far up its ramp a colour map shows a surface, as a share of the way to its pen.
    double surfaceBrightness = 1;
    /// If false, nothing after a cut is drawn.
    bool drawsPastCuts = true;
    /// It only tapers lines and colours polygons and surfaces, so a figure that is too large for one thread can
    /// do without it.
    bool isCosmetic = false;
};

}  // namespace linden

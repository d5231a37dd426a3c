#pragma once

#include <cstdint>
#include <vector>

#include "grammar/grammar.h"
#include "turtle/circle.h"

namespace linden {

/// A set of the things that commands do, or read from the turtle's state.
using Features = std::uint32_t;

namespace feature {
/// It goes along that heading.
constexpr Features mainHeading = 1U << 0;
constexpr Features freeHeading = 1U << 1;
constexpr Features bothHeadings = mainHeading | freeHeading;
/// Its effect depends on this part of the state.
constexpr Features compass = 1U << 2;
constexpr Features handedness = 1U << 3;
constexpr Features step = 1U << 4;
constexpr Features previousFactor = 1U << 5;
constexpr Features turningAngle = 1U << 6;
constexpr Features generator = 1U << 7;
constexpr Features rememberedPlace = 1U << 8;
constexpr Features vertical = 1U << 9;
/// It does this.
constexpr Features leavesPlane = 1U << 10;
constexpr Features changesAngle = 1U << 11;
constexpr Features changesPen = 1U << 12;
constexpr Features setsWidth = 1U << 13;
constexpr Features mirrors = 1U << 14;
constexpr Features scales = 1U << 15;
constexpr Features arcsOrDots = 1U << 16;
constexpr Features polygons = 1U << 17;
constexpr Features changesWidth = 1U << 18;
constexpr Features surfaces = 1U << 19;
constexpr Features stretchesSurfaces = 1U << 20;
/// It needs a Modeller.
constexpr Features modelled = 1U << 21;
}  // namespace feature

/// A symbol's command, ready to run.
struct Instruction {
    Command command;
    /// The signed amount as an angle.
    Angle angle = 0;
    Features features = 0;
    std::uint8_t arity = 0;
};

/// The little that a scan of a word needs to know of a symbol.
struct Footprint {
    /// 1 if it opens a branch, and -1 if it closes one.
    std::int8_t deeper = 0;
    std::uint8_t arity = 0;
    /// 1 for a line, arc or dot, and a surface's facets.
    std::uint16_t shapes = 0;
};

/// All that a turtle needs of a grammar.
struct CommandTable {
    explicit CommandTable(const Grammar& grammar);

    bool has(Features wanted) const { return (features & wanted) != 0; }
    bool spatial() const { return has(feature::leavesPlane); }
    /// A stretch of commands moves the turtle in the same way, relative to itself, wherever it starts.
    bool composable() const;
    /// Nothing that happens in a branch is felt after it.
    bool isolatesBranches() const;

    TurtleSetup setup;
    Circle circle;
    Angle turningAngle;
    std::vector<Instruction> instructions;
    std::vector<Footprint> footprints;
    Features features = 0;
};

}  // namespace linden

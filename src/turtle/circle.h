#pragma once

#include <array>
#include <cstdint>
#include <glm/vec2.hpp>

#include "base/hash.h"

namespace linden {

/// A whole number of a Circle's units, from 0 up to a full turn.
using Angle = std::int64_t;

/// Angles as integers, so that 2^1000 turns add up exactly. Decimal degrees of up to nine places, and the
/// system's own fraction of a circle, are whole numbers of units.
class Circle {
public:
    explicit Circle(int divisions);

    Angle full() const { return full_; }
    Angle half() const { return full_ / 2; }
    Angle quarter() const { return full_ / 4; }

    Angle add(Angle a, Angle b) const { return a + b >= full_ ? a + b - full_ : a + b; }
    Angle negate(Angle a) const { return a == 0 ? 0 : full_ - a; }
    Angle negateIf(bool condition, Angle a) const { return condition ? negate(a) : a; }
    Angle subtract(Angle a, Angle b) const { return add(a, negate(b)); }

    Angle fromDegrees(double degrees) const;
    /// The nearest double for a decimal or a small fraction of the circle.
    double degrees(Angle angle) const;
    /// Cosine and sine; exact at right angles.
    glm::dvec2 direction(Angle angle) const;

private:
    Angle full_;
    Angle unitsPerNanodegree_;
};

/// Remembers recent directions: most systems use a handful.
class DirectionCache {
public:
    explicit DirectionCache(const Circle& circle) : circle_(&circle) {}

    glm::dvec2 operator()(Angle angle) {
        Slot& slot = slots_[(static_cast<std::uint64_t>(angle) * goldenRatioBits) >> 56];
        if (slot.angle != angle) [[unlikely]]
            slot = {angle, circle_->direction(angle)};
        return slot.direction;
    }

private:
    struct Slot {
        Angle angle = -1;
        glm::dvec2 direction{0};
    };
    const Circle* circle_;
    std::array<Slot, 256> slots_;
};

}  // namespace linden

#pragma once

#include <glm/vec2.hpp>
#include <glm/vec3.hpp>
#include <vector>

#include "base/buffer.h"
#include "base/job.h"
#include "grammar/palette.h"
#include "scene/lens.h"

namespace linden {

/// A line with round ends, as the line shader takes it. Pixels from the region's top left; z at the viewer.
struct Capsule {
    /// See shaders/stroke.glsl.
    enum class Form : std::uint8_t { round, stem, joinedStem };

    glm::vec3 from;
    glm::vec3 to;
    float fromRadius;
    float toRadius;
    Color color;
    Form form = Form::round;
};

/// A polygon: `count` of `Drawing::corners`, from `first`.
struct Patch {
    std::size_t first = 0;
    std::size_t count = 0;
    Color color;
    /// How many capsules are drawn before it.
    std::size_t after = 0;
    Bulge bulge = Bulge::flat;
};

/// What a scene looks like in one region of one view: all that the renderer needs.
struct Drawing {
    static constexpr const char* whyApproximate =
        "this figure piles up too deep to be drawn shape by shape, so its fine gaps and colours are "
        "approximate";

    Size size;
    /// Shapes are lit and hide each other by depth; otherwise later ones cover earlier ones.
    bool spatial = false;
    /// The dust has its own colours, since studio light will fall on it.
    bool unshaded = false;
    /// See Ink::smoothsStems.
    bool smoothsStems = false;
    Lens lens;
    /// Of the whole picture.
    glm::dvec2 middle{0};
    bool antialiased = true;
    /// See Ink::smoothing. The dust has had it already.
    float smoothing = 0;
    bool approximate = false;
    /// It was painted quickly, and would look better with all care (see Care).
    bool gainsFromCare = false;
    /// See Ink::depthRange.
    float depthRange = 1;
    /// In the order to draw them.
    Buffer<Capsule> capsules;
    std::vector<Patch> patches;
    std::vector<glm::vec3> corners;
    /// Detail too fine to be worth a capsule each, as premultiplied pixels from the top row down. May be empty.
    Buffer<Color> dust;
    /// The z of each pixel of a spatial drawing's dust.
    Buffer<float> dustDepth;

    bool empty() const { return capsules.empty() && patches.empty() && dust.empty(); }
};

/// Mixes the dust with its [1 2 1] binomial blur, which takes out any pattern that repeats every two pixels.
void smoothDust(Drawing& drawing, const Job& job);

/// Takes a flat drawing to half of its size each way, and smooths its dust on the way.
void halve(Drawing& drawing, const Job& job);

/// Joins two flat drawings of one width, the second below the first.
Drawing stacked(Drawing upper, const Drawing& lower);

}  // namespace linden

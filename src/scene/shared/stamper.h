#pragma once

#include "scene/paint/canvas.h"
#include "scene/paint/ink.h"
#include "scene/paint/sprite.h"
#include "scene/shared/clouds.h"

namespace linden {

/// Puts small occurrences of nodes into a canvas's dust, each as a whole.
class Stamper {
public:
    Stamper(const SharedScene& scene, const Ink& ink, Canvas& canvas, const Job& job);

    /// Returns false if the occurrence is too large, or its strokes too long or wide. `widest` is in pixels.
    bool stamp(const Instance& instance, double widest);

    /// Beyond what the canvas counts.
    std::size_t work() const { return clouds_.work; }

private:
    double largestRadius() const;
    bool suits(const Instance& instance, double widest) const;
    /// Unless it is wanted `atOnce`, null the first time that a stamp lies this way: in some figures most ways
    /// never come again.
    const Sprite* spriteOf(const Stamp& stamp, const glm::mat3& toRegion, bool atOnce);

    /// `dye` is one for all specks, or a function of a speck.
    template <typename Dye>
    void put(const Instance& instance, const Stamp& stamp, const Dye& dye);
    template <bool Spatial, typename DyeOf>
    void putClumps(const Stamp& stamp, const glm::vec3& center, const glm::mat3& toRegion, const DyeOf& dyeOf);

    const Ink& ink_;
    Canvas& canvas_;
    PenRing ring_;
    Clouds clouds_;
    std::unordered_map<std::uint64_t, std::unique_ptr<const Sprite>> sprites_;
    std::size_t spriteArea_ = 0;
};

}  // namespace linden

#pragma once

#include <vector>

#include "gl/select/impostor.h"
#include "math/clip.h"
#include "math/geometry.h"
#include "math/similarity.h"

namespace linden {

/// Which tiles of a flat picture the solid parts of impostors have covered, topmost first. That bounds the cost
/// of a figure that covers itself. It does nothing until there is enough overdraw to be worth the trouble.
class Occlusion {
public:
    explicit Occlusion(const Rectangle& area) : area_(area) {}

    bool hides(const Ball& ball) const;
    bool hidesAll() const { return !covered_.empty() && uncovered_ == 0; }
    /// Returns false if none of it would show. The impostor must outlast this.
    bool add(const Impostor& impostor, const Similarity& transform);

private:
    struct Placed {
        const Impostor* impostor;
        Similarity transform;
    };

    glm::ivec2 tileAt(glm::dvec2 point) const;
    bool cover(const Impostor& impostor, const Similarity& transform);

    Rectangle area_;
    std::vector<Placed> waiting_;
    double waitingArea_ = 0;
    glm::ivec2 size_{0};
    std::vector<std::uint8_t> covered_;
    std::size_t uncovered_ = 0;
};

}  // namespace linden

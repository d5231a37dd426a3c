#pragma once

#include <optional>

#include "scene/scene.h"

namespace linden {

/// The heights of view that are worth a look, in steps: from one stroke to the whole figure.
struct ZoomRange {
    Wide nearest = 1;
    Wide farthest = 1;

    /// Nothing if nothing is drawn.
    static std::optional<ZoomRange> of(const Summary& summary);

    /// On a logarithmic scale: 0 is the whole figure, and 1 a stroke.
    double depthOf(Wide span) const;
    Wide spanAt(double depth) const;
};

}  // namespace linden

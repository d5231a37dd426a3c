#include "viewer/state/zoom_range.h"

#include <algorithm>
#include <cmath>

namespace linden {

std::optional<ZoomRange> ZoomRange::of(const Summary& summary) {
    if (!summary.bounds) return std::nullopt;
    Wide extent = 2 * summary.detail;
    for (std::size_t axis = 0; axis < 3; ++axis)
        extent = std::max(extent, summary.bounds->max[axis] - summary.bounds->min[axis]);
    // Twice, since the middle of the view may be at one end of either.
    return ZoomRange{2 * summary.detail, 2 * extent};
}

double ZoomRange::depthOf(Wide span) const {
    return (log2(farthest) - log2(span)) / (log2(farthest) - log2(nearest));
}

Wide ZoomRange::spanAt(double depth) const {
    return geometricLerp(farthest, nearest, depth);
}

}  // namespace linden

#include "viewer/state/zoom_range.h"

#include <algorithm>
#include <cmath>

namespace linden {

std::optional<ZoomRange> ZoomRange::of(const Summary& summary) {
    const mpz_class strokes = summary.counts.lines + summary.counts.arcs;
    if (!summary.bounds || strokes == 0 || !(summary.length > 0)) return std::nullopt;
    long exponent = 0;
    const Wide mantissa = mpz_get_d_2exp(&exponent, strokes.get_mpz_t());
    const Wide stroke = std::ldexp(summary.length / mantissa, static_cast<int>(-exponent));
    Wide extent = 2 * stroke;
    for (std::size_t axis = 0; axis < 3; ++axis)
        extent = std::max(extent, summary.bounds->max[axis] - summary.bounds->min[axis]);
    // Twice, since the middle of the view may be at one end of either.
    return ZoomRange{2 * stroke, 2 * extent};
}

double ZoomRange::depthOf(Wide span) const {
    return static_cast<double>((std::log(farthest) - std::log(span)) /
                               (std::log(farthest) - std::log(nearest)));
}

Wide ZoomRange::spanAt(double depth) const {
    return std::exp(std::lerp(std::log(farthest), std::log(nearest), Wide{depth}));
}

}  // namespace linden

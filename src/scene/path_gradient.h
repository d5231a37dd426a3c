#pragma once

#include <cmath>

#include "math/big.h"
#include "scene/mesh.h"

/// Colours along the path, at any zoom. They come from two *bands*: waves that run to and fro through the
/// palette, the second eight times as quick as the first. Band 0 crosses it once over the whole path. The zoom
/// chooses the bands and blends from one to the next, so panning changes no colour, and the tiles of a picture
/// agree.
namespace linden {

constexpr int octavesPerBand = 3;

/// A stretch of the path in the units of some band, less its whole periods of 2. A share of the whole path
/// would vanish in a double.
struct Phase {
    double from = 0;
    Wide span = 1;

    static Phase ofWholePath(int band) { return {0, ldexp(Wide{1}, octavesPerBand * band)}; }

    double at(double share) const {
        const auto inPeriod = [](double phase) { return phase - 2 * std::floor(phase / 2); };
        const auto ahead = static_cast<double>(span * share);
        // From here on, the product of two doubles is even.
        constexpr double evenFrom = 0x1p107;
        if (!(ahead < evenFrom)) return from;
        // What rounding takes from a large product would show as a seam between two pieces.
        constexpr double roundingShowsFrom = 0x1p32;
        if (ahead >= roundingShowsFrom && span < farthestDouble)
            return inPeriod(from + inPeriod(ahead) + inPeriod(std::fma(narrowed(span), share, -ahead)));
        const double sum = from + (ahead < 2 ? ahead : inPeriod(ahead));
        return sum < 2 ? sum : sum - 2;
    }
    Phase part(PathShare inner) const { return {at(inner.from), span * inner.span}; }
    /// For a piece that is small enough to draw.
    PathShare rough() const { return {from, narrowed(span)}; }
};

struct PathGradient {
    /// A float keeps enough of a phase for bands up to so many past its own.
    static constexpr int mostBandsAhead = 4;

    /// For a view that shows this share of the path, as a negative power of two.
    static PathGradient forShare(double octaves);

    /// Phases are in the units of this band.
    int phaseBand = 0;
    int band = 0;
    /// The share of the next band.
    double blend = 0;

    /// Of the first band, for each unit of a phase in that one's units.
    double frequencyFrom(int otherBand) const { return std::ldexp(1.0, octavesPerBand * (band - otherBand)); }
    bool canUsePhasesOf(int otherBand) const { return band >= otherBand && band <= otherBand + mostBandsAhead; }

    /// From 0 to 1, in the palette. As in shaders/ink.glsl.
    double placeOf(double phase) const {
        if (band == 0 && blend == 0) return phase;
        const auto wave = [](double at) { return 1 - std::abs(1 - (at - 2 * std::floor(at / 2))); };
        const double first =
            phase * static_cast<double>(1U << std::min(octavesPerBand * (band - phaseBand), 31));
        return std::lerp(wave(first), wave(first * (1 << octavesPerBand)), blend);
    }
};

inline PathGradient PathGradient::forShare(double octaves) {
    const double bands = octaves / octavesPerBand;
    const int band = static_cast<int>(bands);
    const double rest = bands - band;
    // The first few share the phases of band 0, which are the path itself; and a list outlasts a step back.
    return {band <= 2 ? 0 : band - 1, band, rest * rest * (3 - 2 * rest)};
}

}  // namespace linden

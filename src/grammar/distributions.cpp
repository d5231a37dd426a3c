#include "grammar/distributions.h"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "base/hash.h"

namespace linden {
namespace {

/// Above 0, up to 1.
double nextUniform(std::uint64_t& state) {
    state = scramble(state);
    return 1 - unitInterval(state);
}

/// Box and Muller, 1958.
double nextNormal(std::uint64_t& state) {
    const double radius = std::sqrt(-2 * std::log(nextUniform(state)));
    return radius * std::cos(2 * std::numbers::pi * nextUniform(state));
}

/// Marsaglia and Tsang, 2000.
double nextGamma(double shape, std::uint64_t& state) {
    const double boost = shape < 1 ? std::pow(nextUniform(state), 1 / shape) : 1;
    const double mode = shape + (shape < 1 ? 1 : 0) - 1.0 / 3;
    // Nineteen tries in twenty succeed.
    constexpr int mostTries = 64;
    for (int tries = 0; tries < mostTries; ++tries) {
        const double normal = nextNormal(state);
        const double cube = std::pow(1 + normal / std::sqrt(9 * mode), 3);
        if (cube > 0 && std::log(nextUniform(state)) < normal * normal / 2 + mode * (1 - cube + std::log(cube)))
            return boost * mode * cube;
    }
    return boost * mode;
}

}  // namespace

double drawBeta(double alpha, double beta, std::uint64_t chance) {
    if (!(alpha > 0 && beta > 0)) return 0;
    const double first = nextGamma(alpha, chance);
    const double sum = first + nextGamma(beta, chance);
    return sum > 0 && std::isfinite(sum) ? first / sum : alpha / (alpha + beta);
}

double drawBinomial(double trials, double probability, std::uint64_t chance) {
    constexpr double mostCounted = 1000;
    if (!(trials >= 1 && probability > 0)) return 0;
    trials = std::floor(trials);
    probability = std::min(probability, 1.0);
    if (trials > mostCounted) {
        const double mean = trials * probability;
        return std::clamp(std::round(mean + nextNormal(chance) * std::sqrt(mean * (1 - probability))), 0.0,
                          trials);
    }
    int hits = 0;
    for (int trial = 0; trial < static_cast<int>(trials); ++trial)
        hits += nextUniform(chance) <= probability ? 1 : 0;
    return hits;
}

}  // namespace linden

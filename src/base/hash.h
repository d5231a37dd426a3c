#pragma once

#include <cstdint>

namespace linden {

/// 2^64 over the golden ratio. The top bits of a product with it make a quick hash (Fibonacci hashing).
constexpr std::uint64_t goldenRatioBits = 0x9e3779b97f4a7c15;

/// In cells. Added to a coordinate before it is rounded down for a hash, it keeps round numbers away from the
/// edges of the cells, where rounding errors would put one point into two.
constexpr double cellOffset = 0.318;

/// The SplitMix64 finaliser (Steele, Lea and Flood, 2014).
constexpr std::uint64_t scramble(std::uint64_t bits) {
    bits += goldenRatioBits;
    bits = (bits ^ (bits >> 30)) * 0xbf58476d1ce4e5b9;
    bits = (bits ^ (bits >> 27)) * 0x94d049bb133111eb;
    return bits ^ (bits >> 31);
}

template <typename... Rest>
constexpr std::uint64_t hashOf(std::uint64_t first, Rest... rest) {
    std::uint64_t hash = scramble(first);
    ((hash = scramble(hash ^ static_cast<std::uint64_t>(rest))), ...);
    return hash;
}

/// From 0 up to, but not including, 1.
constexpr double unitInterval(std::uint64_t hash) {
    return static_cast<double>(hash >> 11) * 0x1p-53;
}

}  // namespace linden

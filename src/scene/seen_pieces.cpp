#include "scene/seen_pieces.h"

#include <bit>

#include "base/hash.h"

namespace linden {
namespace {

constexpr std::size_t fewestSlots = 1 << 14;
constexpr std::size_t mostSlots = 1 << 20;

}  // namespace

bool SeenPieces::seenBefore(const Piece& piece) {
    if (count_ >= slots_.size() / 2 && slots_.size() < mostSlots) {
        const std::size_t size = std::max(fewestSlots, 4 * slots_.size());
        for (const std::uint64_t known : std::exchange(slots_, Buffer<std::uint64_t>(size, 0))) {
            if (known != 0) note(known);
        }
    }
    const bool known = note(identity(piece));
    count_ += known ? 0 : 1;
    return known;
}

bool SeenPieces::note(std::uint64_t own) {
    std::uint64_t* pair = &slots_[own & (slots_.size() - 2)];
    if (pair[0] == own || pair[1] == own) return true;
    pair[1] = std::exchange(pair[0], own);
    return false;
}

std::uint64_t SeenPieces::identity(const Piece& piece) const {
    const auto width =
        std::bit_cast<std::uint32_t>(static_cast<float>(std::clamp(piece.pen.width.offset, 0.0, 1e30))) >> 18;
    if (piece.vast() && tolerance_ == invisible) return hashOf(piece.anchor, width);
    const Similarity& transform = piece.transform;
    // Cells come in powers of two, so that occurrences of nearly one size share them.
    const double coarse =
        std::bit_cast<double>(std::bit_cast<std::uint64_t>(std::abs(transform.scale) / 2) >> 52 << 52);
    const double cell =
        piece.vast() ? std::min(0.25, tolerance_ / 256) : std::clamp(coarse, invisible, tolerance_);
    std::uint64_t hash = hashOf(static_cast<std::uint64_t>(piece.id), width);
    if (piece.vast()) hash += static_cast<std::uint64_t>(ilogb(piece.magnification));
    for (const glm::dvec3& point : {transform.offset, transform({1, 0, 0}), transform({0, 1, 0})}) {
        const glm::u64vec3 at(glm::clamp(point / cell, -0x1p40, 0x1p40) + (0x1p40 + cellOffset));
        hash = scramble(hash ^ (at.x * goldenRatioBits + at.y * 0xc2b2ae3d27d4eb4f + at.z));
        if (tolerance_ >= coarsest) return hashOf(hash, std::bit_cast<std::uint64_t>(cell));
    }
    return hash;
}

}  // namespace linden

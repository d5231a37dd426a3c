#pragma once

#include <optional>

#include "base/buffer.h"
#include "scene/mesh.h"

namespace linden {

/// A dense flat mesh as a picture, drawn on one quad. It is a distance field (Green, 2007) of the centre lines,
/// with a mark in place of each colour, so it serves any width, palette and trace, and a range of zooms.
struct Impostor {
    /// Distances run from -1 texel, within a solid area, up to this.
    static constexpr int farthest = 7;
    /// The side, in texels, of the blocks that occlusion goes by.
    static constexpr int blockSide = 8;

    /// Bounds that hold all over a block, in radii of the piece.
    struct Block {
        /// To the nearest ink.
        float gap;
        /// To the nearest place that is not solid.
        float depth;
    };

    /// A texel is a cell of the mesh. It leaves out the mesh's fills, which are drawn beneath it. Nothing if
    /// the mesh is cheaper as it is.
    static std::optional<Impostor> of(const Mesh& mesh, double cells);

    /// Whether it can draw lines so wide, where a texel is so large. Both are in pixels, and the edge of a line
    /// is
    /// soft for a quarter of one.
    static bool holdsLines(double width, double texel) { return width / 2 + 0.25 <= farthest * texel; }

    std::size_t bytes() const { return distances.size() + marks.size() * sizeof(std::uint32_t); }

    /// In the unit ball.
    glm::vec2 corner{0};
    float texel = 0;
    /// Whole blocks.
    glm::ivec2 size{0};
    Buffer<std::uint8_t> distances;
    /// For every two by two texels: the topmost share of the path in 12 bits, counted from 1, above its mark.
    /// 0 far from any ink.
    Buffer<std::uint32_t> marks;
    std::vector<Block> blocks;
};

}  // namespace linden

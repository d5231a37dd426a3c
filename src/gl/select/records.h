#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <glm/gtc/quaternion.hpp>
#include <glm/vec2.hpp>

#include "math/big.h"
#include "scene/mesh.h"

/// What lies on the card, as shaders/placement.glsl and its users read it: whole texels of four 32-bit words.
namespace linden {

/// What decides a shape's colour, in 20 bits.
struct Mark {
    static constexpr int bits = 20;

    static std::uint32_t ofPen(PenChoice pen) {
        return static_cast<std::uint32_t>(pen.value) | (pen.absolute ? 512U : 0U);
    }

    static std::uint32_t of(PenChoice pen, ShapeKind kind, std::uint32_t depth) {
        const std::uint32_t palette = kind == ShapeKind::polygon ? 1 : kind == ShapeKind::dot ? 2 : 0;
        // Colours by depth repeat every 32 levels that deep down.
        return ofPen(pen) | palette << 10 | std::min(depth, 224 | (depth & 31)) << 12;
    }
};

/// Widths are a factor of the piece's starting width, and an offset in the mesh's unit.
struct LineRecord {
    static constexpr std::uint32_t type = 0;
    glm::vec2 width;
    /// The same for the stroke before it, as the upper halves of two floats.
    std::uint32_t widthBefore;

    glm::vec2 unpackedWidthBefore() const {
        return std::bit_cast<glm::vec2>(glm::uvec2(widthBefore << 16, widthBefore & 0xffff0000));
    }
};

/// A point of a flat cloud.
struct FlatPointRecord {
    static constexpr std::uint32_t type = 1;
    glm::vec2 width;
    float cell;
};

/// A dot with a size of its own.
struct BallRecord {
    static constexpr std::uint32_t type = 2;
    float diameter;
    glm::vec2 unused{0};
};

struct TriangleRecord {
    static constexpr std::uint32_t type = 3;
    glm::vec3 apex;
};

/// A triangle with a Bulge, whose bits take the place of its rank; it is then traced by its path. In a pair,
/// that is so of the first record only.
struct FacetRecord {
    static constexpr std::uint32_t type = 6;
    glm::vec3 apex;
};

/// One of the chords of a growing arc, which the shader bends between the record's ends.
struct ChordRecord {
    static constexpr std::uint32_t type = 4;
    float radians;
    float width;
    std::uint16_t index;
    std::uint16_t count;
};

/// Its ends are opposite corners. The texel after it says where it lies in the atlas.
struct ImpostorRecord {
    static constexpr std::uint32_t type = 5;
    glm::vec2 width;
    std::uint16_t columns;
    std::uint16_t rows;
};

/// One quad's worth of a shape.
struct ShapeRecord {
    static constexpr std::uint32_t present = 8U << Mark::bits;
    /// The stroke before it lies within the same piece.
    static constexpr std::uint32_t followsStroke = 16U << Mark::bits;
    /// From this bit up: how many records share the shape, or 0 if tracing does not draw it bit by bit.
    static constexpr int partsShift = Mark::bits + 5;
    static constexpr int mostParts = 127;

    glm::vec3 from;
    float path;
    glm::vec3 to;
    /// A mark, then the type in 3 bits, then the above.
    std::uint32_t flags;
    /// One of the records above.
    glm::uvec3 extra;
    /// Where tracing reaches it, within its piece.
    float rank;

    std::uint32_t type() const { return flags >> Mark::bits & 7; }

    ShapeRecord asFacet(const glm::vec3& apex, Bulge bulge) const {
        ShapeRecord facet = with(FacetRecord{apex});
        facet.rank = std::bit_cast<float>(bulge);
        return facet;
    }

    template <typename Extra>
    ShapeRecord with(const Extra& own) const {
        return {from, path, to, flags | Extra::type << Mark::bits, std::bit_cast<glm::uvec3>(own), rank};
    }
};

/// A point of a 3D cloud.
struct PointRecord {
    glm::vec3 position;
    float path;
    /// Its own mark, and then the pen of its widest stroke.
    std::uint32_t marks;
    glm::vec2 width;
    float cell;
};

/// Where one occurrence of a mesh goes, in the pixels of its draw list, and how it starts.
struct PlacementRecord {
    glm::vec4 rotation;
    glm::vec3 offset;
    float scale;
    /// The start is the sum of two floats, as one cannot tell ten million shapes apart.
    glm::vec2 pathFrom;
    float pathSpan;
    float shapeShare;
    /// The pen in the low byte, and the depth above it.
    std::uint32_t start;
    /// In the list's unit. The width before is negative if no stroke came before.
    float width;
    float widthBefore;
    float offsetUnit;
    /// Its start and its span.
    glm::vec2 phase;
    glm::vec2 unused{0};
};

constexpr std::size_t texelBytes = 16;
static_assert(sizeof(ShapeRecord) == 3 * texelBytes && sizeof(PointRecord) == 2 * texelBytes &&
              sizeof(PlacementRecord) == 5 * texelBytes);

inline glm::vec2 asTwoFloats(double value) {
    const auto rough = static_cast<float>(value);
    return {rough, static_cast<float>(value - rough)};
}

}  // namespace linden

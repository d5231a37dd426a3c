#pragma once

#include <cmath>
#include <cstdint>
#include <glm/vec2.hpp>
#include <vector>

#include "base/job.h"
#include "math/shape.h"
#include "turtle/pen.h"

namespace linden {

/// A stretch of the turtle's path, as shares of all shapes in the order drawn.
struct PathShare {
    double from = 0;
    double span = 1;

    double at(double share) const { return from + span * share; }
    double end() const { return from + span; }
    PathShare part(PathShare inner) const { return {at(inner.from), span * inner.span}; }
};

inline std::uint16_t shortDepth(std::uint32_t depth) {
    return static_cast<std::uint16_t>(std::min<std::uint32_t>(depth, UINT16_MAX));
}

/// A sample of a figure, with what decides its colour.
struct MeshPoint {
    glm::vec3 position;
    float path;
    PenChoice pen;
    std::uint16_t depth;
    ShapeKind kind;

    /// As the parent of its piece has it. `start` and `share` are the piece's, within that parent.
    MeshPoint within(const Pen& start, PathShare share, const glm::vec3& moved, PenRing ring) const {
        return {moved, static_cast<float>(share.at(path)), start.color.then(pen, ring),
                shortDepth(start.depth + depth), kind};
    }
};

/// The widest stroke that a point stands for. Where that is wide, it hides the leaves and twigs inside it.
struct PointStroke {
    /// As a WidthChoice, with the offset in the mesh's `widthUnit`.
    float factor = 0;
    float offset = 0;
    PenChoice pen;
};

/// A line, arc, dot or polygon, as in Shape.
struct MeshShape {
    glm::vec3 from{0};
    glm::vec3 to{0};
    glm::vec2 center{0};
    float sweep = 0;
    float diameter = 0;
    float path = 0;
    std::uint32_t firstCorner = 0;
    std::uint32_t cornerCount = 0;
    ShapeKind kind = ShapeKind::line;
    /// False for the bud that a shape sprouts from, or the point that it shrinks to.
    bool present = true;
    Pen pen;
    Bulge bulge = Bulge::flat;

    /// It has an area of its own, whatever the width of the pen.
    bool isFill() const { return kind == ShapeKind::polygon || diameter > 0; }
    /// Without its corners and pen.
    Shape shape() const {
        return {.kind = kind,
                .from = from,
                .to = to,
                .center = {center, from.z},
                .sweep = sweep,
                .diameter = diameter,
                .bulge = bulge};
    }
};

/// A growing arc is bent between its two ends, up to so many degrees. Past that they say little about where it
/// lies.
constexpr double widestBentSweep = 300;

/// The geometry of a piece, in its unit ball and topmost first. Pens and shares of the path are relative to the
/// piece's own, so one mesh serves every occurrence and every style.
struct Mesh {
    std::vector<MeshPoint> points;
    /// One for each point, or none where widths were not asked for.
    std::vector<PointStroke> pointStrokes;
    std::vector<MeshShape> shapes;
    std::vector<glm::vec3> corners;
    /// In a step of growth, where each shape and corner ends up. Paths are then those of the two whole orders.
    std::vector<MeshShape> grownShapes;
    std::vector<glm::vec3> grownCorners;
    /// Keeps widths within the range of floats.
    double widthUnit = 1;

    /// Roughly, in points.
    std::size_t weight() const { return points.size() + 4 * shapes.size() + corners.size(); }
};

/// How finely a mesh follows its piece.
struct Detail {
    enum class Kind : std::uint8_t {
        /// Every shape as it is.
        exact,
        /// Shapes of a few cells become points, one to a cell; the larger ones stay.
        mixed,
        /// The same, with the widths of the points.
        mixedWithWidths,
        /// All shapes become points.
        cloud
    };

    static constexpr int levelsPerOctave = 4;
    /// At this level a piece is one point.
    static constexpr int lowestLevel = -6;

    Kind kind = Kind::exact;
    /// The piece's radius in cells, on a logarithmic scale.
    int level = 0;

    double cells() const { return std::exp2(static_cast<double>(level) / levelsPerOctave); }
    /// A thin curve is all edge, and its weight shows every point that it lacks; it can afford many more.
    Detail forThinCurve() const { return {kind, level + 6}; }
    /// The lowest level that has so many cells.
    static int levelFor(double cells) {
        return static_cast<int>(
            std::max<double>(lowestLevel, std::ceil(levelsPerOctave * std::log2(cells + 1e-9))));
    }
};

/// Whether a flat mesh fills so few of its cells that it is a curve, and not a patch.
inline bool isThinCurve(const Mesh& mesh, double cells) {
    constexpr double mostShare = 0.3;
    return static_cast<double>(mesh.points.size()) < mostShare * cells * cells;
}

/// Tells the distinct pieces of one scene apart.
enum class PieceId : std::uint64_t {};

/// Makes the meshes of one scene, which it must not outlive. For one thread at a time.
class Mesher {
public:
    virtual ~Mesher() = default;

    /// Valid until the next call. Null if it is too much work.
    virtual const Mesh* meshOf(PieceId piece, Detail detail, const Job& job) = 0;

    /// So far, in points moved.
    std::size_t work = 0;
};

}  // namespace linden

#pragma once

#include <optional>

#include "base/buffer.h"
#include "base/hash.h"
#include "gl/select/impostor.h"
#include "gl/select/records.h"

namespace linden {

/// Numbers things that go to the card. Unlike an address, a number is never used again.
std::uint64_t nextSerial();

/// A mesh as the card takes it. Making one needs no OpenGL context.
struct PackedMesh {
    static constexpr std::size_t verticesPerShape = 6;

    std::uint64_t serial = nextSerial();
    /// In the order drawn. In a step of growth they come in pairs: before, and after.
    Buffer<ShapeRecord> shapes;
    Buffer<PointRecord> points;
    /// If there is one, its record is the last.
    std::optional<Impostor> impostor;
    double widthUnit = 1;
    bool grows = false;
    /// A growing polygon had to be cut into triangles for one moment of the step.
    bool tiedToFraction = false;

    std::size_t shapeCount() const { return shapes.size() / (grows ? 2 : 1); }
    /// In the pool.
    std::size_t texels() const {
        return (shapes.size() * sizeof(ShapeRecord) + points.size() * sizeof(PointRecord)) / texelBytes +
               (impostor ? 1 : 0);
    }
    std::size_t bytes() const { return texels() * texelBytes + (impostor ? impostor->bytes() : 0); }
};

struct PackOptions {
    Detail detail;
    /// Points are drawn as balls, in any order.
    bool spatial = false;
    /// The mesh lies in its own plane, and all of its lines look equally wide.
    bool allowsImpostor = false;
    /// The number of shapes that the piece has.
    double shapes = 1;
    /// In a step of growth.
    double fraction = 0;

    /// Tells apart the meshes of one scene.
    std::uint64_t keyFor(PieceId piece) const {
        return hashOf(static_cast<std::uint64_t>(piece), detail.kind, detail.level, allowsImpostor);
    }
};

/// For an exact mesh, the detail's cells are the pixels that arcs are split for.
PackedMesh packMesh(const Mesh& mesh, const PackOptions& options);

/// Writes shapes as records, topmost first.
class RecordWriter {
public:
    RecordWriter(Buffer<ShapeRecord>& records, double widthUnit) : records_(records), widthUnit_(widthUnit) {}

    /// A line, or a dot.
    void addStroke(const Shape& shape, const Pen& pen, double path);
    /// One of the `count` chords of an arc; `rank` is where tracing reaches it.
    void addChord(const glm::dvec3& from, const glm::dvec3& to, const Pen& pen, double path, double rank,
                  double count);
    void addPolygon(std::span<const glm::dvec3> corners, Bulge bulge, const Pen& pen, double path);

    ShapeRecord recordOf(const glm::vec3& from, const glm::vec3& to, ShapeKind kind, const Pen& pen,
                         double path) const;
    glm::vec2 widthOf(WidthChoice width) const;
    LineRecord lineOf(const Pen& pen) const;

private:
    Buffer<ShapeRecord>& records_;
    double widthUnit_;
};

}  // namespace linden

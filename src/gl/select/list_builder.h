#pragma once

#include <unordered_map>

#include "gl/select/draw_list.h"
#include "gl/select/mesh_cache.h"
#include "math/extent.h"

namespace linden {

/// Gathers draws, topmost first, into a list, and keeps count of what they cost.
class ListBuilder {
public:
    ListBuilder(const LayerRequest& request, const Ink& ink, MeshCache& cache, const Job& job);

    DrawList& list() { return list_; }

    /// Null if it is too much work. Adds what it took, in points moved, to `work`.
    const PackedMesh* meshOf(const Piece& piece, const PackOptions& options, std::size_t& work);
    /// `mesh` is from `meshOf`. `oneWidth`, if given, is that of all of its lines.
    void add(const Piece& piece, const PackedMesh& mesh, std::optional<double> oneWidth);
    /// For a mesh that cannot fail: it is made later, on any thread.
    void addLater(const Piece& piece, const PackOptions& options, std::optional<double> oneWidth);
    /// A shape in the list's own pixels. Arcs are split only within `view`. A `chord` stands for a piece.
    void addLoose(const Shape& shape, PathShare path, double phase, const Rectangle& view, bool chord);

    DrawList finish();

private:
    struct Deferred {
        std::size_t draw;
        Piece piece;
        PackOptions options;
        std::optional<double> oneWidth;
    };

    std::uint32_t indexOf(const std::shared_ptr<const PackedMesh>& mesh);
    void fill(std::size_t draw, const Piece& piece, std::uint32_t mesh, std::optional<double> oneWidth);
    void makeDeferred();
    void include(const Ball& ball);

    const Scene& scene_;
    MeshCache& cache_;
    const Job& job_;
    DrawList list_;
    std::unordered_map<const PackedMesh*, std::uint32_t> indices_;
    std::unordered_map<std::uint64_t, const PackedMesh*> known_;
    std::vector<Deferred> deferred_;
    /// The shapes that belong to no mesh make up mesh 0, under placement 0.
    PackedMesh loose_;
    double looseShare_ = 1;
    Extent extent_;
};

}  // namespace linden

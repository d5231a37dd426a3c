#pragma once

#include <limits>

#include "gl/select/packed_mesh.h"
#include "math/clip.h"
#include "math/geometry.h"
#include "scene/lens.h"
#include "scene/pixels.h"

namespace linden {

/// All that decides the pixels of one layer, or of a tile of it.
struct LayerRequest {
    std::shared_ptr<const Scene> scene;
    View view;
    Style style;
    Size size;
    Region region{0, 0, size};
    /// Only what lies within half of the span from the centre's plane is wanted.
    bool cube = false;

    bool inStudio() const { return scene->spatial() && style.light == Light::studio; }
    Lens lens() const {
        return cube ? Lens{.nearest = size.height / 2.0, .farthest = -size.height / 2.0}
                    : Lens::of(*scene, view, size);
    }
    /// The picture's, from the region's top left.
    glm::dvec2 middle() const { return middleIn(region, size); }
    Projection projection() const { return Projection::of(view, size); }
    Ink ink() const { return scene->ink(style, projection().zoom()); }
    /// At a whole order, both are `ink()`.
    GrowthInks inks() const;
    /// The region, in the screen's coordinates (see Projection).
    Rectangle onScreen() const {
        return fromPixels({{0, 0}, {region.size.width, region.size.height}}, middle());
    }

    bool operator==(const LayerRequest&) const = default;
};

/// What the card is asked for in one picture.
struct CardBudget {
    /// Detail is given up to stay within this cost, in vertices.
    double wanted = 0;
    /// A picture that costs more than this even then is not drawn by the card.
    double most = 0;
    std::size_t bytes = 0;
    /// Detail that the pixels could show may be given up too.
    bool coarsens = false;
};

/// Which resident meshes go where. It is chosen for one view with a margin around it, and then serves nearby
/// views, and other styles, with nothing but new uniforms.
struct DrawList {
    /// Some of a mesh's shapes, and all of its points.
    struct Draw {
        std::uint32_t mesh;
        std::uint32_t firstShape;
        std::uint32_t shapeCount;
        std::uint32_t placement;
    };

    /// What some pieces were simplified for. Cells are in pixels, and widths in the notation's own unit.
    struct Simplified {
        double cell;
        double thinnest;
        double widest;
        /// All of its lines are drawn equally wide.
        bool oneWidth;
        bool impostor;
    };

    /// From the pixels that it was chosen in to those of another view.
    Similarity toScreenOf(const Projection& other) const;

    /// Whether it draws the request truly, and still would with the view larger by the share `slack`.
    bool serves(const LayerRequest& request, double slack = 0) const;
    /// Whether it has all the detail that the pixels can show.
    bool full() const;
    bool grows() const { return meshes.back()->grows; }

    std::uint64_t serial = nextSerial();
    std::vector<std::shared_ptr<const PackedMesh>> meshes;
    Buffer<PlacementRecord> placements;
    /// A flat figure's in the order drawn; a 3D one's from near to far.
    std::vector<Draw> draws;
    /// Around all of them.
    Ball bounds;
    /// The placements' widths are the notation's own, times this.
    double widthScale = 1;
    /// Of their phases.
    int phaseBand = 0;
    bool spatial = false;

    /// In vertices; an impostor's fragments count too.
    double cost = 0;
    std::size_t bytes = 0;
    /// Its row in `qualities`, the budget that that was for, and whether no lower row would cost much less.
    int quality = 0;
    double budget = 0;
    bool irreducible = false;

    std::weak_ptr<const void> geometry;
    Projection projection;
    Lens lens;
    /// The eye is so near that each piece has the detail that its own distance calls for.
    bool closeUp = false;
    /// How far outside the lens's view things were still kept, in pixels.
    double padding = 0;
    /// What lies outside this was left out, at depths within the range. Nothing if it has the whole figure.
    std::optional<Rectangle> kept;
    glm::dvec2 culledDepths{std::numeric_limits<double>::infinity(), -std::numeric_limits<double>::infinity()};
    double mostZoom = std::numeric_limits<double>::infinity();
    std::vector<Simplified> simplified;
    /// Set where it holds for just one value.
    std::optional<double> trace;
    std::optional<double> fraction;
};

}  // namespace linden

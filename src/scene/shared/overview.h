#pragma once

#include <memory>

#include "scene/shared/sheet.h"

namespace linden {

class Canvas;

/// A whole flat figure on a lattice as fine as a fixed amount of work allows, made from the leaves up. It
/// stands in for figures whose parts pile up without coinciding, where a walk from the top would never end.
/// Gaps of less than three cells are closed.
class Overview {
public:
    /// Null if even a coarse one would take too long.
    static std::unique_ptr<const Overview> of(const SharedScene& scene, const Job& job);

    explicit Overview(Sheet sheet);

    /// In radii of the figure.
    double cell() const { return sheet_.lattice.cell; }

    /// Beneath whatever the canvas's dust holds. `figure` is the root, without an anchor.
    void paint(const Instance& figure, const Ink& ink, PenRing ring, Canvas& canvas, const Job& job) const;

private:
    /// The convex hull of the specks in and around a cell at an edge.
    struct Patch {
        std::uint32_t speck;
        std::uint32_t firstCorner;
        std::uint32_t cornerCount;
    };

    Sheet sheet_;
    std::vector<Patch> patches_;
    std::vector<glm::vec2> corners_;
};

}  // namespace linden

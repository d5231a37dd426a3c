#pragma once

#include <span>

#include "engine/whole_scene.h"

namespace linden {

/// Local coordinates for one order: `turn`ed about `origin`, in units of `unit` steps.
struct LocalFrame {
    BigPoint origin;
    Wide unit = 1;
    /// Degrees, counter-clockwise.
    double turn = 0;

    View toLocal(const View& view) const;
    View toWorld(const View& local) const;
    Projection projection() const;
};

/// Frames in which two orders of a figure lie on each other.
struct Alignment {
    LocalFrame before;
    LocalFrame after;
    /// 0 where one order is an enlarged and turned copy of the other; near 1 where they are nothing alike.
    double misfit = 0;

    View carry(const View& view) const { return after.toWorld(before.toLocal(view)); }
};

/// The similarity that best takes some points to their partners, in the plane: a Procrustes fit.
struct PlaneFit {
    glm::dvec2 fromMean{0};
    glm::dvec2 toMean{0};
    double scale = 1;
    double turn = 0;
    double misfit = 1;
};

PlaneFit fitPoints(std::span<const std::pair<glm::dvec2, glm::dvec2>> pairs);

/// Lays one bounding box on the other.
Alignment alignBoxes(const WholeScene& before, const WholeScene& after);

/// Aligns the piece of the figure that `view` shows at `pivot` (in picture heights from the middle) with what
/// that piece is in the other order. Nothing if the other order has no such piece.
std::optional<Alignment> alignAt(const WholeScene& before, const WholeScene& after, const View& view, Size size,
                                 glm::dvec2 pivot, const Job& job);

/// The view `fraction` of the way from one local view to another.
View blendViews(const View& from, const View& to, double fraction);

}  // namespace linden

#pragma once

#include "gl/residency.h"

namespace linden {

/// A draw list on the card: its placements, and its draws cut into runs of equal length, so that one instanced
/// call draws all of its shapes in order, and one more all of its points.
class ResidentList {
public:
    ResidentList();

    bool holds(const DrawList& list, const Residency& residency) const {
        return list.serial == serial_ && residency.epoch() == epoch_;
    }
    /// Its meshes have been admitted.
    void assign(const DrawList& list, const Residency& residency);

    void bindPlacements(int unit) const { placements_.bind(unit); }
    void drawShapes() const;
    void drawPoints() const;
    bool hasPoints() const { return points_.count > 0; }

private:
    struct Runs {
        std::size_t first = 0;
        GLsizei count = 0;
        /// In records. The vertex shader drops those past a run's end.
        GLsizei length = 0;
    };

    void bindRuns(const Runs& runs) const;

    GlVertexArray layout_;
    GlBuffer quadIndices_;
    GlBuffer runBuffer_;
    TexelArray placements_;
    Runs shapes_;
    Runs points_;
    std::uint64_t serial_ = 0;
    std::uint64_t epoch_ = 0;
};

}  // namespace linden

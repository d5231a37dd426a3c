#pragma once

#include <deque>
#include <vector>

#include "figure/growth/alignment.h"

namespace linden {

/// A shape at one end of a step of growth, in local coordinates.
struct MorphEnd {
    glm::vec3 from{0};
    glm::vec3 to{0};
    glm::vec2 center{0};
    float sweep = 0;
    float diameter = 0;
    float width = 1;
    float widthBefore = 1;
    float path = 0;
    std::uint8_t depth = 0;
    std::uint8_t pen = 0;
    ShapeKind kind = ShapeKind::line;
    /// False for the bud that a shape sprouts from, or the point that it shrinks to.
    bool present = true;
    Bulge bulge = Bulge::flat;

    static MorphEnd of(const Shape& shape, double path);
    Shape shape() const;
};

struct MorphShape {
    MorphEnd before;
    MorphEnd after;
    std::uint32_t firstCorner = 0;
    std::uint32_t cornerCount = 0;
};

/// What one module draws in one order, in local coordinates.
struct Family {
    std::vector<Shape> shapes;
    std::vector<double> paths;
    /// Where the turtle stands as the module starts, and in how many branches.
    glm::dvec3 origin{0};
    std::uint32_t depth = 0;

    void restart(const glm::dvec3& at, std::uint32_t branches);
    /// Keeps its own copy of the corners.
    void add(const Shape& shape, double path);

private:
    std::deque<std::vector<glm::dvec3>> cornerLists_;
};

/// Every shape of one order paired with its place in the next.
struct Morph {
    /// More shapes than this are finer than the eye can follow, and cross-fade.
    static constexpr std::size_t mostShapes = 300'000;

    static constexpr std::size_t pageShapes = 4096;

    Alignment frames;
    /// The paths of its shapes are phases of this band.
    int phaseBand = 0;
    std::vector<MorphShape> shapes;
    std::vector<std::pair<glm::vec3, glm::vec3>> corners;
    /// Around each run of `pageShapes`, all through the step. The pages are the pieces of a growing figure.
    std::vector<Ball> pages;

    /// Pairs what a module drew with what its successor draws. Strokes along the successor's trunk start out
    /// side by side on the parent's stroke, and the pieces of a polygon start out within it, as it shrinks
    /// beneath them. Other shapes take over from a like one, or sprout from their bud.
    void addFamilies(const Family& before, const Family& after);

    /// Turns the earlier order to lie best on the later one.
    void turnToFit();
    /// Whether it would show a tangle: most lines die or are new, in a figure that draws them several times
    /// over. A tiling that is drawn in lines does that.
    bool tangles() const;
    /// The last step in making one.
    void findPages();

    std::span<const MorphShape> page(std::size_t index) const {
        return std::span(shapes).subspan(index * pageShapes,
                                         std::min(pageShapes, shapes.size() - index * pageShapes));
    }
};

/// For the whole figure. Null if it is too large, or its modules have no parents.
std::shared_ptr<const Morph> wholeMorph(const WholeScene& before, const WholeScene& after, Job& job);

/// For the part of a shared figure within `radius` units of the frames' origins. Null if that is too much.
std::shared_ptr<const Morph> partialMorph(const WholeScene& before, const WholeScene& after,
                                          const Alignment& frames, double radius, int phaseBand, Job& job);

}  // namespace linden

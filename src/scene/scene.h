#pragma once

#include <gmpxx.h>

#include <array>
#include <functional>
#include <memory>
#include <optional>
#include <string>

#include "base/job.h"
#include "scene/drawing.h"
#include "scene/style.h"
#include "scene/view.h"
#include "turtle/pen.h"
#include "turtle/shape.h"

namespace linden {

enum class Engine : std::uint8_t { automatic, string, shared };

struct Counts {
    mpz_class symbols;
    mpz_class lines;
    mpz_class arcs;
    mpz_class dots;
    mpz_class polygons;

    mpz_class shapes() const { return lines + arcs + dots + polygons; }
};

struct Box {
    std::array<Wide, 3> min{};
    std::array<Wide, 3> max{};
};

/// What is known of a scene as soon as it is built.
struct Summary {
    /// `string` or `shared`.
    Engine engine = Engine::string;
    /// Why the automatic choice was not the shared engine.
    std::string whyNotShared;
    Counts counts;
    /// Of lines and arcs, in steps.
    Wide length = 0;
    /// The size of the finest detail, in steps: the mean stroke, or where there is none, the shortest move.
    Wide detail = 1;
    /// To a ten-thousandth of the figure's size. Nothing if nothing is drawn.
    std::optional<Box> bounds;
    /// The figure leaves the plane.
    bool spatial = false;
};

/// A shape with its look decided, for vector and mesh files.
struct StyledShape {
    Shape shape;
    Color color;
    /// The stroke's width at its two ends, or the dot's diameter, in the same unit as the shape's points.
    double fromWidth = 0;
    double toWidth = 0;
};

using StyledShapeSink = std::function<void(const StyledShape&)>;

/// What the look of a figure is scaled by.
struct Measures {
    /// The longest side of the bounds, and the mean stroke, in steps.
    Wide size = 1;
    Wide meanStroke = 1;
    Wide largestDot = 0;
    double thinnest = 1;
    double widest = 1;
    std::uint32_t deepest = 0;
    PenSet pens;
    /// Of the last shape, where the engine knows it.
    std::optional<std::uint32_t> topDepth;
};

class Canvas;
class Ink;

/// A figure at one order. It never changes, and any thread may use it.
class Scene {
public:
    virtual ~Scene() = default;

    virtual const Summary& summary() const = 0;

    /// The bounds to full precision.
    virtual std::optional<Box> exactBounds(Job& job) const;

    /// Every shape in the order drawn, in turtle steps, however many there are.
    virtual void forEachShape(const ShapeSink& sink, Job& job) const = 0;

    /// The same with colours, and with widths in steps as a fitted picture would show them.
    virtual void forEachStyledShape(const Style& style, const StyledShapeSink& sink, Job& job) const;

    /// Fills in what the camera leaves open, with room for stems as wide as the style makes them.
    View resolve(const Camera& camera, Size size, const Style& style = {}) const;

    /// `region` of a picture of `size`. The cost follows the region's area and not the number of shapes.
    Drawing paint(const View& view, Size size, Region region, const Style& style, Job& job) const;

    /// The shapes in view, in pixels from the top left (so a positive sweep is clockwise), in the order to draw
    /// them. Lines are clipped near the picture's edge. Any part of the figure less than `detail` pixels across
    /// becomes one line; 0 keeps every shape. Returns false, having given nothing, if that takes more than
    /// `mostShapes`, or too much work.
    bool outline(const View& view, Size size, const Style& style, double detail, std::size_t mostShapes,
                 const StyledShapeSink& sink, Job& job) const;

    virtual Ink ink(const Style& style, Wide pixelsPerStep) const = 0;

protected:
    /// The greatest projection of the figure on a unit vector, roughly. The figure is not empty.
    virtual Wide reach(const glm::dvec3& direction) const = 0;
    /// Puts what can be seen on the canvas, the topmost first.
    virtual void walk(Canvas& canvas, const Projection& projection, const Style& style, Job& job) const = 0;
    /// The system has commands that leave the plane, whether or not this order does.
    virtual bool canTilt() const = 0;
    /// Few enough shapes to draw each as it is.
    virtual bool sparse() const;
    virtual bool spatial() const { return summary().spatial; }

    /// The bounds from `reach`.
    Box roughBounds() const;
    /// In a fitted picture of ordinary size.
    Wide fittedPixelsPerStep() const;
    /// For a shape whose points are in steps, and whose widths are in pixels.
    static StyledShape inSteps(StyledShape styled, Wide pixelsPerStep);
};

}  // namespace linden

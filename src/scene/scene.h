#pragma once

#include <gmpxx.h>

#include <array>
#include <functional>
#include <memory>
#include <optional>
#include <string>

#include "base/job.h"
#include "scene/ink.h"
#include "scene/visitor.h"

namespace linden {

enum class Engine : std::uint8_t { automatic, string, shared };

/// What decides an order's shapes where the engines differ. A stored picture records it, and so comes back the
/// same on any machine.
struct Sharing {
    /// On the automatic engine, a random system comes from its string up to the first of these orders, and from
    /// variants from the second on.
    std::optional<int> stringUpTo;
    std::optional<int> variantsFrom;
    /// Up to this order, scales stay doubles, as in release 1.0. A deep view's centre depends on their
    /// rounding.
    std::optional<int> literalUpTo;
    /// Other orders take variants where the string would make the user wait, and not only where it does not
    /// fit. This is never stored.
    bool early = false;

    bool operator==(const Sharing&) const = default;
};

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

    Wide side(int axis) const { return max[axis] - min[axis]; }
    Wide longestSide() const { return std::max({side(0), side(1), side(2)}); }
    Wide middle(int axis) const { return (min[axis] + max[axis]) / 2; }
    BigPoint middle() const { return {middle(0), middle(1), middle(2)}; }
};

/// What is known of a scene as soon as it is built.
struct Summary {
    /// `string` or `shared`.
    Engine engine = Engine::string;
    /// Why the automatic choice was not the shared engine.
    std::string whyNotShared;
    Counts counts;
    /// Random choices were made by variants, so it differs in detail from what the string engine draws.
    bool variants = false;
    /// Of lines and arcs, in steps.
    Wide length = 0;
    /// The size of the finest detail, in steps: the mean stroke, or where there is none, the shortest move.
    Wide detail = 1;
    /// To a ten-thousandth of the figure's size. Nothing if nothing is drawn.
    std::optional<Box> bounds;
    /// The figure leaves the plane.
    bool spatial = false;
};

/// Of a fitted picture that looks at a box from the front.
Wide roughFittedSpan(const Box& box, Size size);

using StyledShapeSink = std::function<void(const StyledShape&)>;

/// Scene::support may be short by this share of the figure's radius.
constexpr double supportTolerance = 5e-5;

struct Overview;

/// A figure at one order. It never changes, and any thread may use it.
class Scene : public std::enable_shared_from_this<Scene> {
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

    /// Around all that is drawn, stems included. Its bottom is where the figure would stand on a ground.
    virtual std::optional<Box> envelope(const Style& style, Zoom zoom, const Job& job) const;

    /// Offers the figure to a back end: first as one piece, and then the insides of those that it opens.
    virtual void walk(const WalkOptions& options, Visitor& visitor, const Job& job) const = 0;
    /// For the pieces that a walk offers. May be null if it offers none.
    virtual std::unique_ptr<Mesher> mesher() const = 0;
    /// Scenes with the same one have the same pieces and meshes, as all of one step of growth do.
    virtual std::shared_ptr<const void> geometry() const { return shared_from_this(); }
    /// Made when it is first wanted. Null for a figure that cannot pile up, or is too intricate.
    virtual const Overview* overview(const Job& /*job*/) const { return nullptr; }

    virtual Ink ink(const Style& style, Zoom zoom) const = 0;
    /// Nothing at a whole order.
    virtual std::optional<GrowthInks> growthInks(const Style& /*style*/, Zoom /*zoom*/) const { return {}; }

    /// The figure leaves the plane.
    virtual bool spatial() const { return summary().spatial; }
    /// The system has commands that leave the plane, whether or not this order does.
    virtual bool canTilt() const = 0;
    /// The camera that the system asks for.
    virtual std::optional<Viewpoint> viewpoint() const = 0;
    virtual bool hasArcs() const { return summary().counts.arcs > 0; }
    /// It stops at `farthestDouble`.
    virtual double shapeCount() const;
    /// Its shapes are few and large enough that none should be drawn as dust.
    bool showsEachShape(const Ink& ink) const;

protected:
    /// The support function: the greatest projection of the figure on a unit vector. The figure is not empty.
    virtual Wide support(const glm::dvec3& direction) const = 0;

    /// The bounds from `support`.
    Box roughBounds() const;
    /// In a fitted picture of ordinary size.
    Wide fittedPixelsPerStep() const;
    /// For a shape whose points are in steps, and whose widths are in pixels.
    static StyledShape inSteps(StyledShape styled, Wide pixelsPerStep);
};

}  // namespace linden

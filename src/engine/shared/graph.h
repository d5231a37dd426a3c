#pragma once

#include <cmath>
#include <span>
#include <vector>

#include "base/limits.h"
#include "engine/shared/lineage.h"
#include "math/big.h"
#include "math/similarity.h"
#include "scene/mesh.h"
#include "turtle/turtle.h"

namespace linden {

inline const Wide largestSize = Wide::powerOfTen(limits::decimalExponent);

/// One move of a node's turtle, in exact terms. Pose 0 is the node's start, and step i makes pose i + 1.
struct Step {
    enum class Kind : std::uint8_t { child, stride, arc, scale, rotate, rejoin };

    Kind kind = Kind::stride;
    Axis axis = Axis::up;
    /// The child is drawn in a mirror.
    bool mirrored = false;
    /// Its factor was worked out by a rule, so 0.3333333333333333 stands for a third.
    bool computed = false;
    /// The pose that it starts from.
    std::uint32_t from = 0;
    /// Of a child.
    std::uint32_t node = 0;
    /// The pose whose position a `rejoin` takes.
    std::uint32_t rejoined = 0;
    Angle heading = 0;
    /// Of an arc or a rotation.
    Angle turn = 0;
    /// A stride's length, an arc's sweep, a multiplier, or the size of a child.
    Factor factor;
};

/// Something that a node draws.
struct Part {
    /// A `lead` is where a move starts: it is a corner only if the polygon has none yet.
    enum class Kind : std::uint8_t { child, line, arc, dot, polygon, corner, lead, nothing };

    Kind kind = Kind::nothing;
    /// Its corners belong to one of this node's own polygons.
    bool outlines = false;
    /// The polygons of this node that are open around it. Corners at level 0 belong to a polygon further up.
    std::uint32_t level = 0;
    /// The step that makes it; for a dot or a corner, the pose where it lies.
    std::uint32_t step = 0;
    /// Of a child.
    std::uint32_t node = 0;
    /// The first of the node's parts that lies inside a polygon.
    std::uint32_t firstInside = 0;
    /// Of a polygon.
    Bulge bulge = Bulge::flat;
    Lineage::Origin origin;
    /// An arc's sweep.
    double sweep = 0;
    /// Within the node.
    PathShare path{0, 0};
    Pen pen;
    /// Into the node's unit ball: from the child's unit ball, or from a shape of size 1 that starts at the
    /// origin along x.
    Similarity transform;

    bool isShape() const { return kind >= Kind::line && kind <= Kind::polygon; }
    bool isChildOrShape() const { return kind <= Kind::polygon; }
};

/// A module with so many steps to go, in one state of the turtle. Its points are relative to its bounding ball,
/// since its size may be far beyond a double.
struct Node {
    std::uint32_t firstStep = 0;
    std::uint32_t stepCount = 0;
    std::uint32_t endPose = 0;
    std::uint32_t firstPart = 0;
    std::uint32_t partCount = 0;
    std::uint32_t stepsToGo = 0;
    /// It leaves the step as it found it, whatever rounding says.
    bool keepsScale = true;
    /// It gives corners to a polygon further up.
    bool hasCorners = false;
    /// Into the graph's modules. The root has none.
    std::uint32_t module = 0;

    Wide shapes = 0;
    /// These two stop at `farthestDouble`.
    double roughShapes = 0;
    double corners = 0;
    /// In the steps that it starts with.
    Wide length = 0;
    /// What rounding has taken from that sum.
    Wide lengthLost = 0;
    Wide radius = 0;
    std::array<Wide, 3> center{};

    /// Where its turtle starts, and its first and last points.
    glm::dvec3 origin{0};
    glm::dvec3 first{0};
    glm::dvec3 last{0};
    glm::dvec3 firstCorner{0};
    glm::dvec3 lastCorner{0};
    /// The extent of its largest shape, of the mean one, and of its largest dot.
    double longest = 0;
    double typical = 0;
    double largestDot = 0;
    /// Bounds on the widths of its strokes; 0 if it has only polygons.
    WidthChoice thinnest;
    WidthChoice widest;
    std::uint32_t deepest = 0;
    /// Of its last shape, and of its last shape that is no polygon.
    Pen lastPen;
    std::optional<Pen> lastStrokePen;
    ShapeKind lastKind = ShapeKind::line;

    bool draws() const { return shapes > 0; }
    bool hasExtent() const { return draws() || hasCorners; }
};

/// Every distinct node of one order.
struct Graph {
    /// A node comes after all that it uses; the last is the axiom.
    Buffer<Node> nodes;
    Buffer<Step> steps;
    Buffer<Part> parts;
    std::vector<Lineage::Entry> modules;
    mpz_class symbols;
    /// Bits that rounding can eat up on the way from a single step to the whole figure.
    int bitsAtRisk = 0;
    /// The shortest and longest step that the turtle takes.
    Wide shortestMove = 1;
    Wide longestMove = 1;

    /// Their powers of two.
    int shortestStep() const { return ilogb(shortestMove); }
    int longestStep() const { return ilogb(longestMove); }

    const Node& root() const { return nodes.back(); }
    std::size_t indexOf(const Node& node) const { return static_cast<std::size_t>(&node - nodes.data()); }
    std::span<const Step> stepsOf(const Node& node) const {
        return std::span(steps).subspan(node.firstStep, node.stepCount);
    }
    std::span<const Part> partsOf(const Node& node) const {
        return std::span(parts).subspan(node.firstPart, node.partCount);
    }
    bool isDrawingChild(const Part& part) const {
        return part.kind == Part::Kind::child && nodes[part.node].draws();
    }
    std::size_t bytes() const {
        return nodes.size() * sizeof(Node) + steps.size() * sizeof(Step) + parts.size() * sizeof(Part);
    }
};

/// A node draws both with the width that it is handed and with widths that are in proportion to its scale. A
/// pen can stand for only one of the two.
struct MixedWidths : std::exception {};

/// Writes down each node's steps and parts. Throws NotShareable or MixedWidths.
Graph recordGraph(const Lineage& lineage, const CommandTable& table, Job& job);

/// Works out where every part lies, and each node's bounds.
void placeParts(Graph& graph, const CommandTable& table, Job& job);

/// A line, arc or dot, where `transform` puts the part's shape of size 1.
Shape shapeOf(const Part& part, const Similarity& transform);

}  // namespace linden

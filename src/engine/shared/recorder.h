#pragma once

#include "engine/shared/graph.h"

namespace linden {

/// A product of factors, which knows how far rounding may have taken it.
struct StepRatio {
    Wide value = 1;
    int roundings = 0;

    void multiply(const StepRatio& other) {
        // Past this, a true change of the step could pass for rounding.
        constexpr int mostRoundings = 4096;
        value *= other.value;
        roundings = std::min(roundings + other.roundings, mostRoundings);
    }
    bool isOne() const { return abs(value - 1) < 1e-15 + roundings * 0x1p-53; }
};

/// The turtle's body that writes one node's moves down instead of making them.
class Recorder {
public:
    struct Pose {
        std::uint32_t index = 0;
        /// The step, relative to the node's first.
        StepRatio scale;
    };
    using State = TurtleState<Pose>;

    /// How far a polygon has got.
    struct Outline {
        std::uint32_t firstPart = 0;
        /// Counted up to 3, without the lead.
        int corners = 0;
        /// It starts with a move, whose lead is a corner too.
        bool leads = false;
        bool leadWritten = false;
    };

    /// `firstStep` is the node's first step in absolute terms, where that matters.
    Recorder(const Circle& circle, bool inPolygon, double firstStep)
        : circle_(circle), inPolygon_(inPolygon), firstStep_(firstStep) {}

    void stride(State& state, Angle heading, double length, const Command& command);
    void arc(State& state, Angle heading, Angle turn, double sweep);
    void rotate(State& state, Axis axis, Angle angle);
    void scale(State& state, Factor factor);
    void setStep(State& state, Factor factor);
    void returnTo(State& state, const Pose& saved);
    void dot(const State& state, const Pen& pen, double diameter);
    /// It is stretched alike along all axes: see `feature::stretchesSurfaces`.
    void surface(State& state, const Surface& surface, const glm::dvec3& stretch);
    void openPolygon();
    void corner(const State& state);
    void closePolygon(const State& state);
    void popWithNoBranch(State& /*state*/) { unbalanced_ = true; }
    [[noreturn]] static void level(State& state);
    [[noreturn]] static void mark(const State& state, Pose& holder, bool forget);

    /// `scale` and `corners` are what the child does to the step and to an open polygon.
    Part& child(State& state, const Step& call, const StepRatio& scale, const Outline& corners);

    bool takesCorners() const { return inPolygon_ || outlines_.size() > 1; }
    bool balanced() const { return !unbalanced_ && outlines_.size() == 1; }
    double absoluteStep(const State& state) const {
        return static_cast<double>(firstStep_ * state.pose.scale.value);
    }
    /// The corners that go to a polygon further up.
    const Outline& looseCorners() const { return outlines_.front(); }

    std::vector<Step> steps;
    std::vector<Part> parts;

private:
    std::uint32_t take(State& state, Step step);
    Part& addPart(Part::Kind kind, std::uint32_t step, const Pen& pen);
    void countCorners(int count, bool leads);
    /// The pose at a point in the turtle's own axes.
    Pose reach(State state, const glm::dvec3& point, double size);

    const Circle& circle_;
    bool inPolygon_;
    double firstStep_;
    bool unbalanced_ = false;
    std::vector<Outline> outlines_{1};
};

}  // namespace linden

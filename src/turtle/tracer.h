#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "turtle/facets.h"
#include "turtle/modeller/modeller.h"
#include "turtle/traced_state.h"

namespace linden {

/// A Tracer's sink for a walk that only follows the turtle.
struct NoShapes {
    void shape(const Shape& /*shape*/) {}
    void line(const glm::dvec3& /*from*/, const glm::dvec3& /*to*/, double /*length*/, const Pen& /*pen*/) {}
};

/// The turtle's body that works out points in doubles. Its sink takes `line(from, to, length, pen)` and
/// `shape(shape)`.
template <typename Sink>
class Tracer {
public:
    using Pose = TracedPose;

    /// For any stretch of a system that is not `feature::modelled`.
    Tracer(const CommandTable& table, Sink& sink) : table_(table), sink_(sink), direction_(table.circle) {}

    /// For a walk through all of these modules, of any system.
    Tracer(const CommandTable& table, Sink& sink, std::span<const Symbol> symbols, const double* parameters)
        : Tracer(table, sink) {
        if (!table.has(feature::modelled)) return;
        modeller_ =
            std::make_unique<Modeller>(table, symbols, parameters, wantsShapes ? shapeSink() : ShapeSink());
    }
    Tracer(const CommandTable& table, Sink& sink, const Word& word)
        : Tracer(table, sink, word.symbols, word.parameters.data()) {}

    void stride(TracedState& state, Angle heading, double steps, const Command& command) {
        const bool draws = command.action == Action::draw;
        Pose& pose = state.pose;
        if (modeller_) modeller_->beforeMove(state);
        const glm::dvec3 from = pose.position;
        const glm::dvec3 ahead =
            table_.spatial() ? headingOf(pose.rotation) : glm::dvec3(direction_(heading), 0);
        const double length = command.absolute ? steps : steps * pose.step;
        pose.position += ahead * length;
        if (modeller_) {
            modeller_->afterMove(state, from, command);
        } else if (draws) {
            sink_.line(from, pose.position, std::abs(length), state.pen);
        }
        if (inPolygon() && command.outlines) {
            if (command.leads && corners_.size() == polygons_.back().firstCorner) corners_.push_back(from);
            corner(state);
        }
        if (draws && table_.setup.tropism) pose.rotation = bentBy(*table_.setup.tropism, pose.rotation);
    }

    void arc(TracedState& state, Angle heading, Angle turn, double sweep) {
        const double toCenter = sweep < 0 ? -state.pose.step : state.pose.step;
        const auto leftOf = [&](Angle angle) {
            const glm::dvec2 ahead = direction_(angle);
            return glm::dvec3(-ahead.y, ahead.x, 0) * toCenter;
        };
        Shape shape{.kind = ShapeKind::arc, .from = state.pose.position, .sweep = sweep};
        shape.center = shape.from + leftOf(heading);
        shape.to = turn == 0 ? shape.from : shape.center - leftOf(table_.circle.add(heading, turn));
        state.pose.position = shape.to;
        emit(shape, state.pen);
    }

    void rotate(TracedState& state, Axis axis, Angle angle) {
        state.pose.rotation = rotatedAbout(axis, direction_(angle / 2), state.pose.rotation);
    }

    static void level(TracedState& state) { state.pose.rotation = levelled(state.pose.rotation); }
    static void bend(TracedState& state, double degrees) {
        state.pose.rotation = bentBy({.elasticity = glm::radians(degrees)}, state.pose.rotation);
    }
    static void aim(TracedState& state, const glm::dvec3& point) {
        state.pose.rotation = levelled(aimedAlong(point - state.pose.position, state.pose.rotation));
    }
    static void scale(TracedState& state, Factor factor) { state.pose.step *= factor.value(); }
    static void setStep(TracedState& state, Factor factor) { state.pose.step = factor.value(); }
    static void returnTo(TracedState& state, const Pose& saved) { state.pose.position = saved.position; }

    void enterBranch() {
        if (modeller_) modeller_->enterBranch();
    }
    void leaveBranch() {
        if (modeller_) modeller_->leaveBranch();
    }
    void model(TracedState& state, const Command& command, std::span<const double> parameters) {
        if (modeller_) modeller_->obey(state, command, parameters);
    }

    void dot(const TracedState& state, const Pen& pen, double steps) {
        const glm::dvec3 place = state.pose.position;
        emit(
            {.kind = ShapeKind::dot, .from = place, .to = place, .diameter = std::abs(steps * state.pose.step)},
            modeller_ ? modeller_->scaled(pen, state) : pen);
    }

    void surface(TracedState& state, const Surface& surface, const glm::dvec3& stretch) {
        Pose& pose = state.pose;
        if (wantsShapes && !hidden())
            emitSurface(surface, stretch * pose.step, pose.rotation, pose.position,
                        modeller_ ? modeller_->forSurface(state.pen) : state.pen, shapeSink());
        pose.position += pose.rotation * (surface.end * stretch * pose.step);
    }

    bool inPolygon() const { return !polygons_.empty(); }

    void openPolygon() {
        if (polygons_.size() >= limits::nesting) refuseNesting("polygons");
        polygons_.push_back({corners_.size()});
    }

    void corner(const TracedState& state) {
        if (!inPolygon()) return modeller_ ? modeller_->corner(state) : void();
        if (corners_.size() == polygons_.back().firstCorner) polygons_.back().firstPen = state.pen.color;
        corners_.push_back(state.pose.position);
    }

    void closePolygon(const TracedState& state) {
        if (!inPolygon()) return;
        const std::span<const glm::dvec3> own = std::span(corners_).subspan(polygons_.back().firstCorner);
        Pen pen = state.pen;
        if (modeller_) pen.color = polygons_.back().firstPen;
        if (own.size() >= 3)
            emit({.kind = ShapeKind::polygon, .from = own.front(), .to = own.back(), .corners = own}, pen);
        corners_.resize(polygons_.back().firstCorner);
        polygons_.pop_back();
    }

    void mark(const TracedState& state, Pose& holder, bool forget) {
        const glm::dvec3 here = state.pose.position;
        if (holder.rememberedPlace) {
            const glm::dvec3 there(*holder.rememberedPlace, 0);
            sink_.line(there, here, glm::distance(there, here), state.pen);
        }
        holder.rememberedPlace = forget ? std::nullopt : std::optional(glm::dvec2(here));
    }

    void popWithNoBranch(TracedState& state) {
        ++unmatchedPops;
        if (restartsAtUnmatchedPop) state = *restartsAtUnmatchedPop;
    }

    /// For a chunk walked before its surroundings are known: what follows is relative to the popped state.
    std::optional<TracedState> restartsAtUnmatchedPop;
    std::size_t unmatchedPops = 0;

private:
    static constexpr bool wantsShapes = !std::is_same_v<Sink, NoShapes>;

    struct OpenPolygon {
        std::size_t firstCorner = 0;
        /// cpfg fills it with the pen of its first corner.
        PenChoice firstPen;
    };

    bool hidden() const { return modeller_ && modeller_->hidden(); }

    void emit(Shape shape, const Pen& pen) {
        pen.mark(shape);
        if (!hidden()) sink_.shape(shape);
    }

    ShapeSink shapeSink() const {
        return [&sink = sink_](const Shape& shape) {
            if (shape.kind != ShapeKind::line) return sink.shape(shape);
            sink.line(shape.from, shape.to, glm::distance(shape.from, shape.to), Pen::of(shape));
        };
    }

    const CommandTable& table_;
    Sink& sink_;
    DirectionCache direction_;
    std::vector<glm::dvec3> corners_;
    std::vector<OpenPolygon> polygons_;
    std::unique_ptr<Modeller> modeller_;
};

/// A Tracer's sink that hands everything to a function.
struct ShapeForwarder {
    const ShapeSink& receive;

    void shape(const Shape& shape) const { receive(shape); }
    void line(const glm::dvec3& from, const glm::dvec3& to, double /*length*/, const Pen& pen) const {
        Shape line{.from = from, .to = to};
        pen.mark(line);
        receive(line);
    }
};

/// A Tracer's sink that only counts.
struct ShapeCounter {
    std::size_t count = 0;
    /// If set, it throws Cancelled or TooLarge: one module of a cpfg model can make any number of facets.
    const Job* job = nullptr;

    void shape(const Shape& /*shape*/) {
        constexpr std::size_t bytesPerFacet = 180;
        if (++count % 4096 != 0 || job == nullptr) return;
        job->throwIfCancelled();
        if (count * bytesPerFacet > job->resources().memory) throw TooLarge(job->resources().memory, -1);
    }
    void line(const glm::dvec3& /*from*/, const glm::dvec3& /*to*/, double /*length*/, const Pen& /*pen*/) {
        ++count;
    }
};

}  // namespace linden

#pragma once

#include <array>
#include <cmath>
#include <string_view>
#include <vector>

#include "base/error.h"
#include "base/hash.h"
#include "base/limits.h"
#include "turtle/command_table.h"
#include "turtle/pen.h"

namespace linden {

/// A multiplier, kept as it was written.
struct Factor {
    double amount = 1;
    bool root = false;
    bool inverse = false;

    double value() const {
        const double base = root ? std::sqrt(amount) : amount;
        return inverse && base != 0 ? 1 / base : base;
    }
    bool operator==(const Factor&) const = default;
};

/// The turtle's own axes: heading, left and up.
enum class Axis : std::uint8_t { heading, left, up };

/// Of a turn, a pitch or a roll.
constexpr Axis axisOf(Action action) {
    return action == Action::pitch ? Axis::left : action == Action::roll ? Axis::heading : Axis::up;
}

/// The part of the turtle's state that is exact. In 3D the headings stay at 0 and the body holds a rotation.
struct Bearing {
    std::array<Angle, 2> headings{};
    Angle turningAngle = 0;
    Factor previousFactor;
    std::uint64_t generator = 0;
    bool mirrored = false;

    bool operator==(const Bearing&) const = default;

    Angle& heading(Heading which) { return headings[static_cast<std::size_t>(which)]; }
    Angle heading(Heading which) const { return headings[static_cast<std::size_t>(which)]; }

    /// Takes on the turns of a stretch that went from `start` to `end`, seen in a mirror if `flipped`.
    void turnAs(const Bearing& start, const Bearing& end, bool flipped, const Circle& circle) {
        for (std::size_t which = 0; which < headings.size(); ++which) {
            const Angle turned = circle.subtract(end.headings[which], start.headings[which]);
            headings[which] = circle.add(headings[which], circle.negateIf(flipped, turned));
        }
        mirrored = mirrored != (start.mirrored != end.mirrored);
    }
};

template <typename Pose>
struct TurtleState {
    Bearing bearing;
    Pen pen;
    Pose pose;
};

/// Throws Error.
[[noreturn]] void refuseNesting(std::string_view things);

/// The meaning of every command, for both engines. The turtle keeps what is exact, and tells its `Body` how to
/// move: a Tracer works out points at once, and the shared engine writes the moves down.
template <typename Body>
class Turtle {
public:
    using State = TurtleState<typename Body::Pose>;

    Turtle(const CommandTable& table, const State& start, Body& body)
        : state(start), table_(table), body_(body) {}

    /// Returns the parameters that follow those it used.
    const double* run(std::span<const Symbol> symbols, const double* parameters) {
        const Instruction* instructions = table_.instructions.data();
        for (const Symbol symbol : symbols) {
            const Instruction& instruction = instructions[symbol];
            if (instruction.command.action != Action::none) obey(instruction, parameters);
            parameters += instruction.arity;
        }
        return parameters;
    }

    void obey(const Instruction& instruction, const double* parameters) {
        const Command& command = instruction.command;
        const double size = instruction.arity > 0 ? *parameters : command.amount;
        const double amount = command.sign * size;
        switch (command.action) {
            case Action::draw:
            case Action::move:
                body_.stride(state, state.bearing.heading(command.heading), amount, command);
                if (command.action == Action::draw) noteStroke();
                break;
            case Action::turn: turn(command.heading, turnOf(instruction, amount)); break;
            case Action::pitch:
            case Action::roll: body_.rotate(state, axisOf(command.action), turnOf(instruction, amount)); break;
            case Action::push: push(); break;
            case Action::pop: pop(); break;
            case Action::bend:
            case Action::aim: orient(command.action, amount, parameters); break;
            case Action::surface: surface(command, {parameters, instruction.arity}); break;
            case Action::cut:
            case Action::model:
                if constexpr (isModeller) body_.model(state, command, {parameters, instruction.arity});
                break;
            default: obeyRare(instruction, size);
        }
    }

    State state;
    std::vector<State> stack;

private:
    /// A body that is not is never given a system that needs one: see `feature::modelled`.
    static constexpr bool isModeller = requires(Body body) { body.enterBranch(); };

    const Circle& circle() const { return table_.circle; }

    void noteStroke() {
        state.pen.lastWidth = state.pen.width;
        state.pen.hasDrawn = true;
    }

    void push() {
        if (stack.size() >= limits::nesting) refuseNesting("branches");
        stack.push_back(state);
        ++state.pen.depth;
        if constexpr (isModeller) body_.enterBranch();
    }

    void pop() {
        if (stack.empty()) return body_.popWithNoBranch(state);
        if (table_.setup.branchesSaveAll) {
            state = stack.back();
        } else {
            state.bearing.headings = stack.back().bearing.headings;
            state.pen.depth = stack.back().pen.depth;
            body_.returnTo(state, stack.back().pose);
        }
        stack.pop_back();
        if constexpr (isModeller) body_.leaveBranch();
    }

    void surface(const Command& command, std::span<const double> sizes) {
        const glm::dvec3 stretch = sizes.size() >= 3 ? glm::dvec3(sizes[1], sizes[0], sizes[2])
                                                     : glm::dvec3(sizes.empty() ? command.amount : sizes[0]);
        body_.surface(state, *table_.setup.surfaces[command.index], stretch);
    }

    void turn(Heading which, Angle angle) {
        if (table_.spatial()) return body_.rotate(state, Axis::up, angle);
        state.bearing.heading(which) = circle().add(state.bearing.heading(which), angle);
    }

    /// A command's turn to the left, as the present mirroring has it.
    Angle turnOf(const Instruction& instruction, double amount) {
        const Command& command = instruction.command;
        const Bearing& bearing = state.bearing;
        if (command.inTurns && instruction.arity == 0 && command.amount == 1) {
            return circle().negateIf((amount < 0) != bearing.mirrored, bearing.turningAngle);
        }
        if (instruction.arity == 0 && !command.inTurns && command.chance == Chance::none) {
            return circle().negateIf(bearing.mirrored, instruction.angle);
        }
        return circle().fromDegrees(degreesOf(instruction, amount));
    }

    double degreesOf(const Instruction& instruction, double amount) {
        const Command& command = instruction.command;
        double degrees = state.bearing.mirrored ? -amount : amount;
        if (command.inTurns && instruction.arity == 0) {
            const Angle present = state.bearing.turningAngle;
            degrees *= present == table_.turningAngle ? table_.setup.angle : circle().degrees(present);
        }
        if (command.chance != Chance::none) degrees *= random();
        return command.chance == Chance::eitherWay && random() < 0.5 ? -degrees : degrees;
    }

    double random() {
        state.bearing.generator = scramble(state.bearing.generator);
        return unitInterval(state.bearing.generator);
    }

    void arc(Heading which, Angle angle, double sweep) {
        body_.arc(state, state.bearing.heading(which), angle, sweep);
        noteStroke();
        turn(which, angle);
    }

    void arcBy(const Instruction& instruction, double amount) {
        const double sweep = degreesOf(instruction, amount);
        const bool exact = instruction.command.chance == Chance::none;
        arc(instruction.command.heading, exact ? turnOf(instruction, amount) : circle().fromDegrees(sweep),
            sweep);
    }

    void arcTo(const Instruction& instruction, double amount) {
        const Command& command = instruction.command;
        const double target = degreesOf(instruction, amount);
        const bool eitherWay = command.chance == Chance::eitherWay;
        const bool leftward = eitherWay ? target >= 0 : (command.sign > 0) != state.bearing.mirrored;
        const Angle angle =
            circle().subtract(circle().fromDegrees(target), state.bearing.heading(command.heading));
        arc(command.heading, angle,
            leftward ? circle().degrees(angle) : -circle().degrees(circle().negate(angle)));
    }

    void turnAround(Heading which) {
        const int divisions = table_.setup.divisions;
        const Angle excess = divisions % 2 == 1 ? circle().half() / divisions : 0;
        turn(which, circle().add(circle().half(), excess));
    }

    /// A tie goes to the left, or under a mirror to the right.
    void alignMain() {
        Bearing& bearing = state.bearing;
        const Angle unit = table_.turningAngle == 0 ? circle().full() : table_.turningAngle;
        const Angle apart = circle().subtract(bearing.heading(Heading::free), bearing.heading(Heading::main));
        const Angle turns = (circle().negateIf(bearing.mirrored, apart) + unit / 2) / unit;
        turn(Heading::main, circle().negateIf(bearing.mirrored, turns * unit % circle().full()));
    }

    /// These need to know where the turtle is. A body that does not is never given them: see
    /// `feature::vertical`.
    void orient([[maybe_unused]] Action action, [[maybe_unused]] double degrees,
                [[maybe_unused]] const double* point) {
        if constexpr (requires { body_.bend(state, degrees); }) {
            if (action == Action::bend) return body_.bend(state, degrees);
            body_.aim(state, {point[0], point[1], point[2]});
        }
    }

    void scaleAngle(double factor) {
        Angle& angle = state.bearing.turningAngle;
        const double degrees =
            table_.setup.angle < 0 ? -circle().degrees(circle().negate(angle)) : circle().degrees(angle);
        if (std::isfinite(degrees * factor)) angle = circle().fromDegrees(degrees * factor);
    }

    Factor factorOf(const Command& command, double size) {
        Factor factor{size, command.root, command.inverse};
        if (command.ofPrevious) {
            const Factor previous = state.bearing.previousFactor;
            factor = command.root ? Factor{previous.value(), true, command.inverse}
                                  : Factor{previous.amount, previous.root, previous.inverse != command.inverse};
        }
        if (command.chance != Chance::none) {
            factor = {1 + (factor.value() - 1) * random()};
            factor.inverse = command.chance == Chance::eitherWay && random() < 0.5;
        }
        return state.bearing.previousFactor = factor;
    }

    /// The saved state so many levels down, or the lowest; the present one for level 0.
    State& stateBelow(double levels) {
        const auto down = static_cast<std::size_t>(std::clamp(levels, 0.0, static_cast<double>(stack.size())));
        return down == 0 ? state : stack[stack.size() - down];
    }

    void choosePen(Action action, double amount) {
        const PenRing ring = table_.setup.pens;
        const auto number = static_cast<std::int64_t>(std::fmod(amount, 0x1p52));
        const std::int64_t pens = ring.first + ring.count;
        const PenChoice next = action == Action::shiftPen
                                   ? PenChoice::shift(number, ring)
                                   : PenChoice{static_cast<std::int16_t>((number % pens + pens) % pens), true};
        state.pen.color = state.pen.color.then(next, ring);
    }

    void obeyRare(const Instruction& instruction, double size) {
        const Command& command = instruction.command;
        const double amount = command.sign * size;
        Bearing& bearing = state.bearing;
        WidthChoice& width = state.pen.width;
        switch (command.action) {
            case Action::arc: return arcBy(instruction, amount);
            case Action::arcTo: return arcTo(instruction, amount);
            case Action::turnTo: bearing.heading(command.heading) = turnOf(instruction, amount); return;
            case Action::turnAround: return turnAround(command.heading);
            case Action::level: return body_.level(state);
            case Action::alignFree: bearing.heading(Heading::free) = bearing.heading(Heading::main); return;
            case Action::alignMain: return alignMain();
            case Action::mirror: bearing.mirrored = !bearing.mirrored; return;
            case Action::changeAngle:
                bearing.turningAngle = circle().add(bearing.turningAngle, circle().fromDegrees(amount));
                return;
            case Action::scaleAngle: return scaleAngle(Factor{size, false, command.inverse}.value());
            case Action::scale: return body_.scale(state, factorOf(command, size));
            case Action::setStep: return body_.setStep(state, factorOf(command, size));
            case Action::setPen:
            case Action::shiftPen: return choosePen(command.action, amount);
            case Action::setWidth: width = width.then({0, amount}); return;
            case Action::addWidth: width = width.then({1, amount}); return;
            case Action::scaleWidth: width = width.then({std::abs(amount), 0}); return;
            case Action::openPolygon: return body_.openPolygon();
            case Action::closePolygon: return body_.closePolygon(state);
            case Action::corner: return body_.corner(state);
            case Action::dot: return dot(instruction.arity > 0, std::abs(amount));
            case Action::mark:
            case Action::markAndForget:
                return body_.mark(state, stateBelow(size).pose, command.action == Action::markAndForget);
            case Action::seedRandom:
                bearing.generator = scramble(static_cast<std::uint64_t>(std::fmod(std::abs(size), 0x1p63)));
                return;
            case Action::skipRandom: random(); return;
            case Action::storeRandom: stateBelow(size).bearing.generator = bearing.generator; return;
            default: return;
        }
    }

    void dot(bool inSteps, double size) {
        Pen pen = state.pen;
        if (!inSteps) pen.width = pen.width.then({size, 0});
        body_.dot(state, pen, inSteps ? size : 0);
    }

    const CommandTable& table_;
    Body& body_;
};

/// The bearing at the start of a drawing.
Bearing startBearing(const CommandTable& table);

}  // namespace linden

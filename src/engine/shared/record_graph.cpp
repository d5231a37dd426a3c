#include <algorithm>
#include <bit>
#include <deque>
#include <unordered_map>

#include "engine/shared/recorder.h"

namespace linden {
namespace {

/// The part of the turtle's state that a node's figure depends on, beyond position, direction, size and
/// mirroring. What it does not depend on holds a fixed value.
struct Context {
    std::uint32_t lineageNode = 0;
    Bearing bearing;
    double step = 1;
    bool inPolygon = false;

    bool operator==(const Context&) const = default;

    std::uint64_t key() const {
        const Factor& factor = bearing.previousFactor;
        const auto roughly = [](double value) { return (std::bit_cast<std::uint64_t>(value) + 128) >> 8; };
        return hashOf(lineageNode, bearing.headings[0], bearing.headings[1], bearing.turningAngle,
                      bearing.generator, roughly(step), roughly(factor.amount),
                      factor.root * 8 + factor.inverse * 4 + bearing.mirrored * 2 + inPolygon);
    }
};

/// A child's context, and how its frame lies in its parent's.
struct Call {
    Context context;
    Angle heading = 0;
    bool mirrored = false;
};

/// What a node leaves behind.
struct Outcome {
    Bearing bearing;
    Pen pen;
    StepRatio scale;
    Recorder::Outline corners;
    bool draws = false;
    /// It must be handed its scale of widths, in place of the turtle's width.
    bool takesWidthScale = false;
};

constexpr std::size_t mostGraphBytes = std::size_t{1} << 31;
constexpr std::size_t modestGraphBytes = std::size_t{1} << 28;

/// How many contexts a module may have, on average, in a graph that is no longer modest. An angle that changes
/// a little at each step makes some hundreds, which are worth it only where a string is out of the question.
std::size_t mostStatesFor(const Lineage& lineage, const Job& job) {
    constexpr std::size_t stringBytesPerSymbol = 32;
    constexpr std::size_t mostWithoutString = 720;
    constexpr std::size_t mostBesideString = 2;
    return lineage.symbols > job.resources().memory / stringBytesPerSymbol ? mostWithoutString
                                                                           : mostBesideString;
}

/// Stands in for a previous multiplier that a node never reads, to show whether it writes one.
constexpr Factor unreadFactor{-1, true, true};

class GraphRecorder {
public:
    GraphRecorder(const Lineage& lineage, const CommandTable& table, Job& job)
        : lineage_(lineage),
          table_(table),
          job_(job),
          mostStates_(mostStatesFor(lineage, job)),
          firsts_(lineage.nodes.size()) {}

    Graph record() {
        graph_.symbols = lineage_.symbols;
        graph_.nodes.reserve(lineage_.nodes.size());
        graph_.steps.reserve(std::min(lineage_.items.size(), mostGraphBytes / sizeof(Part)));
        graph_.parts.reserve(graph_.steps.capacity());
        outcomes_.reserve(lineage_.nodes.size());
        nodeOfKey_.reserve(lineage_.nodes.size());
        frames_.emplace_back(
            table_, Context{static_cast<std::uint32_t>(lineage_.nodes.size() - 1), startBearing(table_)});
        if (table_.spatial()) {
            OpenNode& root = frames_.back();
            root.recorder.rotate(root.turtle.state, Axis::up,
                                 table_.circle.fromDegrees(table_.setup.startHeading));
        }
        // A frame waits on this stack while the child that it needs is recorded.
        while (!frames_.empty()) {
            if (!advance(frames_.back())) continue;
            finish(frames_.back());
            frames_.pop_back();
        }
        return std::move(graph_);
    }

private:
    struct First {
        Context context;
        std::uint32_t node;
    };

    struct OpenNode {
        OpenNode(const CommandTable& table, const Context& start)
            : context(start),
              recorder(table.circle, start.inPolygon, start.step),
              turtle(table, {start.bearing, {}, {}}, recorder) {}

        Context context;
        Recorder recorder;
        Turtle<Recorder> turtle;
        std::size_t nextItem = 0;
    };

    bool advance(OpenNode& frame) {
        const auto items = lineage_.itemsOf(lineage_.nodes[frame.context.lineageNode]);
        frame.recorder.steps.reserve(items.size());
        frame.recorder.parts.reserve(items.size());
        for (; frame.nextItem < items.size(); ++frame.nextItem) {
            const Lineage::Item item = items[frame.nextItem];
            const std::size_t firstPart = frame.recorder.parts.size();
            if (item.isCommand) {
                obey(item, frame);
            } else {
                const Call call = callOf(item.index, frame);
                const std::optional<std::uint32_t> node = nodeOf(call.context);
                if (!node) {
                    frames_.emplace_back(table_, call.context);
                    return false;
                }
                apply(frame, call, *node, item.scale);
            }
            for (Part& part : std::span(frame.recorder.parts).subspan(firstPart)) part.origin = item.origin;
        }
        return true;
    }

    void obey(const Lineage::Item& item, OpenNode& frame) const {
        const Lineage::Entry& module = lineage_.modules[item.index];
        const Instruction& instruction = table_.instructions[module.symbol];
        const Action action = instruction.command.action;
        // No command that can be shared reads more than one parameter.
        double amount = module.parameters.empty() ? instruction.command.amount : module.parameters.front();
        if (action == Action::draw || action == Action::move || action == Action::dot ||
            action == Action::surface)
            amount *= item.scale.length;
        if (action == Action::setWidth || action == Action::addWidth) amount *= item.scale.width;
        if (action == Action::storeRandom && table_.has(feature::generator) && frames_.size() > 1 &&
            amount > static_cast<double>(frame.turtle.stack.size()))
            throw NotShareable("it keeps the turtle's generator past a bracket of another rule");
        frame.turtle.obey(instruction, &amount);
    }

    /// A random turtle enters a node in one of a few states. Turtles that were alike stay so, as those of
    /// mirrored branches must. Where rules have variants already, one state for each is variety enough.
    std::uint64_t generatorVariant(const Lineage::Node& node, std::uint64_t generator) const {
        const std::uint64_t variant = node.hasVariant ? lineage_.modules[node.module].variant.number
                                                      : scramble(generator) % Variants::count;
        return hashOf(table_.setup.seed, lineage_.nodes.back().stepsToGo - node.stepsToGo, variant);
    }

    /// Most modules have one context only, which is found without hashing.
    std::optional<std::uint32_t> nodeOf(const Context& context) const {
        const std::optional<First>& first = firsts_[context.lineageNode];
        if (!first) return std::nullopt;
        if (first->context == context) return first->node;
        const auto known = nodeOfKey_.find(context.key());
        return known == nodeOfKey_.end() ? std::nullopt : std::optional(known->second);
    }

    Call callOf(std::uint32_t lineageNode, const OpenNode& caller) const {
        const Features features = lineage_.nodes[lineageNode].features;
        const auto uses = [&](Features wanted) { return (features & wanted) == wanted; };
        const Bearing& now = caller.turtle.state.bearing;
        Call call{{lineageNode}};
        Bearing& own = call.context.bearing;
        own.turningAngle = uses(feature::turningAngle) ? now.turningAngle : table_.turningAngle;
        own.previousFactor = uses(feature::previousFactor) ? now.previousFactor : unreadFactor;
        if (uses(feature::generator))
            own.generator = generatorVariant(lineage_.nodes[lineageNode], now.generator);
        call.context.step = uses(feature::step) ? caller.recorder.absoluteStep(caller.turtle.state) : 1;
        call.context.inPolygon = caller.recorder.takesCorners();
        (uses(feature::compass) || uses(feature::handedness) ? own.mirrored : call.mirrored) = now.mirrored;
        if (uses(feature::compass)) {
            own.headings = now.headings;
            return call;
        }
        call.heading = now.heading(uses(feature::freeHeading) && !uses(feature::mainHeading) ? Heading::free
                                                                                             : Heading::main);
        if (uses(feature::bothHeadings)) {
            const Angle apart = table_.circle.subtract(now.heading(Heading::free), call.heading);
            own.heading(Heading::free) = table_.circle.negateIf(call.mirrored, apart);
        }
        return call;
    }

    void apply(OpenNode& frame, const Call& call, std::uint32_t node, Scale scale) {
        const Outcome& outcome = outcomes_[node];
        const Circle& circle = table_.circle;
        Recorder::State& state = frame.turtle.state;
        const Step step{.kind = Step::Kind::child,
                        .mirrored = call.mirrored,
                        .node = node,
                        .heading = call.heading,
                        .factor = {scale.length}};
        Part& part = frame.recorder.child(state, step, outcome.scale, outcome.corners);
        if (outcome.takesWidthScale) part.pen.width = {0, scale.width};
        Bearing& bearing = state.bearing;
        bearing.turnAs(call.context.bearing, outcome.bearing, call.mirrored, circle);
        bearing.turningAngle =
            circle.add(bearing.turningAngle,
                       circle.subtract(outcome.bearing.turningAngle, call.context.bearing.turningAngle));
        if (outcome.bearing.previousFactor != unreadFactor)
            bearing.previousFactor = outcome.bearing.previousFactor;
        if (outcome.bearing.generator != call.context.bearing.generator)
            bearing.generator = outcome.bearing.generator;
        Pen pen = outcome.pen;
        pen.width.offset *= scale.width;
        pen.lastWidth.offset *= scale.width;
        state.pen = state.pen.then(pen, table_.setup.pens);
    }

    bool draws(const Part& part) const {
        return part.isShape() || (part.kind == Part::Kind::child && outcomes_[part.node].draws);
    }

    /// For a node that sets widths in units of its scale. If it draws with those, its pens are made relative
    /// to a pen of that width, and the result is true.
    bool rebaseWidths(std::span<Part> parts) const {
        bool inherits = false;
        bool sets = false;
        for (const Part& part : parts) {
            if (!draws(part)) continue;
            inherits = inherits || part.pen.width.factor != 0;
            sets = sets || part.pen.width.offset != 0;
            if ((inherits && sets) || part.pen.width.offset < 0) throw MixedWidths();
        }
        if (!sets) return false;
        for (Part& part : parts) {
            for (WidthChoice* width : {&part.pen.width, &part.pen.lastWidth}) *width = {width->offset, 0};
        }
        return true;
    }

    [[noreturn]] void refuseSize(const char* reason) const {
        const int order = static_cast<int>(lineage_.nodes.back().stepsToGo) - 1;
        const bool countless = mpz_sizeinbase(lineage_.symbols.get_mpz_t(), 2) > 1000;
        throw NotShareable(reason, order - 1, countless ? 0x1p1000 : lineage_.symbols.get_d());
    }

    void finish(OpenNode& frame) {
        job_.throwIfCancelled();
        Recorder& recorder = frame.recorder;
        const Lineage::Node& origin = lineage_.nodes[frame.context.lineageNode];
        if (frames_.size() > 1 && !(recorder.balanced() && frame.turtle.stack.empty())) {
            throw NotShareable("a branch or polygon opens in one rule and closes in another");
        }
        if (graph_.nodes.size() > mostStates_ * lineage_.nodes.size() && graph_.bytes() > modestGraphBytes) {
            refuseSize("its turtle reaches a module in too many different states");
        }
        if (graph_.bytes() > std::min<std::size_t>(job_.resources().memory / 2, mostGraphBytes)) {
            refuseSize("its graph would not fit in memory");
        }
        const Recorder::State& end = frame.turtle.state;
        const auto count = [](const auto& list) { return static_cast<std::uint32_t>(list.size()); };
        // `@3F@I3` must leave the step exactly as it was, or its error would be raised to the power 2^order.
        const bool keepsScale = end.pose.scale.isOne();
        nodeOfKey_.emplace(frame.context.key(), count(graph_.nodes));
        if (auto& first = firsts_[frame.context.lineageNode]; !first)
            first = {frame.context, count(graph_.nodes)};
        outcomes_.push_back({end.bearing, end.pen, keepsScale ? StepRatio() : end.pose.scale,
                             recorder.looseCorners(),
                             std::ranges::any_of(recorder.parts, [&](const Part& part) { return draws(part); }),
                             origin.scalesWidths && rebaseWidths(recorder.parts)});
        for (Step& step : recorder.steps)
            step.computed = origin.scalesLengths && step.kind != Step::Kind::scale;
        graph_.nodes.push_back({count(graph_.steps), count(recorder.steps), end.pose.index, count(graph_.parts),
                                count(recorder.parts), origin.stepsToGo, keepsScale,
                                recorder.looseCorners().corners > 0, origin.module});
        graph_.steps.insert(graph_.steps.end(), recorder.steps.begin(), recorder.steps.end());
        graph_.parts.insert(graph_.parts.end(), recorder.parts.begin(), recorder.parts.end());
    }

    const Lineage& lineage_;
    const CommandTable& table_;
    Job& job_;
    std::size_t mostStates_;
    Graph graph_;
    std::vector<Outcome> outcomes_;
    std::unordered_map<std::uint64_t, std::uint32_t> nodeOfKey_;
    std::vector<std::optional<First>> firsts_;
    std::deque<OpenNode> frames_;
};

}  // namespace

Graph recordGraph(const Lineage& lineage, const CommandTable& table, Job& job) {
    return GraphRecorder(lineage, table, job).record();
}

}  // namespace linden

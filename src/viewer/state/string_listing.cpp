#include "viewer/state/string_listing.h"

#include <fmt/format.h>

#include <algorithm>

#include "derive/derive.h"
#include "turtle/tracer.h"

namespace linden {
namespace {

constexpr int mostEarlierOrders = 24;
constexpr std::size_t symbolsOfEarlier = 120;
/// The start of the present order is rewritten once for each order, so a high one lists less.
constexpr std::size_t leastListed = 10'000;
constexpr std::size_t mostListed = 200'000;
constexpr std::size_t listingWork = 4'000'000;
/// A string that needs more is not derived just to be counted.
constexpr std::size_t countingBytes = std::size_t{32} << 20;

std::string shortParameter(double value) {
    constexpr double mostWhole = 1e6;
    return std::abs(value) >= 100 && std::abs(value) < mostWhole ? fmt::format("{:.0f}", value)
                                                                 : fmt::format("{:.3g}", value + 0.0);
}

ListedString listed(const Grammar& grammar, int order, const StringStart& start) {
    ListedString string{.order = order, .whole = start.whole};
    if (!hasParentage(grammar)) string.text = start.text;
    const auto append = [&](std::string_view text, Role role) {
        const std::size_t begin = string.text.size();
        string.text += text;
        if (role != Role::plain) string.highlights.push_back({begin, string.text.size(), role});
    };
    const double* parameter = start.word.parameters.data();
    for (const Symbol symbol : start.word.symbols) {
        const SymbolInfo& info = grammar.symbols[symbol];
        const std::size_t begin = string.text.size();
        append(info.text, roleOf(info));
        for (int slot = 0; slot < info.arity; ++slot) {
            append(slot == 0 ? "(" : ",", Role::plain);
            append(shortParameter(*parameter++), Role::number);
        }
        if (info.arity > 0) append(")", Role::plain);
        string.modules.push_back({begin, string.text.size()});
    }
    return string;
}

std::optional<mpz_class> lengthOf(const Grammar& grammar, int order, Job& job) {
    if (std::optional<mpz_class> predicted = predictSymbols(grammar, order, job)) return predicted;
    try {
        Job small(job, {job.resources().threads, countingBytes});
        return derive(grammar, order, small).symbols.size();
    } catch (const TooLarge&) {
        return std::nullopt;
    }
}

std::vector<TurtleStep> stepsThrough(const Grammar& grammar, const Word& word, Job& job) {
    Offspring offspring;
    const Word drawn = interpret(grammar, word, job, countOffspring(word.symbols.size(), offspring));
    const CommandTable table(grammar);
    ShapeCounter counter;
    Tracer tracer(table, counter, drawn);
    Turtle turtle(table, startState(table), tracer);
    std::vector<TurtleStep> steps;
    std::vector<std::uint32_t> branches;
    std::span<const Symbol> rest = drawn.symbols;
    const double* parameters = drawn.parameters.data();
    for (const std::uint32_t count : offspring) {
        parameters = turtle.run(rest.first(count), parameters);
        rest = rest.subspan(count);
        branches.resize(turtle.stack.size(), static_cast<std::uint32_t>(steps.size()));
        const TracedState& state = turtle.state;
        steps.push_back({state.pose.position,
                         table.spatial()
                             ? state.pose.rotation * glm::dvec3(1, 0, 0)
                             : glm::dvec3(table.circle.direction(steeringHeading(table, state.bearing)), 0),
                         static_cast<std::uint32_t>(counter.count),
                         branches.empty() ? std::nullopt : std::optional(branches.back())});
    }
    return steps;
}

}  // namespace

std::optional<std::size_t> StringListing::moduleDrawing(double shape) const {
    const auto found =
        std::ranges::partition_point(steps, [&](const TurtleStep& step) { return step.shapes <= shape; });
    return found == steps.end() ? std::nullopt : std::optional<std::size_t>(found - steps.begin());
}

std::vector<std::size_t> StringListing::openBranches(std::size_t module) const {
    std::vector<std::size_t> open;
    for (auto branch = steps[module].branch; branch;
         branch = *branch > 0 ? steps[*branch - 1].branch : std::nullopt)
        open.push_back(*branch);
    return open;
}

StringListing listStrings(const Grammar& grammar, int order, Job& job) {
    StringListing listing;
    StringStart start =
        stringStart(grammar, order, std::clamp(listingWork / (order + 1), leastListed, mostListed), job);
    listing.present = listed(grammar, order, start);
    listing.steps = stepsThrough(grammar, start.word, job);
    listing.exactText = std::move(start.text);
    for (int earlier = 0; earlier < std::min(order, mostEarlierOrders); ++earlier) {
        const bool countable = earlier == 0 || listing.earlier.back().length;
        listing.earlier.push_back(
            listed(grammar, earlier, stringStart(grammar, earlier, symbolsOfEarlier, job)));
        if (countable) listing.earlier.back().length = lengthOf(grammar, earlier, job);
    }
    return listing;
}

}  // namespace linden

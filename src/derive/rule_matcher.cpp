#include "derive/rule_matcher.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace linden {
namespace {

[[noreturn]] void failOnNumber(double value, const char* part, const Rule& rule) {
    throw Error(fmt::format("{} of this rule is {}", part,
                            std::isnan(value)
                                ? "undefined: look for 0/0, or a root or logarithm of a negative number"
                                : "infinite: look for a division by zero, or a number that keeps growing"),
                rule.place);
}

}  // namespace

double RuleMatcher::evaluate(const Expression& expression, const double* parameters, const char* part,
                             const Rule& rule) const {
    const double value = expression.evaluate(parameters, chance_, machine_.scope());
    if (!std::isfinite(value)) failOnNumber(value, part, rule);
    return value;
}

const double* RuleMatcher::bind(const Rule& rule, const Site& site) {
    chance_ = site.chance;
    if (!rule.rest.empty()) {
        const std::span<const Symbol> after = site.following.value_or(surroundings_.symbolsAfter(site.index));
        if (after.size() < rule.rest.size() || !std::ranges::equal(rule.rest, after.first(rule.rest.size())))
            return nullptr;
    }
    if (rules_.readsSite) {
        bound_[generationParameter] = step_.generation;
        bound_[offsetParameter] = static_cast<double>(step_.firstPlace + site.index);
    } else if (!rule.hasContext() && !rule.hasStatements()) {
        return rule.arity > 0 ? site.parameters : bound_.data();
    }
    const std::size_t last = site.following ? site.last : site.index + rule.rest.size();
    if (rule.hasContext() && !surroundings_.match(rule, site.index, last, bound_.data() + rule.arity))
        return nullptr;
    std::copy_n(site.parameters, rule.arity, bound_.data());
    if (!rule.before.empty()) machine_.run(rule.before, bound_.data(), chance_);
    return bound_.data();
}

const double* RuleMatcher::match(const Rule& rule, const Site& site) {
    const double* parameters = bind(rule, site);
    if (parameters == nullptr || !rule.condition) return parameters;
    return evaluate(*rule.condition, parameters, "the condition", rule) != 0 ? parameters : nullptr;
}

double RuleMatcher::weightOf(const Rule& rule, const double* parameters) {
    if (parameters == nullptr) return 0;
    if (!rule.weight) return 1;
    const double weight = evaluate(*rule.weight, parameters, "the weight", rule);
    if (weight < 0) throw Error(fmt::format("the weight of this rule is negative ({})", weight), rule.place);
    return weight;
}

Choice RuleMatcher::search(const SymbolRules& entry, const Site& site) {
    const std::span<const Rule> rules = rules_.rulesOf(entry);
    for (std::size_t index = 0; index < rules.size(); ++index) {
        if (match(rules[index], site) == nullptr) continue;
        const Choice choice =
            rules[index].contested ? drawAmongRivals(rules, index, site) : static_cast<Choice>(index);
        if (choice != copyModule) return choice;
    }
    return copyModule;
}

Choice RuleMatcher::drawAmongRivals(std::span<const Rule> rules, std::size_t first, const Site& site) {
    const Rule& leader = rules[first];
    // Each rival in turn takes over with its share of the weight so far, which needs only one pass.
    Choice choice = copyModule;
    double total = 0;
    for (std::size_t index = first; index < rules.size(); ++index) {
        if (!rules_.inFileOrder && rules[index].isGeneral() != leader.isGeneral()) break;
        if (!leader.weight && rules[index].team != leader.team) continue;
        const double weight = weightOf(rules[index], match(rules[index], site));
        total += weight;
        if (unitInterval(scramble(site.chance + index)) * total < weight) choice = static_cast<Choice>(index);
    }
    return choice;
}

void RuleMatcher::finish(const Rule& rule, const double* parameters, double* output) {
    if (!rule.after.empty()) machine_.run(rule.after, bound_.data(), chance_);
    for (const Expression& argument : rule.successor.arguments)
        *output++ = evaluate(argument, parameters, "a parameter", rule);
}

void RuleMatcher::writeArguments(const Rule& rule, std::size_t index, const double* own, double* output) {
    finish(rule, bind(rule, siteOf(index, own)), output);
}

Choice RuleMatcher::apply(const SymbolRules& entry, const Site& site, Buffer<double>& output) {
    const std::span<const Rule> rules = rules_.rulesOf(entry);
    Choice choice = copyModule;
    const double* chosen = nullptr;
    double total = 0;
    Bound kept{};
    std::uint64_t keptChance = 0;
    for (std::size_t index = 0; index < rules.size(); ++index) {
        const double* parameters = match(rules[index], site);
        const double weight = weightOf(rules[index], parameters);
        total += weight;
        if (!(unitInterval(scramble(site.chance + index)) * total < weight)) continue;
        choice = static_cast<Choice>(index);
        chosen = parameters;
        if (!rules[index].weight) break;
        kept = bound_;
        keptChance = chance_;
    }
    if (choice == copyModule) return choice;
    const Rule& rule = rules[choice];
    if (rule.weight) std::tie(bound_, chance_) = std::pair(kept, keptChance);
    const std::size_t first = output.size();
    output.resize(first + rule.successor.arguments.size());
    finish(rule, chosen, output.data() + first);
    return choice;
}

}  // namespace linden

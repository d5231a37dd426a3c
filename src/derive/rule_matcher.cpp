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

double evaluateDefined(const Expression& expression, const double* parameters, const Site& site,
                       const char* part, const Rule& rule) {
    const double value = expression.evaluate(parameters, site.chance);
    if (!std::isfinite(value)) failOnNumber(value, part, rule);
    return value;
}

}  // namespace

const double* RuleMatcher::bind(const Rule& rule, const Site& site) {
    const int arity = rules_.bySymbol[rule.predecessor].arity;
    if (rules_.readsSite) {
        bound_[generationParameter] = step_.generation;
        bound_[offsetParameter] = static_cast<double>(step_.firstPlace + site.index);
    } else if (!rule.hasContext()) {
        return arity > 0 ? site.parameters : bound_.data();
    }
    if (rule.hasContext() && !surroundings_.match(rule, site.index, bound_.data() + arity)) return nullptr;
    std::copy_n(site.parameters, arity, bound_.data());
    return bound_.data();
}

bool RuleMatcher::matches(const Rule& rule, const Site& site) {
    const double* parameters = bind(rule, site);
    if (parameters == nullptr) return false;
    return !rule.condition || evaluateDefined(*rule.condition, parameters, site, "the condition", rule) != 0;
}

double RuleMatcher::weightOf(const Rule& rule, const Site& site) {
    if (!matches(rule, site)) return 0;
    if (!rule.weight) return 1;
    const double weight = evaluateDefined(*rule.weight, bind(rule, site), site, "the weight", rule);
    if (weight < 0) throw Error(fmt::format("the weight of this rule is negative ({})", weight), rule.place);
    return weight;
}

Choice RuleMatcher::search(const SymbolRules& entry, const Site& site) {
    const std::span<const Rule> rules = rules_.rulesOf(entry);
    for (std::size_t index = 0; index < rules.size(); ++index) {
        if (!matches(rules[index], site)) continue;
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
    for (std::size_t index = first; index < rules.size() && rules[index].isGeneral() == leader.isGeneral();
         ++index) {
        if (!leader.weight && rules[index].team != leader.team) continue;
        const double weight = weightOf(rules[index], site);
        total += weight;
        if (unitInterval(scramble(site.chance + index)) * total < weight) choice = static_cast<Choice>(index);
    }
    return choice;
}

void RuleMatcher::writeArguments(const Rule& rule, std::size_t index, const double* own, double* output) {
    const Site site = siteOf(index, own);
    const double* parameters = bind(rule, site);
    for (const Expression& argument : rule.successor.arguments) {
        *output++ = evaluateDefined(argument, parameters, site, "a parameter", rule);
    }
}

}  // namespace linden

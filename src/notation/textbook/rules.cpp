#include "notation/textbook/rules.h"

#include <fmt/format.h>

#include <algorithm>
#include <tuple>

namespace linden {
namespace {

Stretch unlessStar(Stretch part) {
    part = trim(part);
    return part == U"*" ? part.substr(0, 0) : part;
}

/// Whether `first : second` is a label and a predecessor, and not a predecessor and a condition.
bool startsWithLabel(Stretch first, Stretch second, const ExpressionReader& expressions) {
    first = trim(first);
    second = unlessStar(second);
    if (!isName(first) || second.empty()) return false;
    const bool numbered = first.size() > 1 && isDigit(first.back());
    if (numbered && (first.front() == 'p' || first.front() == 'P')) return true;
    Stretch rest = second;
    takeWhile(rest, [](char32_t c) { return c == '(' || c == '!' || isSpace(c); });
    if (takeUnsigned(rest)) return false;
    const Stretch name = takeName(rest);
    if (expressions.definitionOf(name) || isKeyword(name, U"ran")) return false;
    // `A : x > 0` has lost its parameter, and had better be told so.
    return first.size() > 1 || first == U"p" || second.find_first_of(U"<>=") == nowhere;
}

/// Books print a rule's chance over its arrow, and it is pasted as `F .33 ->` or `F (0.33) ->`.
void cutLeadingChance(RuleParts& parts) {
    Stretch rest = parts.predecessor;
    const Stretch module = takeWord(rest);
    const bool bracketed = take(rest, U"(");
    skipSpaces(rest);
    const Stretch start = rest;
    const std::optional<double> chance = takeUnsigned(rest);
    const Stretch written = upTo(start, rest);
    if (!chance || *chance > 1 || !contains(written, '.') || trim(rest) != (bracketed ? U")" : U"")) return;
    parts.predecessor = module;
    parts.weight = written;
}

/// Or as `F ->(0.33)`.
void cutChanceAfterArrow(RuleParts& parts) {
    Stretch rest = parts.successor;
    if (!take(rest, U"(")) return;
    const Stretch start = rest;
    if (!takeNumber(rest)) return;
    const Stretch written = upTo(start, rest);
    if (take(rest, U")")) std::tie(parts.weight, parts.successor) = std::pair(written, rest);
}

}  // namespace

void cutContexts(Stretch modules, RuleParts& parts, const Text& text) {
    modules = trim(modules);
    if (modules.size() > 1) {
        const std::vector<Stretch> byLess = splitOutsideParentheses(modules, '<');
        const std::vector<Stretch> byGreater = splitOutsideParentheses(byLess.back(), '>');
        if (byLess.size() > 2 || byGreater.size() > 2)
            text.fail(modules, "a rule has one context on each side: left < module > right");
        if (byLess.size() == 2) parts.left = unlessStar(byLess.front());
        if (byGreater.size() == 2) parts.right = unlessStar(byGreater.back());
        modules = trim(byGreater.front());
    }
    if (modules.empty()) text.fail(modules, "this rule has no module to replace");
    parts.predecessor = modules;
}

void keepPathToRoot(Rule& rule, const RuleParts& parts, const Text& text, const Grammar& grammar) {
    std::erase_if(rule.left,
                  [&](Symbol symbol) { return grammar.symbols[symbol].command.action == Action::push; });
    if (contains(parts.left, ']'))
        text.fail(parts.left, "a left context is the path to the root, so it holds no whole branch");
}

Stretch RuleParts::declaredName() const {
    Stretch rest = predecessor;
    return takeWhile(rest, isNameCharacter);
}

RuleParts cutRule(const RuleText& rule, const Text& text, const ExpressionReader& expressions) {
    RuleParts parts;
    std::vector<Stretch> left = splitOutsideParentheses(rule.leftSide, ':');
    if (left.size() > 3)
        text.fail(left[3], "too many colons: a rule is 'label : module : condition -> successor'");
    if (left.size() == 3 || (left.size() == 2 && startsWithLabel(left[0], left[1], expressions)))
        left.erase(left.begin());
    cutContexts(left.front(), parts, text);
    if (left.size() == 2) parts.condition = unlessStar(left.back());
    if (const std::size_t brace = parts.condition.find('{'); brace != nowhere) {
        text.fail(parts.condition.substr(brace), "C blocks, in { } beside a condition, need the cpfg notation");
    }
    const std::vector<Stretch> right = splitOutsideParentheses(rule.rightSide, ':');
    if (right.size() > 2) text.fail(right[2], "too many colons: a successor is followed by one weight");
    parts.successor = right.front();
    if (right.size() == 2) parts.weight = unlessStar(right.back());
    if (parts.weight.empty()) cutLeadingChance(parts);
    if (parts.weight.empty()) cutChanceAfterArrow(parts);
    return parts;
}

Rule readRule(const RuleParts& parts, const Text& text, const Grammar& grammar, ModuleReader& modules,
              ExpressionReader& expressions) {
    std::vector<Stretch> formals;
    const std::vector<Symbol> predecessor = modules.readPattern(parts.predecessor, formals);
    if (predecessor.size() != 1) {
        text.fail(parts.predecessor,
                  fmt::format("a rule replaces one module, not {}; a context is written 'A < B > C'",
                              quote(parts.predecessor)));
    }
    Rule rule{predecessor.front(), text.placeOf(parts.predecessor)};
    rule.source = text.rangeOf(parts.predecessor);
    rule.left = modules.readPattern(parts.left, formals);
    rule.right = modules.readPattern(parts.right, formals);
    keepPathToRoot(rule, parts, text, grammar);
    if (!parts.condition.empty()) rule.condition = expressions.read(parts.condition, formals);
    rule.successor = modules.readSuccessor(parts.successor, formals);
    if (!parts.weight.empty()) rule.weight = expressions.read(parts.weight, formals);
    if (rule.weight && rule.weight->constantValue().value_or(0) < 0)
        text.fail(parts.weight, "a weight cannot be negative");
    return rule;
}

}  // namespace linden

#include "notation/houdini/rules.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "base/limits.h"
#include "base/unicode.h"
#include "notation/houdini/fields.h"
#include "notation/textbook/rules.h"

namespace linden {
namespace {

constexpr int firstColorPen = 128;
constexpr std::size_t mostColors = 100;
/// Keeps the draws among rules apart from those of `ran`, which count from 0.
constexpr std::uint32_t firstRuleSalt = 1U << 31;

std::u32string withoutSpaces(Stretch text) {
    std::u32string solid(text);
    std::erase_if(solid, isSpace);
    return solid;
}

}  // namespace

Symbol HoudiniRules::symbolOf(Stretch name, std::size_t arity) {
    if (arity > limits::parameters)
        text_.fail(name,
                   fmt::format("this module has more parameters than the limit of {}", limits::parameters));
    return builder_.symbol(toUtf8(name), houdiniCommand(name.front(), arity, settings_), arity);
}

Stretch HoudiniRules::takeSymbol(Stretch& rest) const {
    if (rest.front() == '`') text_.fail(rest, "an expression in backticks needs Houdini itself");
    refuseLoneParenthesis(rest, text_);
    return takeFront(rest, 1);
}

void HoudiniRules::takeArguments(Stretch name, Stretch& rest, std::span<const Stretch> formals,
                                 Successor& successor) {
    if (!take(rest, U"(") || take(rest, U")")) return;
    const std::size_t first = successor.arguments.size();
    do {
        skipSpaces(rest);
        if (rest.starts_with(',') || rest.starts_with(')')) {
            // Left out, as in `J(,,4)`.
            const std::size_t index = successor.arguments.size() - first;
            const bool sized = contains(U"FGHfhJKM", name.front());
            const double usual = !sized || index > 1 ? 0
                                 : index == 0        ? settings_.stepSize
                                                     : settings_.thickness;
            successor.arguments.push_back(Expression::constant(usual));
        } else {
            successor.arguments.push_back(expressions_.takeExpression(rest, formals));
        }
    } while (take(rest, U","));
    expressions_.closeParenthesis(rest);
}

Symbol HoudiniRules::takeAttribute(Stretch name, Stretch& rest, std::span<const Stretch> formals) {
    takeFront(rest, rest.find('"') + 1);
    const Stretch attribute = takeFront(rest, rest.find('"'));
    if (takeFront(rest, 1).empty()) text_.fail(attribute, "the name of this attribute has no closing \"");
    std::vector<std::uint8_t> channels;
    std::size_t values = 0;
    for (; take(rest, U","); ++values) {
        if (const std::optional<double> value = expressions_.takeExpression(rest, formals).constantValue())
            channels.push_back(static_cast<std::uint8_t>(std::lround(255 * std::clamp(*value, 0.0, 1.0))));
    }
    expressions_.closeParenthesis(rest);
    const std::string written = toUtf8(withoutSpaces(upTo(name, rest)));
    if (attribute != U"Cd" || values != 3 || channels.size() != 3) {
        builder_.warn(name, "of the attributes, only a constant colour is drawn, as in a(\"Cd\", 1, 0.5, 0)");
        return builder_.symbol(written, {});
    }
    const int pen = pens_.try_emplace(written, firstColorPen + static_cast<int>(pens_.size())).first->second;
    if (pens_.size() > mostColors)
        text_.fail(name, fmt::format("there are more colours than the limit of {}", mostColors));
    colors_[pen] = {channels[0], channels[1], channels[2]};
    return builder_.symbol(written, {Action::setPen, static_cast<double>(pen)});
}

Successor HoudiniRules::readModules(Stretch rest, std::span<const Stretch> formals) {
    Successor successor;
    for (skipSpaces(rest); !rest.empty(); skipSpaces(rest)) {
        const Stretch name = takeSymbol(rest);
        const std::size_t before = successor.arguments.size();
        Stretch ahead = rest;
        const bool isAttribute = name == U"a" && take(ahead, U"(") && take(ahead, U"\"");
        if (!isAttribute) takeArguments(name, rest, formals, successor);
        const Symbol symbol = isAttribute ? takeAttribute(name, rest, formals)
                                          : symbolOf(name, successor.arguments.size() - before);
        builder_.append(successor, symbol, trim(upTo(name, rest)));
    }
    return successor;
}

std::vector<Symbol> HoudiniRules::readPattern(Stretch rest, std::vector<Stretch>& formals) {
    std::vector<Symbol> symbols;
    for (skipSpaces(rest); !rest.empty(); skipSpaces(rest)) {
        const Stretch name = takeSymbol(rest);
        symbols.push_back(symbolOf(name, takeFormals(rest, formals, text_)));
    }
    return symbols;
}

Expression HoudiniRules::drawOf(Stretch chance, std::span<const Stretch> formals, Team& team) {
    Expression bound = expressions_.read(chance, formals);
    std::uint32_t salt = firstRuleSalt + draws_++;
    if (const std::optional<double> constant = bound.constantValue()) {
        if (*constant < 0 || *constant > 100)
            text_.fail(chance, "a chance is from 0 to 1, or a percentage up to 100");
        team.chance += *constant > 1 ? *constant / 100 : *constant;
        bound = Expression::constant(team.chance);
        salt = team.salt;
    }
    return Expression::binary(Operation::less, Expression::random(Expression::constant(1), salt), bound);
}

void HoudiniRules::addRule(Stretch written) {
    const Stretch arrow = findHoudiniArrow(written);
    if (arrow.empty())
        text_.fail(written, fmt::format("{} is neither a field nor a rule such as 'A=F[+A]'", quote(written)));
    const std::vector<Stretch> left = splitOutsideParentheses(upTo(written, arrow), ':');
    const std::vector<Stretch> right = splitOutsideParentheses({arrow.end(), written.end()}, ':');
    if (left.size() > 2 || right.size() > 2)
        text_.fail(written, "too many colons: a rule is 'symbol : condition = successor : chance'");
    RuleParts parts;
    cutContexts(left.front(), parts, text_);
    std::vector<Stretch> formals;
    const std::vector<Symbol> predecessor = readPattern(parts.predecessor, formals);
    if (predecessor.size() != 1)
        text_.fail(parts.predecessor,
                   fmt::format("a rule replaces one symbol, not {}", quote(parts.predecessor)));
    Rule rule{.predecessor = predecessor.front(),
              .place = text_.placeOf(parts.predecessor),
              .source = text_.rangeOf(parts.predecessor)};
    rule.left = readPattern(parts.left, formals);
    rule.right = readPattern(parts.right, formals);
    keepPathToRoot(rule, parts, text_, builder_.grammar);
    if (left.size() == 2) rule.condition = expressions_.read(left.back(), formals);
    rule.successor = readModules(right.front(), formals);

    Team& team =
        teams_.try_emplace(withoutSpaces(upTo(written, arrow)), Team{firstRuleSalt + draws_++}).first->second;
    if (settled_.contains(rule.predecessor) || team.chance >= 1) {
        return builder_.warn(
            rule.place, "this rule never applies: the first rule that matches wins, and one above always does");
    }
    if (right.size() == 2) {
        const Expression draw = drawOf(right.back(), formals, team);
        rule.condition =
            rule.condition ? Expression::binary(Operation::logicalAnd, *rule.condition, draw) : draw;
    } else if (!rule.condition || !rule.condition->isRandom()) {
        team.chance = 1;
    }
    if (rule.isGeneral()) settled_.insert(rule.predecessor);
    builder_.grammar.productions.rules.push_back(std::move(rule));
}

}  // namespace linden

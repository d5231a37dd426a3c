#include "notation/script/script.h"

#include <fmt/format.h>

#include "base/limits.h"
#include "notation/gaps.h"
#include "notation/names.h"
#include "notation/script/sections.h"

namespace linden {
namespace {

/// Turns runs of symbols into words, with their variables written out.
class ScriptSymbols {
public:
    ScriptSymbols(const ScriptSections& sections, ScriptSettings settings, const Text& text,
                  GrammarBuilder& builder)
        : variables_(sections.variables), settings_(settings), text_(text), builder_(builder) {
        for (const auto& [name, value] : variables_) names_.add(name);
        for (const auto& [name, value] : variables_) expand(name);
    }

    Symbol symbolOf(char32_t character) {
        return builder_.symbol(character, scriptCommand(character, settings_));
    }

    /// The symbols of a variable all stand where it is used.
    Successor read(Stretch rest) {
        Successor successor;
        for (skipSpaces(rest); !rest.empty(); skipSpaces(rest)) {
            const Stretch first = takeFront(rest, 1);
            if (first != U".") {
                builder_.append(successor, symbolOf(first.front()), first);
                continue;
            }
            const Stretch name = takeFront(rest, names_.longestAt(rest));
            if (name.empty())
                text_.fail(first, fmt::format("there is no variable named {}",
                                              quote(takeWhile(rest, isNameCharacter))));
            const std::vector<Symbol>& value = expand(name);
            expanded_ += value.size();
            if (expanded_ > limits::variableExpansion) {
                text_.fail(first, fmt::format("variables expand past the limit of {} symbols",
                                              limits::variableExpansion));
            }
            successor.symbols.insert(successor.symbols.end(), value.begin(), value.end());
            successor.sources.resize(successor.symbols.size(), text_.rangeOf(upTo(first, rest)));
        }
        return successor;
    }

private:
    const std::vector<Symbol>& expand(Stretch name) {
        if (const auto known = values_.find(name); known != values_.end()) return known->second;
        if (!open_.insert(name).second)
            text_.fail(name, fmt::format("the variable {} is defined in terms of itself", quote(name)));
        if (open_.size() > limits::expressionDepth) {
            text_.fail(name, fmt::format("variables are nested past the limit of {}", limits::expressionDepth));
        }
        std::vector<Symbol> value = read(variables_.at(name)).symbols;
        open_.erase(name);
        return values_[name] = std::move(value);
    }

    const std::map<Stretch, Stretch>& variables_;
    ScriptSettings settings_;
    const Text& text_;
    GrammarBuilder& builder_;
    Names names_;
    std::map<Stretch, std::vector<Symbol>> values_;
    std::set<Stretch> open_;
    std::size_t expanded_ = 0;
};

ScriptSettings readScriptSettings(const ScriptSections& sections, GrammarBuilder& builder) {
    const auto number = [&](const std::string& keyword, double fallback) {
        const auto given = sections.settings.find(keyword);
        const double written =
            given == sections.settings.end() ? fallback : builder.number(given->second, keyword);
        return builder.overrideOf(keyword).value_or(written);
    };
    Grammar& grammar = builder.grammar;
    const auto paint = [&](Palette& palette, const std::string& keyword, std::uint32_t fallback) {
        const auto given = sections.settings.find(keyword);
        palette.fill(given == sections.settings.end() ? Color::fromHex(fallback)
                                                      : builder.color(given->second));
        grammar.appearance.namesColors |= given != sections.settings.end();
    };
    grammar.order = 4;
    if (const auto order = sections.settings.find("order"); order != sections.settings.end()) {
        builder.setOrder(builder.number(order->second, "order"), order->second);
    }
    grammar.turtle = {.angle = number("angle", 60), .startHeading = 90, .startWidth = number("width", 3)};
    grammar.appearance.widthUnit = WidthUnit::pixels;
    paint(grammar.appearance.strokes, "fcol", 0xe6ecdf);
    paint(grammar.appearance.fills, "{col", 0x58b868);
    paint(grammar.appearance.dots, "@col", 0xff8fb1);
    return {number("lfac", 1), number("winc", 0), number("ainc", 0)};
}

}  // namespace

Command scriptCommand(char32_t symbol, const ScriptSettings& settings) {
    switch (symbol) {
        case 'F': return {Action::draw};
        case 'f': return {Action::move};
        case '+': return {.action = Action::turn, .inTurns = true};
        case '-': return {.action = Action::turn, .sign = -1, .inTurns = true};
        case '|': return {Action::turnAround};
        case '[': return {Action::push};
        case ']': return {Action::pop};
        case '#': return {Action::addWidth, settings.widthIncrement};
        case '!': return {Action::addWidth, settings.widthIncrement, -1};
        case '@': return {Action::dot, 2};
        case '{': return {Action::openPolygon};
        case '}': return {Action::closePolygon};
        case '>': return {Action::scale, settings.lengthFactor};
        case '<': return {.action = Action::scale, .amount = settings.lengthFactor, .inverse = true};
        case '&': return {Action::mirror};
        case '(': return {Action::changeAngle, settings.angleIncrement, -1};
        case ')': return {Action::changeAngle, settings.angleIncrement};
        default: return {};
    }
}

void readScript(Text& text, GrammarBuilder& builder) {
    const ScriptSections sections = splitScript(text);
    if (sections.axiom && trim(*sections.axiom).empty()) text.fail(*sections.axiom, "the axiom is empty");
    ScriptSymbols symbols(sections, readScriptSettings(sections, builder), text, builder);
    if (sections.axiom) builder.setAxiom(symbols.read(*sections.axiom));
    std::set<Stretch> ruled;
    for (auto rule = sections.rules.rbegin(); rule != sections.rules.rend(); ++rule) {
        const auto& [predecessor, successor] = *rule;
        if (ruled.insert(predecessor).second) {
            const Symbol replaced = symbols.symbolOf(predecessor.front());
            builder.addRule(replaced, symbols.read(successor), predecessor);
        } else {
            builder.warn(predecessor, fmt::format("a later rule for {} replaces this one", quote(predecessor)));
        }
    }
    if (!sections.axiom) refuseMissingAxiom(builder, "axiom", " ");
    drawRuledSymbols(builder, Notation::script);
}

}  // namespace linden

#include "notation/formula.h"

#include <fmt/format.h>

#include <array>

namespace linden {
namespace {

constexpr std::array<std::uint32_t, 7> formulaColors = {0xf2efe6, 0xff5c6c, 0xffa23e, 0xf2e14c,
                                                        0x5fdc6a, 0x38b6ff, 0xb57bff};

Appearance formulaAppearance() {
    Palette palette;
    for (std::size_t pen = 0; pen < palette.size(); ++pen)
        palette[pen] = Color::fromHex(formulaColors[pen % formulaColors.size()]);
    return {palette, palette, palette};
}

/// A formula counts in thousandths of a degree.
double readFormulaAngle(Stretch field, std::string_view setting, GrammarBuilder& builder) {
    const double written = builder.number(field, setting);
    if (written > 0 && written <= 360) {
        builder.warn(
            field,
            fmt::format("{} counts thousandths of a degree, so {} is {} degrees; for {} degrees write {}",
                        setting, written, written / 1000, written, written * 1000),
            {{fmt::format("{}°", written),
              {builder.text().replacing(trim(field), fmt::format("{:.10g}", written * 1000))}}});
    }
    return written / 1000;
}

Successor readFormulaSymbols(Stretch symbols, const FormulaSettings& settings, GrammarBuilder& builder) {
    Successor read;
    for (skipSpaces(symbols); !symbols.empty(); skipSpaces(symbols)) {
        const Stretch written = takeFront(symbols, 1);
        builder.append(read, builder.symbol(written.front(), formulaCommand(written.front(), settings)),
                       written);
    }
    return read;
}

void readFormulaRules(Stretch rules, const FormulaSettings& settings, const Text& text,
                      GrammarBuilder& builder) {
    for (skipSpaces(rules); !rules.empty(); skipSpaces(rules)) {
        const Stretch start = rules;
        char32_t predecessor = 'F';
        if (Stretch rest = rules.substr(1); take(rest, U":")) {
            predecessor = rules.front();
            rules = rest;
        } else if (take(rules, U",")) {
            continue;
        }
        const Stretch successor = takeFront(rules, rules.find(','));
        if (successor.data() == start.data() && contains(successor.substr(1), ':')) {
            text.fail(start, fmt::format("a rule replaces one character, not {}",
                                         quote(start.substr(0, start.find(':', 1)))));
        }
        takeFront(rules, 1);
        const Symbol replaced = builder.symbol(predecessor, formulaCommand(predecessor, settings));
        builder.addRule(replaced, readFormulaSymbols(successor, settings, builder),
                        start.substr(0, successor.data() == start.data() ? 0 : 1));
    }
}

}  // namespace

std::optional<FormulaFields> splitFormula(Stretch text) {
    text = trim(text);
    if (contains(text, '\n')) return std::nullopt;
    const std::vector<Stretch> fields = split(text, ';');
    const std::size_t count = fields.size();
    if (count < 3 || count > 6) return std::nullopt;
    const auto setting = [&](std::size_t index) {
        return index + 3 < count ? std::optional(fields[index]) : std::nullopt;
    };
    return FormulaFields{setting(0),        setting(1),        setting(2),
                         fields[count - 3], fields[count - 2], fields[count - 1]};
}

Command formulaCommand(char32_t symbol, const FormulaSettings& settings) {
    switch (symbol) {
        case '+': return {.action = Action::turn, .sign = -1, .inTurns = true};
        case '-': return {.action = Action::turn, .inTurns = true};
        case '[': return {.action = Action::scale, .amount = settings.divisor, .inverse = true};
        case ']': return {Action::scale, settings.divisor};
        case '{': return {Action::changeAngle, settings.angleStep, -1};
        case '}': return {Action::changeAngle, settings.angleStep};
        case '<': return {Action::shiftPen};
        case '>': return {Action::shiftPen, 1, -1};
        case '(': return {Action::push};
        case ')': return {Action::pop};
        case 'B': return {Action::draw, 1, -1};
        case 'S':
        case 'J': return {Action::move};
        default: break;
    }
    if (symbol >= '0' && symbol <= '6') return {Action::setPen, static_cast<double>(symbol - '0')};
    return isCapital(symbol) ? Command{Action::draw} : Command{};
}

void readFormula(Text& text, GrammarBuilder& builder) {
    const std::optional<FormulaFields> fields = splitFormula(text.all());
    if (!fields)
        text.fail(text.all(), "a formula is one line: [angle;[angle step;[length divisor;]]]axiom;rules;order");
    Grammar& grammar = builder.grammar;
    grammar.turtle = {.angle = 90, .pens = {0, formulaColors.size()}, .branchesSaveAll = false};
    grammar.appearance = formulaAppearance();

    FormulaSettings settings;
    const auto given = [](const std::optional<Stretch>& field) { return field && !trim(*field).empty(); };
    if (given(fields->angle)) grammar.turtle.angle = readFormulaAngle(*fields->angle, "the angle", builder);
    if (given(fields->angleStep))
        settings.angleStep = builder.number(*fields->angleStep, "the angle step") / 1000;
    if (given(fields->divisor)) settings.divisor = builder.number(*fields->divisor, "the length divisor") / 100;
    if (settings.divisor <= 0)
        text.fail(*fields->divisor, "the length divisor must be above 0; 200 divides by 2");
    if (trim(fields->axiom).empty()) text.fail(fields->axiom, "the axiom is empty");
    builder.setAxiom(readFormulaSymbols(fields->axiom, settings, builder));
    readFormulaRules(fields->rules, settings, text, builder);
    builder.setOrder(builder.number(fields->order, "the order"), fields->order);
}

}  // namespace linden

#include "notation/jennings.h"

#include <fmt/format.h>

#include <cmath>

#include "base/unicode.h"
#include "notation/gaps.h"

namespace linden {
namespace {

/// An `angle` from here up was more likely meant in degrees.
constexpr double suspiciousTurns = 25;

/// With no exponent, since `e` may be a symbol.
std::optional<double> takePlainDecimal(Stretch& symbols) {
    Stretch rest = symbols;
    Stretch numeral = takeWhile(rest, [](char32_t c) { return isDigit(c) || c == '.'; });
    const Stretch whole = numeral;
    const std::optional<double> value = takeUnsigned(numeral);
    symbols.remove_prefix(whole.size() - numeral.size());
    return value;
}

Command takeJenningsScale(Stretch& symbols) {
    Stretch rest = symbols;
    const Stretch letters = takeWhile(rest, [](char32_t c) { return c == 'I' || c == 'Q'; });
    const std::optional<double> factor = letters.size() <= 2 ? takePlainDecimal(rest) : std::nullopt;
    if (!factor) return {Action::scale, 0.6};
    symbols = rest;
    return {.action = Action::scale,
            .amount = *factor,
            .root = contains(letters, 'Q'),
            .inverse = contains(letters, 'I')};
}

double takePenNumber(Stretch& symbols, double fallback) {
    return std::fmod(std::trunc(takePlainDecimal(symbols).value_or(fallback)), 256);
}

/// Brown, green, cyan, blue, indigo, violet, red, orange, pale yellow, and back toward brown.
const Palette& jenningsPalette() {
    static const Palette palette = hexGradient(
        {0x9a6a3e, 0x46c04a, 0x2fd4d4, 0x3d84f5, 0x6f5cf0, 0xc05cf0, 0xf0454f, 0xff9a2e, 0xfff3a8, 0x9d6e41});
    return palette;
}

class JenningsReader {
public:
    JenningsReader(const Text& text, GrammarBuilder& builder) : text_(text), builder_(builder) {}

    void read() {
        for (const Stretch line : text_.lines()) {
            if (!trim(line).empty()) readLine(trim(line));
        }
        if (!axiom_) refuseMissingAxiom(builder_, "axiom", " ");
        drawRuledSymbols(builder_, Notation::jennings);
        if (!hasAngle_) warnOfMissingAngle(builder_, Notation::jennings);
    }

private:
    void readLine(Stretch line) {
        Stretch value = line;
        const auto directive = [&](Stretch keyword) {
            if (!takeKeyword(value, keyword)) return false;
            if (!take(value, U":")) take(value, U"=");
            return true;
        };
        if (directive(U"axiom")) {
            if (axiom_) refuseSecondAxiom(builder_, line, value, *axiom_);
            if (value.empty()) text_.fail(line, "the axiom is empty");
            builder_.setAxiom(readSymbols(value));
            axiom_ = value;
        } else if (directive(U"angle")) {
            readAngle(trim(value));
            hasAngle_ = true;
        } else if (directive(U"turns")) {
            builder_.divideCircle(builder_.number(value, "turns"), value);
            hasAngle_ = true;
        } else if (directive(U"rotate")) {
            if (value.ends_with(U'°')) value.remove_suffix(1);
            builder_.grammar.turtle.startHeading = builder_.number(value, "rotate");
        } else if (directive(U"order")) {
            builder_.setOrder(builder_.number(value, "order"), value);
        } else if (directive(U"quality")) {
            if (!isKeyword(value, U"low") && !isKeyword(value, U"high"))
                text_.fail(value, "quality is 'low' or 'high'");
            builder_.grammar.appearance.antialiased = isKeyword(value, U"high");
        } else {
            readRule(line);
        }
    }

    void readAngle(Stretch value) {
        if (value.ends_with(U'°')) {
            builder_.grammar.turtle.angle = builder_.number(value.substr(0, value.size() - 1), "angle");
            builder_.grammar.turtle.divisions = 0;
            return;
        }
        const double turns = builder_.number(value, "angle");
        builder_.divideCircle(turns, value);
        if (turns < suspiciousTurns) return;
        builder_.warn(
            value,
            fmt::format(
                "in the jennings notation, 'angle {0}' is {0} turns to a circle, which is {1:.6g} degrees; "
                "for {0} degrees write 'angle {0}°', or to keep it, 'turns {0}'",
                turns, 360 / turns),
            {{fmt::format("{}°", turns), {text_.replacing(value, toUtf8(value) + "°")}},
             {"Read it as textbook", {}, "textbook"}});
    }

    void readRule(Stretch line) {
        Stretch successor = line.substr(1);
        if (!take(successor, U"=") && !take(successor, U"→") && !take(successor, U"->")) {
            const std::size_t arrow = line.find_first_of(U"=→");
            text_.fail(
                line, arrow != nowhere && arrow > 0
                          ? fmt::format("a rule replaces one symbol, not {}", quote(line.substr(0, arrow)))
                          : fmt::format("{} is neither a directive nor a rule such as 'F = F+F'", quote(line)));
        }
        const auto [earlier, isNew] = ruleLines_.try_emplace(line.front(), text_.placeOf(line).line);
        if (!isNew)
            text_.fail(line, fmt::format("{} has a rule already, on line {}", quote(line.substr(0, 1)),
                                         earlier->second));
        const Symbol predecessor = readSymbols(line.substr(0, 1)).symbols.front();
        builder_.addRule(predecessor, readSymbols(successor), line.substr(0, 1));
    }

    Successor readSymbols(Stretch rest) {
        Successor successor;
        for (skipSpaces(rest); !rest.empty(); skipSpaces(rest)) {
            const Stretch start = rest;
            if (start.front() == U'→' || (start.front() == '=' && !successor.symbols.empty()))
                text_.fail(start, "each rule needs a line of its own");
            const Command command = takeJenningsCommand(rest);
            if (!std::isfinite(command.amount)) text_.fail(start, "this number is too large");
            const Stretch written = upTo(start, rest);
            builder_.append(successor, builder_.symbol(toUtf8(written), command), written);
        }
        return successor;
    }

    const Text& text_;
    GrammarBuilder& builder_;
    std::optional<Stretch> axiom_;
    bool hasAngle_ = false;
    std::map<char32_t, int> ruleLines_;
};

}  // namespace

void blankJenningsComments(Text& text) {
    for (const Stretch line : text.lines()) {
        // Within a word, `;` is a symbol like any other.
        std::size_t start = line.find(';');
        while (start != nowhere && start > 0 && !isSpace(line[start - 1])) start = line.find(';', start + 1);
        if (start != nowhere) text.blankComment(line.substr(start));
    }
}

Command takeJenningsCommand(Stretch& symbols) {
    switch (takeFront(symbols, 1).front()) {
        case 'F': return {Action::draw};
        case 'G': return {Action::move};
        case '+': return {.action = Action::turn, .inTurns = true};
        case '-': return {.action = Action::turn, .sign = -1, .inTurns = true};
        case '!': return {Action::mirror};
        case '|': return {Action::turnAround};
        case '[': return {Action::push};
        case ']': return {Action::pop};
        case '@': return takeJenningsScale(symbols);
        case '>': return {Action::shiftPen, takePenNumber(symbols, 1)};
        case '<': return {Action::shiftPen, takePenNumber(symbols, 1), -1};
        case '%': return {Action::setPen, takePenNumber(symbols, 0)};
        default: return {};
    }
}

void readJennings(Text& text, GrammarBuilder& builder) {
    builder.grammar.order = 4;
    builder.grammar.turtle = {.angle = 45, .divisions = 8};
    builder.grammar.appearance = {jenningsPalette(), jenningsPalette(), jenningsPalette()};
    JenningsReader(text, builder).read();
}

}  // namespace linden

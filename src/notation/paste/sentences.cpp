#include "notation/paste/sentences.h"

#include <fmt/format.h>

#include <algorithm>
#include <functional>

#include "notation/paste/labels.h"
#include "notation/textbook/statements.h"

namespace linden {
namespace {

/// Calls `visit` with the rest of the line from the start of each word or number.
template <typename Visit>
void forEachWordStart(std::span<const Stretch> lines, Visit visit) {
    const auto inWord = [](char32_t c) { return isNameCharacter(c) || c == '.'; };
    for (Stretch rest : lines) {
        while (!rest.empty()) {
            takeWhile(rest, std::not_fn(inWord));
            visit(rest);
            takeWhile(rest, inWord);
        }
    }
}

bool takeOneOf(Stretch& rest, std::initializer_list<Stretch> keywords) {
    return std::any_of(keywords.begin(), keywords.end(), [&](Stretch word) { return takeKeyword(rest, word); });
}

/// Takes what links a name to its value: `is`, `of`, `δ =`.
void skipCopula(Stretch& rest) {
    for (int words = 0; words < 3; ++words) {
        if (!takeOneOf(rest, {U"is", U"of", U"be", U"to", U"set", U"δ", U"θ", U"ω"}) && !take(rest, U"="))
            take(rest, U":");
    }
    skipSpaces(rest);
}

/// Takes symbols, which may have spaces between them, up to a word or the end of a clause.
Stretch takeSymbolsInProse(Stretch& rest, const Vocabulary& vocabulary) {
    skipSpaces(rest);
    const bool quoted = take(rest, U"\"") || take(rest, U"'");
    const Stretch start = rest;
    int depth = 0;
    for (Stretch ahead = rest; !ahead.empty() && ahead.front() != '('; skipSpaces(ahead)) {
        const Stretch token = takeWhile(ahead, [&](char32_t c) {
            depth += c == '(' ? 1 : c == ')' ? -1 : 0;
            return depth > 0 || (depth == 0 && !isSpace(c) && !contains(quoted ? U"\"'" : U",;.:=→", c));
        });
        const bool nextRule =
            trim(ahead.substr(0, 4)).starts_with('=') || !findArrow(ahead.substr(0, 3)).empty();
        if (token.empty() || vocabulary.isWord(token) || isKeyword(token, U"and") ||
            (nextRule && token.size() == 1 && !ahead.starts_with(',')))
            break;
        rest = ahead;
    }
    return upTo(start, rest);
}

Stretch firstArrowOrEquals(Stretch line) {
    for (std::size_t index = 0; index < line.size(); ++index) {
        const Stretch rest = line.substr(index);
        if (rest.starts_with('=')) return rest.substr(0, rest.starts_with(U"=>") ? 2 : 1);
        const Stretch arrow = rest.starts_with(U"-->") ? rest.substr(0, 3) : findArrow(rest.substr(0, 2));
        if (arrow.data() == rest.data() && arrow != U"à") return arrow;
    }
    return {};
}

}  // namespace

Stretch symbolsInProse(std::span<const Stretch> prose) {
    for (const Stretch line : prose) {
        for (const Stretch symbols : {U"F+", U"F-F", U"F[", U"+F"}) {
            if (contains(line, symbols)) return line;
        }
    }
    return {};
}

bool takeDegreeUnit(Stretch& rest) {
    Stretch after = rest;
    if (take(after, U"°") || take(after, U"º") || take(after, U"◦") || take(after, U"˚")) {
        rest = after;
        return true;
    }
    const bool bracketed = take(after, U"(");
    if (!bracketed) take(after, U"-");
    if (!takeOneOf(after, {U"degrees", U"degree", U"deg", U"degs"}) || (bracketed && !take(after, U")")))
        return false;
    rest = after;
    return true;
}

std::optional<Stretch> angleInProse(std::span<const Stretch> prose, const Text& text, Findings& findings) {
    std::optional<Stretch> first;
    double firstValue = 0;
    bool warned = false;
    forEachWordStart(prose, [&](Stretch rest) {
        const bool named = takeOneOf(rest, {U"angle", U"δ", U"θ"});
        if (named) skipCopula(rest);
        const bool directed = !named && takeOneOf(rest, {U"left", U"right"});
        skipSpaces(rest);
        const Stretch start = rest;
        const std::optional<double> value = takeUnsigned(rest);
        const Stretch digits = upTo(start, rest);
        if (!value) return;
        const bool bare =
            named ? !trim(rest.substr(0, 4)).starts_with('/') : directed && *value >= 10 && rest.empty();
        if (!takeDegreeUnit(rest) && !bare) return;
        // These explain `|`, or a circle.
        if (*value == 0 || *value >= 180) return;
        if (!first) {
            first = digits;
            firstValue = *value;
        } else if (*value != firstValue && !std::exchange(warned, true)) {
            findings.warn(
                text.placeOf(digits),
                fmt::format("the text gives more than one angle, and the first, {}, is taken", firstValue));
        }
    });
    return first;
}

std::optional<Stretch> orderInProse(std::span<const Stretch> prose) {
    for (Stretch rest : prose) {
        takeKeyword(rest, U"after");
        skipSpaces(rest);
        const Stretch digits = takeWhile(rest, isDigit);
        const std::optional<LabelMeaning> meaning = meaningOfLabel(rest);
        if (!digits.empty() && meaning && meaning->keyword == U"order") return digits;
    }
    return std::nullopt;
}

std::optional<Stretch> axiomInProse(std::span<const Stretch> prose, const Vocabulary& vocabulary) {
    std::optional<Stretch> axiom;
    forEachWordStart(prose, [&](Stretch rest) {
        if (axiom || !takeOneOf(rest, {U"axiom", U"initiator", U"initial string", U"start with",
                                       U"starting with", U"starts with", U"starting from"}))
            return;
        skipCopula(rest);
        const Stretch symbols = takeSymbolsInProse(rest, vocabulary);
        // `an axiom, a set of rules` names none.
        if (!symbols.empty() && (symbols != U"a" || vocabulary.declares(symbols))) axiom = symbols;
    });
    return axiom;
}

std::vector<RuleInProse> rulesInProse(std::span<const Stretch> prose, const Vocabulary& vocabulary) {
    std::vector<RuleInProse> rules;
    forEachWordStart(prose, [&](Stretch rest) {
        if (!takeKeyword(rest, U"replace")) return;
        takeOneOf(rest, {U"each", U"every", U"all"});
        const Stretch predecessor = takeName(rest);
        const Stretch start = rest;
        if (predecessor.size() != 1 || !takeOneOf(rest, {U"by", U"with"})) return;
        const Stretch arrow = trim(upTo(start, rest));
        if (const Stretch successor = takeSymbolsInProse(rest, vocabulary);
            !successor.empty() && successor != U"a")
            rules.push_back({predecessor, arrow, successor});
    });
    for (Stretch rest : prose) {
        for (Stretch arrow = firstArrowOrEquals(rest); !arrow.empty(); arrow = firstArrowOrEquals(rest)) {
            const Stretch before = trim(upTo(rest, arrow));
            rest = {arrow.end(), rest.end()};
            const bool alone =
                before.size() == 1 || (before.size() > 1 && contains(U" (\"", before[before.size() - 2]));
            if (!alone || before.back() >= 128 || !isNameCharacter(before.back())) continue;
            const Stretch successor = takeSymbolsInProse(rest, vocabulary);
            Stretch number = successor;
            if (!successor.empty() && (arrow != U"=" || !takeNumber(number)))
                rules.push_back({before.substr(before.size() - 1), arrow, successor});
        }
    }
    return rules;
}

}  // namespace linden

#include "notation/script/sections.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <set>

#include "base/text.h"
#include "base/unicode.h"

namespace linden {
namespace {

constexpr std::array<Stretch, 11> scriptKeywords = {U"axiom", U"rules", U"angle", U"lfac", U"winc", U"ainc",
                                                    U"width", U"order", U"fcol",  U"{col", U"@col"};

Stretch nextWord(Stretch rest) {
    return takeWord(rest);
}

bool takeScriptArrow(Stretch& rest) {
    return take(rest, U"->") || take(rest, U"→");
}

bool isVariableWord(Stretch word) {
    return word.size() > 1 && word.front() == '.' && std::all_of(word.begin() + 1, word.end(), isNameCharacter);
}

/// Line breaks do not matter to a script, but they settle the few places where spaces inside a run of symbols
/// would leave two readings.
class ScriptSplitter {
public:
    explicit ScriptSplitter(const Text& text) : text_(text), rest_(text.all()) {
        for (Stretch line : text.lines()) {
            const Stretch word = takeWord(line);
            if (isVariableWord(word) && !trim(line).empty()) definedOnOwnLine_.insert(word);
        }
    }

    ScriptSections run() {
        for (skipSpaces(rest_); !rest_.empty(); skipSpaces(rest_)) readPart();
        return std::move(sections_);
    }

private:
    void readPart() {
        const Stretch word = nextWord(rest_);
        if (isScriptKeyword(word)) return readKeyword();
        if (Stretch afterSymbol = rest_.substr(1); takeScriptArrow(afterSymbol)) {
            const Stretch predecessor = rest_.substr(0, 1);
            rest_ = afterSymbol;
            sections_.rules.emplace_back(predecessor, takeSymbols());
        } else if (isVariableWord(word)) {
            takeWord(rest_);
            sections_.variables[word.substr(1)] = takeSymbols();
        } else if (!take(rest_, U",")) {
            Stretch afterWord = rest_.substr(word.size());
            text_.fail(word, takeScriptArrow(afterWord)
                                 ? fmt::format("a rule replaces one symbol, not {}", quote(word))
                                 : fmt::format("{} is not a keyword, a .variable or a rule such as 'F -> F+F'",
                                               quote(word)));
        }
    }

    void readKeyword() {
        const std::string keyword = lowerCase(toUtf8(takeWord(rest_)));
        if (keyword == "axiom") {
            sections_.axiom = takeSymbols();
        } else if (keyword != "rules") {
            sections_.settings[keyword] = takeWord(rest_);
        }
    }

    /// As far as a comma, or the word that begins the next part.
    Stretch takeSymbols() {
        const Stretch start = rest_;
        for (bool first = true;; first = false) {
            Stretch ahead = rest_;
            const bool newLine = contains(takeWhile(ahead, isSpace), '\n');
            if (ahead.empty() || ahead.front() == ',' || beginsPart(ahead, first, newLine)) break;
            takeWhile(ahead, [](char32_t c) { return !isSpace(c) && c != ','; });
            rest_ = ahead;
        }
        return upTo(start, rest_);
    }

    bool beginsPart(Stretch ahead, bool first, bool newLine) const {
        Stretch after = ahead;
        const Stretch word = takeWhile(after, [](char32_t c) { return !isSpace(c) && c != ','; });
        if (isScriptKeyword(word)) return true;
        if (first && !newLine) return false;
        if (isVariableWord(word)) return beginsVariable(word, after, first, newLine);
        // `F->F` turns and scales, unless it stands where a rule would.
        const Stretch following = nextWord(after.substr(0, 16));
        if (following == U"->" || following == U"→") return true;
        Stretch afterSymbol = ahead.substr(1);
        if (newLine && !first && takeScriptArrow(afterSymbol)) return true;
        // A misspelt setting must not pass for symbols.
        Stretch value = following;
        return !first && isName(word) && takeNumber(value) && value.empty();
    }

    bool beginsVariable(Stretch word, Stretch after, bool first, bool newLine) const {
        const bool endsLine = contains(takeWhile(after, isSpace), '\n');
        if (after.empty() || after.front() == ',' || isScriptKeyword(nextWord(after))) return false;
        if (newLine && !endsLine) return true;
        return !first && !definedOnOwnLine_.contains(word) && !sections_.variables.contains(word.substr(1));
    }

    const Text& text_;
    Stretch rest_;
    std::set<Stretch> definedOnOwnLine_;
    ScriptSections sections_;
};

}  // namespace

bool isScriptKeyword(Stretch word) {
    return std::any_of(scriptKeywords.begin(), scriptKeywords.end(),
                       [&](Stretch keyword) { return isKeyword(word, keyword); });
}

ScriptSections splitScript(const Text& text) {
    return ScriptSplitter(text).run();
}

}  // namespace linden

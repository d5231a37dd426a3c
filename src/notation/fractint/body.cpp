#include "notation/fractint/body.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "base/unicode.h"

namespace linden {
namespace {

constexpr Stretch reservedSymbols = U"+-/\\@|!Cc<>[]";

class FractintBodyReader {
public:
    FractintBodyReader(const Text& text, GrammarBuilder& builder) : text_(text), builder_(builder) {}

    FractintBody read() {
        Stretch rest = text_.all();
        body_.header = takeFront(rest, rest.find('{'));
        if (takeFront(rest, 1).empty()) text_.fail(body_.header, "no entry found: write one as Name { ... }");
        if (rest.starts_with('~')) readArcMark(rest);
        const Stretch statements = takeFront(rest, rest.find_first_of(U"{}"));
        for (const Stretch line : split(statements, '\n')) {
            if (!trim(line).empty()) readLine(trim(line));
        }
        if (rest.starts_with('{'))
            text_.fail(rest, "this { is inside an entry: remove it, or close that entry with }");
        if (!rest.starts_with('}')) {
            text_.fail(body_.header, "this entry has no closing }",
                       {{"Close this bracket",
                         {text_.replacing(rest, statements.ends_with('\n') ? "}\n" : "\n}\n")}}});
        }
        if (body_.axiom.where.empty()) text_.fail(body_.header, "this entry has no Axiom");
        if (body_.axiom.characters.empty()) text_.fail(body_.axiom.where, "the Axiom is empty");
        return std::move(body_);
    }

private:
    bool arcs() const { return body_.dialect == Dialect::arc; }

    void readArcMark(Stretch& rest) {
        body_.dialect = Dialect::arc;
        rest.remove_prefix(1);
        for (const char32_t digit : takeWhile(rest, isDigit))
            builder_.grammar.seed = builder_.grammar.seed * 10 + (digit - '0');
    }

    void readLine(Stretch line) {
        Stretch rest = line;
        const Stretch word = takeWhile(rest, [](char32_t c) { return !isSpace(c) && c != '='; });
        const bool assigns = take(rest, U"=");
        const bool axiomAwaited = open_ == &body_.axiom && body_.axiom.characters.empty() && !assigns;
        if (isKeyword(word, U"angle")) {
            readAngle(rest);
        } else if (isKeyword(word, U"axiom")) {
            if (!body_.axiom.where.empty()) builder_.warn(line, "this Axiom replaces the one before");
            body_.axiom = {{}, line};
            append(body_.axiom, rest);
        } else if (word.size() == 1 && !axiomAwaited && startsRule(word, assigns)) {
            if (!assigns && rest.starts_with(U"->")) {
                builder_.warn(rest, "this -> is read as a turn and a colour; here a rule is written 'F=FF'",
                              {{"Write '='", {text_.replacing(rest.substr(0, 2), "=")}}});
            }
            append(body_.rules.try_emplace(codeOf(word), FractintString{{}, line}).first->second, rest);
        } else {
            continueStatement(line, word, assigns);
        }
    }

    bool startsRule(Stretch symbol, bool assigns) const {
        const char32_t character = symbol.front();
        // In an arc entry, a wrapped line may well begin with `@=2`.
        if (arcs() && open_ != nullptr && contains(U"@\\/", character)) return false;
        const bool instruction =
            arcs() && character < 128 &&
            stringInstructions.find(static_cast<char>(character)) != std::string_view::npos;
        if (!instruction && !contains(reservedSymbols, character)) return true;
        if (assigns) text_.fail(symbol, fmt::format("{} is a command, and cannot have a rule", quote(symbol)));
        return false;
    }

    void continueStatement(Stretch line, Stretch word, bool assigns) {
        if (assigns && word.size() > 1 && (!arcs() || isName(word))) {
            text_.fail(line, fmt::format("a rule replaces one symbol, not {}", quote(word)));
        }
        if (open_ == nullptr)
            text_.fail(line, fmt::format("{} is not an Angle, an Axiom or a rule", quote(line)));
        append(*open_, line);
        const Stretch arrow = trim(line.substr(1)).substr(0, 2);
        const bool hasArrow = arrow == U"->";
        builder_.warn(
            line,
            fmt::format("this line is no statement, so it is read as the rest of the one before{}",
                        hasArrow ? "; here a rule is written 'F=FF'" : ""),
            hasArrow ? std::vector<Cure>{{"Write '='", {text_.replacing(arrow, "=")}}} : std::vector<Cure>());
    }

    void readAngle(Stretch value) {
        const double parts = builder_.number(value, "Angle");
        if (parts != std::floor(parts)) {
            builder_.warn(value, fmt::format("Angle counts the turns in a circle, so {} is read as {}", parts,
                                             std::floor(parts)));
        }
        builder_.divideCircle(std::floor(parts), value);
        body_.hasAngle = true;
        open_ = nullptr;
    }

    void append(FractintString& target, Stretch characters) {
        open_ = &target;
        if (!arcs()) {
            // Fractint takes `=` for a blank around a successor.
            while (take(characters, U"=")) {
            }
            while (characters.ends_with('=')) characters.remove_suffix(1);
            // In an axiom it is a symbol with no command.
            if (const std::size_t second = characters.find('='); second != nowhere && &target != &body_.axiom) {
                text_.fail(characters.substr(second),
                           "a line holds one rule; '=' is a command only in an arc entry, which opens with {~");
            }
        }
        for (; !characters.empty(); characters.remove_prefix(1)) {
            if (isSpace(characters.front())) continue;
            target.characters.push_back(codeOf(characters));
            target.sources.push_back(text_.rangeOf(characters.substr(0, 1)));
        }
    }

    /// Of the first character.
    char codeOf(Stretch characters) {
        const char32_t character = characters.front();
        if (character < 128)
            return static_cast<char>(isSmallLetter(character) ? character - 'a' + 'A' : character);
        std::vector<std::string>& wide = body_.wideCharacters;
        const std::string spelled = toUtf8(characters.substr(0, 1));
        const auto index =
            static_cast<std::size_t>(std::find(wide.begin(), wide.end(), spelled) - wide.begin());
        if (index == 128)
            text_.fail(characters, "an entry may use up to the limit of 128 characters beyond ASCII");
        if (index == wide.size()) wide.push_back(spelled);
        return static_cast<char>(CharacterSystem::firstWide + index);
    }

    const Text& text_;
    GrammarBuilder& builder_;
    FractintBody body_;
    /// The statement that a wrapped line would continue.
    FractintString* open_ = nullptr;
};

}  // namespace

FractintBody readFractintBody(const Text& text, GrammarBuilder& builder) {
    return FractintBodyReader(text, builder).read();
}

}  // namespace linden

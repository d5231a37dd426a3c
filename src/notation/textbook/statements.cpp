#include "notation/textbook/statements.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "notation/textbook/comments.h"

namespace linden {
namespace {

/// A keyword comes before any other that is its start.
constexpr std::pair<Stretch, Keyword> textbookKeywords[] = {
    {U"axiom", Keyword::axiom},
    {U"ω", Keyword::axiom},
    {U"w", Keyword::axiom},
    {U"start angle", Keyword::startAngle},
    {U"start", Keyword::axiom},
    {U"n", Keyword::order},
    {U"order", Keyword::order},
    {U"iterations", Keyword::order},
    {U"derivation length", Keyword::order},
    {U"angle factor", Keyword::angleFactor},
    {U"angle increment", Keyword::angle},
    {U"angle", Keyword::angle},
    {U"δ", Keyword::angle},
    {U"delta", Keyword::angle},
    {U"left angle", Keyword::leftAngle},
    {U"right angle", Keyword::rightAngle},
    {U"length factor", Keyword::lengthFactor},
    {U"seed", Keyword::seed},
    {U"ignore", Keyword::ignore},
    {U"#ignore", Keyword::ignore},
    {U"consider", Keyword::consider},
    {U"#consider", Keyword::consider},
    {U"draw", Keyword::draw},
    {U"tropism", Keyword::tropism},
    {U"color", Keyword::color},
    {U"colour", Keyword::color},
    {U"maximum depth", Keyword::maximumDepth},
    {U"rules", Keyword::productions},
    {U"rule", Keyword::productions},
    {U"productions", Keyword::productions},
    {U"production rules", Keyword::productions},
    {U"production", Keyword::productions},
    {U"decomposition", Keyword::decomposition},
    {U"homomorphism", Keyword::interpretation},
    {U"interpretation", Keyword::interpretation},
    {U"lsystem", Keyword::lsystem},
    {U"endlsystem", Keyword::end},
    {U"module", Keyword::modules},
};

/// After a rule's punctuation, or at its start, a module is still to come.
bool endsWithModule(Stretch text) {
    text = trim(text);
    return !text.empty() && !contains(U"<>:,;(", text.back());
}

/// The sign in `F > FF`, `F: FF` or `leaf = F`, where an arrow may have been meant; empty if there is none.
Stretch findFalseArrow(Stretch line) {
    const Stretch name = takeName(line);
    const bool spaced = line.starts_with(' ');
    skipSpaces(line);
    if (name.empty() || line.size() < 2) return {};
    if (line.starts_with(U"- >")) return line.substr(0, 3);
    const bool single =
        name.size() == 1 && (line[0] == ':' || (spaced && contains(U">-", line[0]) && line[1] == ' '));
    return single || line[0] == '=' ? line.substr(0, 1) : Stretch();
}

class TextbookSplitter {
public:
    TextbookSplitter(const Text& text, GrammarBuilder& builder) : text_(text), builder_(builder) {
        found_.cpfg = isCpfg(text);
    }

    Statements run() {
        const std::vector<Stretch> lines = text_.lines();
        lacksAxiomKeyword_ = std::none_of(lines.begin(), lines.end(), [](Stretch line) {
            const std::optional<SettingText> setting = takeSetting(line);
            return setting && setting->keyword == Keyword::axiom && findArrow(line).empty();
        });
        for (const Stretch line : lines) {
            if (!trim(line).empty()) readLine(trim(line), line.starts_with('\t'));
        }
        return std::move(found_);
    }

private:
    void readLine(Stretch line, bool tabbed) {
        if (const std::optional<Define> define = takeDefine(line)) return addDefine(*define);
        if (found_.cpfg) refuseCpfgFeatures(line);
        if (const Stretch arrow = findArrow(line); !arrow.empty())
            return ended_ ? void() : addRule(line, arrow);
        Stretch rest = line;
        if (const std::optional<SettingText> setting = takeSetting(rest)) return addSetting(*setting);
        if (ended_) return;
        if (open_ != nullptr && found_.cpfg && tabbed) return extendOpenStatement(line);
        addBareLine(line);
    }

    void refuseCpfgFeatures(Stretch line) const {
        Stretch rest = line;
        const Stretch name = takeName(rest);
        if (!name.empty() && take(rest, U":") && take(rest, U"{") && !isKeyword(name, U"axiom") &&
            findArrow(line).empty()) {
            text_.fail(line, fmt::format("C blocks, such as {}, need the cpfg notation", quote(name)));
        }
        for (const Stretch directive : {U"#include", U"#if", U"#ifdef", U"#ifndef"}) {
            if (Stretch start = line; takeKeyword(start, directive)) {
                text_.fail(line,
                           fmt::format("the preprocessor's {} needs the cpfg notation", quote(directive)));
            }
        }
    }

    void addDefine(const Define& define) {
        if (define.name.empty()) text_.fail(define.name, "#define needs a name and a value");
        if (define.value.starts_with('('))
            text_.fail(define.name, "a #define with parameters needs the cpfg notation");
        found_.defines.push_back(define);
        open_ = nullptr;
    }

    void addSetting(SettingText setting) {
        open_ = nullptr;
        switch (setting.keyword) {
            case Keyword::lsystem:
                if (std::exchange(begun_, true))
                    text_.fail(setting.name, "sub-systems (a second Lsystem:) need the cpfg notation");
                return;
            case Keyword::end: ended_ = true; return;
            case Keyword::decomposition: section_ = Section::decomposition; return;
            case Keyword::interpretation: section_ = Section::interpretation; return;
            case Keyword::productions: section_ = Section::productions; return;
            default: break;
        }
        setting.section = section_;
        found_.settings.push_back(setting);
        if (setting.keyword == Keyword::axiom) open_ = &found_.settings.back().value;
    }

    void addRule(Stretch line, Stretch arrow) {
        found_.rules.push_back({upTo(line, arrow), {arrow.end(), line.end()}, section_});
        open_ = &found_.rules.back().rightSide;
    }

    void extendOpenStatement(Stretch line) { *open_ = {open_->begin(), line.end()}; }

    void addBareLine(Stretch line) {
        const bool afterRule = !found_.rules.empty() && open_ == &found_.rules.back().rightSide;
        const bool continues = open_ != nullptr && (afterRule || trim(*open_).empty());
        const Stretch sign = findFalseArrow(line);
        if (!sign.empty() && (sign == U"=" || (!continues && !lacksAxiomKeyword_))) {
            text_.fail(line, fmt::format("a rule is written with an arrow, '->', and not with {}", quote(sign)),
                       {{"Write '->'", {text_.replacing(sign, sign == U":" ? " ->" : "->")}}});
        }
        const std::vector<Stretch> parts = splitOutsideParentheses(line, ':');
        if (parts.size() > 1 && isName(parts.front()) && trim(parts.front()).size() > 1)
            text_.fail(line,
                       fmt::format("{} is not a keyword, and this line has no arrow", quote(parts.front())));
        if (splitOutsideParentheses(line, '=').size() == 2 && parts.size() == 1)
            text_.fail(line,
                       "a rule for more than one symbol is written with an arrow, '->', and not with '='");
        if (std::exchange(lacksAxiomKeyword_, false))
            return addSetting({Keyword::axiom, line.substr(0, 0), line});
        if (!continues) {
            text_.fail(line, fmt::format("{} has no arrow, and follows no rule that it could be the rest of; a "
                                         "rule is written 'F -> FF'",
                                         quote(line)));
        }
        if (afterRule)
            builder_.warn(line, "this line has no arrow, so it is read as the rest of the rule before");
        extendOpenStatement(line);
    }

    const Text& text_;
    GrammarBuilder& builder_;
    Statements found_;
    Section section_ = Section::productions;
    bool lacksAxiomKeyword_ = false;
    bool begun_ = false;
    bool ended_ = false;
    /// The axiom or successor that a further line would continue.
    Stretch* open_ = nullptr;
};

}  // namespace

Statements splitTextbook(const Text& text, GrammarBuilder& builder) {
    return TextbookSplitter(text, builder).run();
}

std::optional<SettingText> takeSetting(Stretch& line) {
    for (const auto& [name, keyword] : textbookKeywords) {
        Stretch rest = line;
        if (!takeKeyword(rest, name)) continue;
        const Stretch written = trim(upTo(line, rest));
        const bool spaced = rest.empty() ? name.size() > 1 : isSpace(rest.front());
        if (!take(rest, U":") && !take(rest, U"=") && !spaced) continue;
        skipSpaces(rest);
        line = rest;
        return SettingText{keyword, written, rest};
    }
    return std::nullopt;
}

std::optional<SystemSetting> systemSettingOf(Keyword keyword) {
    if (keyword == Keyword::order) return SystemSetting::order;
    if (keyword == Keyword::seed) return SystemSetting::seed;
    const bool angle =
        keyword == Keyword::angle || keyword == Keyword::angleFactor || keyword == Keyword::leftAngle;
    return angle ? std::optional(SystemSetting::angle) : std::nullopt;
}

bool mayCountTurns(double angle) {
    return angle >= 3 && angle <= 8 && angle == std::floor(angle);
}

std::optional<Define> takeDefine(Stretch line) {
    if (!takeKeyword(line, U"#define")) return std::nullopt;
    const Stretch name = takeName(line);
    return Define{name, line};
}

Stretch findArrow(Stretch text) {
    for (std::size_t index = 0; index < text.size(); ++index) {
        const Stretch rest = text.substr(index);
        if (rest.front() != '-' && rest.front() < U'à') continue;
        // A PDF's arrow may come as this letter, but not within a word such as Cesàro.
        const bool inWord = index > 1 && isSmallLetter(text[index - 1]) && isLetter(text[index - 2]) &&
                            text[index - 2] != 'F' && rest.size() > 1 && isSmallLetter(rest[1]);
        if (contains(U"→⟶⇒⟹↦⟼⇾➝➔➞\uf0e0", rest.front()) || (rest.front() == U'à' && !inWord))
            return rest.substr(0, 1);
        if (rest.starts_with(U"--->") && endsWithModule(text.substr(0, index))) return rest.substr(0, 4);
        // With nothing before it, `-->` is a rule for `-`.
        if (rest.starts_with(U"-->") && !trim(text.substr(0, index)).empty()) return rest.substr(0, 3);
        // TeX's long arrow is a minus and a short one.
        if (rest.starts_with(U"-→") && endsWithModule(text.substr(0, index))) return rest.substr(0, 2);
        if (rest.starts_with(U"->")) return rest.substr(0, 2);
    }
    return {};
}

std::vector<Stretch> splitOutsideParentheses(Stretch text, char32_t separator) {
    std::vector<Stretch> parts;
    std::size_t start = 0;
    int depth = 0;
    for (std::size_t index = 0; index < text.size(); ++index) {
        if (text[index] == '(') ++depth;
        if (text[index] == ')' && depth > 0) --depth;
        if (text[index] != separator || depth > 0) continue;
        parts.push_back(text.substr(start, index - start));
        start = index + 1;
    }
    parts.push_back(text.substr(start));
    return parts;
}

}  // namespace linden

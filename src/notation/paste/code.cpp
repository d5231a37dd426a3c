#include "notation/paste/code.h"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "base/limits.h"
#include "base/unicode.h"
#include "notation/paste/code_data.h"
#include "notation/paste/labels.h"
#include "notation/paste/stray_lines.h"
#include "notation/paste/values.h"

namespace linden {
namespace {

bool mayBeCode(const Text& text) {
    return text.all().size() <= limits::codeCharacters && text.all().find_first_of(U"\"'`") != nowhere;
}

class CodeReader {
public:
    explicit CodeReader(const Text& text)
        : text_(text),
          code_(tokenizeCode(text.all())),
          bindings_(findBindings(code_)),
          rules_(findCodeRules(code_, bindings_)),
          ruleStrings_(findRuleStrings(code_)),
          axioms_(findAxioms()),
          draft_(text) {}

    /// Quotes alone do not make it code: `axiom: "F"` may well stand above plain rules.
    bool hasSystem() const {
        if (axioms_.empty()) return false;
        const Binding& axiom = axioms_.front();
        if (!code_[axiom.value].isString()) return !rules_.empty() && !code_.hasBareArrow;
        const CodeToken& before = code_[axiom.key - 1];
        return !rules_.empty() || groupOf(axiom) != 0 || code_[axiom.key].isString() ||
               (!code_.hasBareArrow &&
                (!ruleStrings_.empty() || before.kind == CodeToken::Kind::word || before.is(U".")));
    }

    /// Then the reader can say that it is the axiom that is missing, or find it in a string with the rules.
    bool hasOnlyRules() const {
        if (!axioms_.empty() || code_.hasBareArrow) return false;
        const auto holdsAxiom = [&](std::size_t index) { return contains(code_[index].text, U"xiom"); };
        return std::any_of(ruleStrings_.begin(), ruleStrings_.end(), holdsAxiom) ||
               std::any_of(rules_.begin(), rules_.end(),
                           [&](const CodeRule& rule) { return code_[rule.successor].group != 0; });
    }

    Text write(Findings& findings) {
        if (!code_.tooDeep.empty()) {
            findings.fail(text_.placeOf(code_.tooDeep),
                          fmt::format("brackets are nested past the limit of {}", limits::codeNesting));
        }
        findings.form = {.afterName = " = ", .quote = "\""};
        if (!axioms_.empty()) {
            chooseScope(findings);
            writeAxiom(axioms_.front());
            chooseForm(axioms_.front(), findings.form);
        }
        writeSettings(findings);
        writeRules(findings);
        return draft_.finish();
    }

private:
    std::size_t groupOf(const Binding& binding) const { return code_[binding.sign].group; }

    /// Those under the surest name that the text has: a program may also keep its `sentence` or `state`.
    std::vector<Binding> findAxioms() const {
        std::array<std::vector<Binding>, 4> bySureness;
        for (const Binding& binding : bindings_) {
            const std::optional<LabelMeaning> meaning = guessLabel(binding.name);
            const bool labelled = meaning && meaning->kind == LabelKind::axiom && binding.name.size() > 1;
            const bool quoted = !stringsAt(code_, binding.value).empty() && !code_[binding.value].text.empty();
            // At the start of a line, that is Houdini's word, and its quotes are commands.
            if (isKeyword(binding.name, U"premise") && groupOf(binding) == 0 && code_[binding.sign].is(U":"))
                continue;
            if (labelled && quoted) {
                bySureness[isKeyword(binding.name.substr(0, 5), U"start") || isKeyword(binding.name, U"initial")
                               ? 1
                               : 0]
                    .push_back(binding);
            } else if (quoted && isNameOfString(binding.name) && !rules_.empty()) {
                bySureness[2].push_back(binding);
            } else if (labelled && groupOf(binding) == 0 && code_[binding.sign].is(U":") &&
                       code_[binding.key - 1].isEnd()) {
                bySureness[3].push_back(binding);
            }
        }
        for (std::vector<Binding>& found : bySureness) {
            if (!found.empty()) return std::move(found);
        }
        return findUnnamedAxiom();
    }

    /// The `"F"` of `LSystem("F", {F: "FF"})`: a string of symbols that stands alone in a bracket around the
    /// rules.
    std::vector<Binding> findUnnamedAxiom() const {
        if (rules_.empty()) return {};
        const CodeRule& rule = rules_.front();
        const auto isWordLike = [](Stretch text) {
            return text.size() > 2 && isCapital(text[0]) && isSmallLetter(text[1]) && isSmallLetter(text[2]);
        };
        for (std::size_t index = 1; index < code_.tokens.size(); ++index) {
            const CodeToken& token = code_[index];
            const CodeGroup& group = code_.groups[token.group];
            const CodeToken& before = code_[index - 1];
            const bool alone =
                (before.isEnd() || before.is(U"(") || before.is(U"[")) && code_[index + 1].isEnd();
            const bool aroundRules = token.group != 0 && token.group != code_[rule.successor].group &&
                                     group.begin <= rule.successor && rule.successor < group.end;
            if (token.isString() && alone && aroundRules && !token.text.empty() && !isWordLike(token.text) &&
                isSuccessor(token.text))
                return {{index, {}, index, index}};
        }
        return {};
    }

    static bool isNameOfString(Stretch name) {
        const std::vector<Stretch> names =
            split(U"sentence phrase state seed word init base root current string", ' ');
        return std::any_of(names.begin(), names.end(), [&](Stretch known) {
            return isKeyword(name, known) || (known.size() > 5 && name.size() > known.size() &&
                                              isKeyword(name.substr(name.size() - known.size()), known));
        });
    }

    /// Of several systems, the first is its axiom's object, or else all before the second axiom.
    void chooseScope(Findings& findings) {
        if (axioms_.size() < 2) return;
        findings.warn(text_.placeOf(code_[axioms_[1].key].written),
                      "a second system starts here, and only the first is read");
        const CodeGroup& object = code_.groups[groupOf(axioms_.front())];
        if (axioms_[1].key >= object.end)
            std::tie(scopeBegin_, scopeEnd_) = std::pair(object.begin, object.end);
        if (axioms_[1].key < object.end) scopeEnd_ = axioms_[1].key;
    }

    bool inScope(std::size_t token) const { return token >= scopeBegin_ && token < scopeEnd_; }

    void writeStrings(std::size_t index) {
        for (const std::size_t part : stringsAt(code_, index)) writeCodeString(code_[part], draft_);
    }

    void writeAxiom(const Binding& axiom) {
        draft_.replace(axiom.name.empty() ? code_[axiom.key].written.substr(0, 0) : axiom.name, U"axiom");
        draft_.add(U": ");
        if (code_[axiom.value].isString()) {
            writeStrings(axiom.value);
        } else {
            const Stretch rest = text_.all().substr(text_.indexOf(code_[axiom.value].written));
            draft_.copy(rest.substr(0, std::min(rest.find('\n'), rest.find(U" #"))));
        }
        draft_.add(U"\n");
    }

    /// Lower is nearer: beside the axiom, then anywhere in its system, then outside all brackets.
    std::optional<int> distanceOf(const Binding& binding) const {
        const int guessed = meaningOfLabel(binding.name) ? 0 : 3;
        const bool beside = !axioms_.empty() && groupOf(binding) == groupOf(axioms_.front());
        if (inScope(binding.key)) return guessed + (beside ? 0 : 1);
        return groupOf(binding) == 0 && !beside ? std::optional(guessed + 2) : std::nullopt;
    }

    void writeSettings(Findings& findings) {
        std::map<Stretch, std::pair<int, const Binding*>> nearest;
        for (const Binding& binding : bindings_) {
            const std::optional<LabelMeaning> meaning = guessLabel(binding.name);
            const std::optional<int> distance = distanceOf(binding);
            const Stretch value = expressionAt(code_, binding.value);
            const bool number = isProgramNumber(value);
            if (!distance || (!number && !code_[binding.value].isString())) continue;
            const bool besideAxiom = *distance % 3 == 0;
            if (!meaning) {
                if (besideAxiom && number && binding.name.size() > 1)
                    passOverSetting(binding.name, text_, findings);
            } else if (meaning->kind == LabelKind::draw ? !number
                                                        : meaning->kind == LabelKind::number && number) {
                // A counter or a heading that starts at 0 is the program's own, as is an `n` far from the
                // axiom.
                if ((value == U"0" && (groupOf(binding) == 0 || !besideAxiom) &&
                     binding.name != meaning->keyword) ||
                    (binding.name.size() == 1 && !besideAxiom))
                    continue;
                const auto [entry, isNew] = nearest.try_emplace(meaning->keyword, *distance, &binding);
                if (*distance < entry->second.first) entry->second = {*distance, &binding};
            }
        }
        for (const auto& [keyword, found] : nearest) {
            draft_.replace(found.second->name, keyword);
            draft_.add(U": ");
            draft_.copy(expressionAt(code_, found.second->value));
            draft_.add(U"\n");
        }
    }

    void writeRules(Findings& findings) {
        std::erase_if(rules_, [&](const CodeRule& rule) { return !inScope(rule.successor); });
        draft_.add(U"rules:\n");
        std::set<Stretch> mapped;
        for (const CodeRule& rule : rules_) {
            const CodeToken& predecessor = code_[rule.predecessor];
            if (rule.mapped && !mapped.insert(predecessor.text).second) {
                findings.warn(
                    text_.placeOf(predecessor.written),
                    fmt::format("{} has a rule already, so this one is passed over", quote(predecessor.text)));
                continue;
            }
            if (predecessor.isString()) writeCodeString(predecessor, draft_);
            if (!predecessor.isString()) draft_.copy(predecessor.text);
            draft_.add(U" → ");
            writeStrings(rule.successor);
            if (stringsAt(code_, rule.successor).empty()) writeCodeString(code_[rule.successor], draft_);
            if (rule.weight) {
                draft_.add(U" : ");
                draft_.copy(code_[*rule.weight].text);
            }
            draft_.add(U"\n");
        }
        if (!rules_.empty()) return;
        std::erase_if(ruleStrings_, [&](std::size_t index) { return !inScope(index); });
        if (ruleStrings_.empty()) return writeNamedSuccessors(findings);
        for (const std::size_t index : ruleStrings_) {
            writeCodeString(code_[index], draft_);
            draft_.add(U"\n");
        }
    }

    /// `ruleX = "X+YF+"`; or `rule = "F+F"`, where the program itself knows that it is F's.
    void writeNamedSuccessors(Findings& findings) {
        std::set<char32_t> written;
        for (const Binding& binding : bindings_) {
            const std::optional<LabelMeaning> meaning = guessLabel(binding.name);
            if (!meaning || meaning->kind != LabelKind::rules || !inScope(binding.key) ||
                stringsAt(code_, binding.value).empty())
                continue;
            const Stretch name = binding.name;
            const bool named = isCapital(name.back()) && !isCapital(name[name.size() - 2]);
            const char32_t predecessor = named ? name.back() : U'F';
            if (!written.insert(predecessor).second) continue;
            if (!named)
                findings.warn(text_.placeOf(name),
                              "this rule does not say what it replaces, and is taken to be F's");
            draft_.replace(name, {&predecessor, 1});
            draft_.add(U" → ");
            writeStrings(binding.value);
            draft_.add(U"\n");
        }
        if (written.empty())
            findings.warn(text_.placeOf(code_[axioms_.empty() ? 0 : axioms_.front().key].written),
                          "no rules are found with this axiom; they are written as rules = {\"F\": \"F+F\"}");
    }

    /// A new setting goes in ahead of the axiom, and is written as that is.
    void chooseForm(const Binding& axiom, SettingForm& form) const {
        const CodeToken& sign = code_[axiom.sign];
        if (axiom.name.empty() || sign.is(U"(")) return;
        const CodeToken& key = code_[axiom.key];
        const CodeToken& value = code_[axiom.value];
        const std::string keyQuote = key.isString() ? toUtf8(key.written.substr(0, 1)) : "";
        form.quote = value.written.starts_with('\'') ? "'" : "\"";

        std::size_t first = axiom.key;
        const auto opensStatement = [](const CodeToken& token) {
            return token.isEnd() || token.is(U"{") || token.is(U"(");
        };
        while (!opensStatement(code_[first - 1])) --first;
        const Stretch start = code_[first].written;
        const Stretch lineBefore = text_.all().substr(0, text_.indexOf(start));
        const Stretch indent = lineBefore.substr(lineBefore.rfind('\n') + 1);
        const Stretch prefix = upTo(start, key.written);
        const bool portable = prefix.ends_with('.') || prefix == U"$" || prefix == U"const " ||
                              prefix == U"let " || prefix == U"var " || prefix == U"local ";
        const std::vector<std::size_t> strings = stringsAt(code_, axiom.value);
        const CodeToken& end = code_[(strings.empty() ? axiom.value : strings.back()) + 1];
        const bool listed = groupOf(axiom) != 0 && (sign.is(U":") || end.is(U",") ||
                                                    code_[first - 1].is(U",") || !trim(indent).empty());

        form.offset = text_.rangeOf(start).begin;
        form.beforeName = (portable ? toUtf8(prefix) : "") + keyQuote;
        form.afterName = keyQuote + (sign.is(U":") ? ": " : " " + toUtf8(sign.text) + " ");
        form.afterValue = end.is(U";") ? ";" : listed ? "," : "";
        form.afterValue += trim(indent).empty() ? "\n" + toUtf8(indent) : form.afterValue.empty() ? "\n" : " ";
    }

    const Text& text_;
    CodeTokens code_;
    std::vector<Binding> bindings_;
    std::vector<CodeRule> rules_;
    std::vector<std::size_t> ruleStrings_;
    std::vector<Binding> axioms_;
    Draft draft_;
    /// The tokens of the system that is read.
    std::size_t scopeBegin_ = 0;
    std::size_t scopeEnd_ = nowhere;
};

}  // namespace

bool holdsCode(const Text& text) {
    return mayBeCode(text) && CodeReader(text).hasSystem();
}

std::optional<Text> statementsInCode(const Text& text, Findings& findings) {
    if (!mayBeCode(text)) return std::nullopt;
    CodeReader reader(text);
    if (!reader.hasSystem() && !reader.hasOnlyRules()) return std::nullopt;
    return reader.write(findings);
}

}  // namespace linden

#include "notation/paste/textbook_lines.h"

#include <fmt/format.h>

#include <algorithm>

#include "notation/paste/clauses.h"
#include "notation/paste/markup.h"
#include "notation/paste/rule_lines.h"
#include "notation/paste/sentences.h"
#include "notation/paste/setting_lines.h"
#include "notation/paste/stray_lines.h"
#include "notation/textbook/statements.h"

namespace linden {
namespace {

class TextbookLines {
public:
    TextbookLines(const Text& text, Language language, Findings& findings)
        : text_(text),
          language_(language),
          cpfg_(language == Language::cpfg),
          findings_(findings),
          vocabulary_(cpfg_ ? Vocabulary() : Vocabulary(text)),
          punctuation_(cpfg_ ? Punctuation() : punctuationOf(text)),
          draft_(text),
          rules_(text, vocabulary_, punctuation_, draft_, findings),
          settings_(vocabulary_, punctuation_, draft_) {}

    Text run(Stretch commented) {
        const std::vector<Stretch> lines = text_.lines();
        labelsAxiom_ = std::any_of(lines.begin(), lines.end(), [&](Stretch line) { return givesAxiom(line); });
        for (std::size_t index = 0; index < lines.size(); ++index) {
            const Stretch line = trim(lines[index]);
            if (line.empty() || (index + 1 < lines.size() && isFigureLetter(line, lines[index + 1]))) continue;
            if (!isUnderForeignHeading(lines[index])) readLine(lines[index]);
            passedOver_ |= after_ == After::wrapping;
        }
        settings_.closeHeading();
        if (!cpfg_) fillGaps(commented);
        // Among so much that is passed over, one line that draws nothing is no axiom.
        if (!bareAxiom_.empty() && passedOver_ && !rules_.wroteAny() && !contains(bareAxiom_, 'F'))
            findings_.fail(text_.placeOf(text_.all()),
                           "there is no L-system here: the text has neither an axiom nor a rule");
        findings_.form.offset = offsetBeforeFirstStatement(commented);
        return draft_.finish();
    }

private:
    /// What the last line was. A string of symbols continues only a rule.
    enum class After : std::uint8_t { nothing, setting, rule, wrapping };

    /// The `f` above `n=5, δ=22.5` in a book.
    bool isFigureLetter(Stretch line, Stretch next) const {
        return line.size() == 1 && isSmallLetter(line[0]) && !vocabulary_.declares(line) && take(next, U"n") &&
               take(next, U"=");
    }

    /// After the rules, a heading such as `actions:` and all that is indented under it are another program's.
    bool isUnderForeignHeading(Stretch line) {
        const std::size_t indent = upTo(line, trim(line)).size();
        if (foreignIndent_ && indent > *foreignIndent_) return true;
        foreignIndent_.reset();
        Stretch value = trim(line);
        const Stretch name = takeMarkedName(value);
        if (!rules_.wroteAny() || !value.empty() || !isName(name) || !isSmallLetter(name.front()) ||
            !vocabulary_.isWord(name) || guessLabel(name) || takeSetting(line) || misspeltKeyword(name))
            return false;
        passOverSetting(name, text_, findings_);
        foreignIndent_ = indent;
        after_ = After::wrapping;
        return true;
    }

    bool givesAxiom(Stretch line) const {
        const std::vector<Stretch> clauses = splitClauses(withoutBullet(trim(line)));
        return std::any_of(clauses.begin(), clauses.end(), [&](Stretch clause) {
            const std::optional<Label> label = takeAnyLabel(clause);
            return label && label->kind == LabelKind::axiom && findArrow(clause).empty() &&
                   settings_.accepts(*label, clause);
        });
    }

    /// `-`, `+`, `*` and digits are symbols too, so a bullet needs a statement or words after it.
    Stretch withoutBullet(Stretch line) const {
        for (int depth = 0; depth < 3 && !cpfg_; ++depth) {
            Stretch item = afterBullet(line);
            if (line.size() > 4 && isSmallLetter(line[0]) && line.substr(1).starts_with(U" n")) {
                // The letter of a book's figure: `a n=5, δ=25.7`.
                if (Stretch rest = line.substr(3); take(rest, U"=")) item = line.substr(2);
            }
            if (item.size() == line.size()) break;
            const Stretch arrow = findArrow(item);
            const Stretch left = arrow.empty() ? Stretch() : trim(upTo(item, arrow));
            const bool isSymbol = !contains(U".)]", trim(upTo(line, item)).back()) && line.front() < 128 &&
                                  !isLetter(line.front());
            Stretch value = item;
            const bool labelled = !takeMarkedName(value).empty() || takeLabel(value);
            const bool startsRule =
                !left.empty() && !contains(U"<>:.*0123456789", left.front()) && !contains(left, '<');
            if (isSymbol &&
                !(arrow.empty() ? labelled || isEqualsRule(item) || vocabulary_.isProse(item)
                                : startsRule || (labelled && left.size() > 3 && isSmallLetter(left[1]))))
                break;
            line = item;
        }
        return line;
    }

    void readLine(Stretch whole) {
        const Stretch line = trim(whole);
        if (line.starts_with(U"```")) return;
        if (cpfg_ && findArrow(line).empty() && (whole.starts_with('\t') || contains(line, '{')))
            return keep(whole, After::rule);
        if (takeDefine(line) || (line.starts_with('#') && findArrow(line).empty() && !line.starts_with(U"#(")))
            return keep(line, After::setting);
        const Stretch item = withoutBullet(line);
        Stretch value = item;
        if (const std::optional<Label> label = takeLabel(value);
            label && !label->marked && vocabulary_.countWords(value) > 2 &&
            vocabulary_.isProse(value.substr(0, value.find(' '))))
            return passOver(item);
        for (const Stretch clause : splitClauses(item)) {
            if (!clause.empty()) readClause(clause);
        }
    }

    void readClause(Stretch clause) {
        if (settings_.takeValueOfHeading(clause, holdsRule(clause))) return note(clause, After::setting);
        Stretch value = clause;
        const std::optional<Label> label = takeAnyLabel(value);
        const Stretch arrow = findArrow(label && label->kind != LabelKind::rules ? value : clause);
        const bool isRuleForLabel = label && !arrow.empty() &&
                                    (label->kind != LabelKind::rules || vocabulary_.declares(label->written));
        if (label && !isRuleForLabel && !isOtherKeyword(clause, *label))
            return readLabelled(*label, value, clause);
        if (holdsRule(clause)) return readRules(clause);
        value = clause;
        if (const std::optional<SettingText> setting = takeSetting(value)) return readKeyword(*setting, clause);
        if (cpfg_) return keep(clause, After::rule);
        readUnlabelled(clause);
    }

    static bool holdsRule(Stretch clause) { return !findArrow(clause).empty() || isEqualsRule(clause); }

    /// A keyword of the notation that merely starts with a label.
    static bool isOtherKeyword(Stretch clause, const Label& label) {
        const std::optional<SettingText> setting = takeSetting(clause);
        return setting && setting->name.size() > label.written.size();
    }

    void readLabelled(const Label& label, Stretch value, Stretch clause) {
        if (label.kind == LabelKind::rules) {
            if (!holdsRule(value) && !isColonRule(value) && vocabulary_.isProse(value)) return passOver(clause);
            underRules_ = true;
            draft_.replace(label.written, U"rules");
            draft_.replace({label.written.end(), value.begin()}, U":");
            draft_.add(U"\n");
            note(clause, After::setting);
            if (!value.empty()) readRules(withoutBullet(value));
        } else if (label.kind == LabelKind::caption && (label.marked || !vocabulary_.isProse(value))) {
            passOver(clause);
        } else if (!settings_.accepts(label, value)) {
            readUnlabelled(clause);
        } else {
            settings_.write(label, value);
            note(clause, After::setting);
        }
    }

    /// The settings that only the notation itself has a word for.
    void readKeyword(const SettingText& setting, Stretch clause) {
        const bool marked = upTo(clause, setting.value).find_first_of(U":=") != nowhere;
        const bool numbersPen = setting.value.empty() || isDigit(setting.value.front());
        if (!cpfg_ && ((!marked && setting.keyword != Keyword::modules && vocabulary_.isProse(setting.value)) ||
                       (setting.keyword == Keyword::color && !numbersPen)))
            return readUnlabelled(clause);
        keep(clause, After::setting);
    }

    /// `X: F+F`, which is a rule only after the word for them.
    bool isColonRule(Stretch clause) const {
        Stretch rest = clause;
        takeFront(rest, 1);
        return take(rest, U":") && !trim(rest).empty() && !vocabulary_.isProse(rest) &&
               !vocabulary_.isLegend(rest);
    }

    void readRules(Stretch clause) {
        Stretch arrow = findArrow(clause);
        if (arrow.empty()) arrow = findEqualsArrow(clause);
        if (findArrow(clause).empty() && isColonRule(clause)) {
            const Stretch rest = clause.substr(clause.find(':', 1));
            // The number of `rule 1: F=FF` has gone with its label, so this is `p: F=FF`.
            if (isEqualsRule(trim(rest.substr(1)))) return readRules(trim(rest.substr(1)));
            rules_.write(clause.substr(0, 1), rest.substr(0, 1), rest.substr(1));
        } else if (!arrow.empty() && (vocabulary_.isLegend({arrow.end(), clause.end()}) ||
                                      startsAsSentence(upTo(clause, arrow)))) {
            return passOver(clause);
        } else {
            rules_.writeAll(clause);
        }
        note(clause, clause.starts_with('(') ? After::setting : After::rule);
    }

    bool startsAsSentence(Stretch left) const {
        // `n=2 → F+F` shows what the rules make.
        if (Stretch rest = left; !takeMarkedName(rest).empty() && !contains(left, ':') && takeUnsigned(rest))
            return true;
        return vocabulary_.countWords(left) > 0 && contains(trim(left), ' ');
    }

    void readUnlabelled(Stretch clause) {
        if (refuseMisspeltSetting(clause, text_, vocabulary_, findings_)) return;
        if (underRules_ && isColonRule(clause)) return readRules(clause);
        Stretch value = clause;
        const Stretch name = takeMarkedName(value);
        if (!name.empty() && isEqualsRule(value) && !vocabulary_.isLegend(value)) return readRules(value);
        if (vocabulary_.lacksConstant(name) && !value.empty() && !vocabulary_.isProse(value)) {
            settings_.writeConstant(name, value);
            return note(clause, After::setting);
        }
        if (!isStepOfDerivation(name, value) && looksLikeSetting(name, value, vocabulary_)) {
            passOverSetting(name, text_, findings_);
            after_ = After::wrapping;
            return;
        }
        // `leaf = F[+F]` is a rule that has lost its arrow, and the reader says so.
        const bool assigns = isName(name) && contains(upTo(clause, value), '=') && !value.empty() &&
                             !vocabulary_.isProse(value) && !isStepOfDerivation(name, value);
        if (!assigns && (isStepOfDerivation(name, value) || vocabulary_.isProse(clause) || isTitle(clause)))
            return passOver(clause);
        const bool awaitsAxiom = !labelsAxiom_ && !settings_.has(U"axiom");
        if (after_ == After::wrapping && !assigns && !awaitsAxiom) {
            return findings_.warn(text_.placeOf(clause), "these symbols are in no rule, and are passed over");
        }
        if (awaitsAxiom && name.empty() && after_ != After::rule) {
            bareAxiom_ = clause;
            settings_.write({{LabelKind::axiom, U"axiom"}, clause.substr(0, 0)}, clause);
            return note(clause, After::setting);
        }
        if (awaitsAxiom && name.empty()) settings_.noteBareAxiom();
        keep(after_ == After::rule
                 ? bareSymbols(clause, {false, punctuation_.closingSemicolons, punctuation_.closingCommas},
                               vocabulary_)
                 : clause,
             after_);
    }

    /// `n = 2 : ABA`, in a list of what the rules make.
    static bool isStepOfDerivation(Stretch name, Stretch value) {
        return meaningOfLabel(name) && takeUnsigned(value) && take(value, U":");
    }

    /// One with no small words in it: `KOCH CURVE`, or the `b` or `3` of a figure.
    bool isTitle(Stretch line) const {
        if (after_ == After::rule) return false;
        if (line.size() == 3 && line.front() == '(' && line.back() == ')') return true;
        const auto inTitle = [](char32_t c) { return isNameCharacter(c) || contains(U" .", c); };
        if (!std::all_of(line.begin(), line.end(), inTitle) || vocabulary_.declares(line)) return false;
        if (line.size() == 1)
            return after_ != After::setting &&
                   (isDigit(line[0]) ? labelsAxiom_ : isSmallLetter(line[0]) && line[0] < 'f');
        if (isDigit(line.front())) return labelsAxiom_;
        const auto idle = std::count_if(line.begin(), line.end(), [&](const char32_t& c) {
            return isLetter(c) && c != 'F' && c != 'G' && !vocabulary_.declares({&c, 1});
        });
        return line.find_first_of(U"AEIOUaeiou") != nowhere && idle >= (labelsAxiom_ ? 3 : 6);
    }

    void keep(Stretch line, After kind) {
        draft_.copy(line);
        draft_.add(U"\n");
        note(line, kind);
    }

    void note(Stretch statement, After kind) {
        if (first_.empty() && !statement.starts_with('#')) first_ = statement;
        after_ = kind;
    }

    void passOver(Stretch line) {
        prose_.push_back(line);
        after_ = After::wrapping;
    }

    /// What no statement gives may stand behind a `#`, or in the prose.
    void fillGaps(Stretch commented) {
        settings_.writeHashSettings(commented, text_);
        const bool hadRules = rules_.wroteAny();
        for (const RuleInProse& rule : rulesInProse(prose_, vocabulary_)) {
            if (rules_.wroteRuleFor(rule.predecessor)) continue;
            if (!hadRules) {
                rules_.write(rule.predecessor, rule.arrow, rule.successor);
            } else if (rule.arrow != U"=") {
                findings_.warn(text_.placeOf(rule.predecessor),
                               "this rule is within a sentence, and is passed over; give it a line of its own");
            }
        }
        if (const Stretch line = symbolsInProse(prose_); !line.empty() && !rules_.wroteAny())
            findings_.warn(text_.placeOf(line),
                           "no rule is found here, and the text has none; a rule is written 'F -> FF'");
        if (!settings_.has(U"axiom")) settings_.writeFound(U"axiom", axiomInProse(prose_, vocabulary_));
        if (!settings_.has(U"order")) settings_.writeFound(U"order", orderInProse(prose_));
        if (settings_.hasAngle()) return;
        // It stands for no place, so that the angle's control adds a line and leaves the sentence alone.
        const Stretch angle =
            angleInProse(prose_, text_, findings_).value_or(language_ == Language::lpy ? U"60" : U"");
        if (!angle.empty()) draft_.add(U"angle:" + std::u32string(angle) + U"°\n");
    }

    std::size_t offsetBeforeFirstStatement(Stretch commented) const {
        const Stretch first = first_.empty() ? text_.all() : first_;
        const Stretch before = commented.substr(0, text_.indexOf(first));
        const std::size_t lineEnd = before.rfind('\n');
        // The start of that line may lie in a comment.
        const bool inComment = contains(lineEnd == nowhere ? before : before.substr(lineEnd), U"*/");
        return inComment ? text_.rangeOf(first).begin : offsetBeforeLine(first, text_);
    }

    const Text& text_;
    Language language_;
    /// Such a file is a program's input, so it has no prose, and all its punctuation is commands.
    bool cpfg_;
    Findings& findings_;
    Vocabulary vocabulary_;
    Punctuation punctuation_;
    Draft draft_;
    RuleWriter rules_;
    SettingWriter settings_;
    std::vector<Stretch> prose_;
    Stretch first_;
    Stretch bareAxiom_;
    After after_ = After::nothing;
    bool labelsAxiom_ = false;
    bool underRules_ = false;
    bool passedOver_ = false;
    std::optional<std::size_t> foreignIndent_;
};

}  // namespace

Text peelTextbookLines(const Text& text, Stretch commented, Language language, Findings& findings) {
    return TextbookLines(text, language, findings).run(commented);
}

}  // namespace linden

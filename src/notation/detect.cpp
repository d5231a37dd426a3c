#include <algorithm>

#include "base/text.h"
#include "notation/cpfg/clauses.h"
#include "notation/cpfg/preprocessor.h"
#include "notation/formula.h"
#include "notation/fractint/entries.h"
#include "notation/houdini/fields.h"
#include "notation/paste/code.h"
#include "notation/paste/labels.h"
#include "notation/paste/markup.h"
#include "notation/paste/paste.h"
#include "notation/paste/plain_lines.h"
#include "notation/textbook/comments.h"
#include "notation/textbook/statements.h"

namespace linden {
namespace {

/// What the lines of a text have in them.
struct Signs {
    bool axiom = false;
    bool bareAxiom = false;
    bool bareRules = false;
    bool angle = false;
    bool equalsRule = false;
    bool unicodeArrow = false;
    bool jenningsDirective = false;
    bool scriptSetting = false;
    /// An arrow, predecessor or setting that the jennings notation lacks.
    bool beyondJennings = false;
    /// A rule or a setting that no script has.
    bool beyondScript = false;
    /// An axiom with a colon, or a setting that only the textbook notation has.
    bool textbookSetting = false;
};

void noteWords(Stretch line, Signs& signs) {
    for (Stretch word = takeWord(line); !word.empty(); word = takeWord(line)) {
        skipSpaces(line);
        const auto is = [&](Stretch keyword) { return !line.starts_with(':') && isKeyword(word, keyword); };
        signs.bareAxiom |= is(U"axiom");
        signs.bareRules |= is(U"rules");
        signs.scriptSetting |=
            is(U"lfac") || is(U"winc") || is(U"ainc") || is(U"fcol") || is(U"{col") || is(U"@col");
    }
}

void noteLabel(const Label& label, Stretch value, Signs& signs) {
    const auto is = [&](Stretch keyword) { return isKeyword(label.written, keyword); };
    const bool shared = is(U"axiom") || is(U"angle") || is(U"order");
    signs.axiom |= label.kind == LabelKind::axiom;
    signs.angle |= is(U"angle");
    const bool spellsUnit = is(U"angle") && contains(value, U"deg");
    signs.beyondJennings |= !shared || spellsUnit;
    signs.beyondScript |= label.marked || spellsUnit || !(shared || is(U"rules")) ||
                          (contains(value, '=') && findArrow(value).empty());
    if (is(U"axiom")) {
        const bool colon = label.marked && !contains(upTo(label.written, value), '=');
        signs.bareAxiom |= !colon;
        signs.textbookSetting |= colon;
    }
}

void noteLine(Stretch line, Signs& signs) {
    noteWords(line, signs);
    Stretch rest = line;
    signs.jenningsDirective |=
        takeKeyword(rest, U"turns") || takeKeyword(rest, U"rotate") || takeKeyword(rest, U"quality");
    signs.textbookSetting |= takeDefine(line).has_value();
    signs.beyondScript |= line.ends_with(U'°');

    Stretch afterSymbol = line.substr(1);
    const bool equals = take(afterSymbol, U"=");
    rest = line;
    const std::optional<Label> label = takeLabel(rest);
    // `n = F+F` is a rule; `n = 5` is an order.
    if (Stretch value = rest; equals && (!label || (line.front() < 128 && !takeNumber(value)))) {
        signs.equalsRule = signs.beyondScript = true;
        signs.beyondJennings |= afterSymbol.starts_with(U"> ");
    } else if (take(afterSymbol, U"→")) {
        signs.unicodeArrow = true;
    } else if (label && (label->written.size() > 1 || findArrow(line).empty())) {
        noteLabel(*label, rest, signs);
    } else {
        signs.beyondJennings |= !findArrow(line).empty() || takeSetting(line);
    }
}

Signs findSigns(Text& text) {
    Signs signs;
    text.blankSemicolonComments();
    blankTextbookComments(text);
    blankProse(text);
    for (const Stretch line : text.lines()) {
        if (!trim(line).empty()) noteLine(trim(line), signs);
    }
    return signs;
}

bool looksLikeFormula(const Text& text) {
    const Peeled peeled = peel(text, Notation::formula);
    const std::optional<FormulaFields> fields = splitFormula(peeled.text.all());
    if (!fields) return false;
    const Stretch order = trim(fields->order);
    if (!order.empty() && std::all_of(order.begin(), order.end(), isDigit)) return true;
    // One whose order is being typed. With that `:` it could be nothing else.
    const Stretch line = trim(peeled.text.all());
    return fields->rules.size() > 1 && fields->rules[1] == ':' && !contains(line, ' ') &&
           findArrow(line).empty();
}

/// No program opens a block with `{~`, or has a line such as `Axiom F`.
bool isSurelyFractint(const Text& text) {
    const std::vector<Stretch> lines = text.lines();
    return std::any_of(lines.begin(), lines.end(), [](Stretch line) {
        return contains(line, U"{~") ||
               (takeKeyword(line, U"axiom") && line.starts_with(' ') && !take(line, U"=") && !take(line, U":"));
    });
}

/// It has a premise; or has lost it, and has a field that only Houdini has, and no axiom.
bool looksLikeHoudini(const Text& text) {
    bool ownField = false;
    bool axiom = false;
    bool inComment = false;
    for (const Stretch whole : text.lines()) {
        Stretch line = afterBullet(whole);
        inComment = (inComment || line.starts_with(U"/*")) && !contains(line, U"*/");
        if (inComment) continue;
        const std::optional<FieldText> field = readHoudiniField(line);
        if (field && field->field == HoudiniField::premise) {
            const bool marked = upTo(line, field->value).find_first_of(U":=") != nowhere;
            if (marked || field->value.empty() || !isSmallLetter(field->value.front()))
                return findArrow(line).empty() || marked;
        }
        ownField |=
            field &&
            (field->field == HoudiniField::stepSizeScale || field->field == HoudiniField::thicknessScale ||
             field->field == HoudiniField::angleScale || field->field == HoudiniField::contextIgnore);
        const std::optional<Label> label = takeLabel(line);
        axiom |= label && label->kind == LabelKind::axiom;
    }
    return ownField && !axiom;
}

/// Linden 1.0 read cpfg's files as textbook ones, so a file may have lines that cpfg has not.
bool hasTextbookSettings(Text text) {
    cpfg::blankComments(text);
    return std::ranges::any_of(cpfg::splitClauses(text.all()), [](const cpfg::Clause& clause) {
        Stretch line = clause.value;
        return clause.keyword == cpfg::Keyword::none && !cpfg::splitRule(line) &&
               takeSetting(line).value_or(SettingText()).name.size() > 1;
    });
}

}  // namespace

Notation detectNotation(std::string_view text, std::string_view extension) {
    const Text written(text);
    if (isCpfg(written)) return hasTextbookSettings(written) ? Notation::textbook : Notation::cpfg;
    const bool hasEntry = holdsFractintEntry(text);
    if (!(hasEntry && isSurelyFractint(written)) && holdsCode(written)) return Notation::textbook;
    if (hasEntry) return Notation::fractint;
    Text plain = withoutMarkup(written);
    if (looksLikeHoudini(plain)) return Notation::houdini;
    if (looksLikeFormula(written)) return Notation::formula;

    const Signs signs = findSigns(plain);
    if (signs.bareAxiom && signs.bareRules && (signs.scriptSetting || !signs.beyondScript))
        return Notation::script;
    if (signs.textbookSetting) return Notation::textbook;
    if (signs.scriptSetting) return Notation::script;
    const bool jenningsRules = signs.equalsRule || (signs.unicodeArrow && !signs.angle);
    if (!signs.beyondJennings && (signs.jenningsDirective || (signs.bareAxiom && jenningsRules)))
        return Notation::jennings;
    const std::string ending = lowerCase(extension);
    if (ending == ".lsys" && !signs.beyondScript &&
        (signs.bareRules || (signs.bareAxiom && !signs.beyondJennings && !signs.unicodeArrow)))
        return Notation::script;
    // An entry that has lost its axiom.
    const bool mayBeEntry =
        ending == ".l" || ending == ".al" || (!signs.axiom && trim(plain.all()).ends_with(U"\n}"));
    return mayBeEntry && signs.equalsRule && !listFractintEntries(text).empty() ? Notation::fractint
                                                                                : Notation::textbook;
}

}  // namespace linden

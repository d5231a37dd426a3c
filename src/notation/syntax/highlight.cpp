#include <algorithm>

#include "grammar/fractint_commands.h"
#include "notation/cpfg/clauses.h"
#include "notation/cpfg/commands.h"
#include "notation/cpfg/preprocessor.h"
#include "notation/formula.h"
#include "notation/houdini/commands.h"
#include "notation/houdini/fields.h"
#include "notation/jennings.h"
#include "notation/paste/paste.h"
#include "notation/script/script.h"
#include "notation/script/sections.h"
#include "notation/syntax.h"
#include "notation/textbook/commands.h"
#include "notation/textbook/organs.h"
#include "notation/textbook/statements.h"

namespace linden {
namespace {

Role roleOf(const Command& command, char32_t first) {
    switch (command.action) {
        case Action::none:
            return isLetter(first) ? Role::variable : isDigit(first) ? Role::number : Role::plain;
        case Action::draw:
        case Action::arc:
        case Action::arcTo:
        case Action::dot:
        case Action::corner:
        case Action::surface:
        case Action::mark:
        case Action::markAndForget: return Role::draw;
        case Action::move: return Role::move;
        case Action::turn:
        case Action::turnTo:
        case Action::turnAround:
        case Action::pitch:
        case Action::roll:
        case Action::level:
        case Action::bend:
        case Action::aim:
        case Action::scaleAngle:
        case Action::alignFree:
        case Action::alignMain:
        case Action::mirror:
        case Action::changeAngle: return Role::turn;
        case Action::push:
        case Action::pop:
        case Action::openPolygon:
        case Action::closePolygon:
        case Action::cut: return Role::branch;
        default: return makesShape(command) ? Role::draw : Role::style;
    }
}

/// Gives each character of a text its role.
class Highlighter {
public:
    Highlighter(std::string_view utf8, Notation notation)
        : utf8_(utf8), text_(peel(Text(utf8), notation).text), roles_(text_.all().size()) {}

    std::vector<Highlight> run(Notation notation) {
        switch (notation) {
            case Notation::fractint: paintFractint(); break;
            case Notation::jennings: paintJennings(); break;
            case Notation::textbook: paintTextbook(); break;
            case Notation::script: paintScript(); break;
            case Notation::formula: paintFormula(); break;
            case Notation::houdini: paintHoudini(); break;
            case Notation::cpfg: paintCpfg(); break;
        }
        return runs();
    }

private:
    void paint(Stretch part, Role role) { std::fill_n(roles_.data() + text_.indexOf(part), part.size(), role); }

    template <typename CommandOf>
    void paintEach(Stretch symbols, CommandOf commandOf) {
        while (!symbols.empty()) {
            const Stretch symbol = takeFront(symbols, 1);
            paint(symbol, roleOf(commandOf(symbol.front()), symbol.front()));
        }
    }

    bool paintKeyword(Stretch& line, std::initializer_list<Stretch> keywords) {
        const Stretch start = line;
        if (std::none_of(keywords.begin(), keywords.end(),
                         [&](Stretch word) { return takeKeyword(line, word); }))
            return false;
        paint(trim(upTo(start, line)), Role::keyword);
        return true;
    }

    /// All that the user wrote and the reader does not see is a comment, with the spaces between its words.
    std::vector<Role> rolesOfBytes() const {
        std::vector<Role> roles(utf8_.size());
        const auto fill = [&](const Text& text, auto roleAt) {
            const Stretch all = text.all();
            for (std::size_t index = 0; index < all.size(); ++index) {
                const std::optional<Role> role = roleAt(index);
                if (!role) continue;
                const TextRange range = text.rangeOf(all.substr(index, 1));
                std::fill_n(roles.data() + range.begin, range.end - range.begin, *role);
            }
        };
        const Text written(utf8_);
        fill(written,
             [&](std::size_t index) { return isSpace(written.all()[index]) ? Role::plain : Role::comment; });
        fill(text_, [&](std::size_t index) {
            const bool unseen = isSpace(text_.all()[index]) && roles_[index] == Role::plain;
            return unseen ? std::nullopt : std::optional(roles_[index]);
        });
        return roles;
    }

    std::vector<Highlight> runs() const {
        const std::vector<Role> roles = rolesOfBytes();
        std::vector<Highlight> found;
        for (std::size_t index = 0; index < roles.size(); ++index) {
            if (roles[index] == Role::plain) continue;
            const bool continues =
                !found.empty() && found.back().role == roles[index] &&
                (found.back().end == index ||
                 (roles[index] == Role::comment && utf8_.find_first_not_of(" \t", found.back().end) == index));
            if (!continues) found.push_back({index, 0, roles[index]});
            found.back().end = index + 1;
        }
        return found;
    }

    void paintFractint() {
        text_.blankSemicolonComments();
        Dialect dialect = Dialect::regular;
        bool inEntry = false;
        for (Stretch line : text_.lines()) {
            if (const std::size_t brace = line.find('{'); brace != nowhere) {
                paint(trim(takeFront(line, brace)), Role::keyword);
                line.remove_prefix(1);
                dialect = line.starts_with('~') ? Dialect::arc : Dialect::regular;
                inEntry = true;
                if (dialect == Dialect::arc) paint(takeFront(line, 1), Role::keyword);
                paint(takeWhile(line, isDigit), Role::number);
            }
            if (inEntry) paintFractintStatement(trim(line.substr(0, line.find('}'))), dialect);
            if (contains(line, '}')) inEntry = false;
        }
    }

    void paintFractintStatement(Stretch line, Dialect dialect) {
        if (paintKeyword(line, {U"angle"})) return paint(trim(line), Role::number);
        if (!paintKeyword(line, {U"axiom"}) && !line.empty()) {
            if (Stretch rest = line.substr(1); take(rest, U"=")) {
                paintFractintSymbols(line.substr(0, 1), dialect);
                line = rest;
            }
        }
        paintFractintSymbols(line, dialect);
    }

    void paintFractintSymbols(Stretch symbols, Dialect dialect) {
        std::string upper;
        for (const char32_t c : symbols)
            upper.push_back(static_cast<char>(c >= 128 ? ' ' : isSmallLetter(c) ? c - 'a' + 'A' : c));
        for (std::string_view rest = upper; !rest.empty();) {
            const SpelledCommand spelled = readFractintCommand(rest, dialect);
            const bool instruction =
                dialect == Dialect::arc &&
                (stringInstructions.find(rest.front()) != nowhere || contains(U"$%`", rest.front()));
            paint(takeFront(symbols, spelled.length),
                  instruction ? Role::keyword : roleOf(spelled.command, rest.front()));
            rest.remove_prefix(spelled.length);
        }
    }

    void paintJennings() {
        for (Stretch line : text_.lines()) {
            if (paintKeyword(line, {U"angle", U"turns", U"rotate", U"order", U"quality"})) {
                paint(trim(line), Role::number);
                continue;
            }
            paintKeyword(line, {U"axiom"});
            while (!line.empty()) {
                const Stretch start = line;
                const Command command = takeJenningsCommand(line);
                paint(upTo(start, line), roleOf(command, start.front()));
            }
        }
    }

    void paintScript() {
        Stretch rest = text_.all();
        for (Stretch word = takeWord(rest); !word.empty(); word = takeWord(rest)) {
            if (isScriptKeyword(word)) {
                paint(word, Role::keyword);
                if (!isKeyword(word, U"axiom") && !isKeyword(word, U"rules"))
                    paint(takeWord(rest), Role::number);
            } else if (word != U"->") {
                paintScriptSymbols(word);
            }
        }
    }

    void paintScriptSymbols(Stretch word) {
        while (!word.empty()) {
            paintEach(takeFront(word, word.find('.')), [](char32_t c) { return scriptCommand(c); });
            paint(takeFront(word, 1), Role::variable);
            paint(takeWhile(word, isNameCharacter), Role::variable);
        }
    }

    void paintFormula() {
        paintEach(text_.all(), [](char32_t c) { return formulaCommand(c); });
        const std::optional<FormulaFields> fields = splitFormula(text_.all());
        if (!fields) return;
        for (const auto& number :
             {fields->angle, fields->angleStep, fields->divisor, std::optional(fields->order)}) {
            if (number) paint(*number, Role::number);
        }
    }

    void paintHoudini() {
        for (const auto& [field, name, value] : splitHoudiniFields(text_)) {
            paint(name, field == HoudiniField::unknown ? Role::comment : Role::keyword);
            if (field == HoudiniField::unknown) {
                paint({name.begin(), value.end()}, Role::comment);
            } else if (field == HoudiniField::rule) {
                const Stretch arrow = findHoudiniArrow(value);
                paintHoudiniPart(arrow.empty() ? value : upTo(value, arrow));
                if (!arrow.empty()) paintHoudiniPart({arrow.end(), value.end()});
            } else if (field == HoudiniField::premise || field == HoudiniField::contextIgnore) {
                paintHoudiniPart(value);
            } else {
                paintExpression(value);
            }
        }
    }

    /// Modules, and after a colon their condition or chance.
    void paintHoudiniPart(Stretch rest) {
        while (!rest.empty() && rest.front() != ':') {
            const char32_t symbol = rest.front();
            if (symbol == '(') {
                paintParameters(rest);
                continue;
            }
            const Role role = roleOf(houdiniCommand(symbol, 1), symbol);
            paint(takeFront(rest, 1), contains(U"JKM", symbol) ? Role::draw
                                      : symbol == '~'          ? Role::turn
                                                               : role);
        }
        paintExpression(rest);
    }

    void paintParameters(Stretch& rest) {
        int depth = 0;
        paintExpression(takeWhile(rest, [&](char32_t c) {
            return (depth += c == '(' ? 1 : c == ')' ? -1 : 0) > 0;
        }));
    }

    void paintCpfg() {
        std::u32string statements(text_.all());
        bool inDirective = false;
        for (const Stretch line : text_.lines()) {
            const std::optional<cpfg::Directive> directive = cpfg::directiveOf(line);
            if (!directive && !inDirective) continue;
            paintExpression(line);
            if (directive) paint(trim(upTo(line, directive->rest)), Role::keyword);
            statements.replace(text_.indexOf(line), line.size(), line.size(), ' ');
            inDirective = trim(line).ends_with('\\');
        }
        const auto inText = [&](Stretch part) {
            return part.empty() ? text_.all().substr(0, 0)
                                : text_.all().substr(part.data() - statements.data(), part.size());
        };
        for (const auto& [keyword, name, value] : cpfg::splitClauses(statements)) {
            paint(inText(name), Role::keyword);
            const std::optional<cpfg::RuleParts> rule =
                keyword == cpfg::Keyword::none ? cpfg::splitRule(value) : std::nullopt;
            if (rule) {
                for (const Stretch part : {rule->left, rule->predecessor, rule->right, rule->successor})
                    paintCpfgModules(inText(part));
                for (const Stretch part : {rule->guard, rule->weight}) paintExpression(inText(part));
            } else if (keyword == cpfg::Keyword::axiom || keyword == cpfg::Keyword::ignore ||
                       keyword == cpfg::Keyword::consider) {
                paintCpfgModules(inText(value));
            } else {
                paintExpression(inText(value));
            }
        }
    }

    void paintCpfgModules(Stretch rest) {
        static const cpfg::View view;
        while (!rest.empty()) {
            if (rest.front() == '(') {
                paintParameters(rest);
                continue;
            }
            const auto names = cpfg::compoundNames();
            const auto found =
                std::ranges::find_if(names, [&](Stretch name) { return rest.starts_with(name); });
            const Stretch name = takeFront(rest, found != names.end()  ? found->size()
                                                 : rest.front() == '~' ? 2
                                                                       : 1);
            paint(name,
                  name.front() == '~' ? Role::draw : roleOf(cpfg::commandOf(name, 0, view), name.front()));
        }
    }

    void paintTextbook() {
        for (const Stretch line : text_.lines()) paintTextbookLine(trim(line));
    }

    void paintTextbookLine(Stretch line) {
        if (Stretch rest = line; paintKeyword(rest, {U"#define"})) return paintExpression(rest);
        Stretch rest = line;
        const std::optional<SettingText> setting = takeSetting(rest);
        if (setting && findArrow(line).empty()) {
            paint(setting->name, Role::keyword);
            switch (setting->keyword) {
                case Keyword::axiom:
                case Keyword::ignore:
                case Keyword::consider:
                case Keyword::draw:
                case Keyword::modules: return paintModules(rest);
                case Keyword::color: return paint(rest, Role::number);
                default: return paintExpression(rest);
            }
        }
        paintTextbookRules(line);
    }

    void paintTextbookRules(Stretch line) {
        const Stretch arrow = findArrow(line);
        if (arrow.empty()) return paintModules(line);
        const std::vector<Stretch> left = splitOutsideParentheses(upTo(line, arrow), ':');
        const bool labelled =
            left.size() > 2 || (left.size() == 2 && isName(left[0]) && trim(left[0]).front() == 'p');
        if (labelled) paint(trim(left[0]), Role::keyword);
        paintModules(left[labelled ? 1 : 0]);
        if (left.size() > (labelled ? 2U : 1U)) paintExpression(left.back());
        const std::vector<Stretch> right = splitOutsideParentheses({arrow.end(), line.end()}, ':');
        paintModules(right.front());
        if (right.size() > 1) paintExpression(right.back());
    }

    void paintModules(Stretch rest) {
        for (bool afterModule = false; !rest.empty();) {
            if (const Stretch arrow = findArrow(rest.substr(0, 2)); arrow.data() == rest.data()) {
                rest.remove_prefix(arrow.size());
            } else if (rest.front() == '(' && afterModule) {
                paintParameters(rest);
            } else {
                const Organ* organ = organAt(rest);
                const Stretch name = takeFront(rest, organ != nullptr      ? organ->name.size()
                                                     : rest.front() == '@' ? 2
                                                                           : 1);
                paint(name, roleOf(textbookCommand(name, false), name.front()));
                afterModule = !isSpace(name.front());
            }
        }
    }

    void paintExpression(Stretch rest) {
        while (!rest.empty()) {
            const Stretch start = rest;
            if (takeUnsigned(rest)) {
                paint(upTo(start, rest), Role::number);
            } else if (const Stretch name = takeWhile(rest, isNameCharacter); !name.empty()) {
                paint(name, Role::variable);
            } else {
                rest.remove_prefix(1);
            }
        }
    }

    std::string_view utf8_;
    Text text_;
    std::vector<Role> roles_;
};

}  // namespace

Role roleOf(const SymbolInfo& symbol) {
    return roleOf(symbol.command, symbol.text.empty() ? U' ' : static_cast<unsigned char>(symbol.text.front()));
}

std::vector<Highlight> highlight(std::string_view text, Notation notation) {
    return Highlighter(text, notation).run(notation);
}

}  // namespace linden

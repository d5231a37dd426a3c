#include "notation/textbook/modules.h"

#include <fmt/format.h>

#include <algorithm>

#include "base/limits.h"
#include "base/unicode.h"
#include "notation/textbook/organs.h"

namespace linden {
namespace {

/// Arithmetic starts with a number, a parenthesis, a function or another constant.
bool looksLikeNumber(Stretch value, const ExpressionReader& expressions) {
    for (int hops = 0; hops < limits::expressionDepth; ++hops) {
        if (contains(value, '[') || contains(value, '{')) return false;
        while (take(value, U"-") || take(value, U"+")) {
        }
        if (value.empty() || takeUnsigned(value) || value.starts_with('(')) return true;
        const Stretch name = takeName(value);
        const std::optional<Stretch> definition = expressions.definitionOf(name);
        if (!definition) return name.size() > 1 && std::all_of(name.begin(), name.end(), isSmallLetter);
        value = *definition;
    }
    return false;
}

}  // namespace

void refuseLoneParenthesis(Stretch rest, const Text& text) {
    if (rest.front() == '(') text.fail(rest, "parameters in ( ) need a module before them");
    if (rest.front() == ')')
        text.fail(rest, "this ) has no partner",
                  {{"Remove this bracket", {text.replacing(rest.substr(0, 1), "")}}});
}

std::size_t takeFormals(Stretch& rest, std::vector<Stretch>& formals, const Text& text) {
    if (!take(rest, U"(") || take(rest, U")")) return 0;
    const std::size_t before = formals.size();
    do {
        const Stretch formal = takeName(rest);
        if (formal.empty())
            text.fail(rest,
                      "a rule's left side names its parameters, as in A(x,y); test their values after a colon");
        if (std::find(formals.begin(), formals.end(), formal) != formals.end())
            text.fail(formal, fmt::format("this rule has two parameters named {}", quote(formal)));
        formals.push_back(formal);
        if (formals.size() > limits::parameters)
            text.fail(formal,
                      fmt::format("this rule has more parameters than the limit of {}", limits::parameters));
    } while (take(rest, U","));
    if (!take(rest, U")")) {
        text.fail(rest, "expected , or ) after a parameter's name",
                  {{"Close this bracket", {text.replacing(formals.back(), toUtf8(formals.back()) + ")")}}});
    }
    return formals.size() - before;
}

ModuleReader::ModuleReader(const Text& text, GrammarBuilder& builder, ExpressionReader& expressions,
                           const Statements& statements, const TextbookSettings& settings)
    : text_(text), builder_(builder), expressions_(expressions), settings_(settings), cpfg_(statements.cpfg) {
    for (const Stretch name : {U"@O", U"@o", U"@c", U"@v"}) names_.add(name);
    for (const Define& define : statements.defines) {
        if (!looksLikeNumber(define.value, expressions)) macros_.add(define.name);
    }
}

void ModuleReader::declareDrawing(Stretch list) {
    for (Stretch part : split(list, ',')) {
        for (Stretch word = takeWord(part); !word.empty(); word = takeWord(part)) {
            if (!names_.has(word) && std::all_of(word.begin(), word.end(), isCapital)) {
                while (!word.empty()) drawing_.insert(takeFront(word, 1));
            } else {
                declare(word);
                drawing_.insert(word);
            }
        }
    }
}

Stretch ModuleReader::takeModuleName(Stretch& rest) const {
    refuseLoneParenthesis(rest, text_);
    // A text that has rules for `~`, or for the name after it, means those.
    const Organ* organ = cpfg_ ? nullptr : organAt(rest);
    if (organ != nullptr && !names_.has(U"~") && names_.longestAt(rest.substr(1)) + 1 < organ->name.size())
        return takeFront(rest, organ->name.size());
    return takeFront(rest, std::max<std::size_t>(1, names_.longestAt(rest)));
}

Symbol ModuleReader::symbolOf(Stretch name, std::size_t arity) {
    if (arity > limits::parameters)
        text_.fail(name,
                   fmt::format("this module has more parameters than the limit of {}", limits::parameters));
    const Command command =
        drawing_.contains(name) ? Command{Action::draw} : textbookCommand(name, arity > 0, settings_);
    if (command.action == Action::surface && builder_.grammar.turtle.surfaces.empty()) {
        for (const Organ& organ : builtInOrgans()) builder_.grammar.turtle.surfaces.push_back(organ.surface);
    }
    return builder_.symbol(toUtf8(name), command, arity);
}

void ModuleReader::refuseCpfgModule(Stretch name, Stretch rest) const {
    if (name == U"~") text_.fail(name, "surfaces (~) need the cpfg notation");
    if (name == U"?") text_.fail(name, "query and communication modules (?) need the cpfg notation");
    if (name == U"$" && take(rest, U"("))
        text_.fail(name, "sub-systems ($ with a number) need the cpfg notation");
    if (name != U"@") return;
    const char* feature = rest.starts_with('P')   ? "surfaces"
                          : rest.starts_with('G') ? "generalised cylinders"
                                                  : "special modules";
    text_.fail(name, fmt::format("{} (@{}) need the cpfg notation", feature, toUtf8(rest.substr(0, 1))));
}

void ModuleReader::appendModules(Stretch rest, std::span<const Stretch> formals, Successor& successor) {
    for (skipSpaces(rest); !rest.empty(); skipSpaces(rest)) {
        if (const std::size_t length = macros_.longestAt(rest); length > names_.longestAt(rest)) {
            const Stretch macro = takeFront(rest, length);
            const ExpressionReader::Expansion expansion(expressions_, macro);
            appendModules(*expressions_.definitionOf(macro), formals, successor);
            continue;
        }
        const Stretch name = takeModuleName(rest);
        if (cpfg_) refuseCpfgModule(name, rest);
        const std::size_t before = successor.arguments.size();
        if (take(rest, U"(") && !take(rest, U")")) {
            do {
                successor.arguments.push_back(expressions_.takeExpression(rest, formals));
            } while (take(rest, U","));
            expressions_.closeParenthesis(rest);
        }
        builder_.append(successor, symbolOf(name, successor.arguments.size() - before), trim(upTo(name, rest)));
    }
}

Successor ModuleReader::readSuccessor(Stretch rest, std::span<const Stretch> formals) {
    Successor successor;
    if (trim(rest) != U"*" && trim(rest) != U"ε") appendModules(rest, formals, successor);
    return successor;
}

std::vector<Symbol> ModuleReader::readPattern(Stretch rest, std::vector<Stretch>& formals) {
    std::vector<Symbol> symbols;
    for (skipSpaces(rest); !rest.empty(); skipSpaces(rest)) {
        if (Stretch ahead = rest; take(ahead, U"=") && trim(ahead).starts_with(']')) rest = trim(ahead);
        const Stretch name = takeModuleName(rest);
        symbols.push_back(symbolOf(name, takeFormals(rest, formals, text_)));
    }
    return symbols;
}

std::set<std::string> ModuleReader::readNames(Stretch rest) const {
    std::set<std::string> names;
    for (skipSpaces(rest); !rest.empty(); skipSpaces(rest)) names.insert(toUtf8(takeModuleName(rest)));
    return names;
}

}  // namespace linden

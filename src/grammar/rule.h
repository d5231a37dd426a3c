#pragma once

#include <array>
#include <optional>
#include <span>
#include <vector>

#include "base/error.h"
#include "base/limits.h"
#include "grammar/expression.h"
#include "grammar/program.h"
#include "grammar/word.h"

namespace linden {

/// Modules whose parameters are yet to be worked out. Their arguments lie end to end, as in a Word.
struct Successor {
    std::vector<Symbol> symbols;
    std::vector<Expression> arguments;
    /// For each symbol, its module in the text that was given to `readSystem`. The range is empty for a module
    /// that the notation implies and the text does not show.
    std::vector<TextRange> sources;
};

/// Past a rule's own parameters, its expressions may read the number of steps made so far, and the offset of
/// the module in its string.
constexpr int generationParameter = limits::parameters;
constexpr int offsetParameter = limits::parameters + 1;
static_assert(offsetParameter < 8 * sizeof(ParameterSet));

/// Its expressions number the predecessor's parameters first, then the left context's, then the right's.
struct Rule {
    Symbol predecessor = 0;
    Place place;
    Successor successor;
    std::vector<Symbol> left;
    std::vector<Symbol> right;
    std::optional<Expression> condition;
    std::optional<Expression> weight;
    /// Of the predecessor, as in Successor.
    TextRange source;
    /// The modules that follow the predecessor, and are replaced along with it. Their parameters count as its
    /// own.
    std::vector<Symbol> rest;
    /// The places in `right` of each `]` that must come next, and does not pass over the rest of its branch.
    std::vector<std::size_t> literalEnds;
    /// They run before the condition, and once it holds.
    Block before;
    Block after;

    // Worked out by `finishGrammar`.
    /// The parameters of the predecessor and the rest.
    int arity = 0;
    /// When this is the first rule to match, later ones may be drawn in its place.
    bool contested = false;
    /// Some expression of it is random.
    bool drawsNumbers = false;
    /// Rules of one team have the same left side and condition.
    std::uint32_t team = 0;
    /// For `Selection::lottery`: the chance of this rule and those before it.
    double cumulativeChance = 1;
    /// About how many shapes the successor draws.
    std::size_t shapes = 0;

    bool hasContext() const { return !left.empty() || !right.empty(); }
    bool hasStatements() const { return !before.empty() || !after.empty(); }
    /// It matches wherever its predecessor stands, and so yields to rules that ask for more.
    bool isGeneral() const { return !hasContext() && !condition && rest.empty(); }
};

/// Which of its symbol's rules a module takes, or one of the two values below.
using Choice = std::uint16_t;
constexpr Choice copyModule = 0xffff;
constexpr Choice removeModule = 0xfffe;

/// What one choice puts in a module's place, laid out so that most are written without a branch.
struct alignas(64) Replacement {
    /// Its first symbols, and zeros after its last.
    std::array<Symbol, 16> head{};
    std::uint32_t symbols = 0;
    std::uint32_t parameters = 0;
    std::uint32_t shapes = 0;
    /// Of the module that it replaces.
    std::uint32_t arity = 0;
    /// Into `RuleSet::terms`, if every parameter that it writes is linear in the module's own.
    std::uint32_t firstTerm = 0;
    bool isLinear = true;
};

/// How a symbol's rule is found.
enum class Selection : std::uint8_t {
    none,        ///< It has no rule.
    only,        ///< It has one, which always applies.
    lottery,     ///< All of its rules always apply, with fixed chances.
    neighbours,  ///< A table has it, by the module's two neighbours.
    search,      ///< Contexts, conditions or weights must be looked at.
};

/// All that rewriting needs to know about one symbol.
struct alignas(32) SymbolRules {
    std::uint32_t first = 0;
    std::uint16_t count = 0;
    std::uint8_t arity = 0;
    Selection selection = Selection::none;
    /// About how many shapes the symbol itself draws.
    std::uint32_t shapes = 0;
    /// Its replacements: for its removal, for its copy, and then for each rule.
    std::uint32_t firstReplacement = 0;
    std::uint32_t firstContextChoice = 0;
    /// What it takes if its selection is `none` or `only`.
    Choice fixedChoice = copyModule;

    std::uint32_t replacementFor(Choice choice) const {
        return firstReplacement + static_cast<Choice>(choice - removeModule);
    }
};

struct RuleSet {
    std::vector<Rule> rules;
    /// How often interpretation or decomposition rules are applied to their own results.
    int maximumDepth = 1;
    /// The first rule to match wins, unless it has a weight; then all that match are drawn against it.
    /// Otherwise rules with a context or a condition come first.
    bool inFileOrder = false;
    /// One module must be rewritten after the other, and each result to its full depth before the next. A
    /// reader sets it where rules change what others read, and `finishGrammar` where only that order is right.
    bool serial = false;

    // Worked out by `finishGrammar`, which also sorts the rules by predecessor.
    std::vector<SymbolRules> bySymbol;
    bool isRandom = false;
    bool looksLeft = false;
    bool looksRight = false;
    /// Some rule replaces several modules.
    bool joinsModules = false;
    /// Some rule reads the generation or the offset.
    bool readsSite = false;
    /// Each symbol has at most one successor, and that is the same every time.
    bool isPlain = true;
    /// The most that any symbol asks for.
    Selection selection = Selection::none;

    std::vector<Replacement> replacements;
    /// For each symbol, the one for its `fixedChoice`.
    std::vector<Replacement> fixedReplacements;
    std::vector<LinearTerm> terms;
    /// For `Selection::neighbours`. Symbols that no context names, and a missing neighbour, are of class 0.
    /// Each such symbol has a choice for every left class and, within that, every right one.
    std::vector<std::uint8_t> contextClassOf;
    std::size_t contextClasses = 1;
    std::vector<Choice> contextChoices;

    std::span<const Rule> rulesOf(const SymbolRules& entry) const {
        return std::span(rules).subspan(entry.first, entry.count);
    }
};

}  // namespace linden

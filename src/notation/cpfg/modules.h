#pragma once

#include <functional>
#include <map>
#include <set>

#include "notation/cpfg/expressions.h"
#include "notation/cpfg/view.h"

namespace linden::cpfg {

/// Reads strings of modules. In cpfg each is one character, and the turtle puts `@Gc` together from three. Here
/// such a compound is one symbol, unless a rule could tell; then a spelling joins it just before it is drawn.
/// Each system has symbols of its own, so that its rules need not ask whose a module is.
class ModuleReader {
public:
    /// `labels` are the systems' numbers, in their order.
    ModuleReader(const Source& source, ExpressionReader& expressions, View& view, std::vector<double> labels);

    /// For every predecessor and context, before any string is read.
    void notePattern(Stretch text, std::size_t system);

    /// An axiom or successor.
    Successor readSuccessor(Stretch text, std::size_t system);
    /// A predecessor or context. The names of its parameters are added to `formals`, and the place of each `]`
    /// with no `=` before it to `literalEnds`.
    std::vector<Symbol> readPattern(Stretch text, std::size_t system, std::vector<Stretch>& formals,
                                    std::vector<std::size_t>* literalEnds = nullptr);

    /// Adds the spellings, and marks the queries.
    void finish();
    /// Contexts pass over a symbol of the system if they pass over each of its characters.
    void ignore(std::size_t system, const std::function<bool(char32_t)>& isIgnored);

private:
    struct Written {
        std::u32string name;
        Stretch where;
        std::vector<Stretch> arguments;
    };

    struct Known {
        std::u32string name;
        std::size_t system;
        /// Its first use.
        Stretch where;
    };

    std::vector<Written> split(Stretch text) const;
    std::vector<Written> join(std::vector<Written> modules, std::size_t system) const;
    Symbol symbolOf(const std::u32string& name, std::size_t arity, std::size_t system, Stretch where,
                    std::optional<std::size_t> callee = {});
    std::size_t calleeOf(const Written& call) const;
    void addSpelling(Stretch name, Symbol last, const std::map<std::pair<std::size_t, char32_t>, Symbol>& bare);

    const Source& source_;
    Grammar& grammar_;
    ExpressionReader& expressions_;
    View& view_;
    std::vector<double> labels_;
    /// For each system, the characters and arities that its rules look at outside a compound.
    std::vector<std::set<std::pair<char32_t, std::size_t>>> seenAlone_;
    /// For each symbol.
    std::vector<Known> known_;
};

}  // namespace linden::cpfg

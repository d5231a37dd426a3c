#include "derive/surroundings.h"

#include <algorithm>
#include <numeric>

#include "derive/budget.h"
#include "derive/chunks.h"

namespace linden {
namespace {

bool closesBranchOnRight(const Grammar& grammar, const RuleSet& rules) {
    return std::any_of(rules.rules.begin(), rules.rules.end(), [&](const Rule& rule) {
        return std::any_of(rule.right.begin(), rule.right.end(), [&](Symbol symbol) {
            return grammar.symbols[symbol].command.action == Action::pop;
        });
    });
}

}  // namespace

std::vector<std::size_t> findParameterStarts(const Word& word, const RuleSet& rules, const Job& job) {
    const Chunks chunks(word.symbols.size());
    std::vector<std::size_t> starts(chunks.count());
    if (word.parameters.empty() || chunks.count() == 1 || rules.selection < Selection::neighbours)
        return starts;
    job.parallelFor(chunks.count() - 1, [&](std::size_t chunk) {
        std::size_t parameters = 0;
        for (std::size_t index = Chunks::begin(chunk), end = chunks.end(chunk); index < end; ++index) {
            parameters += rules.bySymbol[word.symbols[index]].arity;
        }
        starts[chunk + 1] = parameters;
    });
    std::partial_sum(starts.begin(), starts.end(), starts.begin());
    return starts;
}

Surroundings::Surroundings(const Grammar& grammar, const RuleSet& rules, const Word& word, bool cuts,
                           std::span<const std::size_t> parameterStarts, const Job& job)
    : grammar_(grammar),
      rules_(rules),
      word_(word),
      irregular_((rules.looksLeft || rules.looksRight) && hasIrregularContexts(grammar)) {
    const auto reserve = [&] {
        if (std::max(word.symbols.size(), word.parameters.size()) >= BranchLinks::firstOutside) {
            throw Error("contexts and cuts work on strings up to the limit of 4 billion modules");
        }
        bytes_ += (word.symbols.size() + 1) * sizeof(Link);
        requireMemory(word.bytes() + bytes_, job);
    };
    const auto considered = [](const SymbolInfo& symbol) { return !symbol.ignored; };
    if (cuts) {
        reserve();
        const auto isCut = [](const SymbolInfo& symbol) { return symbol.command.action == Action::cut; };
        lastCut_ = {grammar, word, BranchLinks::Direction::backward, isCut, job};
    }
    if (rules.looksLeft && !irregular_) {
        reserve();
        previous_ = {grammar, word, BranchLinks::Direction::backward, considered, job};
    }
    if (rules.looksRight && !irregular_) {
        reserve();
        next_ = {grammar, word, BranchLinks::Direction::forward, considered, job};
    }
    if (rules.looksRight && closesBranchOnRight(grammar, rules)) {
        reserve();
        const auto none = [](const SymbolInfo&) { return false; };
        branchEnd_ = {grammar, word, BranchLinks::Direction::forward, none, job};
    }
    if ((rules.looksLeft || rules.looksRight) && !word.parameters.empty()) {
        reserve();
        locateParameters(parameterStarts, job);
    }
}

void Surroundings::locateParameters(std::span<const std::size_t> parameterStarts, const Job& job) {
    const Chunks chunks(word_.symbols.size());
    firstParameter_.resize(word_.symbols.size());
    job.parallelFor(chunks.count(), [&](std::size_t chunk) {
        auto next = static_cast<Link>(parameterStarts[chunk]);
        for (std::size_t index = Chunks::begin(chunk), end = chunks.end(chunk); index < end; ++index) {
            firstParameter_[index] = next;
            next += rules_.bySymbol[word_.symbols[index]].arity;
        }
    });
}

bool Surroundings::match(const Rule& rule, std::size_t first, std::size_t last, double* bound) const {
    return matchLeft(rule.left, first, bound) && matchRight(rule, last, bound);
}

void Surroundings::bind(Link module, double* bound) const {
    const int arity = rules_.bySymbol[word_.symbols[module]].arity;
    for (int slot = 0; slot < arity; ++slot) bound[slot] = word_.parameters[firstParameter_[module] + slot];
}

bool Surroundings::matchLeft(std::span<const Symbol> context, std::size_t index, double*& bound) const {
    for (const Symbol symbol : context) bound += rules_.bySymbol[symbol].arity;
    double* slot = bound;
    for (auto wanted = context.rbegin(); wanted != context.rend(); ++wanted) {
        const Link found = irregular_ ? searchLeft(index) : previous_[index];
        if (found == noLink || word_.symbols[found] != *wanted) return false;
        slot -= rules_.bySymbol[*wanted].arity;
        bind(found, slot);
        index = found;
    }
    return true;
}

Link Surroundings::nextOpening(std::size_t place) const {
    while (place < word_.symbols.size() && grammar_.symbols[word_.symbols[place]].ignored) ++place;
    return place < word_.symbols.size() ? static_cast<Link>(place) : noLink;
}

Link Surroundings::searchLeft(std::size_t index) const {
    std::size_t depth = 0;
    for (std::size_t left = grammar_.ring ? word_.symbols.size() : index; left > 0; --left) {
        index = (index > 0 ? index : word_.symbols.size()) - 1;
        const SymbolInfo& symbol = grammar_.symbols[word_.symbols[index]];
        if (symbol.command.action == Action::push) {
            depth -= depth > 0 ? 1 : 0;
        } else if (symbol.command.action == Action::pop) {
            depth += symbol.ignored ? 0 : 1;
        } else if (depth == 0 && !symbol.ignored) {
            return static_cast<Link>(index);
        }
    }
    return noLink;
}

Link Surroundings::searchRight(std::size_t index, bool opens) const {
    std::size_t depth = 0;
    for (std::size_t left = word_.symbols.size() - (grammar_.ring ? 0 : index + 1); left > 0; --left) {
        index = (index + 1) % word_.symbols.size();
        const SymbolInfo& symbol = grammar_.symbols[word_.symbols[index]];
        const Action action = symbol.command.action;
        if (action == Action::push && !opens) {
            depth += symbol.ignored && depth == 0 ? 0 : 1;
        } else if (depth > 0) {
            depth -= action == Action::pop ? 1 : 0;
        } else if (!symbol.ignored || action == Action::push) {
            return static_cast<Link>(index);
        }
    }
    return noLink;
}

bool Surroundings::matchRight(const Rule& rule, std::size_t index, double* bound) const {
    for (std::size_t place = 0; place < rule.right.size(); ++place) {
        const Symbol wanted = rule.right[place];
        const Action action = grammar_.symbols[wanted].command.action;
        const bool skipsRest = action == Action::pop && std::ranges::count(rule.literalEnds, place) == 0;
        const Link found = skipsRest                ? branchEnd_[index + 1]
                           : irregular_             ? searchRight(index, action == Action::push)
                           : action == Action::push ? nextOpening(index + 1)
                                                    : next_[index + 1];
        if (found == noLink || word_.symbols[found] != wanted) return false;
        bind(found, bound);
        bound += rules_.bySymbol[wanted].arity;
        index = found;
    }
    return true;
}

}  // namespace linden

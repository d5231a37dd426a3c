#include <fmt/format.h>

#include <map>

#include "base/limits.h"
#include "derive/plain.h"

namespace linden {
namespace {

/// How often each symbol occurs, from order to order.
template <typename Count>
class Census {
public:
    explicit Census(const Grammar& grammar)
        : counts_(grammar.symbols.size()), parents_(grammar.productions.rules.size()) {
        for (const Symbol symbol : grammar.axiom.symbols) counts_[symbol] += 1;
        for (const Rule& rule : grammar.productions.rules) {
            std::map<Symbol, unsigned long> children;
            for (const Symbol symbol : rule.successor.symbols) ++children[symbol];
            families_.push_back({rule.predecessor, {children.begin(), children.end()}});
        }
    }

    const std::vector<Count>& counts() const { return counts_; }

    void step() {
        for (std::size_t rule = 0; rule < families_.size(); ++rule) {
            parents_[rule] = 0;
            std::swap(parents_[rule], counts_[families_[rule].parent]);
        }
        for (std::size_t rule = 0; rule < families_.size(); ++rule) {
            if (parents_[rule] == 0) continue;
            for (const auto& [child, times] : families_[rule].children)
                counts_[child] += parents_[rule] * times;
        }
    }

private:
    struct Family {
        Symbol parent = 0;
        std::vector<std::pair<Symbol, unsigned long>> children;
    };

    std::vector<Family> families_;
    std::vector<Count> counts_;
    std::vector<Count> parents_;
};

}  // namespace

bool isPlain(const Grammar& grammar) {
    return !grammar.characters && !grammar.cuts && !grammar.program.keepsState && !grammar.productions.serial &&
           grammar.productions.isPlain && grammar.decompositions.rules.empty();
}

void requirePlainFits(const Grammar& grammar, int order, std::size_t bytesPerShape, const Job& job) {
    std::vector<double> costs;
    for (const SymbolRules& entry : grammar.productions.bySymbol) {
        costs.push_back(
            static_cast<double>(sizeof(Symbol) + entry.arity * sizeof(double) + entry.shapes * bytesPerShape));
    }
    Census<double> census(grammar);
    for (int reached = 0; reached <= order; ++reached) {
        job.throwIfCancelled();
        double bytes = 0;
        for (std::size_t symbol = 0; symbol < costs.size(); ++symbol)
            bytes += census.counts()[symbol] * costs[symbol];
        if (bytes > static_cast<double>(job.resources().memory))
            throw TooLarge(job.resources().memory, reached - 1);
        census.step();
    }
}

mpz_class countPlainSymbols(const Grammar& grammar, int order, Job& job) {
    Census<mpz_class> census(grammar);
    for (int reached = 1; reached <= order; ++reached) {
        job.throwIfCancelled();
        job.setProgress(static_cast<double>(reached) / order);
        census.step();
        for (const mpz_class& count : census.counts()) {
            if (mpz_sizeinbase(count.get_mpz_t(), 10) <= limits::decimalExponent) continue;
            throw Error(fmt::format(
                "this order has more symbols than the limit of 10^{}; the highest order within it is {}",
                limits::decimalExponent, reached - 1));
        }
    }
    mpz_class total;
    for (const mpz_class& count : census.counts()) total += count;
    return total;
}

}  // namespace linden

#include "derive/rewrite.h"

#include <algorithm>
#include <cstring>
#include <numeric>

#include "base/runs.h"
#include "derive/budget.h"
#include "derive/chunks.h"
#include "derive/rule_matcher.h"

namespace linden {
namespace {

/// What a chunk reads and writes, or what all before it do.
struct ChunkTotals {
    std::size_t parametersRead = 0;
    WordSize written;

    void add(const Replacement& replacement) {
        parametersRead += replacement.arity;
        written += {replacement.symbols, replacement.parameters, replacement.shapes};
    }
};

/// A module with a choice to make: its index, and its first parameter's, within its chunk.
struct Undecided {
    std::uint32_t index;
    std::uint32_t parameter;
};

/// A module with no more parameters than this is copied without a loop.
constexpr int quickArity = 2;

class Rewriter {
public:
    Rewriter(const Grammar& grammar, const Word& word, const RewriteStep& step, const Job& job)
        : grammar_(grammar),
          word_(word),
          step_(step),
          rules_(*step.rules),
          job_(job),
          chunks_(word.symbols.size()),
          parameterStarts_(findParameterStarts(word, rules_, job)),
          surroundings_(grammar, rules_, word, step.cuts, parameterStarts_, job) {}

    std::optional<Word> run(const PassSink& sink) {
        const std::size_t modules = word_.symbols.size();
        const std::size_t working = word_.bytes() + surroundings_.bytes() + modules * sizeof(Choice);
        requireMemory(working, job_);
        const bool fixed = rules_.selection <= Selection::only && !step_.cuts && !sink;
        if (!fixed) choices_.resize(modules);
        std::vector<ChunkTotals> starts(chunks_.count() + 1);
        parallelInRuns(job_, chunks_.count(),
                       [&](std::size_t chunk) { starts[chunk + 1] = fixed ? count(chunk) : choose(chunk); });
        if (!changed_) return std::nullopt;
        if (rules_.joinsModules) {
            removeJoined();
            parallelInRuns(job_, chunks_.count(), [&](std::size_t chunk) {
                starts[chunk + 1] = tally(symbolsOf(chunk), choices_.data() + Chunks::begin(chunk));
            });
        }

        for (std::size_t chunk = 1; chunk < starts.size(); ++chunk) {
            starts[chunk].parametersRead += starts[chunk - 1].parametersRead;
            starts[chunk].written += starts[chunk - 1].written;
        }
        const WordSize& total = starts.back().written;
        requireMemory(total.bytes() + std::max(working, total.shapes * step_.bytesPerShape), job_);
        result_.symbols.resize(total.symbols);
        result_.parameters.resize(total.parameters);
        parallelInRuns(job_, chunks_.count(), [&](std::size_t chunk) {
            const ChunkTotals& start = starts[chunk];
            const ChunkTotals& end = starts[chunk + 1];
            if (total.parameters > 0)
                return fixed ? write<true, true>(chunk, start, end) : write<false, true>(chunk, start, end);
            fixed ? write<true, false>(chunk, start, end) : write<false, false>(chunk, start, end);
        });
        if (sink) sink({step_.kind, rules_, step_.firstPlace, word_.symbols, choices_});
        return std::move(result_);
    }

private:
    /// Where no module has a choice, and nobody asks for them.
    ChunkTotals count(std::size_t chunk) {
        const SymbolRules* entries = rules_.bySymbol.data();
        const Replacement* replacements = rules_.fixedReplacements.data();
        ChunkTotals totals;
        unsigned rules = 0;
        for (const Symbol symbol : symbolsOf(chunk)) {
            totals.add(replacements[symbol]);
            rules |= entries[symbol].count;
        }
        if (rules > 0) changed_ = true;
        return totals;
    }

    /// Settles each module's fate.
    ChunkTotals choose(std::size_t chunk) {
        RuleMatcher matcher(grammar_, step_, surroundings_, job_);
        const SymbolRules* entries = rules_.bySymbol.data();
        const std::span<const Symbol> symbols = symbolsOf(chunk);
        const std::size_t first = Chunks::begin(chunk);
        Choice* choices = choices_.data() + first;
        const auto isCut = [&](std::size_t index) { return step_.cuts && surroundings_.isCut(first + index); };
        // Those that have a choice are listed first, so that no loop branches on the kind of each symbol.
        Buffer<Undecided> open(symbols.size());
        std::size_t opened = 0;
        std::uint32_t parameter = 0;
        for (std::uint32_t index = 0; index < symbols.size(); ++index) {
            const SymbolRules& entry = entries[symbols[index]];
            choices[index] = entry.fixedChoice;
            open[opened] = {index, parameter};
            opened += entry.selection > Selection::only ? 1 : 0;
            parameter += entry.arity;
        }
        const double* parameters = word_.parameters.data() + parameterStarts_[chunk];
        for (const auto& [index, own] : std::span(open).first(opened)) {
            if (!isCut(index))
                choices[index] = matcher.choose(entries[symbols[index]], first + index, parameters + own);
        }
        for (std::size_t index = 0; step_.cuts && index < symbols.size(); ++index) {
            if (isCut(index)) choices[index] = removeModule;
        }
        return tally(symbols, choices);
    }

    /// A module that an earlier one's rule replaces too loses its own choice.
    void removeJoined() {
        for (std::size_t index = 0; index < choices_.size(); ++index) {
            if (choices_[index] >= removeModule) continue;
            const Rule& rule = rules_.rules[rules_.bySymbol[word_.symbols[index]].first + choices_[index]];
            for (std::size_t left = rule.rest.size(); left > 0; --left) choices_[++index] = removeModule;
        }
    }

    ChunkTotals tally(std::span<const Symbol> symbols, const Choice* choices) {
        const SymbolRules* entries = rules_.bySymbol.data();
        const Replacement* replacements = rules_.replacements.data();
        ChunkTotals totals;
        Choice common = copyModule;
        for (const Symbol symbol : symbols) {
            common &= *choices;
            totals.add(replacements[entries[symbol].replacementFor(*choices++)]);
        }
        if (common != copyModule) changed_ = true;
        return totals;
    }

    /// Most modules are written in a fixed size, and the excess is overwritten by what follows.
    template <bool Fixed, bool WithParameters>
    void write(std::size_t chunk, const ChunkTotals& start, const ChunkTotals& end) {
        RuleMatcher matcher(grammar_, step_, surroundings_, job_);
        const Symbol* symbols = word_.symbols.data();
        const Choice* choices = choices_.data();
        const SymbolRules* entries = rules_.bySymbol.data();
        const Replacement* replacements = (Fixed ? rules_.fixedReplacements : rules_.replacements).data();
        const LinearTerm* terms = rules_.terms.data();
        Symbol* out = result_.symbols.data() + start.written.symbols;
        const Symbol* const limit = result_.symbols.data() + end.written.symbols;
        const double* parameters = word_.parameters.data() + start.parametersRead;
        double* parametersOut = result_.parameters.data() + start.written.parameters;
        const double* const inLimit = word_.parameters.data() + end.parametersRead;
        const double* const outLimit = result_.parameters.data() + end.written.parameters;
        for (std::size_t index = Chunks::begin(chunk), last = chunks_.end(chunk); index < last; ++index) {
            const SymbolRules& entry = entries[symbols[index]];
            if (WithParameters && (Fixed ? entry.fixedChoice : choices[index]) == copyModule &&
                entry.arity <= quickArity && inLimit - parameters >= quickArity &&
                outLimit - parametersOut >= quickArity) {
                *out++ = symbols[index];
                std::memcpy(parametersOut, parameters, quickArity * sizeof(double));
                parameters += entry.arity;
                parametersOut += entry.arity;
                continue;
            }
            const Replacement& replacement =
                replacements[Fixed ? symbols[index] : entry.replacementFor(choices[index])];
            const auto rule = [&]() -> const Rule& {
                return rules_.rules[entry.first + (Fixed ? 0 : choices[index])];
            };
            const auto& head = replacement.head;
            const std::size_t count = replacement.symbols;
            if (count <= head.size() && limit - out >= std::ssize(head)) [[likely]] {
                std::memcpy(out, head.data(), sizeof head);
            } else {
                std::copy_n(count > head.size() ? rule().successor.symbols.data() : head.data(), count, out);
            }
            out += count;
            if constexpr (WithParameters) {
                // The general way also names the fault, if a number is not finite.
                if (replacement.parameters > 0 &&
                    !(replacement.isLinear && writeTerms(replacement, terms, parameters, parametersOut)))
                    matcher.writeArguments(rule(), index, parameters, parametersOut);
                parameters += replacement.arity;
                parametersOut += replacement.parameters;
            }
        }
        if (WithParameters && grammar_.singlePrecision)
            roundToFloats({result_.parameters.data() + start.written.parameters, parametersOut});
    }

    /// Returns whether all of the results are finite.
    static bool writeTerms(const Replacement& replacement, const LinearTerm* terms, const double* in,
                           double* out) {
        static constexpr double noParameter = 0;
        if (replacement.arity == 0) in = &noParameter;
        bool finite = true;
        for (const LinearTerm& term : std::span(terms + replacement.firstTerm, replacement.parameters)) {
            const double value = term.evaluate(in);
            finite &= std::isfinite(value);
            *out++ = value;
        }
        return finite;
    }

    std::span<const Symbol> symbolsOf(std::size_t chunk) const {
        return {word_.symbols.data() + Chunks::begin(chunk), word_.symbols.data() + chunks_.end(chunk)};
    }

    const Grammar& grammar_;
    const Word& word_;
    const RewriteStep& step_;
    const RuleSet& rules_;
    const Job& job_;
    Chunks chunks_;
    std::vector<std::size_t> parameterStarts_;
    Surroundings surroundings_;
    Buffer<Choice> choices_;
    std::atomic<bool> changed_ = false;
    Word result_;
};

}  // namespace

std::optional<Word> rewrite(const Grammar& grammar, const Word& word, const RewriteStep& step, const Job& job,
                            const PassSink& sink) {
    job.throwIfCancelled();
    if (step.rules->rules.empty() && !step.cuts) return std::nullopt;
    if (step.rules->serial) return rewriteInTurn(grammar, word, step, job, sink);
    return Rewriter(grammar, word, step, job).run(sink);
}

}  // namespace linden

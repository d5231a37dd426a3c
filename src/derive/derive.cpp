#include "derive/derive.h"

#include <fmt/format.h>

#include <algorithm>
#include <cassert>
#include <numeric>

#include "base/hash.h"
#include "base/limits.h"
#include "derive/budget.h"
#include "derive/characters.h"
#include "derive/plain.h"
#include "derive/queries.h"
#include "derive/rewrite.h"
#include "derive/settled_ends.h"

namespace linden {
namespace {

Memory memoryOf(const Grammar& grammar, const Word& word) {
    return word.memory ? *word.memory : grammar.program.memory;
}

/// `memory` is a copy, since drawing changes nothing that lasts.
Word applyInterpretations(const Grammar& grammar, Word word, std::optional<Memory> memory, Job& job,
                          const PassSink& sink) {
    RewriteStep step{RuleKind::interpretation, &grammar.interpretations,
                     hashOf(grammar.seed, RuleKind::interpretation)};
    if (memory) {
        step.memory = &*memory;
        memory->generator = step.stream;
    }
    rewriteToDepth(grammar, word, step, job, sink);
    rewriteToDepth(grammar, word, {RuleKind::spelling, &grammar.spellings}, job, sink);
    return word;
}

void fillQueries(const Grammar& grammar, Word& word, const Memory& memory, Job& job) {
    const auto asks = [&](Symbol symbol) { return grammar.symbols[symbol].query != Query::none; };
    if (!grammar.program.hasQueries || std::ranges::none_of(word.symbols, asks)) return;
    Offspring offspring;
    const Word drawn =
        applyInterpretations(grammar, word, memory, job, countOffspring(word.symbols.size(), offspring));
    answerQueries(grammar, word, drawn, offspring, job);
}

/// One step of a program that keeps state.
Word runStep(const Grammar& grammar, Word word, int order, std::size_t bytesPerShape, Job& job,
             const PassSink& sink) {
    Memory memory = memoryOf(grammar, word);
    if (memory.stopped) return word;
    fillQueries(grammar, word, memory, job);
    memory.variables.scalars.front() = order + 1;
    Machine machine(grammar.program, memory, &job);
    machine.run(grammar.program.systems.front().startEach);
    for (RewriteStep step : {productionStep(grammar, order), decompositionStep(grammar, order + 1)}) {
        step.memory = &memory;
        step.bytesPerShape = bytesPerShape;
        if (step.kind == RuleKind::decomposition) {
            rewriteToDepth(grammar, word, step, job, sink);
        } else if (std::optional<Word> next = rewrite(grammar, word, step, job, sink)) {
            word = std::move(*next);
        }
    }
    machine.run(grammar.program.systems.front().endEach);
    word.memory = std::make_shared<const Memory>(std::move(memory));
    return word;
}

/// Takes a word from order to order.
class Derivation {
public:
    Derivation(const Grammar& grammar, std::size_t bytesPerShape, Job& job)
        : grammar_(grammar),
          bytesPerShape_(bytesPerShape),
          job_(job),
          ends_({&grammar.productions, &grammar.decompositions}, !grammar.cuts) {}

    /// `start` is the word of order `from`, or null for the axiom.
    Word run(const Word* start, int from, int order) {
        // A step in which no rule applies may then be followed by one in which some do.
        const bool fickle =
            grammar_.productions.isRandom || grammar_.decompositions.isRandom || grammar_.productions.readsSite;
        int reached = -1;
        try {
            if (start == nullptr || from == order) word_ = start != nullptr ? *start : grammar_.axiom;
            if (start == nullptr && grammar_.decomposesAxiom) decompose(0);
            for (reached = from; reached < order; ++reached) {
                const Word& word = reached == from && start != nullptr ? *start : word_;
                const std::size_t sizeBefore = word.bytes() + ends_.bytes();
                if (!advance(word, reached) && !fickle) break;
                reportGrowth(job_, reached + 1, order, sizeBefore, word_.bytes() + ends_.bytes());
            }
        } catch (const TooLarge&) {
            throw TooLarge(job_.resources().memory, reached);
        }
        ends_.restore(word_);
        return std::move(word_);
    }

private:
    RewriteStep placed(RewriteStep step) const {
        step.firstPlace = ends_.modulesBefore();
        step.bytesPerShape = bytesPerShape_;
        return step;
    }

    bool decompose(int order) {
        return rewriteToDepth(grammar_, word_, placed(decompositionStep(grammar_, order)), job_, {});
    }

    /// Returns whether any rule applied. `word` is its own, or at first another's, which is not copied.
    bool advance(const Word& word, int order) {
        if (grammar_.program.keepsState) {
            if (&word != &word_) word_ = word;
            word_ = runStep(grammar_, std::move(word_), order, bytesPerShape_, job_, {});
            return !word_.memory || !word_.memory->stopped;
        }
        ends_.update(word_);
        std::optional<Word> next = rewrite(grammar_, word, placed(productionStep(grammar_, order)), job_, {});
        if (next) word_ = std::move(*next);
        if (!next && &word != &word_) word_ = word;
        const bool decomposed = decompose(order + 1);
        // The ends are copied as they grow, and once more to join them.
        requireMemory(2 * ends_.bytes() + ends_.shapes() * bytesPerShape_, job_);
        return next || decomposed;
    }

    const Grammar& grammar_;
    std::size_t bytesPerShape_;
    Job& job_;
    Word word_;
    SettledEnds ends_;
};

}  // namespace

bool rewriteToDepth(const Grammar& grammar, Word& word, const RewriteStep& first, const Job& job,
                    const PassSink& sink) {
    const RuleSet& rules = *first.rules;
    if (rules.rules.empty()) return false;
    if (rules.serial) {
        std::optional<Word> next = rewriteInTurn(grammar, word, first, job, sink);
        if (next) word = std::move(*next);
        return next.has_value();
    }
    SettledEnds ends({&rules}, rules.maximumDepth > 1);
    int depth = 0;
    for (; depth < rules.maximumDepth; ++depth) {
        ends.update(word);
        requireMemory(2 * ends.bytes(), job);
        RewriteStep step = first.atDepth(depth);
        step.firstPlace += ends.modulesBefore();
        std::optional<Word> next = rewrite(grammar, word, step, job, sink);
        if (!next) break;
        word = std::move(*next);
    }
    ends.restore(word);
    return depth > 0;
}

RewriteStep productionStep(const Grammar& grammar, int order) {
    return {RuleKind::production,
            &grammar.productions,
            hashOf(grammar.seed, RuleKind::production, order),
            0,
            grammar.cuts,
            0,
            order};
}

RewriteStep decompositionStep(const Grammar& grammar, int order) {
    return {RuleKind::decomposition, &grammar.decompositions,
            hashOf(grammar.seed, RuleKind::decomposition, order)};
}

void requireOrderInRange(int order) {
    if (order < 0 || order > limits::order)
        throw Error(fmt::format("the order must be from 0 to the limit of {}", limits::order));
}

Word derive(const Grammar& grammar, int order, Job& job, std::size_t bytesPerShape) {
    requireOrderInRange(order);
    job.setProgress(0);
    if (grammar.characters) {
        const Buffer<char> text = rewriteCharacters(grammar, order, bytesPerShape, job);
        return readCommands(grammar, {text.data(), text.size()}, job);
    }
    if (!isPlain(grammar)) return Derivation(grammar, bytesPerShape, job).run(nullptr, 0, order);
    requirePlainFits(grammar, order, bytesPerShape, job);
    return expandPlain(grammar, order, job);
}

Word deriveFrom(const Grammar& grammar, const Word& start, int from, int order, Job& job,
                std::size_t bytesPerShape) {
    assert(hasParentage(grammar) && from <= order);
    requireOrderInRange(order);
    job.setProgress(0);
    return Derivation(grammar, bytesPerShape, job).run(&start, from, order);
}

bool hasParentage(const Grammar& grammar) {
    return !grammar.characters;
}

Word deriveFirst(const Grammar& grammar, Job& job, const PassSink& sink) {
    assert(hasParentage(grammar));
    Word word = grammar.axiom;
    if (grammar.decomposesAxiom) rewriteToDepth(grammar, word, decompositionStep(grammar, 0), job, sink);
    return word;
}

Word deriveNext(const Grammar& grammar, const Word& word, int order, Job& job, const PassSink& sink) {
    assert(hasParentage(grammar));
    try {
        if (grammar.program.keepsState) return runStep(grammar, word, order, 0, job, sink);
        std::optional<Word> next = rewrite(grammar, word, productionStep(grammar, order), job, sink);
        if (!next) next = word;
        rewriteToDepth(grammar, *next, decompositionStep(grammar, order + 1), job, sink);
        return std::move(*next);
    } catch (const TooLarge&) {
        throw TooLarge(job.resources().memory, order);
    }
}

Word interpret(const Grammar& grammar, Word word, Job& job, const PassSink& sink) {
    if (!grammar.program.keepsState) return applyInterpretations(grammar, std::move(word), {}, job, sink);
    Memory memory = memoryOf(grammar, word);
    Machine(grammar.program, memory, &job).run(grammar.program.systems.front().end);
    fillQueries(grammar, word, memory, job);
    return applyInterpretations(grammar, std::move(word), std::move(memory), job, sink);
}

std::optional<std::string> whyNotContextFree(const Grammar& grammar) {
    if (grammar.characters) return "its rules work on single characters of its text";
    if (grammar.program.hasQueries) return "it asks where the turtle is";
    if (grammar.program.keepsState) return "its variables change from step to step";
    for (const RuleSet* rules :
         {&grammar.productions, &grammar.decompositions, &grammar.interpretations, &grammar.spellings}) {
        if (rules->joinsModules) return "its rules take several modules at once";
        if (rules->looksLeft || rules->looksRight) return "its rules depend on their context";
        if (rules->readsSite) return "its rules depend on the generation, or on their place in the string";
        if (rules->serial) return "its rules must be applied one after the other";
    }
    if (grammar.cuts) return "it cuts branches with %";
    for (const SymbolInfo& symbol : grammar.symbols) {
        if (symbol.command.absolute) return "it has lengths that do not scale with the step";
    }
    return std::nullopt;
}

std::optional<mpz_class> predictSymbols(const Grammar& grammar, int order, Job& job) {
    requireOrderInRange(order);
    if (!isPlain(grammar)) return std::nullopt;
    return countPlainSymbols(grammar, order, job);
}

}  // namespace linden

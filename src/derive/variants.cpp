#include "derive/variants.h"

#include <algorithm>
#include <numeric>

#include "base/hash.h"
#include "derive/rewrite.h"

namespace linden {
namespace {

// Stored scenes depend on these three, and on every hash here.
/// A step makes the string engine's choices if its word has no more modules than the first, and all passes so
/// far no more than the second.
constexpr std::size_t longestExactWord = 16'384;
constexpr std::size_t mostExactModules = 65'536;
constexpr std::size_t exactStepBytes = std::size_t{64} << 20;

std::vector<bool> symbolsWithRandomRules(const Grammar& grammar) {
    std::vector<bool> random(grammar.symbols.size());
    for (const RuleSet* set : {&grammar.productions, &grammar.decompositions, &grammar.interpretations}) {
        for (const Rule& rule : set->rules) {
            if (rule.drawsNumbers || (rule.contested && set->bySymbol[rule.predecessor].count > 1))
                random[rule.predecessor] = true;
        }
    }
    return random;
}

std::vector<std::uint32_t> startsOf(const Offspring& offspring) {
    std::vector<std::uint32_t> starts(offspring.size());
    std::exclusive_scan(offspring.begin(), offspring.end(), starts.begin(), std::uint32_t{0});
    return starts;
}

}  // namespace

Variants::Variants(const Grammar& grammar, int order, const Job& job)
    : grammar_(grammar), random_(symbolsLeadingTo(grammar, symbolsWithRandomRules(grammar))) {
    if (!hasRandomRules(grammar)) return;
    Job own(job, {1, exactStepBytes});
    try {
        Word word = deriveFirst(grammar, own);
        std::size_t modules = 0;
        // One more than the order, since the last generation's variants tell whether it would be exact.
        for (int generation = 0; generation <= order && word.symbols.size() <= longestExactWord; ++generation) {
            ExactStep step;
            Offspring offspring;
            const PassSink counter = countOffspring(word.symbols.size(), offspring);
            const auto notePlaces = [&] {
                modules += offspring.size() + 1;
                if (modules > mostExactModules) throw TooLarge(exactStepBytes, generation);
                step.push_back(startsOf(offspring));
            };
            word = deriveNext(grammar, word, generation, own, [&](const RewritePass& pass) {
                if (pass.kind == RuleKind::decomposition && grammar.decompositions.isRandom) notePlaces();
                counter(pass);
            });
            notePlaces();
            steps_.push_back(std::move(step));
        }
    } catch (const Error&) {
        // The exact steps end here. A rule that fails does so again where its module is rewritten.
    }
}

std::vector<Variant> Variants::at(std::uint32_t generation, std::size_t place,
                                  std::span<const Symbol> symbols) const {
    std::vector<Variant> variants(symbols.size());
    for (std::size_t index = 0; index < symbols.size(); ++index, ++place) {
        if (!matterTo(symbols[index])) continue;
        const std::size_t number =
            generation < steps_.size() ? count + place : hashOf(grammar_.seed, generation, place) % count;
        variants[index] = {static_cast<std::uint32_t>(number), generation};
    }
    return variants;
}

std::vector<Variant> Variants::ofFirstWord(std::span<const Symbol> symbols) const {
    return at(0, 0, symbols);
}

std::vector<Variant> Variants::ofChildren(Symbol parent, Variant variant,
                                          std::span<const Symbol> children) const {
    const std::uint32_t next = variant.generation + 1;
    if (variant.number >= count)
        return at(next, steps_[variant.generation].back()[variant.number - count], children);
    std::vector<Variant> variants(children.size());
    // The first children of all variants get one shuffle of them, and each later child is a fixed way further
    // on. So the variants stay about equally common, and siblings are not twins. A plain hash would give
    // neither.
    const auto draw = [&](int which, std::uint32_t range) {
        return static_cast<std::uint32_t>(hashOf(grammar_.seed, next, parent, which) % range);
    };
    const std::uint32_t apart = 1 + draw(0, count - 1);
    std::uint32_t number = (1 + draw(1, count - 1)) * variant.number + draw(2, count);
    for (std::size_t index = 0; index < children.size(); ++index) {
        if (!matterTo(children[index])) continue;
        number = (number + apart) % count;
        variants[index] = {number, next};
    }
    return variants;
}

std::uint64_t Variants::streamOf(RuleKind kind, Symbol symbol, Variant variant) const {
    return hashOf(grammar_.seed, kind, variant.generation, variant.number, symbol);
}

Word Variants::rewrite(const Word& module, Variant variant, Job& job, const PassSink& sink) const {
    const Symbol symbol = module.symbols.front();
    if (!matterTo(symbol)) return deriveNext(grammar_, module, 0, job, sink);
    const auto generation = static_cast<int>(variant.generation);
    RewriteStep production = productionStep(grammar_, generation);
    RewriteStep decomposition = decompositionStep(grammar_, generation + 1);
    const bool exact = variant.number >= count;
    if (exact) {
        production.chance = chanceAt(production, variant.number - count);
    } else {
        // Stratified sampling: each variant draws from its own share of the range.
        constexpr std::uint64_t share = UINT64_MAX / count;
        production.chance = variant.number * share + streamOf(RuleKind::production, symbol, variant) % share;
        decomposition.stream = streamOf(RuleKind::decomposition, symbol, variant);
    }
    Word word = linden::rewrite(grammar_, module, production, job, sink).value_or(module);
    if (!exact || !grammar_.decompositions.isRandom) {
        rewriteToDepth(grammar_, word, decomposition, job, sink);
        return word;
    }
    const ExactStep& places = steps_[variant.generation];
    for (std::size_t depth = 0; depth + 1 < places.size(); ++depth) {
        RewriteStep pass = decomposition.atDepth(static_cast<int>(depth));
        // The sink's places count within the module's own offspring.
        pass.stream += places[depth][variant.number - count];
        if (std::optional<Word> next = linden::rewrite(grammar_, word, pass, job, sink))
            word = std::move(*next);
    }
    return word;
}

Word Variants::interpret(Word module, Variant variant, Job& job, const PassSink& sink) const {
    const RewriteStep step{RuleKind::interpretation, &grammar_.interpretations,
                           streamOf(RuleKind::interpretation, module.symbols.front(), variant)};
    rewriteToDepth(grammar_, module, step, job, sink);
    return module;
}

bool Variants::mayWait(Symbol symbol) const {
    const auto isRandom = [](const std::optional<Expression>& guard) { return guard && guard->isRandom(); };
    return std::ranges::any_of(
        std::array{&grammar_.productions, &grammar_.decompositions}, [&](const RuleSet* set) {
            return std::ranges::any_of(set->rulesOf(set->bySymbol[symbol]), [&](const Rule& rule) {
                return isRandom(rule.condition) || isRandom(rule.weight) || linden::isRandom(rule.before);
            });
        });
}

}  // namespace linden

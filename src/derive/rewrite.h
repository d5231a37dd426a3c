#pragma once

#include <cmath>
#include <limits>
#include <optional>

#include <bit>
#include "base/hash.h"
#include "derive/derive.h"

namespace linden {

/// How one parallel rewriting step is made.
struct RewriteStep {
    RuleKind kind = RuleKind::production;
    const RuleSet* rules = nullptr;
    /// With a module's place, it decides the random choices.
    std::uint64_t stream = 0;
    /// The place of the word's first module, where the word is a part of a longer one.
    std::size_t firstPlace = 0;
    bool cuts = false;
    std::size_t bytesPerShape = 0;
    /// The number of steps before this one.
    int generation = 0;
    /// For a word of one module: it decides the random choices instead.
    std::optional<std::uint64_t> chance;
    /// Of a program that keeps state. Only serial rules change it.
    Memory* memory = nullptr;

    /// For rules that are applied to their own results.
    RewriteStep atDepth(int depth) const {
        RewriteStep pass = *this;
        pass.stream = hashOf(stream, depth);
        return pass;
    }
};

/// For the step from an order to the next, and for the decomposition that completes an order.
RewriteStep productionStep(const Grammar& grammar, int order);
RewriteStep decompositionStep(const Grammar& grammar, int order);

/// Decides all that is random about the module at an index of the word.
inline std::uint64_t chanceAt(const RewriteStep& step, std::size_t index) {
    return step.chance ? *step.chance : hashOf(step.stream + step.firstPlace + index);
}

/// To the digits of a float, as cpfg stores them.
inline void roundToFloats(std::span<double> parameters) {
    // Half to even, on the bits: that keeps a double's range, and needs no branch.
    constexpr int dropped = std::numeric_limits<double>::digits - std::numeric_limits<float>::digits;
    constexpr std::uint64_t low = (std::uint64_t{1} << dropped) - 1;
    const auto round = [](double& value) {
        const auto bits = std::bit_cast<std::uint64_t>(value);
        value = std::bit_cast<double>((bits + low / 2 + (bits >> dropped & 1)) & ~low);
    };
    // The compiler makes vector code only of a loop of fixed length.
    constexpr std::size_t block = 8;
    for (; parameters.size() >= block; parameters = parameters.subspan(block)) {
        for (double& value : parameters.first<block>()) round(value);
    }
    for (double& value : parameters) round(value);
}

/// Rewrites every module at once, in chunks on all threads: choose and count, sum, write.
/// Returns nothing if no rule or cut applied. Its TooLarge names no order.
std::optional<Word> rewrite(const Grammar& grammar, const Word& word, const RewriteStep& step, const Job& job,
                            const PassSink& sink);

/// Applies rules to their own results, up to their maximum depth. Returns whether any applied.
bool rewriteToDepth(const Grammar& grammar, Word& word, const RewriteStep& first, const Job& job,
                    const PassSink& sink);

/// For a serial set: what `rewrite` and `rewriteToDepth` do, a module at a time.
std::optional<Word> rewriteInTurn(const Grammar& grammar, const Word& word, const RewriteStep& step,
                                  const Job& job, const PassSink& sink);

}  // namespace linden

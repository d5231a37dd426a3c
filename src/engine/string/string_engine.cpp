#include "engine/string/string_engine.h"

#include <algorithm>

#include "base/stopwatch.h"
#include "derive/derive.h"
#include "engine/string/phrases.h"

namespace linden {
namespace {

/// Long enough to make the walk between phrases cheap, short enough to stay in cache.
constexpr std::size_t longestPhrase = 32768;
/// Phrases pay in a word of at least so many symbols, if they average at least the second number.
constexpr std::size_t leastSymbolsForPhrases = std::size_t{1} << 18;
constexpr std::size_t leastMeanPhrase = 32;

/// Rewrites every symbol as often as `longestPhrase` allows, and returns how often that was.
int growPhrases(const Grammar& grammar, int order, std::vector<Word>& phrases, Job& job) {
    std::vector<Word> successors;
    for (std::size_t symbol = 0; symbol < grammar.symbols.size(); ++symbol) {
        phrases.emplace_back().append({static_cast<Symbol>(symbol), {}});
        successors.push_back(deriveNext(grammar, phrases.back(), 0, job));
    }
    for (int steps = 0; steps < order; ++steps) {
        std::vector<Word> longer(phrases.size());
        for (std::size_t symbol = 0; symbol < phrases.size(); ++symbol) {
            Buffer<Symbol>& out = longer[symbol].symbols;
            for (const Symbol part : successors[symbol].symbols) {
                out.insert(out.end(), phrases[part].symbols.begin(), phrases[part].symbols.end());
                if (out.size() > longestPhrase) return steps;
            }
        }
        phrases = std::move(longer);
    }
    return order;
}

std::optional<Strokes> strokesByPhrases(const Grammar& grammar, const CommandTable& table, int order, Job& job,
                                        std::size_t& symbols) {
    if (!suitsPhrases(table) || !grammar.interpretations.rules.empty() ||
        !grammar.decompositions.rules.empty() || !grammar.spellings.rules.empty()) {
        return std::nullopt;
    }
    // Near the memory limit, the plain way counts the shapes and names the highest order that fits.
    const std::optional<mpz_class> predicted = predictSymbols(grammar, order, job);
    if (!predicted || *predicted < leastSymbolsForPhrases ||
        *predicted > job.resources().memory / Strokes::bytesPerShape(table)) {
        return std::nullopt;
    }
    symbols = predicted->get_ui();
    std::vector<Word> phrases;
    Word top;
    {
        const TimedScope timed(job.timings.expand);
        top = derive(grammar, order - growPhrases(grammar, order, phrases, job), job);
    }
    if (top.symbols.size() > symbols / leastMeanPhrase) return std::nullopt;
    const TimedScope timed(job.timings.turtle);
    return fillFromPhrases(table, top, phrases, job);
}

}  // namespace

Strokes strokesOf(const Grammar& grammar, const CommandTable& table, int order, Checkpoint& checkpoint,
                  Job& job, std::size_t& symbols) {
    if (auto strokes = strokesByPhrases(grammar, table, order, job, symbols)) return std::move(*strokes);
    Checkpoint::Drawn drawn;
    {
        const TimedScope timed(job.timings.expand);
        drawn = checkpoint.advance(grammar, order, job, Strokes::bytesPerShape(table));
    }
    symbols = drawn.symbols;
    const Word& word = *drawn.word;
    const TimedScope timed(job.timings.turtle);
    const std::vector<Chunk> chunks = planChunks(table, word, job);
    std::size_t needed = word.bytes();
    for (const Chunk& chunk : chunks) needed += chunk.shapes * Strokes::bytesPerShape(table);
    if (needed > job.resources().memory) throw TooLarge(job.resources().memory, -1);
    return fillStrokes(table, chunks, job);
}

}  // namespace linden

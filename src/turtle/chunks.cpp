#include "turtle/chunks.h"

#include <algorithm>

#include "turtle/spine.h"

namespace linden {
namespace {

/// No cut falls inside a polygon.
std::vector<Chunk> cutIntoChunks(const CommandTable& table, std::span<const Symbol> symbols) {
    std::vector<Chunk> chunks;
    while (!symbols.empty()) {
        std::size_t size = std::min(chunkSymbols, symbols.size());
        if (table.has(feature::polygons)) {
            std::size_t open = 0;
            for (size = 0; size < symbols.size() && (size < chunkSymbols || open > 0); ++size) {
                const Action action = table.instructions[symbols[size]].command.action;
                if (action == Action::openPolygon) ++open;
                if (action == Action::closePolygon && open > 0) --open;
            }
        }
        chunks.push_back({symbols.first(size)});
        symbols = symbols.subspan(size);
    }
    return chunks;
}

void findParameters(const CommandTable& table, const Word& word, std::vector<Chunk>& chunks, const Job& job) {
    std::vector<std::size_t> counts(chunks.size());
    job.parallelFor(word.parameters.empty() ? 0 : chunks.size() - 1, [&](std::size_t index) {
        std::size_t count = 0;
        for (const Symbol symbol : chunks[index].symbols) count += table.footprints[symbol].arity;
        counts[index] = count;
    });
    const double* next = word.parameters.data();
    for (std::size_t index = 0; index < chunks.size(); ++index) {
        chunks[index].parameters = next;
        next += counts[index];
    }
}

/// Finds each chunk's start from the chunk before. Only spines are walked: side by side if their motions can be
/// composed, and otherwise in turn.
class ChunkChain {
public:
    ChunkChain(const CommandTable& table, const Word& word, Job& job)
        : table_(table),
          word_(word),
          job_(job),
          mostOpened_(std::min(limits::nesting, job.resources().memory / 16 / sizeof(TracedState))),
          state_(startState(table)),
          intact_(table.isolatesBranches()) {}

    /// Counts every chunk's shapes. Returns whether it found their starts too. It does not if branches are not
    /// isolated, if the word closes one that it never opened, or if too many cross from chunk to chunk.
    bool link(std::span<Chunk> chunks) {
        // In waves, so that the spines of a long word are not all in memory at once.
        const std::size_t wave = chunksForThread * job_.resources().threads;
        for (std::size_t first = 0; first < chunks.size(); first += wave) {
            std::vector<Passage> passages(std::min(wave, chunks.size() - first));
            job_.parallelFor(passages.size(),
                             [&](std::size_t index) { passages[index] = survey(chunks, first + index); });
            for (std::size_t index = 0; index < passages.size() && intact_; ++index)
                intact_ = pass(chunks[first + index], passages[index]);
            job_.setProgress(planningShare * static_cast<double>(first) / static_cast<double>(chunks.size()));
        }
        return intact_;
    }

private:
    static constexpr std::size_t chunksForThread = 32;

    struct Passage {
        Spine spine;
        /// If set, it stands in for the spine's word.
        std::optional<NetMotion> motion;
    };

    Passage survey(std::span<Chunk> chunks, std::size_t index) {
        Chunk& chunk = chunks[index];
        const double* end = index + 1 < chunks.size() ? chunks[index + 1].parameters
                                                      : word_.parameters.data() + word_.parameters.size();
        Passage passage{spineOf(table_, chunk.symbols, {chunk.parameters, end})};
        chunk.shapes =
            passage.spine.shapes + (table_.has(feature::polygons) ? countPolygons(table_, chunk.symbols) : 0);
        Word& spine = passage.spine.word;
        opened_ += std::ranges::count_if(spine.symbols,
                                         [&](Symbol symbol) { return table_.footprints[symbol].deeper > 0; });
        if (!intact_ || !table_.composable() || opened_ > mostOpened_) return passage;
        passage.motion = netMotion(table_, spine.symbols, spine.parameters.data());
        spine = {};
        return passage;
    }

    bool pass(Chunk& chunk, const Passage& passage) {
        const std::size_t closed = passage.spine.closed;
        if (closed > stack_.size() || opened_ > mostOpened_) return false;
        job_.throwIfCancelled();
        chunk.start = state_;
        chunk.stack.assign(stack_.end() - static_cast<std::ptrdiff_t>(closed), stack_.end());
        stack_.resize(stack_.size() - closed);
        const TracedState& base = chunk.stack.empty() ? chunk.start : chunk.stack.front();
        if (passage.motion) {
            for (const TracedState& opened : passage.motion->opened)
                stack_.push_back(compose(table_, base, opened));
            state_ = compose(table_, base, passage.motion->end);
            return true;
        }
        ShapeCounter unused;
        Tracer tracer(table_, unused);
        Turtle turtle(table_, base, tracer);
        turtle.run(passage.spine.word.symbols, passage.spine.word.parameters.data());
        stack_.insert(stack_.end(), turtle.stack.begin(), turtle.stack.end());
        state_ = turtle.state;
        return true;
    }

    const CommandTable& table_;
    const Word& word_;
    Job& job_;
    std::size_t mostOpened_;
    std::atomic<std::size_t> opened_ = 0;
    TracedState state_;
    std::vector<TracedState> stack_;
    bool intact_;
};

}  // namespace

NetMotion netMotion(const CommandTable& table, std::span<const Symbol> symbols, const double* parameters) {
    TracedState neutral;
    neutral.bearing.turningAngle = table.turningAngle;
    ShapeCounter counter;
    Tracer tracer(table, counter);
    tracer.restartsAtUnmatchedPop = neutral;
    Turtle turtle(table, neutral, tracer);
    turtle.run(symbols, parameters);
    return {tracer.unmatchedPops, std::move(turtle.stack), turtle.state, counter.count};
}

std::vector<Chunk> planChunks(const CommandTable& table, const Word& word, Job& job) {
    Chunk whole{word.symbols, word.parameters.data(), startState(table)};
    if (table.has(feature::rememberedPlace | feature::modelled) || word.symbols.empty()) {
        ShapeCounter counter{.job = table.has(feature::modelled) ? &job : nullptr};
        traceChunk(table, whole, counter, job);
        whole.shapes = counter.count;
        return {whole};
    }
    std::vector<Chunk> chunks = cutIntoChunks(table, word.symbols);
    findParameters(table, word, chunks, job);
    if (ChunkChain(table, word, job).link(chunks)) return chunks;
    for (const Chunk& chunk : chunks) whole.shapes += chunk.shapes;
    return {whole};
}

}  // namespace linden

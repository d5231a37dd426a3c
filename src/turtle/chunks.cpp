#include "turtle/chunks.h"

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
    if (word.parameters.empty()) return;
    std::vector<std::size_t> counts(chunks.size());
    job.parallelFor(chunks.size(), [&](std::size_t index) {
        std::size_t count = 0;
        for (const Symbol symbol : chunks[index].symbols) count += table.instructions[symbol].arity;
        counts[index] = count;
    });
    const double* next = word.parameters.data();
    for (std::size_t index = 0; index < chunks.size(); ++index) {
        chunks[index].parameters = next;
        next += counts[index];
    }
}

/// Gives nothing if the branches that cross from chunk to chunk would take too much memory.
std::optional<std::vector<NetMotion>> netMotions(const CommandTable& table, std::span<const Chunk> chunks,
                                                 Job& job) {
    const std::size_t mostOpened = std::min(limits::nesting, job.resources().memory / 16 / sizeof(TracedState));
    std::atomic<std::size_t> opened = 0;
    std::vector<NetMotion> motions(chunks.size());
    job.parallelFor(chunks.size(), [&](std::size_t index) {
        if (opened > mostOpened) return;
        motions[index] = netMotion(table, chunks[index].symbols, chunks[index].parameters);
        opened += motions[index].opened.size();
        job.setProgress(0.4 * static_cast<double>(index) / static_cast<double>(chunks.size()));
    });
    if (opened > mostOpened) return std::nullopt;
    return motions;
}

/// Fails where the word closes a branch that it never opened, which the motions took for a restart.
bool chainChunks(const CommandTable& table, const std::vector<NetMotion>& motions, std::vector<Chunk>& chunks) {
    TracedState state = startState(table);
    std::vector<TracedState> stack;
    for (std::size_t index = 0; index < chunks.size(); ++index) {
        const NetMotion& motion = motions[index];
        if (motion.closed > stack.size() || stack.size() > limits::nesting) return false;
        Chunk& chunk = chunks[index];
        chunk.start = state;
        chunk.shapes = motion.shapes;
        chunk.stack.assign(stack.end() - static_cast<std::ptrdiff_t>(motion.closed), stack.end());
        stack.resize(stack.size() - motion.closed);
        const TracedState& base = chunk.stack.empty() ? chunk.start : chunk.stack.front();
        for (const TracedState& opened : motion.opened) stack.push_back(compose(table, base, opened));
        state = compose(table, base, motion.end);
    }
    return true;
}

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
    if (table.composable() && word.symbols.size() > chunkSymbols) {
        std::vector<Chunk> chunks = cutIntoChunks(table, word.symbols);
        findParameters(table, word, chunks, job);
        const std::optional<std::vector<NetMotion>> motions = netMotions(table, chunks, job);
        if (motions && chainChunks(table, *motions, chunks)) return chunks;
    }
    Chunk whole{word.symbols, word.parameters.data(), startState(table)};
    ShapeCounter counter;
    traceChunk(table, whole, counter, job);
    whole.shapes = counter.count;
    return {whole};
}

}  // namespace linden

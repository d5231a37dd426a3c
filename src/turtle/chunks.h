#pragma once

#include <vector>

#include "base/job.h"
#include "turtle/tracer.h"

namespace linden {

/// A stretch of a word, with all that a turtle needs to walk it alone.
struct Chunk {
    std::span<const Symbol> symbols;
    const double* parameters = nullptr;
    TracedState start;
    /// The branches that it closes but does not open, outermost first.
    std::vector<TracedState> stack;
    std::size_t shapes = 0;
};

/// What a stretch does to any turtle, relative to its start or to the last branch that it closes.
struct NetMotion {
    std::size_t closed = 0;
    std::vector<TracedState> opened;
    TracedState end;
    std::size_t shapes = 0;
};

NetMotion netMotion(const CommandTable& table, std::span<const Symbol> symbols, const double* parameters);

/// Cuts a word into chunks, at places that do not depend on the thread count. A system whose branches are not
/// isolated gives one chunk.
std::vector<Chunk> planChunks(const CommandTable& table, const Word& word, Job& job);

constexpr std::size_t chunkSymbols = std::size_t{1} << 16;
/// Of the progress that is reported for the turtle.
constexpr double planningShare = 0.15;

template <typename Sink>
void traceChunk(const CommandTable& table, const Chunk& chunk, Sink& sink, const Job& job) {
    Tracer<Sink> tracer(table, sink, chunk.symbols, chunk.parameters);
    Turtle turtle(table, chunk.start, tracer);
    turtle.stack = chunk.stack;
    const double* parameters = chunk.parameters;
    for (std::size_t done = 0; done < chunk.symbols.size(); done += chunkSymbols) {
        job.throwIfCancelled();
        const std::size_t count = std::min(chunkSymbols, chunk.symbols.size() - done);
        parameters = turtle.run(chunk.symbols.subspan(done, count), parameters);
    }
}

}  // namespace linden

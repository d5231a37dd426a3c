#include "turtle/walk.h"

#include "turtle/chunks.h"

namespace linden {

void walk(const Grammar& grammar, const Word& word, const ShapeSink& sink, Job& job) {
    const CommandTable table(grammar);
    ShapeForwarder forwarder{sink};
    traceChunk(table, {word.symbols, word.parameters.data(), startState(table)}, forwarder, job);
}

}  // namespace linden

#include "derive/queries.h"

#include "derive/rewrite.h"
#include "turtle/tracer.h"

namespace linden {
namespace {

glm::dvec3 answerTo(Query query, const CommandTable& table, const TracedState& state) {
    const glm::dquat rotation = rotationOf(table, state);
    if (query == Query::position) return state.pose.position;
    // cpfg's up is our down.
    return rotation * (query == Query::heading ? glm::dvec3(1, 0, 0)
                       : query == Query::left  ? glm::dvec3(0, 1, 0)
                                               : glm::dvec3(0, 0, -1));
}

}  // namespace

void answerQueries(const Grammar& grammar, Word& word, const Word& drawn, const Offspring& offspring,
                   const Job& job) {
    const CommandTable table(grammar);
    NoShapes nowhere;
    Tracer tracer(table, nowhere, drawn);
    Turtle turtle(table, startState(table), tracer);
    std::span<const Symbol> unwalked = drawn.symbols;
    const double* drawnParameters = drawn.parameters.data();
    double* parameters = word.parameters.data();
    for (std::size_t index = 0; index < word.symbols.size(); ++index) {
        job.throwIfCancelled();
        const SymbolInfo& symbol = grammar.symbols[word.symbols[index]];
        const bool marked = index > 0 && grammar.symbols[word.symbols[index - 1]].text == "?";
        if (symbol.query != Query::none && (marked || !symbol.queryNeedsMark)) {
            const glm::dvec3 answer = answerTo(symbol.query, table, turtle.state);
            const std::span<double> asked(parameters, std::min<std::size_t>(symbol.arity, 3));
            for (std::size_t axis = 0; axis < asked.size(); ++axis)
                asked[axis] = answer[static_cast<int>(axis)];
            roundToFloats(asked);
        }
        parameters += symbol.arity;
        drawnParameters = turtle.run(unwalked.first(offspring[index]), drawnParameters);
        unwalked = unwalked.subspan(offspring[index]);
    }
}

}  // namespace linden

#include "turtle/spine.h"

#include <algorithm>

namespace linden {

Spine spineOf(const CommandTable& table, std::span<const Symbol> symbols, std::span<const double> parameters) {
    const Footprint* footprints = table.footprints.data();
    // Read from the end, a `]` opens what is to be left out.
    struct Cursor {
        const Symbol* symbol;
        const double* parameter;
    };
    Cursor at{symbols.data() + symbols.size(), parameters.data() + parameters.size()};
    std::vector<std::pair<Cursor, Cursor>> runs;
    std::ptrdiff_t depth = 0;
    std::size_t shapes = 0;
    const auto stepBack = [&] {
        const Footprint footprint = footprints[*--at.symbol];
        at.parameter -= footprint.arity;
        shapes += footprint.shapes;
        return footprint.deeper;
    };
    while (at.symbol != symbols.data()) {
        const Cursor end = at;
        while (at.symbol != symbols.data() && footprints[at.symbol[-1]].deeper >= 0) stepBack();
        if (at.symbol != end.symbol) runs.emplace_back(at, end);
        while (at.symbol != symbols.data()) {
            depth -= stepBack();
            if (depth == 0) break;
        }
    }
    Spine spine{.closed = static_cast<std::size_t>(depth), .shapes = shapes};
    for (auto run = runs.rbegin(); run != runs.rend(); ++run) {
        Word& word = spine.word;
        word.symbols.insert(word.symbols.end(), run->first.symbol, run->second.symbol);
        word.parameters.insert(word.parameters.end(), run->first.parameter, run->second.parameter);
    }
    return spine;
}

std::size_t countPolygons(const CommandTable& table, std::span<const Symbol> symbols) {
    std::vector<std::size_t> corners;
    std::size_t filled = 0;
    for (const Symbol symbol : symbols) {
        const Command& command = table.instructions[symbol].command;
        if (command.action == Action::openPolygon) corners.push_back(0);
        if (corners.empty()) continue;
        if (command.action == Action::corner) ++corners.back();
        if ((command.action == Action::draw || command.action == Action::move) && command.outlines)
            corners.back() = std::max<std::size_t>(corners.back(), command.leads ? 1 : 0) + 1;
        if (command.action != Action::closePolygon) continue;
        filled += corners.back() >= 3 ? 1 : 0;
        corners.pop_back();
    }
    return filled;
}

}  // namespace linden

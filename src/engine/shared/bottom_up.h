#pragma once

#include <algorithm>
#include <vector>

#include "engine/shared/graph.h"

namespace linden {

/// Makes a value for the whole figure out of one for each node, each once however often the node occurs.
/// `make(node, largest, valueOf)` is given the radius of the node's largest occurrence, in radii of the figure,
/// and a function from a child part to its value. Where that radius is below `least`, children have no values.
template <typename Value, typename Make>
Value bottomUp(const Graph& graph, double least, const Job& job, const Make& make) {
    const auto forEachChild = [&](std::size_t index, const auto& visit) {
        for (const Part& part : graph.partsOf(graph.nodes[index])) {
            if (graph.isDrawingChild(part)) visit(part);
        }
    };
    std::vector<double> largest(graph.nodes.size());
    std::vector<std::uint32_t> users(graph.nodes.size());
    largest.back() = 1;
    users.back() = 1;
    for (std::size_t index = largest.size(); index-- > 0;) {
        if (largest[index] < least) continue;
        forEachChild(index, [&](const Part& part) {
            largest[part.node] = std::max(largest[part.node], largest[index] * std::abs(part.transform.scale));
            ++users[part.node];
        });
    }
    std::vector<Value> values(graph.nodes.size());
    for (std::size_t index = 0; index < values.size(); ++index) {
        if (users[index] == 0) continue;
        job.throwIfCancelled();
        values[index] = make(graph.nodes[index], largest[index],
                             [&](const Part& part) -> const Value& { return values[part.node]; });
        if (largest[index] < least) continue;
        forEachChild(index, [&](const Part& part) {
            if (--users[part.node] == 0) values[part.node] = Value();
        });
    }
    return std::move(values.back());
}

}  // namespace linden

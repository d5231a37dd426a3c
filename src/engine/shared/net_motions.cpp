#include "engine/shared/net_motions.h"

#include <algorithm>
#include <future>

namespace linden {
namespace {

/// Up to this many bits lost, a Wide keeps the 44 that bounds of twelve digits need.
constexpr int harmlessBits = Wide::digits - 44;
constexpr int spareBits = 124;
constexpr std::size_t nodesInRun = 256;

/// Rounding errors add up once for every step on the way from a node's start to its end, however small the
/// figure.
/// A node's own error comes back as often as the node fits into the longest such way, so higher nodes risk
/// fewer bits. For each node, this gives the most that it or any later one risks.
std::vector<int> bitsAtRisk(const Graph& graph) {
    std::vector<Wide> netSteps;
    std::vector<Wide> upTo;
    Wide most = 1;
    for (const Node& node : graph.nodes) {
        upTo.assign(1, 0);
        for (const Step& step : graph.stepsOf(node)) {
            const Wide own = step.kind == Step::Kind::child ? netSteps[step.node] : 1;
            upTo.push_back(std::min(upTo[step.from] + own, largestSize));
            most = std::max(most, upTo.back());
        }
        netSteps.push_back(upTo[node.endPose]);
    }
    std::vector<int> bits(netSteps.size());
    int later = 0;
    for (std::size_t index = bits.size(); index-- > 0;) {
        if (netSteps[index] > 0) later = std::max(later, ilogb(most / netSteps[index]) + 1);
        bits[index] = later;
    }
    bits.front() = ilogb(most) + 1;
    return bits;
}

}  // namespace

void withNetMotions(Graph& graph, const CommandTable& table, Mover<Wide>& mover, const Job& job,
                    const std::function<void(std::span<Node>)>& use) {
    const std::vector<int> bits = bitsAtRisk(graph);
    graph.bitsAtRisk = bits.front();
    if (graph.bitsAtRisk <= harmlessBits) {
        mover.findNetMotions(job);
        return use(graph.nodes);
    }
    const std::size_t count = graph.nodes.size();
    mover.netMotions.resize(count);
    std::vector<std::promise<void>> promises((count + nodesInRun - 1) / nodesInRun);
    std::vector<std::future<void>> runs;
    runs.reserve(promises.size());
    for (std::promise<void>& promise : promises) runs.push_back(promise.get_future());

    const auto find = [&] {
        // If this fails they break, which ends the other thread's wait.
        std::vector<std::promise<void>> own = std::move(promises);
        Mover<Big> exact(graph, table, 0);
        exact.netMotions.reserve(count);
        // In few stages, as each works its sines out afresh.
        const int stage = 64 * (graph.bitsAtRisk / 512 + 1);
        for (std::size_t index = 0; index < count; ++index) {
            job.throwIfCancelled();
            exact.setBits((bits[index] + stage - 1) / stage * stage + spareBits);
            mover.netMotions[index] = narrowed(exact.addNetMotion());
            if ((index + 1) % nodesInRun == 0 || index + 1 == count) own[index / nodesInRun].set_value();
        }
    };
    const auto follow = [&] {
        for (std::size_t first = 0; first < count; first += nodesInRun) {
            runs[first / nodesInRun].get();
            use(std::span(graph.nodes).subspan(first, std::min(nodesInRun, count - first)));
        }
    };
    // A job that cannot be cancelled, as `find` must run if `follow` does.
    Job(Resources{count > 2 * nodesInRun ? job.resources().threads : 1}).parallelFor(2, [&](std::size_t task) {
        task == 0 ? find() : follow();
    });
}

}  // namespace linden

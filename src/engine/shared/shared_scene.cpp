#include "engine/shared/shared_scene.h"

#include "base/stopwatch.h"
#include "engine/shared/graph_genealogy.h"
#include "engine/shared/graph_mesher.h"
#include "engine/shared/graph_walk.h"
#include "engine/shared/placer.h"
#include "engine/shared/survey.h"

namespace linden {
namespace {

/// Beyond one for each node, or four for exact bounds: the visits after which a search for a bound gives up.
constexpr std::size_t roughSearchVisits = 5000;
constexpr std::size_t exactSearchVisits = 1'000'000;
/// In tolerances: a search that leaves more doubt gives way to a convex hull. That is made so many times as
/// finely, since each order loses a little of it.
constexpr double mostDoubt = 20;
constexpr double hullFineness = 50;
/// Exact bounds have so many digits, and are searched for to the last of them.
constexpr int exactDigits = 12;
constexpr double exactTolerance = 1e-12;
/// In steps. Squares of a larger figure's coordinates would overflow.
constexpr double largestListedRadius = 1e150;

}  // namespace

SharedScene::SharedScene(std::shared_ptr<const Grammar> grammar, int order, Scaled scaled, Job& job)
    : WholeScene(std::move(grammar), order) {
    try {
        record(scaled, job);
    } catch (const MixedWidths&) {
        record(Scaled::lengths, job);
    }
    const TimedScope timed(job.timings.turtle);
    constexpr std::size_t fewNodes = 500;
    const Job both(job, {graph_.nodes.size() > fewNodes ? job.resources().threads : 1});
    const TurtleSetup& setup = table().setup;
    std::pair widths(std::max(0.0, setup.startWidth), std::max(0.0, setup.startWidth));
    PenSet pens = PenSet().set(setup.startPen);
    both.parallelFor(2, [&](std::size_t task) {
        if (task == 0) return placeParts(graph_, table(), job);
        facts.counts = countShapes(graph_);
        if (table().has(feature::changesWidth)) widths = widthRange(graph_, setup.startWidth);
        if (table().has(feature::changesPen)) pens = pensUsed(graph_, setup);
    });
    const Node& root = graph_.root();
    facts.engine = Engine::shared;
    facts.length = root.length + root.lengthLost;
    if (!root.draws()) return;
    std::tie(sizes.thinnest, sizes.widest) = widths;
    sizes.pens = pens;
    sizes.largestDot = root.largestDot * root.radius;
    sizes.deepest = root.deepest;
    sizes.topDepth = root.lastPen.depth;
    measureBounds(graph_.shortestMove);
}

void SharedScene::record(Scaled scaled, Job& job) {
    Lineage lineage;
    {
        const TimedScope timed(job.timings.expand);
        lineage = traceLineage(grammar(), table(), order(), scaled, job);
    }
    const TimedScope timed(job.timings.turtle);
    graph_ = recordGraph(lineage, table(), job);
    graph_.modules = std::move(lineage.modules);
    facts.variants = lineage.variants;
}

Wide SharedScene::support(const glm::dvec3& direction) const {
    return supportWithin(direction, supportTolerance, graph_.nodes.size() + roughSearchVisits, Job());
}

Wide SharedScene::supportWithin(const glm::dvec3& direction, double tolerance, std::size_t mostVisits,
                                const Job& job) const {
    auto [found, doubt] = searchSupport(graph_, direction, tolerance, mostVisits);
    if (doubt > mostDoubt * tolerance && !table().spatial()) {
        for (const glm::dvec2& corner :
             hulls_.get(tolerance, [&] { return hullOf(*this, tolerance / hullFineness, job); }))
            found = std::max(found, glm::dot(corner, glm::dvec2(direction)));
    }
    const Node& root = graph_.root();
    return root.center[0] * direction.x + root.center[1] * direction.y + root.center[2] * direction.z +
           found * root.radius;
}

const Overview* SharedScene::overview(const Job& job) const {
    if (table().spatial()) return nullptr;
    const std::lock_guard lock(overviewMutex_);
    if (!overview_) overview_ = overviewOf(*this, job);
    return overview_->get();
}

std::optional<Box> SharedScene::exactBounds(Job& job) const {
    if (!graph_.root().draws()) return std::nullopt;
    // Rounding hides the noise of the last digits, so that a side of 9 reads as 9.
    const int lastPlace = static_cast<int>(std::floor(log10(sizes.size))) + 1 - exactDigits;
    const Wide quantum = Wide::powerOfTen(lastPlace);
    Box box;
    job.parallelFor(table().spatial() ? 6 : 4, [&](std::size_t side) {
        glm::dvec3 direction(0);
        const int sign = side % 2 == 0 ? 1 : -1;
        direction[static_cast<int>(side / 2)] = sign;
        const Wide reached =
            supportWithin(direction, exactTolerance, 4 * graph_.nodes.size() + exactSearchVisits, job);
        (sign > 0 ? box.max : box.min)[side / 2] = Wide::decimal(round(sign * reached / quantum), lastPlace);
    });
    return box;
}

void SharedScene::forEachShape(const ShapeSink& sink, Job& job) const {
    if (graph_.root().radius > largestListedRadius)
        throw Error("the figure is larger than the limit of 1e150 steps for a list of shapes");
    Placer placer(*this);
    placer.forEachShape(placer.root(), graph_.partsOf(graph_.root()), 0, job,
                        [&](const Shape& shape, double /*path*/) { sink(shape); });
}

Anchors& SharedScene::anchors(std::unique_lock<std::mutex>& lock, int finest, const Job& job) const {
    lock = std::unique_lock(anchorsMutex_);
    const int bits = Anchors::bitsFor(graph_, finest + 32);
    if (!anchors_ || anchors_->bits() < bits) anchors_ = std::make_unique<Anchors>(graph_, table(), bits, job);
    anchors_->trim();
    return *anchors_;
}

void SharedScene::walk(const WalkOptions& options, Visitor& visitor, const Job& job) const {
    walkGraph(*this, options, visitor, job);
}

std::unique_ptr<Genealogy> SharedScene::genealogy(Job& /*job*/) const {
    return graphGenealogy(*this);
}

std::unique_ptr<Mesher> SharedScene::mesher() const {
    return std::make_unique<GraphMesher>(*this);
}

}  // namespace linden

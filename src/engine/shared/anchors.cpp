#include "engine/shared/anchors.h"

#include <bit>

#include "base/hash.h"

namespace linden {
namespace {

/// Places that agree to this many bits below the shortest step are the same place.
constexpr int samePlaceBits = 24;
/// Anchors have this many bits beyond what they need, rounded up to a multiple of the second number so that a
/// zoom seldom has to make them again.
constexpr int spareAnchorBits = 80;
constexpr int anchorBitsStep = 128;
constexpr std::size_t mostAnchorBytes = std::size_t{96} << 20;

std::uint64_t hashOfPlace(const Big& coordinate, int quantum) {
    thread_local mpz_class whole;
    Big scaled = coordinate;
    mpfr_mul_2si(scaled.raw(), scaled.raw(), -quantum, MPFR_RNDN);
    mpfr_get_z(whole.get_mpz_t(), scaled.raw(), MPFR_RNDN);
    std::uint64_t hash = scramble(static_cast<std::uint64_t>(sgn(whole)));
    for (const mp_limb_t limb : std::span(mpz_limbs_read(whole.get_mpz_t()), mpz_size(whole.get_mpz_t()))) {
        hash = (std::rotl(hash, 29) ^ limb) * goldenRatioBits;
    }
    return hash;
}

}  // namespace

BigPoint positionOf(const Motion<Big>& pose) {
    return {pose.x, pose.y, pose.depth ? pose.depth->z : Big()};
}

int Anchors::bitsFor(const Graph& graph, int finest) {
    // Steps that shrink faster than exponentially are left at that: nobody can zoom in on them.
    const int spread =
        std::min(graph.longestStep() - graph.shortestStep(), 64 + 8 * static_cast<int>(graph.root().stepsToGo));
    const int needed = graph.bitsAtRisk + std::max(spread, graph.longestStep() - finest) + spareAnchorBits;
    return (needed + anchorBitsStep - 1) / anchorBitsStep * anchorBitsStep;
}

Anchors::Anchors(const Graph& graph, const CommandTable& table, int bits, const Job& job)
    : graph_(graph), table_(table), bits_(bits), mover_(graph, table, bits) {
    mover_.findNetMotions(job);
    restart();
}

void Anchors::restart() {
    byKey_.clear();
    anchors_.clear();
    anchors_.push_back({&graph_.root(), {graph_.root(), mover_.start(), {}}});
}

void Anchors::trim() {
    const std::size_t stepsEach = graph_.steps.size() / graph_.nodes.size() + 1;
    if (anchors_.size() * stepsEach * (sizeof(Motion<Big>) + bits_ / 4) > mostAnchorBytes) restart();
}

std::uint64_t Anchors::keyOf(std::uint32_t node, const Motion<Big>& pose, Facing facing) const {
    const int quantum =
        std::max(graph_.shortestStep() - samePlaceBits, graph_.longestStep() + graph_.bitsAtRisk + 40 - bits_);
    std::uint64_t key = hashOf(node, facing.heading, facing.mirrored, hashOfPlace(pose.x, quantum),
                               hashOfPlace(pose.y, quantum));
    if (pose.scale && !pose.scale->isZero()) {
        const auto exponent = static_cast<int>(mpfr_get_exp(pose.scale->raw()));
        key = hashOf(key, exponent, hashOfPlace(*pose.scale, exponent - 100));
    }
    if (const auto& q = pose.depth) {
        key = hashOf(key, hashOfPlace(q->z, quantum));
        for (const Big* part : {&q->w, &q->i, &q->j, &q->k}) key = hashOf(key, hashOfPlace(*part, -50));
    }
    return key;
}

Anchor& Anchors::child(Anchor& parent, std::size_t partIndex) {
    parent.children.resize(parent.node->partCount);
    Anchor*& child = parent.children[partIndex];
    if (child != nullptr) return *child;
    const Step& step = graph_.stepsOf(*parent.node)[graph_.partsOf(*parent.node)[partIndex].step];
    const Motion<Big> start = mover_.entering(pose(parent, step.from), step);
    const Facing facing = parent.poses.facing().then(step, table_.circle);
    Anchor*& known = byKey_[keyOf(step.node, start, facing)];
    if (known == nullptr) {
        const Node& node = graph_.nodes[step.node];
        known = &anchors_.emplace_back(Anchor{&node, {node, start, facing}});
    }
    return *(child = known);
}

}  // namespace linden

#include "export/solids/skeleton.h"

#include <algorithm>
#include <cmath>
#include <tuple>

#include "export/lines/line_graph.h"

namespace linden {
namespace {

/// In radians. A fillet would cut a sharper corner visibly short.
constexpr double sharpestBend = glm::radians(135.0);
/// Between stems that both start at a node, or both end there: alone, and at a fork.
constexpr double sharpestMeeting = glm::radians(100.0);
constexpr double sharpestCrossing = glm::radians(20.0);
/// Ratios of radii: the most within a limb, and the most for stems that count as alike.
constexpr double greatestStep = 3;
constexpr double alikeRadii = 1.5;
/// What counts against joining two stems, in radians of bend: each factor of e between their radii, and their
/// running against each other.
constexpr double stepCost = 1.5;
constexpr double meetingCost = 0.6;
/// At a busier node, only this many of the thickest stems look for a partner.
constexpr std::size_t mostPairedStems = 8;
/// A buried end is at most this share of its host's radius, so that their surfaces cross and do not touch.
constexpr double buriedShare = 0.96;
/// An end that is thicker than its host by more than this gets a cap of its own.
constexpr double mostOverhang = 1.05;
/// The sine of the greatest angle between stems that lie in one line.
constexpr double straightSine = 1e-4;

constexpr std::uint32_t unpaired = ~0U;

/// The thickest solid at a node.
struct Host {
    glm::dvec3 center{0};
    double radius = 0;
    /// How far in from its surface an end can reach without coming out on the far side.
    double room = 0;
    bool flat = false;
};

bool extends(const Stem& run, const Stem& next) {
    return next.color == run.color && run.fromRadius == run.toRadius && next.fromRadius == run.toRadius &&
           next.toRadius == run.toRadius &&
           glm::length(glm::cross(run.direction(), next.direction())) < straightSine;
}

class SkeletonBuilder {
public:
    SkeletonBuilder(std::span<const Stem> stems, const LineGraph& graph)
        : stems_(stems),
          graph_(graph),
          incidence_(graph.nodes.size(), graph.edges),
          partners_(2 * graph.edges.size(), unpaired),
          hosts_(graph.nodes.size()),
          taken_(graph.edges.size()) {}

    Skeleton build(std::span<const ColoredBall> balls, const Job& job) {
        for (const GraphEdge& point : graph_.points) addBall(point, balls);
        for (std::size_t node = 0; node < graph_.nodes.size(); ++node) {
            job.throwIfCancelled();
            pairAt(node);
        }
        // Starts come first, so that a limb runs the way it was drawn.
        for (const std::uint32_t side : {0, 1}) {
            for (std::uint32_t half = side; half < partners_.size(); half += 2) {
                if (partners_[half] == unpaired && !taken_[half / 2]) followLimb(half);
            }
        }
        for (std::uint32_t half = 0; half < partners_.size(); half += 2) {
            if (!taken_[half / 2]) followLimb(half);
        }
        job.throwIfCancelled();
        std::ranges::stable_sort(looseEnds_, std::greater(), &LooseEnd::radius);
        for (const LooseEnd& end : looseEnds_) capEnd(end);
        return std::move(skeleton_);
    }

private:
    struct LooseEnd {
        double radius;
        std::size_t limb;
        int side;
        std::uint32_t node;
    };

    std::uint32_t nodeOf(std::uint32_t half) const { return graph_.edges[half / 2].nodes[half % 2]; }
    /// Without the flare at its start.
    double girthOf(std::uint32_t half) const { return stems_[graph_.edges[half / 2].source].toRadius; }

    Stem stemAlong(std::uint32_t half) const {
        const Stem& source = stems_[graph_.edges[half / 2].source];
        const glm::dvec3 run = source.to - source.from;
        const auto radiusAt = [&](const glm::dvec3& point) {
            const double share = glm::dot(point - source.from, run) / glm::dot(run, run);
            return std::lerp(source.fromRadius, source.toRadius, std::clamp(share, 0.0, 1.0));
        };
        const glm::dvec3& from = graph_.nodes[nodeOf(half)];
        const glm::dvec3& to = graph_.nodes[nodeOf(half ^ 1)];
        return {from, to, radiusAt(from), radiusAt(to), source.color};
    }

    /// A line of no length is a ball only where it is all that there is.
    void addBall(const GraphEdge& point, std::span<const ColoredBall> balls) {
        const std::uint32_t node = point.nodes[0];
        if (point.source >= stems_.size()) {
            skeleton_.balls.push_back(balls[point.source - stems_.size()]);
        } else if (incidence_.at(node).empty()) {
            const Stem& stem = stems_[point.source];
            skeleton_.balls.push_back({{stem.to, stem.toRadius}, stem.color});
        } else {
            return;
        }
        const Ball& ball = skeleton_.balls.back().ball;
        hosts_[node] = {ball.center, ball.radius, ball.radius};
    }

    std::optional<double> costOfJoining(std::uint32_t first, std::uint32_t second, bool atFork) const {
        const Stem a = stemAlong(first);
        const Stem b = stemAlong(second);
        const double bend = std::acos(std::clamp(-glm::dot(a.direction(), b.direction()), -1.0, 1.0));
        const bool meet = first % 2 == second % 2;
        if (bend > (!meet ? sharpestBend : atFork ? sharpestCrossing : sharpestMeeting)) return {};
        const Stem& thicker = a.fromRadius > b.fromRadius ? a : b;
        const double step = thicker.fromRadius / std::min(a.fromRadius, b.fromRadius);
        const bool isDisc = thicker.length() < thicker.fromRadius;
        if (step > (isDisc ? alikeRadii : greatestStep)) return {};
        return bend + stepCost * std::abs(std::log(girthOf(first) / girthOf(second))) +
               (meet ? meetingCost : 0);
    }

    void pairAt(std::size_t node) {
        halves_.assign(incidence_.at(node).begin(), incidence_.at(node).end());
        std::ranges::sort(halves_, {}, [&](std::uint32_t half) { return std::pair(-girthOf(half), half); });
        candidates_.clear();
        for (std::size_t first = 0; first < std::min(halves_.size(), mostPairedStems); ++first) {
            for (std::size_t second = first + 1; second < halves_.size(); ++second) {
                if (const auto cost = costOfJoining(halves_[first], halves_[second], halves_.size() > 2))
                    candidates_.emplace_back(*cost, halves_[first], halves_[second]);
            }
        }
        std::ranges::sort(candidates_);
        for (const auto& [cost, first, second] : candidates_) {
            if (partners_[first] != unpaired || partners_[second] != unpaired) continue;
            partners_[first] = second;
            partners_[second] = first;
            const Stem before = stemAlong(first ^ 1);
            const Stem after = stemAlong(second);
            const double radius = std::max(before.toRadius, after.fromRadius);
            if (radius > hosts_[node].radius)
                hosts_[node] = {Fillet(before, after).pointAt(0.5), radius, radius};
        }
    }

    void followLimb(std::uint32_t first) {
        Limb& limb = skeleton_.limbs.emplace_back();
        std::uint32_t last = first;
        for (std::uint32_t half = first; half != unpaired && !taken_[half / 2]; half = partners_[half ^ 1]) {
            taken_[half / 2] = true;
            last = half;
            const Stem stem = stemAlong(half);
            if (!limb.stems.empty() && extends(limb.stems.back(), stem)) {
                limb.stems.back().to = stem.to;
            } else {
                limb.stems.push_back(stem);
            }
        }
        if (partners_[first] != unpaired) return;
        limb.ends = std::array<LimbEnd, 2>{};
        const std::size_t index = skeleton_.limbs.size() - 1;
        looseEnds_.push_back({limb.stems.front().fromRadius, index, 0, nodeOf(first)});
        looseEnds_.push_back({limb.stems.back().toRadius, index, 1, nodeOf(last ^ 1)});
    }

    /// How far the limb stays about as thick as at this end, up to its width.
    double thickLength(const LooseEnd& end) const {
        const std::vector<Stem>& stems = skeleton_.limbs[end.limb].stems;
        double length = 0;
        for (std::size_t index = 0; index < stems.size() && length < 2 * end.radius; ++index) {
            const Stem& stem = stems[end.side == 0 ? index : stems.size() - 1 - index];
            if (std::max(stem.fromRadius, stem.toRadius) * alikeRadii < end.radius) break;
            length += stem.length();
        }
        return length;
    }

    /// Nothing leads to the node, and nothing passes through it.
    bool isFoot(std::uint32_t node) const {
        return std::ranges::all_of(incidence_.at(node), [&](std::uint32_t half) {
            return half % 2 == 0 && partners_[half] == unpaired;
        });
    }

    /// The thickest ends must come first, since they are the hosts of the rest.
    void capEnd(const LooseEnd& end) {
        Limb& limb = skeleton_.limbs[end.limb];
        LimbEnd& result = limb.ends.value()[end.side];
        Host& host = hosts_[end.node];
        const double length = thickLength(end);
        if (end.radius > host.radius * mostOverhang) {
            result.cap = length < 2 * end.radius || isFoot(end.node) ? Cap::flat : Cap::round;
            host = {graph_.nodes[end.node], end.radius, std::min(length, end.radius), result.cap == Cap::flat};
            return;
        }
        // A flat end could not hide one as large that leans, so stems that share a foot each have their own.
        if (host.flat && end.radius * alikeRadii > host.radius && isFoot(end.node)) {
            result.cap = Cap::flat;
            return;
        }
        Stem& stem = end.side == 0 ? limb.stems.front() : limb.stems.back();
        double& radius = end.side == 0 ? stem.fromRadius : stem.toRadius;
        glm::dvec3& place = end.side == 0 ? stem.from : stem.to;
        radius = std::min(radius, host.radius * buriedShare);
        if (glm::distance(place, host.center) < stem.length() / 4) place = host.center;
        result = {Cap::buried, std::min(radius, host.room) / 2};
    }

    std::span<const Stem> stems_;
    const LineGraph& graph_;
    Incidence incidence_;
    /// For each half-edge, the one by which its limb leaves the node on the other side.
    std::vector<std::uint32_t> partners_;
    std::vector<Host> hosts_;
    std::vector<bool> taken_;
    std::vector<LooseEnd> looseEnds_;
    std::vector<std::uint32_t> halves_;
    std::vector<std::tuple<double, std::uint32_t, std::uint32_t>> candidates_;
    Skeleton skeleton_;
};

}  // namespace

Skeleton buildSkeleton(std::span<const Stem> stems, std::span<const ColoredBall> balls, double tolerance,
                       const Job& job) {
    // Balls go in as lines of no length, to find the stems that end in them.
    const auto lineAt = [&](std::size_t index) -> LineGraph::Line {
        if (index < stems.size()) return {stems[index].from, stems[index].to};
        const glm::dvec3& center = balls[index - stems.size()].ball.center;
        return {center, center};
    };
    const auto rankOf = [&](std::uint32_t index) {
        const bool isBall = index >= stems.size();
        return std::tuple(isBall, isBall ? balls[index - stems.size()].ball.radius : stems[index].toRadius,
                          index);
    };
    const LineGraph graph(
        stems.size() + balls.size(), lineAt, {tolerance, tolerance},
        [&](std::uint32_t a, std::uint32_t b) { return rankOf(a) > rankOf(b); }, job);
    return SkeletonBuilder(stems, graph).build(balls, job);
}

}  // namespace linden

#include "scene/shared/clouds.h"

#include <numeric>

#include "scene/paint/lanes.h"
#include "scene/shared/shared_scene.h"

namespace linden {
namespace {

constexpr std::size_t mostSpecks = 4'000'000;
constexpr std::size_t mostWorkAtOnce = 20'000'000;
/// At this grade and below, a node is one speck.
constexpr int pointGrade = -6;

std::uint64_t cloudKey(const Graph& graph, const Node& node, int grade) {
    return graph.indexOf(node) << 8 | static_cast<std::uint64_t>(grade - pointGrade);
}

lanes::Floats floatsOf(const glm::vec3& point) {
    return lanes::Floats{point.x, point.y, point.z, 0};
}

int gradeOf(double cells) {
    return static_cast<int>(std::max<double>(pointGrade, std::ceil(4 * std::log2(cells + 1e-9))));
}

/// Inside a solid area of a flat cloud, one speck in the middle of every two by two cells reaches every pixel.
/// Only the edges need the full fineness.
Cloud withInteriorThinned(const Cloud& cloud, double cells) {
    enum class Block : std::uint8_t { empty, edge, interior, done };
    const auto blocks = static_cast<float>(cells / 2);
    const int side = static_cast<int>(2 * blocks) + 4;
    const auto blockOf = [&](const Speck& speck) {
        return glm::clamp(glm::ivec2((glm::vec2(speck.position) + 1.0F) * blocks) + 1, 1, side - 2);
    };
    std::vector<Block> grid(static_cast<std::size_t>(side) * side, Block::empty);
    for (const Speck& speck : cloud) grid[blockOf(speck).y * side + blockOf(speck).x] = Block::edge;
    for (int index = side + 1; index < side * (side - 1) - 1; ++index) {
        bool solid = true;
        for (const int row : {index - side, index, index + side}) {
            solid = solid && grid[row - 1] != Block::empty && grid[row] != Block::empty &&
                    grid[row + 1] != Block::empty;
        }
        if (solid) grid[index] = Block::interior;
    }
    Cloud kept;
    for (Speck speck : cloud) {
        const glm::ivec2 at = blockOf(speck);
        Block& block = grid[at.y * side + at.x];
        if (block == Block::done) continue;
        if (block == Block::interior) {
            block = Block::done;
            speck.position = glm::vec3((glm::vec2(at) - 0.5F) / blocks - 1.0F, 0);
        }
        kept.push_back(speck);
    }
    return kept;
}

/// A counting sort, which keeps the topmost specks first within each clump.
Stamp clumped(const Cloud& cloud, double clumpsPerRadius) {
    const int side = static_cast<int>(2 * clumpsPerRadius) + 1;
    const auto clumpOf = [&](const Speck& speck) {
        const glm::ivec3 at = glm::clamp(glm::ivec3((speck.position + 1.0F) * (0.5F * side)), 0, side - 1);
        return (at.z * side + at.y) * side + at.x;
    };
    std::vector<std::uint32_t> next(static_cast<std::size_t>(side) * side * side + 1);
    for (const Speck& speck : cloud) ++next[clumpOf(speck) + 1];
    std::partial_sum(next.begin(), next.end(), next.begin());
    Stamp stamp{Cloud(cloud.size())};
    for (const Speck& speck : cloud) stamp.specks[next[clumpOf(speck)]++] = speck;
    std::uint32_t first = 0;
    for (const std::uint32_t end : next) {
        if (end == first) continue;
        glm::vec3 low(2);
        glm::vec3 high(-2);
        for (const Speck& speck : std::span(stamp.specks).subspan(first, end - first)) {
            low = glm::min(low, speck.position);
            high = glm::max(high, speck.position);
        }
        stamp.clumps.push_back({(low + high) * 0.5F, glm::distance(low, high) / 2, first, end - first});
        first = end;
    }
    return stamp;
}

}  // namespace

Clouds::Clouds(const SharedScene& scene, const Job& job)
    : job_(job), placer_(scene), ring_(scene.table().setup.pens), spatial_(scene.table().spatial()) {}

/// Children are thinned more finely than their parent, or each level's thinning would open gaps.
Clouds::Wanted Clouds::childOf(const Graph& graph, Wanted parent, const Part& part) {
    const double shrink = std::min(1.0, std::abs(part.place.scale));
    // Rounding by chance, since rounding up would never get anywhere down a chain of slowly shrinking nodes.
    const double grade =
        parent.grade + 0.7 * 4 * std::log2(shrink + 1e-30) + unitInterval(scramble(part.other));
    return {&graph.nodes[part.other], static_cast<int>(std::max<double>(pointGrade, std::floor(grade)))};
}

const Cloud* Clouds::find(Wanted wanted) const {
    const auto known = clouds_.find(cloudKey(placer_.graph(), *wanted.node, wanted.grade));
    return known == clouds_.end() ? nullptr : &known->second;
}

const Stamp* Clouds::stampOf(const Node& node, double cells) {
    const Wanted wanted{&node, gradeOf(cells)};
    const std::uint64_t key = cloudKey(placer_.graph(), node, wanted.grade);
    if (const auto known = stamps_.find(key); known != stamps_.end()) return &known->second;
    if (stored_ > mostSpecks) {
        clouds_.clear();
        stamps_.clear();
        stored_ = 0;
    }
    const Cloud* cloud = cloudOf(wanted);
    // A thin curve is all edge, and its weight shows every speck that it lacks; it can afford many more.
    const bool thin = cloud != nullptr && !spatial_ && static_cast<double>(cloud->size()) < 0.3 * cells * cells;
    if (thin) cloud = cloudOf({&node, wanted.grade + 6});
    if (cloud == nullptr || cloud->empty()) return nullptr;
    stored_ += cloud->size();
    work += 8 * cloud->size();
    const double exactCells = cellsOf(wanted.grade);
    Stamp stamp = spatial_ ? clumped(*cloud, exactCells / 8)
                           : clumped(withInteriorThinned(*cloud, exactCells), exactCells / 20);
    stamp.key = key;
    stamp.dense = !thin && stamp.specks.size() > 64;
    stamp.onePen = std::all_of(cloud->begin(), cloud->end(), [&first = cloud->front()](const Speck& speck) {
        return speck.kind == first.kind && speck.pen.value == first.pen.value &&
               speck.pen.absolute == first.pen.absolute;
    });
    return &stamps_.emplace(key, std::move(stamp)).first->second;
}

const Cloud* Clouds::cloudOf(Wanted top) {
    const Graph& graph = placer_.graph();
    const std::size_t end = work + mostWorkAtOnce;
    std::vector<Wanted> stack{top};
    while (!stack.empty()) {
        const Wanted wanted = stack.back();
        const std::size_t waiting = stack.size();
        if (wanted.grade > pointGrade && find(wanted) == nullptr) {
            for (const Part& part : graph.partsOf(*wanted.node)) {
                if (part.kind != Part::Kind::child || !graph.nodes[part.other].draws()) continue;
                const Wanted child = childOf(graph, wanted, part);
                if (find(child) == nullptr) stack.push_back(child);
            }
        }
        if (stack.size() > waiting) continue;
        stack.pop_back();
        if (find(wanted) != nullptr) continue;
        stored_ +=
            clouds_.emplace(cloudKey(graph, *wanted.node, wanted.grade), build(wanted)).first->second.size() +
            4;
        if (stored_ > 2 * mostSpecks || work > end) return nullptr;
    }
    return find(top);
}

Cloud Clouds::build(Wanted wanted) {
    const Node& node = *wanted.node;
    if (wanted.grade == pointGrade) return {Speck::standingFor(node)};
    job_.throwIfCancelled();
    const double cells = cellsOf(wanted.grade);
    const int side = static_cast<int>(2 * cells) + 2;
    grid_.assign(static_cast<std::size_t>(side) * side * (spatial_ ? side : 1), 0);
    // Returns true for the first speck in a cell.
    const auto takeCell = [side, grid = grid_.data(), scale = static_cast<float>(cells),
                           layer = spatial_ ? side * side : 0](lanes::Floats at) {
        const lanes::Floats last = lanes::Floats{} + static_cast<float>(side - 1);
        at = (at + 1) * scale;
        at = at > 0 ? at : 0;
        const auto cell = __builtin_convertvector(at < last ? at : last, lanes::Ints);
        return std::exchange(grid[cell[2] * layer + cell[1] * side + cell[0]], 1) == 0;
    };
    const std::span<const Part> parts = placer_.graph().partsOf(node);
    kept_.clear();
    work += 100;
    for (std::size_t index = parts.size(); index-- > 0;) {
        const Part& part = parts[index];
        if (part.kind == Part::Kind::child && placer_.graph().nodes[part.other].draws()) {
            const Cloud& inner = *find(childOf(placer_.graph(), wanted, part));
            work += 3 * inner.size();
            const glm::mat3 linear(glm::mat3_cast(part.place.rotation) * part.place.scale);
            const auto placeOf = [offset = floatsOf(part.place.offset), ahead = floatsOf(linear[0]),
                                  left = floatsOf(linear[1]), up = floatsOf(linear[2])](const Speck& speck) {
                return offset + ahead * speck.position.x + left * speck.position.y + up * speck.position.z;
            };
            // Sorting out which to keep comes first, as it can do without branches.
            chosen_.resize(std::max(chosen_.size(), inner.size()));
            const Speck** const first = chosen_.data();
            const Speck** end = first;
            for (const Speck& speck : inner) {
                *end = &speck;
                end += takeCell(placeOf(speck)) ? 1 : 0;
            }
            kept_.resize(kept_.size() + (end - first));
            std::transform(first, end, kept_.end() - (end - first), [&, ring = ring_](const Speck* speck) {
                const lanes::Floats at = placeOf(*speck);
                return speck->within(part, {at[0], at[1], at[2]}, ring);
            });
        }
        sampleSpecks(placer_, node, part, 1 / cells, [&](const Speck& speck) {
            work += 3;
            if (takeCell(floatsOf(speck.position))) kept_.push_back(speck);
        });
    }
    return {kept_.begin(), kept_.end()};
}

}  // namespace linden

#pragma once

#include <bit>
#include <vector>

#include "scene/shared/placer.h"

namespace linden {

/// Remembers instances, forgetfully: a lost one only costs drawing it twice.
class SeenInstances {
public:
    bool seenBefore(const Instance& instance) {
        if (slots_.empty()) slots_.resize(std::size_t{1} << 18);
        const std::uint64_t identity = Placer::identity(instance);
        std::uint64_t* pair = &slots_[identity >> 47 << 1];
        if (pair[0] == identity || pair[1] == identity) return true;
        pair[1] = std::exchange(pair[0], identity);
        return false;
    }

private:
    std::vector<std::uint64_t> slots_;
};

/// Bounds the work on figures that pile up without ever coinciding or filling the picture. Once the work passes
/// a budget, only the topmost few occurrences of a node are let into each spot, and fewer as it goes on.
class CrowdControl {
public:
    explicit CrowdControl(std::size_t budget) : budget_(budget) {}

    /// It turns away so many that the picture may show it.
    bool strict(std::size_t work) const { return work >= 2 * budget_; }
    bool exhausted(std::size_t work) const { return work > 12 * budget_; }

    bool turnsAway(const Instance& instance, std::size_t work) {
        if (work < budget_) return false;
        if (visitors_.empty()) visitors_.resize(std::size_t{1} << 22);
        const std::size_t pressure = work / budget_;
        const int room = pressure == 1 ? 16 : pressure == 2 ? 4 : 1;
        const double spot = std::max(instance.ball().radius * (pressure < 5 ? 0.5 : 1), 1e-9);
        const glm::i64vec3 cell(glm::clamp(glm::floor(instance.place.offset / spot), -1e15, 1e15));
        const int size = std::ilogb(spot * instance.magnification);
        std::uint8_t& visitors =
            visitors_[hashOf(std::bit_cast<std::uint64_t>(instance.node), cell.x, cell.y, cell.z, size) >> 42];
        if (visitors >= room) return true;
        ++visitors;
        return false;
    }

private:
    std::size_t budget_;
    std::vector<std::uint8_t> visitors_;
};

}  // namespace linden

#pragma once

#include <unordered_map>

#include "scene/shared/speck.h"

namespace linden {

/// A cloud sorted into clumps a few pixels across, so that stamping can skip those that are hidden.
struct Stamp {
    struct Clump {
        glm::vec3 center;
        float radius;
        std::uint32_t first;
        std::uint32_t count;
    };

    Cloud specks;
    std::vector<Clump> clumps;
    /// Tells it from the scene's other stamps.
    std::uint64_t key = 0;
    /// It is a patch, and not a thin curve.
    bool dense = false;
    /// All specks are of one kind and pen.
    bool onePen = false;
};

/// Thins nodes out to a few specks a pixel. However many shapes a node has, and however often they cover each
/// other, it is thinned once and then stamped wherever it occurs.
class Clouds {
public:
    Clouds(const SharedScene& scene, const Job& job);

    /// For a node whose radius is `cells` times the wanted distance between specks. Null if that is too much
    /// work. Valid until the next call.
    const Stamp* stampOf(const Node& node, double cells);

    /// Specks handled so far.
    std::size_t work = 0;

private:
    struct Wanted {
        const Node* node;
        /// The radius in cells, in quarter octaves.
        int grade;
    };

    static double cellsOf(int grade) { return std::exp2(grade / 4.0); }
    static Wanted childOf(const Graph& graph, Wanted parent, const Part& part);
    const Cloud* find(Wanted wanted) const;
    const Cloud* cloudOf(Wanted top);
    Cloud build(Wanted wanted);

    const Job& job_;
    Placer placer_;
    PenRing ring_;
    bool spatial_;
    std::unordered_map<std::uint64_t, Cloud> clouds_;
    std::unordered_map<std::uint64_t, Stamp> stamps_;
    std::size_t stored_ = 0;
    std::vector<std::uint8_t> grid_;
    Buffer<Speck> kept_;
    std::vector<const Speck*> chosen_;
};

}  // namespace linden

#pragma once

#include <cstdint>
#include <glm/vec3.hpp>
#include <span>

namespace linden {

/// A square of depths that shapes are drawn into, as shaders/caster.frag draws them. Points are in texels from
/// the top left, and z runs from half of the side down to minus that.
class DepthMap {
public:
    /// Clears the texels.
    DepthMap(std::span<std::uint16_t> texels, int side);

    void addCapsule(const glm::vec3& from, const glm::vec3& to, float fromRadius, float toRadius);
    /// A ball that is cut to the length of the line.
    void addDisc(const glm::vec3& from, const glm::vec3& to, float radius);
    void addBall(const glm::vec3& center, float radius);
    void addTriangle(const glm::vec3& a, const glm::vec3& b, const glm::vec3& c);

private:
    /// The texels whose middles lie in a range.
    struct Run {
        int first;
        int end;
    };

    Run runOf(float low, float high) const;
    std::uint16_t depthOf(float z) const;
    /// Whether a broad round shape is off the map, or under others at its middle and all round its rim. That is
    /// not certain to hide it, but nearly, and it bounds the work where shapes pile up.
    bool isBuried(const glm::vec3& top, float radius) const;
    void put(int column, int row, float z);
    /// Whether to draw a shape that covers only this share of a texel. The thresholds step by the golden ratio.
    bool dithers(float share);

    std::span<std::uint16_t> texels_;
    int side_;
    float threshold_ = 0;
};

}  // namespace linden

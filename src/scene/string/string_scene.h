#pragma once

#include <vector>

#include "scene/similarity.h"
#include "scene/whole_scene.h"
#include "turtle/strokes.h"

namespace linden {

/// A scene that holds every shape, under a tree of bounds. It takes any system that fits in memory.
class StringScene final : public WholeScene {
public:
    StringScene(std::shared_ptr<const Grammar> grammar, int order, std::string whyNotShared, Job& job);

    void forEachShape(const ShapeSink& sink, Job& job) const override;
    std::size_t bytes() const override { return strokes_.bytes(); }

private:
    static constexpr std::size_t fanOut = 8;

    /// Level 0 holds the stroke groups, and each level above bounds `fanOut` of the one below.
    struct Branch {
        std::size_t level;
        std::size_t index;
    };

    Wide reach(const glm::dvec3& direction) const override;
    void walk(Canvas& canvas, const Projection& projection, const Style& style, Job& job) const override;

    void buildTree(const Job& job);
    std::size_t sizeOf(std::size_t level) const;
    Ball ballOf(Branch branch) const;
    void pushChildren(Branch branch, std::vector<Branch>& stack) const;
    void paintGroup(const StrokeGroup& group, const Similarity& place, const Ink& ink, Canvas& canvas) const;
    void paintStroke(const StrokeGroup& group, std::size_t index, const Similarity& place, const Ink& ink,
                     Canvas& canvas) const;

    Strokes strokes_;
    std::vector<std::vector<Ball>> upperLevels_;
};

}  // namespace linden

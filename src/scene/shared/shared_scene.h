#pragma once

#include <mutex>

#include "scene/shared/anchors.h"
#include "scene/whole_scene.h"

namespace linden {

/// A scene that holds each distinct node once, however often it occurs.
class SharedScene final : public WholeScene {
public:
    /// Throws NotShareable.
    SharedScene(std::shared_ptr<const Grammar> grammar, int order, Job& job);

    std::optional<Box> exactBounds(Job& job) const override;
    void forEachShape(const ShapeSink& sink, Job& job) const override;
    std::size_t bytes() const override { return graph_.bytes(); }

    const Graph& graph() const { return graph_; }
    /// The anchors, with digits for pixels of `2^finest` steps. They are the caller's while it holds `lock`.
    Anchors& anchors(std::unique_lock<std::mutex>& lock, int finest, const Job& job) const;

private:
    Wide reach(const glm::dvec3& direction) const override;
    void walk(Canvas& canvas, const Projection& projection, const Style& style, Job& job) const override;

    Graph graph_;
    mutable std::mutex anchorsMutex_;
    mutable std::unique_ptr<Anchors> anchors_;
};

}  // namespace linden

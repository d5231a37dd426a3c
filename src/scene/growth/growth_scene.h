#pragma once

#include <mutex>

#include "scene/growth/morph.h"
#include "scene/similarity.h"

namespace linden {

/// A figure part of the way from one order to the next.
class GrowthScene final : public Scene {
public:
    /// `toScene` takes the morph's local coordinates to this scene's.
    GrowthScene(std::shared_ptr<const WholeScene> before, std::shared_ptr<const WholeScene> after,
                std::shared_ptr<const Morph> morph, double fraction, const Similarity& toScene = {});

    const Summary& summary() const override;
    void forEachShape(const ShapeSink& sink, Job& job) const override;
    void forEachStyledShape(const Style& style, const StyledShapeSink& sink, Job& job) const override;
    Ink ink(const Style& style, Wide pixelsPerStep) const override;

private:
    Wide reach(const glm::dvec3& direction) const override;
    void walk(Canvas& canvas, const Projection& projection, const Style& style, Job& job) const override;
    bool canTilt() const override { return after_->table().spatial(); }
    bool sparse() const override;
    bool spatial() const override { return before_->summary().spatial || after_->summary().spatial; }

    /// A polygon's corners go into `corners`.
    Shape shapeOf(const MorphShape& pair, const Similarity& place, std::vector<glm::dvec3>& corners) const;
    std::pair<Ink, Ink> inks(const Style& style, Wide pixelsPerStep) const;
    StyledShape styled(const MorphShape& pair, const Shape& shape, const std::pair<Ink, Ink>& inks) const;

    std::shared_ptr<const WholeScene> before_;
    std::shared_ptr<const WholeScene> after_;
    std::shared_ptr<const Morph> morph_;
    double fraction_;
    Similarity toScene_;
    /// A frame of an animation never asks for its summary.
    mutable std::once_flag summarized_;
    mutable Summary summary_;
};

}  // namespace linden

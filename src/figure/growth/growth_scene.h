#pragma once

#include <mutex>

#include "figure/growth/morph.h"
#include "math/similarity.h"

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
    std::optional<Box> envelope(const Style& style, Zoom zoom, const Job& job) const override;
    Ink ink(const Style& style, Zoom zoom) const override;
    std::optional<GrowthInks> growthInks(const Style& style, Zoom zoom) const override;
    void walk(const WalkOptions& options, Visitor& visitor, const Job& job) const override;
    std::unique_ptr<Mesher> mesher() const override;
    std::shared_ptr<const void> geometry() const override { return morph_; }
    bool spatial() const override { return before_->summary().spatial || after_->summary().spatial; }

private:
    Wide support(const glm::dvec3& direction) const override;
    bool hasArcs() const override { return before_->hasArcs() || after_->hasArcs(); }
    std::optional<Viewpoint> viewpoint() const override { return after_->grammar().appearance.viewpoint; }
    bool canTilt() const override { return after_->table().spatial(); }
    double shapeCount() const override { return static_cast<double>(morph_->shapes.size()); }

    /// A polygon's corners go into `corners`.
    Shape shapeOf(const MorphShape& pair, const Similarity& transform, std::vector<glm::dvec3>& corners) const;
    StyledShape styled(const MorphShape& pair, const Shape& shape, const GrowthInks& inks) const;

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

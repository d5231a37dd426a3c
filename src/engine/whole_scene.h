#pragma once

#include <memory>

#include "engine/genealogy.h"
#include "scene/scene.h"
#include "turtle/command_table.h"

namespace linden {

/// What the scenes of whole orders have in common, whichever engine built them.
class WholeScene : public Scene {
public:
    const Summary& summary() const final { return facts; }
    Ink ink(const Style& style, Zoom zoom) const final;

    const Grammar& grammar() const { return *grammar_; }
    const CommandTable& table() const { return table_; }
    int order() const { return order_; }
    const Measures& measures() const { return sizes; }
    /// Roughly what it holds in memory.
    virtual std::size_t bytes() const = 0;
    /// Throws Error where modules have no one parent, or there are too many to keep track of.
    virtual std::unique_ptr<Genealogy> genealogy(Job& job) const = 0;

protected:
    WholeScene(std::shared_ptr<const Grammar> grammar, int order)
        : grammar_(std::move(grammar)), table_(*grammar_), order_(order) {}

    /// For the same figure with other pens, which start from 0.
    struct Repenned {};
    WholeScene(const WholeScene& original, Repenned /*tag*/);

    std::optional<Viewpoint> viewpoint() const final { return grammar_->appearance.viewpoint; }
    bool canTilt() const final { return table_.spatial(); }
    /// Works out the bounds and what follows from them, once the counts are known and `support` works.
    void measureBounds(std::optional<Wide> shortestMove = {});

    Summary facts;
    Measures sizes;

private:
    std::shared_ptr<const Grammar> grammar_;
    CommandTable table_;
    int order_;
};

}  // namespace linden

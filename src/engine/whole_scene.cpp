#include "engine/whole_scene.h"

#include "engine/tiles.h"

#include "scene/ink.h"

namespace linden {
namespace {

/// A figure is flat up to a depth of this share of its size.
constexpr double mostFlatDepth = 1e-6;
/// A figure that has no strokes is styled as if it were so many across.
constexpr double assumedStrokesAcross = 30;

std::shared_ptr<const Grammar> withPlainPens(Grammar grammar) {
    grammar.turtle.startPen = 0;
    grammar.turtle.pens = {};
    return std::make_shared<const Grammar>(std::move(grammar));
}

}  // namespace

WholeScene::WholeScene(const WholeScene& original, Repenned /*tag*/)
    : WholeScene(withPlainPens(original.grammar()), original.order_) {
    facts = original.facts;
    sizes = original.sizes;
}

Ink WholeScene::ink(const Style& style, Zoom zoom) const {
    return {*grammar_, table_.features, sizes, style, zoom};
}

void WholeScene::measureBounds(std::optional<Wide> shortestMove) {
    if (facts.counts.shapes() == 0) return;
    const Box box = roughBounds();
    facts.bounds = box;
    const Wide side = box.longestSide();
    sizes.size = side > 0 ? side : 1;
    facts.spatial = sizes.spatial =
        grammar_->appearance.solid || std::max(-box.min[2], box.max[2]) > sizes.size * mostFlatDepth;
    Big strokes;
    mpfr_set_z(strokes.raw(), mpz_class(facts.counts.lines + facts.counts.arcs).get_mpz_t(), MPFR_RNDN);
    sizes.meanStroke = facts.length > 0 ? facts.length / strokes.wide() : sizes.size / assumedStrokesAcross;
    sizes.fill = narrowed(facts.length / sizes.size * sizes.meanStroke / sizes.size);
    facts.detail =
        facts.length > 0 ? sizes.meanStroke : std::min(sizes.meanStroke, shortestMove.value_or(sizes.size));
    sizes.detail = facts.detail;
    long exponent = 0;
    const double mantissa = mpz_get_d_2exp(&exponent, facts.counts.shapes().get_mpz_t());
    sizes.shapeOctaves = static_cast<double>(exponent) + std::log2(mantissa);
    sizes.outlinesTiles = !table_.spatial() && facts.counts.polygons > 0 && facts.counts.lines > 0 &&
                          strokesOutlineTiles(*grammar_, order_);
}

}  // namespace linden

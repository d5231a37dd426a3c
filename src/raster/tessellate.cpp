#include "raster/tessellate.h"

#include <algorithm>

#include "math/chords.h"
#include "math/geometry.h"

namespace linden {
namespace {

Capsule::Form formOf(const StyledShape& styled) {
    if (styled.chord || styled.shape.kind == ShapeKind::dot) return Capsule::Form::round;
    return Ink::carriesOnLimb(styled.shape) ? Capsule::Form::joinedStem : Capsule::Form::stem;
}

Capsule capsuleOf(const StyledShape& styled) {
    return {styled.shape.from,
            styled.shape.to,
            static_cast<float>(styled.fromWidth / 2),
            static_cast<float>(styled.toWidth / 2),
            styled.color,
            formOf(styled)};
}

}  // namespace

void Tessellator::addBehind(const StyledShape& styled) {
    const Shape& shape = styled.shape;
    if (shape.kind == ShapeKind::arc) return addArc(styled);
    if (shape.kind != ShapeKind::polygon) return drawing_.capsules.push_back(capsuleOf(styled));
    drawing_.patches.push_back({drawing_.corners.size(), shape.corners.size(), styled.color,
                                drawing_.capsules.size(), shape.isFacet() ? shape.bulge : Bulge::flat});
    drawing_.corners.insert(drawing_.corners.end(), shape.corners.begin(), shape.corners.end());
}

void Tessellator::addArc(const StyledShape& arc) {
    const Rectangle view =
        Rectangle{{0, 0}, {drawing_.size.width, drawing_.size.height}}.grown(arc.toWidth / 2 + 2);
    forEachChord(arc.shape, arcFlatness, view, [&](const Chord& chord) {
        StyledShape line{{.from = chord.from, .to = chord.to}, arc.color, arc.fromWidth, arc.toWidth};
        if (clipLine(line.shape, line.fromWidth, line.toWidth, view))
            drawing_.capsules.push_back(capsuleOf(line));
    });
}

void Tessellator::finish() {
    Buffer<Capsule>& capsules = drawing_.capsules;
    std::reverse(capsules.begin(), capsules.end());
    std::reverse(drawing_.patches.begin(), drawing_.patches.end());
    for (Patch& patch : drawing_.patches) patch.after = capsules.size() - patch.after;
}

}  // namespace linden

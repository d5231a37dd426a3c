#include "scene/shared/overview.h"

#include "scene/paint/canvas.h"
#include "scene/shared/bottom_up.h"
#include "scene/shared/shared_scene.h"

namespace linden {
namespace {

/// In specks moved: a few tenths of a second.
constexpr double overviewWork = 30e6;
/// Cells across the figure: for a trial that shows what a finer grid would cost, and at most.
constexpr double trialCells = 32;
constexpr double mostCells = 1200;

/// `cell` is in radii of the figure. Gives an empty sheet once the stack has done far too much work.
Sheet sheetOf(const SharedScene& scene, double cell, SheetStack& stack, const Job& job) {
    stack.work = 0;
    Placer placer(scene);
    std::vector<Sheet> shapes;
    const double least = cell / 16;
    return bottomUp<Sheet>(scene.graph(), least, job,
                           [&](const Node& node, double largest, const auto& sheetOfPart) {
                               if (stack.work > 2 * overviewWork) return Sheet();
                               if (largest < least)
                                   return Sheet{.specks = {Speck::standingFor(node)}, .edgeCount = 1};
                               const std::span<const Part> parts = scene.graph().partsOf(node);
                               shapes.assign(parts.size(), {});
                               for (std::size_t index = parts.size(); index-- > 0;) {
                                   const Part& part = parts[index];
                                   Sheet& shape = shapes[index];
                                   sampleSpecks(placer, node, part, cell / largest / 2,
                                                [&](const Speck& speck) { shape.specks.push_back(speck); });
                                   shape.edgeCount = shape.specks.size();
                                   part.kind == Part::Kind::child ? stack.add(sheetOfPart(part), &part)
                                                                  : stack.add(shape, nullptr);
                               }
                               return stack.merge(static_cast<float>(cell / largest));
                           });
}

}  // namespace

std::unique_ptr<const Overview> Overview::of(const SharedScene& scene, const Job& job) {
    const auto side = static_cast<double>(scene.measures().size / scene.graph().root().radius);
    // Specks are floats, in a ball that can be far larger than the figure.
    if (!(side > 1e-3 && side < 4)) return nullptr;
    SheetStack stack(scene.table().setup.pens);
    double cells = trialCells;
    Sheet sheet = sheetOf(scene, side / cells, stack, job);
    // Work grows no faster than the square of the fineness, and slower while edges make up most of it.
    while (sheet.edgeCount > 0) {
        const double allowed = cells * std::sqrt(overviewWork / stack.work);
        const bool last = allowed < 6 * cells;
        const double finer = std::min(mostCells, last ? allowed : allowed / 3);
        if (finer < 1.3 * cells) break;
        Sheet better = sheetOf(scene, side / finer, stack, job);
        if (better.edgeCount == 0) break;
        sheet = std::move(better);
        cells = finer;
        if (last) break;
    }
    return sheet.edgeCount == 0 ? nullptr : std::make_unique<Overview>(std::move(sheet));
}

Overview::Overview(Sheet sheet) : sheet_(std::move(sheet)) {
    const Lattice& lattice = sheet_.lattice;
    CellLists edges;
    edges.reset(lattice, sheet_.edgeCount);
    for (auto speck = static_cast<std::uint32_t>(sheet_.edgeCount); speck-- > 0;)
        edges.add(lattice.cellAt(sheet_.specks[speck].position), speck);
    HullFinder finder;
    std::vector<glm::dvec2> near;
    const auto topmostIn = [&](int cell) {
        std::uint32_t topmost = sheet_.solids[cell];
        edges.forEachIn(cell, [&](std::uint32_t speck) { topmost = std::min(topmost, speck); });
        return topmost;
    };
    const int row = lattice.size.x;
    for (int index = row + 1; index < lattice.count() - row - 1; ++index) {
        if (sheet_.solids[index] != Lattice::none) continue;
        // An empty cell between two taken ones is a gap that thinning left.
        std::uint32_t topmost = topmostIn(index);
        for (const int step : {1, row}) {
            if (topmost == Lattice::none) topmost = std::max(topmostIn(index - step), topmostIn(index + step));
        }
        if (topmost == Lattice::none) continue;
        near.clear();
        for (const int step : lattice.around()) {
            edges.forEachIn(index + step,
                            [&](std::uint32_t speck) { near.emplace_back(sheet_.specks[speck].position); });
            if (sheet_.solids[index + step] != Lattice::none) near.emplace_back(lattice.middleOf(index + step));
        }
        const std::span<const std::uint32_t> hull = finder.cornersOf(near, lattice.cell / 50);
        patches_.push_back(
            {topmost, static_cast<std::uint32_t>(corners_.size()), static_cast<std::uint32_t>(hull.size())});
        for (const std::uint32_t corner : hull) corners_.emplace_back(near[corner]);
    }
}

void Overview::paint(const Instance& figure, const Ink& ink, PenRing ring, Canvas& canvas,
                     const Job& job) const {
    const Lattice& lattice = sheet_.lattice;
    const double width = std::min(ink.widestStroke(), canvas.options().dustWidth);
    const auto dyeOf = [&](std::uint32_t speck) {
        return sheet_.specks[speck].dyeIn(figure, ink, ring, width);
    };
    const auto traced = [&](std::uint32_t speck) {
        return speck != Lattice::none && sheet_.specks[speck].path <= canvas.options().trace;
    };
    const auto onScreen = [&](glm::vec2 point) { return canvas.toRegion(figure.place(glm::dvec3(point, 0))); };
    const glm::dvec3 origin = onScreen(lattice.corner);
    const glm::dmat2 toCells = glm::inverse(glm::dmat2(onScreen(lattice.corner + glm::vec2(1, 0)) - origin,
                                                       onScreen(lattice.corner + glm::vec2(0, 1)) - origin) *
                                            double{lattice.cell});

    const auto dust = canvas.dust().writer<false>();
    for (int row = 0; row < dust.rows; ++row) {
        job.throwIfCancelled();
        for (int column = 0; column < dust.stride; ++column) {
            const glm::dvec2 at =
                toCells * (glm::dvec2(column, row) + (0.5 - dust.margin) - glm::dvec2(origin));
            if (!(at.x >= 0 && at.y >= 0 && at.x < lattice.size.x && at.y < lattice.size.y)) continue;
            const std::uint32_t speck =
                sheet_.solids[static_cast<int>(at.y) * lattice.size.x + static_cast<int>(at.x)];
            if (traced(speck)) dust.putPart(4 * column + 2, 4 * row + 2, 0, dyeOf(speck));
        }
    }

    std::vector<glm::dvec3> corners;
    const double reach = 4.3 * lattice.cell * figure.ball().radius + width;
    for (const Patch& patch : patches_) {
        if (!traced(patch.speck) || canvas.hidden({figure.place({corners_[patch.firstCorner], 0}), reach}))
            continue;
        corners.clear();
        for (const glm::vec2& corner : std::span(corners_).subspan(patch.firstCorner, patch.cornerCount))
            corners.push_back(onScreen(corner));
        canvas.dust().fill(corners, dyeOf(patch.speck));
    }
}

}  // namespace linden

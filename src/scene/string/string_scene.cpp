#include "scene/string/string_scene.h"

#include <algorithm>

#include "derive/derive.h"
#include "scene/paint/canvas.h"
#include "scene/paint/ink.h"
#include "scene/string/string_engine.h"
#include "turtle/walk.h"

namespace linden {

StringScene::StringScene(std::shared_ptr<const Grammar> grammar, int order, std::string whyNotShared, Job& job)
    : WholeScene(std::move(grammar), order) {
    std::size_t symbols = 0;
    strokes_ = strokesOf(this->grammar(), table(), order, job, symbols);
    const StrokeTotals& totals = strokes_.totals;
    facts.engine = Engine::string;
    facts.whyNotShared = std::move(whyNotShared);
    facts.counts = {symbols, totals.byKind[0], totals.byKind[1], totals.byKind[2], totals.byKind[3]};
    facts.length = totals.length;
    if (strokes_.strokes.empty()) return;
    sizes = {.largestDot = totals.largestDot,
             .thinnest = totals.thinnest,
             .widest = totals.widest,
             .deepest = totals.deepest,
             .pens = totals.pens};
    buildTree(job);
    measureBounds();
}

void StringScene::forEachShape(const ShapeSink& sink, Job& job) const {
    // The buffers hold floats, so exact shapes come from walking the word again.
    linden::walk(grammar(), interpret(grammar(), derive(grammar(), order(), job), job), sink, job);
}

std::size_t StringScene::sizeOf(std::size_t level) const {
    return level == 0 ? strokes_.groups.size() : upperLevels_[level - 1].size();
}

Ball StringScene::ballOf(Branch branch) const {
    return branch.level == 0 ? strokes_.groups[branch.index].ball()
                             : upperLevels_[branch.level - 1][branch.index];
}

void StringScene::pushChildren(Branch branch, std::vector<Branch>& stack) const {
    const std::size_t end = std::min(sizeOf(branch.level - 1), (branch.index + 1) * fanOut);
    for (std::size_t index = branch.index * fanOut; index < end; ++index)
        stack.push_back({branch.level - 1, index});
}

void StringScene::buildTree(const Job& job) {
    constexpr std::size_t ballsPerTask = 1024;
    for (std::size_t level = 0; sizeOf(level) > 1; ++level) {
        std::vector<Ball> above((sizeOf(level) + fanOut - 1) / fanOut);
        job.parallelFor((above.size() + ballsPerTask - 1) / ballsPerTask, [&](std::size_t task) {
            std::array<Ball, fanOut> below;
            for (std::size_t index = task * ballsPerTask;
                 index < std::min(above.size(), (task + 1) * ballsPerTask); ++index) {
                const std::size_t count = std::min(fanOut, sizeOf(level) - index * fanOut);
                for (std::size_t child = 0; child < count; ++child)
                    below[child] = ballOf({level, index * fanOut + child});
                above[index] = ballAround(std::span(below).first(count));
            }
        });
        upperLevels_.push_back(std::move(above));
    }
    if (!std::isfinite(strokes_.totals.length) || !(ballOf({upperLevels_.size(), 0}).radius < 1e37)) {
        throw Error("the figure is larger than the string engine's limit of 1e37 steps");
    }
}

Wide StringScene::reach(const glm::dvec3& direction) const {
    const auto bound = [&](Branch branch) {
        const Ball ball = ballOf(branch);
        return glm::dot(ball.center, direction) + ball.radius;
    };
    std::vector<Branch> stack{{upperLevels_.size(), 0}};
    const double tolerance = ballOf(stack.back()).radius * 5e-5;
    double best = -std::numeric_limits<double>::infinity();
    while (!stack.empty()) {
        const Branch branch = stack.back();
        stack.pop_back();
        if (bound(branch) <= best + tolerance) continue;
        if (branch.level > 0) {
            const auto first = static_cast<std::ptrdiff_t>(stack.size());
            pushChildren(branch, stack);
            std::sort(stack.begin() + first, stack.end(),
                      [&](Branch a, Branch b) { return bound(a) < bound(b); });
            continue;
        }
        const StrokeGroup& group = strokes_.groups[branch.index];
        for (std::size_t index = group.first; index < group.first + std::size_t{group.count}; ++index) {
            best = std::max(best, reachOf(strokes_.shape(group, index), direction));
        }
    }
    return best;
}

void StringScene::walk(Canvas& canvas, const Projection& projection, const Style& style, Job& job) const {
    if (strokes_.strokes.empty()) return;
    const Ink look = ink(style, projection.pixelsPerStep);
    const Similarity place = similarityOf(projection);
    const double margin = look.widestStroke() / 2 + 1;
    std::vector<Branch> stack{{upperLevels_.size(), 0}};
    while (!stack.empty()) {
        const Branch branch = stack.back();
        stack.pop_back();
        const Ball ball = ballOf(branch);
        if (canvas.hidden({place(ball.center), ball.radius * place.scale + margin})) continue;
        if (branch.level == 0) {
            paintGroup(strokes_.groups[branch.index], place, look, canvas);
            continue;
        }
        job.throwIfCancelled();
        const auto first = static_cast<std::ptrdiff_t>(stack.size());
        pushChildren(branch, stack);
        if (!facts.spatial) continue;
        std::sort(stack.begin() + first, stack.end(),
                  [&](Branch a, Branch b) { return place(ballOf(a).center).z < place(ballOf(b).center).z; });
    }
}

void StringScene::paintGroup(const StrokeGroup& group, const Similarity& place, const Ink& ink,
                             Canvas& canvas) const {
    const auto total = static_cast<double>(strokes_.strokes.size());
    const std::size_t end = group.first + std::size_t{group.count};
    const bool whole = static_cast<double>(end) <= canvas.options().trace * total;
    if (whole && group.radius * place.scale < canvas.options().grain && canvas.options().dustWidth == 0) {
        Shape chord = strokes_.shape(group, end - 1);
        chord = {.pen = chord.pen,
                 .depth = chord.depth,
                 .from = strokes_.shape(group, group.first).from,
                 .to = chord.to,
                 .width = chord.width,
                 .widthBefore = chord.width};
        return canvas.add(ink.styled(place(chord), static_cast<double>(end - 1) / total));
    }
    if (!whole || !strokes_.extras.empty() || !canvas.takesDust(ink.pixels(sizes.thinnest))) {
        for (std::size_t index = end; index-- > group.first;) paintStroke(group, index, place, ink, canvas);
        return;
    }

    // Flat lines, most of them dust: the loop that fifty million segments pass through.
    const auto image = [&](const glm::dvec3& point) { return canvas.toRegion(place(group.origin + point)); };
    const glm::dvec3 origin = image({0, 0, 0});
    const glm::vec2 start(origin);
    const glm::vec2 right(image({1, 0, 0}) - origin);
    const glm::vec2 up(image({0, 1, 0}) - origin);
    const bool near = group.radius * place.scale < 1e4;
    const auto dust = canvas.dust().writer<false>();
    unsigned widthCode = ~0U;
    double width = 0;
    for (std::size_t index = end; index-- > group.first;) {
        const auto [ends, style] = strokes_.strokes[index];
        if (style.width != widthCode) width = ink.pixels(Strokes::widthOf(style));
        widthCode = style.width;
        const glm::vec2 to = start + right * ends.z + up * ends.w;
        const glm::vec2 back = right * (ends.x - ends.z) + up * (ends.y - ends.w);
        const float length = glm::length(back);
        if (!near || length > Canvas::dustLength || !canvas.takesDust(width)) {
            paintStroke(group, index, place, ink, canvas);
            continue;
        }
        const double path = static_cast<double>(index) * (1 / total);
        const Dust::Dye dye = Dust::dyeOf(ink.color(ShapeKind::line, style.pen, style.depth, path), width);
        if (dust.holds(to.x, to.y)) dust.put(to.x, to.y, 0, dye);
        if (length < Canvas::dustSpacing / 2) continue;
        const int pieces = static_cast<int>(length * static_cast<float>(1 / Canvas::dustSpacing)) + 1;
        const glm::vec2 step = back / static_cast<float>(pieces);
        glm::vec2 point = to + step;
        for (int piece = 0; piece < pieces; ++piece, point += step) {
            if (dust.holds(point.x, point.y)) dust.put(point.x, point.y, 0, dye);
        }
    }
}

void StringScene::paintStroke(const StrokeGroup& group, std::size_t index, const Similarity& place,
                              const Ink& ink, Canvas& canvas) const {
    const auto total = static_cast<double>(strokes_.strokes.size());
    const double share = canvas.options().trace * total - static_cast<double>(index);
    Shape shape = place(strokes_.shape(group, index));
    thread_local std::vector<glm::dvec3> corners;
    corners.clear();
    for (const glm::dvec3& corner : shape.corners) corners.push_back(place(corner));
    shape.corners = corners;
    const StyledShape styled = ink.styled(shape, static_cast<double>(index) / total);
    canvas.addShare(styled, share);
}

}  // namespace linden

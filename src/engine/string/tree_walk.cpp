#include "engine/string/tree_walk.h"

#include <algorithm>

#include "engine/mesh_builder.h"

namespace linden {
namespace {

using Branch = StrokeTree::Branch;

constexpr int levelBits = 8;

PieceId idOf(Branch branch) {
    return static_cast<PieceId>(branch.index << levelBits | branch.level);
}

Branch branchOf(PieceId piece) {
    const auto bits = static_cast<std::size_t>(piece);
    return {bits & ((1U << levelBits) - 1), bits >> levelBits};
}

/// A lone dot has no extent, and its unit ball still needs one.
Ball unitBallOf(const StrokeTree& tree, Branch branch) {
    const Ball ball = tree.ballOf(branch);
    return {ball.center, std::max<double>(ball.radius, std::numeric_limits<float>::min())};
}

class TreeWalker {
public:
    TreeWalker(const StrokeTree& tree, const Ink& ink, const WalkOptions& options, Visitor& visitor,
               const Job& job)
        : tree_(tree),
          strokes_(tree.strokes()),
          ink_(ink),
          options_(options),
          visitor_(visitor),
          job_(job),
          toScreen_(similarityOf(options.projection)),
          wholePhase_(Phase::ofWholePath(ink.gradient().phaseBand)),
          total_(static_cast<double>(strokes_.strokes.size())) {}

    void walk() {
        stack_.push_back(tree_.root());
        while (!stack_.empty()) {
            const Branch branch = stack_.back();
            stack_.pop_back();
            switch (visitor_.visit(pieceOf(branch))) {
                case Verdict::done: break;
                case Verdict::open: open(branch); break;
                case Verdict::chord: addChord(branch); break;
                case Verdict::stop: return;
            }
        }
    }

private:
    PathShare pathOf(std::size_t first, std::size_t end) const {
        return {static_cast<double>(first) / total_, static_cast<double>(end - first) / total_};
    }

    Piece pieceOf(Branch branch) {
        const Ball ball = unitBallOf(tree_, branch);
        const auto [first, end] = tree_.rangeOf(branch);
        Piece piece{.id = idOf(branch),
                    .transform = {toScreen_.rotation, toScreen_.scale * ball.radius, toScreen_(ball.center)},
                    .branches = true,
                    .path = pathOf(first, end),
                    .phase = wholePhase_.part(pathOf(first, end)).rough(),
                    .shapes = static_cast<double>(end - first),
                    .longest = 2,
                    .typical = 2,
                    .thinnest = strokes_.totals.thinnest,
                    .widest = strokes_.totals.widest};
        if (options_.measuresPieces) {
            const StrokeTree::Measures& measures = tree_.measuresOf(branch, job_);
            piece.corners = measures.corners;
            piece.longest = measures.longest / ball.radius;
            piece.typical = measures.extents / piece.shapes / ball.radius;
            piece.thinnest = StrokeStyle::widthOf(std::min(measures.thinnest, measures.widest));
            piece.widest = StrokeStyle::widthOf(measures.widest);
        }
        if (branch.level == 0 && strokes_.extras.empty()) {
            run_ = {std::span(strokes_.strokes).subspan(first, end - first),
                    {toScreen_.rotation, toScreen_.scale, toScreen_(strokes_.groups[branch.index].origin)}};
            piece.lines = &run_;
        }
        return piece;
    }

    void open(Branch branch) {
        if (branch.level == 0) return addShapes(strokes_.groups[branch.index]);
        job_.throwIfCancelled();
        const auto first = static_cast<std::ptrdiff_t>(stack_.size());
        tree_.pushChildren(branch, stack_);
        if (!options_.nearestFirst) return;
        std::sort(stack_.begin() + first, stack_.end(), [&](Branch a, Branch b) {
            return toScreen_(tree_.ballOf(a).center).z < toScreen_(tree_.ballOf(b).center).z;
        });
    }

    void addShapes(const StrokeGroup& group) {
        for (std::size_t index = group.first + std::size_t{group.count}; index-- > group.first;) {
            const PathShare path = pathOf(index, index + 1);
            visitor_.add(
                ink_.styled(toScreen_(strokes_.shape(group, index), corners_), wholePhase_.at(path.from)),
                path);
        }
    }

    void addChord(Branch branch) {
        const auto [first, end] = tree_.rangeOf(branch);
        const Shape last = strokes_.shape(strokes_.groupOf(end - 1), end - 1);
        const Shape chord{.pen = last.pen,
                          .depth = last.depth,
                          .from = strokes_.shape(strokes_.groupOf(first), first).from,
                          .to = last.to,
                          .width = last.width,
                          .widthBefore = last.width};
        visitor_.add(ink_.styled(toScreen_(chord), wholePhase_.at(pathOf(end - 1, end).from)),
                     pathOf(first, end));
    }

    const StrokeTree& tree_;
    const Strokes& strokes_;
    const Ink& ink_;
    const WalkOptions& options_;
    Visitor& visitor_;
    const Job& job_;
    Similarity toScreen_;
    Phase wholePhase_;
    double total_;
    LineRun run_;
    std::vector<Branch> stack_;
    std::vector<glm::dvec3> corners_;
};

class TreeMesher final : public Mesher {
public:
    TreeMesher(const StrokeTree& tree, bool spatial)
        : tree_(tree), strokes_(tree.strokes()), builder_({}, spatial) {}

    const Mesh* meshOf(PieceId piece, Detail detail, const Job& job) override {
        const Ball ball = unitBallOf(tree_, branchOf(piece));
        toBall_ = {{1, 0, 0, 0}, 1 / ball.radius, -ball.center / ball.radius};
        std::tie(first_, end_) = tree_.rangeOf(branchOf(piece));
        const double cell = detail.kind == Detail::Kind::exact ? 0 : ball.radius / detail.cells();
        builder_.start(detail, strokes_.totals.widest);
        std::vector<Branch> stack{branchOf(piece)};
        while (!stack.empty()) {
            const Branch branch = stack.back();
            stack.pop_back();
            if (2 * tree_.ballOf(branch).radius < cell) {
                addAsPoint(branch, job);
            } else if (branch.level == 0) {
                addGroup(strokes_.groups[branch.index], cell, detail.kind == Detail::Kind::mixed);
            } else {
                job.throwIfCancelled();
                tree_.pushChildren(branch, stack);
            }
        }
        mesh_ = builder_.finish();
        work = builder_.work;
        return &mesh_;
    }

private:
    double pathOf(std::size_t index) const {
        return static_cast<double>(index - first_) / static_cast<double>(end_ - first_);
    }

    void addAsPoint(Branch branch, const Job& job) {
        const std::size_t index = tree_.rangeOf(branch).second - 1;
        const Shape last = strokes_.shape(strokes_.groupOf(index), index);
        Pen pen = Pen::of(last);
        pen.width.offset = StrokeStyle::widthOf(tree_.measuresOf(branch, job).widest);
        builder_.add(
            {toBall_(last.to), static_cast<float>(pathOf(index)), pen.color, shortDepth(pen.depth), last.kind},
            pen);
    }

    /// Most of a dense figure's lines are far shorter than a cell. Where widths do not matter, the end of every
    /// few of them is all that counts.
    void addGroup(const StrokeGroup& group, double cell, bool oneWidth) {
        const bool skips = oneWidth && strokes_.extras.empty();
        const auto near = static_cast<float>(cell * cell / 4);
        glm::vec2 kept(std::numeric_limits<float>::infinity());
        for (std::size_t index = group.first + std::size_t{group.count}; index-- > group.first;) {
            if (skips) {
                const glm::vec4& ends = strokes_.strokes[index].ends;
                const glm::vec4 apart = ends - glm::vec4(kept, kept);
                if (apart.x * apart.x + apart.y * apart.y < near &&
                    apart.z * apart.z + apart.w * apart.w < near)
                    continue;
                kept = {ends.x, ends.y};
            }
            const Shape shape = toBall_(strokes_.shape(group, index), corners_);
            builder_.add(shape, Pen::of(shape), pathOf(index));
        }
    }

    const StrokeTree& tree_;
    const Strokes& strokes_;
    MeshBuilder builder_;
    Mesh mesh_;
    Similarity toBall_;
    std::size_t first_ = 0;
    std::size_t end_ = 0;
    std::vector<glm::dvec3> corners_;
};

}  // namespace

void walkTree(const StrokeTree& tree, const Ink& ink, const WalkOptions& options, Visitor& visitor,
              const Job& job) {
    TreeWalker(tree, ink, options, visitor, job).walk();
}

std::unique_ptr<Mesher> treeMesher(const StrokeTree& tree, bool spatial) {
    return std::make_unique<TreeMesher>(tree, spatial);
}

}  // namespace linden

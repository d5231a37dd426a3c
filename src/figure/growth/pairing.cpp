#include <algorithm>
#include <numeric>

#include "derive/derive.h"
#include "engine/shared/graph_walk.h"
#include "engine/shared/shared_scene.h"
#include "figure/growth/morph.h"
#include "scene/seen_pieces.h"
#include "turtle/tracer.h"

namespace linden {
namespace {

/// For polygons' outlines: in the pixels of a view, and in the size of a whole figure.
constexpr double viewTolerance = 0.25;
constexpr double figureTolerance = 1e-4;
constexpr std::size_t mostPairedSymbols = 20'000'000;

/// Walks one order's word a module at a time, gathering each module's shapes.
class FamilyWalker {
public:
    FamilyWalker(const WholeScene& scene, const Word& word, const LocalFrame& frame, Job& job)
        : word_(interpret(scene.grammar(), word, job, countOffspring(word.symbols.size(), offspring_))),
          parameters_(word_.parameters.data()),
          toLocal_{
              {1, 0, 0, 0}, static_cast<double>(1 / frame.unit), offsetBetween(frame.origin, {}, frame.unit)},
          total_(scene.summary().counts.shapes().get_d()),
          tracer_(scene.table(), forwarder_, word_),
          turtle_(scene.table(), startState(scene.table()), tracer_) {}

    const Family& next(std::size_t modules) {
        const auto counts = std::span(offspring_).subspan(nextModule_, modules);
        const std::size_t symbols = std::accumulate(counts.begin(), counts.end(), std::size_t{0});
        family_.restart(toLocal_(turtle_.state.pose.position), turtle_.state.pen.depth);
        parameters_ = turtle_.run(std::span(word_.symbols).subspan(nextSymbol_, symbols), parameters_);
        nextModule_ += modules;
        nextSymbol_ += symbols;
        return family_;
    }

private:
    void keep(const Shape& shape) { family_.add(toLocal_(shape, corners_), drawn_++ / total_); }

    Offspring offspring_;
    Word word_;
    const double* parameters_;
    Similarity toLocal_;
    double total_;
    double drawn_ = 0;
    std::size_t nextModule_ = 0;
    std::size_t nextSymbol_ = 0;
    Family family_;
    std::vector<glm::dvec3> corners_;
    ShapeSink receive_ = [this](const Shape& shape) { keep(shape); };
    ShapeForwarder forwarder_{receive_};
    Tracer<ShapeForwarder> tracer_;
    Turtle<Tracer<ShapeForwarder>> turtle_;
};

void pairWords(const WholeScene& before, const WholeScene& after, Morph& morph, Job& job) {
    const Word oldWord = derive(before.grammar(), before.order(), job);
    Offspring successors;
    const Word newWord = deriveNext(before.grammar(), oldWord, before.order(), job,
                                    countOffspring(oldWord.symbols.size(), successors));
    FamilyWalker oldWalker(before, oldWord, morph.frames.before, job);
    FamilyWalker newWalker(after, newWord, morph.frames.after, job);
    for (const std::uint32_t count : successors) {
        job.throwIfCancelled();
        morph.addFamilies(oldWalker.next(1), newWalker.next(count));
    }
}

/// Walks two orders' graphs side by side. They have the same parts until the earlier one runs out of steps.
class GraphPairer {
public:
    GraphPairer(const SharedScene& before, const SharedScene& after, double radius, Morph& morph,
                const Job& job)
        : morph_(morph),
          job_(job),
          culls_(std::isfinite(radius)),
          tolerance_(culls_ ? viewTolerance : figureTolerance),
          old_(before, morph.frames.before.projection(), radius, job, morph.phaseBand),
          new_(after, morph.frames.after.projection(), radius, job, morph.phaseBand) {}

    /// False if there is too much to pair, or the parts do not match.
    bool pair() {
        stack_.push_back({old_.root(), new_.root()});
        for (std::size_t visits = 0; !stack_.empty(); ++visits) {
            if (morph_.shapes.size() > 2 * Morph::mostShapes || (culls_ && visits > 4 * Morph::mostShapes))
                return false;
            job_.throwIfCancelled();
            const Pending pending = stack_.back();
            stack_.pop_back();
            if (pending.part || pending.before.node->stepsToGo == 0) {
                addFamilies(pending);
            } else if (pending.before.node->partCount != pending.after.node->partCount) {
                // Only one of the orders has scales, and in the other a length has faded to 0.
                return false;
            } else {
                expand(pending);
            }
        }
        // Topmost first is the order in which duplicates are told.
        std::reverse(morph_.shapes.begin(), morph_.shapes.end());
        return true;
    }

private:
    struct Pending {
        Instance before;
        Instance after;
        /// One of the nodes' own shapes.
        std::optional<std::size_t> part;
    };

    void expand(const Pending& at) {
        if (culls_ && seenOld_.seenBefore(pieceOf(old_.graph(), at.before)) &&
            seenNew_.seenBefore(pieceOf(new_.graph(), at.after)))
            return;
        for (std::size_t index = 0; index < at.before.node->partCount; ++index) {
            const Part& oldPart = old_.graph().partsOf(*at.before.node)[index];
            const Part& newPart = new_.graph().partsOf(*at.after.node)[index];
            if (oldPart.kind != Part::Kind::child) {
                if (oldPart.isShape() || newPart.isChildOrShape())
                    stack_.push_back({at.before, at.after, index});
                continue;
            }
            const auto shows = [&](const Placer& placer, const Instance& parent, const Part& part) {
                return placer.graph().nodes[part.node].draws() && (!culls_ || placer.mayShow(parent, part, 0));
            };
            if (shows(old_, at.before, oldPart) || shows(new_, at.after, newPart)) {
                stack_.push_back({old_.child(at.before, oldPart), new_.child(at.after, newPart)});
            }
        }
    }

    void addFamilies(const Pending& at) {
        gather(old_, at.before, at.part, oldFamily_);
        gather(new_, at.after, at.part, newFamily_);
        const auto first = static_cast<std::ptrdiff_t>(morph_.shapes.size());
        morph_.addFamilies(oldFamily_, newFamily_);
        std::reverse(morph_.shapes.begin() + first, morph_.shapes.end());
    }

    void gather(Placer& placer, const Instance& instance, std::optional<std::size_t> only, Family& family) {
        const std::span<const Part> parts = placer.graph().partsOf(*instance.node);
        family.restart(instance.transform(only ? parts[*only].transform.offset : instance.node->origin),
                       instance.pen.depth + (only ? parts[*only].pen.depth : 0));
        placer.forEachShape(instance, only ? parts.subspan(*only, 1) : parts, tolerance_, job_,
                            [&](const Shape& shape, double path) { family.add(shape, path); });
    }

    Morph& morph_;
    const Job& job_;
    bool culls_;
    double tolerance_;
    Placer old_;
    Placer new_;
    SeenPieces seenOld_;
    SeenPieces seenNew_;
    Family oldFamily_;
    Family newFamily_;
    std::vector<Pending> stack_;
};

const SharedScene* asShared(const WholeScene& scene) {
    return dynamic_cast<const SharedScene*>(&scene);
}

}  // namespace

std::shared_ptr<const Morph> wholeMorph(const WholeScene& before, const WholeScene& after, Job& job) {
    const Counts& oldCounts = before.summary().counts;
    const Counts& newCounts = after.summary().counts;
    if (std::max(oldCounts.shapes(), newCounts.shapes()) > Morph::mostShapes) return nullptr;
    auto morph = std::make_shared<Morph>(Morph{alignBoxes(before, after)});
    morph->shapes.reserve(newCounts.shapes().get_ui());
    if (asShared(before) != nullptr && asShared(after) != nullptr) {
        const double everywhere = std::numeric_limits<double>::infinity();
        if (!GraphPairer(*asShared(before), *asShared(after), everywhere, *morph, job).pair()) return nullptr;
    } else {
        // Variants have no string, and are not what the string of the order before grows into.
        if (!hasParentage(before.grammar()) || before.summary().variants || after.summary().variants ||
            std::max(oldCounts.symbols, newCounts.symbols) > mostPairedSymbols)
            return nullptr;
        pairWords(before, after, *morph, job);
    }
    if (!before.table().spatial()) morph->turnToFit();
    morph->findPages();
    return morph;
}

std::shared_ptr<const Morph> partialMorph(const WholeScene& before, const WholeScene& after,
                                          const Alignment& frames, double radius, int phaseBand, Job& job) {
    if (asShared(before) == nullptr || asShared(after) == nullptr) return nullptr;
    auto morph = std::make_shared<Morph>(Morph{frames, phaseBand});
    if (!GraphPairer(*asShared(before), *asShared(after), radius, *morph, job).pair()) return nullptr;
    morph->findPages();
    return morph;
}

}  // namespace linden

#include "engine/string/string_genealogy.h"

#include "derive/derive.h"
#include "derive/history.h"
#include "engine/shape_picker.h"
#include "engine/string/string_scene.h"
#include "turtle/tracer.h"

namespace linden {
namespace {

/// The history, a word and a second copy of the strokes take about this much for each symbol.
constexpr std::size_t genealogyBytesPerSymbol = 48;

class PathPicker final : public Visitor {
public:
    PathPicker(const Ink& ink, const ShapePicker& picker) : ink_(ink), picker_(picker) {}

    Verdict visit(const Piece& piece) override {
        if (!picker_.mayImprove(piece, ink_.pixels(piece.widest))) return Verdict::done;
        return piece.ball().radius < ShapePicker::smallestPiece ? Verdict::chord : Verdict::open;
    }
    void add(const StyledShape& styled, PathShare path) override {
        if (picker_.offer(styled, path)) best = path;
    }

    std::optional<PathShare> best;

private:
    const Ink& ink_;
    ShapePicker picker_;
};

class StringGenealogy final : public Genealogy {
public:
    StringGenealogy(const StringScene& scene, Job& job) : scene_(scene), history_(job.resources().memory / 2) {
        const Grammar& grammar = scene.grammar();
        history_.recordAxiom(grammar);
        Word word = deriveFirst(grammar, job, history_.recorder(0));
        for (int order = 0; order < scene.order(); ++order) {
            word = deriveNext(grammar, word, order, job, history_.recorder(order + 1));
            job.setProgress(static_cast<double>(word.symbols.size()) /
                            (2 * scene.summary().counts.symbols.get_d() + 1));
        }
        findMakers(interpret(grammar, std::move(word), job, history_.recorder(scene.order())), job);
    }

    std::optional<Ancestry> pick(const Projection& projection, const Style& style, double radius, Job& job,
                                 double greatestZ) override {
        const Ink ink = scene_.ink(style, projection.zoom());
        PathPicker visitor(ink, {radius, scene_.spatial(), style.trace, greatestZ});
        scene_.walk(
            {.projection = projection, .style = style, .viewRadius = radius, .nearestFirst = scene_.spatial()},
            visitor, job);
        if (!visitor.best) return std::nullopt;
        const std::size_t module =
            makers_.at(std::llround(visitor.best->end() * static_cast<double>(makers_.size())) - 1);
        Ancestry ancestry{.address = {module}};
        for (const History::Ancestor& ancestor : history_.ancestorsOf(module))
            ancestry.births.push_back(ancestor.birth);
        return ancestry;
    }

    std::shared_ptr<const Scene> markSites(const PenOfSite& penOf, Job& job) override {
        return marked([&](const History::Ancestor& born) { return penOf(born.birth.site); }, job);
    }

    std::shared_ptr<const Scene> markAncestors(const Ancestry& ancestry, std::span<const std::uint8_t> pens,
                                               Job& job) override {
        const std::vector<History::Ancestor> ancestors = history_.ancestorsOf(ancestry.address.front());
        // Modules come in the order of the passes, so only the next ancestor can be among them.
        std::size_t next = 0;
        return marked(
            [&](const History::Ancestor& born) -> std::optional<std::uint8_t> {
                if (next == ancestors.size() || born.pass != ancestors[next].pass ||
                    born.module != ancestors[next].module)
                    return std::nullopt;
                return pens[next++];
            },
            job);
    }

private:
    void findMakers(const Word& word, Job& job) {
        constexpr std::size_t modulesPerReport = 1 << 16;
        ShapeCounter counter;
        Tracer tracer(scene_.table(), counter, word);
        Turtle turtle(scene_.table(), startState(scene_.table()), tracer);
        const double* parameters = word.parameters.data();
        for (std::size_t module = 0; module < word.symbols.size(); ++module) {
            parameters = turtle.run({&word.symbols[module], 1}, parameters);
            makers_.resize(counter.count, static_cast<std::uint32_t>(module));
            if (module % modulesPerReport != 0) continue;
            job.throwIfCancelled();
            job.setProgress((1 + static_cast<double>(module) / static_cast<double>(word.symbols.size())) / 2);
        }
    }

    std::shared_ptr<const Scene> marked(const History::Marker& marker, Job& job) const {
        const History::Marks marks = history_.mark(marker, job);
        Buffer<std::uint8_t> pens(makers_.size());
        std::ranges::transform(makers_, pens.begin(), [&](std::uint32_t module) { return marks[module]; });
        return std::make_shared<StringScene>(scene_, pens, job);
    }

    const StringScene& scene_;
    History history_;
    /// For each shape, the module of the interpreted word that drew it.
    Buffer<std::uint32_t> makers_;
};

}  // namespace

std::unique_ptr<Genealogy> stringGenealogy(const StringScene& scene, Job& job) {
    if (!hasParentage(scene.grammar()))
        throw Error("this entry is rewritten as text, so its strokes come from no one symbol");
    try {
        if (scene.summary().counts.symbols <= job.resources().memory / genealogyBytesPerSymbol)
            return std::make_unique<StringGenealogy>(scene, job);
    } catch (const TooLarge&) {
        // Its own message would name an order as the highest that can be drawn.
    }
    throw Error("there is not enough memory to follow so many symbols back; try a lower order");
}

}  // namespace linden

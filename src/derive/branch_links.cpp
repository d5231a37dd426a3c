#include "derive/branch_links.h"

#include <vector>

#include "derive/chunks.h"

namespace linden {
namespace {

/// What a symbol does to a scan that carries the latest link along.
enum class LinkEffect : std::uint8_t { none, link, enter, enterAndLink, leave };

/// Stands for a link that comes from before the chunk.
constexpr Link inherited = noLink - 1;

/// A chunk's effect on the stack of links.
struct BranchSummary {
    /// Branches that it leaves without having entered them.
    std::size_t exits = 0;
    /// What replaces the top of the stack, once those are gone.
    std::vector<Link> stack{inherited};
};

/// Scans a word in either direction, in two parallel passes: one to sum up each chunk, one to write.
class LinkScan {
public:
    LinkScan(const Word& word, std::vector<LinkEffect> effects, bool rightward)
        : word_(word), effects_(std::move(effects)), rightward_(rightward), chunks_(word.symbols.size()) {}

    Buffer<Link> run(const Job& job) const {
        std::vector<BranchSummary> summaries(chunks_.count());
        job.parallelFor(chunks_.count(), [&](std::size_t chunk) {
            BranchSummary summary;
            summary.exits = scan(chunk, summary.stack, inherited, [](std::size_t, Link) {});
            summaries[chunk] = std::move(summary);
        });
        std::vector<std::vector<Link>> starts = startingStacks(summaries);
        Buffer<Link> links(word_.symbols.size() + 1);
        (rightward_ ? links.front() : links.back()) = noLink;
        Link* const after = links.data() + (rightward_ ? 1 : 0);
        job.parallelFor(chunks_.count(), [&](std::size_t chunk) {
            std::vector<Link> stack = starts[chunk];
            scan(chunk, stack, noLink, [&](std::size_t index, Link link) { after[index] = link; });
        });
        return links;
    }

private:
    /// Returns how often the stack ran out, each time to be refilled with `outside`.
    template <typename Visit>
    std::size_t scan(std::size_t chunk, std::vector<Link>& stack, Link outside, Visit visit) const {
        const std::size_t last = word_.symbols.size() - 1;
        std::size_t exits = 0;
        for (std::size_t count = Chunks::begin(chunk), end = chunks_.end(chunk); count < end; ++count) {
            const std::size_t index = rightward_ ? count : last - count;
            switch (effects_[word_.symbols[index]]) {
                case LinkEffect::none: break;
                case LinkEffect::link: stack.back() = static_cast<Link>(index); break;
                case LinkEffect::enter: stack.push_back(stack.back()); break;
                case LinkEffect::enterAndLink: stack.push_back(static_cast<Link>(index)); break;
                case LinkEffect::leave:
                    stack.pop_back();
                    if (!stack.empty()) break;
                    stack.push_back(outside);
                    ++exits;
            }
            visit(index, stack.back());
        }
        return exits;
    }

    /// For each chunk, as much of the top of the stack as it will reach into.
    static std::vector<std::vector<Link>> startingStacks(const std::vector<BranchSummary>& summaries) {
        std::vector<std::vector<Link>> starts;
        std::vector<Link> stack{noLink};
        for (const BranchSummary& summary : summaries) {
            const std::size_t reach = std::min(stack.size(), summary.exits + 1);
            starts.emplace_back(stack.end() - static_cast<std::ptrdiff_t>(reach), stack.end());
            const Link base = reach > summary.exits ? starts.back().front() : noLink;
            stack.resize(stack.size() - reach);
            for (const Link link : summary.stack) stack.push_back(link == inherited ? base : link);
        }
        return starts;
    }

    const Word& word_;
    std::vector<LinkEffect> effects_;
    bool rightward_;
    Chunks chunks_;
};

std::vector<LinkEffect> linkEffects(const Grammar& grammar, const SymbolTest& wanted, LinkEffect ofPush,
                                    LinkEffect ofPop) {
    std::vector<LinkEffect> effects;
    for (const SymbolInfo& symbol : grammar.symbols) {
        const Action action = symbol.command.action;
        const LinkEffect ordinary = wanted(symbol) ? LinkEffect::link : LinkEffect::none;
        effects.push_back(action == Action::push ? ofPush : action == Action::pop ? ofPop : ordinary);
    }
    return effects;
}

}  // namespace

Buffer<Link> linkBackward(const Grammar& grammar, const Word& word, const SymbolTest& wanted, const Job& job) {
    return LinkScan(word, linkEffects(grammar, wanted, LinkEffect::enter, LinkEffect::leave), true).run(job);
}

Buffer<Link> linkForward(const Grammar& grammar, const Word& word, const SymbolTest& wanted, const Job& job) {
    return LinkScan(word, linkEffects(grammar, wanted, LinkEffect::leave, LinkEffect::enterAndLink), false)
        .run(job);
}

}  // namespace linden

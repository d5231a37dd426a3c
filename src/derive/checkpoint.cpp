#include "derive/checkpoint.h"

#include "derive/plain.h"

namespace linden {
namespace {

/// A word is kept if it takes no more than this share of the memory limit.
constexpr std::size_t keptShare = 16;

}  // namespace

Checkpoint::Drawn Checkpoint::advance(const Grammar& grammar, int order, Job& job, std::size_t bytesPerShape) {
    const std::size_t memory = job.resources().memory;
    Kept start;
    if (const std::lock_guard lock(mutex_); kept_.order <= order && kept_.memory <= memory) start = kept_;
    Word word = start.word ? deriveFrom(grammar, *start.word, start.order, order, job, bytesPerShape)
                           : derive(grammar, order, job, bytesPerShape);
    const std::size_t symbols = word.symbols.size();
    // Plain rules copy their words together without passing through the lower orders.
    if (!hasParentage(grammar) || isPlain(grammar) || word.bytes() > memory / keptShare)
        return {std::make_shared<const Word>(interpret(grammar, std::move(word), job)), symbols};

    const auto derived = std::make_shared<const Word>(std::move(word));
    {
        const std::lock_guard lock(mutex_);
        // A quick draft of a lower order must not replace the word that the full order will carry on from.
        if (kept_.memory <= memory)
            kept_ = {derived, order, std::min(memory, 2 * derived->bytes() + symbols * bytesPerShape)};
    }
    if (grammar.interpretations.rules.empty() && grammar.spellings.rules.empty()) return {derived, symbols};
    return {std::make_shared<const Word>(interpret(grammar, *derived, job)), symbols};
}

bool Checkpoint::isNear(int order) {
    const std::lock_guard lock(mutex_);
    return kept_.word && kept_.order <= order && order <= kept_.order + 1;
}

}  // namespace linden

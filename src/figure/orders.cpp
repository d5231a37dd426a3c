#include "figure/orders.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "base/limits.h"
#include "derive/derive.h"
#include "engine/shared/shared_scene.h"
#include "engine/string/string_scene.h"

namespace linden {
namespace {

/// The string engine fills this much in a few hundredths of a second.
constexpr std::size_t quickBytes = std::size_t{16} << 20;
/// And this much, with its first picture, in about a quarter of a second.
constexpr std::size_t promptBytes = std::size_t{64} << 20;
/// Up to this much, trying an order is about as quick as foreseeing whether it fits.
constexpr std::size_t unforeseenBytes = std::size_t{256} << 20;
/// Two specimens that share their first thousands of modules differ in size by far less than this factor.
constexpr unsigned estimateMargin = 4;
constexpr const char* ownChoices = "it is random, and short enough to write out in full";
constexpr const char* exactModel = "it is a cpfg model, and short enough to write out in full";
/// Of the orders that are kept for another call.
constexpr std::size_t keptBytes = std::size_t{64} << 20;
/// A string that grows by less than this from order to order fills memory too slowly to say when.
constexpr double leastGrowth = 1.05;
/// Growth needs two orders while it prepares a third.
constexpr std::size_t leastKept = 3;

bool hasParameters(const Grammar& grammar) {
    return std::ranges::any_of(grammar.symbols, [](const SymbolInfo& symbol) { return symbol.arity > 0; });
}

bool isRandom(const Grammar& grammar) {
    return hasRandomRules(grammar) || CommandTable(grammar).has(feature::generator);
}

bool hasVariants(const Grammar& grammar) {
    return isRandom(grammar) && !whyNeverShared(grammar, CommandTable(grammar));
}

/// Only the string engine tapers a model's lines, and rounds each parameter as cpfg does, which can tip a
/// condition. It also carries on from order to order, where a model of a thousand small steps would need a new
/// graph for each.
bool prefersString(const Grammar& grammar) {
    const bool roundingCounts =
        grammar.singlePrecision &&
        std::ranges::any_of(everyRuleOf(grammar), [](const Rule* rule) { return rule->condition.has_value(); });
    return (grammar.turtle.modelling || roundingCounts) && !whyNeverShared(grammar, CommandTable(grammar));
}

Resources quickResources(const Job& job) {
    return {job.resources().threads, std::min(quickBytes, job.resources().memory)};
}

}  // namespace

std::shared_ptr<const WholeScene> Orders::build(int order, Job& job, Job& stringJob) {
    requireOrderInRange(order);
    if (engine_ == Engine::string) return buildString(order, NotShareable(""), job, stringJob);
    const bool chooses = engine_ == Engine::automatic && hasVariants(*grammar_);
    if (engine_ == Engine::automatic && !chooses && prefersString(*grammar_)) {
        if (auto scene = stringWithin(promptBytes, order, exactModel, stringJob)) return scene;
    }
    if (chooses && order <= sharing_.stringUpTo.value_or(-1))
        return buildString(order, NotShareable(ownChoices), job, stringJob);
    try {
        if (chooses && order < sharing_.variantsFrom.value_or(limits::order + 1))
            return buildBySize(order, job, stringJob);
        return buildShared(order, job);
    } catch (const NotShareable& refusal) {
        if (engine_ == Engine::shared)
            throw Error(fmt::format("the shared engine cannot take this system: {}", refusal.what()));
        return buildUnshared(order, refusal, job, stringJob);
    }
}

std::shared_ptr<const WholeScene> Orders::buildShared(int order, Job& job) {
    if (const std::optional<NotShareable> refusal = refusals_.find(order)) throw NotShareable(*refusal);
    try {
        return std::make_shared<SharedScene>(grammar_, order, scaledAt(order), job);
    } catch (const NotShareable& reason) {
        refusals_.get(order, [&] { return reason; });
        throw;
    }
}

std::shared_ptr<const WholeScene> Orders::stringWithin(std::size_t bytes, int order, const char* whyNotShared,
                                                       Job& job) {
    Job small(job, {job.resources().threads, std::min(bytes, job.resources().memory)});
    std::shared_ptr<const WholeScene> scene;
    try {
        scene = std::make_shared<StringScene>(grammar_, order, whyNotShared, checkpoint_, small);
    } catch (const TooLarge&) {
        // The caller finds another way.
    }
    job.timings.expand += small.timings.expand;
    job.timings.turtle += small.timings.turtle;
    return scene;
}

std::shared_ptr<const WholeScene> Orders::buildBySize(int order, Job& job, Job& stringJob) {
    if (auto scene = stringWithin(quickBytes, order, ownChoices, stringJob)) return scene;
    // The variants' counts tell how large the string would be, without filling memory to find out.
    std::shared_ptr<const WholeScene> shared;
    try {
        shared = buildShared(order, job);
    } catch (const NotShareable&) {
        throw;
    } catch (const Error& error) {
        // A variant may meet an undefined number that the string never does.
        try {
            return buildString(order, NotShareable(error.what()), job, stringJob);
        } catch (const TooLarge&) {
            if (stringJob.resources().memory < job.resources().memory) throw;
        }
        throw;
    }
    const Counts& counts = shared->summary().counts;
    const mpz_class bytes =
        counts.symbols * sizeof(Symbol) + counts.shapes() * Strokes::bytesPerShape(shared->table());
    const std::size_t memory = job.resources().memory;
    if (sharing_.early ? bytes > std::min(promptBytes, memory) : bytes / estimateMargin > memory) return shared;
    try {
        return std::make_shared<StringScene>(grammar_, order, ownChoices, checkpoint_, stringJob);
    } catch (const TooLarge&) {
        // A job that only wants a quick picture must not decide what the order looks like.
        if (stringJob.resources().memory < memory) throw;
        return shared;
    }
}

std::shared_ptr<const WholeScene> Orders::buildUnshared(int order, const NotShareable& refusal, Job& job,
                                                        Job& stringJob) {
    try {
        return buildString(order, refusal, job, stringJob);
    } catch (const TooLarge& tooLarge) {
        const std::size_t memory = stringJob.resources().memory;
        const int asString = tooLarge.highestOrder();
        const int highest =
            memory > quickBytes ? highestShared(asString, refusal.mayShareUpTo(), job) : asString;
        throw TooLarge(TooLarge(memory, highest),
                       fmt::format("{} (order {} is not shared because {})",
                                   highest > asString ? " or a little more" : "", order, refusal.what()));
    }
}

std::shared_ptr<const WholeScene> Orders::buildString(int order, const NotShareable& refusal, Job& job,
                                                      Job& stringJob) {
    const std::size_t memory = stringJob.resources().memory;
    if (memory > quickBytes && refusal.mostSymbols() * sizeof(Symbol) > static_cast<double>(memory))
        throw TooLarge(
            memory, std::min(order - 1, highestInMemory(job, std::min(order, farthestEstimated)).value_or(-1)));
    // Without parameters to stop it, random growth keeps its rate; filling memory to find that out takes long.
    if (!hasParameters(*grammar_) && memory > unforeseenBytes && !checkpoint_.isNear(order) &&
        (hasRandomRules(*grammar_) || whyNotContextFree(*grammar_))) {
        if (auto scene = stringWithin(unforeseenBytes, order, refusal.what(), stringJob)) return scene;
        const std::optional<int> highest = highestInMemory(job, std::min(order, farthestEstimated));
        if (highest && order > *highest + *highest / 8 + 1) throw TooLarge(memory, *highest);
    }
    return std::make_shared<StringScene>(grammar_, order, refusal.what(), checkpoint_, stringJob);
}

/// Each try takes up to a few seconds, so the search stops within an eighth of the answer.
int Orders::highestShared(int low, int high, Job& job) {
    for (int order = high; high > low + std::max(0, low / 8); order = (low + high + 1) / 2) {
        try {
            const SharedScene trial(grammar_, order, scaledAt(order), job);
            low = order;
        } catch (const NotShareable& reason) {
            high = reason.mayShareUpTo();
            if (high < order - 1 && high > low) return highestShared(low, high, job);
        } catch (const Error&) {
            high = order - 1;
        }
    }
    return low;
}

std::shared_ptr<const WholeScene> Orders::kept(int order, Job& job, Job& stringJob) {
    auto scene = scenes_.getOnce(order, job, [&] { return build(order, job, stringJob); });
    scenes_.trim(keptBytes, leastKept, [](const auto& other) { return other->bytes(); });
    return scene;
}

std::shared_ptr<const WholeScene> Orders::at(int order, Job& job) {
    return kept(order, job, job);
}

Scaled Orders::scaledAt(int order) const {
    return order <= sharing_.literalUpTo.value_or(-1) ? Scaled::nothing : Scaled::lengthsAndWidths;
}

Sharing Orders::record(double order) {
    Sharing record{.literalUpTo = sharing_.literalUpTo};
    if (engine_ != Engine::automatic || !hasVariants(*grammar_)) return record;
    for (const int whole : {static_cast<int>(std::floor(order)), static_cast<int>(std::ceil(order))}) {
        const std::optional<std::shared_ptr<const WholeScene>> scene = scenes_.find(whole);
        if (scene ? (*scene)->summary().engine == Engine::shared
                  : whole >= sharing_.variantsFrom.value_or(whole + 1)) {
            record.variantsFrom = record.variantsFrom.value_or(whole);
        } else if (scene || whole <= sharing_.stringUpTo.value_or(-1)) {
            record.stringUpTo = whole;
        }
    }
    return record;
}

int Orders::quickest(int order, Job& job) {
    Job small(job, quickResources(job));
    try {
        kept(order, job, small);
        return order;
    } catch (const TooLarge& tooLarge) {
        return tooLarge.highestOrder() >= 0 ? tooLarge.highestOrder() : order;
    }
}

std::shared_ptr<const WholeScene> Orders::buildSmall(int order, Job& small) {
    if (engine_ != Engine::automatic || !hasVariants(*grammar_)) return build(order, small, small);
    return buildString(order, NotShareable(ownChoices), small, small);
}

int Orders::usual(Job& job) {
    if (!grammar_->order) return automatic(job);
    const int order = *grammar_->order;
    if (grammar_->orderGiven || !grammar_->draws) return order;
    Job small(job, quickResources(job));
    const auto drawsAt = [&](int tried) { return buildSmall(tried, small)->summary().counts.shapes() > 0; };
    try {
        if (drawsAt(order)) return order;
        const int better = automatic(job);
        return drawsAt(better) ? better : order;
    } catch (const Error&) {
        // Whoever builds that order in full reports it.
        return order;
    }
}

int Orders::automatic(Job& job) {
    constexpr int highest = 40;
    constexpr unsigned mostShapes = 20'000;
    Job small(job, quickResources(job));
    int best = 0;
    mpz_class bestShapes = 0;
    for (int order = 0; order <= highest; ++order) {
        try {
            const mpz_class shapes = buildSmall(order, small)->summary().counts.shapes();
            if (shapes > mostShapes && bestShapes > 1) break;
            if (shapes > bestShapes) std::tie(best, bestShapes) = std::pair(order, shapes);
        } catch (const Error&) {
            break;
        }
    }
    return best;
}

std::optional<int> Orders::highest(Engine inUse, Job& job) const {
    constexpr int farOrder = 1000;
    const bool random = engine_ != Engine::string && hasVariants(*grammar_);
    if (inUse != Engine::shared && !random) return highestInMemory(job);
    // Only parameters and variants make new modules without end.
    if (!hasParameters(*grammar_) && !random) return std::nullopt;
    try {
        traceLineage(*grammar_, CommandTable(*grammar_), farOrder, scaledAt(farOrder), job);
    } catch (const NotShareable& reason) {
        const std::optional<int> asString = highestInMemory(job);
        return asString ? std::optional(std::max(*asString, reason.mayShareUpTo())) : std::nullopt;
    } catch (const Error&) {
        // A rule fails on the way, which is reported if the user gets that far.
    }
    return std::nullopt;
}

std::optional<int> Orders::highestInMemory(Job& job, int farthestTried) const {
    const std::size_t bytesPerShape = Strokes::bytesPerShape(CommandTable(*grammar_));
    Job small(job, quickResources(job));
    try {
        derive(*grammar_, farthestTried, small, bytesPerShape);
        return std::nullopt;
    } catch (const TooLarge& tooLarge) {
        const int known = tooLarge.highestOrder();
        if (known < 2) return std::nullopt;
        const auto bytesAt = [&](int order) {
            const Word word = derive(*grammar_, order, small);
            std::size_t bytes = word.bytes() + 1;
            for (const Symbol symbol : word.symbols)
                bytes += grammar_->productions.bySymbol[symbol].shapes * bytesPerShape;
            return static_cast<double>(bytes);
        };
        const double bytes = bytesAt(known);
        const double growth = std::sqrt(bytes / bytesAt(known - 2));
        if (growth < leastGrowth) return std::nullopt;
        return known + static_cast<int>(std::log(static_cast<double>(job.resources().memory) / bytes) /
                                        std::log(growth));
    } catch (const Error&) {
        return std::nullopt;
    }
}

}  // namespace linden

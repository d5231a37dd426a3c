#include "gl/select/selector.h"

#include <unordered_set>

#include "base/stopwatch.h"
#include "gl/select/quality.h"
#include "gl/select/selection.h"

namespace linden {
namespace {

/// Meshes in the cache, and those that recent lists hold, each keep within both of these.
constexpr std::size_t memoryDivisor = 8;
constexpr std::size_t mostCachedBytes = std::size_t{256} << 20;
/// Enough for a zoom in and out again, and the next order.
constexpr std::size_t mostRecentLists = 16;
/// Two layers cross-fade while a third is prepared, whatever their size.
constexpr std::size_t leastRecentLists = 3;
constexpr std::size_t mostFailures = 4;

/// A walk is given up at this many times the wanted cost, unless it is the last chance.
constexpr double hopelessCost = 3;
/// A lower quality is worth its loss if it costs at most this share.
constexpr double worthwhileShare = 0.8;
/// The next higher quality costs up to about this many times as much.
constexpr double costOfQuality = 2.2;
/// A figure that piled up is not tried again until the zoom has changed by this factor.
constexpr Wide zoomPastFailure = 2;

/// A budget follows the card's timings, and wavers with them.
bool isNear(double budget, double other) {
    constexpr double mostWaver = 1.5;
    return std::max(budget / other, other / budget) < mostWaver;
}

bool suits(const DrawList& list, const CardBudget& budget) {
    if (list.bytes > budget.bytes || list.cost > (list.irreducible ? budget.most : budget.wanted)) return false;
    if (!list.full() && !budget.coarsens) return false;
    return list.quality <= 1 || list.budget > budget.wanted || isNear(list.budget, budget.wanted);
}

std::optional<DrawList> selectForAnyTrace(const LayerRequest& request, SelectionOptions options,
                                          MeshCache& cache, SelectionEffort& effort, Job& job) {
    std::optional<DrawList> list = selectOnce(request, options, cache, effort, job);
    if (options.cutsAtTrace || request.style.trace >= 1 || (list && !list->trace)) return list;
    options.cutsAtTrace = true;
    return selectOnce(request, options, cache, effort, job);
}

}  // namespace

Selector::Selector(std::size_t memory)
    : meshes_(std::min(mostCachedBytes, memory / memoryDivisor)),
      mostListBytes_(std::min(mostCachedBytes, memory / memoryDivisor)) {}

bool Selector::failedBefore(const LayerRequest& request, const CardBudget& budget) {
    const std::lock_guard lock(mutex_);
    return std::any_of(failures_.begin(), failures_.end(), [&](const Failure& failure) {
        return failure.geometry.lock() == request.scene->geometry() && failure.budget.most >= budget.most &&
               (failure.budget.coarsens || !budget.coarsens) &&
               std::max(request.view.span / failure.span, failure.span / request.view.span) < zoomPastFailure;
    });
}

void Selector::noteFailure(const LayerRequest& request, const CardBudget& budget) {
    const std::lock_guard lock(mutex_);
    failures_.push_front({request.scene->geometry(), request.view.span, budget});
    failures_.resize(std::min(failures_.size(), mostFailures));
}

std::shared_ptr<const DrawList> Selector::search(const LayerRequest& request, const CardBudget& budget,
                                                 bool margin, const DrawList* previous, Job& job) {
    if (failedBefore(request, budget)) return nullptr;
    const TimedScope timed(job.timings.draw);
    const int lowest = budget.coarsens ? static_cast<int>(lod::qualities.size()) - 1 : lod::lastFullQuality;
    int quality = 0;
    if (previous != nullptr && isNear(previous->budget, budget.wanted))
        quality =
            std::clamp(previous->quality - (previous->cost * costOfQuality < budget.wanted ? 1 : 0), 0, lowest);
    std::optional<DrawList> best;
    SelectionEffort effort;
    for (; quality <= lowest && !effort.spent(); ++quality) {
        const double mostCost = best ? best->cost * worthwhileShare
                                : quality == lowest || (previous != nullptr && previous->irreducible)
                                    ? budget.most
                                    : std::min(budget.most, hopelessCost * budget.wanted);
        std::optional<DrawList> list = selectForAnyTrace(
            request,
            {quality, margin, !margin || (previous != nullptr && previous->trace), mostCost, budget.bytes},
            meshes_, effort, job);
        if (!list) continue;
        best = std::move(list);
        if (best->cost <= budget.wanted) break;
        if (previous != nullptr && previous->irreducible && best->cost * worthwhileShare < previous->cost)
            break;
    }
    if (!best) {
        noteFailure(request, budget);
        return nullptr;
    }
    best->budget = budget.wanted;
    best->irreducible = best->cost > budget.wanted;
    return std::make_shared<DrawList>(std::move(*best));
}

std::shared_ptr<const DrawList> Selector::selectExactly(const LayerRequest& request, const CardBudget& budget,
                                                        Job& job) {
    return search(request, budget, false, nullptr, job);
}

void Selector::prepareMeshes(const LayerRequest& request, const CardBudget& budget, const DrawList& near,
                             Job& job) {
    if (!near.serves(request)) search(request, budget, true, &near, job);
}

std::shared_ptr<const DrawList> Selector::select(const LayerRequest& request, const CardBudget& budget,
                                                 Job& job, double slack) {
    const std::shared_ptr<const void> geometry = request.scene->geometry();
    std::shared_ptr<const DrawList> previous;
    {
        const std::lock_guard lock(mutex_);
        std::erase_if(recent_, [](const auto& list) { return list->geometry.expired(); });
        // The newest that serves, as it is the least likely to run out of margin.
        for (const std::shared_ptr<const DrawList>& list : recent_) {
            if (list->geometry.lock() != geometry) continue;
            if (suits(*list, budget) && list->serves(request, slack)) return list;
            if (!previous && isNear(list->budget, budget.wanted)) previous = list;
        }
    }
    std::shared_ptr<const DrawList> list = search(request, budget, true, previous.get(), job);

    if (!list) return nullptr;
    const std::lock_guard lock(mutex_);
    recent_.push_front(list);
    std::unordered_set<const PackedMesh*> held;
    std::size_t bytes = 0;
    std::size_t kept = 0;
    for (; kept < std::min(recent_.size(), mostRecentLists) &&
           (kept < leastRecentLists || bytes < mostListBytes_);
         ++kept) {
        for (const auto& mesh : recent_[kept]->meshes)
            bytes += held.insert(mesh.get()).second ? mesh->bytes() : 0;
    }
    recent_.resize(kept);
    return list;
}

}  // namespace linden

#include "engine/shared/lineage.h"

#include <fmt/format.h>

#include <numeric>
#include <utility>

#include "base/limits.h"
#include "engine/shared/module_book.h"

namespace linden {
namespace {

/// Pairs of a module and its steps to go; a few more are allowed for each order.
constexpr std::size_t mostNodes = 400'000;
constexpr std::size_t moreNodesPerOrder = 8;
constexpr std::size_t mostItems = std::size_t{1} << 26;

using Child = ModuleBook::Child;

class LineageBuilder {
public:
    LineageBuilder(const Grammar& grammar, const CommandTable& table, int order, Scaled scaled, Job& job)
        : table_(table),
          order_(order),
          job_(job),
          book_(grammar, order, scaled, lineage_.modules, job),
          axiom_(book_.firstWord()) {
        const bool randomSteps = grammar.productions.isRandom || grammar.decompositions.isRandom;
        lineage_.variants = (randomSteps && order > book_.variants().exactOrders()) ||
                            grammar.interpretations.isRandom || table.has(feature::generator);
    }

    Lineage build() {
        const std::vector<std::vector<ModuleId>> generations = findGenerations();
        latest_.resize(lineage_.modules.size());
        for (std::size_t stepsToGo = 0; stepsToGo < generations.size(); ++stepsToGo) {
            job_.throwIfCancelled();
            addGeneration(generations[generations.size() - 1 - stepsToGo],
                          order_ + 1 - generations.size() + stepsToGo);
        }
        lineage_.symbols = addNode(axiom_, order_ + 1).symbols;
        return std::move(lineage_);
    }

private:
    struct Built {
        std::uint32_t node = 0;
        mpz_class symbols;
    };

    /// The distinct modules that still change, after each number of steps.
    std::vector<std::vector<ModuleId>> findGenerations() {
        std::vector<std::vector<ModuleId>> generations(1);
        std::vector<std::size_t> lastSeen;
        std::size_t total = 0;
        const auto note = [&](const std::vector<Child>& children) {
            for (const auto& [id, scale] : children) {
                if (id >= lastSeen.size()) lastSeen.resize(lineage_.modules.size(), 0);
                if (std::exchange(lastSeen[id], generations.size()) == generations.size()) continue;
                if (!book_.fate(id).stable) generations.back().push_back(id);
            }
        };
        note(axiom_);
        while (generations.size() <= static_cast<std::size_t>(order_) && !generations.back().empty()) {
            job_.throwIfCancelled();
            total += generations.back().size();
            generations.emplace_back();
            try {
                if (total > mostNodes + moreNodesPerOrder * static_cast<std::size_t>(order_))
                    throw NotShareable("it has too many different modules");
                for (const ModuleId id : generations[generations.size() - 2]) {
                    if (book_.fate(id).failure) std::rethrow_exception(book_.fate(id).failure);
                    note(book_.fate(id).successor);
                }
            } catch (const NotShareable& reason) {
                generations.pop_back();
                throw NotShareable(reason.what(), static_cast<int>(generations.size()) - 1,
                                   mostModulesIn(generations));
            }
        }
        return generations;
    }

    /// The most that any of these generations has, repeats included.
    double mostModulesIn(const std::vector<std::vector<ModuleId>>& generations) {
        std::vector<double> counts(lineage_.modules.size());
        for (const Child& child : axiom_) ++counts[child.id];
        double most = 0;
        std::vector<double> parents;
        for (const std::vector<ModuleId>& generation : generations) {
            parents.clear();
            for (const ModuleId id : generation) parents.push_back(std::exchange(counts[id], 0));
            most = std::max(most, std::reduce(parents.begin(), parents.end()));
            for (std::size_t index = 0; index < generation.size(); ++index) {
                for (const Child& child : book_.fate(generation[index]).successor)
                    counts[child.id] += parents[index];
            }
        }
        return most;
    }

    void addGeneration(const std::vector<ModuleId>& ids, std::size_t stepsToGo) {
        std::vector<Built> built;
        built.reserve(ids.size());
        for (const ModuleId id : ids) {
            built.push_back(stepsToGo == 0 ? Built{addLeaf(id), 1}
                                           : addNode(book_.fate(id).successor, stepsToGo));
            Lineage::Node& node = lineage_.nodes.back();
            const Symbol symbol = lineage_.modules[id].symbol;
            node.module = id;
            node.scalesLengths = book_.scales().scalesLengths(symbol);
            node.scalesWidths = book_.scales().scalesWidths(symbol);
            node.hasVariant = book_.variants().matterTo(symbol);
            if (mpz_sizeinbase(built.back().symbols.get_mpz_t(), 10) > limits::decimalExponent) {
                throw beyondNumbers(static_cast<int>(stepsToGo) - 1);
            }
        }
        for (std::size_t index = 0; index < ids.size(); ++index) latest_[ids[index]] = std::move(built[index]);
    }

    void addCommands(const Child& module, std::uint32_t place) {
        const std::vector<Child>& drawn = book_.drawn(module.id);
        for (std::uint32_t index = 0; index < drawn.size(); ++index) {
            const auto& [id, scale] = drawn[index];
            if (table_.instructions[lineage_.modules[id].symbol].command.action == Action::none) continue;
            lineage_.items.push_back({id,
                                      true,
                                      {place, index},
                                      {module.scale.length * scale.length, module.scale.width * scale.width}});
        }
    }

    std::uint32_t addLeaf(ModuleId id) {
        const std::size_t first = lineage_.items.size();
        addCommands({id}, 0);
        return store(first, 0);
    }

    Built addNode(const std::vector<Child>& children, std::size_t stepsToGo) {
        const std::size_t first = lineage_.items.size();
        Built built;
        std::size_t stableModules = 0;
        for (std::uint32_t place = 0; place < children.size(); ++place) {
            const auto& [id, scale] = children[place];
            if (book_.fate(id).stable) {
                ++stableModules;
                addCommands(children[place], place);
            } else {
                lineage_.items.push_back({latest_[id].node, false, {place}, scale});
                built.symbols += latest_[id].symbols;
            }
        }
        built.symbols += stableModules;
        built.node = store(first, stepsToGo);
        return built;
    }

    /// Makes a node of the items from `first` on.
    std::uint32_t store(std::size_t first, std::size_t stepsToGo) {
        const auto items = std::span(lineage_.items).subspan(first);
        if (lineage_.items.size() >
            std::min<std::size_t>(job_.resources().memory / (2 * sizeof(Lineage::Item)), mostItems)) {
            throw NotShareable("its graph would not fit in memory", order_ - 1);
        }
        Lineage::Node node{static_cast<std::uint32_t>(first), static_cast<std::uint32_t>(items.size()),
                           static_cast<std::uint32_t>(stepsToGo)};
        for (const Lineage::Item item : items) {
            node.features |= item.isCommand ? table_.instructions[lineage_.modules[item.index].symbol].features
                                            : lineage_.nodes[item.index].features;
        }

        lineage_.nodes.push_back(node);
        return static_cast<std::uint32_t>(lineage_.nodes.size() - 1);
    }

    const CommandTable& table_;
    int order_;
    Job& job_;
    Lineage lineage_;
    ModuleBook book_;
    std::vector<Child> axiom_;
    /// For each module, its node in the generation last added.
    std::vector<Built> latest_;
};

}  // namespace

Error beyondNumbers(int highestOrder) {
    return Error(fmt::format("the figure's size or counts pass the limit of 1e{} at about order {}",
                             limits::decimalExponent, std::max(0, highestOrder)));
}

std::optional<std::string> whyNeverShared(const Grammar& grammar, const CommandTable& table) {
    if (std::optional<std::string> reason = whyNotContextFree(grammar)) return reason;
    if (table.has(feature::rememberedPlace)) return "it draws lines to remembered places";
    if (table.has(feature::vertical)) return "tropism and levelling depend on which way is up";
    if (table.has(feature::stretchesSurfaces)) return "it stretches its surfaces";
    if (table.setup.modelling && !table.setup.modelling->isCosmetic)
        return "its turtle has tropisms, scales, generalised cylinders or places of its own";
    return std::nullopt;
}

Lineage traceLineage(const Grammar& grammar, const CommandTable& table, int order, Scaled scaled, Job& job) {
    if (const std::optional<std::string> reason = whyNeverShared(grammar, table)) throw NotShareable(*reason);
    return LineageBuilder(grammar, table, order, scaled, job).build();
}

}  // namespace linden

#include "notation/cpfg/systems.h"

#include <fmt/format.h>

#include <utility>

namespace linden::cpfg {

std::vector<SystemText> splitSystems(const Source& source) {
    constexpr std::size_t mostSystems = 1000;
    const std::vector<Clause> clauses = splitClauses(source.text().all());
    std::vector<SystemText> systems;
    // Linden 1.0 wrote the settings of its sliders at the top.
    std::vector<Clause> early;
    bool open = std::ranges::count(clauses, Keyword::lsystem, &Clause::keyword) == 0;
    if (open) systems.push_back({source.text().all().substr(0, 0)});
    for (const Clause& clause : clauses) {
        if (clause.keyword == Keyword::lsystem) {
            if (systems.size() == mostSystems)
                source.fail(clause.name,
                            fmt::format("there are more systems than the limit of {}", mostSystems));
            systems.push_back({clause.value, std::exchange(early, {})});
        } else if (open) {
            systems.back().clauses.push_back(clause);
        } else if (systems.empty() && clause.keyword != Keyword::none) {
            early.push_back(clause);
        }
        open = clause.keyword == Keyword::lsystem || (open && clause.keyword != Keyword::endlsystem);
    }
    return systems;
}

}  // namespace linden::cpfg

#pragma once

#include <algorithm>
#include <vector>

#include "notation/cpfg/clauses.h"
#include "notation/cpfg/source.h"

namespace linden::cpfg {

/// From one `Lsystem:` to its `endlsystem`.
struct SystemText {
    Stretch label;
    std::vector<Clause> clauses;

    const Clause* last(Keyword keyword) const {
        const auto found = std::find_if(clauses.rbegin(), clauses.rend(),
                                        [&](const Clause& one) { return one.keyword == keyword; });
        return found == clauses.rend() ? nullptr : &*found;
    }
};

/// Rules and prose outside every system are passed over, unless there is no `Lsystem:` at all.
std::vector<SystemText> splitSystems(const Source& source);

}  // namespace linden::cpfg

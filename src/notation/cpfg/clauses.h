#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "notation/stretch.h"

/// The first pass over a model: it finds what each statement is, and leaves the parts unread. It never fails.
namespace linden::cpfg {

enum class Keyword : std::uint8_t {
    /// A rule, or a line that is nothing known.
    none,
    lsystem,
    endlsystem,
    length,
    axiom,
    seed,
    ignore,
    consider,
    ring,
    define,
    start,
    startEach,
    endEach,
    end,
    decomposition,
    homomorphism,
    maximumDepth,
    /// These two are not cpfg's. Linden 1.0 wrote them into its files.
    angle,
    angleFactor,
};

/// With the lines that carry it on.
struct Clause {
    Keyword keyword = Keyword::none;
    Stretch name;
    Stretch value;
};

std::vector<Clause> splitClauses(Stretch text);

/// `left < predecessor > right : guard --> successor : weight`. A part that is not there is empty.
struct RuleParts {
    Stretch left;
    Stretch predecessor;
    Stretch right;
    Stretch guard;
    Stretch successor;
    Stretch weight;
};

/// Nothing if it has no arrow.
std::optional<RuleParts> splitRule(Stretch rule);

}  // namespace linden::cpfg

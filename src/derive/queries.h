#pragma once

#include "base/job.h"
#include "derive/pass.h"
#include "grammar/grammar.h"

namespace linden {

/// Writes the turtle's state into each query of a word. `drawn` is that word as the turtle walks it, and
/// `offspring` says how many of those modules came from each.
void answerQueries(const Grammar& grammar, Word& word, const Word& drawn, const Offspring& offspring,
                   const Job& job);

}  // namespace linden

#pragma once

#include <cstdint>
#include <functional>
#include <limits>

#include "base/job.h"
#include "grammar/grammar.h"

namespace linden {

/// The index of a module in a word.
using Link = std::uint32_t;
constexpr Link noLink = std::numeric_limits<Link>::max();

using SymbolTest = std::function<bool(const SymbolInfo&)>;

/// Element `i` is the last wanted module before place `i` on the path to the root. There is one more element
/// than modules.
Buffer<Link> linkBackward(const Grammar& grammar, const Word& word, const SymbolTest& wanted, const Job& job);

/// Element `i` is the first wanted module from place `i` on, passing over whole branches; or the `]` that ends
/// the branch, if that comes first. There is one more element than modules.
Buffer<Link> linkForward(const Grammar& grammar, const Word& word, const SymbolTest& wanted, const Job& job);

}  // namespace linden

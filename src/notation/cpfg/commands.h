#pragma once

#include <span>

#include "notation/cpfg/view.h"

namespace linden::cpfg {

/// The names of several modules that start with `@` or `?`, the longest first. A `~` and any module is one too.
std::span<const Stretch> compoundNames();

/// Of every module but a surface and the call of a sub-system.
Command commandOf(Stretch name, std::size_t arity, const View& view);

Query queryOf(Stretch name);

/// Why a module does nothing here, though it does in cpfg; or null.
const char* whyLeftOut(Stretch name);

}  // namespace linden::cpfg

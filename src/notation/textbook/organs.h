#pragma once

#include <memory>
#include <span>

#include "grammar/surface.h"
#include "notation/stretch.h"

namespace linden {

/// A built-in leaf or petal. It is one step long, starts along the heading, and faces up.
struct Organ {
    /// With its `~`.
    Stretch name;
    std::shared_ptr<const Surface> surface;
};

std::span<const Organ> builtInOrgans();

/// The one whose name `text` starts with, or null.
const Organ* organAt(Stretch text);

}  // namespace linden

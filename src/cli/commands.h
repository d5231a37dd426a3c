#pragma once

#include <exception>

#include "cli/arguments.h"

namespace linden {

/// The system has errors, and they have been printed.
struct AlreadyReported : std::exception {};

/// Throws Error, Cancelled or AlreadyReported. Sets `label` to what messages should call the input.
void runCommand(const Arguments& arguments, Job& job, std::string& label);

}  // namespace linden

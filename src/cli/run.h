#pragma once

#include <string>
#include <vector>

namespace linden {

/// The whole program. `words` follow its name. Returns the exit status.
int runCommandLine(const std::vector<std::string>& words);

}  // namespace linden

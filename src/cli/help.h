#pragma once

#include <span>
#include <string>

namespace linden {

struct OptionHelp {
    std::string heading;
    /// `-n,--order`.
    std::string names;
    std::string valueName;
    std::string meaning;
};

/// All of `--help`. Options under one heading must be neighbours.
std::string formatHelp(std::span<const OptionHelp> options);

}  // namespace linden

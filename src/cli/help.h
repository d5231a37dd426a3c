#pragma once

#include <span>
#include <string>

namespace linden {

struct OptionHelp {
    std::string heading;
    /// `-n`, if it has one.
    std::string letter;
    /// `--order`.
    std::string name;
    std::string valueName;
    std::string meaning;

    /// `-n, --order N`.
    std::string usage() const;
};

/// All of `--help`. Options under one heading must be neighbours.
std::string formatHelp(std::span<const OptionHelp> options);

}  // namespace linden

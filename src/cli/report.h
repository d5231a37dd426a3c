#pragma once

#include <optional>
#include <string>

#include "document/recipe.h"

namespace linden {

/// What `info` tells.
struct FigureReport {
    std::string name;
    Notation notation = Notation::textbook;
    double order = 0;
    /// With exact bounds.
    Summary summary;
};

/// One line. Counts have all their digits, and other numbers may lie beyond the range of a double.
std::string reportAsJson(const FigureReport& report);
std::string reportAsText(const FigureReport& report);

std::string timingsAsJson(const Timings& timings);

}  // namespace linden

#pragma once

#include <filesystem>
#include <optional>

#include "document/source.h"

/// A saved file holds only rules. The order, angle, seed, view and style that it was saved with are its look,
/// which is kept in a folder of our own.
namespace linden {

/// `source` has a path. Throws Error.
void keepLook(const std::filesystem::path& folder, const Source& source, const Entry& entry, Recipe look);

/// Nothing if the entry's text has changed since, as the look might then hide the change.
std::optional<Recipe> findLook(const std::filesystem::path& folder, const Source& source, const Entry& entry);

}  // namespace linden

#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "notation/side_files.h"

/// vlab keeps each cpfg model in a folder, whose file `specifications` has the command that runs it. That
/// command is only read, for the names of its files.
namespace linden {

constexpr const char* specificationsName = "specifications";

struct ModelCommand {
    /// The name of its `.l` file.
    std::string model;
    SideFiles files;
};

std::vector<ModelCommand> modelCommandsIn(const std::string& specifications);

/// Those that the command for this `.l` file names; or else those of its own stem, or the only ones of their
/// kind.
SideFiles sideFilesOf(const std::filesystem::path& model);

/// The `.l` file of the first command, or else the only one. Throws Error.
std::filesystem::path modelIn(const std::filesystem::path& folder);

}  // namespace linden

#pragma once

#include <filesystem>
#include <map>
#include <string>
#include <vector>

namespace linden {

/// Bytes, by the names that a model gives its files.
using FileContents = std::map<std::string, std::string>;

/// The files that go with a cpfg model.
struct SideFiles {
    /// What cpfg's command line would name. An empty name is none.
    std::string view;
    std::vector<std::string> colorMaps;
    std::string materials;
    /// The model's own. If it is empty, there are only the files in `carried`.
    std::filesystem::path folder;
    FileContents carried;

    bool operator==(const SideFiles&) const = default;
};

/// Reads side files for one reading of a model, and notes which.
class SideFileReader {
public:
    SideFileReader(const SideFiles& files, FileContents& used) : files_(files), used_(used) {}

    /// Throws Error, which names the file, if it is missing, lies outside the folder, or passes a limit.
    const std::string& read(const std::string& name);

private:
    const SideFiles& files_;
    FileContents& used_;
    std::size_t bytes_ = 0;
};

}  // namespace linden

#pragma once

#include <filesystem>
#include <string>
#include <string_view>

#include "platform/platform.h"

namespace linden {

/// A file that appears whole or not at all: the bytes go to a temporary file beside it, and `commit` puts that
/// in its place. Standard output (`-`), pipes and devices are written directly. Failures are FileErrors.
class OutputFile {
public:
    explicit OutputFile(const std::filesystem::path& path);
    OutputFile(const OutputFile&) = delete;
    OutputFile& operator=(const OutputFile&) = delete;
    /// Removes the temporary file, unless it was committed.
    ~OutputFile();

    void write(std::string_view bytes);
    void commit();

    /// As messages name it.
    const std::filesystem::path& path() const { return path_; }
    /// For another program to write into. Empty where the output is direct.
    const std::filesystem::path& temporary() const { return temporary_; }
    int descriptor() const { return descriptor_.number(); }

private:
    void openTemporary();
    void check(bool succeeded) const;

    std::filesystem::path path_;
    std::filesystem::path target_;
    std::filesystem::path temporary_;
    platform::Descriptor descriptor_;
    std::string pending_;
};

/// A hidden name for work in progress. No call gives the same twice, but an earlier process may have.
std::string newTemporaryName();

}  // namespace linden

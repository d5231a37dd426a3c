#pragma once

#include <filesystem>
#include <string>
#include <string_view>

#include "base/descriptor.h"

namespace linden {

/// A file that appears whole or not at all: the bytes go to a hidden draft beside it, and `commit` puts that
/// in its place. Standard output (`-`), pipes and devices are written directly. Failures are FileErrors.
class OutputFile {
public:
    explicit OutputFile(const std::filesystem::path& path);
    OutputFile(const OutputFile&) = delete;
    OutputFile& operator=(const OutputFile&) = delete;
    /// Removes the draft, unless it was committed.
    ~OutputFile();

    void write(std::string_view bytes);
    void commit();

    /// As messages name it.
    const std::filesystem::path& path() const { return path_; }
    /// For another program to write into. Empty where the output is direct.
    const std::filesystem::path& draft() const { return draft_; }
    int descriptor() const { return descriptor_.number(); }

private:
    void openDraft();
    void send(std::string_view bytes);
    void check(bool succeeded) const;

    std::filesystem::path path_;
    std::filesystem::path target_;
    std::filesystem::path draft_;
    Descriptor descriptor_;
    std::string pending_;
};

}  // namespace linden

#include "base/output_file.h"

#include <fmt/format.h>

#include <atomic>
#include <cerrno>

#include "base/files.h"

namespace linden {
namespace {

constexpr std::size_t pendingBytesLimit = std::size_t{256} << 10;

/// Unlike `canonical`, this also follows a link to a file that does not exist yet.
std::filesystem::path followLinks(std::filesystem::path path) {
    constexpr int mostLinks = 40;
    std::error_code notALink;
    for (int followed = 0; followed < mostLinks; ++followed) {
        const std::filesystem::path next = std::filesystem::read_symlink(path, notALink);
        if (notALink) break;
        path = path.parent_path() / next;
    }
    return path;
}

}  // namespace

std::string newTemporaryName() {
    static std::atomic<unsigned> count = 0;
    return fmt::format(".linden-{}-{}.part", platform::processId(), count++);
}

OutputFile::OutputFile(const std::filesystem::path& path) : path_(path) {
    if (path == "-" || path == "/dev/stdout") {
        path_ = "standard output";
        descriptor_ = platform::openStream(platform::Stream::output);
        check(descriptor_.isOpen());
        return;
    }
    std::error_code failure;
    const std::filesystem::file_status old = status(path, failure);
    if (failure && (failure != std::errc::no_such_file_or_directory || path.empty()))
        throw FileError("write", path, failure.message());
    if (exists(old) && !is_regular_file(old)) {
        descriptor_ = platform::openFile(path, platform::Opening::overwrite);
        check(descriptor_.isOpen());
        return;
    }
    // Renaming would replace even a file that its owner has made read-only.
    check(!exists(old) || platform::mayWrite(path));
    openTemporary();
    if (exists(old)) permissions(temporary_, old.permissions(), failure);
}

OutputFile::~OutputFile() {
    std::error_code ignored;
    if (!temporary_.empty()) remove(temporary_, ignored);
}

void OutputFile::openTemporary() {
    target_ = followLinks(path_);
    do {
        temporary_ = target_.parent_path() / newTemporaryName();
        descriptor_ = platform::openFile(temporary_, platform::Opening::createNew);
    } while (!descriptor_.isOpen() && errno == EEXIST);
    check(descriptor_.isOpen());
}

void OutputFile::write(std::string_view bytes) {
    if (pending_.size() + bytes.size() < pendingBytesLimit) {
        pending_ += bytes;
        return;
    }
    check(descriptor_.write(pending_));
    pending_.clear();
    check(descriptor_.write(bytes));
}

void OutputFile::commit() {
    check(descriptor_.write(pending_));
    pending_.clear();
    if (temporary_.empty()) return;
    // Some file systems report a full disk only now; and a power cut must not leave an empty file.
    check(descriptor_.sync());
    std::error_code failure;
    rename(temporary_, target_, failure);
    if (failure) throw FileError("write", path_, failure.message());
    temporary_.clear();
}

void OutputFile::check(bool succeeded) const {
    if (!succeeded) throw FileError("write", path_, errno);
}

}  // namespace linden

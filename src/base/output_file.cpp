#include "base/output_file.h"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/stat.h>

#include <atomic>
#include <cerrno>
#include <cstdio>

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

OutputFile::OutputFile(const std::filesystem::path& path) : path_(path) {
    if (path == "-" || path == "/dev/stdout") {
        path_ = "standard output";
        descriptor_ = Descriptor(fcntl(STDOUT_FILENO, F_DUPFD_CLOEXEC, 0));
        check(descriptor_.isOpen());
        return;
    }
    struct stat old {};
    const bool exists = stat(path.c_str(), &old) == 0;
    check(exists || (errno == ENOENT && !path.empty()));
    if (exists && !S_ISREG(old.st_mode)) {
        descriptor_ = Descriptor(open(path.c_str(), O_WRONLY | O_CLOEXEC));
        check(descriptor_.isOpen());
        return;
    }
    // Renaming would replace even a file that its owner has made read-only.
    check(!exists || faccessat(AT_FDCWD, path.c_str(), W_OK, AT_EACCESS) == 0);
    openDraft();
    if (exists) fchmod(descriptor(), old.st_mode & ALLPERMS);
}

OutputFile::~OutputFile() {
    if (!draft_.empty()) unlink(draft_.c_str());
}

void OutputFile::openDraft() {
    static std::atomic<unsigned> drafts = 0;
    target_ = followLinks(path_);
    do {
        draft_ = target_.parent_path() / fmt::format(".linden-{}-{}.part", getpid(), drafts++);
        descriptor_ = Descriptor(open(draft_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, DEFFILEMODE));
    } while (!descriptor_.isOpen() && errno == EEXIST);
    check(descriptor_.isOpen());
}

void OutputFile::write(std::string_view bytes) {
    if (pending_.size() + bytes.size() < pendingBytesLimit) {
        pending_ += bytes;
        return;
    }
    send(pending_);
    pending_.clear();
    send(bytes);
}

void OutputFile::commit() {
    send(pending_);
    pending_.clear();
    if (draft_.empty()) return;
    // Some file systems report a full disk only now; and a power cut must not leave an empty file.
    check(fdatasync(descriptor()) == 0 || errno == EINVAL);
    check(std::rename(draft_.c_str(), target_.c_str()) == 0);
    draft_.clear();
}

void OutputFile::send(std::string_view bytes) {
    while (!bytes.empty()) {
        const ssize_t written = TEMP_FAILURE_RETRY(::write(descriptor(), bytes.data(), bytes.size()));
        check(written >= 0);
        bytes.remove_prefix(written);
    }
}

void OutputFile::check(bool succeeded) const {
    if (!succeeded) throw FileError("write", path_, errno);
}

}  // namespace linden

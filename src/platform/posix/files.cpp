#include <fcntl.h>
#include <pwd.h>
#include <unistd.h>

#include <cstdlib>

#include "platform/platform.h"
#include "platform/posix/retry.h"

namespace linden::platform {
namespace {

int numberOf(Stream stream) {
    return stream == Stream::input ? STDIN_FILENO : stream == Stream::output ? STDOUT_FILENO : STDERR_FILENO;
}

/// A relative path would land in the working directory, and the XDG specification says to ignore it.
std::optional<std::filesystem::path> folderInVariable(const char* variable) {
    const char* value = std::getenv(variable);
    if (value == nullptr || value[0] != '/') return std::nullopt;
    return value;
}

}  // namespace

Descriptor::~Descriptor() {
    if (isOpen()) close(number_);
}

std::optional<std::size_t> Descriptor::read(std::span<char> bytes) const {
    const ssize_t count = uninterrupted([&] { return ::read(number_, bytes.data(), bytes.size()); });
    if (count < 0) return std::nullopt;
    return count;
}

bool Descriptor::write(std::string_view bytes) const {
    while (!bytes.empty()) {
        const ssize_t count = uninterrupted([&] { return ::write(number_, bytes.data(), bytes.size()); });
        if (count < 0) return false;
        bytes.remove_prefix(count);
    }
    return true;
}

bool Descriptor::sync() const {
    return fsync(number_) == 0 || errno == EINVAL;
}

Descriptor openStream(Stream stream) {
    return Descriptor(fcntl(numberOf(stream), F_DUPFD_CLOEXEC, 0));
}

bool isTerminal(Stream stream) {
    return isatty(numberOf(stream)) != 0;
}

Descriptor openFile(const std::filesystem::path& path, Opening opening) {
    const int access = opening == Opening::read ? O_RDONLY : O_WRONLY;
    const int creation = opening == Opening::createNew ? O_CREAT | O_EXCL : 0;
    return Descriptor(open(path.c_str(), access | creation | O_CLOEXEC, 0666));
}

bool mayWrite(const std::filesystem::path& path) {
    return faccessat(AT_FDCWD, path.c_str(), W_OK, AT_EACCESS) == 0;
}

std::filesystem::path homeFolder() {
    if (const auto home = folderInVariable("HOME")) return *home;
    const passwd* user = getpwuid(getuid());
    return user != nullptr ? user->pw_dir : "/";
}

std::filesystem::path settingsFolder() {
    return folderInVariable("XDG_CONFIG_HOME").value_or(homeFolder() / ".config");
}

std::filesystem::path stateFolder() {
    return folderInVariable("XDG_STATE_HOME").value_or(homeFolder() / ".local/state");
}

}  // namespace linden::platform

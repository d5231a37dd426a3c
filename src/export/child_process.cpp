#include "export/child_process.h"

#include <fmt/format.h>
#include <poll.h>
#include <spawn.h>
#include <sys/mman.h>
#include <sys/socket.h>
#include <sys/wait.h>

#include <array>
#include <cerrno>
#include <csignal>
#include <system_error>

namespace linden {
namespace {

/// How long to wait for the child before looking for a cancellation.
constexpr int childPatienceMilliseconds = 10;

/// Returns an error number, or 0.
int spawnWithStreams(pid_t& id, std::vector<std::string>& words, const std::array<int, 3>& streams) {
    std::vector<char*> arguments;
    arguments.reserve(words.size() + 1);
    for (std::string& word : words) arguments.push_back(word.data());
    arguments.push_back(nullptr);

    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    for (int stream = 0; stream < 3; ++stream)
        posix_spawn_file_actions_adddup2(&actions, streams[stream], stream);
    // In a group of its own it misses the terminal's Ctrl-C, so that we alone decide how that ends.
    posix_spawnattr_t attributes;
    posix_spawnattr_init(&attributes);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP);
    const int failure = posix_spawnp(&id, arguments.front(), &actions, &attributes, arguments.data(), environ);
    posix_spawnattr_destroy(&attributes);
    posix_spawn_file_actions_destroy(&actions);
    return failure;
}

}  // namespace

ChildProcess::ChildProcess(std::vector<std::string> words, int output)
    : messages_(memfd_create("messages", MFD_CLOEXEC)) {
    // Unlike a pipe, a socket can be written without risking SIGPIPE.
    std::array<int, 2> ends{};
    if (!messages_.isOpen() || socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()) != 0) {
        throw std::system_error(errno, std::generic_category());
    }
    input_ = Descriptor(ends[0]);
    const Descriptor childEnd(ends[1]);
    const int failure = spawnWithStreams(id_, words, {childEnd.number(), output, messages_.number()});
    if (failure != 0) throw std::system_error(failure, std::generic_category());
}

ChildProcess::~ChildProcess() {
    if (id_ == 0) return;
    kill(id_, SIGKILL);
    TEMP_FAILURE_RETRY(waitpid(id_, nullptr, 0));
}

bool ChildProcess::feed(std::string_view bytes, const Job& job) {
    while (!bytes.empty()) {
        job.throwIfCancelled();
        pollfd writable{.fd = input_.number(), .events = POLLOUT};
        if (poll(&writable, 1, childPatienceMilliseconds) <= 0) continue;
        const ssize_t sent = send(input_.number(), bytes.data(), bytes.size(), MSG_NOSIGNAL | MSG_DONTWAIT);
        if (sent < 0 && errno != EAGAIN && errno != EINTR) return false;
        if (sent > 0) bytes.remove_prefix(sent);
    }
    return true;
}

std::optional<std::string> ChildProcess::finish(const Job& job) {
    input_ = Descriptor();
    int status = 0;
    while (waitpid(id_, &status, WNOHANG) == 0) {
        job.throwIfCancelled();
        poll(nullptr, 0, childPatienceMilliseconds);
    }
    id_ = 0;
    if (status == 0) return {};
    std::array<char, 400> said{};
    if (pread(messages_.number(), said.data(), said.size() - 1, 0) > 0) return said.data();
    return WIFEXITED(status) ? fmt::format("exit status {}", WEXITSTATUS(status))
                             : fmt::format("signal {}", WTERMSIG(status));
}

}  // namespace linden

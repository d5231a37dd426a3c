#include <poll.h>
#include <spawn.h>
#include <sys/mman.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <csignal>
#include <system_error>

#include "platform/platform.h"
#include "platform/posix/retry.h"

namespace linden::platform {
namespace {

/// How long to wait for the child between pulses.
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

struct ChildProcess::State {
    pid_t id = 0;
    Descriptor input;
    /// Unlike a pipe, a file never fills up and stalls the child.
    Descriptor messages{memfd_create("messages", MFD_CLOEXEC)};
};

ChildProcess::ChildProcess(std::vector<std::string> words, std::optional<int> output)
    : state_(std::make_unique<State>()) {
    // Unlike a pipe, a socket can be written without risking SIGPIPE.
    std::array<int, 2> ends{};
    if (!state_->messages.isOpen() || socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()) != 0) {
        throw std::system_error(errno, std::generic_category());
    }
    state_->input = Descriptor(ends[0]);
    const Descriptor childEnd(ends[1]);
    const int errors = state_->messages.number();
    const int failure =
        spawnWithStreams(state_->id, words, {childEnd.number(), output.value_or(errors), errors});
    if (failure != 0) throw std::system_error(failure, std::generic_category());
}

ChildProcess::~ChildProcess() {
    if (state_->id == 0) return;
    kill(state_->id, SIGKILL);
    uninterrupted([&] { return waitpid(state_->id, nullptr, 0); });
}

bool ChildProcess::feed(std::string_view bytes, const Pulse& pulse) {
    while (!bytes.empty()) {
        pulse();
        pollfd writable{.fd = state_->input.number(), .events = POLLOUT};
        if (poll(&writable, 1, childPatienceMilliseconds) <= 0) continue;
        const ssize_t sent = send(writable.fd, bytes.data(), bytes.size(), MSG_NOSIGNAL | MSG_DONTWAIT);
        if (sent < 0 && errno != EAGAIN && errno != EINTR) return false;
        if (sent > 0) bytes.remove_prefix(sent);
    }
    return true;
}

std::optional<std::string> ChildProcess::finish(const Pulse& pulse) {
    state_->input = Descriptor();
    int status = 0;
    while (waitpid(state_->id, &status, WNOHANG) == 0) {
        pulse();
        poll(nullptr, 0, childPatienceMilliseconds);
    }
    state_->id = 0;
    if (status == 0) return {};
    return WIFEXITED(status) ? "exit status " + std::to_string(WEXITSTATUS(status))
                             : "signal " + std::to_string(WTERMSIG(status));
}

std::string ChildProcess::messages(std::size_t mostBytes) const {
    std::string said(mostBytes, '\0');
    said.resize(std::max<ssize_t>(0, pread(state_->messages.number(), said.data(), said.size(), 0)));
    return said;
}

}  // namespace linden::platform

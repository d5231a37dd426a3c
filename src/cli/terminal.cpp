#include "cli/terminal.h"

#include <fmt/format.h>

#include <algorithm>
#include <condition_variable>
#include <csignal>
#include <cstdio>
#include <mutex>

#include "base/stopwatch.h"
#include "platform/platform.h"

namespace linden {
namespace {

std::atomic<Job*> signalledJob = nullptr;
std::atomic<int> caughtSignal = 0;

void cancelForSignal(int number) {
    // A second Ctrl-C means "now". Other signals often come twice, as from timeout(1).
    if (caughtSignal.exchange(number) == SIGINT && number == SIGINT) CancelOnSignal::passOn();
    if (Job* const job = signalledJob) job->cancel();
}

void printRaw(std::string_view text) {
    std::fwrite(text.data(), 1, text.size(), stderr);
}

void paintProgress(const std::stop_token& stop, const Job& job) {
    using namespace std::chrono_literals;
    constexpr int cells = 30;
    const Stopwatch watch;
    std::mutex mutex;
    std::unique_lock lock(mutex);
    std::condition_variable_any sleeper;
    const auto stoppedWithin = [&](auto time) {
        return sleeper.wait_for(lock, stop, time, [&] { return stop.stop_requested(); });
    };
    if (stoppedWithin(500ms)) return;
    do {
        const float fraction = std::clamp(job.progress(), 0.0F, 1.0F);
        printRaw(fmt::format("\r[{:<{}}] {:3.0f}%  {:.0f} s  Ctrl-C cancels\x1b[K",
                             std::string(static_cast<std::size_t>(fraction * cells), '#'), cells,
                             fraction * 100, watch.milliseconds() / 1000));
    } while (!stoppedWithin(100ms));
    printRaw("\r\x1b[K");
}

}  // namespace

void printMessage(std::string_view line) {
    printRaw(std::string(line) + '\n');
}

ProgressLine::ProgressLine(const Job& job) {
    if (platform::isTerminal(platform::Stream::errors)) painter_ = std::jthread(paintProgress, std::cref(job));
}

CancelOnSignal::CancelOnSignal(Job& job) {
    signalledJob = &job;
    platform::handleEndingSignals(cancelForSignal);
}

CancelOnSignal::~CancelOnSignal() {
    platform::handleEndingSignals(SIG_DFL);
    signalledJob = nullptr;
}

void CancelOnSignal::passOn() {
    if (caughtSignal == 0) return;
    std::signal(caughtSignal, SIG_DFL);
    std::raise(caughtSignal);
}

}  // namespace linden

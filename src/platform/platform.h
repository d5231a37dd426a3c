#pragma once

#include <filesystem>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <thread>
#include <utility>
#include <vector>

/// All that Linden asks of an operating system beyond standard C++. A system supplies it in a folder beside
/// this file, along with an `embed.h`, and may share `posix/`.
namespace linden::platform {

// Processors and memory. The three that return nothing only tune speed, and may do nothing.

int usableCores();
/// The machine's memory, or the limit that this process runs under if that is lower.
std::size_t usableMemory();
/// Gets a thread that was just made going on another core than the caller's.
void startElsewhere(std::jthread& thread);
/// Of the calling thread and those that it starts, in the steps of nice(1).
void lowerThreadPriority(int steps);
/// Lets the heap keep some megabytes that are freed, for so many threads.
void keepFreedMemory(int threads);

/// The unit of the sizes and addresses below.
constexpr std::size_t hugePage = std::size_t{2} << 20;
/// Throws std::bad_alloc.
char* mapPages(std::size_t bytes);
void unmapPages(char* memory, std::size_t bytes);
/// Puts one page in the place of another without copying it, and unmaps `from`. If it returns false, both are
/// still mapped. Throws std::bad_alloc.
bool movePage(char* from, char* to);

// Files. A call that fails leaves the cause in `errno`.

/// Owns an open file, which other programs do not inherit.
class Descriptor {
public:
    explicit Descriptor(int number = -1) : number_(number) {}
    Descriptor(Descriptor&& other) noexcept : number_(std::exchange(other.number_, -1)) {}
    Descriptor& operator=(Descriptor&& other) noexcept {
        std::swap(number_, other.number_);
        return *this;
    }
    ~Descriptor();

    bool isOpen() const { return number_ >= 0; }
    int number() const { return number_; }

    /// The count of bytes, which is 0 at the end.
    std::optional<std::size_t> read(std::span<char> bytes) const;
    bool write(std::string_view bytes) const;
    /// Waits until what was written is on the disk, if there is one.
    bool sync() const;

private:
    int number_;
};

enum class Stream { input, output, errors };
Descriptor openStream(Stream stream);
bool isTerminal(Stream stream);

enum class Opening { read, overwrite, createNew };
Descriptor openFile(const std::filesystem::path& path, Opening opening);
bool mayWrite(const std::filesystem::path& path);

std::filesystem::path homeFolder();
/// Where programs keep a user's settings, and the work that they carry from one run to the next.
std::filesystem::path settingsFolder();
std::filesystem::path stateFolder();

// Processes.

int processId();
/// A closed pipe or a limit on the size of files then fails a write, and does not end the program.
void surviveFailedWrites();
/// For Ctrl-C and requests to end, unless they are ignored, as under nohup. Takes what std::signal does.
void handleEndingSignals(void (*handler)(int));

/// Another program, found on the PATH and started without a shell, whose standard input we feed.
class ChildProcess {
public:
    /// Called every few milliseconds of a wait, which it may end by throwing.
    using Pulse = std::function<void()>;

    /// Its standard output goes to the descriptor `output`, or else among its messages. Throws
    /// std::system_error if it cannot start.
    explicit ChildProcess(std::vector<std::string> words, std::optional<int> output = {});
    /// Kills it, if it still runs.
    ~ChildProcess();

    /// False if it has stopped reading.
    bool feed(std::string_view bytes, const Pulse& pulse);
    /// Ends its input and waits. Returns how it ended, if it failed.
    std::optional<std::string> finish(const Pulse& pulse);
    /// The start of what it has written to standard error.
    std::string messages(std::size_t mostBytes) const;

private:
    struct State;
    std::unique_ptr<State> state_;
};

// OpenGL with no display.

struct GlDevice {
    void* handle = nullptr;
    /// False where that shows only once it has a context.
    bool knownAsSoftware = false;
};

/// The system's own choice comes first.
std::vector<GlDevice> glDevices();
/// An OpenGL 3.3 core context, current on this thread while it lives. Null if the device has none.
std::shared_ptr<void> openGlContext(const GlDevice& device, bool debug);
void* findGlFunction(const char* name);
/// What to tell a user for whom no device has a context.
std::string_view missingGlAdvice();

}  // namespace linden::platform

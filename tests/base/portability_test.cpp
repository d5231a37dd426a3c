#include <gmock/gmock.h>

#include <regex>
#include <sstream>

#include "base/files.h"

namespace linden {
namespace {

/// The lines that only some systems or processors would take as they are meant.
std::vector<std::string> unportableLines(const std::string& code) {
    static const std::regex unportable(
        // Headers of the system, and those of one platform's own folder.
        R"(#\s*include\s*<((sys|linux|asm|EGL|X11|mach)/|(unistd|fcntl|sched|pthread|malloc|alloca|spawn|poll|)"
        R"(signal|strings|dlfcn|dirent|pwd|termios|execinfo|endian|windows)\.h)|#\s*include\s*"platform/\w+/)"
        // What a standard header may let through.
        R"(|\b(sched_|pthread_|posix_|MADV_|EGL_|egl[A-Z])\w+|\bSIG(HUP|PIPE|KILL|XFSZ|CHLD|ALRM|USR\d)\b)"
        R"(|\b(gettid|getpid|memfd_create|m(un|re)?map|madvise|mallopt|sysconf|isatty|sigaction|mk[ds]temp|popen)"
        R"(|(un)?setenv|realpath|strn?casecmp|(local|gm)time_r|TEMP_FAILURE_RETRY)\s*\(|\b(ssize|pid)_t\b)"
        R"(|"/(proc|sys)\b|XDG_\w+_HOME|\.(pushsection|incbin)|__(linux|GLIBC|APPLE)__|\b_WIN32)"
        // Its range and precision differ from one processor to the next.
        R"(|\blong double\b|\b(\d+\.\d*(e[-+]?\d+)?|\d+e[-+]?\d+|0x[\da-f.]+p[-+]?\d+)L\b)");
    std::vector<std::string> found;
    std::istringstream lines(code);
    for (std::string line; std::getline(lines, line);) {
        if (std::regex_search(line.substr(0, line.find("//")), unportable)) found.push_back(line);
    }
    return found;
}

TEST(Portability, TheCheckKnowsWhatToLookFor) {
    for (const char* line :
         {"#include <sys/mman.h>", "#include <unistd.h>", "#include \"platform/linux/cgroup.h\"",
          "sched_getcpu();", "nice(gettid());", "read(\"/proc/self/status\");", "eglGetError();",
          "asm(\".pushsection\");", "long double x;", "x = 1e400L;"})
        EXPECT_THAT(unportableLines(line), testing::ElementsAre(line));
    EXPECT_THAT(unportableLines("#include \"platform/platform.h\"\nminimap(10L);  // not mmap()\n"),
                testing::IsEmpty());
}

TEST(Portability, OnlyThePlatformFolderKnowsTheSystem) {
    int files = 0;
    for (const auto& entry : std::filesystem::recursive_directory_iterator(LINDEN_SOURCES)) {
        const std::filesystem::path name = entry.path().lexically_relative(LINDEN_SOURCES);
        if (!entry.is_regular_file() || (*name.begin() == "platform" && name != "platform/platform.h"))
            continue;
        ++files;
        EXPECT_THAT(unportableLines(readFile(entry.path())), testing::IsEmpty()) << name;
    }
    EXPECT_GT(files, 100);
}

}  // namespace
}  // namespace linden

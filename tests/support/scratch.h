#pragma once

#include <gmock/gmock.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <csignal>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <sstream>
#include <string>
#include <vector>

#include "base/error.h"

namespace linden {

/// Matches a function that throws an Error with these words in its message.
inline auto failsWith(const std::string& words) {
    return testing::ThrowsMessage<Error>(testing::HasSubstr(words));
}

struct ShellResult {
    /// As a shell gives it: 128 and the number of a fatal signal.
    int status = 0;
    std::string output;
    std::string errors;
};

/// A new folder for one test's files.
class Scratch {
public:
    Scratch() {
        std::string pattern = std::filesystem::temp_directory_path() / "linden-test-XXXXXX";
        if (mkdtemp(pattern.data()) == nullptr) throw std::runtime_error("no scratch folder");
        outer_ = pattern;
        create_directory(path());
        permissions(outer_, static_cast<std::filesystem::perms>(0711));  // for OrdinaryUser
    }
    Scratch(const Scratch&) = delete;
    Scratch& operator=(const Scratch&) = delete;
    ~Scratch() {
        std::error_code ignored;
        permissions(path(), std::filesystem::perms::owner_all, ignored);
        remove_all(outer_, ignored);
    }

    std::filesystem::path path() const { return outer_ / "files"; }
    std::filesystem::path operator/(const std::string& name) const { return path() / name; }

    std::filesystem::path write(const std::string& name, std::string_view bytes) const {
        std::ofstream(path() / name, std::ios::binary) << bytes;
        return path() / name;
    }
    std::string read(const std::string& name) const {
        std::ostringstream bytes;
        bytes << std::ifstream(path() / name, std::ios::binary).rdbuf();
        return bytes.str();
    }
    /// Sorted, with the hidden ones.
    std::vector<std::string> names(const std::string& folder = ".") const {
        std::vector<std::string> found;
        for (const auto& entry : std::filesystem::directory_iterator(path() / folder)) {
            found.push_back(entry.path().filename());
        }
        std::sort(found.begin(), found.end());
        return found;
    }

    /// Runs a line of bash in the folder.
    ShellResult shell(const std::string& line) const {
        write("../script", line);
        const std::string command =
            "cd '" + path().native() + "' && exec bash ../script </dev/null >../output 2>../errors";
        const int status = pclose(popen(command.c_str(), "w"));
        return {WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status), read("../output"),
                read("../errors")};
    }

private:
    std::filesystem::path outer_;
};

/// While it lives, no file can grow past a size: what a full disk does, without needing one.
class FileSizeLimit {
public:
    explicit FileSizeLimit(rlim_t bytes) {
        std::signal(SIGXFSZ, SIG_IGN);
        getrlimit(RLIMIT_FSIZE, &before_);
        const rlimit limit{bytes, before_.rlim_max};
        setrlimit(RLIMIT_FSIZE, &limit);
    }
    FileSizeLimit(const FileSizeLimit&) = delete;
    FileSizeLimit& operator=(const FileSizeLimit&) = delete;
    ~FileSizeLimit() { setrlimit(RLIMIT_FSIZE, &before_); }

private:
    rlimit before_{};
};

/// While it lives, permissions hold even for tests run as root.
class OrdinaryUser {
public:
    OrdinaryUser() { EXPECT_TRUE(!wasRoot_ || seteuid(nobody) == 0); }
    OrdinaryUser(const OrdinaryUser&) = delete;
    OrdinaryUser& operator=(const OrdinaryUser&) = delete;
    ~OrdinaryUser() { EXPECT_TRUE(!wasRoot_ || seteuid(0) == 0); }

private:
    static constexpr uid_t nobody = 65534;
    bool wasRoot_ = geteuid() == 0;
};

}  // namespace linden

#pragma once

#include "support/scratch.h"

namespace linden {

/// Runs the real program, as a user's shell would, with no display.
class ProgramTest : public testing::Test {
protected:
    ProgramTest() { scratch.write("koch.l", "Koch {\n  Angle 6\n  Axiom F--F--F\n  F=F+F--F+F\n}\n"); }

    ShellResult run(const std::string& line) const {
        return scratch.shell(
            "set -o pipefail; unset DISPLAY WAYLAND_DISPLAY; PATH='" LINDEN_PROGRAM_FOLDER "':$PATH\n" + line);
    }

    /// Of a command that must succeed in silence.
    std::string outputOf(const std::string& line) const {
        const ShellResult result = run(line);
        EXPECT_EQ(result.status, 0) << line;
        EXPECT_EQ(result.errors, "") << line;
        return result.output;
    }

    /// Of a command that must fail.
    std::string errorsOf(const std::string& line, int status = 1) const {
        const ShellResult result = run(line);
        EXPECT_EQ(result.status, status) << line;
        EXPECT_EQ(result.output, "") << line;
        return result.errors;
    }

    Scratch scratch;
};

}  // namespace linden

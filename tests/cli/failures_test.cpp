#include <fcntl.h>
#include <unistd.h>

#include "cli/program_fixture.h"
#include "cli/terminal.h"
#include "platform/platform.h"

namespace linden {
namespace {

using testing::ContainsRegex;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::StartsWith;

using Failures = ProgramTest;

TEST_F(Failures, WrongUsageIsStatusTwo) {
    EXPECT_THAT(errorsOf("linden render koch.l", 2), StartsWith("linden: error: render needs -o"));
}

TEST_F(Failures, BadInputIsStatusOneWithItsPlace) {
    scratch.write("bad.txt", "axiom: A(1)\nA(x) -> F(y)\n");
    EXPECT_THAT(errorsOf("linden info bad.txt"), StartsWith("bad.txt:2:11: error: "));
    EXPECT_THAT(errorsOf("sed s/y/1\\\\/\\(x-1\\)/ bad.txt | linden info -"),
                ContainsRegex("^stdin:2:[0-9]+: error: "));
    EXPECT_THAT(errorsOf("linden info koch.l -s Kock"), ContainsRegex("^koch.l: error: .*Koch"));
    EXPECT_THAT(errorsOf("linden info dragn"), HasSubstr("did you mean 'dragon'?"));
    EXPECT_THAT(errorsOf("linden info gone.l"), StartsWith("linden: error: cannot read gone.l"));
    EXPECT_THAT(errorsOf("linden info koch.l --palette gone.map"), HasSubstr("cannot read gone.map"));
    EXPECT_THAT(errorsOf("convert -size 1x1 xc:red a.png; linden info a.png"), HasSubstr("holds no scene"));
}

TEST_F(Failures, AWarningDoesNotStopTheCommand) {
    const ShellResult result =
        run("printf 'A {\\nAngle 4\\nAxiom F\\nF=F+\\n-F\\n}\\n' | linden expand - -n 1");
    EXPECT_EQ(result.status, 0);
    EXPECT_EQ(result.output, "F+-F\n");
    EXPECT_THAT(result.errors, ContainsRegex("^stdin:5:[0-9]+: warning: "));
}

TEST_F(Failures, EnginesSayWhyTheyRefuse) {
    EXPECT_THAT(errorsOf("linden info koch.l -n 40 --engine string --max-memory 16M"),
                ContainsRegex("limit of 16 MB; the highest order that fits is [0-9]+"));
    EXPECT_THAT(errorsOf("linden info hogeweg --engine shared"), HasSubstr("context"));
}

TEST_F(Failures, TheViewerNeedsADisplay) {
    EXPECT_THAT(errorsOf("linden"), ContainsRegex("^linden: error: .*display"));
}

TEST_F(Failures, OnlyPicturesNeedOpenGl) {
    const std::string withoutDriver = "__EGL_VENDOR_LIBRARY_FILENAMES=none linden render koch.l -n 1 -o ";
    for (const char* name : {"a.csv", "a.svg", "a.glb"}) outputOf(withoutDriver + name);
    EXPECT_THAT(errorsOf(withoutDriver + "a.png"), ContainsRegex("error: .*OpenGL"));
}

TEST_F(Failures, AClosedPipeOrAFullDiskIsAMessage) {
    for (const std::string command : {"expand koch.l -n 10", "render koch.l -n 10 --format csv -o -"}) {
        EXPECT_EQ(errorsOf("linden " + command + " | true"),
                  "linden: error: cannot write standard output: Broken pipe\n");
    }
    for (const std::string command : {"list", "info koch.l", "--help"}) {
        EXPECT_THAT(errorsOf("linden " + command + " >/dev/full"), HasSubstr("No space left"));
    }
    EXPECT_THAT(errorsOf("ulimit -f 1; linden render koch.l -n 4 -o a.csv"), HasSubstr("cannot write a.csv"));
    EXPECT_THAT(errorsOf("ulimit -f 1; linden animate koch.l --to 1 -o frames/"),
                HasSubstr("cannot write frames/: File too large"));
    EXPECT_THAT(scratch.names(), ElementsAre("koch.l"));
}

TEST_F(Failures, AMissingOrFailingFfmpegIsNamed) {
    const std::string animate = "PATH=$PWD '" LINDEN_PROGRAM_FOLDER "/linden' animate koch.l --to 1 -o a.mp4";
    EXPECT_THAT(errorsOf(animate), HasSubstr("ffmpeg, which is not installed"));
    permissions(scratch.write("ffmpeg", "#!/bin/sh\necho no such codec >&2; exit 1\n"),
                std::filesystem::perms::owner_all);
    EXPECT_THAT(errorsOf(animate), HasSubstr("ffmpeg failed: no such codec"));
    EXPECT_THAT(scratch.names(), ElementsAre("ffmpeg", "koch.l"));
}

TEST_F(Failures, ASignalCancelsAndLeavesTheOldFile) {
    const auto interrupt = [&](const std::string& command) {
        return errorsOf(
            "(until ls -A | grep -q part; do kill -0 $$ || exit; sleep 0.01; done; kill -TERM $$) &\n"
            "exec linden " +
                command,
            128 + SIGTERM);
    };
    scratch.write("old", "old");
    EXPECT_EQ(interrupt("render koch.l -n 13 --format csv -o old"), "linden: cancelled\n");
    EXPECT_EQ(interrupt("animate koch.l --to 900 --format webm -o old"), "linden: cancelled\n");
    EXPECT_EQ(scratch.read("old"), "old");
    EXPECT_THAT(scratch.names(), ElementsAre("koch.l", "old"));
}

TEST(ProgressLine, ShowsOnATerminalAndClearsItself) {
    const platform::Descriptor terminal(posix_openpt(O_RDWR | O_NOCTTY));
    ASSERT_EQ(unlockpt(terminal.number()), 0);
    const platform::Descriptor screen(open(ptsname(terminal.number()), O_WRONLY | O_NOCTTY));
    const platform::Descriptor realErrors(dup(STDERR_FILENO));
    std::string shown;
    const auto readUntil = [&](std::string_view ending) {
        for (char letter = 0; !shown.ends_with(ending) && read(terminal.number(), &letter, 1) == 1;)
            shown += letter;
    };
    Job job;
    job.setProgress(0.5);
    dup2(screen.number(), STDERR_FILENO);
    {
        const ProgressLine progress(job);
        readUntil("cancels");
    }
    dup2(realErrors.number(), STDERR_FILENO);
    readUntil("\r\x1b[K");
    EXPECT_THAT(shown, StartsWith("\r[###############               ]  50%"));
}

}  // namespace
}  // namespace linden

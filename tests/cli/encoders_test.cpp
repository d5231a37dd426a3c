#include "cli/program_fixture.h"

namespace linden {
namespace {

/// With an ffmpeg that lists some encoders, of which some work. Its "film" is the arguments that it was given.
class Encoders : public ProgramTest {
protected:
    std::string animateWith(const std::string& listed, const std::string& working) const {
        const std::string script = "#!/bin/sh\nlisted='" + listed + "' working='" + working + R"('
case "$*" in *-encoders*)
    echo ' V....D libx264rgb  libx264 H.264 RGB (codec h264)'
    for name in $listed; do echo " V....D $name  An encoder"; done
    exit;;
esac
for last; do :; done
for name in $working; do
    case "$*" in *"-c:v $name "*)
        cat >/dev/null
        [ "$last" = - ] || echo "$*" >"${last#file:}"
        exit;;
    esac
done
echo no such device >&2; exit 1
)";
        permissions(scratch.write("ffmpeg", script), std::filesystem::perms::owner_all);
        return "PATH=$PWD:$PATH linden animate koch.l --to 1 --fps 2 --size 64x48 -o koch.mp4";
    }
};

TEST_F(Encoders, Libx264ComesFirst) {
    EXPECT_THAT(outputOf(animateWith("libopenh264 libx264", "libopenh264 libx264") + " && cat koch.mp4"),
                testing::HasSubstr("-c:v libx264 -crf 18"));
}

TEST_F(Encoders, WithoutItTheFirstThatWorksIsGivenABitRate) {
    EXPECT_THAT(outputOf(animateWith("h264_qsv libopenh264", "h264_qsv libopenh264") + " && cat koch.mp4"),
                testing::HasSubstr("-c:v libopenh264 -b:v 1000000"));
    EXPECT_THAT(outputOf(animateWith("h264_nvenc h264_qsv libopenh264", "h264_qsv") + " && cat koch.mp4"),
                testing::HasSubstr("-c:v h264_qsv -b:v"));
}

TEST_F(Encoders, WithNoneThatWorksTheUserHearsWhatToDo) {
    EXPECT_THAT(errorsOf(animateWith("mpeg4 h264_nvenc", "mpeg4")),
                testing::HasSubstr("cannot write koch.mp4: this ffmpeg has no H.264 encoder that works"));
    EXPECT_THAT(scratch.names(), testing::ElementsAre("ffmpeg", "koch.l"));
}

}  // namespace
}  // namespace linden

#include "export/export_fixture.h"

namespace linden {
namespace {

using testing::ElementsAre;
using testing::IsEmpty;

/// Each test runs for each format, over an older export that must survive.
class FailedExport : public ExportTest, public testing::WithParamInterface<std::string> {
protected:
    void SetUp() override {
        if (isFolder) create_directory(scratch / name);
        scratch.write(oldFile, "old");
    }
    void TearDown() override {
        EXPECT_EQ(scratch.read(oldFile), "old");
        EXPECT_THAT(scratch.names(), ElementsAre(name));
        EXPECT_EQ(scratch.names(isFolder ? name : ".").size(), 1);
    }

    const bool isFolder = GetParam() == "frames";
    const std::string name = isFolder ? "frames" : "a." + GetParam();
    const std::string oldFile = isFolder ? "frames/frame-00000.png" : name;
};

TEST_P(FailedExport, OnAFullDisk) {
    const auto overfill = [&] {
        const FileSizeLimit limit(600);
        save(recipeOf(kochText, 3), name);
    };
    EXPECT_THAT(overfill, failsWith("cannot write"));
}

TEST_P(FailedExport, WhenCancelled) {
    Job job;
    job.cancel();
    EXPECT_THROW(save(recipeOf(kochText, 2), name, std::move(job)), Cancelled);
}

TEST_P(FailedExport, WhenARuleFails) {
    EXPECT_THROW(save(recipeOf("axiom: A(2)\nA(x) -> F(1/x)A(x-1)\n", 4), name), Error);
}

TEST_P(FailedExport, InAMissingFolder) {
    EXPECT_THAT([&] { save(recipeOf(kochText, 1), "gone/" + name); }, failsWith("No such file"));
}

TEST_P(FailedExport, InAReadOnlyFolder) {
    permissions(scratch.path(), static_cast<std::filesystem::perms>(0555));
    const OrdinaryUser user;
    EXPECT_THAT([&] { save(recipeOf(kochText, 1), "new-" + name); }, failsWith("Permission denied"));
}

INSTANTIATE_TEST_SUITE_P(Formats, FailedExport,
                         testing::Values("png", "svg", "csv", "obj", "glb", "gif", "mp4", "webm", "frames"),
                         [](const auto& format) { return format.param; });

using RefusedExport = ExportTest;

TEST_F(RefusedExport, NamesTheLimitAndLeavesNothing) {
    EXPECT_THAT([&] { save(recipeOf(dragonText, 1000), "a.csv"); }, failsWith("over 10^301 shapes"));
    EXPECT_THAT([&] { save(recipeOf(dragonText, 30), "a.csv"); }, failsWith("limit of 1,000,000,000"));
    EXPECT_THAT([&] { save(recipeOf(dragonText, 23), "a.obj"); }, failsWith("limit of 5,000,000"));
    EXPECT_THAT([&] { save(recipeOf(dragonText, 1, {32769, 1}), "a.png"); }, failsWith("limit of 32768"));
    EXPECT_THAT([&] { save(recipeOf(dragonText, 1, {1, 8193}), "a.gif"); }, failsWith("limit of 8192"));
    EXPECT_THAT([&] { save(recipeOf(dragonText, 30'000), "frames"); }, failsWith("limit of 100,000"));
    EXPECT_THROW(save(recipeOf("axiom: F\nF -> FF\nF -> F+F\n", 60), "frames", Job({.memory = 1 << 20})),
                 TooLarge);
    EXPECT_THAT(scratch.names(), IsEmpty());
}

}  // namespace
}  // namespace linden

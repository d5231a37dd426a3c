#include "base/files.h"

#include "base/limits.h"
#include "base/output_file.h"
#include "support/scratch.h"

namespace linden {
namespace {

using std::filesystem::perms;
using testing::ElementsAre;
using testing::IsEmpty;

TEST(ReadFile, GivesEveryByte) {
    const Scratch scratch;
    const std::string bytes = std::string(200'000, '\0') + "\r\n\x1a";
    EXPECT_EQ(readFile(scratch.write("a", bytes)), bytes);
}

TEST(ReadFile, NamesTheFileAndTheCause) {
    const Scratch scratch;
    EXPECT_THAT([&] { readFile(scratch / "gone.l"); }, failsWith("gone.l: No such file"));
    EXPECT_THAT([&] { readFile(scratch.path()); }, failsWith("Is a directory"));
}

TEST(ReadFile, StopsAtTheLimit) {
    const Scratch scratch;
    resize_file(scratch.write("large", ""), limits::fileBytes);
    EXPECT_EQ(readFile(scratch / "large").size(), limits::fileBytes);
    EXPECT_THAT([] { readFile("/dev/zero"); }, failsWith("limit of 64 MB"));
}

TEST(AtomicWrite, KeepsPermissionsAndFollowsLinks) {
    const Scratch scratch;
    permissions(scratch.write("real", "old"), perms::owner_all);
    std::filesystem::create_symlink("real", scratch / "link");
    std::filesystem::create_symlink("later", scratch / "dangling");
    writeFileAtomically(scratch / "link", "new");
    writeFileAtomically(scratch / "dangling", "made");
    EXPECT_TRUE(is_symlink(scratch / "link"));
    EXPECT_EQ(scratch.read("real"), "new");
    EXPECT_EQ(scratch.read("later"), "made");
    EXPECT_EQ(status(scratch / "real").permissions(), perms::owner_all);
    EXPECT_THAT(scratch.names(), ElementsAre("dangling", "later", "link", "real"));
}

TEST(AtomicWrite, FullDiskLeavesTheOldFile) {
    const Scratch scratch;
    scratch.write("a", "old");
    const auto overfill = [&] {
        const FileSizeLimit limit(100);
        writeFileAtomically(scratch / "a", std::string(1000, 'x'));
    };
    EXPECT_THAT(overfill, failsWith("cannot write"));
    EXPECT_EQ(scratch.read("a"), "old");
    EXPECT_THAT(scratch.names(), ElementsAre("a"));
    EXPECT_THAT([] { writeFileAtomically("/dev/full", "x"); }, failsWith("No space left"));
}

TEST(AtomicWrite, RespectsReadOnlyFilesAndFolders) {
    const Scratch scratch;
    permissions(scratch.write("locked", "old"), perms::owner_read | perms::group_read | perms::others_read);
    permissions(scratch.path(), perms::all);
    create_directory(scratch / "shut");
    permissions(scratch / "shut", static_cast<perms>(0555));
    const OrdinaryUser user;
    EXPECT_THAT([&] { writeFileAtomically(scratch / "locked", "new"); }, failsWith("Permission denied"));
    EXPECT_THAT([&] { writeFileAtomically(scratch / "shut/a", "new"); }, failsWith("Permission denied"));
    EXPECT_THAT([&] { claimNewFile(scratch / "shut", "a", "png"); }, failsWith("Permission denied"));
    EXPECT_EQ(scratch.read("locked"), "old");
}

TEST(OutputFile, LeavesNothingUnlessCommitted) {
    const Scratch scratch;
    {
        OutputFile file(scratch / "a");
        file.write(std::string(1'000'000, 'x'));
        EXPECT_FALSE(exists(scratch / "a"));
    }
    EXPECT_THAT(scratch.names(), IsEmpty());
}

TEST(OutputFile, KeepsSmallAndLargePiecesInOrder) {
    const Scratch scratch;
    OutputFile file(scratch / "a");
    const std::string large(500'000, 'b');
    for (const std::string& piece : {std::string("a"), large, std::string("c")}) file.write(piece);
    file.commit();
    EXPECT_EQ(scratch.read("a"), 'a' + large + 'c');
}

TEST(OutputFile, ReportsAFolderThatVanished) {
    const Scratch scratch;
    create_directory(scratch / "folder");
    OutputFile file(scratch / "folder/a");
    remove_all(scratch / "folder");
    EXPECT_THAT([&] { file.commit(); }, failsWith("folder/a: No such file"));
}

TEST(ClaimNewFile, NeverGivesANameTwice) {
    const Scratch scratch;
    scratch.write("koch.png", "old");
    EXPECT_EQ(claimNewFile(scratch.path(), "koch", "png").filename(), "koch-2.png");
    EXPECT_EQ(claimNewFile(scratch.path(), "koch", ".png").filename(), "koch-3.png");
    EXPECT_EQ(scratch.read("koch.png"), "old");
}

TEST(ClaimNewFile, MakesAnyTextAPlainName) {
    const Scratch scratch;
    const auto claim = [&](const std::string& stem) { return claimNewFile(scratch.path(), stem, "png"); };
    EXPECT_EQ(claim("a<b&\"c"), scratch / "a_b__c.png");
    EXPECT_EQ(claim("../up/down"), scratch / "up_down.png");
    EXPECT_EQ(claim("Cesàro"), scratch / "Cesàro.png");
    EXPECT_EQ(claim(""), scratch / "linden.png");
    EXPECT_TRUE(exists(claim(std::string(5000, 'x'))));
}

}  // namespace
}  // namespace linden

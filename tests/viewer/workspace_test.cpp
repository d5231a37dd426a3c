#include "viewer/state/workspace.h"

#include "support/cpfg_model.h"
#include "support/scratch.h"

namespace linden {
namespace {

using testing::HasSubstr;

class WorkspaceTest : public testing::Test {
protected:
    static std::string twoEntries(const std::string& first, const std::string& second) {
        return "A {\n Angle 4\n Axiom " + first + "\n}\nB {\n Angle 4\n Axiom " + second + "\n}\n";
    }

    void SetUp() override {
        scratch.write("two.l", twoEntries("F", "G"));
        restart();
    }

    void restart() {
        workspace.reset();
        workspace.emplace(folders, openSource(scratch / "two.l"), 0);
    }

    const std::string& text() { return workspace->document().buffer().text(); }

    void addToAxiom(std::string_view symbols) {
        const std::size_t end = text().rfind("\n}");
        workspace->document().buffer().replace({end, end}, symbols);
        workspace->update();
    }

    Scratch scratch;
    UserFolders folders{scratch / "config/settings.json", scratch / "drafts"};
    std::optional<Workspace> workspace;
};

TEST_F(WorkspaceTest, UnsavedTextSurvivesOtherSystemsAndARestart) {
    addToAxiom("+F");
    workspace->selectEntry(1);
    addToAxiom("-F");
    workspace->openNew();
    restart();
    EXPECT_THAT(text(), HasSubstr("Axiom F+F"));
    workspace->selectEntry(1);
    EXPECT_THAT(text(), HasSubstr("Axiom G-F"));
    EXPECT_EQ(scratch.read("two.l"), twoEntries("F", "G"));
}

TEST_F(WorkspaceTest, SavingOrRevertingLeavesNoDraft) {
    addToAxiom("+F");
    ASSERT_TRUE(workspace->save());
    workspace->selectEntry(1);
    addToAxiom("-F");
    workspace->revert();
    ASSERT_TRUE(workspace->flush());
    EXPECT_THAT(scratch.names("drafts"), testing::IsEmpty());
    EXPECT_EQ(scratch.read("two.l"), twoEntries("F+F", "G"));
}

TEST_F(WorkspaceTest, DraftDoesNotHideAFileThatChangedSinceAndCanStillBeOpened) {
    addToAxiom("+F");
    scratch.write("two.l", twoEntries("FFF", "G"));
    restart();
    EXPECT_THAT(text(), HasSubstr("Axiom FFF"));
    ASSERT_EQ(workspace->drafts().keys().size(), 1);
    workspace->openDraft(workspace->drafts().keys().front());
    EXPECT_THAT(text(), HasSubstr("Axiom F+F"));
    EXPECT_EQ(workspace->drafts().keys().size(), 1);
}

TEST_F(WorkspaceTest, EachNewSystemAndGalleryItemHasItsOwnDraft) {
    const auto startWith = [&](std::string_view comment) {
        workspace->document().buffer().type(comment);
        workspace->update();
    };
    workspace->openNew();
    startWith("# one\n");
    workspace->openNew();
    startWith("# two\n");
    workspace->openGalleryItem(gallery().front());
    startWith("\n\n");
    restart();
    std::vector<std::string> opened;
    for (const std::string& key : workspace->drafts().keys()) {
        workspace->openDraft(key);
        opened.push_back(workspace->title() + ' ' + text());
    }
    EXPECT_THAT(opened,
                testing::UnorderedElementsAre(HasSubstr("Untitled # one"), HasSubstr("Untitled 2 # two"),
                                              HasSubstr(gallery().front().title + " \n\n")));
}

TEST_F(WorkspaceTest, ReadsADraftOfVersion1AndPassesOverADamagedOne) {
    create_directory(folders.drafts);
    std::filesystem::copy(LINDEN_FIXTURES "/viewer-draft-v1.json", folders.drafts / "fern.json");
    scratch.write("drafts/damaged.json", R"({"text": )");
    restart();
    ASSERT_EQ(workspace->drafts().keys().size(), 1);
    workspace->openDraft(workspace->drafts().keys().front());
    EXPECT_EQ(text(), "axiom: F\nF -> F[+F]F\n");
    EXPECT_EQ(workspace->title(), "Fern");
}

TEST_F(WorkspaceTest, ReloadsAnOutsideChangeAndStaysOnItsEntry) {
    workspace->selectEntry(1);
    EXPECT_FALSE(workspace->poll());
    scratch.write("two.l", "");
    workspace->poll();
    scratch.write("two.l", "New {\n Axiom F\n}\n" + twoEntries("F", "GFG"));
    EXPECT_TRUE(workspace->poll());
    EXPECT_THAT(text(), HasSubstr("Axiom GFG"));
    EXPECT_FALSE(workspace->document().modified());
}

TEST_F(WorkspaceTest, OutsideChangeNeverReplacesUnsavedText) {
    addToAxiom("+F");
    scratch.write("two.l", twoEntries("FFFF", "G"));
    workspace->poll();
    EXPECT_THAT(text(), HasSubstr("Axiom F+F"));
    EXPECT_THAT(workspace->notices().takeNewest(), HasSubstr("changed on the disk"));
    restart();
    EXPECT_THAT(text(), HasSubstr("Axiom F+F"));
}

TEST_F(WorkspaceTest, SaveKeepsAnUnnoticedOutsideChangeToAnotherEntry) {
    addToAxiom("+F");
    scratch.write("two.l", twoEntries("F", "GGG"));
    ASSERT_TRUE(workspace->save());
    EXPECT_EQ(scratch.read("two.l"), twoEntries("F+F", "GGG"));
}

TEST_F(WorkspaceTest, VanishedFileIsReportedAndCanBeSavedAgain) {
    remove(scratch / "two.l");
    EXPECT_TRUE(workspace->poll());
    const auto says = [](const char* words) {
        return testing::ElementsAre(testing::Field(&Notice::text, HasSubstr(words)));
    };
    EXPECT_THAT(workspace->notices().all(), says("is gone"));
    ASSERT_TRUE(workspace->save());
    EXPECT_THAT(workspace->notices().all(), says("Saved"));
    EXPECT_EQ(scratch.read("two.l"), twoEntries("F", "G"));
}

TEST_F(WorkspaceTest, FullDiskLosesNeitherTheFileNorTheText) {
    {
        const FileSizeLimit fullDisk(8);
        addToAxiom("+F");
        EXPECT_FALSE(workspace->save());
        EXPECT_THAT(workspace->notices().takeNewest(), HasSubstr("two.l"));
        EXPECT_FALSE(workspace->flush());
    }
    EXPECT_EQ(scratch.read("two.l"), twoEntries("F", "G"));
    workspace->selectEntry(1);
    workspace->selectEntry(0);
    EXPECT_THAT(text(), HasSubstr("Axiom F+F"));
    EXPECT_TRUE(workspace->flush());
}

TEST_F(WorkspaceTest, FileThatCannotBeOpenedLeavesTheDocumentAlone) {
    EXPECT_FALSE(workspace->openFile(scratch / "missing.l"));
    EXPECT_THAT(workspace->notices().takeNewest(), HasSubstr("missing.l"));
    EXPECT_EQ(workspace->title(), "A");
}

TEST_F(WorkspaceTest, RemembersRecentFilesAndCarriesOnWithDamagedSettings) {
    ASSERT_TRUE(workspace->openFile(scratch.write("one.txt", "axiom: F")));
    restart();
    EXPECT_THAT(workspace->settings().recentFiles,
                testing::ElementsAre(scratch / "two.l", scratch / "one.txt"));
    scratch.write("config/settings.json", "{\"recent_fi");
    restart();
    EXPECT_EQ(workspace->notices().all().at(0).kind, NoticeKind::warning);
    EXPECT_THAT(workspace->notices().takeNewest(), HasSubstr("damaged"));
    EXPECT_THAT(workspace->settings().recentFiles, testing::ElementsAre(scratch / "two.l"));
}

TEST(Workspace, OpensAFileOnItsFirstEntryThatCanBeRead) {
    const Scratch scratch;
    Workspace workspace({scratch / "settings.json", scratch / "drafts"}, sourceOfBytes("first", "axiom: F"), 0);
    ASSERT_TRUE(workspace.openFile(
        scratch.write("two.l", "Bad {\n Angle x\n Axiom F\n}\nGood {\n Angle 4\n Axiom F\n}\n")));
    EXPECT_EQ(workspace.title(), "Good");
}

TEST_F(WorkspaceTest, AModelFollowsItsSideFiles) {
    copy(modelFolder, scratch / "model");
    workspace.emplace(folders, openSource(scratch / "model"), 0);
    workspace->poll();
    const auto angle = [&] { return workspace->document().grammar()->turtle.angle; };
    EXPECT_EQ(angle(), 30);
    const std::filesystem::path view = scratch.write("model/look.v", "angle increment: 12\n");
    last_write_time(view, last_write_time(view) + std::chrono::seconds(2));
    EXPECT_TRUE(workspace->poll());
    EXPECT_EQ(angle(), 12);
}

}  // namespace
}  // namespace linden

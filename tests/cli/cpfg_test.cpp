#include "cli/program_fixture.h"
#include "support/cpfg_model.h"

namespace linden {

using testing::HasSubstr;
using testing::Not;

class CpfgFolder : public ProgramTest {
protected:
    CpfgFolder() {
        copy(modelFolder, scratch / "model");
        scratch.write("secret.h", "#define LENGTH 31337\n");
    }

    std::string shapesOf(const std::string& source) const {
        return outputOf("linden render " + source + " --format csv -o -");
    }
};

TEST_F(CpfgFolder, OpensAsItsModelDoes) {
    const std::string shapes = shapesOf("model");
    EXPECT_THAT(shapes, HasSubstr("corner"));
    EXPECT_EQ(shapesOf("model/bud.l"), shapes);
    EXPECT_EQ(shapesOf("model/specifications"), shapes);
    scratch.write("model/other.v", "angle increment: 1\n");
    scratch.write("model/other.l", modelOf("", "F"));
    EXPECT_EQ(shapesOf("model"), shapes);
}

TEST_F(CpfgFolder, WithNoSpecificationsTakesALoneViewFile) {
    const std::string before = outputOf("linden expand model");
    remove(scratch / "model/specifications");
    EXPECT_EQ(outputOf("linden expand model"), before);
    scratch.write("model/other.l", modelOf("", "F"));
    EXPECT_THAT(errorsOf("linden info model"), HasSubstr("bud.l, other.l"));
}

TEST_F(CpfgFolder, NamesAFileThatIsMissing) {
    remove(scratch / "model/petal.s");
    remove(scratch / "model/ramp.map");
    const ShellResult result = run("linden info model");
    EXPECT_EQ(result.status, 0);
    EXPECT_THAT(result.errors, testing::AllOf(HasSubstr("petal.s"), HasSubstr("ramp.map")));
}

TEST_F(CpfgFolder, ReadsNothingOutsideItself) {
    create_symlink(scratch / "secret.h", scratch / "model/link.h");
    create_directory_symlink(scratch.path(), scratch / "model/door");
    copy(modelFolder, scratch / "model2");
    for (const std::string& name :
         std::vector<std::string>{"../secret.h", scratch / "secret.h", "link.h", "door/secret.h",
                                  "door/model2/sizes.h", "a/../../secret.h"}) {
        scratch.write("model/bud.l", "#include \"" + name + "\"\n" + modelOf("", "A(LENGTH)"));
        EXPECT_THAT(errorsOf("linden expand model"), HasSubstr("only inside its own folder")) << name;
    }
    scratch.write("model/bud.l", modelOf("", "F"));
    scratch.write("model/specifications", "cpfg -M ../secret.h bud.l link.h\n");
    EXPECT_THAT(run("linden info model").errors, testing::AllOf(HasSubstr("secret.h: a model may read only"),
                                                                HasSubstr("link.h: a model may read only")));
}

TEST_F(CpfgFolder, NeverWaitsOnAPipe) {
    EXPECT_THAT(errorsOf("rm model/sizes.h; mkfifo model/sizes.h; timeout 20 linden info model"),
                HasSubstr("not a plain file"));
}

TEST_F(CpfgFolder, RunsNoCommandAndWritesNoFile) {
    scratch.write("model/specifications", "touch ran; cpfg -m $(touch ran) bud.l look.v; touch ran\n");
    scratch.write("model/bud.l",
                  modelOf("Start: {fp = fopen(\"wrote\", \"w\"); fprintf(fp, \"x\"); printf(\"printed\");}",
                          "F@S(\"touch ran\")?E(1)"));
    const auto before = std::pair(scratch.names(), scratch.names("model"));
    const ShellResult result = run("linden render model --format csv -o -");
    EXPECT_EQ(result.status, 0);
    EXPECT_THAT(result.output, Not(HasSubstr("printed")));
    EXPECT_THAT(result.errors, testing::AllOf(HasSubstr("'@S' is left out"), HasSubstr("'fopen' is left out"),
                                              HasSubstr("'?E' is left out")));
    EXPECT_EQ(std::pair(scratch.names(), scratch.names("model")), before);
}

TEST_F(CpfgFolder, APictureCarriesTheFilesThatItNeedsAndReadsNoOthers) {
    const std::string shapes = shapesOf("model");
    scratch.write("model/diary.txt", "Dear diary");
    outputOf("linden render model --size 80x80 -o model/bud.png");
    scratch.write("model/sizes.h", "#define LENGTH 9\n");
    remove(scratch / "model/petal.s");
    EXPECT_EQ(shapesOf("model/bud.png"), shapes);
    outputOf("linden render model/bud.png --size 80x80 -o again.png");
    EXPECT_EQ(scratch.read("again.png"), scratch.read("model/bud.png"));
    EXPECT_THAT(scratch.read("again.png"), Not(testing::AnyOf(HasSubstr("diary"), HasSubstr(scratch.path()))));
}

TEST_F(CpfgFolder, AFileThatAPictureLacksIsNotLookedFor) {
    rename(scratch / "model/petal.s", scratch / "petal.s");
    ASSERT_EQ(run("linden render model --size 80x80 -o bud.png").status, 0);
    EXPECT_THAT(run("linden info bud.png").errors, HasSubstr("petal.s: it did not come with this text"));
}

TEST_F(CpfgFolder, TooManyFacetsPassTheMemoryLimit) {
    scratch.write("model/bud.l", modelOf("", "@!(256)@#(1)@Gs A", "A --> f@Gc(256)AA"));
    EXPECT_THAT(errorsOf("linden render model -n 12 --max-memory 100M -o big.png"), HasSubstr("memory"));
}

}  // namespace linden

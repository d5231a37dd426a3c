#include "document/source.h"

#include <set>

#include "base/limits.h"
#include "document/gallery.h"
#include "document/png_recipe.h"
#include "support/scratch.h"

namespace linden {
namespace {

TEST(Source, EachEntryHasARecipeWithItsOwnLines) {
    const Scratch scratch;
    const Source source = openSource(
        scratch.write("two.l", "One {\r\nAngle 4\r\nAxiom F\r\n}\r\nTwo {\r\nAngle x\r\nAxiom F\r\n}\r\n"));
    EXPECT_EQ(source.path, scratch / "two.l");
    EXPECT_EQ(source.encoding.lineEnd, LineEnd::crlf);
    ASSERT_EQ(source.entries.size(), 2);
    EXPECT_NE(source.recipe(source.entries[0]).read().grammar, nullptr);
    const Recipe broken = source.recipe(source.entries[1]);
    EXPECT_EQ(broken.name, "Two");
    EXPECT_EQ(broken.read().diagnostics.at(0).place.line, 6);
}

TEST(Source, OpensOnItsFirstEntryThatCanBeRead) {
    Source source =
        sourceOfBytes("notes.l", "Note {\nAngle 4\nAxiom\n}\nBare {\nAxiom F+F\n}\nGood {\nAxiom F\n}\n");
    EXPECT_EQ(source.entry().name, "Good");
    EXPECT_EQ(source.entry("note").name, "Note");
    source.settings.options.overrides.angle = 60;
    EXPECT_EQ(source.entry().name, "Bare");
    EXPECT_EQ(sourceOfBytes("bad.l", "One {\nAxiom\n}\nTwo {\nAxiom\n}\n").entry().name, "One");
}

TEST(Source, ANamelessSystemIsNamedAfterItsFile) {
    const Scratch scratch;
    EXPECT_EQ(openSource(scratch.write("fern.txt", "axiom: F\n")).entries.at(0).name, "fern");
}

TEST(Source, TextWithNoSystemStillOpensForMending) {
    const Source source = sourceOfBytes("notes.l", "nothing here\n", Notation::fractint);
    ASSERT_EQ(source.entries.size(), 1);
    EXPECT_EQ(source.recipe(source.entries[0]).read().grammar, nullptr);
}

TEST(Source, OnlyACpfgFileTakesTheViewFileBesideIt) {
    const Scratch scratch;
    scratch.write("a.v", "angle factor: 6\n");
    EXPECT_EQ(openSource(scratch.write("a.txt", "axiom: F\n")).settings.options.viewFile, "");
    const Source cpfg = openSource(scratch.write("a.l", "Lsystem: 1\nAxiom: F\nF --> F+F\nendlsystem\n"));
    EXPECT_EQ(cpfg.recipe(cpfg.entries.at(0)).read().grammar->turtle.angle, 60);
}

TEST(Source, APictureOfAnySizeOpensButIsNeverSavedOver) {
    const Scratch scratch;
    const Recipe recipe{.name = "kept", .text = "axiom: F\n", .order = 3};
    resize_file(scratch.write("a.png", std::string(pngSignature) + recipeChunk(recipe)), limits::fileBytes * 2);
    const Source source = openSource(scratch / "a.png");
    EXPECT_FALSE(source.path);
    EXPECT_EQ(source.recipe(source.entries.at(0)).name, "kept");
    EXPECT_EQ(source.settings.order, 3);
}

TEST(Source, AFormulaMayStandInForAFile) {
    const std::string formula = "F;F:" + std::string(400, 'F') + "+F;2";
    const Source source = openSource(formula);
    EXPECT_EQ(source.notation, Notation::formula);
    EXPECT_EQ(source.text, formula);
}

TEST(Source, SaysWhyANameDoesNotOpen) {
    const Scratch scratch;
    EXPECT_THAT([&] { openSource(scratch / "gone.l"); }, failsWith("gone.l: No such file"));
    EXPECT_THAT([&] { openSource(scratch.path()); }, failsWith("a directory with no .l file"));
    EXPECT_THAT([] { openSource("snowfl"); }, failsWith("koch-snowflake"));
}

TEST(Gallery, EachSystemOpensByItsNameAndReadsCleanly) {
    std::set<std::string> names;
    for (const GalleryItem& item : gallery()) {
        SCOPED_TRACE(item.recipe.name);
        EXPECT_TRUE(names.insert(item.recipe.name).second);
        EXPECT_TRUE(item.recipe.order);
        const Source source = openSource(item.recipe.name);
        for (const Reading& reading : {item.recipe.read(), source.recipe(source.entries.at(0)).read()}) {
            EXPECT_NE(reading.grammar, nullptr);
            EXPECT_THAT(reading.diagnostics, testing::IsEmpty());
        }
    }
    EXPECT_GE(names.size(), 50);
}

TEST(Gallery, FindsByNameOrTitleInAnyCase) {
    const GalleryItem* const dragon = findGalleryItem("DRAGON");
    ASSERT_NE(dragon, nullptr);
    EXPECT_EQ(findGalleryItem(dragon->title), dragon);
    EXPECT_EQ(findGalleryItem("no such thing"), nullptr);
}

}  // namespace
}  // namespace linden

#include <fmt/format.h>

#include "document/png_recipe.h"
#include "document/values.h"
#include "export/export_fixture.h"
#include "export/quantize.h"

namespace linden {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

class FilmExport : public ExportTest {
protected:
    static std::string framePath(int index) { return fmt::format("frames/frame-{:05}.png", index); }

    static Recipe boldKoch(double order, Size size = {120, 90}) {
        Recipe recipe = recipeOf(kochText, order, size);
        recipe.style.lineWidth = 5;
        return recipe;
    }

    std::string probe(const std::string& name) const {
        return outputOf(
            "ffprobe -v error -count_frames -of default=nw=1:nk=1 -show_entries "
            "stream=width,height,nb_read_frames:format_tags=title " +
            name);
    }
};

TEST_F(FilmExport, BothEndsAndEveryWholeOrderAreFrames) {
    film.from = 1;
    save(boldKoch(3), "frames");
    ASSERT_EQ(scratch.names("frames").size(), 9);
    for (const int order : {1, 2, 3}) {
        EXPECT_TRUE(load(framePath((order - 1) * 4)).pixels == pictureOf(boldKoch(order)).pixels) << order;
    }
    EXPECT_EQ(recipeInPng(scratch.read(framePath(1))).order, 1.25);
}

TEST_F(FilmExport, RunsBackwardOrStandsStill) {
    film = {.from = 2, .to = 1, .framesPerSecond = 1, .secondsPerOrder = 0.01};
    save(boldKoch(5), "frames");
    EXPECT_EQ(scratch.names("frames").size(), 2);
    EXPECT_EQ(recipeInPng(scratch.read(framePath(1))).order, 1);
    film.to = 2;
    EXPECT_EQ(save(boldKoch(5), "frames"), "frame-00001.png and on are from an earlier film");
}

TEST_F(FilmExport, NeighbouringFramesDifferLittleWhetherFittedOrZoomed) {
    film = {.from = 4, .to = 6, .framesPerSecond = 40};
    Recipe recipe = recipeOf(dragonText, 6);
    recipe.style.lineWidth = 5;
    for (const Camera& camera : {Camera(), Camera{.center = BigPoint(), .span = 6}}) {
        recipe.camera = camera;
        save(recipe, "frames");
        for (int frame = 1; frame <= 80; ++frame) {
            EXPECT_LT(inkMismatch(load(framePath(frame)), load(framePath(frame - 1))), 0.35) << frame;
        }
        EXPECT_TRUE(load(framePath(80)).pixels == pictureOf(recipe).pixels);
    }
}

TEST_F(FilmExport, AGifHasTheFramesTheirColoursAndThePace) {
    film = {.from = 1, .framesPerSecond = 30, .secondsPerOrder = 0.5};
    std::vector<int> delays;
    const std::vector<Image> frames = decodeFrames(bytesOf(boldKoch(2), "gif"), &delays);
    ASSERT_EQ(frames.size(), 16);
    EXPECT_THAT(std::vector(delays.begin(), delays.begin() + 3), ElementsAre(30, 40, 30));
    EXPECT_EQ(frames.back().at(0, 0), darkBackground);
    EXPECT_LT(inkMismatch(frames.front(), pictureOf(boldKoch(1))), 0.03);
    EXPECT_LT(inkMismatch(frames.back(), pictureOf(boldKoch(2))), 0.03);
}

TEST_F(FilmExport, ATransparentGifShowsNoTraceOfEarlierFrames) {
    Recipe recipe = boldKoch(2);
    recipe.style.background = parseBackground("transparent");
    save(recipe, "a.gif");
    outputOf("convert a.gif -coalesce -delete 0--2 png32:last.png");
    const Image last = load("last.png");
    const Image wanted = pictureOf(recipe);
    for (std::size_t index = 0; index < wanted.pixels.size(); ++index) {
        ASSERT_EQ(last.pixels[index].alpha, wanted.pixels[index].alpha < 128 ? 0 : 255) << index;
    }
}

TEST_F(FilmExport, AGifOfNothingIsStillAGif) {
    EXPECT_THAT(decodeFrames(bytesOf(recipeOf("axiom: f\n", 1), "gif")).back().pixels,
                testing::Each(darkBackground));
}

TEST_F(FilmExport, VideosTakeOddSizesAndAnyName) {
    Recipe recipe = boldKoch(1, {121, 91});
    recipe.name = awkwardName;
    save(recipe, "-a: $b %d.mp4");
    EXPECT_EQ(probe("'file:-a: $b %d.mp4'"), "122\n92\n5\na<b&\"c\n");
    save(recipe, "a.webm");
    EXPECT_EQ(probe("a.webm"), "121\n91\n5\na<b&\"c\n");
}

TEST_F(FilmExport, AVideoLooksLikeThePicture) {
    for (const std::string name : {"a.mp4", "a.webm"}) {
        save(boldKoch(1), name);
        outputOf("ffmpeg -v error -y -i " + name + " -update 1 last.png");
        EXPECT_LT(inkMismatch(load("last.png"), pictureOf(boldKoch(1))), 0.3) << name;
    }
}

TEST_F(FilmExport, SaysWhatAFormatCannotHold) {
    Recipe recipe = boldKoch(0);
    recipe.style.background = parseBackground("transparent");
    EXPECT_THAT(save(recipe, "a.mp4"), HasSubstr("cannot be transparent"));
    film.framesPerSecond = 60;
    EXPECT_THAT(save(recipe, "a.gif"), HasSubstr("at most 50"));
}

TEST(Quantize, KeepsFewColoursExactlyAndManyClosely) {
    const std::vector<Color> few{{9, 9, 9}, {200, 10, 10}, {10, 9, 9}, {0, 0, 255}};
    const IndexedPixels exact = quantize(few, few[0]);
    for (std::size_t index = 0; index < few.size(); ++index)
        EXPECT_EQ(exact.colors[exact.indices[index]], few[index]);

    std::vector<Color> many;
    for (std::uint32_t rgb = 0; rgb < 65536; ++rgb) many.push_back(Color::fromHex(rgb));
    const IndexedPixels close = quantize(many, darkBackground);
    EXPECT_EQ(close.colors.size(), 255);
    for (std::size_t index = 0; index < many.size(); ++index) {
        const Color found = close.colors[close.indices[index]];
        ASSERT_LE(std::hypot(found.green - many[index].green, found.blue - many[index].blue), 18) << index;
    }
}

}  // namespace
}  // namespace linden

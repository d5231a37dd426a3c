#include "document/recipe.h"

#include <zlib.h>

#include <nlohmann/json.hpp>

#include "base/files.h"
#include "document/png_recipe.h"
#include "document/settings.h"
#include "document/values.h"
#include "support/scratch.h"

namespace linden {
namespace {

using namespace std::string_literals;

/// Nothing in it is left at its default.
Recipe fullRecipe() {
    Recipe recipe{.name = "a<b&\"c", .text = "ω: A\nA → F[+A]\n", .notation = Notation::jennings};
    recipe.options.overrides = {UINT64_MAX, 22.5, {{"R", 1.456}}};
    recipe.options.viewFile = "angle factor: 6\n";
    recipe.order = 4.5;
    recipe.engine = Engine::string;
    recipe.camera = {
        parseCenter("1" + std::string(200, '7') + ".5,-2,3"), Wide::powerOfTen(477) / 3, 10, -20, 0.1, 55};
    recipe.size = {640, 480};
    recipe.style = {ColorMode::solid, {1, 2, 3}, Palette{}, "mine.map", {0, 0, 0, 0}, 1.2F,
                    WidthUnit::steps, 0.7F,      2,         0.25};
    recipe.style.palette->back() = {9, 8, 7};
    recipe.style.light = Light::plain;
    recipe.style.ground = false;
    recipe.style.sun = {100.5, 12};
    return recipe;
}

void expectSameRecipe(const Recipe& found, const Recipe& wanted) {
    EXPECT_EQ(std::tie(found.name, found.text, found.notation),
              std::tie(wanted.name, wanted.text, wanted.notation));
    EXPECT_EQ(std::tie(found.order, found.engine, found.size),
              std::tie(wanted.order, wanted.engine, wanted.size));
    EXPECT_EQ(found.options.overrides, wanted.options.overrides);
    EXPECT_EQ(found.options.viewFile, wanted.options.viewFile);
    EXPECT_EQ(found.camera, wanted.camera);
    EXPECT_EQ(found.style, wanted.style);
}

std::string recipeJsonWith(const char* key, const nlohmann::json& value) {
    nlohmann::json object = nlohmann::json::parse(serializeRecipe(fullRecipe()));
    object[key] = value;
    return object.dump();
}

TEST(Recipe, RecordsHowItWasSharedAndVersionOneAlwaysHadTheString) {
    Recipe recipe{.order = 12.5, .sharing = {.stringUpTo = 12, .variantsFrom = 13}};
    EXPECT_EQ(parseRecipe(serializeRecipe(recipe)).sharing, recipe.sharing);

    nlohmann::json old = nlohmann::json::parse(serializeRecipe({.order = 12.5}));
    old["version"] = 1;
    EXPECT_EQ(parseRecipe(old.dump()).sharing, Sharing{.stringUpTo = 13});
    old["center"] = "1,2";
    EXPECT_EQ(parseRecipe(old.dump()).sharing.literalUpTo, 13);
    old["variantsFrom"] = -1;
    EXPECT_THROW(parseRecipe(old.dump()), Error);
}

TEST(Recipe, ReadsBackAsWritten) {
    expectSameRecipe(parseRecipe(serializeRecipe(fullRecipe())), fullRecipe());
    expectSameRecipe(parseRecipe(serializeRecipe({})), {});
}

TEST(Recipe, ReadsBackAnyScaleThatTheViewerCanSet) {
    for (const double scale : {1e-9, 1e9}) {
        Recipe recipe;
        recipe.style.lineWidth = recipe.style.stemScale = recipe.style.pixelScale = Style::clampedScale(scale);
        expectSameRecipe(parseRecipe(serializeRecipe(recipe)), recipe);
    }
}

TEST(Recipe, PassesOverUnknownKeysButNotALaterVersion) {
    expectSameRecipe(parseRecipe(recipeJsonWith("novelty", {1, 2})), fullRecipe());
    EXPECT_THAT([] { parseRecipe(recipeJsonWith("version", 3)); }, failsWith("format version 3"));
}

TEST(Recipe, AWrongValueIsAnErrorThatNamesItsKey) {
    const nlohmann::json object = nlohmann::json::parse(serializeRecipe(fullRecipe()));
    for (const auto& item : object.items()) {
        const std::string damaged = recipeJsonWith(item.key().c_str(), {true});
        EXPECT_THAT([&] { parseRecipe(damaged); }, failsWith(item.key() == "version" ? "damaged" : item.key()));
    }
    EXPECT_THAT([] { parseRecipe(recipeJsonWith("order", 1e9)); }, failsWith("limit"));
    EXPECT_THAT([] { parseRecipe(recipeJsonWith("size", "99999x1")); }, failsWith("limit"));
    EXPECT_THAT([] { parseRecipe(std::string(100'000, '[')); }, failsWith("damaged"));
}

TEST(Recipe, APaletteNameIsNeverOpenedAsAFile) {
    const Scratch scratch;
    const nlohmann::json object{{"palette", scratch.write("real.map", "1 2 3\n")}};
    Recipe recipe;
    EXPECT_THAT([&] { applySettings(object, recipe); }, failsWith("no palette has that name"));
}

TEST(Recipe, CameraOptionsGiveOnlyWhatIsSet) {
    EXPECT_EQ(cameraOptions({}), "");
    EXPECT_EQ(cameraOptions({.center = parseCenter("1.5,-2"), .span = 40}), "--center=1.5,-2 --span=40");
    EXPECT_EQ(cameraOptions({.yaw = 30, .pitch = -5, .roll = 90}), "--yaw=30 --pitch=-5 --roll=90");
}

TEST(PngRecipe, EveryTruncationAndEveryChangedByteIsAnError) {
    const std::string png = std::string(pngSignature) + recipeChunk({.name = "a", .text = "axiom: F"});
    EXPECT_EQ(recipeInPng(png).text, "axiom: F");
    for (std::size_t place = pngSignature.size(); place < png.size(); ++place) {
        std::string changed = png;
        changed[place] ^= 1;
        EXPECT_THROW(recipeInPng(changed), Error) << place;
        EXPECT_THROW(recipeInPng(png.substr(0, place)), Error) << place;
    }
}

TEST(PngRecipe, IsFoundInEachKindOfTextChunk) {
    Recipe recipe = fullRecipe();
    recipe.text.append(200'000, '#');
    const std::string json = serializeRecipe(recipe);
    uLongf size = compressBound(json.size());
    std::string packed(size, '\0');
    compress(reinterpret_cast<Bytef*>(packed.data()), &size, reinterpret_cast<const Bytef*>(json.data()),
             json.size());
    packed.resize(size);
    const std::string start = std::string(pngSignature) + pngChunk("tEXt", "Title\0other"s);
    expectSameRecipe(recipeInPng(start + pngChunk("tEXt", "Linden\0"s + json)), recipe);
    expectSameRecipe(recipeInPng(start + pngChunk("zTXt", "Linden\0\0"s + packed)), recipe);
    expectSameRecipe(recipeInPng(start + pngChunk("iTXt", "Linden\0\1\0en\0Linden\0"s + packed)), recipe);
    EXPECT_THAT([&] { recipeInPng(start); }, failsWith("holds no scene"));
}

/// Never make this file again: it stands for the pictures that users already have.
TEST(PngRecipe, VersionOneStillOpens) {
    Recipe wanted{.name = "sprig", .text = "#define R 2\naxiom: A(1)\nA(s) -> F(s)[+A(s/R)][-A(s/R)]\n"};
    wanted.options.overrides = {7, 30, {{"R", 1.5}}};
    wanted.order = 4.5;
    wanted.engine = Engine::string;
    wanted.camera = {parseCenter("0.25,1.5"), 3, 10, 20, 5, 0};
    wanted.size = {48, 32};
    wanted.style = {.colorMode = ColorMode::depth,
                    .palette = namedPalette("vga"),
                    .paletteName = "vga",
                    .background = Color::fromHex(0x102030),
                    .lineWidth = 1.5F,
                    .widthUnit = WidthUnit::pixels,
                    .stemScale = 0.5F,
                    .pixelScale = 2,
                    .trace = 0.75};
    // It keeps its look at any zoom.
    wanted.style.autoFollowsView = wanted.style.fadesOutlines = wanted.style.smoothsStems = false;
    wanted.style.light = Light::plain;
    expectSameRecipe(recipeInPng(readFile(LINDEN_FIXTURES "/scene-version-1.png")), wanted);
}

/// Nor this one.
TEST(PngRecipe, VersionTwoStillOpens) {
    Recipe wanted{.name = "sprig", .text = "angle: 30\naxiom: A\nA -> F[&A]/(120)[&A]\n", .order = 3};
    wanted.camera = {.center = parseCenter("0,1.5"), .span = 4, .yaw = 10, .pitch = 20, .fov = 45};
    wanted.size = {48, 32};
    wanted.style = {.ground = false, .sun = {70, 35}};
    expectSameRecipe(recipeInPng(readFile(LINDEN_FIXTURES "/scene-version-2.png")), wanted);
}

}  // namespace
}  // namespace linden

// The two promises to users: what release 1.0 wrote opens whole, and its documented commands still work.
#include <nlohmann/json.hpp>
#include <set>

#include "base/files.h"
#include "cli/arguments.h"
#include "cli/program_fixture.h"
#include "document/png_recipe.h"
#include "document/values.h"
#include "export/export_fixture.h"
#include "viewer/state/drafts.h"
#include "viewer/state/looks.h"
#include "viewer/state/settings.h"

namespace linden {
namespace {

using nlohmann::json;

std::filesystem::path released(const std::string& name) {
    return LINDEN_FIXTURES "/release-1.0/" + name;
}

std::filesystem::path onlyFileIn(const std::filesystem::path& folder) {
    return std::filesystem::directory_iterator(folder)->path();
}

json sceneInside(const std::string& png) {
    json scene;
    std::istringstream(png.substr(png.find('{', png.find("iTXtLinden")))) >> scene;
    return scene;
}

/// A key that was passed over, or misread, would not come back the same.
void expectEveryKeyKept(const json& old, const json& written) {
    for (const auto& [key, value] : old.items()) {
        ASSERT_TRUE(written.contains(key)) << key;
        if (key == "span") {
            // It had three more digits, which no picture can show.
            EXPECT_EQ(parseSpan(written[key].get<std::string>()), parseSpan(value.get<std::string>()));
        } else if (key != "version") {
            EXPECT_EQ(written[key], value) << key;
        }
    }
}

using Release = ProgramTest;

TEST_F(Release, ScenesKeepEveryKeyAndDrawTheSamePicture) {
    std::set<std::string> keys;
    for (const auto& file : std::filesystem::directory_iterator(released("scenes"))) {
        SCOPED_TRACE(file.path());
        const std::string old = readFile(file);
        scratch.write("old.png", old);
        const std::string again = outputOf("linden render old.png -o - --format png");
        const json scene = sceneInside(old);
        expectEveryKeyKept(scene, sceneInside(again));
        for (const auto& item : scene.items()) keys.insert(item.key());
        const Color ground = recipeInPng(old).style.background;
        // Edges are smoothed differently now.
        EXPECT_LT(inkMismatch(decodeFrames(again).front(), decodeFrames(old).front(), ground), 0.15);
    }
    EXPECT_THAT(keys,
                testing::UnorderedElementsAreArray(
                    {"version",    "name",   "text",    "notation",     "viewFile", "constants", "order",
                     "seed",       "angle",  "yaw",     "pitch",        "roll",     "lineWidth", "stemScale",
                     "pixelScale", "trace",  "engine",  "size",         "center",   "span",      "color",
                     "background", "widths", "palette", "paletteColors"}));
}

TEST_F(Release, SettingsKeepEveryKey) {
    saveSettings(loadSettings(released("settings.json")).value(), scratch / "settings.json");
    expectEveryKeyKept(json::parse(readFile(released("settings.json"))),
                       json::parse(scratch.read("settings.json")));
}

TEST_F(Release, ADraftKeepsEveryKeyAndIsFoundFromItsOriginal) {
    const json old = json::parse(readFile(onlyFileIn(released("drafts"))));
    copy(released("drafts"), scratch / "drafts");
    const Drafts drafts(scratch / "drafts", [](const std::string& failure) { ADD_FAILURE() << failure; });
    const Source source = openSource(released("weed.txt"));
    const TextDraft opened{old["path"].get<std::string>(), "weed", source.recipe(source.entry()).text};
    const TextDraft* draft = drafts.find(opened.key());
    ASSERT_NE(draft, nullptr);
    expectEveryKeyKept(old, {{"version", 1},
                             {"path", draft->path},
                             {"name", draft->name},
                             {"original", draft->original},
                             {"text", draft->text},
                             {"time", draft->time}});
}

TEST_F(Release, ALookKeepsEveryKeyAndIsFoundFromItsFile) {
    Source source = openSource(released("weed.txt"));
    // A look is filed under the place where its file was saved.
    source.path = loadSettings(released("settings.json")).value().recentFiles.at(0);
    const std::optional<Recipe> look = findLook(released("looks"), source, source.entry());
    ASSERT_TRUE(look);
    expectEveryKeyKept(json::parse(readFile(onlyFileIn(released("looks")))),
                       json::parse(serializeRecipe(*look)));
}

TEST_F(Release, DocumentedCommandsPrintWhatTheyDid) {
    copy(released("scenes"), scratch.path());
    const std::string transcript = readFile(released("commands.txt"));
    std::istringstream lines(transcript);
    std::string printed;
    for (std::string line; std::getline(lines, line);) {
        if (!line.starts_with("$ ")) continue;
        const ShellResult result = run("exec 2>&1\n" + line.substr(2));
        printed += line + '\n' + result.output;
        if (result.status != 0) printed += "[status " + std::to_string(result.status) + "]\n";
    }
    EXPECT_EQ(printed, transcript);
}

TEST_F(Release, DocumentedCommandsStillOpenTheViewer) {
    const std::vector<std::vector<std::string>> commands{
        {},
        {"dragon", "-n", "60"},
        {"assets/gallery/penrose-rhombs.l", "-s", "PenroseRhombs"},
        {"dragon", "-n", "10", "--from", "10", "--to", "40", "--seconds-per-order", "2"},
        {"plant.txt", "--size", "800x600", "--frame-log", "frames.csv"}};
    for (const auto& words : commands) EXPECT_EQ(parseArguments(words).verb, Verb::view);
}

}  // namespace
}  // namespace linden

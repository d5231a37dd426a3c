#include <set>

#include "base/embedded.h"
#include "support/exercise.h"
#include "support/reading.h"

namespace linden {
namespace {

std::vector<EmbeddedFile> galleryFiles() {
    std::vector<EmbeddedFile> files;
    for (const EmbeddedFile& file : embeddedFiles()) {
        if (file.path.starts_with("assets/gallery/") && !file.path.ends_with(".json")) files.push_back(file);
    }
    return files;
}

}  // namespace

TEST(GalleryFiles, AreListedAndReadWithoutAWarning) {
    const std::string_view index = embeddedFile("assets/gallery/index.json");
    std::set<Notation> notations;
    for (const EmbeddedFile& file : galleryFiles()) {
        EXPECT_EQ(messagesOf(file.bytes), "") << file.path;
        EXPECT_NE(index.find(file.path.substr(file.path.rfind('/') + 1)), std::string_view::npos) << file.path;
        notations.insert(detectNotation(file.bytes));
    }
    EXPECT_EQ(notations.size(), allNotations().size());
}

TEST(GalleryFiles, EveryPrefixGivesAPictureOrADiagnostic) {
    for (const EmbeddedFile& file : galleryFiles()) {
        const Notation notation = detectNotation(file.bytes);
        for (std::size_t length = 0; length <= file.bytes.size(); ++length) {
            // In a block of its own, so that a sanitizer sees any reading past the end.
            const std::vector<char> block(file.bytes.begin(), file.bytes.begin() + length);
            const std::string_view prefix(block.data(), block.size());
            ASSERT_TRUE(survivesEditing(prefix, notation)) << prefix;
            const Notation detected = detectNotation(prefix);
            ASSERT_TRUE(detected == notation || survivesEditing(prefix, detected)) << prefix;
        }
    }
}

TEST(GalleryFiles, SurviveBeingReadInTheWrongNotation) {
    for (const EmbeddedFile& file : galleryFiles()) {
        for (const Notation notation : allNotations())
            EXPECT_TRUE(survivesEditing(file.bytes, notation)) << file.path;
    }
}

}  // namespace linden

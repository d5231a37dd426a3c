#pragma once

#include <string>
#include <vector>

#include "base/error.h"
#include "notation/stretch.h"

namespace linden {

/// A source text as the readers see it: one element for each character, with typography undone. Comments are
/// blanked where they stand, so that every stretch of it can still tell its place.
class Text {
public:
    explicit Text(std::string_view utf8, int firstLine = 1);
    Text(const Text&) = delete;
    Text& operator=(const Text&) = delete;

    Stretch all() const { return characters_; }
    std::vector<Stretch> lines() const { return split(all(), '\n'); }
    std::size_t indexOf(Stretch part) const {
        return static_cast<std::size_t>(part.data() - characters_.data());
    }
    Place placeOf(Stretch part) const;

    /// Throws Error at the first character of `where` that is no space.
    [[noreturn]] void fail(Stretch where, const std::string& message) const;

    /// Line ends stay.
    void blankComment(Stretch comment);
    /// Blanks from each `;` to the end of its line.
    void blankSemicolonComments();
    const std::vector<Stretch>& comments() const { return comments_; }

private:
    std::u32string characters_;
    std::vector<std::size_t> lineStarts_{0};
    int firstLine_;
    std::vector<Stretch> comments_;
};

/// For each character of `utf8`, and for its end, the offset in bytes.
std::vector<std::size_t> byteOffsets(std::string_view utf8);

}  // namespace linden

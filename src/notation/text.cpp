#include "notation/text.h"

#include <algorithm>

#include "base/unicode.h"

namespace linden {
namespace {

/// The length of the terminal colour code that `bytes` starts with, or 0. Its `[` must not open a branch.
std::size_t colorCodeLength(std::string_view bytes) {
    if (!bytes.starts_with("\x1b[")) return 0;
    const std::size_t last = bytes.find_first_not_of("0123456789;", 2);
    return last != std::string_view::npos && bytes[last] == 'm' ? last + 1 : 0;
}

}  // namespace

Text::Text(std::string_view utf8, int firstLine) : firstLine_(firstLine) {
    characters_.reserve(utf8.size());
    while (!utf8.empty()) {
        if (const std::size_t code = colorCodeLength(utf8); code > 0) {
            characters_.append(code, ' ');
            utf8.remove_prefix(code);
            continue;
        }
        characters_.push_back(plainCharacter(takeUtf8(utf8)));
        if (characters_.back() == '\n') lineStarts_.push_back(characters_.size());
    }
}

Place Text::placeOf(Stretch part) const {
    const Stretch solid = trim(part);
    const std::size_t index = indexOf(solid.empty() ? part : solid);
    const auto start = std::upper_bound(lineStarts_.begin(), lineStarts_.end(), index) - 1;
    return {firstLine_ + static_cast<int>(start - lineStarts_.begin()), static_cast<int>(index - *start) + 1};
}

void Text::fail(Stretch where, const std::string& message) const {
    throw Error(message, placeOf(where));
}

void Text::blankComment(Stretch comment) {
    char32_t* const first = characters_.data() + indexOf(comment);
    std::replace_if(
        first, first + comment.size(), [](char32_t c) { return c != '\n'; }, ' ');
    comments_.push_back(comment);
}

void Text::blankSemicolonComments() {
    for (const Stretch line : lines()) {
        if (const std::size_t start = line.find(';'); start != nowhere) blankComment(line.substr(start));
    }
}

std::vector<std::size_t> byteOffsets(std::string_view utf8) {
    std::vector<std::size_t> offsets{0};
    for (std::string_view rest = utf8; !rest.empty(); offsets.push_back(utf8.size() - rest.size()))
        takeUtf8(rest);
    return offsets;
}

}  // namespace linden

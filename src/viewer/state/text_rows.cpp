#include "viewer/state/text_rows.h"

#include <algorithm>

#include "viewer/state/text_motion.h"

namespace linden {
namespace {

bool betweenModules(char before, char after) {
    const auto among = [](std::string_view signs, char sign) {
        return signs.find(sign) != std::string_view::npos;
    };
    return !among("[{(", before) && !among("]})", after) && (among(" ,)]}", before) || among("[{+-", after));
}

/// Breaks between modules, where that does not leave the row half empty.
std::size_t rowEnd(std::string_view text, TextRange rest, int columns) {
    std::size_t goodBreak = 0;
    int used = 0;
    for (std::size_t offset = rest.begin; offset < rest.end; offset = nextCharacter(text, offset)) {
        if (used > 0 && used * 2 > columns && betweenModules(text[offset - 1], text[offset]))
            goodBreak = offset;
        used += columnsOf(text[offset]);
        if (used > columns && offset > rest.begin) return goodBreak > 0 ? goodBreak : offset;
    }
    return rest.end;
}

}  // namespace

std::vector<TextRow> wrapText(std::string_view text, int columns) {
    std::vector<TextRow> rows;
    int number = 0;
    for (std::size_t begin = 0; begin <= text.size(); ++begin, ++number) {
        const TextRange line = lineAround(text, begin);
        do {
            const std::size_t end = rowEnd(text, {begin, line.end}, columns);
            rows.push_back({{begin, end}, number, begin == line.begin, end == line.end});
            begin = end;
        } while (begin < line.end);
    }
    return rows;
}

std::size_t rowAtOffset(const std::vector<TextRow>& rows, std::size_t offset) {
    const auto after = std::partition_point(rows.begin(), rows.end(),
                                            [&](const TextRow& row) { return row.range.begin <= offset; });
    return after - rows.begin() - 1;
}

int columnAtOffset(std::string_view text, const TextRow& row, std::size_t offset) {
    int column = 0;
    for (std::size_t at = row.range.begin; at < std::min(offset, row.range.end); at = nextCharacter(text, at)) {
        column += columnsOf(text[at]);
    }
    return column;
}

std::size_t offsetAtColumn(std::string_view text, const TextRow& row, int column) {
    const std::size_t last = row.endsLine ? row.range.end : previousCharacter(text, row.range.end);
    std::size_t offset = row.range.begin;
    for (; offset < last && column * 2 >= columnsOf(text[offset]); offset = nextCharacter(text, offset)) {
        column -= columnsOf(text[offset]);
    }
    return offset;
}

}  // namespace linden

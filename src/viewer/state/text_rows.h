#pragma once

#include <string_view>
#include <vector>

#include "viewer/state/text_buffer.h"

namespace linden {

/// One row of the editor: a line, or a piece of a line that is too long.
struct TextRow {
    /// Without the line end.
    TextRange range;
    /// Counted from 0.
    int line = 0;
    bool startsLine = true;
    bool endsLine = true;
};

/// Wraps a text in a monospaced font. There is always at least one row.
std::vector<TextRow> wrapText(std::string_view text, int columns);

std::size_t rowAtOffset(const std::vector<TextRow>& rows, std::size_t offset);
int columnAtOffset(std::string_view text, const TextRow& row, std::size_t offset);
/// The nearest offset at which a caret shows in this row.
std::size_t offsetAtColumn(std::string_view text, const TextRow& row, int column);

/// The columns that a character takes, from its first byte.
constexpr int columnsOf(char first) {
    return first == '\t' ? 4 : 1;
}

}  // namespace linden

#pragma once

#include <string>
#include <vector>

#include "notation/grammar_builder.h"

namespace linden::cpfg {

/// A text after the preprocessor. Its messages name the side file that a stretch came from.
class Source {
public:
    /// From `begin` on, the text is that of a file from one of its lines. No name is the user's own text.
    struct Origin {
        std::size_t begin = 0;
        std::string file;
        int line = 1;
    };

    /// `isUsers` if the places of `text` are in what the user has open.
    Source(Text text, std::vector<Origin> origins, GrammarBuilder& builder, bool isUsers)
        : text_(std::move(text)), origins_(std::move(origins)), builder_(builder), isUsers_(isUsers) {}

    const Text& text() const { return text_; }
    GrammarBuilder& builder() const { return builder_; }

    [[noreturn]] void fail(Stretch where, const std::string& message) const;
    void warn(Stretch where, const std::string& message) const;

private:
    Diagnostic locate(Stretch where, const std::string& message) const;

    Text text_;
    std::vector<Origin> origins_;
    GrammarBuilder& builder_;
    bool isUsers_;
};

/// `in plant.v, line 3: ` and the message.
std::string inFile(const std::string& file, int line, const std::string& message);

/// Where `wanted` first stands outside all parentheses and quotes, or `nowhere`.
std::size_t findOutside(Stretch text, char32_t wanted);

/// Takes what follows a `(`, with its `)`, and returns it split at its commas. Nothing if it is never closed.
std::optional<std::vector<Stretch>> takeArguments(Stretch& rest);

/// Takes a quoted string, from its first quote up to its second, or up to the end of its line.
void skipString(Stretch& rest);

}  // namespace linden::cpfg

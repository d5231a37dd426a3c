#pragma once

#include "notation/cpfg/macros.h"
#include "notation/cpfg/source.h"

namespace linden::cpfg {

/// Blanks `/* */` and `//`. Returns the start of a comment that is never closed.
std::optional<Stretch> blankComments(Text& text);

/// A line such as `#define N 3`. One that starts with any other `#` is modules.
struct Directive {
    Stretch name;
    Stretch rest;
};
std::optional<Directive> directiveOf(Stretch line);

/// For the user's text, with its comments blanked. The user's constants replace its `#define`s.
Source preprocess(const Text& text, Macros macros, GrammarBuilder& builder);

/// For a side file. Throws Error, which names it.
Source preprocessFile(const std::string& name, GrammarBuilder& builder);

/// A side file's text. Throws Error, which names it.
Text textOfFile(const std::string& name, GrammarBuilder& builder);

}  // namespace linden::cpfg

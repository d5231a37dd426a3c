#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "base/error.h"
#include "grammar/grammar.h"
#include "notation/side_files.h"

namespace linden {

enum class Notation : std::uint8_t { fractint, jennings, textbook, script, formula, houdini, cpfg };

std::span<const Notation> allNotations();
std::string_view notationName(Notation notation);
std::optional<Notation> notationNamed(std::string_view name);

/// `text` is UTF-8 with LF line ends (notation/encoding.h). `extension` has its dot, and only breaks ties.
Notation detectNotation(std::string_view text, std::string_view extension = {});

/// One system within a text. Only Fractint files hold more than one.
struct Entry {
    /// `Name#2` for the second of a name; empty where the notation has no names.
    std::string name;
    /// Byte offsets in the text.
    std::size_t begin = 0;
    std::size_t end = 0;
    int firstLine = 1;
};

std::vector<Entry> listEntries(std::string_view text, Notation notation);

/// In any letter case; the first if `name` is empty. Throws Error, with the nearest names, if there is none.
const Entry& findEntry(std::span<const Entry> entries, std::string_view name);

/// What the user sets from outside the text.
struct Overrides {
    std::optional<std::uint64_t> seed;
    /// Degrees.
    std::optional<double> angle;
    std::map<std::string, double> constants;

    bool operator==(const Overrides&) const = default;
};

struct ReadOptions {
    Overrides overrides;
    /// For cpfg's notation.
    SideFiles sideFiles;
    /// For a text with an `Lsystem:` line in the textbook notation: that of its `.v` file.
    std::string viewFile;
    /// The line of the file at which the text starts.
    int firstLine = 1;
};

struct Reading {
    /// Null if there is an error.
    std::shared_ptr<const Grammar> grammar;
    std::vector<Diagnostic> diagnostics;
    /// Those that were read, even if there is an error.
    FileContents sideFiles;
};

/// Reads the text of one entry. Bad input gives diagnostics, never an exception.
Reading readSystem(std::string_view text, Notation notation, const ReadOptions& options = {});

/// The entry that a file opens on: the first that can be read, or if none can, the first.
const Entry& firstReadableEntry(std::string_view text, std::span<const Entry> entries, Notation notation,
                                const ReadOptions& options = {});

/// Reads a Fractint `.map` file. Throws Error if it holds no colour.
Palette readPaletteMap(std::string_view text);

}  // namespace linden

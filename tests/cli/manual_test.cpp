// Holds the options in the manual and the man page to the program's list. With LINDEN_REWRITE set, it writes
// them. The manual's last column is its own: it is carried over by the option's name, to the man page too.
#include <fmt/format.h>
#include <gmock/gmock.h>

#include <map>
#include <regex>
#include <sstream>

#include "base/files.h"
#include "cli/arguments.h"

namespace linden {
namespace {

constexpr const char* manualPage = LINDEN_DOCS "/command-line.md";

std::string replacedAll(const std::string& text, const char* pattern, const char* replacement) {
    return std::regex_replace(text, std::regex(pattern), replacement);
}

std::map<std::string, std::string> notesInManual() {
    const std::regex row(R"(\| `(?:-\w, )?(--[a-z-]+).* \| ?(.*?) ?\|)");
    std::map<std::string, std::string> notes;
    std::istringstream lines(readFile(manualPage));
    std::smatch cells;
    for (std::string line; std::getline(lines, line) && line != "## Messages and exit status";) {
        if (std::regex_match(line, cells, row)) notes[cells[1]] = cells[2];
    }
    return notes;
}

std::string optionTables() {
    std::map<std::string, std::string> notes = notesInManual();
    std::string text;
    std::string heading;
    for (const OptionHelp& option : allOptions()) {
        if (std::exchange(heading, option.heading) != option.heading)
            text += fmt::format("\n| {} | Meaning | Notes |\n|---|---|---|\n", heading);
        const std::string& note = notes[option.name];
        text += fmt::format("| `{}` | {} | {}|\n", replacedAll(option.usage(), R"(\|)", R"(\|)"),
                            option.meaning, note.empty() ? "" : note + ' ');
    }
    return text + '\n';
}

std::string roffOf(const std::string& markdown) {
    const std::string unlinked = replacedAll(markdown, R"(\[([^\]]+)\]\([^)]+\))", "$1");
    return replacedAll(replacedAll(unlinked, "`([^`]+)`", R"(\fB$1\fR)"), "-", R"(\-)");
}

std::string manPageOptions() {
    std::map<std::string, std::string> notes = notesInManual();
    std::string text;
    std::string heading;
    for (const OptionHelp& option : allOptions()) {
        if (std::exchange(heading, option.heading) != option.heading) text += fmt::format(".SS {}\n", heading);
        const std::string letter = option.letter.empty() ? "" : fmt::format("`{}`, ", option.letter);
        const std::string value = option.valueName.empty() ? "" : fmt::format(R"( \fI{}\fR)", option.valueName);
        text += roffOf(fmt::format(".TP\n{}`{}`{}\n{}.\n", letter, option.name, value, option.meaning));
        if (const std::string& note = notes[option.name]; !note.empty()) text += roffOf(note) + ".\n";
    }
    return text;
}

void expectBetween(const char* file, const std::string& before, const std::string& wanted,
                   const std::string& after) {
    std::string page = readFile(file);
    ASSERT_THAT(page, testing::HasSubstr(before));
    const std::size_t start = page.find(before) + before.size();
    const std::size_t end = page.find(after, start);
    ASSERT_NE(end, std::string::npos) << after;
    if (std::getenv("LINDEN_REWRITE") != nullptr)
        return writeFileAtomically(file, page.replace(start, end - start, wanted));
    EXPECT_EQ(page.substr(start, end - start), wanted)
        << "Run this test with LINDEN_REWRITE=1 to mend " << file;
}

TEST(Manual, ListsTheProgramsOptions) {
    expectBetween(manualPage, " -->\n", optionTables(), "## Messages and exit status");
}

TEST(Manual, SoDoesTheManPage) {
    expectBetween(LINDEN_DOCS "/linden.1", ".SH OPTIONS\n", manPageOptions(), ".SH EXIT STATUS");
}

TEST(Manual, TheHelpNamesEveryNotationAndFitsATerminal) {
    const std::string help = formatHelp(allOptions());
    for (const Notation notation : allNotations())
        EXPECT_THAT(help, testing::HasSubstr(notationName(notation)));
    std::istringstream lines(help);
    for (std::string line; std::getline(lines, line);) EXPECT_LE(line.size(), 80U) << line;
}

}  // namespace
}  // namespace linden

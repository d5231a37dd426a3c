#include "cli/help.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <sstream>
#include <utility>

#include "grammar/palette.h"

namespace linden {
namespace {

constexpr std::string_view usageHelp = R"(Linden draws L-systems, at any order and any zoom.

Usage:
  linden [FILE]                Open the viewer; without FILE, on the gallery
  linden list [FILE]           Name the systems in a file, or in the gallery
  linden expand FILE           Print the string of an order
  linden info FILE [--json]    Print an order's counts, length and bounds
  linden render FILE -o OUT    Write .png, .svg, .csv, .obj or .glb
  linden animate FILE -o OUT   Make a film: .gif, .mp4, .webm or a folder

FILE is a path, - for standard input, a gallery name, a formula, or a PNG that
Linden made. Only the viewer needs a display.
)";

constexpr std::string_view examplesHelp = R"(
Examples:
  linden dragon
  linden expand koch-snowflake -n 2
  linden info dragon -n 1000 --json
  linden render 'F+F+F+F;F-F+F+F-F;4' -o formula.png
  linden render bush-3d --yaw 40 --size 3840x2160 -o bush.png
  linden render hilbert -n 5 --plot A4 -o plot.svg
  linden animate dragon --from 1 --to 12 -o dragon.gif

Exit status: 0 done; 1 the input or the output failed; 2 wrong usage.
)";

/// `line` and then the words, on as many lines as they need, which are indented as far as it is long.
std::string wrappedHelp(std::string line, const std::string& words) {
    constexpr std::size_t columns = 80;
    const std::string margin(line.size(), ' ');
    std::string text;
    std::istringstream rest(words);
    for (std::string word; rest >> word;) {
        if (line.size() + word.size() >= columns) text += std::exchange(line, margin) + '\n';
        line.append(" ").append(word);
    }
    return text + line + '\n';
}

}  // namespace

std::string OptionHelp::usage() const {
    return (letter.empty() ? "" : letter + ", ") + name + (valueName.empty() ? "" : ' ' + valueName);
}

std::string formatHelp(std::span<const OptionHelp> options) {
    std::string text(usageHelp);
    std::string_view heading;
    for (const OptionHelp& option : options) {
        if (option.heading != heading) text += fmt::format("\n{}:\n", option.heading);
        heading = option.heading;
        text += wrappedHelp(fmt::format("  {:<24}", option.usage()), option.meaning);
    }
    text += "\nPalettes:\n" + wrappedHelp(" ", fmt::format("{}", fmt::join(paletteNames(), " ")));
    return text.append(examplesHelp);
}

}  // namespace linden

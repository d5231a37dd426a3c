#include "notation/paste/languages.h"

#include <fmt/format.h>

#include <algorithm>

#include "notation/paste/vocabulary.h"
#include "notation/textbook/comments.h"
#include "notation/textbook/statements.h"

namespace linden {
namespace {

constexpr Stretch lpyModules =
    U"Frame Sweep SetWidth IncWidth DecWidth SetColor IncColor DecColor InterpolateColors SetScale MultScale "
    U"DivScale SetHead EulerAngles MoveTo MoveRel LineTo LineRel OLineTo OLineRel PinpointRel Pinpoint "
    U"RollToVert RollToHorizontal RollL RollR iRollL iRollR TurnAround Left Right Up Down StartGC EndGC "
    U"SetContour SectionResolution SetGuide EndGuide PositionOnGuide Sphere Circle Box Quad Label PglShape "
    U"surface Tropism Elasticity TextureScale TextureVScale TextureBaseColor GetPos GetHead GetUp GetLeft "
    U"GetRight GetFrame StartScreenProjection nF @Gc @Ge @Gr @M @R @Tp @Ts @Dd @Di @D @L @B @b @g @2D @3D ?P "
    U"?H "
    U"?U ?L ?R ?F ~";

/// The lines that have anything before their `#`, cut there.
std::vector<Stretch> linesBeforeHash(const Text& text) {
    std::vector<Stretch> lines;
    for (Stretch line : text.lines()) {
        line = trim(line.substr(0, std::min(line.find('#'), line.find(U"/*"))));
        if (!line.empty() && !line.starts_with(U"```")) lines.push_back(line);
    }
    return lines;
}

bool isOneNumber(Stretch line) {
    return takeNumber(line) && line.empty();
}

/// Its depth, angle and thickness come first, as bare numbers or, from version 5, after their names.
bool isLparser(std::span<const Stretch> lines) {
    const auto hasSetting = [&](Stretch name) {
        return std::any_of(lines.begin(), lines.end(),
                           [&](Stretch line) { return takeKeyword(line, name) && isOneNumber(line); });
    };
    if (hasSetting(U"recursion") && hasSetting(U"thickness")) return true;
    if (lines.size() < 4 || !isOneNumber(lines[0]) || !isOneNumber(lines[1])) return false;
    // A listing's line numbers may have been copied ahead of it.
    if (lines[0] == U"1" && lines[1] == U"2" && lines[2] == U"3") return false;
    return isOneNumber(lines[2]) || std::find(lines.begin(), lines.end(), U"@") != lines.end();
}

bool hasProduce(Stretch line) {
    for (Stretch word = takeWord(line); !word.empty(); word = takeWord(line)) {
        if (word.starts_with('{')) word.remove_prefix(1);
        if (word == U"produce" || word == U"nproduce" || word == U"produce;") return true;
    }
    return false;
}

bool isPython(Stretch line) {
    Stretch rest = line;
    const Stretch word = takeWord(rest);
    if (!findArrow(line).empty()) return false;
    if (word == U"import" || (word == U"from" && contains(rest, U" import "))) return true;
    const bool opensBlock = word == U"def" || word == U"class" || word == U"if" || word == U"for";
    return (opensBlock && line.ends_with(':')) || hasProduce(line);
}

}  // namespace

Language languageOf(const Text& text, Findings& findings) {
    const std::vector<Stretch> lines = linesBeforeHash(text);
    const auto firstLine = [&](auto test) {
        const auto found = std::find_if(lines.begin(), lines.end(), test);
        return found == lines.end() ? Stretch() : *found;
    };
    const bool sectioned =
        !firstLine([](Stretch line) { return take(line, U"production") && trim(line) == U":"; }).empty();
    if (!sectioned && isCpfg(text)) return Language::cpfg;
    if (isLparser(lines)) {
        findings.fail(text.placeOf(lines.front()),
                      "this is a file for Lparser, whose commands differ from ours and are not supported");
    }
    const bool framed =
        sectioned || !firstLine([](Stretch line) {
                          return line.starts_with(U"derivation length") || line == U"endlsystem";
                      }).empty();
    const std::size_t header = text.all().find(U"<lpfgall.h>");
    const Stretch cxx = firstLine([](Stretch line) {
        return (hasProduce(line) && (line.ends_with(';') || line.ends_with('}')) && contains(line, ';')) ||
               (line.starts_with(U"module ") && line.ends_with(';'));
    });
    if (header != nowhere || (framed && !cxx.empty())) {
        findings.fail(text.placeOf(cxx.empty() ? text.all().substr(header) : cxx),
                      "this is a program for lpfg, in the language L+C, and Linden runs no C++");
    }
    if (const Stretch python = firstLine(isPython); framed && !python.empty()) {
        findings.fail(text.placeOf(python),
                      "this L-Py file has Python in it, which Linden does not run; plain rules such as 'A --> "
                      "F[+A]' work");
    }
    return isCpfg(text) ? Language::cpfg : sectioned ? Language::lpy : Language::none;
}

void refuseLpyModules(const Text& statements, Findings& findings) {
    static const Names own = [] {
        Names names;
        for (const Stretch name : split(lpyModules, ' ')) names.add(name);
        return names;
    }();
    const Vocabulary vocabulary(statements);
    for (Stretch rest : statements.lines()) {
        if (findArrow(rest).empty() && !takeKeyword(rest, U"axiom")) continue;
        for (int depth = 0; !rest.empty();) {
            depth += rest.front() == '(' ? 1 : rest.front() == ')' ? -1 : 0;
            const std::size_t declared = vocabulary.longestNameAt(rest);
            const std::size_t length = depth == 0 ? own.longestAt(rest) : 0;
            if (length > declared) {
                return findings.fail(statements.placeOf(rest), fmt::format("L-Py's module {} is not supported",
                                                                           quote(rest.substr(0, length))));
            }
            rest.remove_prefix(std::max<std::size_t>(1, declared));
        }
    }
}

}  // namespace linden

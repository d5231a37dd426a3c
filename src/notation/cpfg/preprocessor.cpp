#include "notation/cpfg/preprocessor.h"

#include <fmt/format.h>

#include <algorithm>

#include "base/files.h"
#include "base/limits.h"
#include "base/text.h"
#include "base/unicode.h"
#include "notation/cpfg/expressions.h"
#include "notation/encoding.h"

namespace linden::cpfg {
namespace {

constexpr Stretch directiveNames[] = {U"define", U"undef", U"include", U"if",     U"ifdef", U"ifndef",
                                      U"elif",   U"else",  U"endif",   U"pragma", U"error"};

std::u32string digitsOf(double value) {
    const std::string digits = fmt::format("{}", value);
    return {digits.begin(), digits.end()};
}

Text commentFreeFile(const std::string& name, GrammarBuilder& builder) {
    Text text = textOfFile(name, builder);
    if (const std::optional<Stretch> open = blankComments(text))
        throw Error(inFile(name, text.placeOf(*open).line, "this /* comment has no closing */"));
    return text;
}

class Preprocessor {
public:
    Preprocessor(const Text& text, std::string name, Macros macros, GrammarBuilder& builder)
        : root_(text), name_(std::move(name)), macros_(std::move(macros)), builder_(builder), draft_(text) {}

    Source run() {
        File file{root_, name_};
        read(file);
        return {draft_.finish(), std::move(origins_), builder_, name_.empty()};
    }

private:
    struct Conditional {
        Stretch line;
        bool holds;
        /// An earlier branch held, or the whole of it is left out.
        bool settled;
    };

    struct File {
        const Text& text;
        std::string name;
        std::vector<Conditional> open;

        bool skips() const { return !open.empty() && !open.back().holds; }
    };

    Place placeOf(Stretch where) const {
        return name_.empty() ? root_.placeOf(depth_ == 0 ? where : inclusion_) : Place();
    }

    static std::string located(const File& file, Stretch where, const std::string& message) {
        return file.name.empty() ? message : inFile(file.name, file.text.placeOf(where).line, message);
    }

    [[noreturn]] void fail(const File& file, Stretch where, const std::string& message) const {
        throw Error(located(file, where, message), placeOf(where));
    }

    /// Gives a place to the errors of `work`.
    template <typename Work>
    auto at(const File& file, Stretch where, Work work) {
        try {
            return work();
        } catch (const Error& error) {
            fail(file, where, error.what());
        }
    }

    void read(File& file) {
        Stretch rest = file.text.all();
        Stretch pending = rest;
        while (!rest.empty()) {
            const Stretch start = rest;
            if (!directiveOf(takeFront(rest, rest.find('\n')))) {
                takeFront(rest, 1);
                continue;
            }
            while (trim(upTo(start, rest)).ends_with('\\') && rest.starts_with('\n') &&
                   !trim(rest.substr(0, rest.find('\n', 1))).empty())
                takeFront(rest, rest.find('\n', 1));
            if (!file.skips()) write(file, upTo(pending, start));
            obey(file, upTo(start, rest));
            pending = rest;
        }
        if (!file.open.empty()) fail(file, file.open.back().line, "this has no #endif");
        write(file, pending);
    }

    void write(const File& file, Stretch lines) {
        origins_.push_back({draft_.all().size(), file.name, file.text.placeOf(lines.substr(0, 0)).line});
        while (!lines.empty()) {
            for (Stretch plain = macros_.takePlain(lines); !plain.empty(); takeFront(plain, 2)) {
                const Stretch part = takeFront(plain, plain.find(U"\\\n"));
                depth_ == 0 ? draft_.copy(part) : draft_.replace(inclusion_, part);
                // A line that starts with a tab carries on the one before.
                if (!plain.empty()) draft_.add(U"\n\t");
            }
            if (lines.empty()) break;
            const Stretch start = lines;
            const std::u32string value = at(file, start, [&] { return macros_.takeUse(lines); });
            draft_.replace(depth_ == 0 ? upTo(start, lines) : inclusion_, value);
            for (const std::u32string& name : std::exchange(macros_.circular, {}))
                builder_.warn(placeOf(start),
                              located(file, start,
                                      fmt::format("{} is defined in terms of itself, and stays as it is there",
                                                  quote(name))));
        }
    }

    void obey(File& file, Stretch line) {
        std::u32string joined;
        for (Stretch part : split(line, '\n')) {
            // Some models end such a line with two backslashes.
            part = trim(part);
            while (part.ends_with('\\') && part.end() != trim(line).end()) part.remove_suffix(1);
            (joined += part) += ' ';
        }
        const Directive directive = directiveOf(joined).value_or(Directive());
        const Stretch name = directive.name;
        if (name.starts_with(U"if") || name.starts_with(U"el") || name == U"endif")
            return branch(file, line, directive);
        if (file.skips()) return;
        if (name == U"include") return include(file, line, trim(directive.rest));
        if (name == U"error") fail(file, line, "#error " + quote(directive.rest));
        if (name != U"define" && name != U"undef") return;
        Stretch rest = directive.rest;
        const Stretch macro = takeName(rest);
        if (macro.empty()) fail(file, line, fmt::format("#{} needs a name", toUtf8(name)));
        if (name == U"undef") return macros_.undefine(macro);
        const std::optional<double> given =
            name_.empty() && !rest.starts_with('(') ? builder_.overrideOf(toUtf8(macro)) : std::nullopt;
        at(file, line, [&] { macros_.define(macro, given ? Stretch(digitsOf(*given)) : rest); });
    }

    void branch(File& file, Stretch line, const Directive& directive) {
        if (directive.name.starts_with(U"if")) {
            file.open.push_back({line, false, file.skips()});
        } else if (file.open.empty()) {
            fail(file, line, fmt::format("this #{} has no #if", toUtf8(directive.name)));
        }
        if (directive.name == U"endif") return file.open.pop_back();
        Conditional& open = file.open.back();
        open.holds = !open.settled && at(file, line, [&] { return holds(directive); });
        open.settled |= open.holds;
    }

    bool holds(const Directive& directive) {
        Stretch rest = directive.rest;
        if (directive.name == U"else") return true;
        if (directive.name.ends_with(U"def"))
            return macros_.has(takeName(rest)) == (directive.name == U"ifdef");
        std::u32string condition;
        while (!rest.empty()) {
            const Stretch word = takeWhile(rest, isNameCharacter);
            if (word != U"defined") {
                condition += word.empty() ? takeFront(rest, 1) : word;
                continue;
            }
            const bool parenthesized = take(rest, U"(");
            condition += macros_.has(takeName(rest)) ? U" 1 " : U" 0 ";
            if (parenthesized) take(rest, U")");
        }
        const Source source(Text(toUtf8(macros_.expand(condition))), {}, builder_, false);
        return readConstant(source, source.text().all(), "#if") != 0;
    }

    void include(const File& file, Stretch line, Stretch quoted) {
        if (quoted.size() < 3 || !contains(U"\"<", quoted.front()) || !contains(U"\">", quoted.back()))
            fail(file, line, "#include needs a file's name in quotes");
        if (depth_ == limits::includeDepth)
            fail(file, line, fmt::format("#includes are nested past the limit of {}", limits::includeDepth));
        const std::string name = toUtf8(quoted.substr(1, quoted.size() - 2));
        const Text text = at(file, line, [&] { return commentFreeFile(name, builder_); });
        // Each use of a file counts, and an empty one too.
        constexpr std::size_t leastCharacters = 100;
        included_ += std::max(text.all().size(), leastCharacters);
        if (included_ > limits::variableExpansion)
            fail(file, line,
                 fmt::format("#includes add more than the limit of {} characters",
                             groupDigits(limits::variableExpansion)));
        if (depth_++ == 0) inclusion_ = line;
        File inner{text, name};
        read(inner);
        --depth_;
    }

    const Text& root_;
    std::string name_;
    Macros macros_;
    GrammarBuilder& builder_;
    Draft draft_;
    std::vector<Source::Origin> origins_;
    int depth_ = 0;
    /// The line of the root that the included text stands for.
    Stretch inclusion_;
    std::size_t included_ = 0;
};

}  // namespace

std::optional<Stretch> blankComments(Text& text) {
    for (Stretch rest = text.all(); !rest.empty();) {
        if (rest.starts_with(U"/*")) {
            const std::size_t close = rest.find(U"*/", 2);
            const Stretch comment = takeFront(rest, close == nowhere ? nowhere : close + 2);
            text.blankComment(comment);
            if (close == nowhere) return comment.substr(0, 0);
        } else if (rest.starts_with(U"//")) {
            text.blankComment(takeFront(rest, rest.find('\n')));
        } else if (rest.front() == '"') {
            skipString(rest);
        } else {
            rest.remove_prefix(1);
        }
    }
    return std::nullopt;
}

std::optional<Directive> directiveOf(Stretch line) {
    if (!take(line, U"#")) return std::nullopt;
    const Stretch name = takeName(line);
    if (std::ranges::find(directiveNames, name) == std::end(directiveNames)) return std::nullopt;
    return Directive{name, line};
}

Source preprocess(const Text& text, Macros macros, GrammarBuilder& builder) {
    return Preprocessor(text, {}, std::move(macros), builder).run();
}

Source preprocessFile(const std::string& name, GrammarBuilder& builder) {
    const Text text = commentFreeFile(name, builder);
    return Preprocessor(text, name, {}, builder).run();
}

Text textOfFile(const std::string& name, GrammarBuilder& builder) {
    const std::string& bytes = builder.sideFiles.read(name);
    try {
        return Text(decodeText(bytes).text);
    } catch (const Error& error) {
        throw FileError("read", printableLine(name), error.what());
    }
}

}  // namespace linden::cpfg

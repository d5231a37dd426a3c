#include "grammar/fractint_commands.h"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <limits>

namespace linden {
namespace {

/// A double holds every whole number below this.
constexpr std::uint64_t seedRange = std::uint64_t{1} << 53;

/// Reads on through one command.
class CommandScanner {
public:
    CommandScanner(std::string_view text, Dialect dialect) : text_(text), arcs_(dialect == Dialect::arc) {}

    SpelledCommand read() {
        const Command command = readCommand();
        return {command, next_, hasNumber_};
    }

private:
    bool take(char wanted) {
        if (next_ == text_.size() || text_[next_] != wanted) return false;
        ++next_;
        return true;
    }

    std::string_view takeNumeral(bool withPoints) {
        hasNumber_ = true;
        const std::size_t start = next_;
        const auto belongs = [&](char c) { return (c >= '0' && c <= '9') || (withPoints && c == '.'); };
        while (next_ < text_.size() && belongs(text_[next_])) ++next_;
        return text_.substr(start, next_ - start);
    }

    /// All of `1.2.3` is taken, and means 1.2. No number means 0.
    double takeNumber() {
        const std::string_view numeral = takeNumeral(true);
        double value = 0;
        const auto outcome = std::from_chars(numeral.data(), numeral.data() + numeral.size(), value);
        const bool huge =
            outcome.ec == std::errc::result_out_of_range && numeral.find_first_not_of('0') < numeral.find('.');
        return huge ? std::numeric_limits<double>::infinity() : value;
    }

    double takeDots() {
        hasNumber_ = true;
        double dots = 0;
        while (take('.')) ++dots;
        return dots;
    }

    void takeRootAndInverse(Command& command) {
        for (int letter = 0; letter < 2; ++letter) {
            if (take('I')) {
                command.inverse = true;
            } else if (take('Q')) {
                command.root = true;
            }
        }
    }

    /// A number with its `I` and `Q` worked in.
    double takeAmount() {
        Command flags;
        takeRootAndInverse(flags);
        double value = takeNumber();
        if (flags.root) value = std::sqrt(value);
        return flags.inverse && value != 0 ? 1 / value : value;
    }

    Chance takeChance() {
        if (!arcs_ || !take('?')) return Chance::none;
        return take('?') ? Chance::eitherWay : Chance::upTo;
    }

    Command readScale() {
        Command command{arcs_ && take('=') ? Action::setStep : Action::scale};
        command.chance = takeChance();
        takeRootAndInverse(command);
        if (command.chance == Chance::none) command.chance = takeChance();
        command.ofPrevious = arcs_ && take('@');
        if (!command.ofPrevious) command.amount = takeNumber();
        return command;
    }

    Command readFreeTurn(Action relative, Action absolute, std::int8_t sign) {
        Command command{
            .action = arcs_ && take('=') ? absolute : relative, .sign = sign, .heading = Heading::free};
        command.chance = takeChance();
        command.amount = takeAmount();
        return command;
    }

    Command readGenerator() {
        const std::string_view digits = takeNumeral(false);
        if (!digits.empty()) {
            std::uint64_t seed = 0;
            for (const char digit : digits) seed = (seed * 10 + (digit - '0')) % seedRange;
            return {Action::seedRandom, static_cast<double>(seed)};
        }
        const double levels = takeDots();
        hasNumber_ = levels > 0;
        return hasNumber_ ? Command{Action::storeRandom, levels} : Command{Action::skipRandom};
    }

    Command readArcCommand() {
        switch (text_.front()) {
            case 'L': return {.action = Action::arc, .inTurns = true};
            case 'R': return {.action = Action::arc, .sign = -1, .inTurns = true};
            case '(': return readFreeTurn(Action::arc, Action::arcTo, 1);
            case ')': return readFreeTurn(Action::arc, Action::arcTo, -1);
            case '=': return {take('I') ? Action::alignMain : Action::alignFree};
            case '"': return {take('"') ? Action::markAndForget : Action::mark, takeDots()};
            case '?': return readGenerator();
            default: return {};
        }
    }

    Command readCommand() {
        switch (text_.front()) {
            case 'F': return {Action::draw};
            case 'G': return {Action::move};
            case 'D': return {.action = Action::draw, .heading = Heading::free};
            case 'M': return {.action = Action::move, .heading = Heading::free};
            case '+': return {.action = Action::turn, .inTurns = true};
            case '-': return {.action = Action::turn, .sign = -1, .inTurns = true};
            case '|': return {Action::turnAround};
            case '!': return {Action::mirror};
            case '[': return {Action::push};
            case ']': return {Action::pop};
            case '\\': return readFreeTurn(Action::turn, Action::turnTo, 1);
            case '/': return readFreeTurn(Action::turn, Action::turnTo, -1);
            case '@': return readScale();
            case 'C': return {Action::setPen, std::fmod(std::trunc(takeAmount()), 256)};
            case '<': return {Action::shiftPen, std::trunc(takeAmount())};
            case '>': return {Action::shiftPen, std::trunc(takeAmount()), -1};
            default: return arcs_ ? readArcCommand() : Command{};
        }
    }

    std::string_view text_;
    bool arcs_;
    std::size_t next_ = 1;
    bool hasNumber_ = false;
};

/// Each of `heads` followed by each of `tails`.
std::vector<std::string> joinEach(const std::vector<std::string>& heads,
                                  const std::vector<std::string>& tails) {
    std::vector<std::string> joined;
    for (const std::string& head : heads) {
        for (const std::string& tail : tails) joined.push_back(head + tail);
    }
    return joined;
}

}  // namespace

SpelledCommand readFractintCommand(std::string_view text, Dialect dialect) {
    return CommandScanner(text, dialect).read();
}

std::size_t commandForm(const Command& command) {
    auto form = static_cast<std::size_t>(command.action) * 4 + static_cast<std::size_t>(command.chance);
    for (const bool flag : {command.sign < 0, command.heading == Heading::free, command.root, command.inverse,
                            command.ofPrevious}) {
        form = form * 2 + (flag ? 1 : 0);
    }
    return form;
}

std::vector<std::string> arcCommandSpellings() {
    std::vector<std::string> spellings = {"F", "G", "D", "M", "L", "R",  "+",  "-",    "|", "!",  "[",
                                          "]", "C", "<", ">", "=", "=I", "\"", "\"\"", "?", "?.", "?0"};
    const std::vector<std::string> modes = joinEach({"", "="}, {"", "?", "??"});
    const std::vector<std::string> factors = joinEach({"", "I", "Q", "IQ"}, {"", "@"});
    for (const auto& family :
         {joinEach({"\\", "/", "(", ")"}, modes), joinEach(joinEach({"@"}, modes), factors)}) {
        spellings.insert(spellings.end(), family.begin(), family.end());
    }
    return spellings;
}

double maskSeed(double seed, std::uint64_t mask) {
    return static_cast<double>((static_cast<std::uint64_t>(seed) ^ mask) % seedRange);
}

}  // namespace linden

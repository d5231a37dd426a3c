#include <algorithm>
#include <charconv>

#include "base/hash.h"
#include "derive/budget.h"
#include "derive/characters.h"
#include "grammar/fractint_commands.h"

namespace linden {
namespace {

constexpr std::size_t pollEvery = std::size_t{1} << 20;

bool isDecimalDigit(char character) {
    return character >= '0' && character <= '9';
}

template <typename T>
using CharacterTable = std::array<T, 256>;

std::size_t codeOf(char character) {
    return static_cast<unsigned char>(character);
}

/// One step over a text: its rules and string instructions. `Output` takes the new text in pieces.
template <typename Output>
class CharacterStep {
public:
    CharacterStep(const CharacterSystem& system, std::string_view text, std::uint64_t stream, Output output)
        : system_(system), text_(text), stream_(stream), output_(output) {}

    void run(const CharacterTable<bool>& active, const Job& job) {
        while (next_ < text_.size()) {
            job.throwIfCancelled();
            const std::size_t poll = std::min(text_.size(), next_ + pollEvery);
            while (next_ < poll) {
                while (next_ < poll && !active[codeOf(text_[next_])]) ++next_;
                if (next_ < poll) obey();
            }
        }
        replace(next_, {});
    }

private:
    /// The text from `start` to the present place gives way to `replacement`. What came before it is copied.
    void replace(std::size_t start, std::string_view replacement) {
        output_(text_.substr(copied_, start - copied_));
        output_(replacement);
        copied_ = next_;
    }

    void replaceWithNumber(std::size_t start, std::uint64_t number) {
        std::array<char, 20> digits{};
        replace(start, {digits.data(), std::to_chars(digits.begin(), digits.end(), number).ptr});
    }

    void skipOne() { next_ = std::min(next_ + 1, text_.size()); }

    void skipPast(char partner) {
        next_ = std::min(text_.find(partner, next_), text_.size());
        skipOne();
    }

    bool at(char wanted) const { return next_ < text_.size() && text_[next_] == wanted; }
    bool atDigit() const { return next_ < text_.size() && isDecimalDigit(text_[next_]); }

    std::uint64_t takeNumber() {
        std::uint64_t number = 0;
        while (atDigit()) number = number * 10 + (text_[next_++] - '0');
        return number;
    }

    void obey() {
        const std::size_t start = next_++;
        switch (text_[start]) {
            case '&': return skipOne();
            case '#': return skipPast('#');
            case '_': skipOne(); return replace(start + 1, {});
            case '~': skipPast('~'); return replace(start + 1, {});
            case '^': return replace(next_, text_);
            case ':': return countDown(start);
            case '\'': return addToNextNumber();
            case '*': return copyBetweenDollars(start);
            default: return replace(start, chooseOption(start));
        }
    }

    std::string_view chooseOption(std::size_t place) const {
        const std::vector<CharacterOption>& options = system_.rules[codeOf(text_[place])];
        if (options.size() == 1) return options.front().successor;
        double draw = 0;
        for (const CharacterOption& option : options) draw += option.weight;
        draw *= unitInterval(hashOf(stream_ + place));
        for (const CharacterOption& option : options) {
            draw -= option.weight;
            if (draw < 0) return option.successor;
        }
        return options.back().successor;
    }

    void countDown(std::size_t start) {
        const std::uint64_t count = takeNumber();
        if (count > 1) return replaceWithNumber(start + 1, count - 1);
        if (count == 1) return replace(start + 1, {});
        skipOne();
        replace(start, {});
    }

    void addToNextNumber() {
        std::uint64_t increase = 1;
        if (at('\'')) {
            ++next_;
            if (atDigit()) increase = takeNumber();
        }
        while (next_ < text_.size() && !atDigit()) ++next_;
        if (!atDigit()) return;
        const std::size_t start = next_;
        replaceWithNumber(start, static_cast<std::uint32_t>(takeNumber() + increase));
    }

    void copyBetweenDollars(std::size_t start) {
        const bool backward = at('*');
        if (backward) ++next_;
        const bool numbered = atDigit();
        const std::uint64_t pair = numbered ? takeNumber() : 1;
        const std::vector<std::size_t>& all = dollars();
        const std::size_t known =
            backward ? std::lower_bound(all.begin(), all.end(), start) - all.begin() : all.size();
        if (pair == 0 || pair > known / 2) return;
        const std::size_t opening = backward ? known - 2 * pair : 2 * pair - 2;
        const std::string_view between = text_.substr(all[opening] + 1, all[opening + 1] - all[opening] - 1);
        if (!between.empty()) replace(numbered ? start : next_, between);
    }

    const std::vector<std::size_t>& dollars() {
        if (!dollars_) {
            dollars_.emplace();
            for (auto place = text_.find('$'); place != std::string_view::npos;
                 place = text_.find('$', place + 1)) {
                dollars_->push_back(place);
            }
        }
        return *dollars_;
    }

    const CharacterSystem& system_;
    std::string_view text_;
    std::uint64_t stream_;
    Output output_;
    std::size_t next_ = 0;
    std::size_t copied_ = 0;
    std::optional<std::vector<std::size_t>> dollars_;
};

/// Rewrites texts of one system within the job's memory.
class CharacterRewriter {
public:
    CharacterRewriter(const Grammar& grammar, std::size_t bytesPerShape, const Job& job)
        : system_(*grammar.characters), seed_(grammar.seed), job_(job) {
        for (std::size_t code = 0; code < active_.size(); ++code) {
            const auto character = static_cast<char>(code);
            active_[code] =
                !system_.rules[code].empty() || stringInstructions.find(character) != std::string_view::npos;
            const SpelledCommand spelled = readFractintCommand({&character, 1}, Dialect::arc);
            const Symbol symbol = system_.symbolOfForm[commandForm(spelled.command)];
            costs_[code] = 1 + sizeof(Symbol) + (spelled.hasNumber || character == '?' ? sizeof(double) : 0) +
                           (character == '$' ? sizeof(std::size_t) : 0) +
                           grammar.productions.bySymbol[symbol].shapes * bytesPerShape;
            highestCost_ = std::max(highestCost_, costs_[code]);
        }
    }

    /// Writes the text that follows `text` at a step into `next`.
    void step(std::string_view text, int step, Buffer<char>& next) const {
        const std::uint64_t stream = hashOf(seed_, step);
        // A small text is written straight away. One that outgrows its room is measured, and written again.
        next.resize(std::min(2 * text.size() + 256, job_.resources().memory / highestCost_));
        std::size_t size = write(text, stream, next);
        if (size > next.size()) {
            requireMemory(size * (1 + sizeof(Symbol)), job_);
            next = Buffer<char>();
            next.resize(size);
            size = write(text, stream, next);
        }
        next.resize(size);
        if (size * highestCost_ <= job_.resources().memory) return;
        std::size_t cost = 0;
        for (const char character : next) cost += costs_[codeOf(character)];
        requireMemory(cost, job_);
    }

private:
    /// Writes what fits, and returns the size of the whole.
    std::size_t write(std::string_view text, std::uint64_t stream, std::span<char> room) const {
        std::size_t size = 0;
        const auto output = [&](std::string_view piece) {
            if (size + piece.size() <= room.size()) std::copy(piece.begin(), piece.end(), room.data() + size);
            size += piece.size();
            requireMemory(size, job_);
        };
        CharacterStep(system_, text, stream, output).run(active_, job_);
        return size;
    }

    const CharacterSystem& system_;
    std::uint64_t seed_;
    const Job& job_;
    CharacterTable<bool> active_{};
    /// The bytes that a character may come to, as text, module and shape.
    CharacterTable<std::size_t> costs_{};
    std::size_t highestCost_ = 1;
};

}  // namespace

Buffer<char> rewriteCharacters(const Grammar& grammar, int order, std::size_t bytesPerShape, Job& job) {
    const CharacterRewriter rewriter(grammar, bytesPerShape, job);
    Buffer<char> text(grammar.characters->axiom.begin(), grammar.characters->axiom.end());
    Buffer<char> next;
    for (int step = 0; step < order; ++step) {
        try {
            next.clear();
            rewriter.step({text.data(), text.size()}, step, next);
        } catch (const TooLarge&) {
            throw TooLarge(job.resources().memory, step);
        }
        reportGrowth(job, step + 1, order, text.size(), next.size());
        text.swap(next);
    }
    return text;
}

}  // namespace linden

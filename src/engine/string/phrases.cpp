#include "engine/string/phrases.h"

#ifdef __SSE2__
#include <emmintrin.h>
#endif

#include <bit>
#include <cstring>
#include <map>
#include <tuple>

#include "base/lanes.h"

namespace linden {
namespace {

/// Phrases do not pay once their book holds more strokes than the first, or their groups average fewer than the
/// second.
constexpr std::size_t mostStoredStrokes = std::size_t{1} << 21;
constexpr std::size_t leastStrokesPerGroup = 16;
/// Long runs keep two threads from faulting in the same huge page.
constexpr std::size_t strokesPerRun = std::size_t{1} << 18;

/// One occurrence of a phrase.
struct PhraseCopy {
    const Strokes* source;
    glm::dvec3 position;
    /// The images of the x and y axes.
    glm::dvec2 ahead;
    glm::dvec2 left;
    std::uint32_t depth;
    std::size_t firstStroke;
    std::size_t firstGroup;
};

/// A phrase's strokes in its own frame, for each pen and width that it starts with.
class PhraseBook {
public:
    PhraseBook(const CommandTable& table, std::span<const Word> phrases, Job& job)
        : table_(table), phrases_(phrases), job_(job) {}

    bool full() const { return stored_ > mostStoredStrokes; }

    const Strokes& strokes(Symbol symbol, const Pen& pen, std::size_t shapes) {
        const auto [entry, isNew] = pages_.try_emplace({symbol, pen.color.value, pen.width.offset});
        if (isNew) {
            Chunk chunk{phrases_[symbol].symbols, nullptr, {{{}, table_.turningAngle}, pen, {}}, {}, shapes};
            chunk.start.pen.depth = 0;
            entry->second = fillStrokes(table_, {&chunk, 1}, job_);
            stored_ += shapes + StrokeGroup::capacity;
        }
        return entry->second;
    }

private:
    const CommandTable& table_;
    std::span<const Word> phrases_;
    Job& job_;
    std::map<std::tuple<Symbol, int, double>, Strokes> pages_;
    std::size_t stored_ = 0;
};

/// Writes past the cache where the processor can: the old contents of the memory need not be fetched first,
/// which is what holds two threads back.
void streamCopy(std::span<const Stroke> strokes, Stroke* target) {
    const auto* from = reinterpret_cast<const char*>(strokes.data());
    auto* to = reinterpret_cast<char*>(target);
    std::size_t done = 0;
#ifdef __SSE2__
    done = std::min(strokes.size_bytes(), -reinterpret_cast<std::uintptr_t>(to) % 64);
    std::memcpy(to, from, done);
    for (; done + 16 <= strokes.size_bytes(); done += 16) {
        _mm_stream_si128(reinterpret_cast<__m128i*>(to + done),
                         _mm_loadu_si128(reinterpret_cast<const __m128i*>(from + done)));
    }
    _mm_sfence();
#endif
    std::memcpy(to + done, from + done, strokes.size_bytes() - done);
}

void turnStrokes(const PhraseCopy& copy, Stroke* target) {
    using Four = lanes::Floats;
    const glm::vec2 ahead(copy.ahead);
    const glm::vec2 left(copy.left);
    const Four straight{ahead.x, left.y, ahead.x, left.y};
    const Four crossed{left.x, ahead.y, left.x, ahead.y};
    const bool saturates = copy.depth + copy.source->totals.deepest > StrokeStyle::deepest;
    const auto deeper = std::bit_cast<std::uint32_t>(StrokeStyle{0, saturates ? 0 : copy.depth, 0, 0});
    Stroke* next = target;
    for (const Stroke& stroke : copy.source->strokes) {
        const auto ends = std::bit_cast<Four>(stroke.ends);
        next->ends = std::bit_cast<glm::vec4>(ends * straight +
                                              __builtin_shufflevector(ends, ends, 1, 0, 3, 2) * crossed);
        next->style = std::bit_cast<StrokeStyle>(std::bit_cast<std::uint32_t>(stroke.style) + deeper);
        ++next;
    }
    for (; saturates && target != next; ++target) {
        target->style.depth = std::min(StrokeStyle::deepest, target->style.depth + copy.depth);
    }
}

void copyGroups(const PhraseCopy& copy, StrokeGroup* target) {
    const auto turned = [&](const glm::dvec3& point) {
        return glm::dvec3(copy.ahead * point.x + copy.left * point.y, 0);
    };
    const auto scale = static_cast<float>(glm::length(copy.ahead));
    for (const StrokeGroup& group : copy.source->groups) {
        *target++ = {copy.position + turned(group.origin), turned(group.center), group.radius * scale,
                     copy.firstStroke + group.first, group.count};
    }
}

}  // namespace

bool suitsPhrases(const CommandTable& table) {
    return table.composable() && !table.has(feature::leavesPlane | feature::arcsOrDots | feature::polygons);
}

std::optional<Strokes> fillFromPhrases(const CommandTable& table, const Word& top,
                                       std::span<const Word> phrases, Job& job) {
    std::vector<NetMotion> motions(phrases.size());
    job.parallelFor(phrases.size(), [&](std::size_t symbol) {
        motions[symbol] = netMotion(table, phrases[symbol].symbols, nullptr);
    });

    PhraseBook book(table, phrases, job);
    ShapeCounter unused;
    Tracer tracer(table, unused);
    Turtle turtle(table, startState(table), tracer);
    TracedState& state = turtle.state;
    Strokes result;
    std::vector<PhraseCopy> copies;
    copies.reserve(top.symbols.size());
    std::size_t strokes = 0;
    std::size_t groups = 0;
    for (const Symbol symbol : top.symbols) {
        const NetMotion& motion = motions[symbol];
        if (motion.shapes == 0 && phrases[symbol].symbols.size() == 1) {
            turtle.run(phrases[symbol].symbols, nullptr);
            continue;
        }
        if (motion.closed > 0 || !motion.opened.empty() || book.full()) return std::nullopt;
        if (motion.shapes > 0) {
            const Strokes& source = book.strokes(symbol, state.pen, motion.shapes);
            const glm::dvec2 ahead =
                table.circle.direction(steeringHeading(table, state.bearing)) * state.pose.step;
            const glm::dvec2 left = glm::dvec2(-ahead.y, ahead.x) * (state.bearing.mirrored ? -1.0 : 1.0);
            copies.push_back({&source, state.pose.position, ahead, left, state.pen.depth, strokes, groups});
            strokes += source.strokes.size();
            groups += source.groups.size();
            StrokeTotals totals = source.totals;
            totals.length *= std::abs(state.pose.step);
            totals.deepest += state.pen.depth;
            result.totals.add(totals);
        }
        state = compose(table, state, motion.end);
    }
    if (groups > strokes / leastStrokesPerGroup) return std::nullopt;

    result.strokes.resize(strokes);
    result.groups.resize(groups);
    const std::size_t runs = strokes / strokesPerRun + 1;
    job.parallelFor(runs, [&](std::size_t run) {
        thread_local Buffer<Stroke> turned;
        for (std::size_t index = copies.size() * run / runs; index < copies.size() * (run + 1) / runs;
             ++index) {
            turned.resize(copies[index].source->strokes.size());
            turnStrokes(copies[index], turned.data());
            streamCopy(turned, &result.strokes[copies[index].firstStroke]);
            copyGroups(copies[index], &result.groups[copies[index].firstGroup]);
        }
        job.setProgress(static_cast<double>(run) / static_cast<double>(runs));
    });
    return result;
}

}  // namespace linden

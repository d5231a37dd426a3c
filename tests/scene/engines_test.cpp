#include <map>
#include <random>

#include "engine/string/string_engine.h"
#include "engine/whole_scene.h"
#include "scene/shape_lists.h"
#include "turtle/chunks.h"
#include "turtle/walk.h"

namespace linden {
namespace {

using Tokens = std::vector<std::string>;
using TokenRules = std::map<std::string, Tokens>;

/// How to write a random system in one notation.
struct Dialect {
    std::string name;
    Tokens variables;
    Tokens commands;
    std::vector<std::pair<std::string, std::string>> brackets;
    std::function<std::string(const std::string& axiom, const TokenRules& rules, int variety)> write;
};

std::string joined(const Tokens& tokens) {
    std::string text;
    for (const std::string& token : tokens) text += token;
    return text;
}

std::string listed(const TokenRules& rules, const std::string& arrow, const std::string& separator) {
    std::string text;
    for (const auto& [name, successor] : rules)
        text.append(text.empty() ? "" : separator).append(name).append(arrow).append(joined(successor));
    return text;
}

auto entryWriter(const std::string& opening) {
    return [opening](const std::string& axiom, const TokenRules& rules, int variety) {
        return opening + "\nAngle " + std::to_string(3 + variety) + "\nAxiom " + axiom + "\n" +
               listed(rules, "=", "\n") + "\n}";
    };
}

std::vector<Dialect> dialects() {
    return {
        {"fractint",
         {"F", "X", "Y", "D"},
         {"F", "G", "D", "M", "+", "-", "+", "|", "!", "\\30", "/47.5", "@.8", "@IQ2", "@1.25", "C3", "<200",
          ">7", "C0"},
         {{"[", "]"}},
         entryWriter("T {")},
        {"arc",
         {"F", "X", "L", "D"},
         {"F", "D", "L", "R", "(40", ")200", "+", "-", "!", "\\25", "\\=90", "(=45", "@.9", "@=2", "@I@", "=I",
          "<3"},
         {{"[", "]"}},
         entryWriter("T {~")},
        {"script",
         {"F", "X", "Y"},
         {"F", "f", "+", "-", "|", "&", "#", "!", "@", ">", "<", "(", ")"},
         {{"[", "]"}, {"{", "}"}},
         [](const std::string& axiom, const TokenRules& rules, int variety) {
             return "axiom " + axiom + "\nrules\n" + listed(rules, " -> ", ",\n") + "\nangle " +
                    std::to_string(20 + 9 * variety) + "\nainc 7\nlfac 0.8\nwinc 0.5";
         }},
        {"formula",
         {"F", "a", "b"},
         {"F", "B", "S", "+", "-", "[", "]", "{", "}", "<", ">", "3"},
         {{"(", ")"}},
         [](const std::string& axiom, const TokenRules& rules, int variety) {
             return std::to_string(15000 * (variety + 1)) + ";5000;130;" + axiom + ";" +
                    listed(rules, ":", ",") + ";2";
         }},
        {"textbook",
         {"F", "X", "Y"},
         {"F", "F(1.5)", "f", "G", "g", "+", "-(33)", "&", "^(10)", "/", "\\(71)", "|", "!", "#(2)", "'",
          ";(4)", "@O(0.3)", "."},
         {{"[", "]"}, {"{", "}"}},
         [](const std::string& axiom, const TokenRules& rules, int variety) {
             return "angle: " + std::to_string(15 * (variety + 1)) + "\naxiom: " + axiom + "\n" +
                    listed(rules, " -> ", "\n");
         }},
    };
}

Tokens randomTokens(const Dialect& dialect, const Tokens& commands, std::mt19937& random, int nesting = 0) {
    Tokens tokens;
    for (unsigned count = 2 + random() % 4; count > 0; --count) {
        const unsigned choice = random() % 10;
        if (choice < 2 && nesting < 2) {
            const auto& [open, close] = dialect.brackets[random() % dialect.brackets.size()];
            const Tokens inside = randomTokens(dialect, commands, random, nesting + 1);
            tokens.push_back(open);
            tokens.insert(tokens.end(), inside.begin(), inside.end());
            tokens.push_back(close);
        } else {
            const Tokens& pool = choice < 5 ? dialect.variables : commands;
            tokens.push_back(pool[random() % pool.size()]);
        }
    }
    return tokens;
}

Tokens naivelyRewritten(Tokens word, const TokenRules& rules, int order) {
    for (; order > 0; --order) {
        Tokens next;
        for (const std::string& token : word) {
            const Tokens& successor = rules.contains(token) ? rules.at(token) : Tokens{token};
            next.insert(next.end(), successor.begin(), successor.end());
        }
        word = next;
    }
    return word;
}

void expectSameFacts(const Scene& shared, const Scene& string) {
    Job job;
    const Counts& a = shared.summary().counts;
    const Counts& b = string.summary().counts;
    EXPECT_EQ(std::tie(a.symbols, a.lines, a.arcs, a.dots, a.polygons),
              std::tie(b.symbols, b.lines, b.arcs, b.dots, b.polygons));
    EXPECT_LE(abs(shared.summary().length - string.summary().length), 1e-9 * (string.summary().length + 1));
    const Measures& sharedSizes = dynamic_cast<const WholeScene&>(shared).measures();
    const Measures& stringSizes = dynamic_cast<const WholeScene&>(string).measures();
    EXPECT_EQ(sharedSizes.pens, stringSizes.pens);
    EXPECT_NEAR(sharedSizes.widest, stringSizes.widest, 1e-9 * stringSizes.widest);
    const std::optional<Box> box = string.exactBounds(job);
    const std::optional<Box> found = shared.exactBounds(job);
    ASSERT_EQ(found.has_value(), box.has_value());
    for (int axis = 0; box && axis < 3; ++axis) {
        const Wide size = box->max[0] - box->min[0] + box->max[1] - box->min[1] + box->max[2] - box->min[2] + 1;
        EXPECT_LE(abs(found->min[axis] - box->min[axis]) + abs(found->max[axis] - box->max[axis]), 1e-8 * size);
    }
}

TEST(Engines, AgreeWithEachOtherAndWithANaiveRewriterOnRandomSystems) {
    for (const Dialect& dialect : dialects()) {
        for (unsigned seed = 0; seed < 150; ++seed) {
            std::mt19937 random(seed);
            // A few commands at a time, so that the simple cases come up too.
            Tokens commands;
            std::sample(dialect.commands.begin(), dialect.commands.end(), std::back_inserter(commands),
                        3 + seed % 9, random);
            TokenRules rules;
            for (const std::string& variable : dialect.variables)
                rules[variable] = randomTokens(dialect, commands, random);
            Tokens axiom = randomTokens(dialect, commands, random);
            axiom.emplace_back("F");
            const int order = static_cast<int>(seed % 5);
            const int variety = static_cast<int>(random() % 8);
            const std::string text = dialect.write(joined(axiom), rules, variety);
            SCOPED_TRACE(text + "\nat order " + std::to_string(order));

            const auto shared = sceneOf(text, order, Engine::shared);
            if (shared->summary().length > 1e20) continue;  // a step that doubles at every stroke
            const auto string = sceneOf(text, order, Engine::string);
            const auto naive =
                sceneOf(dialect.write(joined(naivelyRewritten(axiom, rules, order)), rules, variety), 0,
                        Engine::string);
            ASSERT_TRUE(sameShapes(shapesOf(*string), shapesOf(*naive)));
            ASSERT_TRUE(sameShapes(shapesOf(*shared), shapesOf(*naive)));
            expectSameFacts(*shared, *string);
            ASSERT_FALSE(HasFailure());
        }
    }
}

std::vector<KeptShape> bufferedShapes(const Grammar& grammar, int order, int threads) {
    Job job({threads, Resources::ofMachine().memory});
    std::size_t symbols = 0;
    Checkpoint checkpoint;
    const Strokes strokes = strokesOf(grammar, CommandTable(grammar), order, checkpoint, job, symbols);
    std::vector<KeptShape> shapes;
    for (const StrokeGroup& group : strokes.groups) {
        for (std::size_t index = 0; index < group.count; ++index)
            keepingIn(shapes)(strokes.shape(group, group.first + index));
    }
    return shapes;
}

TEST(Engines, FillTheSameBuffersInChunksAndPhrasesAsOneTurtleWould) {
    const std::vector<std::pair<const char*, int>> systems{
        {classics::dragon, 17},
        {classics::plant, 8},
        {classics::randomPlant, 9},
        {classics::leafyBush, 9},
        {classics::roundDragon, 16},
        {"T {\nAngle 7\nAxiom X\nX=F[!@.7+<3X]-@1.01X@I1.01>1D\\20F\n}", 15},
        {"T {\nAngle 7\nAxiom X\nX=F[!@.7+<3X]-X+F\n}", 16},
        {"angle: 30\naxiom: ]A(1)\nA(s) -> F(s)[+A(s*0.7)]-A(s*0.9)", 15},
        {"angle: 30\naxiom: A(1)\nA(s) -> F(s)[&A(s*0.7)]/!A(s*0.9)", 15}};
    for (const auto& [text, order] : systems) {
        SCOPED_TRACE(text);
        const auto grammar = grammarOf(text);
        Job job;
        std::vector<KeptShape> serial;
        walk(*grammar, derive(*grammar, order, job), keepingIn(serial), job);
        const std::vector<KeptShape> parallel = bufferedShapes(*grammar, order, 3);
        EXPECT_TRUE(sameShapes(parallel, serial, 1e-5));
        EXPECT_TRUE(sameShapes(parallel, bufferedShapes(*grammar, order, 1), 0));
    }
}

TEST(Engines, WalkAWordWholeIfItsOpenBranchesWouldCrowdTheMemoryOfChunks) {
    const auto grammar = grammarOf("axiom: X\nX -> [F[FXX");
    Job roomy({2, std::size_t{4} << 30});
    Job tight({2, std::size_t{16} << 20});
    const Word word = derive(*grammar, 15, roomy);
    const CommandTable table(*grammar);
    EXPECT_GT(planChunks(table, word, roomy).size(), 1U);
    EXPECT_EQ(planChunks(table, word, tight).size(), 1U);
}

TEST(Engines, SayWhyASystemCannotBeShared) {
    const std::vector<std::pair<const char*, const char*>> systems{
        {"axiom: FA\nF < A -> FA", "context"},
        {"axiom: A\nA -> F[B\nB -> F]A", "opens in one rule"},
        {"tropism: 0,-1,0,0.2\naxiom: F\nF -> F+F", "tropism"},
        {"T {~\nAngle 4\nAxiom A\nA=F\"+A\n}", "remembered"}};
    for (const auto& system : systems) {
        EXPECT_EQ(sceneOf(system.first, 3)->summary().engine, Engine::string);
        EXPECT_THAT(sceneOf(system.first, 3)->summary().whyNotShared, testing::HasSubstr(system.second));
        EXPECT_THAT(failureOf([&] { sceneOf(system.first, 3, Engine::shared); }),
                    testing::HasSubstr(system.second));
    }
}

TEST(Engines, EstimateTheHighestOrderInMemory) {
    Job job({2, std::size_t{200} << 20});
    Figure figure(grammarOf(classics::randomPlant), Engine::string);
    const int highest = figure.highestOrder(Engine::string, job).value();
    EXPECT_NO_THROW(figure.scene(highest, job));
    EXPECT_THROW(figure.scene(highest + 2, job), TooLarge);
}

}  // namespace
}  // namespace linden

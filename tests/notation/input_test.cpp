#include "notation/drawn.h"
#include "notation/encoding.h"

namespace linden {

using namespace std::string_literals;

TEST(Encoding, DecodesAndWritesBackTheSameBytes) {
    const std::tuple<std::string, std::string, Charset> cases[] = {
        {"é→\n", "é→\n", Charset::utf8},
        {"\xef\xbb\xbf"
         "F\r\nG\r\n\x1a\xff",
         "F\nG\n", Charset::utf8},
        {"F\rG\r\0\0"s, "F\nG\n", Charset::utf8},
        {"\xff\xfe"
         "F\0\x92\x21\x3c\xd8\x33\xdf\r\0\n\0"s,
         "F→🌳\n", Charset::utf16Little},
        {"\0F\0G\0\n"s, "FG\n", Charset::utf16Big},
        {"Ces\xe0ro, 85\xb0", "Cesàro, 85°", Charset::windows1252},
        {"F\x96\x96"
         "F \x92",
         "F––F ’", Charset::windows1252},
        {"Ces\x85ro, 85\xf8", "Cesàro, 85°", Charset::dos437},
        {"\xeb=90", "δ=90", Charset::dos437},
        {"; \xc4\xc4\xc4", "; ───", Charset::dos437},
    };
    for (const auto& [bytes, text, charset] : cases) {
        const DecodedText decoded = decodeText(bytes);
        EXPECT_EQ(decoded.text, text);
        EXPECT_EQ(decoded.encoding.charset, charset) << text;
        EXPECT_EQ(encodeText(decoded.text, decoded.encoding), bytes) << text;
    }
}

TEST(Encoding, FallsBackOnUtf8) {
    EXPECT_EQ(encodeText("é→\n", {Charset::windows1252, LineEnd::crlf}), "é→\r\n");
}

TEST(Encoding, RefusesWhatIsNoText) {
    EXPECT_THROW(decodeText("GIF89a\x01\0\x01\x80\x11\x12\x13"s), Error);
    EXPECT_THAT(failureOf([] { decodeText("\xff\xfe\0\0F\0\0\0"s); }), testing::HasSubstr("UTF-32"));
}

TEST(Typography, IsUndoneInEveryNotation) {
    EXPECT_EQ(stringOf("axiom:\u00a0F−–‘’¦∧", 0), "F--''|^");
    EXPECT_EQ(stringOf("T\u00a0{~\nAngle\u00a04\nAxiom “F”−\n}", 0), "\"F\"-");
    EXPECT_EQ(stringOf("axiom F\nF = F–¦", 1), "F-|");
    EXPECT_EQ(stringOf("axiom F rules F –> F−F", 1), "F-F");
    EXPECT_EQ(stringOf("F;F−F;1", 1), "F-F");
}

TEST(Typography, TerminalColourCodesAreBlanks) {
    EXPECT_EQ(stringOf("axiom: A\n\x1b[1;32mA -> F\x1b[0m", 1), "F");
}

TEST(Typography, ColumnsCountCharacters) {
    EXPECT_THAT(messagesOf("ω : A(1)\nA(x) → F(y)"), testing::HasSubstr(":2:10:"));
}

TEST(Detection, GoesByContent) {
    const std::pair<const char*, Notation> cases[] = {
        {"Prose.\nKoch {\nAngle 6\nAxiom F\nF=F->2F\n}", Notation::fractint},
        {"koch { axiom f", Notation::fractint},
        {"T {~\nAxiom '1\n}", Notation::fractint},
        {"T { ; axiom = \"F\"\nAxiom F\n}", Notation::fractint},
        {"fold = { axiom = \"F\", angle = 90 }", Notation::textbook},
        {"/*\nPremise: A\n*/\naxiom: F", Notation::textbook},
        {" 90000;F;F:F+F;3\n", Notation::formula},
        {"axiom F\nrules\nF -> {F}", Notation::script},
        {"angle 60 {col #ffaaaa axiom {F} rules F -> FF", Notation::script},
        {"; rules\naxiom F\nangle 6\nF = FF", Notation::jennings},
        {"axiom F\nF → FF", Notation::jennings},
        {"axiom n\nn = FF", Notation::jennings},
        {"axiom F\nangle 60\nF → FF", Notation::textbook},
        {"axiom F\nF -> FF", Notation::textbook},
        {"axiom: F\nrules\nF → FF", Notation::textbook},
        {"axiom A(1)\nA(x) → F", Notation::textbook},
        {"n=4\naxiom F\nF → FF", Notation::textbook},
        {"# the axiom and rules\nF\nF → FF", Notation::textbook},
        {"A -> [{.B\naxiom A\nB -> }]", Notation::textbook},
        {"Lsystem: 1\nStart: {angle = 2;}\nAxiom: F", Notation::cpfg},
    };
    for (const auto& [text, notation] : cases) {
        for (const char* extension : {"", ".l", ".lsys"}) {
            EXPECT_EQ(notationName(detectNotation(text, extension)), notationName(notation))
                << text << extension;
        }
    }
}

TEST(Detection, KnowsBrokenTextByWhatIsLeftOfIt) {
    const std::pair<const char*, Notation> cases[] = {
        {"Koch {\nF=F+F\n}", Notation::fractint},
        {"F;F:F+F;", Notation::formula},
        {"Premise:", Notation::houdini},
        {"Angle Scale: 0.5\nA=F[", Notation::houdini},
        {"fold = {\n\"axiom\": \"F\", \"rules\": {\"F\": \"F+", Notation::textbook},
    };
    for (const auto& [text, notation] : cases) EXPECT_EQ(detectNotation(text), notation) << text;
}

TEST(Detection, TheExtensionBreaksTies) {
    EXPECT_EQ(detectNotation("axiom F+F\nangle 60", ".LSYS"), Notation::script);
    EXPECT_EQ(detectNotation("axiom F+F\nangle 60", ".txt"), Notation::textbook);
}

TEST(Fractint, AnEqualsSignInAnAxiomIsAnIdleSymbol) {
    EXPECT_EQ(sketchOf("T {\nAngle 4\nAxiom f=g+f\n}"), "0,0 1,0 | 2,0 2,1");
    EXPECT_THAT(messagesOf("T {\nAxiom F\nF=G=F\n}"), testing::HasSubstr(":3:4: error: a line holds one rule"));
}

TEST(Notations, HaveNamesAndRefuseAnEmptyText) {
    for (const Notation notation : allNotations()) {
        EXPECT_EQ(notationNamed(notationName(notation)), notation);
        EXPECT_THAT(messagesOf(" \n", notation), testing::HasSubstr("error: there is no L-system here"));
    }
    EXPECT_FALSE(notationNamed("logo"));
}

}  // namespace linden

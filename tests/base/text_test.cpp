#include "base/text.h"

#include <gtest/gtest.h>

#include "base/error.h"

namespace linden {
namespace {

TEST(Text, LowerCaseLeavesOtherAlphabets) {
    EXPECT_EQ(lowerCase("Koch#2 À"), "koch#2 À");
}

TEST(Text, PrintableLineKeepsWellFormedCharacters) {
    EXPECT_EQ(printableLine("a<b&\"c δ → 🌳"), "a<b&\"c δ → 🌳");
}

TEST(Text, PrintableLineReplacesTheRest) {
    EXPECT_EQ(printableLine("a\nb\x1b"), "a b ");
    EXPECT_EQ(printableLine("Ces\xe0ro"), "Ces?ro");
    EXPECT_EQ(printableLine("\xe2\x86"), "??") << "cut short";
    EXPECT_EQ(printableLine("\xc0\xbc"), "??") << "overlong";
    EXPECT_EQ(printableLine("\xed\xa0\x80"), "???") << "a surrogate";
    EXPECT_EQ(printableLine("a\xc2\x9b\xef\xbf\xbf"), "a ?") << "a wide control, and no character";
}

TEST(Text, DigitsGroupInThrees) {
    EXPECT_EQ(groupDigits(0), "0");
    EXPECT_EQ(groupDigits(999), "999");
    EXPECT_EQ(groupDigits(12'345'678), "12,345,678");
}

TEST(Diagnostics, GiveThePlaceWhereThereIsOne) {
    EXPECT_EQ(describe({Severity::warning, {3, 7}, "odd"}, "a.l"), "a.l:3:7: warning: odd");
    EXPECT_EQ(describe(Error("empty").diagnostic(), "a.l"), "a.l: error: empty");
    EXPECT_STREQ(TooLarge(std::size_t{512} << 20, 21).what(),
                 "this order needs more than the memory limit of 512 MB; the highest order that fits is 21");
}

}  // namespace
}  // namespace linden

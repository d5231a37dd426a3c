#include "notation/cpfg/blocks.h"

#include <fmt/format.h>

#include <cmath>

#include "base/limits.h"

namespace linden::cpfg {

Block BlockReader::take(Stretch& rest) {
    const Stretch start = rest;
    expressions_.expect(rest, U"{");
    if (++depth_ > limits::expressionDepth)
        source_.fail(start, fmt::format("blocks are nested past the limit of {}", limits::expressionDepth));
    Block block;
    while (!linden::take(rest, U"}")) {
        if (rest.empty()) source_.fail(start, "this { is never closed");
        if (!linden::take(rest, U";")) takeStatement(rest, block);
    }
    --depth_;
    return block;
}

Block BlockReader::read(Stretch text) {
    Block block = take(text);
    requireEnd(text);
    return block;
}

void BlockReader::requireEnd(Stretch rest) const {
    linden::take(rest, U";");
    if (!trim(rest).empty()) source_.fail(rest, fmt::format("{} follows the end of this block", quote(rest)));
}

void BlockReader::takeStatement(Stretch& rest, Block& block) {
    const Stretch name = takeName(rest);
    if (name.empty()) source_.fail(rest, fmt::format("expected a statement before {}", quote(rest)));
    Statement statement;
    if (name == U"if") {
        statement = takeBranch(rest);
    } else if (name == U"while" || name == U"do") {
        statement = takeLoop(rest, name == U"while");
    } else if (name == U"srand" || name == U"stop") {
        statement = {.kind = name == U"stop" ? Statement::Kind::stop : Statement::Kind::reseed,
                     .value = takeCondition(rest)};
        variables_.noteEffect(statement.kind);
    } else if (linden::take(rest, U"(")) {
        if (expressions_.skipIdleCall(name, rest)) return;
        return skipExpression(name, rest);
    } else {
        std::vector<Expression> subscripts = expressions_.takeSubscripts(rest);
        if (!linden::take(rest, U"=")) return skipExpression(name, rest);
        Expression value = expressions_.takeAlone(rest);
        statement = variables_.assign(name, std::move(subscripts));
        statement.value = std::move(value);
        if (!trim(rest).starts_with('}')) expressions_.expect(rest, U";");
    }
    statement.place = source_.text().placeOf(name);
    block.push_back(std::move(statement));
}

void BlockReader::skipExpression(Stretch name, Stretch& rest) {
    rest = {name.begin(), rest.end()};
    expressions_.take(rest);
    source_.warn(name, fmt::format("{} sets nothing, and so has no effect",
                                   quote(upTo({name.begin(), rest.end()}, rest))));
    if (!trim(rest).starts_with('}')) expressions_.expect(rest, U";");
}

Expression BlockReader::takeCondition(Stretch& rest) {
    expressions_.expect(rest, U"(");
    Expression condition = expressions_.take(rest);
    expressions_.expect(rest, U")");
    return condition;
}

Statement BlockReader::takeBranch(Stretch& rest) {
    Statement branch{.kind = Statement::Kind::branch, .value = takeCondition(rest)};
    std::set<std::size_t> known = variables_.known;
    branch.body = take(rest);
    std::swap(known, variables_.known);
    if (takeKeyword(rest, U"else")) branch.otherwise = take(rest);
    std::erase_if(variables_.known, [&](std::size_t local) { return !known.contains(local); });
    return branch;
}

Statement BlockReader::takeLoop(Stretch& rest, bool testsFirst) {
    Statement loop{.kind = testsFirst ? Statement::Kind::whileLoop : Statement::Kind::doLoop};
    if (testsFirst) {
        loop.value = takeCondition(rest);
        std::set<std::size_t> known = variables_.known;
        loop.body = take(rest);
        variables_.known = std::move(known);
        return loop;
    }
    loop.body = take(rest);
    expressions_.expect(rest, U"while");
    loop.value = takeCondition(rest);
    return loop;
}

void BlockReader::readDeclarations(Stretch text) {
    expressions_.expect(text, U"{");
    while (!linden::take(text, U"}")) {
        const bool isExternal = takeKeyword(text, U"external");
        if (!takeKeyword(text, U"array") && !isExternal)
            source_.fail(text, "expected 'array', 'external' or } here");
        do {
            if (!isExternal) {
                takeArray(text);
                continue;
            }
            variables_.declareExternal(takeName(text));
            expressions_.takeSubscripts(text);
        } while (linden::take(text, U","));
        linden::take(text, U";");
    }
    requireEnd(text);
}

double BlockReader::takeFixedNumber(Stretch& rest) {
    const Stretch start = rest;
    const std::optional<double> value = expressions_.take(rest).constantValue();
    if (!value || !std::isfinite(*value)) source_.fail(start, "an array is declared with fixed numbers");
    return *value;
}

void BlockReader::takeArray(Stretch& rest) {
    const Stretch name = takeName(rest);
    std::vector<std::size_t> sizes;
    for (const Expression& size : expressions_.takeSubscripts(rest)) {
        const double count = size.constantValue().value_or(0);
        if (!(count >= 1)) source_.fail(name, "an array's size is a fixed number from 1 up");
        sizes.push_back(static_cast<std::size_t>(std::min<double>(count, limits::arrayCells + 1)));
    }
    if (name.empty() || sizes.empty())
        source_.fail(name, "an array has a name and a size, as in 'array a[3];'");
    std::vector<double> values;
    if (linden::take(rest, U"=")) {
        expressions_.expect(rest, U"{");
        while (!linden::take(rest, U"}")) {
            values.push_back(takeFixedNumber(rest));
            if (!trim(rest).starts_with('}')) expressions_.expect(rest, U",");
        }
    }
    variables_.declareArray(name, std::move(sizes), values);
}

}  // namespace linden::cpfg

#include "notation/cpfg/variables.h"

#include <fmt/format.h>

#include <algorithm>

#include "base/limits.h"
#include "base/text.h"

namespace linden::cpfg {

void Variables::startSystem() {
    systems_.emplace_back();
    startBlock(Context::once);
}

void Variables::startBlock(Context context) {
    context_ = context;
    formals_.clear();
    locals_.clear();
    known.clear();
    hasEffect_ = false;
}

void Variables::startRule(std::vector<Stretch> formals) {
    startBlock(Context::rule);
    formals_ = std::move(formals);
}

bool Variables::finishRule() {
    for (const auto& [name, local] : locals_) {
        warnIfUnset(*local);
        hasEffect_ |= local->isSet && local->isReadFirst;
    }
    return hasEffect_;
}

void Variables::finish() const {
    for (const Names& globals : systems_) {
        for (const auto& [name, global] : globals) warnIfUnset(*global);
    }
}

void Variables::warnIfUnset(const Variable& variable) const {
    if (!variable.isSet)
        source_.warn(variable.firstUse, fmt::format("nothing sets {}, so it is 0", quote(variable.firstUse)));
}

void Variables::declareArray(Stretch name, std::vector<std::size_t> sizes, std::span<const double> values) {
    std::vector<double>& cells = program_.memory.variables.cells;
    std::size_t count = 1;
    for (const std::size_t size : sizes) count = std::min(count * size, limits::arrayCells + 1);
    if (cells.size() + count > limits::arrayCells)
        source_.fail(name, fmt::format("arrays have more elements than the limit of {}",
                                       groupDigits(limits::arrayCells)));
    if (values.size() > count) source_.warn(name, fmt::format("{} has more values than elements", quote(name)));
    systems_.back()[name] = &all_.emplace_back(Variable{cells.size(), std::move(sizes), name, true});
    const std::size_t end = cells.size() + count;
    cells.insert(cells.end(), values.begin(), values.end());
    cells.resize(end);
}

void Variables::declareExternal(Stretch name) {
    const auto owner =
        std::ranges::find_if(systems_, [&](const Names& globals) { return globals.contains(name); });
    if (owner == systems_.end())
        return source_.warn(name, fmt::format("no system before this one has a variable {}", quote(name)));
    systems_.back()[name] = owner->at(name);
}

Variables::Variable& Variables::find(Stretch name) {
    Names& globals = systems_.back();
    Variable*& found = (context_ != Context::rule || globals.contains(name) ? globals : locals_)[name];
    if (found != nullptr) return *found;
    std::vector<double>& scalars = program_.memory.variables.scalars;
    if (scalars.size() == limits::distinctSymbols)
        source_.fail(name,
                     fmt::format("there are more variables than the limit of {}", limits::distinctSymbols));
    found = &all_.emplace_back(Variable{scalars.size(), {}, name});
    scalars.push_back(0);
    return *found;
}

Expression Variables::cellOf(Stretch name, const Variable& array, std::vector<Expression> subscripts) const {
    using enum Operation;
    if (subscripts.size() != array.sizes.size()) {
        source_.fail(
            name,
            array.sizes.empty()
                ? fmt::format("{} is no array; declare one in 'Define: {{ array a[3]; }}'", quote(name))
                : fmt::format("{} needs {} in [ ]", quote(name),
                              array.sizes.size() == 1 ? "one subscript"
                                                      : fmt::format("{} subscripts", array.sizes.size())));
    }
    Expression index = Expression::constant(0);
    for (std::size_t axis = 0; axis < subscripts.size(); ++axis) {
        const auto size = static_cast<double>(array.sizes[axis]);
        Expression own = Expression::unary(trunc, Expression::unary(orZero, std::move(subscripts[axis])));
        if (const double fixed = own.constantValue().value_or(0); fixed < 0 || fixed >= size)
            source_.warn(name, fmt::format("this subscript of {} lies outside 0 to {}, and is moved there",
                                           quote(name), size - 1));
        own = Expression::binary(min, Expression::binary(max, std::move(own), Expression::constant(0)),
                                 Expression::constant(size - 1));
        index = Expression::binary(
            add, Expression::binary(multiply, std::move(index), Expression::constant(size)), own);
    }
    return Expression::binary(add, std::move(index), Expression::constant(static_cast<double>(array.index)));
}

Expression Variables::read(Stretch name, const std::vector<Expression>& subscripts) {
    const auto formal = std::ranges::find(formals_, name);
    if (formal != formals_.end() && subscripts.empty())
        return Expression::parameter(static_cast<int>(formal - formals_.begin()));
    if ((name == U"Q" || name == U"Z") && !locals_.contains(name) && !systems_.back().contains(name)) {
        readsStep_ |= name == U"Q" && context_ == Context::rule;
        return name == U"Z" ? Expression::constant(length_)
                            : Expression::call(Operation::variable, {Expression::constant(0)});
    }
    Variable& variable = find(name);
    variable.isReadByRule |= context_ == Context::rule;
    variable.isReadFirst |= !known.contains(variable.index);
    return Expression::call(subscripts.empty() ? Operation::variable : Operation::cell,
                            {cellOf(name, variable, subscripts)});
}

Statement Variables::assign(Stretch name, std::vector<Expression> subscripts) {
    Statement statement{.kind = subscripts.empty() ? Statement::Kind::setVariable : Statement::Kind::setCell};
    const auto formal = std::ranges::find(formals_, name);
    if (formal != formals_.end() && subscripts.empty()) {
        statement.kind = Statement::Kind::setParameter;
        statement.target = Expression::constant(static_cast<double>(formal - formals_.begin()));
        return statement;
    }
    Variable& variable = find(name);
    statement.target = cellOf(name, variable, std::move(subscripts));
    variable.isSet = true;
    if (locals_.contains(name)) {
        known.insert(variable.index);
    } else {
        variable.changes |= context_ != Context::once;
        hasEffect_ = true;
    }
    return statement;
}

void Variables::noteEffect(Statement::Kind kind) {
    hasEffect_ = true;
    stops_ |= kind == Statement::Kind::stop;
    reseeds_ |= kind == Statement::Kind::reseed && context_ != Context::once;
}

void Variables::checkCurve(Stretch name, Operation operation, const Expression& number) const {
    if (operation == Operation::beta || operation == Operation::binomial) return;
    const bool isFunction = operation == Operation::function;
    const auto count =
        static_cast<double>(isFunction ? program_.curves.functions.size() : program_.curves.curves.size());
    const double wanted = number.constantValue().value_or(1);
    if (wanted >= 1 && wanted < count + 1) return;
    source_.warn(name, fmt::format("the view file has no {} numbered {}, so this gives 0",
                                   isFunction ? "function" : "curve", wanted));
}

bool Variables::carriesState() const {
    return readsStep_ || stops_ ||
           std::ranges::any_of(all_, [](const Variable& one) { return one.changes && one.isReadByRule; });
}

}  // namespace linden::cpfg

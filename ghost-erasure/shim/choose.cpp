#include "ghost-erasure/shim/choose.h"

#include "ghost-erasure/shim/model.h"

#include "llvm/ADT/STLExtras.h"

#include <fmt/core.h>

namespace geist::shim {
namespace {

using report::Kind;
using TypeKind = ir::Type::Kind;

/// Nothing for a type that is wider than a pointer: it may be neither aligned nor free of locks.
std::optional<Scalar> scalarOf(const ir::Type *type, const ir::Target &target) {
  if (type->is(TypeKind::Bool))
    return Scalar{Scalar::Kind::Bool, "_Bool", 8};
  if (type->is(TypeKind::Pointer))
    return Scalar{Scalar::Kind::Pointer, "void *", target.pointerBits};
  if (type->is(TypeKind::Integer) && type->bits <= target.pointerBits)
    return Scalar{Scalar::Kind::Integer, type->name, type->bits, type->isSigned};
  return std::nullopt;
}

bool agree(const ir::Type *one, const ir::Type *other) {
  return one == other || (one->is(TypeKind::Pointer) && other->is(TypeKind::Pointer));
}

class Chooser {
public:
  Chooser(ir::Program &program, const Judge &judge, report::Failures &failures,
          const ir::Function &declared)
      : program(program), judge(judge), failures(failures), declared(declared),
        contract(*declared.contract) {}

  std::optional<Primitive> choose(const Hint &hint) {
    const ir::Type *first = contract.parameters[0]->type;
    const std::optional<Scalar> cell = first->is(TypeKind::Pointer)
                                           ? scalarOf(first->pointee(), program.types.target())
                                           : std::nullopt;
    if ((!hint.operation && !cell) || !judge.isNeeded(declared))
      return std::nullopt;
    if (!hint.operation)
      return refuse("its name tells none of the operations that the shim has: load, store, "
                    "exchange, compare-and-swap, add, subtract, and, or, xor");
    if (!cell)
      return refuse("its first parameter must point to a 'bool', a pointer, or an integer that is "
                    "no wider than a pointer");
    Primitive primitive{declared.name, *hint.operation, *cell, hint.constant, Result::None, {}};
    // `atomic_increment(p, 5)` adds 5.
    if (contract.parameters.size() == 2)
      primitive.constant.reset();
    if (const std::string problem = misfit(primitive); !problem.empty())
      return refuse(problem);
    const std::vector<Primitive> all = candidates(primitive, hint);
    if (all.empty())
      return refuse(contract.result ? fmt::format("its operation has no result of type '{}'",
                                                  spell(contract.result->type))
                                    : "a load must return the value");
    return firstThatVerifies(all);
  }

private:
  [[nodiscard]] const ir::Type *cellType() const { return contract.parameters[0]->type->pointee(); }

  [[nodiscard]] std::string misfit(const Primitive &primitive) const {
    const unsigned count = primitive.operandCount();
    const auto isOperand = [&](const ir::Variable *each) { return agree(each->type, cellType()); };
    if (declared.isVariadic || contract.parameters.size() != 1 + count ||
        !llvm::all_of(llvm::drop_begin(contract.parameters), isOperand))
      return count == 0 ? "its operation takes only a pointer to the cell"
                        : fmt::format("its operation takes a pointer to the cell, and then {} of "
                                      "type '{}'",
                                      count == 1 ? "one value" : "the expected and the new value",
                                      spell(cellType()));
    if (primitive.operation >= Operation::Add && primitive.cell.kind != Scalar::Kind::Integer)
      return "its operation needs an integer cell";
    if (primitive.constant && primitive.cell.kind == Scalar::Kind::Pointer)
      return "its operation needs an integer or 'bool' cell";
    if (contract.update)
      return "its contract has 'updates', and only a proof can say when to perform that";
    return "";
  }

  /// Those that the signature allows, the likeliest first.
  [[nodiscard]] std::vector<Result> results(Operation operation, const Hint &hint) const {
    if (!contract.result)
      return operation == Operation::Load ? std::vector<Result>() : std::vector{Result::None};
    const ir::Type *type = contract.result->type;
    const std::optional<Scalar> scalar = scalarOf(type, program.types.target());
    std::vector<Result> allowed;
    if (agree(type, cellType()) && operation != Operation::Store) {
      allowed.push_back(Result::Old);
      if (operation >= Operation::Add)
        allowed.insert(hint.returnsNew ? allowed.begin() : allowed.end(), Result::New);
    }
    if (operation == Operation::CompareSwap && scalar && !type->is(TypeKind::Pointer))
      allowed.push_back(Result::Success);
    return allowed;
  }

  /// The plain instruction comes before the loop that aborts.
  [[nodiscard]] std::vector<Primitive> candidates(Primitive primitive, const Hint &hint) const {
    if (contract.result)
      primitive.resultType =
          scalarOf(contract.result->type, program.types.target()).value_or(Scalar());
    std::vector<Primitive> all;
    for (const bool aborts : {false, true})
      for (const Result result : results(primitive.operation, hint)) {
        primitive.aborts = aborts;
        primitive.result = result;
        // Other threads can keep that loop going for ever.
        if (!aborts || (primitive.canOverflow() && !contract.terminates))
          all.push_back(primitive);
      }
    return all;
  }

  std::optional<Primitive> firstThatVerifies(const std::vector<Primitive> &all) {
    std::vector<report::Note> attempts;
    for (const Primitive &candidate : all) {
      const auto failure = judge.refute(model(program, declared, candidate), false);
      if (!failure)
        return candidate;
      if (failure->kind == Kind::Permission)
        return refuse("its precondition must give it the cell; <geist/atomics.h> has primitives "
                      "that take the cell from an atomic space",
                      {{failure->range, failure->message}});
      attempts.push_back({failure->range, fmt::format("for one that {}: {}", candidate.describe(),
                                                      failure->message)});
    }
    for (const Primitive &candidate : all)
      if (candidate.operation == Operation::CompareSwap &&
          candidate.cell.kind == Scalar::Kind::Pointer &&
          !judge.refute(model(program, declared, candidate), true))
        return comparesAddresses(candidate);
    if (all[0].canOverflow() && contract.terminates)
      attempts.push_back({contract.range, "one that aborts on overflow has to retry, so it cannot "
                                          "promise 'terminates'"});
    return refuse("no definition meets its contract", std::move(attempts));
  }

  std::optional<Primitive> comparesAddresses(const Primitive &candidate) {
    const std::string gap = "the instruction compares addresses, and the contract's '==' also "
                            "tells apart pointers to two objects with one address";
    const report::Note advice{contract.range, "compare the pointers as '(uintptr_t)' in the "
                                              "contract, or use the option 'no-provenance'"};
    if (judge.isStrict)
      return refuse(gap, {advice});
    failures
        .add(Kind::Shim, declared.range,
             fmt::format("the shim's '{}' may not meet its contract: {}", declared.name, gap))
        .notes = {advice};
    return candidate;
  }

  std::nullopt_t refuse(const std::string &reason, std::vector<report::Note> notes = {}) {
    failures
        .add(Kind::Shim, declared.range,
             fmt::format("another file must define '{}', as the shim cannot: {}", declared.name,
                         reason))
        .notes = std::move(notes);
    return std::nullopt;
  }

  ir::Program &program;
  const Judge &judge;
  report::Failures &failures;
  const ir::Function &declared;
  const ir::Contract &contract;
};

bool mayBePrimitive(const ir::Function &function) {
  return !function.isLemma && !function.isDefined && !function.isLibrary && !function.isBroken &&
         function.contract && !function.contract->parameters.empty() &&
         function.contract->atomicity != ir::Contract::Atomicity::NotAtomic;
}

} // namespace

std::vector<Primitive> choose(ir::Program &program, const Judge &judge,
                              report::Failures &failures) {
  std::vector<Primitive> chosen;
  // A copy, so that the judge may add to the program.
  for (const ir::Function *function : std::vector(program.functions))
    if (mayBePrimitive(*function))
      if (const std::optional<Hint> hint = readName(function->name))
        if (auto primitive = Chooser(program, judge, failures, *function).choose(*hint))
          chosen.push_back(std::move(*primitive));
  return chosen;
}

} // namespace geist::shim

// The ghost statements that work on the symbolic state.

#include "check/body.h"

#include "check/assertions.h"
#include "check/contracts.h"
#include "check/conversions.h"
#include "check/expressions.h"
#include "check/names.h"
#include "check/places.h"
#include "check/references.h"

#include "llvm/ADT/StringSwitch.h"
#include "llvm/Support/SaveAndRestore.h"

namespace geist::check {
namespace {

using StmtKind = syntax::Stmt::Kind;
using CommandKind = ir::Command::Kind;

/// The `name` of `name(...)`, or nothing.
llvm::StringRef calleeOf(const syntax::Expr *written) {
  const bool isCall =
      written && written->kind == Written::Call && written->operands[0]->kind == Written::Name;
  return isCall ? written->operands[0]->text : "";
}

std::optional<CommandKind> commandNamed(llvm::StringRef name) {
  return llvm::StringSwitch<std::optional<CommandKind>>(name)
      .Case("assume", CommandKind::Assume)
      .Case("produce_limits", CommandKind::ProduceLimits)
      .Case("produce_func_lt", CommandKind::ProduceOrder)
      .Case("recursive_call", CommandKind::RecursiveCall)
      .Case("perform_update", CommandKind::PerformUpdate)
      .Case("open_module", CommandKind::OpenModule)
      .Case("close_module", CommandKind::CloseModule)
      .Case("open_struct", CommandKind::OpenStruct)
      .Case("close_struct", CommandKind::CloseStruct)
      .Case("close_struct_zero", CommandKind::CloseStructZero)
      .Case("open_malloc_block", CommandKind::OpenMallocBlock)
      .Case("close_malloc_block", CommandKind::CloseMallocBlock)
      .Case("deactivate_union_member", CommandKind::DeactivateMember)
      .Default(std::nullopt);
}

/// `call();` or `T r = call();`
bool isProofCall(const syntax::Stmt *written) {
  const syntax::Expr *value = written->kind == StmtKind::Evaluate ? written->value : nullptr;
  if (written->kind == StmtKind::Declare && written->variables.size() == 1)
    value = written->variables.front().initializer;
  return calleeOf(value) == "call" && value->operands.size() == 1;
}

/// It stands for a value of the C function, which ghost code may not change.
const ir::Variable *declareReal(Unit &unit, const syntax::Name &name, const ir::Type *type) {
  ir::Variable *variable = unit.ghostVariable(name, type);
  variable->isGhost = false;
  unit.scopes.add(*variable);
  return variable;
}

} // namespace

const ir::Expr *Body::commandOperand(CommandKind kind, const syntax::Expr &written) {
  const llvm::SaveAndRestore context(unit.context, {Context::Allows::Reads, "this argument"});
  if (kind == CommandKind::Assume)
    return checkCondition(unit, written);
  if (kind == CommandKind::ProduceOrder) {
    const ir::Expr *function = infer(unit, written, unit.types.voidPointer());
    return function->kind == ExprKind::FunctionAddress
               ? function
               : unit.mistyped(function, "the name of a function");
  }
  if (kind == CommandKind::DeactivateMember) {
    const ir::Expr *member = checkMemoryPlace(unit, written);
    if (member->kind != ExprKind::Member || !member->field->parent->isUnion)
      return unit.mistyped(member, "a member of a union");
    return unit.expression(ExprKind::AddressOf, unit.types.pointer(member->type), written.range,
                           {member});
  }
  const ir::Expr *operand = infer(unit, written);
  if (kind == CommandKind::ProduceLimits) {
    const ir::Variable *variable = loadedVariable(operand);
    if (operand->kind != ExprKind::Unsupported && (!variable || variable->isGhost))
      return unit.failType(written.range, "'produce_limits' takes a real variable: ghost values "
                                          "have no limits");
    return operand;
  }
  if (!hasKind(unit, operand, TypeKind::Pointer) || !unit.typeOf(operand)->pointee()->record)
    return unit.mistyped(operand, "a pointer to a struct");
  requireSize(unit, unit.typeOf(operand)->pointee(), written.range);
  return operand;
}

void Body::placeRecursiveCall(Range range) {
  if (!loop.hasContract || depth != loop.bodyDepth)
    unit.fail(report::Kind::Syntax, range,
              "'recursive_call()' must stand directly in the body of a loop that has 'requires' "
              "and 'ensures'");
  else if (std::exchange(loop.hasRecursiveCall, true))
    unit.fail(report::Kind::Syntax, range, "this loop has a 'recursive_call()' already");
}

const syntax::Expr *Body::commandIn(const syntax::Stmt &written, llvm::StringRef name) {
  const bool isCommand = written.kind == StmtKind::Evaluate && calleeOf(written.value) == name &&
                         !findFunction(unit, name).isOwn && !unit.scopes.find(name);
  return isCommand ? written.value : nullptr;
}

const ir::Stmt *Body::checkEvaluate(const syntax::Stmt &written) {
  if (const syntax::Expr *call = commandIn(written, "step"); call && call->operands.size() == 1)
    return checkTakeStep(written.range);
  if (const syntax::Expr *call = commandIn(written, "duplicate_lemma_function_pointer_chunk"))
    return checkDuplicate(*call);
  if (const syntax::Expr *call = commandIn(written, "resolve_prophecy"))
    return checkResolve(*call);
  if (commandIn(written, "atomically"))
    return checkAtomically(written);
  const syntax::Expr &value = unit.read(*written.value);
  const llvm::StringRef name = calleeOf(&value);
  const std::optional<CommandKind> kind = commandNamed(name);
  if (!kind || findFunction(unit, name).isOwn)
    return unit.statement(written.range, ir::Evaluate{infer(unit, value)});
  const bool isBare = llvm::is_contained({CommandKind::RecursiveCall, CommandKind::PerformUpdate,
                                          CommandKind::OpenModule, CommandKind::CloseModule},
                                         *kind);
  const size_t wanted = isBare ? 0 : 1;
  const size_t given = value.operands.size() - 1;
  if (given != wanted)
    return nothing(unit.wrongCount(value.range, name, "argument", wanted, given)->range);
  if (kind == CommandKind::RecursiveCall)
    placeRecursiveCall(written.range);
  if (kind == CommandKind::PerformUpdate && !outermost.contract->update)
    unit.fail(report::Kind::Syntax, written.range,
              "'perform_update()' needs an 'updates' clause in this function's contract");
  return unit.statement(
      written.range,
      ir::Command{*kind, isBare ? nullptr : commandOperand(*kind, *value.operands[1])});
}

const ir::Stmt *Body::checkChunkStatement(const syntax::Stmt &written) {
  const llvm::SaveAndRestore context(unit.context, {Context::Allows::Reads, "an assertion"});
  const bool isOpen = written.kind == StmtKind::Open;
  const ir::Assertion *assertion =
      isOpen ? checkOpened(unit, *written.value) : checkAssertion(unit, *written.value);
  const Range range = written.range;
  if (written.kind == StmtKind::Assert)
    return unit.statement(range, ir::Assert{assertion});
  if (written.kind == StmtKind::Leak)
    return unit.statement(range, ir::Leak{assertion});
  if (isMalformed(*assertion))
    return nothing(range);

  if (isOpen || written.kind == StmtKind::Close) {
    const auto *instance = std::get_if<ir::Instance>(&assertion->node);
    if (instance && unit.environment.redefinedPredicates.contains(instance->predicate->predicate))
      unit.fail(report::Kind::Name, assertion->range,
                fmt::format("cannot tell which definition of '{}' this means",
                            instance->predicate->predicate->name));
    if (instance)
      return isOpen ? unit.statement(range, ir::Open{*instance})
                    : unit.statement(range, ir::Close{*instance});
    unit.failType(assertion->range, fmt::format("'{0}' takes one predicate, as in '{0} p(x);'",
                                                isOpen ? "open" : "close"));
    return nothing(range);
  }
  if (!isChunk(*assertion))
    unit.failType(assertion->range, "expected one chunk: a predicate, or a '|->'");
  if (written.kind == StmtKind::MergeFractions)
    return unit.statement(range, ir::MergeFractions{assertion});
  const ir::Expr *amount =
      written.amount ? expect(unit, *written.amount, unit.simple(TypeKind::Real)) : nullptr;
  return unit.statement(range, ir::SplitFraction{assertion, amount});
}

void Body::checkProofBlock(const syntax::Stmt &written, ir::ProveConformance &proof) {
  const auto inHead = unit.takeUnsupported();
  const llvm::SaveAndRestore outerJumps(jumps, {.barrier = "'produce_function_pointer_chunk'"});
  const llvm::SaveAndRestore outerLoop(loop, {});
  const llvm::SaveAndRestore outerBlock(inGhostBlock, true);
  const WrittenStatements before = written.children.take_until(isProofCall);
  proof.before = checkList(before);
  if (before.size() == written.children.size()) {
    if (!unit.hasSkipped())
      unit.fail(report::Kind::Syntax, written.range, "this proof needs a 'call();' in its block");
    unit.giveUp(written.range);
    return;
  }
  for (const syntax::Variable &result : written.children[before.size()]->variables) {
    const ir::Type *type = checkValueType(unit, *result.type);
    if (proof.claim.type &&
        !unit.inference.unify(type, resultType(unit, proof.claim.type->contract)))
      unit.failType(result.type->range,
                    fmt::format("'call()' returns '{}'",
                                spell(resultType(unit, proof.claim.type->contract))));
    proof.result = declareReal(unit, result.name, type);
  }
  const auto inCall = unit.takeUnsupported();
  proof.after = checkList(written.children.drop_front(before.size() + 1));
  if (inHead || inCall)
    unit.unsupported(written.range, inHead ? *inHead : *inCall);
}

const ir::Stmt *Body::checkConformanceProof(const syntax::Stmt &written) {
  const syntax::ConformanceProof &head = *written.proof;
  ir::ProveConformance proof{};
  if (head.function->kind == Written::Name && !unit.scopes.find(head.function->text))
    proof.function = checkFunctionName(unit, nameOf(*head.function));
  else
    unit.unsupported(head.function->range, "a proof about a function pointer that is not a name");
  if (proof.function) {
    const llvm::SaveAndRestore context(unit.context, {Context::Allows::Reads, "this argument"});
    proof.claim = checkConformance(unit, head.claim, *proof.function, proof.function->contract)
                      .value_or(ir::Conformance{});
  }
  TypeList types(head.parameters.size(), unit.environment.invalid);
  if (const ir::FunctionType *type = proof.claim.type) {
    if (type->contract.parameters.size() == types.size())
      types = typesOf(type->contract.parameters);
    else
      unit.wrongCount(head.claim.range, type->name, "parameter", type->contract.parameters.size(),
                      types.size());
  }
  const Scope scope(unit.scopes);
  for (const auto [name, type] : llvm::zip(head.parameters, types))
    proof.parameters.push_back(declareReal(unit, name, type));
  if (!written.children.empty())
    checkProofBlock(*written.children[0], proof);
  return unit.statement(written.range, std::move(proof));
}

} // namespace geist::check

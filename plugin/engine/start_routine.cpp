#include "engine/start_routine.h"

#include "engine/arithmetic.h"
#include "engine/pure.h"
#include "ir/walk.h"

#include "llvm/ADT/STLExtras.h"

#include <fmt/core.h>

namespace geist::engine {
namespace {

using TypeKind = ir::Type::Kind;

/// The variables that an assertion binds and reads.
class Mentions {
public:
  explicit Mentions(const ir::Assertion &root) {
    ir::walk(root, [this](const ir::Assertion &part) {
      std::visit([this](const auto &node) { addNode(node); }, part.node);
    });
  }

  std::vector<const ir::Variable *> bound;
  llvm::DenseSet<const ir::Variable *> read;

private:
  void add(const ir::Expr *expression) {
    if (expression)
      ir::walk(*expression, [this](const ir::Expr &part) { read.insert(part.variable); });
  }
  void add(const ir::Pattern &pattern) {
    if (pattern.variable)
      bound.push_back(pattern.variable);
    add(pattern.value);
    add(pattern.fields);
  }
  void add(const std::vector<ir::Pattern> &patterns) {
    for (const ir::Pattern &pattern : patterns)
      add(pattern);
  }
  void add(const ir::Fraction &fraction) {
    if (fraction)
      add(*fraction);
  }
  template <class... Parts> void addEach(const Parts &...parts) { (add(parts), ...); }

  void addNode(const ir::Fact &node) { add(node.condition); }
  void addNode(const ir::Matches &node) { addEach(node.value, node.pattern); }
  void addNode(const ir::Instance &node) {
    add(node.fraction);
    for (const ir::Expr *index : node.predicate->operands)
      if (index->kind == ir::Expr::Kind::Omitted && index->variable)
        bound.push_back(index->variable);
    addEach(node.predicate, node.arguments);
  }
  void addNode(const ir::PointsTo &node) { addEach(node.fraction, node.place, node.value); }
  void addNode(const ir::Slice &node) {
    addEach(node.fraction, node.start, node.count, node.values);
  }
  void addNode(const ir::Conjunction & /*node*/) {}
  void addNode(const ir::Choice &node) { add(node.condition); }
  void addNode(const ir::CaseSplit &node) { add(node.value); }
};

bool isVoidPointer(const ir::Variable *variable) {
  return variable && variable->type->is(TypeKind::Pointer) &&
         variable->type->pointee()->is(TypeKind::Void);
}

bool hasRoutineSignature(const ir::Function &function) {
  const ir::Contract &contract = *function.contract;
  return !function.isLemma && !function.isVariadic && contract.parameters.size() == 1 &&
         isVoidPointer(contract.parameters[0]) && isVoidPointer(contract.result);
}

/// Another file may join the thread, and it sees only the prototype.
const ir::Contract &publicContract(const ir::Function &function) {
  return function.promises.empty() ? *function.contract : *function.promises.front();
}

const char *obstacleIn(const ir::Function &function) {
  if (!hasRoutineSignature(function))
    return "it must take one 'void *' and return a 'void *'";
  if (function.promises.size() > (function.isDefined ? 1 : 0))
    return "several of its prototypes have a contract, and a thread needs one";
  if (!publicContract(function).typeParameters.empty())
    return "its contract has type parameters";
  if (publicContract(function).update)
    return "its contract has 'updates', and nobody supplies that to a thread";
  return nullptr;
}

Shape locksetShape(Context &context) { return preludeShape(context, "lockset"); }

/// A thread's list of ordered locks begins and ends with it.
void dropLockset(Context &context, State &state, Term thread) {
  Term lockset = locksetShape(context).predicate;
  std::erase_if(state.heap, [&](const Chunk &chunk) {
    return chunk.shape.predicate == lockset && chunk.arguments[0] == thread;
  });
}

Term construct(Context &context, const char *name, llvm::ArrayRef<Term> fields) {
  SortList sorts;
  for (Term field : fields)
    sorts.push_back(field->sort);
  const ir::PureFunction &constructor = *context.program.prelude.functions.find(name)->second;
  return context.terms.apply(context.vocabulary.pure(constructor, sorts), fields);
}

/// Reads off what `value` has in the places of `form`'s unknowns, as far as both are built alike.
void readOff(Term form, Term value, llvm::DenseMap<Term, Term> &found) {
  if (form->operands.empty())
    found[form] = value;
  else if (form->symbol == value->symbol)
    for (auto [part, actual] : llvm::zip(form->operands, value->operands))
      readOff(part, actual, found);
}

} // namespace

StartRoutine::StartRoutine(Context &context, const ir::Function &function,
                           const ir::Contract &contract, Range call)
    : context(context), function(function), contract(contract), call(call),
      carried(Mentions(*contract.precondition).bound) {
  const Mentions after(*contract.postcondition);
  std::erase_if(carried, [&](const ir::Variable *bound) { return !after.read.contains(bound); });
}

const ir::Function *StartRoutine::at(Context &context, const State &state, Term pointer) {
  if (const Meaning *meaning = context.vocabulary.meaningOf(pointer, Meaning::Kind::Function))
    return &meaning->as<ir::Function>();
  for (const ir::Function *function : context.program.functions)
    if (function->contract && hasRoutineSignature(*function) &&
        context.areEqual(state, pointer, context.vocabulary.addressOf(*function)))
      return function;
  return nullptr;
}

std::optional<StartRoutine> StartRoutine::of(Context &context, const State &state,
                                             const ir::Function &function, Range call) {
  const auto refuse = [&](Kind kind, const std::string &reason) {
    context.fail(state, [&] {
      Failure failure{
          kind, call, fmt::format("'{}' cannot run as a thread: {}", function.name, reason), {}};
      return failure.note(function.range, "declared here");
    });
    return std::nullopt;
  };
  if (!function.contract && function.isBroken) {
    context.failSilently();
    return std::nullopt;
  }
  if (!function.contract)
    return refuse(Kind::NoContract, "it has no contract");
  if (const char *obstacle = obstacleIn(function))
    return refuse(Kind::FunctionType, obstacle);
  return StartRoutine(context, function, publicContract(function), call);
}

Frame StartRoutine::newThread(Term argument) {
  Frame frame;
  frame.thread = context.terms.fresh("the thread of " + function.name, context.terms.intSort());
  frame.values.set(contract.parameters[0], argument);
  return frame;
}

Term StartRoutine::pack(llvm::ArrayRef<Term> values) {
  if (values.empty())
    return context.terms.fresh("_", context.terms.namedSort(nullptr, "any"));
  Term packed = construct(context, "given", values.back());
  for (Term value : llvm::reverse(values.drop_back()))
    packed = construct(context, "given_and", {value, packed});
  return context.vocabulary.toAny(packed);
}

void StartRoutine::unpack(State &state, Term given, Frame &frame) {
  if (carried.empty())
    return;
  TermList values;
  for (const ir::Variable *variable : carried)
    values.push_back(context.terms.fresh(variable->name, context.vocabulary.sort(variable->type)));
  // Chunks match best on the very terms that went in.
  llvm::DenseMap<Term, Term> found;
  readOff(pack(values), given, found);
  for (auto [variable, value] : llvm::zip(carried, values)) {
    if (Term known = found.lookup(value))
      value = known;
    frame.values.set(variable, value);
  }
  context.assume(state, context.terms.equal(given, pack(values)));
}

Results<Term> StartRoutine::start(State state, Term argument) {
  prover::Terms &terms = context.terms;
  Frame frame = newThread(argument);
  gainChunk(context, state,
            {locksetShape(context),
             terms.real(1),
             {frame.thread, context.lists.nil(terms.intSort())},
             call});
  const Demand demand{Kind::Precondition, call, "the precondition of", function.name};
  const auto enter = [&](State inner) {
    return consume(context, std::move(inner), *contract.precondition, demand);
  };
  return then(context.throughFrame(std::move(state), std::move(frame), enter),
              [&](State rest, const Frame &entered) {
                dropLockset(context, rest, entered.thread);
                TermList values;
                for (const ir::Variable *variable : carried) {
                  // What another branch of the precondition binds may be anything.
                  Term value = entered.values.lookup(variable);
                  values.push_back(
                      value ? value : terms.fresh("_", context.vocabulary.sort(variable->type)));
                }
                return just(std::move(rest), pack(values));
              });
}

Results<Term> StartRoutine::finish(State state, Term argument, Term given) {
  Frame frame = newThread(argument);
  unpack(state, given, frame);
  Term result = context.terms.fresh(function.name + "(...)", context.vocabulary.pointerSort());
  frame.values.set(contract.result, result);
  Term thread = frame.thread;
  States ended = context.inFrame(std::move(state), std::move(frame), [&](State inner) {
    return produce(context, std::move(inner), *contract.postcondition, call);
  });
  for (State &end : ended)
    dropLockset(context, end, thread);
  return withValue(std::move(ended), result);
}

} // namespace geist::engine

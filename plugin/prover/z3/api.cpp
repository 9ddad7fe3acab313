#include "prover/z3/api.h"

#include "llvm/ADT/SmallVector.h"

#include <z3.h>

namespace geist::prover::z3 {
namespace {

Z3_ast raw(Expr expr) { return static_cast<Z3_ast>(expr.handle); }
Z3_sort raw(Type type) { return static_cast<Z3_sort>(type.handle); }
Z3_solver rawSolver(void *handle) { return static_cast<Z3_solver>(handle); }

template <typename Wrapper> auto raw(llvm::ArrayRef<Wrapper> wrappers) {
  llvm::SmallVector<decltype(raw(Wrapper())), 8> handles;
  for (const Wrapper wrapper : wrappers)
    handles.push_back(raw(wrapper));
  return handles;
}

auto makerOf(Binary op) {
  switch (op) {
  case Binary::Equal: return Z3_mk_eq;
  case Binary::Implies: return Z3_mk_implies;
  case Binary::LessEqual: return Z3_mk_le;
  case Binary::Less: return Z3_mk_lt;
  case Binary::Quotient: return Z3_mk_div;
  case Binary::Modulo: return Z3_mk_mod;
  case Binary::VectorAdd: return Z3_mk_bvadd;
  case Binary::VectorMultiply: return Z3_mk_bvmul;
  case Binary::VectorAnd: return Z3_mk_bvand;
  case Binary::VectorOr: return Z3_mk_bvor;
  case Binary::VectorXor: return Z3_mk_bvxor;
  case Binary::VectorShiftRight: return Z3_mk_bvashr;
  case Binary::VectorLessEqual: return Z3_mk_bvsle;
  }
  llvm_unreachable("every operation is handled");
}

auto makerOf(Variadic op) {
  switch (op) {
  case Variadic::And: return Z3_mk_and;
  case Variadic::Or: return Z3_mk_or;
  case Variadic::Add: return Z3_mk_add;
  case Variadic::Multiply: return Z3_mk_mul;
  }
  llvm_unreachable("every operation is handled");
}

void configure(Z3_context z3, Z3_solver solver, bool makesModels) {
  Z3_params params = Z3_mk_params(z3);
  Z3_params_inc_ref(z3, params);
  const auto name = [&](const char *text) { return Z3_mk_string_symbol(z3, text); };
  Z3_params_set_bool(z3, params, name("auto_config"), false);
  Z3_params_set_bool(z3, params, name("model"), makesModels);
  Z3_params_set_bool(z3, params, name("mbqi"), false);
  // Otherwise each check replaces the compiler's handler for SIGINT.
  Z3_params_set_bool(z3, params, name("ctrl_c"), false);
  // The newer arithmetic solver does much work that it does not count, and can run for minutes.
  Z3_params_set_uint(z3, params, name("arith.solver"), 2);
  // Each round can square the bounds that it derives, and large numbers count as no more work.
  Z3_params_set_uint(z3, params, name("arith.nl.rounds"), 4);
  // Eager instances are also made during a push, where no budget applies, so they stay shallow.
  Z3_params_set_double(z3, params, name("qi.eager_threshold"), 3);
  Z3_params_set_double(z3, params, name("qi.lazy_threshold"), maxInstanceDepth);
  Z3_solver_set_params(z3, solver, params);
  if (Z3_get_error_code(z3) == Z3_OK)
    Z3_params_dec_ref(z3, params);
}

std::optional<Rational> valueIn(Z3_context z3, Z3_model model, Expr expression) {
  Z3_ast value = nullptr;
  if (!Z3_model_eval(z3, model, raw(expression), true, &value))
    return std::nullopt;
  Z3_inc_ref(z3, value);
  std::optional<Rational> result;
  if (const Z3_lbool truth = Z3_get_bool_value(z3, value); truth != Z3_L_UNDEF)
    result = truth == Z3_L_TRUE ? 1 : 0;
  else if (Z3_is_numeral_ast(z3, value))
    result = Rational::parse(Z3_get_numeral_string(z3, value));
  Z3_dec_ref(z3, value);
  return result;
}

Verdict verdictOfUnknown(llvm::StringRef reason) {
  // Nothing was left to try: no pattern matches, or a theory has given up.
  return reason.contains("incomplete") ? Verdict::Unproved : Verdict::OutOfBudget;
}

} // namespace

Context::Context() {
  Z3_config config = Z3_mk_config();
  Z3_set_param_value(config, "model", "false");
  Z3_context z3 = Z3_mk_context_rc(config);
  Z3_del_config(config);
  // Without a handler, Z3 only records an error.
  if (z3 != nullptr)
    Z3_set_error_handler(z3, nullptr);
  handle = z3;
}

Context::~Context() {
  if (handle != nullptr)
    Z3_del_context(static_cast<Z3_context>(handle));
}

Builder::Builder(Context &context) : context(context.handle) {
  if (context.handle == nullptr)
    firstError = "it could not be started";
}

Builder::~Builder() {
  for (void *reference : llvm::reverse(references))
    Z3_dec_ref(static_cast<Z3_context>(context), static_cast<Z3_ast>(reference));
}

template <typename Call> void Builder::guarded(const Call &call) {
  if (!firstError.empty())
    return;
  auto *z3 = static_cast<Z3_context>(context);
  call(z3);
  if (const Z3_error_code code = Z3_get_error_code(z3); code != Z3_OK)
    firstError = Z3_get_error_msg(z3, code);
}

/// Sorts, declarations and patterns are all counted as ASTs.
template <typename Make> void *Builder::kept(const Make &make) {
  void *made = nullptr;
  guarded([&](Z3_context z3) { made = make(z3); });
  if (made == nullptr && firstError.empty())
    firstError = "it rejected a formula";
  guarded([&](Z3_context z3) {
    Z3_inc_ref(z3, static_cast<Z3_ast>(made));
    references.push_back(made);
  });
  return made;
}

std::string Builder::uniqueName(llvm::StringRef name) {
  return std::to_string(namesUsed++) + "!" + name.str();
}

Type Builder::boolType() { return {kept(Z3_mk_bool_sort)}; }
Type Builder::intType() { return {kept(Z3_mk_int_sort)}; }
Type Builder::realType() { return {kept(Z3_mk_real_sort)}; }

Type Builder::vectorType(unsigned width) {
  return {kept([&](Z3_context z3) { return Z3_mk_bv_sort(z3, width); })};
}

Type Builder::opaqueType(llvm::StringRef name) {
  return {kept([&](Z3_context z3) {
    return Z3_mk_uninterpreted_sort(z3, Z3_mk_string_symbol(z3, uniqueName(name).c_str()));
  })};
}

Function Builder::function(llvm::StringRef name, llvm::ArrayRef<Type> parameters, Type result) {
  return {kept([&](Z3_context z3) {
    return Z3_mk_func_decl(z3, Z3_mk_string_symbol(z3, uniqueName(name).c_str()), parameters.size(),
                           raw(parameters).data(), raw(result));
  })};
}

Expr Builder::boolean(bool value) { return {this, kept(value ? Z3_mk_true : Z3_mk_false)}; }

Expr Builder::number(const Rational &value, Type type) {
  return {this, kept([&](Z3_context z3) {
            if (const std::optional<int64_t> small = value.toInt64())
              return Z3_mk_int64(z3, *small, raw(type));
            return Z3_mk_numeral(z3, value.str().c_str(), raw(type));
          })};
}

Expr Builder::numberLike(const Rational &value, Expr model) {
  return number(value, {kept([&](Z3_context z3) { return Z3_get_sort(z3, raw(model)); })});
}

Expr Builder::apply(Function function, llvm::ArrayRef<Expr> operands) {
  return {this, kept([&](Z3_context z3) {
            return Z3_mk_app(z3, static_cast<Z3_func_decl>(function.handle), operands.size(),
                             raw(operands).data());
          })};
}

Expr Builder::make(Unary op, Expr operand) {
  const auto maker = op == Unary::Not ? Z3_mk_not : Z3_mk_int2real;
  return {this, kept([&](Z3_context z3) { return maker(z3, raw(operand)); })};
}

Expr Builder::make(Binary op, Expr left, Expr right) {
  return {this, kept([&](Z3_context z3) { return makerOf(op)(z3, raw(left), raw(right)); })};
}

Expr Builder::make(Variadic op, llvm::ArrayRef<Expr> operands) {
  assert(!operands.empty());
  if (operands.size() == 1)
    return operands[0];
  return {this, kept([&](Z3_context z3) {
            return makerOf(op)(z3, operands.size(), raw(operands).data());
          })};
}

Expr Builder::ite(Expr condition, Expr whenTrue, Expr whenFalse) {
  return {this, kept([&](Z3_context z3) {
            return Z3_mk_ite(z3, raw(condition), raw(whenTrue), raw(whenFalse));
          })};
}

Expr Builder::forall(llvm::ArrayRef<Expr> variables, llvm::ArrayRef<Expr> patterns, Expr body,
                     unsigned weight) {

  auto *trigger = static_cast<Z3_pattern>(kept(
      [&](Z3_context z3) { return Z3_mk_pattern(z3, patterns.size(), raw(patterns).data()); }));
  return {this, kept([&](Z3_context z3) {
            llvm::SmallVector<Z3_app, 8> constants;
            for (const Expr variable : variables)
              constants.push_back(Z3_to_app(z3, raw(variable)));
            return Z3_mk_forall_const(z3, weight, constants.size(), constants.data(), 1, &trigger,
                                      raw(body));
          })};
}

Solver::Solver(Builder &builder, bool makesModels) : builder(builder) {
  builder.guarded([&](Z3_context z3) { handle = Z3_mk_simple_solver(z3); });
  builder.guarded([&](Z3_context z3) {
    Z3_solver_inc_ref(z3, rawSolver(handle));
    configure(z3, rawSolver(handle), makesModels);
  });
}

Solver::~Solver() {
  if (handle != nullptr)
    Z3_solver_dec_ref(static_cast<Z3_context>(builder.context), rawSolver(handle));
}

void Solver::push() {
  builder.guarded([&](Z3_context z3) { Z3_solver_push(z3, rawSolver(handle)); });
}

void Solver::pop(unsigned scopes) {
  builder.guarded([&](Z3_context z3) { Z3_solver_pop(z3, rawSolver(handle), scopes); });
}

void Solver::add(Expr fact) {
  builder.guarded([&](Z3_context z3) { Z3_solver_assert(z3, rawSolver(handle), raw(fact)); });
}

Verdict Solver::refute(unsigned budget) {
  Verdict verdict = Verdict::Broken;
  builder.guarded([&](Z3_context z3) {
    // This belongs to our context alone, and is far cheaper to set than a solver's parameter.
    Z3_update_param_value(z3, "rlimit", std::to_string(budget).c_str());
    const Z3_lbool result = Z3_solver_check(z3, rawSolver(handle));
    if (result != Z3_L_UNDEF)
      verdict = result == Z3_L_FALSE ? Verdict::Proved : Verdict::Unproved;
    else if (Z3_get_error_code(z3) == Z3_OK)
      verdict = verdictOfUnknown(Z3_solver_get_reason_unknown(z3, rawSolver(handle)));
  });
  return builder.error().empty() ? verdict : Verdict::Broken;
}

std::optional<std::vector<Rational>> Solver::valuesOf(llvm::ArrayRef<Expr> expressions) {
  std::vector<Rational> values;
  builder.guarded([&](Z3_context z3) {
    Z3_model model = Z3_solver_get_model(z3, rawSolver(handle));
    if (model == nullptr)
      return;
    Z3_model_inc_ref(z3, model);
    for (const Expr expression : expressions)
      if (const std::optional<Rational> value = valueIn(z3, model, expression))
        values.push_back(*value);
    Z3_model_dec_ref(z3, model);
  });
  if (!builder.error().empty() || values.size() != expressions.size())
    return std::nullopt;
  return values;
}

} // namespace geist::prover::z3

#include "engine/axioms.h"

#include "engine/call_order.h"
#include "engine/limits.h"
#include "engine/pure.h"
#include "engine/quantifiers.h"

#include "engine/array_values.h"

#include "llvm/ADT/STLExtras.h"

namespace geist::engine {
namespace {

using prover::Axiom;
using prover::Symbol;

/// A lemma about `f<t>` that mentions `f<list<t>>` would otherwise be instantiated for ever.
constexpr unsigned sortDepthLimit = 12;
/// One that mentions several such types, or a wide one, grows exponentially within that depth.
constexpr unsigned mostSortParts = 512;
constexpr unsigned shallowDepth = 3;
constexpr unsigned mostDeepInstances = 128;

bool exceeds(Sort sort, unsigned depth, unsigned &parts) {
  ++parts;
  return depth == 0 || parts > mostSortParts ||
         llvm::any_of(sort->arguments, [&](Sort part) { return exceeds(part, depth - 1, parts); });
}

bool exceeds(llvm::ArrayRef<Sort> sorts, unsigned depth) {
  return llvm::any_of(sorts, [&](Sort sort) {
    unsigned parts = 0;
    return exceeds(sort, depth, parts);
  });
}

class Axioms : public prover::Theory {
public:
  Axioms(Context &context, bool withCommonFacts)
      : context(context), terms(context.terms), withCommonFacts(withCommonFacts) {}

  std::vector<Axiom> axiomsAbout(const Symbol &symbol) override {
    const Meaning *meaning = context.vocabulary.meaningOf(&symbol);
    if (!meaning || !admits(*meaning))
      return {};
    switch (meaning->kind) {
    case Meaning::Kind::Pure: {
      std::vector<Axiom> axioms = definitionOf(symbol, *meaning);
      append(axioms, lemmasAbout(*meaning));
      return axioms;
    }
    case Meaning::Kind::PureValue: {
      std::vector<Axiom> axioms = lemmasAbout(*meaning);
      axioms.push_back(applicationOf(symbol, *meaning));
      return axioms;
    }
    case Meaning::Kind::Predicate: return factsOf(meaning->as<ir::Predicate>());
    case Meaning::Kind::Forall: return axiomsOfForall(context, symbol, *meaning);
    case Meaning::Kind::Builtin: return axiomsOfRepeated(context, symbol);
    case Meaning::Kind::ToAny: return inverseOf(symbol);
    case Meaning::Kind::Field: return axiomsOfField(meaning->as<ir::Field>());
    case Meaning::Kind::Function: return conformancesOf(meaning->as<ir::Function>());
    case Meaning::Kind::Global: return axiomsOfGlobal(symbol, meaning->as<ir::Variable>());
    default: return {};
    }
  }

private:
  bool admits(const Meaning &instance) {
    return !exceeds(instance.sorts, shallowDepth) ||
           (!exceeds(instance.sorts, sortDepthLimit) &&
            (!instance.declaration || ++deepInstances[instance.declaration] <= mostDeepInstances));
  }

  Term quantify(const ir::Variable *variable, Sort sort, Frame &frame, Axiom &axiom) {
    Term bound = axiom.variables.emplace_back(terms.bound(variable ? variable->name : "_", sort));
    if (variable)
      frame.values.set(variable, bound);
    return bound;
  }

  [[nodiscard]] bool isDefaultValue(const ir::PureFunction &fixpoint) const {
    const auto &library = context.program.prelude.functions;
    const auto found = library.find("default_value");
    return found != library.end() && found->second == &fixpoint;
  }

  /// One equation, or one for each constructor if the body switches on a parameter. The latter
  /// fire only on a known constructor, so unfolding ends.
  std::vector<Axiom> definitionOf(const Symbol &symbol, const Meaning &meaning) {
    const auto &fixpoint = meaning.as<ir::PureFunction>();
    if (isDefaultValue(fixpoint) && symbol.result == terms.intSort())
      return {{fixpoint.name, {}, nullptr, terms.equal(terms.apply(&symbol), terms.integer(0))}};
    if (!fixpoint.body && &fixpoint == limitsFixpoint(context))
      return {limitsDefinition(context, fixpoint)};
    if (!fixpoint.body)
      return definitionOfOrder(context, symbol);
    const ir::Variable *switched = fixpoint.body->kind == ir::Expr::Kind::Match
                                       ? plainVariable(fixpoint.body->operands[0])
                                       : nullptr;
    if (!switched)
      return {equation(symbol, meaning, nullptr, nullptr)};
    std::vector<Axiom> axioms;
    axioms.reserve(fixpoint.body->cases.size());
    for (const auto &alternative : fixpoint.body->cases)
      axioms.push_back(equation(symbol, meaning, switched, &alternative));
    return axioms;
  }

  Axiom equation(const Symbol &symbol, const Meaning &meaning, const ir::Variable *switched,
                 const ir::Case<ir::Expr> *alternative) {
    const auto &fixpoint = meaning.as<ir::PureFunction>();
    Axiom axiom{fixpoint.name, {}, nullptr, nullptr};
    Frame frame;
    frame.types = bindTypes(fixpoint.typeParameters, meaning.sorts);
    TermList arguments;
    for (auto [parameter, sort] : llvm::zip(fixpoint.parameters, symbol.parameters)) {
      if (!alternative || parameter != switched) {
        arguments.push_back(quantify(parameter, sort, frame, axiom));
        continue;
      }
      const Symbol *constructor =
          context.vocabulary.pure(*alternative->constructor, sort->arguments);
      TermList fields;
      for (auto [variable, fieldSort] : llvm::zip(alternative->variables, constructor->parameters))
        fields.push_back(quantify(variable, fieldSort, frame, axiom));
      frame.values.set(parameter, arguments.emplace_back(terms.apply(constructor, fields)));
    }
    Term application = terms.apply(&symbol, arguments);
    axiom.trigger = axiom.variables.empty() ? nullptr : application;
    axiom.body = terms.equal(
        application, valueOf(context, alternative ? *alternative->body : *fixpoint.body, frame));
    return axiom;
  }

  std::vector<Axiom> lemmasAbout(const Meaning &meaning) {
    std::vector<Axiom> axioms;
    for (const auto &[lemma, anchor] : context.lemmas.factsAbout(meaning.as<ir::PureFunction>())) {
      Frame frame;
      if ((anchor->kind == ir::Expr::Kind::PureValue) !=
              (meaning.kind == Meaning::Kind::PureValue) ||
          !context.mayUse(*lemma) || (!withCommonFacts && isCommonFact(*lemma)) ||
          !unifyTypes(context, anchor->typeArguments, meaning.sorts, frame))
        continue;
      // A list that equals the append of its own parts lets the common facts match without end.
      Axiom axiom{lemma->name, {}, nullptr, nullptr, lemma->defines || isCommonFact(*lemma)};
      for (const ir::Variable *parameter : lemma->contract->parameters)
        quantify(parameter, context.vocabulary.sort(parameter->type, frame.types), frame, axiom);
      if (!axiom.variables.empty())
        axiom.trigger = valueOf(context, *lemma->trigger, frame);
      axiom.isJoint = isCommonFact(*lemma) && lemma->trigger && lemma->trigger->pure &&
                      lemma->trigger->pure->name == "pair";
      Term premise = formulaOf(context, *lemma->contract->precondition, frame);
      axiom.body =
          terms.implication(premise, formulaOf(context, *lemma->contract->postcondition, frame));
      if (!axiom.trigger || axiom.trigger->is(prover::Op::Apply))
        axioms.push_back(std::move(axiom));
    }
    return axioms;
  }

  /// A fixpoint as a value, once it has all its arguments, is the fixpoint on them.
  Axiom applicationOf(const Symbol &value, const Meaning &meaning) {
    const Symbol *applied = context.vocabulary.pure(meaning.as<ir::PureFunction>(), meaning.sorts);
    Axiom axiom{value.name, {}, terms.apply(&value), nullptr};
    for (Sort sort : applied->parameters)
      axiom.trigger = context.vocabulary.applyValue(
          axiom.trigger, axiom.variables.emplace_back(terms.bound("x", sort)));
    axiom.body = terms.equal(axiom.trigger, terms.apply(applied, axiom.variables));
    return axiom;
  }

  std::vector<Axiom> inverseOf(const Symbol &toAny) {
    if (toAny.kind == Symbol::Kind::Constructor)
      return {};
    Term value = terms.bound("x", toAny.parameters[0]);
    Term wrapped = terms.apply(&toAny, {value});
    return {{toAny.name,
             {value},
             wrapped,
             terms.equal(context.vocabulary.fromAny(wrapped, value->sort), value)}};
  }

  /// A field's pointer has a provenance of its own, unless an option says otherwise.
  Axiom layoutOf(const ir::Field &field) {
    Pointers &pointers = context.pointers;
    Term parent = terms.bound("p", context.vocabulary.pointerSort());
    Term address = context.vocabulary.fieldAddress(field, parent);
    Term shifted = pointers.add(parent, terms.integer(static_cast<int64_t>(field.offset)));
    Term body = terms.equal(context.vocabulary.fieldParent(field, address), parent);
    if (!field.isGhost)
      body = terms.conjunction(
          {body, context.options.subobjectProvenance
                     ? terms.equal(pointers.address(address), pointers.address(shifted))
                     : terms.equal(address, shifted)});
    return {field.name, {parent}, address, body};
  }

  std::vector<Axiom> axiomsOfField(const ir::Field &field) {
    std::vector<Axiom> axioms{layoutOf(field)};
    if (const ir::PureFunction *limits = limitsFixpoint(context); limits && !field.isGhost)
      axioms.push_back(limitsOfField(context, *limits, field));
    return axioms;
  }

  std::vector<Axiom> factsOf(const ir::Predicate &predicate) {
    std::vector<Axiom> axioms;
    axioms.reserve(predicate.facts.size());
    Frame frame;
    for (const ir::Expr *fact : predicate.facts)
      axioms.push_back({predicate.name, {}, nullptr, valueOf(context, *fact, frame)});
    return axioms;
  }

  Axiom isNotNull(Term pointer) {
    return {pointer->symbol->name, {}, nullptr, terms.distinct(pointer, context.pointers.null())};
  }

  /// An annotation can name the address of a variable that is not modelled. A weak one may be null.
  std::vector<Axiom> axiomsOfGlobal(const Symbol &address, const ir::Variable &global) {
    if (global.type->is(ir::Type::Kind::Unsupported))
      return {};
    return {isNotNull(terms.apply(&address))};
  }

  std::vector<Axiom> conformancesOf(const ir::Function &function) {
    Term address = context.vocabulary.addressOf(function);
    if (function.isWeak)
      return {};
    std::vector<Axiom> axioms{isNotNull(address)};
    append(axioms, placeInOrder(context, function));
    for (const ir::Conformance &claim : function.conformances)
      if (!claim.type->evidence && claim.type->contract.precondition)
        axioms.push_back(
            {function.name, {}, nullptr, context.vocabulary.implements(*claim.type, address)});
    return axioms;
  }

  Context &context;
  prover::Terms &terms;
  bool withCommonFacts;
  llvm::DenseMap<const void *, unsigned> deepInstances; ///< By declaration.
};

} // namespace

std::unique_ptr<prover::Theory> makeAxioms(Context &context, bool withCommonFacts) {
  return std::make_unique<Axioms>(context, withCommonFacts);
}

} // namespace geist::engine

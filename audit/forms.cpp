#include "audit/forms.h"

#include "llvm/ADT/StringExtras.h"

namespace geist::audit {

FormWriter &FormWriter::mention(unsigned entity) {
  form.mentions.push_back(entity);
  put(entities.nameOf(entity));
  return *this;
}

uint64_t FormWriter::numberOf(const void *bound) {
  return numbers.try_emplace(bound, numbers.size()).first->second;
}

void FormWriter::put(const std::string &text) {
  form.text += '"';
  for (const char letter : text)
    if (llvm::isPrint(letter) && letter != '"' && letter != '\\')
      form.text += letter;
    else
      form.text += '\\' + llvm::toHex(llvm::StringRef(&letter, 1));
  form.text += '"';
}

void FormWriter::put(const ir::Type &type) {
  if (type.is(ir::Type::Kind::Parameter))
    (*this)("parameter", numberOf(&type));
  else if (type.is(ir::Type::Kind::Abstract))
    mention(entities.ofAbstract(type));
  else
    (*this)(static_cast<uint64_t>(type.kind), type.name, type.arguments, type.bits, type.isSigned,
            type.count, type.inputs, type.record, type.inductive, type.lemma);
}

void FormWriter::put(const ir::Variable &variable) {
  if (variable.isGlobal)
    mention(entities.of(variable));
  else if (numbers.contains(&variable))
    put(numberOf(&variable));
  else
    (*this)(numberOf(&variable), variable.type);
}

void FormWriter::put(const ir::Field &field) { (*this)(field.parent, field.name, field.offset); }

void FormWriter::put(const ir::PureFunction &function) {
  if (function.constructs)
    (*this)(function.constructs, function.name);
  else
    mention(entities.of(function));
}

void FormWriter::put(const ir::Expr &expression) {
  if (expression.function)
    entities.used.insert(expression.function);
  entities.upcasts.add(expression);
  // These have the type of what they name, which is compared once, as a part of that. The library's
  // predicates are not compared, and the type is what ties one of a tracked field to its structs.
  const bool isName = expression.kind == ir::Expr::Kind::Variable ||
                      (expression.kind == ir::Expr::Kind::PredicateValue &&
                       !entities.isLibrary(*expression.predicate));
  const ir::Type *type = isName ? nullptr : expression.type;
  (*this)(static_cast<uint64_t>(expression.kind), type, expression.isGhost, expression.wraps,
          expression.flag, static_cast<uint64_t>(expression.op), expression.index, expression.text,
          expression.variable, expression.field, expression.function, expression.functionType,
          expression.pure, expression.predicate, expression.measured);
  (*this)(expression.typeArguments, expression.operands, expression.cases);
}

void FormWriter::put(const ir::Pattern &pattern) {
  (*this)(static_cast<uint64_t>(pattern.kind), pattern.type, pattern.variable, pattern.value,
          pattern.constructor, pattern.fields);
}

void FormWriter::put(const ir::PointsTo &node) {
  (*this)(node.fraction, node.place, node.value, node.isOptional);
}

void FormWriter::put(const ir::Slice &node) {
  (*this)(node.fraction, node.start, node.count, node.values, node.isOptional);
}

void FormWriter::put(const ir::Assertion &assertion) {
  std::visit([&](const auto &node) { (*this)(assertion.node.index(), node); }, assertion.node);
}

void FormWriter::put(const ir::Contract &contract) {
  (*this)(contract.typeParameters, contract.parameters, contract.hasVarargs, contract.result,
          contract.precondition);
  if (const ir::GhostUpdate *update = contract.update)
    (*this)("updates", update->before, update->after);
  (*this)(contract.postcondition);
}

void FormWriter::put(const ir::Conformance &claim) {
  (*this)(claim.type, claim.typeArguments, claim.arguments);
}

void FormWriter::put(const ir::PredicateBody &body) {
  (*this)(body.typeParameters, body.indices, body.parameters, body.assertion);
}

} // namespace geist::audit

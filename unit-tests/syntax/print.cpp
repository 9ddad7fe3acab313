#include "fixture.h"

#include <fmt/core.h>

namespace geist::syntax {
namespace {

using fmt::format;

template <class T> std::string angled(llvm::ArrayRef<T> items) {
  return items.empty() ? "" : "<" + print(items) + ">";
}

template <class T> std::string withInputs(llvm::ArrayRef<T> items, std::optional<unsigned> inputs) {
  if (!inputs)
    return "(" + print(items) + ")";
  return format("({}; {})", print(items.take_front(*inputs)), print(items.drop_front(*inputs)));
}

template <class Node> std::string labelled(const char *label, const Node *node) {
  return node ? label + print(node) : "";
}

template <class Node>
std::string printSwitch(const Expr *subject, llvm::ArrayRef<Case<Node>> cases) {
  std::string text = "switch " + print(subject) + " [";
  for (const Case<Node> &branch : cases)
    text += format("{}({}): {};", print(branch.constructor), print(branch.variables),
                   print(branch.body));
  return text + "]";
}

std::string printClaim(const Conformance &claim) {
  return format("{}{}({})", print(claim.type), angled(claim.typeArguments), print(claim.arguments));
}

} // namespace

std::string print(const Name &name) { return name.text.str(); }

std::string print(const Variable &variable) {
  return print(variable.type) + (variable.name.text.empty() ? "" : " ") + print(variable.name) +
         labelled(" = ", variable.initializer);
}

std::string print(const Type *type) {
  using Kind = Type::Kind;
  std::string name = type->name.str();
  switch (type->kind) {
  case Kind::Void: return "void";
  case Kind::Bool: return "bool";
  case Kind::Integer:
  case Kind::Float:
    if (type->sign == Type::Sign::Plain)
      return name;
    return (type->sign == Type::Sign::Signed ? "signed " : "unsigned ") + name;
  case Kind::Named: return name + angled(type->arguments);
  case Kind::Struct: return "struct " + name;
  case Kind::Union: return "union " + name;
  case Kind::Enum: return "enum " + name;
  case Kind::Pointer: return print(type->arguments) + "*";
  case Kind::Array: return format("[{}]{}", print(type->count), print(type->arguments));
  case Kind::Function: return "function";
  case Kind::Predicate: return "predicate" + withInputs(type->arguments, type->inputs);
  case Kind::Fixpoint: return "fixpoint(" + print(type->arguments) + ")";
  }
  return "";
}

std::string print(const Expr *expression) {
  using Kind = Expr::Kind;
  if (!expression)
    return "";
  std::string text = expression->text.str();
  llvm::ArrayRef<const Expr *> operands = expression->operands;
  auto at = [&](size_t index) { return print(operands[index]); };
  switch (expression->kind) {
  case Kind::Name:
    return (expression->namesPredicate ? "@" : "") + text + angled(expression->typeArguments);
  case Kind::Integer: return text + labelled(":", expression->type);
  case Kind::Real: return "real:" + text;
  case Kind::Character: return "char:" + text;
  case Kind::String: return "string:" + text;
  case Kind::Boolean: return "bool:" + text;
  case Kind::Wildcard: return "wildcard";
  case Kind::Bind: return "?" + text;
  case Kind::Unary: return format("({}{})", text, at(0));
  case Kind::Postfix: return format("({}{})", at(0), text);
  case Kind::Binary:
  case Kind::Assign:
  case Kind::PointsTo: return format("({} {} {})", at(0), text, at(1));
  case Kind::Conditional: return format("({} ? {} : {})", at(0), at(1), at(2));
  case Kind::Call: return format("{}({})", at(0), print(operands.drop_front()));
  case Kind::Index: return format("{}[{}]", at(0), at(1));
  case Kind::Slice: return format("{}[{}..{}]", at(0), at(1), at(2));
  case Kind::Member: return at(0) + "." + text;
  case Kind::Arrow: return at(0) + "->" + text;
  case Kind::Cast: return format("({} as {})", at(0), print(expression->type));
  case Kind::SizeOf: return "sizeof(" + labelled("type ", expression->type) + print(operands) + ")";
  case Kind::OffsetOf: return format("offsetof(type {}, {})", print(expression->type), text);
  case Kind::TypeId: return "typeid(type " + print(expression->type) + ")";
  case Kind::Truncating: return "(truncating " + at(0) + ")";
  case Kind::List: return "{" + print(operands) + "}";
  case Kind::Designated: return format(".{} = {}", text, at(0));
  case Kind::Switch: return printSwitch(operands[0], expression->cases);
  case Kind::Conjunction: return "(" + print(operands, " &*& ") + ")";
  case Kind::Fraction: return format("([{}]{})", at(0), at(1));
  case Kind::Ensures: return "(ensures " + at(0) + ")";
  case Kind::Forall: return format("(forall {} {}; {})", print(expression->type), text, at(0));
  case Kind::NewHandle: return text + " " + at(0);
  case Kind::Ambiguous: return "ambiguous";
  case Kind::Unsupported: return "unsupported:" + text;
  case Kind::Error: return "error";
  }
  return "";
}

std::string print(const Clauses &clauses) {
  std::string text = angled(clauses.typeParameters);
  for (const Conformance &claim : clauses.conformances)
    text += " : " + printClaim(claim);
  return text + labelled(" requires ", clauses.precondition) +
         labelled(" ensures ", clauses.postcondition) + labelled(" invariant ", clauses.invariant) +
         labelled(" decreases ", clauses.decreases) + (clauses.terminates ? " terminates" : "") +
         (clauses.isBroken ? " broken" : "") + (clauses.nonghostCallersOnly ? " nonghost" : "") +
         (clauses.atomicity.text.empty() ? "" : " " + print(clauses.atomicity)) +
         labelled(" updates ", clauses.updateBefore) + labelled(" to ", clauses.updateAfter);
}

std::string print(const Stmt *statement) {
  using Kind = Stmt::Kind;
  std::string text = statement->text.str();
  std::string value = print(statement->value);
  std::string children = print(statement->children, statement->kind == Kind::If ? " else " : " ");
  switch (statement->kind) {
  case Kind::Real: return format("${}", statement->index);
  case Kind::Block: return "{" + children + "}";
  case Kind::Declare: return "declare " + print(statement->variables) + ";";
  case Kind::Evaluate: return value + ";";
  case Kind::If: return format("(if {} {})", value, children);
  case Kind::Switch: return printSwitch(statement->value, statement->cases);
  case Kind::Loop:
  case Kind::DoLoop:
    return format("({} {}{}{} {})", statement->kind == Kind::Loop ? "loop" : "do", value,
                  labelled(" step ", statement->step), print(*statement->clauses), children);
  case Kind::Break: return "break;";
  case Kind::Continue: return "continue;";
  case Kind::Return: return "return " + value + ";";
  case Kind::Goto: return "goto " + text + ";";
  case Kind::Label: return text + ":";
  case Kind::Invariant: return "(at" + print(*statement->clauses) + ")";
  case Kind::Open: return "open " + value + ";";
  case Kind::Close: return "close " + value + ";";
  case Kind::Assert: return "assert " + value + ";";
  case Kind::Leak: return "leak " + value + ";";
  case Kind::SplitFraction: return "split " + value + labelled(" by ", statement->amount) + ";";
  case Kind::MergeFractions: return "merge " + value + ";";
  case Kind::ProduceFunctionPointerChunk:
    return format("prove {}({}) : {} {}", print(statement->proof->function),
                  print(statement->proof->parameters), printClaim(statement->proof->claim),
                  children);
  case Kind::ProduceLemmaPointerChunk:
    return format("closure {}({}) : {}{} for {}", print(statement->proof->function),
                  print(statement->proof->parameters), printClaim(statement->proof->claim),
                  labelled(" ", statement->proof->closure), children);
  case Kind::Declaration: return "local " + print(statement->declaration->name) + ";";
  case Kind::CreateBox:
  case Kind::DisposeBox:
  case Kind::PerformAction:
    return format("box {} -{} +{} [{}]", print(statement->box->box.name),
                  statement->box->consumed.size(), statement->box->produced.size(), children);
  case Kind::Atomically: return value + " " + children;
  case Kind::WithUpdate: return format("update/{} {}", statement->variables.size(), children);
  case Kind::Prophecy: return "prophecy " + print(statement->variables) + ";";
  case Kind::Unsupported: return format("unsupported:{}[{}]", text, children);
  case Kind::Error: return "error[" + children + "]";
  }
  return "";
}

std::string print(const Decl *declaration) {
  using Kind = Decl::Kind;
  const Decl &d = *declaration;
  std::string name = print(d.name) + angled(d.typeParameters);
  std::string rest = withInputs(d.parameters, d.inputs) + (d.isVariadic ? "..." : "") +
                     labelled(" -> ", d.type) + labelled(" = ", d.body) + print(d.clauses) +
                     labelled(" ", d.block) + labelled(" on ", d.trigger);
  switch (d.kind) {
  case Kind::Inductive:
    for (const Constructor &constructor : d.constructors)
      name += format(" | {}({})", print(constructor.name), print(constructor.fields));
    return "inductive " + name;
  case Kind::Fixpoint: return "fixpoint " + name + rest;
  case Kind::Predicate: return "predicate " + name + rest;
  case Kind::PredicateConstructor: return format("ctor {}({}){}", name, print(d.indices), rest);
  case Kind::PredicateFamily: return format("family {}({}){}", name, print(d.indices), rest);
  case Kind::PredicateFamilyInstance:
    return format("instance {}({}){}", name, print(d.functions), rest);
  case Kind::Lemma: return (d.isAuto ? "auto " : "lemma ") + name + rest;
  case Kind::RequireModule: return "require " + name;
  case Kind::ImportModule: return "import " + name;
  case Kind::AbstractType: return "abstract " + name;
  case Kind::Typedef: return "typedef " + name + " = " + print(d.type);
  case Kind::LemmaType: return format("lemma type {}({}){}", name, print(d.indices), rest);
  case Kind::BoxClass:
    return format("box {}{} {} actions {} handles", name, rest, d.actions.size(), d.handles.size());
  case Kind::FunctionType:
  case Kind::Extern: return "extern " + name + rest;
  case Kind::Unsupported: return format("unsupported:{}[{}]", d.construct.str(), name);
  case Kind::Error: return "error[" + name + "]";
  }
  return "";
}

} // namespace geist::syntax

// Box classes, and the statements that share state between threads.

#include "syntax/grammar.h"

namespace geist::syntax {

using llvm::StringRef;
using Kind = Stmt::Kind;

void Grammar::boxClass(Decl &result) {
  result.kind = Decl::Kind::BoxClass;
  result.name = expectName();
  result.parameters = parameters().variables;
  result.isFramed = accept("framed");
  expect("{");
  expect("invariant");
  result.body = expression();
  expect(";");
  List<Action> actions;
  List<HandlePredicate> handles;
  while (!hasFailed() && !accept("}")) {
    if (accept("action"))
      actions.push_back(action());
    else if (accept("handle_predicate"))
      handles.push_back(handlePredicate());
    else
      failExpecting("'action', 'handle_predicate' or '}'");
  }
  result.actions = keep(actions);
  result.handles = keep(handles);
}

Action Grammar::action() {
  Action result;
  result.isPermissionBased = atName(1) && accept("permbased");
  result.name = expectName("the name of an action");
  result.parameters = parameters().variables;
  expect(";");
  if (at("requires"))
    clauseValue(result.precondition);
  if (at("ensures"))
    clauseValue(result.postcondition);
  else
    failExpecting("'ensures'");
  return result;
}

HandlePredicate Grammar::handlePredicate() {
  HandlePredicate result;
  result.name = expectName();
  result.parameters = parameters().variables;
  if (accept("extends"))
    result.base = expectName("the name of a handle predicate");
  expect("{");
  expect("invariant");
  result.invariant = expression();
  expect(";");
  List<Preservation> proofs;
  while (accept("preserved_by")) {
    Preservation &next = proofs.emplace_back();
    next.action = expectName("the name of an action");
    next.parameters = parenthesized([&] { return expectName(); });
    next.steps = block();
  }
  if (!accept("}"))
    failExpecting("'preserved_by' or '}'");
  result.proofs = keep(proofs);
  return result;
}

/// Null if none starts here. None of these words is reserved: a lemma may have the name.
const Stmt *Grammar::concurrencyStatement() {
  if (at("create_box") && atName(1))
    return createBox();
  if (at("dispose_box") && atName(1))
    return disposeBox();
  if (at("consuming_box_predicate"))
    return performAction();
  if (at("perform_action") && atName(1))
    failHere("'perform_action' follows 'consuming_box_predicate', which names the box");
  if (at("atomically") && at(1, "(") && atBlockAfterList())
    return atomically();
  if (at("with_update") && atBlockAfterList())
    return withUpdate();
  const bool declaresName = at(2, "=") || at(2, ";") || at(2, ",") || at(2, "[");
  if (at("prophecy") && (atTypeKeyword(1) || (atName(1) && !declaresName)))
    return prophecy();
  return nullptr;
}

/// Whether a `{` follows this word, or the parentheses after it.
bool Grammar::atBlockAfterList() {
  return lookAhead([&] {
    take();
    if (at("("))
      skipBracketed();
    return at("{");
  });
}

Application Grammar::application(StringRef what) {
  size_t start = here();
  Application result;
  result.name = expectName(what);
  result.arguments = arguments();
  result.range = rangeFrom(start);
  return result;
}

const HandleClause *Grammar::producedHandle(bool isFresh) {
  Nested nested(*this);
  size_t start = here();
  if (!accept("if"))
    return make(HandleClause{.handle = application("a handle predicate"), .isFresh = isFresh});
  HandleClause choice;
  choice.condition = condition();
  choice.whenTrue = producedHandle(isFresh);
  if (accept("else"))
    choice.whenFalse = producedHandle(isFresh);
  choice.handle.range = rangeFrom(start);
  return make(choice);
}

Grammar::Exprs Grammar::levels(StringRef keyword) {
  List<const Expr *> bounds;
  if (accept(keyword))
    do
      bounds.push_back(value());
    while (accept(","));
  return keep(bounds);
}

const Stmt *Grammar::createBox() {
  size_t start = here();
  take();
  BoxClauses box;
  box.variable = expectName();
  expect("=");
  box.box = application("a box class");
  box.above = levels("above");
  box.below = levels("below");
  if (box.above.empty())
    box.above = levels("above");
  List<const HandleClause *> handles;
  while (at("and_handle") || at("and_fresh_handle")) {
    HandleClause next;
    next.isFresh = take().text == "and_fresh_handle";
    next.variable = expectName();
    expect("=");
    next.handle = application("a handle predicate");
    handles.push_back(make(next));
  }
  box.produced = keep(handles);
  expect(";");
  Stmt *result = statementNode(Kind::CreateBox, start);
  result->box = make(box);
  return result;
}

const Stmt *Grammar::disposeBox() {
  size_t start = here();
  take();
  BoxClauses box;
  box.box = application("a box class");
  List<Application> handles;
  while (accept("and_handle"))
    handles.push_back(application("a handle predicate"));
  box.consumed = keep(handles);
  expect(";");
  Stmt *result = statementNode(Kind::DisposeBox, start);
  result->box = make(box);
  return result;
}

const Stmt *Grammar::performAction() {
  size_t start = here();
  take();
  BoxClauses box;
  box.box = application("a box class");
  List<Application> consumed;
  while (accept("consuming_handle_predicate"))
    consumed.push_back(application("a handle predicate"));
  box.consumed = keep(consumed);
  if (accept("perform_action")) {
    box.action = application("an action");
    accept("atomic");
  } else if (!at("{")) {
    failExpecting("'consuming_handle_predicate', 'perform_action' or '{'");
  }
  const Stmt *body = block();
  if (accept("producing_box_predicate"))
    box.newBox = application("a box class");
  List<const HandleClause *> produced;
  while (at("producing_handle_predicate") || at("producing_fresh_handle_predicate"))
    produced.push_back(producedHandle(take().text.contains("fresh")));
  box.produced = keep(produced);
  if (previous().text == "}")
    accept(";");
  else
    expect(";");
  Stmt *result = statementNode(Kind::PerformAction, start, {body});
  result->box = make(box);
  return result;
}

const Stmt *Grammar::atomically() {
  size_t start = here();
  const Expr *head = value();
  const Stmt *body = block();
  accept(";");
  Stmt *result = statementNode(Kind::Atomically, start, {body});
  result->value = head;
  return result;
}

const Stmt *Grammar::withUpdate() {
  size_t start = here();
  take();
  llvm::ArrayRef<Variable> names;
  if (at("("))
    names = parenthesized([&] { return Variable{nullptr, expectName()}; });
  const Stmt *body = block();
  accept(";");
  Stmt *result = statementNode(Kind::WithUpdate, start, {body});
  result->variables = names;
  return result;
}

const Stmt *Grammar::prophecy() {
  size_t start = here();
  take();
  llvm::ArrayRef<Variable> declared = variables(false);
  Stmt *result = statementNode(Kind::Prophecy, start);
  result->variables = declared;
  return result;
}

} // namespace geist::syntax

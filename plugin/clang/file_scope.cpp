#include "clang/file_scope.h"

#include "clang/clauses.h"

#include "clang/AST/Stmt.h"
#include "clang/AST/TypeLoc.h"

#include <fmt/core.h>

namespace geist::frontend {
namespace {

using clang::FunctionDecl;
using clang::SourceLocation;
using report::Kind;

/// The parameter list that a typedef of a function, or of a pointer to one, spells out.
clang::FunctionTypeLoc parameterListOf(const clang::TypedefNameDecl &name) {
  clang::TypeLoc type = name.getTypeSourceInfo()->getTypeLoc().getUnqualifiedLoc();
  if (const auto pointer = type.getAsAdjusted<clang::PointerTypeLoc>())
    type = pointer.getPointeeLoc();
  return type.getAsAdjusted<clang::FunctionTypeLoc>();
}

/// Where the clauses of a declaration may start. Invalid if it can have none.
SourceLocation endOfHead(const clang::Decl &declaration) {
  if (const auto *function = dyn_cast<FunctionDecl>(&declaration)) {
    const clang::FunctionTypeLoc list = function->getFunctionTypeLoc();
    return list && list.getRParenLoc().isValid() ? list.getRParenLoc() : function->getLocation();
  }
  if (const auto *name = dyn_cast<clang::TypedefNameDecl>(&declaration))
    if (const clang::FunctionTypeLoc list = parameterListOf(*name))
      return list.getRParenLoc();
  return {};
}

bool hasBody(const clang::Decl &declaration) {
  const auto *function = dyn_cast<FunctionDecl>(&declaration);
  return function && function->doesThisDeclarationHaveABody();
}

Range startOf(Tokens tokens) { return {tokens.front().location, {}}; }

class FileScope {
public:
  FileScope(Unit &unit, TypeLowering &types, Names &names)
      : unit(unit), annotations(unit.annotations), types(types), names(names) {}

  Definitions attach() {
    const auto groups = groupDeclarations(*unit.ast.getTranslationUnitDecl(), unit.source);
    for (const DeclarationGroup &group : groups)
      for (const clang::Decl *member : group.members)
        names.index(*member);
    const auto startOfGroup = [&](size_t i) {
      return i < groups.size() ? groups[i].extent.getBegin() : SourceLocation();
    };
    addDeclarations(annotations.takeBetween({}, startOfGroup(0)));
    for (size_t i = 0; i < groups.size(); ++i)
      addGroup(groups[i], startOfGroup(i + 1));
    return std::move(definitions);
  }

private:
  /// Adds the group, and the annotations between it and `next`.
  void addGroup(const DeclarationGroup &group, SourceLocation next) {
    const clang::Decl *owner = clauseOwner(group);
    Tokens following =
        annotations.takeBetween(owner ? endOfHead(*owner) : group.extent.getEnd(), next);
    const Tokens clauses = owner ? takeClauses(following, ClauseOwner::Function) : Tokens();
    for (const clang::Decl *member : group.members)
      addMember(*member, member == owner ? clauses : Tokens());
    addDeclarations(following);
  }

  /// The one prototype or function typedef that clauses after the group can belong to.
  static const clang::Decl *clauseOwner(const DeclarationGroup &group) {
    const auto declarators = llvm::make_filter_range(
        group.members, [](const clang::Decl *member) { return !isa<clang::TagDecl>(member); });
    if (!llvm::hasSingleElement(declarators))
      return nullptr;
    const clang::Decl *only = *declarators.begin();
    return endOfHead(*only).isValid() && !hasBody(*only) ? only : nullptr;
  }

  void addDeclarations(Tokens tokens) {
    if (const Tokens stray = takeClauses(tokens, ClauseOwner::Function); !stray.empty())
      unit.failures.add(Kind::Syntax, startOf(stray),
                        "this contract belongs to no function: it must follow the parameter list "
                        "of one function or function typedef");
    if (!tokens.empty())
      unit.checker.addDeclarations(tokens);
  }

  void addMember(const clang::Decl &member, Tokens clauses) {
    const bool isOwn = !unit.source.isInSystemHeader(member.getLocation());
    if (const auto *function = dyn_cast<FunctionDecl>(&member)) {
      if (hasBody(member))
        addDefinition(*function, isOwn);
      else if (!clauses.empty())
        addPrototype(*function, clauses, isOwn);
    } else if (const auto *name = dyn_cast<clang::TypedefNameDecl>(&member)) {
      if (!clauses.empty())
        addFunctionType(*name, clauses);
    } else if (const auto *global = dyn_cast<clang::VarDecl>(&member)) {
      if (isOwn && (global == global->getDefinition() || global == global->getActingDefinition()))
        definitions.globals.push_back(global);
    } else if (const auto *record = dyn_cast<clang::RecordDecl>(&member)) {
      if (isOwn || annotations.anyWithin(record->getSourceRange()))
        types.lowerWithNested(*record);
    }
  }

  void addPrototype(const FunctionDecl &prototype, Tokens clauses, bool isOwn) {
    if (!isOwn)
      specifiedInSystemHeader.insert(prototype.getCanonicalDecl());
    if (prototype.getNumParams() == prototype.getMostRecentDecl()->getNumParams()) {
      addFunction(prototype, clauses, /*isDefinition=*/false);
      return;
    }
    unit.failures.add(Kind::Unsupported, startOf(clauses),
                      fmt::format("this declaration of '{}' has a contract, but leaves out the "
                                  "function's parameters",
                                  prototype.getName().str()));
    names.function(prototype).isBroken = true;
  }

  void addDefinition(const FunctionDecl &definition, bool isOwn) {
    // The C library's inline copy of a function is not a body of the program.
    if (!isOwn && !annotations.anyWithin(definition.getSourceRange()) &&
        !specifiedInSystemHeader.contains(definition.getCanonicalDecl()))
      return;
    ir::Function &function = names.function(definition);
    function.range = unit.source.visible(definition.getLocation());
    function.isDefined = true;
    function.isInMainFile = unit.source.isInMainFile(definition.getLocation());
    definitions.functions.push_back(&definition);
    addFunction(definition,
                annotations.takeBetween(endOfHead(definition), definition.getBody()->getBeginLoc()),
                /*isDefinition=*/true);
  }

  void addFunction(const FunctionDecl &declaration, Tokens clauses, bool isDefinition) {
    ir::Function &function = names.function(declaration);
    function.isLibrary = false;

    check::Signature signature = names.signature(declaration);
    signature.clauses = withTypeParameters(declaration, clauses);
    unit.checker.addFunction(function, std::move(signature), isDefinition);
  }

  /// The `<t>` after the function's name is a part of its contract.
  Tokens withTypeParameters(const FunctionDecl &declaration, Tokens clauses) {
    const clang::FunctionTypeLoc list = declaration.getFunctionTypeLoc();
    if (!list || list.getLParenLoc().isInvalid())
      return clauses;
    const Tokens written = annotations.takeBetween(declaration.getLocation(), list.getLParenLoc());
    if (written.empty())
      return clauses;
    if (written.front().text != "<" || written.back().text != ">") {
      unit.failures.add(Kind::Unsupported, startOf(written),
                        "a C function cannot have ghost parameters");
    } else if (clauses.empty()) {
      unit.failures.add(Kind::Syntax, startOf(written),
                        "type parameters need a contract on the same declaration");
    } else {
      std::vector<syntax::Token> both = written;
      llvm::append_range(both, clauses);
      return annotations.keep(std::move(both));
    }
    names.function(declaration).isBroken = true;
    return clauses;
  }

  void addFunctionType(const clang::TypedefNameDecl &name, Tokens clauses) {
    const clang::FunctionTypeLoc list = parameterListOf(name);
    check::Signature signature = names.signature(name, *list.getTypePtr(), list.getParams());
    signature.clauses = clauses;
    unit.checker.addFunctionType(name.getName(), std::move(signature),
                                 annotations.takeBetween(name.getLocation(), list.getLParenLoc()));
  }

  Unit &unit;
  Annotations &annotations;
  TypeLowering &types;
  Names &names;
  Definitions definitions;
  llvm::DenseSet<const FunctionDecl *> specifiedInSystemHeader;
};

} // namespace

Definitions attachFileScope(Unit &unit, TypeLowering &types, Names &names) {
  return FileScope(unit, types, names).attach();
}

} // namespace geist::frontend

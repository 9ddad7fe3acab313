#include "clang/file_scope.h"

#include "clang/clauses.h"

#include "clang/AST/ASTContext.h"
#include "clang/AST/Stmt.h"
#include "clang/AST/TypeLoc.h"
#include "clang/Basic/SourceManager.h"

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

/// Whether the function's code is elsewhere, and this body is only there to be inlined.
bool isInlineCopy(const FunctionDecl &definition) {
  return definition.isInlined() && definition.isExternallyVisible() &&
         !definition.isInlineDefinitionExternallyVisible();
}

/// In rewritten input, only line markers tell the files apart.
bool areInOneFile(const clang::SourceManager &sources, SourceLocation a, SourceLocation b) {
  return sources.getFileID(sources.getExpansionLoc(a)) ==
             sources.getFileID(sources.getExpansionLoc(b)) &&
         sources.getPresumedLoc(a).getIncludeLoc() == sources.getPresumedLoc(b).getIncludeLoc();
}

/// Both are places in one file.
bool hasBlankLineBetween(const clang::SourceManager &sources, SourceLocation from,
                         SourceLocation to) {
  const auto [file, offset] = sources.getDecomposedLoc(from);
  llvm::SmallVector<llvm::StringRef> lines;
  sources.getBufferData(file).slice(offset, sources.getFileOffset(to)).split(lines, '\n');
  return lines.size() > 2 && llvm::any_of(llvm::ArrayRef(lines).drop_front().drop_back(),
                                          [](llvm::StringRef line) { return line.trim().empty(); });
}

class FileScope {
public:
  FileScope(Unit &unit, TypeLowering &types, Names &names)
      : unit(unit), sources(unit.ast.getSourceManager()), annotations(unit.annotations),
        types(types), names(names) {}

  Definitions attach() {
    const auto groups = groupDeclarations(*unit.ast.getTranslationUnitDecl(), unit.source);
    for (const DeclarationGroup &group : groups)
      for (const clang::Decl *member : group.members)
        names.index(*member);
    const auto groupAt = [&](size_t i) { return i < groups.size() ? &groups[i] : nullptr; };
    addDeclarations(annotations.takeBetween({}, startOfGroup(groupAt(0))));
    for (size_t i = 0; i < groups.size(); ++i)
      addGroup(groups[i], groupAt(i + 1));
    rejectRedefinitions();
    return std::move(definitions);
  }

private:
  static SourceLocation startOfGroup(const DeclarationGroup *group) {
    return group ? group->extent.getBegin() : SourceLocation();
  }

  /// Adds the group, and the annotations between it and `next`, which is null after the last.
  void addGroup(const DeclarationGroup &group, const DeclarationGroup *next) {
    const clang::Decl *owner = clauseOwner(group);
    Tokens following = annotations.takeBetween(owner ? endOfHead(*owner) : group.extent.getEnd(),
                                               startOfGroup(next));
    // What follows an `#include` is not meant for the header's last prototype.
    const bool mayHaveClauses =
        owner && !following.empty() &&
        areInOneFile(sources, endOfHead(*owner), toClang(following.front().location));
    const Tokens clauses =
        mayHaveClauses ? takeClauses(following, ClauseOwner::Function) : Tokens();
    if (!clauses.empty() && following.empty() && next)
      warnIfMeantForNext(*owner, clauses, *next);
    for (const clang::Decl *member : group.members)
      addMember(*member, member == owner ? clauses : Tokens());
    addDeclarations(following);
  }

  /// Other verifiers want the contract before the function.
  void warnIfMeantForNext(const clang::Decl &owner, Tokens clauses, const DeclarationGroup &next) {
    const auto *function = dyn_cast<FunctionDecl>(next.members.back());
    const SourceLocation last = toClang(clauses.back().location);
    if (!function || !areInOneFile(sources, endOfHead(owner), last) ||
        !areInOneFile(sources, last, next.extent.getBegin()) ||
        !hasBlankLineBetween(sources, sources.getExpansionLoc(endOfHead(owner)),
                             toClang(clauses.front().location)) ||
        hasBlankLineBetween(sources, last, next.extent.getBegin()))
      return;
    unit.failures.add(Kind::Unchecked, startOf(clauses),
                      fmt::format("this is the contract of '{}' above, so '{}' is not checked "
                                  "against it: a contract follows the parameter list",
                                  cast<clang::NamedDecl>(owner).getName().str(),
                                  function->getName().str()));
  }

  /// GNU C lets a second body replace an `extern inline` one, and a call may run either.
  void rejectRedefinitions() {
    llvm::DenseSet<const FunctionDecl *> defined;
    for (const FunctionDecl *definition : definitions.functions)
      if (const FunctionDecl *first = definition->getCanonicalDecl();
          !defined.insert(first).second && specified.contains(first))
        unit.failures.add(Kind::Unsupported, unit.source.visible(definition->getLocation()),
                          fmt::format("'{}' has a contract and two bodies, and Geist cannot tell "
                                      "which of them a call runs",
                                      definition->getName().str()));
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
      if (!hasBody(member)) {
        if (!clauses.empty())
          addPrototype(*function, clauses, isOwn);
      } else if (isOwn || belongsToProgram(*function)) {
        addDefinition(*function);
      } else {
        systemBodies[function->getCanonicalDecl()] = function;
      }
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
    specified.insert(prototype.getCanonicalDecl());
    if (const FunctionDecl *body = systemBodies.lookup(prototype.getCanonicalDecl());
        body && belongsToProgram(*body)) {
      systemBodies.erase(prototype.getCanonicalDecl());
      addDefinition(*body);
    }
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

  /// Of a body in a system header. The C library's inline copy of a function is not the program's,
  /// but no contract may be trusted for code that this file compiles.
  [[nodiscard]] bool belongsToProgram(const FunctionDecl &definition) const {
    const FunctionDecl *first = definition.getCanonicalDecl();
    if (annotations.anyWithin(definition.getSourceRange()) ||
        specifiedInSystemHeader.contains(first))
      return true;
    return !isInlineCopy(definition) &&
           (specified.contains(first) || definition.isExternallyVisible());
  }

  void addDefinition(const FunctionDecl &definition) {
    ir::Function &function = names.function(definition);
    function.range = unit.source.visible(definition.getLocation());
    function.isDefined = true;
    function.isInMainFile = unit.source.isInMainFile(definition.getLocation());
    const auto isEarlier = [&](const FunctionDecl *other) {
      return !unit.source.isBefore(unit.source.extent(definition.getLocation()).getBegin(),
                                   unit.source.extent(other->getLocation()).getBegin());
    };
    definitions.functions.insert(llvm::partition_point(definitions.functions, isEarlier),
                                 &definition);
    addFunction(definition,
                annotations.takeBetween(endOfHead(definition), definition.getBody()->getBeginLoc()),
                /*isDefinition=*/true);
  }

  void addFunction(const FunctionDecl &declaration, Tokens clauses, bool isDefinition) {
    ir::Function &function = names.function(declaration);
    function.isLibrary = false;
    if (!clauses.empty())
      specified.insert(declaration.getCanonicalDecl());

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
  const clang::SourceManager &sources;
  Annotations &annotations;
  TypeLowering &types;
  Names &names;
  Definitions definitions;
  // All by their first declarations.
  llvm::DenseSet<const FunctionDecl *> specified;
  llvm::DenseSet<const FunctionDecl *> specifiedInSystemHeader;
  /// Left out, unless a later declaration brings a contract.
  llvm::DenseMap<const FunctionDecl *, const FunctionDecl *> systemBodies;
};

} // namespace

Definitions attachFileScope(Unit &unit, TypeLowering &types, Names &names) {
  return FileScope(unit, types, names).attach();
}

} // namespace geist::frontend

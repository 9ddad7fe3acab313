#include "clang/facts.h"

#include "audit/extract.h"
#include "clang/diagnostics.h"

#include "clang/AST/ASTContext.h"
#include "clang/AST/Attr.h"
#include "clang/AST/DeclFriend.h"
#include "clang/AST/DeclTemplate.h"
#include "clang/AST/ExprCXX.h"
#include "clang/Basic/SourceManager.h"
#include "clang/Frontend/CompilerInstance.h"
#include "clang/reports.h"
#include "llvm/ADT/StringSet.h"
#include "llvm/Support/raw_ostream.h"

#include <set>

namespace geist::frontend {
namespace {

/// What has static storage and no name for the linker.
class Statics {
public:
  explicit Statics(const clang::ASTContext &ast) {
    const Source source(ast.getSourceManager());
    for (const clang::Decl *declaration : ast.getTranslationUnitDecl()->decls()) {
      if (const auto *named = dyn_cast<clang::DeclaratorDecl>(declaration);
          named && !named->isExternallyVisible())
        names.insert(named->getNameAsString());
      if (const auto *function = dyn_cast<clang::FunctionDecl>(declaration))
        for (const clang::Decl *member : function->decls())
          if (const auto *local = dyn_cast<clang::VarDecl>(member); local && local->isStaticLocal())
            locals.emplace(local->getName(), source.visible(local->getLocation()).first.raw);
    }
  }

  [[nodiscard]] bool contains(llvm::StringRef name, Range declared) const {
    // The object of a compound literal is called "(literal)".
    return name.starts_with("(") || names.contains(name) ||
           locals.contains({name, declared.first.raw});
  }

private:
  llvm::StringSet<> names;
  std::set<std::pair<llvm::StringRef, uint32_t>> locals;
};

/// Finds what a file defines for the linker, and the functions that its unverified code names.
class Symbols {
public:
  Symbols(const clang::SourceManager &sources, audit::Unit &unit)
      : source(sources), places(sources), unit(unit) {
    for (const audit::Routine &routine : unit.routines)
      if (const audit::Entity &entity = unit.entities[routine.entity];
          routine.hasProof && entity.kind == audit::Entity::Kind::Function)
        verified.insert(entity.name);
  }

  void read(const clang::Decl *declaration) {
    if (!declaration)
      return;
    if (const auto *function = dyn_cast<clang::FunctionDecl>(declaration))
      readFunction(*function);
    else if (const auto *variable = dyn_cast<clang::VarDecl>(declaration))
      readGlobal(*variable);
    else if (const auto *field = dyn_cast<clang::FieldDecl>(declaration))
      readCode(*field, field->getInClassInitializer());
    else if (const auto *pattern = dyn_cast<clang::TemplateDecl>(declaration))
      read(pattern->getTemplatedDecl());
    else if (const auto *befriended = dyn_cast<clang::FriendDecl>(declaration))
      read(befriended->getFriendDecl());
    else if (const auto *context = dyn_cast<clang::DeclContext>(declaration))
      for (const clang::Decl *member : context->decls())
        read(member);
  }

  unsigned unverified = 0;

private:
  [[nodiscard]] bool isOwn(const clang::Decl &declaration) const {
    return !declaration.isImplicit() && !source.isInSystemHeader(declaration.getLocation());
  }

  void readFunction(const clang::FunctionDecl &function) {
    if (!function.doesThisDeclarationHaveABody())
      return;
    const std::string name = function.getNameAsString();
    const bool isVerified = verified.contains(name);
    if (function.isExternC() && (isVerified || isOwn(function)))
      unit.functions.push_back({name, places.of(function.getLocation())});
    if (isVerified)
      return;
    unverified += isOwn(function) ? 1 : 0;
    readCode(function, function.getBody());
    if (const auto *constructor = dyn_cast<clang::CXXConstructorDecl>(&function))
      for (const clang::CXXCtorInitializer *initializer : constructor->inits())
        readCode(function, initializer->getInit());
  }

  void readGlobal(const clang::VarDecl &global) {
    if (global.isExternC() &&
        (&global == global.getDefinition() || &global == global.getActingDefinition()))
      unit.globals.push_back({global.getNameAsString(), places.of(global.getLocation())});
    readCode(global, global.getInit());
  }

  void readCode(const clang::NamedDecl &owner, const clang::Stmt *root) {
    llvm::DenseSet<const clang::Stmt *> callees;
    const auto note = [&](const clang::Decl *named, const clang::Stmt *where, bool isCall) {
      const auto *function = dyn_cast_or_null<clang::FunctionDecl>(named);
      if (function && (function->isExternC() || !verified.empty()))
        unit.references.push_back({owner.getNameAsString(), function->getNameAsString(),
                                   !function->isExternallyVisible(), isCall,
                                   places.of(where->getBeginLoc())});
    };
    for (llvm::SmallVector<const clang::Stmt *> pending{root}; !pending.empty();) {
      const clang::Stmt *code = pending.pop_back_val();
      if (!code)
        continue;
      if (const auto *call = dyn_cast<clang::CallExpr>(code))
        callees.insert(call->getCallee()->IgnoreParenImpCasts());
      else if (const auto *name = dyn_cast<clang::DeclRefExpr>(code))
        note(name->getDecl(), code, callees.contains(code));
      else if (const auto *overloads = dyn_cast<clang::OverloadExpr>(code))
        for (const clang::NamedDecl *candidate : overloads->decls())
          note(candidate->getUnderlyingDecl(), code, callees.contains(code));
      else if (const auto *locals = dyn_cast<clang::DeclStmt>(code))
        for (const clang::Decl *local : locals->decls())
          if (const auto *cleanup = local->getAttr<clang::CleanupAttr>())
            note(cleanup->getFunctionDecl(), code, true);
      llvm::append_range(pending, code->children());
    }
  }

  Source source;
  Places places;
  audit::Unit &unit;
  llvm::StringSet<> verified;
};

void addOptions(const Options &options, audit::Unit &unit) {
  const auto add = [&](const std::string &name, bool isSet, bool changesMeaning) {
    if (isSet)
      unit.weakenings.push_back(name);
    if (changesMeaning)
      unit.model.push_back((isSet ? "the option '" : "no option '") + name + "'");
  };
  add("no-overflow-check", !options.checkOverflow, true);
  add("no-provenance", !options.provenance, true);
  add("no-subobject-provenance", !options.subobjectProvenance, true);
  add("left-to-right", options.leftToRight, false);
}

} // namespace

audit::Unit factsOf(const clang::CompilerInstance &compiler, const ir::Program &program,
                    const Options &options, const Primitives &shim) {
  const Statics statics(compiler.getASTContext());
  Places places(compiler.getSourceManager());
  audit::Unit unit;
  audit::extract(program,
                 {[&](Range range) { return places.of(toClang(range.first)); },
                  [&](llvm::StringRef name, Range range) { return statics.contains(name, range); }},
                 unit);
  addOptions(options, unit);
  for (audit::Routine &routine : unit.routines)
    routine.isInShim = llvm::any_of(shim, [&](const auto &primitive) {
      return primitive.name == unit.entities[routine.entity].name;
    });
  return unit;
}

void writeFacts(clang::CompilerInstance &compiler, const Options &options, const Verdict &verdict,
                audit::Unit unit) {
  const clang::SourceManager &sources = compiler.getSourceManager();
  Places places(sources);
  unit.source = places.mainFile();
  unit.isPartial = options.shimOnly || !options.only.empty();
  unit.failures = resultsOf(compiler, verdict, places);
  std::erase_if(unit.failures,
                [](const report::Result &each) { return each.level != report::Level::Error; });
  unit.proofs = proofsOf(compiler, verdict, places);
  Symbols symbols(sources, unit);
  symbols.read(compiler.getASTContext().getTranslationUnitDecl());
  unit.coverage = {verdict.verified, verdict.failed,
                   unit.model.empty() ? symbols.unverified : verdict.withoutContract};
  llvm::Error error = llvm::writeToOutput(options.factsFile, [&](llvm::raw_ostream &out) {
    out << toJson(std::move(unit));
    return llvm::Error::success();
  });
  if (error)
    emitFailures(compiler.getDiagnostics(),
                 report::Failure{report::Kind::Option, {}, toString(std::move(error)), {}},
                 options.gate);
}

} // namespace geist::frontend

#pragma once

#include "check/environment.h"
#include "ir/tracking.h"

#include "llvm/ADT/StringSet.h"

#include <deque>

namespace geist::check {

/// Fills in the template `tracked_fields.gh` for each tracked field. The steps come in this order.
class TrackedFields {
public:
  explicit TrackedFields(Environment &environment) : environment(environment) {}

  /// Notes the struct's tracked fields, and parses its ghost fields, which may be tracked too.
  std::vector<syntax::Variable> addRecord(const ir::Record &record, Tokens ghostFields);
  [[nodiscard]] bool empty() const { return sources.empty(); }

  /// Keeps a declaration of the library if it belongs to the template.
  bool keepTemplate(Tokens declaration);

  /// Once structs have their ghost fields: gives each target its sets, and the declarations to add.
  std::vector<Tokens> instantiate(llvm::ArrayRef<const syntax::Decl *> library);

  /// Once those are declared: tells each field its own.
  void resolve();

  /// Once bodies are checked: readies the lemmas that the engine calls.
  void finish();

private:
  bool admit(ir::Field &field);
  bool claimNames(llvm::ArrayRef<Tokens> declarations, const ir::Field &field);
  void addTracking(ir::Field &field);
  void addBulk(ir::Field &field);
  void fill(llvm::ArrayRef<Tokens> declarations, const ir::Field &field, const ir::Type *other);
  llvm::StringRef nameType(const ir::Type *type);
  const ir::Function *lemma(const std::string &name);

  Environment &environment;
  std::vector<const ir::Record *> sources;
  std::vector<std::pair<const ir::Record *, llvm::StringRef>> trackedGhosts;
  bool isInstantiated = false;

  std::vector<Tokens> trackedTemplate;
  std::vector<Tokens> bulkTemplate;
  std::deque<std::vector<syntax::Token>> instances;
  std::deque<std::string> words;
  llvm::StringSet<> takenNames;

  std::vector<ir::Tracking *> trackings;
  std::vector<std::pair<const ir::Field *, ir::Bulk *>> bulks;
  std::vector<Lemma *> lemmas;
};

} // namespace geist::check

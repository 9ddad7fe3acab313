#include "check/tracked.h"

#include "check/lemmas.h"
#include "ir/aggregates.h"

#include "llvm/ADT/STLExtras.h"

#include <array>
#include <fmt/core.h>

namespace geist::check {

namespace {

using syntax::Token;

/// The front end makes every struct and field, and none is constant.
template <class Node> Node &editable(const Node &node) { return const_cast<Node &>(node); }

/// `node_next`
std::string stemOf(const ir::Field &field) { return field.parent->name + "_" + field.name; }

/// The type of a precise predicate has a semicolon too, in parentheses.
Tokens firstDeclarationOf(Tokens fields) {
  int depth = 0;
  for (const auto [index, token] : llvm::enumerate(fields)) {
    if (token.text == "(")
      ++depth;
    else if (token.text == ")")
      --depth;
    else if (token.text == ";" && depth <= 0)
      return fields.take_front(index + 1);
  }
  return fields;
}

/// `tracked T *f;`, and not `tracked f;` with a type of that name.
bool startsWithMark(Tokens declaration) {
  return declaration.size() > 3 && declaration[0].text == "tracked" &&
         declaration[1].kind == Token::Kind::Word && declaration[2].text != ",";
}

bool isPlaceholder(llvm::StringRef word) {
  return word.starts_with("TRACKED") || word.starts_with("BULK");
}

/// The name of a declaration of the template. Empty for any other.
llvm::StringRef placeholderName(Tokens declaration) {
  constexpr size_t longestHead = 3;
  for (const Token &token : declaration.take_front(longestHead))
    if (isPlaceholder(token.text))
      return token.text;
  return {};
}

/// `node_next_sources` for `TRACKED_sources`. The two halves of an assignment get names that no
/// program can write: one alone would leave a pointer that its target's set does not know of.
std::string filledIn(llvm::StringRef placeholder, const ir::Field &field) {
  const llvm::StringRef suffix = placeholder.drop_until([](char letter) { return letter == '_'; });
  if (suffix == "_link" || suffix == "_unlink")
    return stemOf(field) + " " + suffix.drop_front().str();
  return stemOf(field) + suffix.str();
}

bool hasBulk(const ir::Field &field) {
  if (field.isTracked || field.tracking || field.name.empty())
    return false;
  return field.isGhost || (field.type->isScalar() && !ir::isBitField(field.type) &&
                           !field.type->is(ir::Type::Kind::Opaque));
}

} // namespace

std::vector<syntax::Variable> TrackedFields::addRecord(const ir::Record &record,
                                                       Tokens ghostFields) {
  const size_t before = trackedGhosts.size();
  std::vector<syntax::Variable> parsed;
  while (!ghostFields.empty()) {
    const Tokens next = firstDeclarationOf(ghostFields);
    ghostFields = ghostFields.drop_front(next.size());
    const bool isTracked = startsWithMark(next);
    for (const syntax::Variable &field :
         environment.parser.parseGhostFields(next.drop_front(isTracked ? 1 : 0))) {
      parsed.push_back(field);
      if (isTracked)
        trackedGhosts.emplace_back(&record, field.name.text);
    }
  }

  if (trackedGhosts.size() == before &&
      llvm::none_of(record.fields, [](const ir::Field *field) { return field->isTracked; }))
    return parsed;
  if (!isInstantiated && !record.name.empty()) {
    sources.push_back(&record);
    return parsed;
  }
  environment.failures.add(report::Kind::Type, record.range,
                           "a struct with a tracked field needs a name, and must be defined "
                           "outside functions");
  for (const ir::Field *field : record.fields)
    editable(*field).isTracked = false;
  return parsed;
}

bool TrackedFields::keepTemplate(Tokens declaration) {
  const llvm::StringRef name = placeholderName(declaration);
  if (name.empty())
    return false;
  (name.starts_with("BULK") ? bulkTemplate : trackedTemplate).push_back(declaration);
  return true;
}

std::vector<Tokens> TrackedFields::instantiate(llvm::ArrayRef<const syntax::Decl *> library) {
  isInstantiated = true;
  if (sources.empty())
    return {};
  for (const syntax::Decl *declaration : library)
    takenNames.insert(declaration->name.text);
  // A target's sets are in the same order in every file.
  llvm::sort(sources, [](const ir::Record *left, const ir::Record *right) {
    return left->name < right->name;
  });
  for (const ir::Record *source : sources) {
    // A struct that is its own target gains fields meanwhile.
    const std::vector<const ir::Field *> fields = source->fields;
    for (const ir::Field *field : fields)
      if (field->isTracked ||
          (field->isGhost &&
           llvm::is_contained(trackedGhosts, std::pair(source, llvm::StringRef(field->name)))))
        addTracking(editable(*field));
      else if (hasBulk(*field) && claimNames(bulkTemplate, *field))
        addBulk(editable(*field));
  }
  return {instances.begin(), instances.end()};
}

bool TrackedFields::admit(ir::Field &field) {
  const ir::Record *target =
      field.type->is(ir::Type::Kind::Pointer) ? field.type->pointee()->record : nullptr;
  field.isTracked = target && !target->isUnion;
  if (!field.isTracked)
    environment.failures.add(report::Kind::Type, field.range,
                             fmt::format("only a pointer to a struct can be tracked, but '{}' has "
                                         "type '{}'",
                                         field.name, spell(field.type)));
  // Sources are told apart by their addresses, which empty structs may share.
  if (field.isTracked && field.parent->size == 0) {
    environment.failures.add(report::Kind::Type, field.range,
                             "a struct with a tracked field cannot be empty: give it a real field");
    field.isTracked = false;
  }
  field.isTracked = field.isTracked && claimNames(trackedTemplate, field);
  return field.isTracked;
}

bool TrackedFields::claimNames(llvm::ArrayRef<Tokens> declarations, const ir::Field &field) {
  for (const Tokens declaration : declarations) {
    const std::string name = filledIn(placeholderName(declaration), field);
    if (!takenNames.insert(name).second) {
      environment.failures.add(report::Kind::Name, field.range,
                               fmt::format("this field would declare '{}', which is taken: rename "
                                           "the field or its struct",
                                           name));
      return false;
    }
  }
  return true;
}

void TrackedFields::addTracking(ir::Field &field) {
  if (!admit(field))
    return;
  ir::Tracking *tracking = trackings.emplace_back(environment.program.make(ir::Tracking{&field}));
  field.tracking = tracking;
  // As a ghost field, the set keeps its struct from being made out of bytes.
  ir::Record &target = editable(*field.type->pointee()->record);
  target.fields.push_back(environment.program.make(
      ir::Field{.name = fmt::format("sources by {}.{}", field.parent->name, field.name),
                .type = environment.types.simple(ir::Type::Kind::Bool),
                .range = field.range,
                .parent = &target,
                .isGhost = true,
                .tracking = tracking}));
  fill(trackedTemplate, field, field.type->pointee());
}

void TrackedFields::addBulk(ir::Field &field) {
  field.bulk = bulks.emplace_back(&field, environment.program.make<ir::Bulk>()).second;
  fill(bulkTemplate, field, field.type);
}

llvm::StringRef TrackedFields::nameType(const ir::Type *type) {
  // With its spaces, this is no name that a program could write.
  const std::string &name = words.emplace_back(fmt::format("tracked type {}", words.size()));
  environment.library.types[name].type = type;
  return name;
}

void TrackedFields::fill(llvm::ArrayRef<Tokens> declarations, const ir::Field &field,
                         const ir::Type *other) {
  const llvm::StringRef sourceName = nameType(environment.types.record(*field.parent));
  const llvm::StringRef otherName = nameType(other);
  std::vector<Token> &tokens = instances.emplace_back();
  for (const Tokens declaration : declarations)
    llvm::append_range(tokens, declaration);
  for (Token &token : tokens) {
    const llvm::StringRef word = token.text;
    if (word == "SOURCE")
      token.text = sourceName;
    else if (word == "TARGET" || word == "VALUE")
      token.text = otherName;
    else if (word == "FIELD")
      token.text = field.name;
    else if (isPlaceholder(word))
      token.text = words.emplace_back(filledIn(word, field));
  }
}

const ir::Function *TrackedFields::lemma(const std::string &name) {
  const auto found = environment.library.lemmas.find(name);
  return found == environment.library.lemmas.end() ? nullptr
                                                   : lemmas.emplace_back(&found->second)->function;
}

void TrackedFields::resolve() {
  const auto &predicates = environment.library.predicates;
  for (ir::Tracking *tracking : trackings) {
    const std::string stem = stemOf(*tracking->field);
    const auto its = [&](llvm::StringRef name) { return lemma(filledIn(name, *tracking->field)); };
    *tracking = {
        tracking->field,       predicates.lookup(stem), predicates.lookup(stem + "_sources"),
        its("TRACKED_member"), its("TRACKED_null"),     its("TRACKED_unlink"),
        its("TRACKED_link"),   its("TRACKED_apart"),    its("TRACKED_sources_apart")};
    environment.fieldViews[stem] = tracking->pointsTo;
  }
  for (const auto &[field, bulk] : bulks) {
    const std::string stem = stemOf(*field);
    *bulk = {predicates.lookup(stem + "_each"), lemma(stem + "_member"), lemma(stem + "_take"),
             lemma(stem + "_put")};
  }
}

void TrackedFields::finish() {
  for (Lemma *used : lemmas)
    checkLemmaContract(environment, *used);

  const auto isReady = [](const ir::Function *function) { return function && function->contract; };
  const auto giveUp = [&](const ir::Field &field) {
    environment.failures.add(
        report::Kind::Name, field.range,
        fmt::format("Geist's library lacks the lemmas '{}_...' for this field", stemOf(field)));
  };
  for (const auto &[field, bulk] : bulks)
    if (!llvm::all_of(std::array{bulk->member, bulk->take, bulk->put}, isReady)) {
      giveUp(*field);
      editable(*field).bulk = nullptr;
    }
  for (const ir::Tracking *tracking : trackings) {
    const ir::Field &field = *tracking->field;
    if (!llvm::all_of(std::array{tracking->member, tracking->null, tracking->unlink, tracking->link,
                                 tracking->apart, tracking->setsApart},
                      isReady)) {
      giveUp(field);
      llvm::erase_if(editable(*field.type->pointee()->record).fields, [&](const ir::Field *other) {
        return other != &field && other->tracking == tracking;
      });
      editable(field).isTracked = false;
      editable(field).tracking = nullptr;
      continue;
    }
    environment.program.trackings.push_back(tracking);
    // Opening these would be sound, but a search that did would only blur its message.
    if (!environment.proveLibrary)
      for (const char *suffix : {"_sources", "_listed"})
        environment.library.predicates.lookup(stemOf(field) + suffix)->bodies.clear();
  }
}

} // namespace geist::check

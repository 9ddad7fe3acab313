#include "audit/link.h"

#include "audit/graph.h"
#include "audit/held_types.h"

#include "llvm/ADT/STLExtras.h"

#include <fmt/core.h>

namespace geist::audit {
namespace {

using Kind = Entity::Kind;

/// A routine as one unit sees it.
struct View {
  const Unit *unit;
  const Routine *routine;

  [[nodiscard]] const Entity &entity() const { return unit->entities[routine->entity]; }
  [[nodiscard]] bool isLemma() const { return entity().kind == Kind::Lemma; }
  [[nodiscard]] std::pair<Kind, std::string> key() const { return {entity().kind, entity().name}; }
  [[nodiscard]] std::string file() const { return shortPath(unit->source); }
};

const Form *sameAs(const Form &wanted, llvm::ArrayRef<Form> forms) {
  const Form *found =
      llvm::find_if(forms, [&](const Form &each) { return each.text == wanted.text; });
  return found == forms.end() ? nullptr : found;
}

/// What the callers take for granted, and the proof does not show.
const char *missingMark(const Routine &seen, const Routine &proved) {
  if (seen.terminates && !proved.terminates)
    return "that it terminates";
  if (seen.isNoReturn && !proved.isNoReturn)
    return "that it does not return";
  if (proved.nonghostCallersOnly && !seen.nonghostCallersOnly)
    return "that lemmas may call it";
  return nullptr;
}

class Linker {
public:
  Linker(llvm::ArrayRef<Unit> units, IsRuntime isRuntime, Report &report)
      : units(units), isRuntime(isRuntime), report(report), meanings(units, report) {}

  void run() {
    std::vector<View> relied;
    for (const Unit &unit : units) {
      for (const Name &function : unit.functions)
        bodies[function.name].emplace_back(&unit, function.place);
      for (const Routine &routine : unit.routines) {
        const View view{&unit, &routine};
        addEdges(view);
        compareThreads(view);
        if (!routine.hasProof && !routine.contracts.empty())
          relied.push_back(view);
        else if (!view.entity().isStatic)
          (routine.hasProof ? proofs : ranked)[view.key()].push_back(view);
      }
    }
    for (const View &view : relied)
      resolve(view);
    compareCopies();
    meanings.finish();
    checkHeldTypes(units, meanings, report);
    checkDuplicates();
    reportCycles(foundations, Check::Circular, "the proof of '{}' rests on itself",
                 "'{}' may use '{}'");
    reportCycles(order, Check::Termination, "the argument that '{}' terminates rests on itself",
                 "'{}' is taken to be above '{}'");
    listAbstract();
  }

private:
  [[nodiscard]] Node nodeOf(View view) const {
    return meanings.node(*view.unit, view.routine->entity);
  }

  void addEdges(View view) {
    for (const Use &use : view.routine->restsOn)
      foundations.add({nodeOf(view), meanings.node(*view.unit, use.entity), use.place});
    for (const Use &use : view.routine->above)
      order.add({nodeOf(view), meanings.node(*view.unit, use.entity), use.place});
  }

  void resolve(View seen) {
    const Entity &entity = seen.entity();
    if (entity.isLibrary && (seen.isLemma() || !bodies.contains(entity.name))) {
      (seen.isLemma() ? report.libraryPrimitives : report.libraryContracts).insert(entity.name);
      return;
    }
    if (entity.isStatic || entity.isLibrary)
      return trust(seen);
    for (const View &unproved : ranked[seen.key()])
      order.add({nodeOf(seen), nodeOf(unproved), {}, true});
    const std::vector<View> &candidates = proofs[seen.key()];
    if (candidates.empty()) {
      agree(seen, trusted.try_emplace(seen.key(), seen).first->second);
      return trust(seen);
    }
    if (seen.isLemma()) {
      // Files may have lemmas of one name, and any that proves this one will do.
      const auto fitting = llvm::find_if(candidates, [&](View each) {
        return sameAs(seen.routine->contracts.front(), each.routine->contracts) != nullptr;
      });
      return connect(seen, fitting == candidates.end() ? candidates.front() : *fitting);
    }
    for (const View &proof : candidates)
      connect(seen, proof);
    // One file may be compiled twice, with the contract in sight only once.
    if (candidates.size() < bodies[entity.name].size())
      trust(seen);
  }

  /// Whether `other` has the contract of `seen`.
  bool agree(View seen, View other) {
    const std::string &name = seen.entity().name;
    for (const auto [own, others] : llvm::zip(seen.unit->model, other.unit->model))
      if (own != others)
        report.add(Check::Model, seen.file(), {seen.unit->source},
                   fmt::format("{} is verified with {}, and shares contracts with {}, which is "
                               "verified with {}",
                               seen.file(), own, other.file(), others));
    meanings.identify(nodeOf(seen), nodeOf(other));
    const Form &contract = seen.routine->contracts.front();
    const Form *same = sameAs(contract, other.routine->contracts);
    if (same)
      meanings.identify(*seen.unit, contract, *other.unit, *same, nodeOf(seen));
    else
      mismatch(seen, other,
               fmt::format("{} relies on another contract for '{}' than {} {}", seen.file(), name,
                           other.file(), other.routine->hasProof ? "proves" : "does"));
    for (const Form &claim : seen.routine->functionTypes)
      if (const Form *proved = sameAs(claim, other.routine->functionTypes))
        meanings.identify(*seen.unit, claim, *other.unit, *proved, nodeOf(seen));
      else if (other.routine->hasProof)
        mismatch(seen, other,
                 fmt::format("{} takes '{}' for a '{}', which {} does not prove", seen.file(), name,
                             seen.unit->entities[claim.mentions.front()].name, other.file()));
    return same != nullptr;
  }

  void mismatch(View seen, View other, std::string message) {
    report.add(Check::Contract, seen.entity().name, seen.routine->place, std::move(message))
        .note(other.routine->place,
              other.routine->place == seen.routine->place
                  ? "both read this text, so compare their macros, types and flags"
                  : "the other contract is here; let both files include one prototype");
  }

  /// The contract that starts a thread must be the one that ends it.
  void compareThreads(View view) {
    const Form &own = view.routine->threadContract;
    if (own.text.empty() || view.entity().isStatic)
      return;
    const View first = threads.try_emplace(view.key(), view).first->second;
    const Form &other = first.routine->threadContract;
    if (own.text == other.text)
      meanings.identify(*view.unit, own, *first.unit, other, nodeOf(view));
    else
      mismatch(view, first,
               fmt::format("{} goes by another contract for the thread routine '{}' than {} does",
                           view.file(), view.entity().name, first.file()));
  }

  /// Of a header's `inline` or weak function, a call may run the copy of any file. Definitions in
  /// two places are duplicates.
  void compareCopies() {
    for (const auto &[key, copies] : proofs)
      for (const View &copy : copies)
        if (const View &first = copies.front(); !copy.isLemma() && key.second != "main" &&
                                                copy.unit->source != first.unit->source &&
                                                copy.entity().place == first.entity().place) {
          requireProved(copy, first);
          requireProved(first, copy);
        }
  }

  void connect(View seen, View proof) {
    order.add({nodeOf(seen), nodeOf(proof), {}, true});
    foundations.add({nodeOf(seen), nodeOf(proof), {}, true});
    requireProved(seen, proof);
  }

  void requireProved(View seen, View proof) {
    const std::string &name = seen.entity().name;
    if (!agree(seen, proof))
      return;
    if (const char *mark = missingMark(*seen.routine, *proof.routine))
      mismatch(seen, proof,
               fmt::format("{} assumes of '{}' {}, which {} does not prove", seen.file(), name,
                           mark, proof.file()));
    const Place &step = seen.routine->takenAsAtomic;
    if ((step.line != 0 || seen.routine->isAtomic) && !proof.routine->isAtomic)
      report
          .add(Check::Atomicity, name, step.line != 0 ? step : seen.routine->place,
               fmt::format("'{}' is taken as one atomic step, but {} defines it as ordinary code",
                           name, proof.file()))
          .note(proof.routine->place, "if it has only one step, say 'atomic;' in its contract");
  }

  void trust(View seen) {
    const Routine &routine = *seen.routine;
    const std::string &name = seen.entity().name;
    const auto body = seen.isLemma() || seen.entity().isStatic ? bodies.end() : bodies.find(name);
    const Place *code = body == bodies.end() ? nullptr : &body->second.front().second;
    if (routine.takenAsAtomic.line != 0 || routine.isAtomic || (routine.isInShim && !code))
      trustAtomic(seen, code);
    if (!code && isRuntime(routine.place.file)) {
      report.runtimeContracts.insert(name);
      return;
    }
    if (routine.isInShim && !code)
      return;
    std::vector<Form> content = routine.contracts;
    llvm::append_range(content, routine.functionTypes);
    Finding &finding =
        seen.isLemma()
            ? report.add(Check::UnprovedLemma, name, routine.place,
                         fmt::format("the lemma '{}' is used, and no file proves it", name))
            : report.add(Check::TrustedContract, name, routine.place,
                         fmt::format("the contract of '{}', {}", name,
                                     code ? "whose definition is not verified against it"
                                          : "which no file defines"));
    finding.fingerprint = fingerprint(*seen.unit, content,
                                      fmt::format("{} {} {}", routine.terminates,
                                                  routine.isNoReturn, routine.nonghostCallersOnly));
    if (code)
      finding.note(*code, "defined here");
  }

  void trustAtomic(View seen, const Place *code) {
    const Routine &routine = *seen.routine;
    const std::string &name = seen.entity().name;
    if (code)
      report
          .add(Check::UnprovedAtomic, name, routine.place,
               fmt::format("'{}' is taken as one atomic step, but is defined by unverified code",
                           name))
          .note(*code, "defined here");
    else
      report.add(Check::TrustedAtomic, name, routine.place,
                 fmt::format("that '{}' is one atomic step; the shim {} it", name,
                             routine.isInShim ? "serves" : "does not serve"));
  }

  void duplicate(const std::string &name, const Place &first, const Place &second,
                 const Unit &firstUnit, const Unit &secondUnit) {
    report
        .add(Check::Duplicate, name, second,
             fmt::format("'{}' is defined both in {} and in {}", name, shortPath(firstUnit.source),
                         shortPath(secondUnit.source)))
        .note(first, "the other definition is here");
  }

  /// Of what no proof speaks of, a second definition is the linker's business.
  void checkDuplicates() {
    std::set<std::string_view> mentioned;
    for (const Unit &unit : units)
      for (const Entity &entity : unit.entities)
        if (!entity.isStatic && (entity.kind == Kind::Function || entity.kind == Kind::Global))
          mentioned.insert(entity.name);
    for (const auto &[name, places] : bodies)
      for (const auto &[unit, place] : places)
        if (name != "main" && place != places.front().second && mentioned.contains(name) &&
            unit->source != places.front().first->source)
          duplicate(name, places.front().second, place, *places.front().first, *unit);
    std::map<std::string_view, std::pair<const Unit *, Place>> globals;
    for (const Unit &unit : units)
      for (const Name &global : unit.globals)
        if (const auto &[first, place] =
                globals.try_emplace(global.name, &unit, global.place).first->second;
            first->source != unit.source && mentioned.contains(global.name))
          duplicate(global.name, place, global.place, *first, unit);
  }

  void reportCycles(const Graph &graph, Check check, const char *problem, const char *step) {
    for (const std::vector<Graph::Edge> &cycle : graph.cycles()) {
      const Entity &first = meanings[cycle.front().to];
      Finding &finding =
          report.add(check, first.name, first.place,
                     fmt::format(fmt::runtime(problem), first.name) + ", by way of another file");
      for (const Graph::Edge &edge : cycle)
        if (!edge.crossesFiles)
          finding.note(edge.place, fmt::format(fmt::runtime(step), meanings[edge.from].name,
                                               meanings[edge.to].name));
    }
  }

  void listAbstract() {
    std::map<std::string_view, const Entity *> abstract;
    std::set<std::pair<std::string_view, std::string_view>> defined;
    for (const bool isListing : {false, true})
      for (const Unit &unit : units)
        for (const auto [index, entity] : llvm::enumerate(unit.entities)) {
          if ((entity.kind != Kind::Predicate && entity.kind != Kind::Fixpoint) || entity.isLibrary)
            continue;
          // A header's declaration is defined, even for a file that shares no contract about it.
          if (meanings.isDefined(meanings.node(unit, index)))
            defined.emplace(entity.name, entity.place.file);
          else if (isListing && !defined.contains({entity.name, entity.place.file}) &&
                   !isRuntime(entity.place.file))
            abstract.try_emplace(entity.name, &entity);
        }
    for (const auto &[name, entity] : abstract)
      report.add(Check::Abstract, entity->name, entity->place,
                 fmt::format("the meaning of '{}', for which no proof has a definition", name));
  }

  using Key = std::pair<Kind, std::string>;

  llvm::ArrayRef<Unit> units;
  IsRuntime isRuntime;
  Report &report;
  Meanings meanings;
  std::map<std::string, std::vector<std::pair<const Unit *, Place>>> bodies;
  std::map<Key, std::vector<View>> proofs;
  std::map<Key, std::vector<View>> ranked; ///< Unverified, but with a place in `func_lt`.
  std::map<Key, View> trusted;
  std::map<Key, View> threads; ///< The first view of each routine that has a thread contract.
  Graph foundations;
  Graph order;
};

} // namespace

void link(llvm::ArrayRef<Unit> units, IsRuntime isRuntime, Report &report) {
  Linker(units, isRuntime, report).run();
}

} // namespace geist::audit

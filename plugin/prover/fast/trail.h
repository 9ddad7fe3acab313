#pragma once

#include <cstdint>
#include <cstring>
#include <deque>
#include <type_traits>
#include <vector>

namespace geist::prover::fast {

struct Node;

/// A cell of an immutable list of nodes.
struct Link {
  Node *node;
  const Link *next;
};

/// Undoes assignments, scope by scope. All that backtracks is a word at a fixed address.
class Trail {
public:
  template <class Word> void set(Word &slot, std::type_identity_t<Word> value) {
    static_assert(sizeof(Word) == sizeof(uint64_t)); // NOLINT(bugprone-sizeof-expression)
    Change &change = changes.emplace_back(Change{static_cast<void *>(&slot), 0});
    std::memcpy(&change.old, change.slot, sizeof(uint64_t));
    slot = value;
  }

  void prepend(const Link *&list, Node &node) { set(list, &links.emplace_back(Link{&node, list})); }

  void push() { marks.push_back({changes.size(), links.size()}); }

  void pop() {
    for (; changes.size() > marks.back().changes; changes.pop_back())
      std::memcpy(changes.back().slot, &changes.back().old, sizeof(uint64_t));
    links.resize(marks.back().links);
    marks.pop_back();
  }

private:
  struct Change {
    void *slot;
    uint64_t old;
  };
  struct Mark {
    size_t changes;
    size_t links;
  };

  std::vector<Change> changes;
  std::deque<Link> links;
  std::vector<Mark> marks;
};

} // namespace geist::prover::fast

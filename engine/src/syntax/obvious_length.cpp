#include "syntax/obvious_length.hpp"
#include "fail.hpp"

#include <algorithm>

namespace rexam::syntax {
namespace {

std::int32_t wrapped(std::int64_t length) {
  return static_cast<std::int32_t>(length);
}

bool is_ordinary_group(const Node& node) {
  const Group* group = node.as<Group>();
  return group != nullptr && group->kind <= GroupKind::branch_reset;
}

// The greatest length of a pattern up to some point.
class Tally {
 public:
  explicit Tally(const Node& node) { add(node); }

  bool is_obvious() const { return obvious_; }

 private:
  Tally() = default;

  std::int32_t total() const { return wrapped(std::int64_t{settled_} + running_); }
  void grow(std::int64_t length) { running_ = wrapped(running_ + length); }

  void add(const Node& node) {
    node.visit(
        [&](const Concatenation&) {
          for (const Node& item : node.children) {
            add(item);
          }
        },
        [&](const Alternation&) { add_choice(node.children, -1); },
        [&](const Repeat& repeat) { add_repeat(repeat, node.children[0]); },
        [&](const Group& group) {
          if (group.kind == GroupKind::atomic) {
            add_apart(node.children[0]);
          } else if (!group.is_lookaround()) {
            add(node.children[0]);
          }
        },
        [&](const AnyOf<Backreference, Call> auto&) { obvious_ = false; },
        [&](const Grapheme&) { unsupported(node.span, "\\X in this kind of lookbehind"); },
        [](const AnyOf<Empty, Assertion, Condition, ResetStart, SetFlags> auto&) {},
        [&](const AnyOf<LineBreak, Collating> auto&) { grow(std::ssize(node.children) + 2); },
        [&](const Single auto&) { grow(1); });
  }

  // What follows a choice is added up from 0 again.
  void add_choice(std::span<const Node> branches, std::int32_t longest) {
    for (const Node& branch : branches) {
      const Tally one(branch);
      longest = std::max(longest, one.total());
      obvious_ &= one.obvious_;
    }
    settled_ = wrapped(std::int64_t{total()} + longest);
    running_ = 0;
  }

  // A choice inside it has no effect on what follows.
  void add_apart(const Node& node) {
    Tally inner;
    inner.running_ = running_;
    inner.add(node);
    running_ = inner.total();
    obvious_ &= inner.obvious_;
  }

  void add_repeat(const Repeat& repeat, const Node& operand) {
    const bool loops = is_ordinary_group(operand) && repeat.greed != Greed::possessive;
    if (repeat.min == 0 && repeat.max == 1) {
      return loops ? add_choice({&operand, 1}, 0) : add_apart(operand);
    }
    const bool is_character =
        !operand.is<Group>() && operand.width.least == 1 && operand.width.most == 1;
    if (is_character && repeat.max == unbounded && repeat.greed == Greed::greedy) {
      return grow(INT32_MAX);
    }
    const Tally once(operand);
    const std::int32_t before = running_;
    grow(std::int64_t{once.total()} * std::min<std::uint32_t>(repeat.max, INT32_MAX));
    obvious_ &= once.obvious_ && running_ >= before && (!loops || has_no_choice(operand));
  }

  // The length up to the end of the last choice, and since.
  std::int32_t settled_ = 0;
  std::int32_t running_ = 0;
  bool obvious_ = true;
};

}  // namespace

bool has_obvious_maximum(const Node& node) {
  return Tally(node).is_obvious();
}

bool has_no_choice(const Node& node) {
  const Group* group = node.as<Group>();
  const Repeat* repeat = node.as<Repeat>();
  if (group != nullptr && group->is_lookaround()) {
    return true;
  }
  return !node.is<Alternation>() && !node.is<Grapheme>() &&
         (repeat == nullptr || repeat->min == repeat->max) &&
         std::ranges::all_of(node.children, has_no_choice);
}

}  // namespace rexam::syntax

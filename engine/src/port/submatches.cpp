#include "port/submatches.hpp"

#include <optional>

#include "port/reading.hpp"

namespace rexam::port {
namespace {

using compile::Expr;

// What is known of one part. The defaults are those of the empty string.
struct Part {
  CharSet characters;
  CharSet first;
  // Those that can make one of its matches into a longer one.
  CharSet further;
  // If every match has the same.
  std::optional<std::size_t> length = 0;
  bool nullable = true;
  // From one start, it tries its ends from the last to the first.
  bool descends = true;
  bool has_groups = false;
  bool agrees = true;
};

bool are_apart(const CharSet& first, const CharSet& second) {
  return (first & second).empty();
}

Part in_sequence(const Part& head, const Part& rest) {
  const bool one_split = head.length || are_apart(head.further, rest.first);
  Part both{.characters = head.characters | rest.characters,
            .first = head.nullable ? head.first | rest.first : head.first,
            .further = rest.nullable ? head.further | rest.further : rest.further,
            .length = head.length && rest.length ? std::optional(*head.length + *rest.length)
                                                 : std::nullopt,
            .nullable = head.nullable && rest.nullable,
            .descends = head.descends && rest.descends && (one_split || rest.length),
            .has_groups = head.has_groups || rest.has_groups};
  both.further = one_split ? both.further : both.characters;
  both.agrees = !both.has_groups ||
                (head.agrees && rest.agrees && (one_split || rest.length || head.descends));
  return both;
}

Part as_choice(const Part& head, const Part& rest) {
  const bool apart = are_apart(head.first, rest.first);
  Part either{.characters = head.characters | rest.characters,
              .first = head.first | rest.first,
              .length = head.length == rest.length ? head.length : std::nullopt,
              .nullable = head.nullable || rest.nullable,
              .has_groups = head.has_groups || rest.has_groups,
              .agrees = head.agrees && rest.agrees};
  if (!either.length) {
    either.further = apart && !either.nullable ? head.further | rest.further : either.characters;
    either.descends = apart && head.descends && rest.descends && !head.nullable;
  }
  return either;
}

Part repeated(compile::Loop loop, const Part& body) {
  const bool once = loop.max <= 1;
  const bool one_split = once || (!body.nullable && are_apart(body.further, body.first));
  const bool greedy = loop.appetite == compile::Appetite::greedy;
  Part all = body;
  all.nullable |= loop.min == 0;
  all.length =
      body.length && loop.min == loop.max ? std::optional(*body.length * loop.min) : std::nullopt;
  if (!all.length) {
    all.further = one_split ? body.further | body.first : body.characters;
    all.descends = greedy && one_split && body.descends;
  }
  all.agrees = !body.has_groups ||
               (body.agrees && greedy && (one_split || (!body.nullable && body.descends)));
  return all;
}

Part part_of(const Expr& expr, const compile::Form& form) {
  if (const std::optional<CharSet> members = members_of(expr, form)) {
    return {.characters = *members, .first = *members, .length = 1, .nullable = false};
  }
  if (const auto* loop = expr.as<compile::Loop>()) {
    return repeated(*loop, part_of(expr.children[0], form));
  }
  std::optional<Part> rest;
  const auto join = expr.as<compile::Choice>() != nullptr ? as_choice : in_sequence;
  for (std::size_t i = expr.children.size(); i-- > 0;) {
    const Part head = part_of(expr.children[i], form);
    rest = rest ? join(head, *rest) : head;
  }
  Part part = rest.value_or(Part());
  part.has_groups |= expr.as<compile::Capture>() != nullptr;
  return part;
}

}  // namespace

bool first_way_has_posix_groups(const compile::Form& form) {
  return form.references.empty() && !holds<compile::Look>(form.root) &&
         !holds<compile::Atomic>(form.root) && part_of(form.root, form).agrees;
}

}  // namespace rexam::port

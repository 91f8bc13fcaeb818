#include "port/regular/algebra.hpp"

#include <algorithm>
#include <optional>
#include <ranges>
#include <utility>

namespace rexam::port::regular {
namespace {

using syntax::unbounded;

constexpr std::size_t largest_expression = 20'000;
constexpr std::size_t deepest_expression = 200;

struct Run {
  Re body;
  std::uint32_t min = 1;
  std::uint32_t max = 1;
};

Run run_of(Re re, const Shape& shape) {
  return shape.kind == Kind::repeat ? Run{shape.parts[0], shape.min, shape.max} : Run{re};
}

std::uint32_t sum_of_counts(std::uint32_t a, std::uint32_t b) {
  return b >= unbounded - a ? unbounded : a + b;
}

}  // namespace

Algebra::Algebra(std::size_t letter_count, Steps& steps)
    : steps_(steps), all_(~(~Letters() << letter_count)) {
  intern({Kind::set});
  intern({Kind::sequence});
}

Algebra::Entry Algebra::described(Shape shape) const {
  const Kind kind = shape.kind;
  const bool is_test = kind >= Kind::ahead;
  const bool is_product = kind == Kind::sequence || kind == Kind::repeat;
  Facts made{shape.letters, is_test || is_product, is_product, kind == Kind::ahead,
             kind == Kind::behind};
  std::size_t depth = 0;
  for (const Re part : shape.parts) {
    const Facts& inner = facts(part);
    depth = std::max(depth, entry(part).depth + 1);
    if (kind == Kind::kept) {
      break;
    }
    made.looks_ahead |= inner.looks_ahead;
    made.looks_behind |= inner.looks_behind;
    made.size += inner.size;
    if (is_test) {
      break;
    }
    shape.letters |= this->shape(part).letters;
    made.first |= made.may_be_empty || kind == Kind::choice ? inner.first : Letters();
    if (kind == Kind::choice) {
      made.may_be_empty |= inner.may_be_empty;
      made.is_optional |= inner.is_optional;
    } else if (kind == Kind::sequence || shape.min > 0) {
      made.may_be_empty &= inner.may_be_empty;
      made.is_optional &= inner.is_optional;
    }
  }
  return {std::move(shape), made, depth};
}

Re Algebra::intern(Shape shape) {
  steps_.spend(20 + 4 * shape.parts.size());
  std::u32string key{static_cast<char32_t>(shape.kind), shape.min, shape.max, shape.negated};
  for (const Re part : shape.parts) {
    key += static_cast<char32_t>(part);
  }
  key.append(shape.spelling.begin(), shape.spelling.end());
  const auto next = static_cast<Re>(entries_.size());
  const Re re = shape.kind == Kind::set ? sets_.try_emplace(shape.letters, next).first->second
                                        : others_.try_emplace(std::move(key), next).first->second;
  if (re == next) {
    steps_.spend(60);
    entries_.push_back(described(std::move(shape)));
  }
  if (facts(re).size > largest_expression || entry(re).depth > deepest_expression) {
    throw OutOfSteps();
  }
  return re;
}

Re Algebra::set(const Letters& letters) {
  return intern({.kind = Kind::set, .letters = letters});
}

std::vector<Re> Algebra::items_of(Re re) const {
  return shape(re).kind == Kind::sequence ? shape(re).parts : std::vector{re};
}

// A repeat takes in a neighbour of its own kind: `ab(?:ab)*` is `(?:ab)+`, but `aa` stays.
void Algebra::append(std::vector<Re>& items, Re item) {
  const Run next = run_of(item, shape(item));
  const Run last = items.empty() ? Run{Re::nothing} : run_of(items.back(), shape(items.back()));
  if (last.body == next.body && shape(item).kind >= Kind::ahead) {
    return;
  }
  const bool is_repeat = item != next.body;
  const std::vector<Re> once = items_of(next.body);
  if (last.body == next.body && (is_repeat || items.back() != last.body)) {
    items.back() =
        repeat(next.body, sum_of_counts(last.min, next.min), sum_of_counts(last.max, next.max));
  } else if (is_repeat && once.size() <= items.size() &&
             std::equal(once.rbegin(), once.rend(), items.rbegin())) {
    items.resize(items.size() - once.size());
    append(items, repeat(next.body, sum_of_counts(next.min, 1), sum_of_counts(next.max, 1)));
  } else {
    items.push_back(item);
  }
}

Re Algebra::sequence(std::span<const Re> parts) {
  std::vector<Re> items;
  for (const Re part : parts) {
    if (part == Re::nothing) {
      return part;
    }
    for (const Re item : items_of(part)) {
      steps_.spend(4);
      append(items, item);
    }
  }
  return items.size() == 1 ? items[0] : intern({Kind::sequence, std::move(items)});
}

Re Algebra::choice(std::span<const Re> branches) {
  std::vector<Re> kept;
  for (const Re branch : branches) {
    steps_.spend(kept.size());
    if (branch != Re::nothing && std::ranges::find(kept, branch) == kept.end()) {
      kept.push_back(branch);
    }
  }
  const std::uint32_t min = std::erase(kept, Re::empty) > 0 ? 0 : 1;
  const Re rest = kept.empty()       ? Re::nothing
                  : kept.size() == 1 ? kept[0]
                                     : intern({Kind::choice, std::move(kept)});
  return repeat(rest, min, 1);
}

std::vector<Re> Algebra::branches_of(Re re) {
  const Shape& whole = shape(re);
  if (whole.kind == Kind::repeat && whole.min == 0 && whole.max == 1) {
    std::vector<Re> branches = branches_of(whole.parts[0]);
    branches.push_back(Re::empty);
    return branches;
  }
  return whole.kind == Kind::choice ? whole.parts : std::vector{re};
}

// Both as one branch, if that is shorter.
std::optional<Re> Algebra::factored(Re a, Re b) {
  steps_.spend(10);
  if (shape(a).kind == Kind::set && shape(b).kind == Kind::set) {
    return set(shape(a).letters | shape(b).letters);
  }
  const Run x = run_of(a, shape(a));
  const Run y = run_of(b, shape(b));
  if (x.body == y.body && std::max(x.min, y.min) <= sum_of_counts(std::min(x.max, y.max), 1)) {
    return repeat(x.body, std::min(x.min, y.min), std::max(x.max, y.max));
  }
  const std::vector<Re> ours = items_of(a);
  const std::vector<Re> theirs = items_of(b);
  const auto [our_start, their_start] = std::ranges::mismatch(ours, theirs);
  const auto [our_end, their_end] =
      std::mismatch(ours.rbegin(), std::reverse_iterator(our_start), theirs.rbegin(),
                    std::reverse_iterator(their_start));
  if (our_start == ours.begin() && our_end == ours.rbegin()) {
    return std::nullopt;
  }
  const Re middle = either(sequence(std::span(our_start, our_end.base())),
                           sequence(std::span(their_start, their_end.base())));
  return sequence({sequence(std::span(ours.begin(), our_start)), middle,
                   sequence(std::span(our_end.base(), ours.end()))});
}

Re Algebra::either(Re a, Re b) {
  if (a == Re::nothing || b == Re::nothing) {
    return a == Re::nothing ? b : a;
  }
  std::vector<Re> branches = branches_of(a);
  for (const Re added : branches_of(b)) {
    std::optional<Re> both;
    for (auto branch = branches.begin(); branch != branches.end() && !both; ++branch) {
      both = factored(*branch, added);
      *branch = both.value_or(*branch);
    }
    if (!both) {
      branches.push_back(added);
    }
  }
  return choice(branches);
}

Re Algebra::repeat(Re body, std::uint32_t min, std::uint32_t max) {
  if (body == Re::nothing || max == 0) {
    return min == 0 ? Re::empty : Re::nothing;
  }
  if (shape(body).letters.none() && !facts(body).is_optional) {
    return min == 0 ? Re::empty : body;
  }
  min = facts(body).is_optional ? 0 : min;
  if (body == Re::empty || (max == 1 && (min == 1 || facts(body).is_optional))) {
    return body;
  }
  const Run inner = run_of(body, shape(body));
  if (inner.body != body && inner.min <= 1 && min <= 1 &&
      (max == 1 || max == unbounded || inner.max == unbounded)) {
    return repeat(inner.body, min * inner.min, std::max(max, inner.max));
  }
  return intern({Kind::repeat, {body}, min, max});
}

Re Algebra::look(Kind side, Re body) {
  return body == Re::nothing ? body : facts(body).is_optional ? Re::empty : intern({side, {body}});
}

Re Algebra::opposite(Re look) {
  if (look <= Re::empty) {
    return look == Re::empty ? Re::nothing : Re::empty;
  }
  Shape changed = shape(look);
  changed.negated = !changed.negated;
  return intern(std::move(changed));
}

Re Algebra::kept(Re meaning, std::string spelling) {
  return meaning <= Re::empty
             ? meaning
             : intern({.kind = Kind::kept, .parts = {meaning}, .spelling = std::move(spelling)});
}

Re Algebra::mirrored(Re re) {
  if (const auto known = mirrors_.find(re); known != mirrors_.end()) {
    return known->second;
  }
  Shape changed = shape(re);
  for (Re& part : changed.parts) {
    part = mirrored(part);
  }
  if (changed.kind == Kind::sequence) {
    std::ranges::reverse(changed.parts);
  } else if (changed.kind == Kind::ahead || changed.kind == Kind::behind) {
    changed.kind = changed.kind == Kind::ahead ? Kind::behind : Kind::ahead;
  }
  changed.letters = changed.kind == Kind::set ? changed.letters : Letters();
  return mirrors_[re] = intern(std::move(changed));
}

List Algebra::push(Re head, List rest) {
  steps_.spend(20);
  if (head == Re::empty) {
    return rest;
  }
  const auto [known, is_new] =
      list_ids_.try_emplace({head, rest}, static_cast<List>(lists_.size()));
  if (is_new) {
    lists_.emplace_back(head, rest);
  }
  return known->second;
}

std::vector<List> Algebra::opened(List list) {
  auto [head, rest] = pop(list);
  const Shape& whole = shape(head);
  if (whole.kind == Kind::sequence) {
    for (const Re part : std::views::reverse(whole.parts)) {
      rest = push(part, rest);
    }
    return {rest};
  }
  std::vector<List> ways;
  if (whole.kind == Kind::choice) {
    for (const Re branch : whole.parts) {
      ways.push_back(push(branch, rest));
    }
    return ways;
  }
  const Re again = repeat(whole.parts[0], std::max(whole.min, 1U) - 1,
                          whole.max == unbounded ? unbounded : whole.max - 1);
  ways.push_back(push(whole.parts[0], push(again, rest)));
  if (whole.min == 0) {
    ways.push_back(rest);
  }
  return ways;
}

}  // namespace rexam::port::regular

// Regular expressions as languages: with no groups, no greed and no order among choices.
//
// Each is made once and known by its number, so equal ones compare equal at no cost. The
// constructors tidy as they go, which is what keeps a worked-out pattern readable.
#pragma once

#include <bitset>
#include <cstdint>
#include <deque>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <unordered_map>
#include <vector>

#include "compile/form.hpp"
#include "port/steps.hpp"

namespace rexam::port::regular {

/// A letter is a class of characters that the pattern cannot tell apart.
inline constexpr std::size_t most_letters = 256;
using Letters = std::bitset<most_letters>;

enum class Re : std::uint32_t { nothing, empty };

enum class Kind : std::uint8_t {
  set,
  sequence,
  choice,
  repeat,
  ahead,
  behind,
  /// A test that the target can write. Its one part is what it means.
  kept,
};

struct Shape {
  Kind kind = Kind::set;
  std::vector<Re> parts;
  /// Of a repeat.
  std::uint32_t min = 0;
  std::uint32_t max = 0;
  /// Of a lookaround.
  bool negated = false;
  /// Of a kept test. If it is empty, the part is written as it is.
  std::string spelling;
  /// All that it can consume.
  Letters letters;
};

struct Facts {
  /// What it can consume first.
  Letters first;
  bool may_be_empty = false;
  /// It matches the empty string, whatever is around.
  bool is_optional = false;
  /// These two leave out kept tests.
  bool looks_ahead = false;
  bool looks_behind = false;
  /// About the number of classes and operators that it takes to write.
  std::size_t size = 1;
};

/// Expressions that are to be matched in turn. Lists share their ends.
enum class List : std::uint32_t { end };

/// Every constructor throws `OutOfSteps`, also if the result is too large or too deep to be of use.
class Algebra {
 public:
  Algebra(std::size_t letter_count, Steps& steps);

  const Shape& shape(Re re) const { return entry(re).shape; }
  const Facts& facts(Re re) const { return entry(re).facts; }
  std::size_t letter_count() const { return all_.count(); }
  const Letters& all() const { return all_; }

  Re set(const Letters& letters);
  Re sequence(std::span<const Re> parts);
  Re sequence(std::initializer_list<Re> parts) { return sequence(std::span(parts)); }
  /// As they are given.
  Re choice(std::span<const Re> branches);
  /// With what they have in common taken out: `ab` or `ac` is `a[bc]`.
  Re either(Re a, Re b);
  Re repeat(Re body, std::uint32_t min, std::uint32_t max);
  Re look(Kind side, Re body);
  Re opposite(Re look);
  Re kept(Re meaning, std::string spelling);
  /// It matches the same subjects, read from the other end.
  Re mirrored(Re re);

  List push(Re head, List rest);
  std::pair<Re, List> pop(List list) const { return lists_[static_cast<std::size_t>(list)]; }
  /// Takes apart a head that is a sequence, a choice or a repeat. The list matches where one of the
  /// results does.
  std::vector<List> opened(List list);

 private:
  struct Entry {
    Shape shape;
    Facts facts;
    std::size_t depth = 0;
  };

  const Entry& entry(Re re) const { return entries_[static_cast<std::size_t>(re)]; }
  Re intern(Shape shape);
  Entry described(Shape shape) const;
  std::vector<Re> items_of(Re re) const;
  std::vector<Re> branches_of(Re re);
  void append(std::vector<Re>& items, Re item);
  std::optional<Re> factored(Re a, Re b);

  Steps& steps_;
  Letters all_;
  std::deque<Entry> entries_;
  std::unordered_map<Letters, Re> sets_;
  std::map<std::u32string, Re> others_;
  std::map<Re, Re> mirrors_;
  std::vector<std::pair<Re, List>> lists_{{}};
  std::map<std::pair<Re, List>, List> list_ids_;
};

}  // namespace rexam::port::regular

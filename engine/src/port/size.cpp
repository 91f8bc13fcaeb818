#include "port/size.hpp"

#include <algorithm>
#include <array>
#include <string_view>
#include <vector>

#include "port/claim.hpp"
#include "rexam/releases.hpp"
#include "rexam/utf8.hpp"

namespace rexam::port {
namespace {

using compile::Expr;

// The costs were fitted to the largest counts that each engine accepts.
struct SizeLimit {
  std::string_view dialect;
  std::string_view wording;
  double limit;
  // For a class, and then for each of its ranges if it is ASCII, or else for each node and each
  // leaf of its `ByteTree`.
  double per_class;
  double per_range;
  double per_node;
  double per_leaf;
  // For a byte of text, a choice between two ways, and a capturing group.
  double per_byte;
  double per_fork;
  double per_group;
};

constexpr std::array size_limits{
    SizeLimit{"re2", "RE2's default limit (`max_mem`, 8 MiB)", 699'000, -1, 2, 0.5, 1.15, 1, 1, 2},
    SizeLimit{"rust", "the regex crate's default limit (`size_limit`, 10 MiB)", 10 << 20, 64, 8, 32,
              4, 32, 40, 64},
};

constexpr double near_share = 0.7;

// The UTF-8 of a class, as a tree whose edges are ranges of bytes.
struct ByteTree {
  explicit ByteTree(const CharSet& set) {
    constexpr std::array<CharRange, 4> by_width{
        {{0, 0x7F}, {0x80, 0x7FF}, {0x800, 0xFFFF}, beyond_bmp}};
    for (const CharRange width : by_width) {
      const CharSet part = (set & CharSet{width}) - CharSet{surrogates};
      for (const CharRange range : part.ranges()) {
        add(range);
      }
    }
  }

  // A range is one path if, after its first byte that varies, each byte takes every value.
  void add(CharRange range) {
    const std::string first = utf8::encode({&range.first, 1});
    const std::string last = utf8::encode({&range.last, 1});
    for (std::size_t bytes = 1; bytes < first.size(); ++bytes) {
      const char32_t tail = (1U << (6 * bytes)) - 1;
      const bool starts_late = (range.first & tail) != 0;
      if ((range.first | tail) < range.last && (starts_late || (range.last & tail) != tail)) {
        const char32_t cut = starts_late ? range.first | tail : (range.last & ~tail) - 1;
        add({range.first, cut});
        add({cut + 1, range.last});
        return;
      }
    }
    nodes += static_cast<double>(first.end() - std::ranges::mismatch(first, previous).in1);
    ++leaves;
    previous = last;
  }

  double nodes = 0;
  double leaves = 0;
  std::string previous;
};

class Estimate {
 public:
  Estimate(const compile::Form& form, const SizeLimit& costs)
      : form_(form), costs_(costs), sets_(form.sets.size()) {}

  double of(const Expr& expr) {
    double inside = 0;
    for (const Expr& child : expr.children) {
      inside += of(child);
    }
    if (const auto* character = expr.as<compile::Character>()) {
      return costs_.per_byte * static_cast<double>(utf8::encode({&character->value, 1}).size());
    }
    if (const auto* one = expr.as<compile::OneOf>()) {
      double& known = sets_[static_cast<std::size_t>(one->set)];
      return known > 0 ? known : known = of(set_of(one->set, form_));
    }
    if (const auto* loop = expr.as<compile::Loop>()) {
      return loop->max == syntax::unbounded
                 ? inside * std::max(loop->min, 1U) + costs_.per_fork
                 : inside * loop->max + costs_.per_fork * (loop->max - loop->min);
    }
    if (expr.as<compile::Choice>() != nullptr) {
      return inside + costs_.per_fork * static_cast<double>(expr.children.size());
    }
    return inside + (expr.as<compile::Capture>() != nullptr ? costs_.per_group : 0);
  }

 private:
  double of(const CharSet& set) const {
    if (set.empty() || set.ranges().back().last <= 0x7F) {
      return costs_.per_class + costs_.per_range * static_cast<double>(set.ranges().size());
    }
    const ByteTree tree(set);
    return costs_.per_class + costs_.per_node * tree.nodes + costs_.per_leaf * tree.leaves;
  }

  const compile::Form& form_;
  const SizeLimit& costs_;
  std::vector<double> sets_;
};

}  // namespace

std::optional<std::string> size_warning(const Reading& reading) {
  const auto row =
      std::ranges::find(size_limits, bare_name(reading.options.dialect), &SizeLimit::dialect);
  if (row == size_limits.end()) {
    return std::nullopt;
  }
  const double share = Estimate(reading.form, *row).of(reading.form.root) / row->limit;
  if (share < near_share) {
    return std::nullopt;
  }
  constexpr double most_shown = 1e6;
  const auto percent = static_cast<int>(std::min(share * 10 + 0.5, most_shown)) * 10;
  return "comes to about " + std::to_string(percent) + "% of " + std::string(row->wording) +
         ", so it may not compile";
}

}  // namespace rexam::port

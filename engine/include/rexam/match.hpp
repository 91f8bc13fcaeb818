// What a search finds.
#pragma once

#include <array>
#include <cstddef>
#include <limits>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "rexam/export.h"
#include "rexam/span.hpp"

namespace rexam {

namespace detail {
class Searcher;
}
class StaticRegex;

/// One match and its groups, as views into the subject, which must outlive them.
/// Group 0 is the whole match. Offsets count bytes.
class REXAM_API Match {
 public:
  Span span() const { return {slots()[0], slots()[1]}; }
  std::string_view text() const { return span().of(subject_); }
  std::string_view subject() const { return subject_; }
  std::string_view before() const { return subject_.substr(0, span().begin); }
  std::string_view after() const { return subject_.substr(span().end); }

  /// The number of groups, counting group 0.
  std::size_t size() const { return size_; }
  /// Where a group matched; nothing if it took no part or does not exist.
  std::optional<Span> span(std::size_t group) const {
    if (group >= size_ || slots()[2 * group] == std::numeric_limits<std::size_t>::max()) {
      return std::nullopt;
    }
    return Span{slots()[2 * group], slots()[2 * group + 1]};
  }
  /// What a group matched; nothing if it took no part or does not exist.
  std::optional<std::string_view> group(std::size_t group) const;
  /// The same by name. Of several groups with one name, the first that took part.
  std::optional<std::string_view> group(std::string_view name) const;

 private:
  friend class detail::Searcher;
  friend class StaticRegex;

  const std::size_t* slots() const {
    return many_slots_.empty() ? few_slots_.data() : many_slots_.data();
  }

  std::string_view subject_;
  std::size_t size_ = 0;
  // The two ends of each group. With up to nine groups, a copy allocates nothing.
  std::array<std::size_t, 20> few_slots_{};
  std::vector<std::size_t> many_slots_;
  std::shared_ptr<const std::vector<std::string>> names_;
};

}  // namespace rexam

// The walk behind `make_draft`. draft.cpp has sequences and leaves, draft_group.cpp groups and
// flags, and draft_repeat.cpp repeats.
#pragma once

#include <set>
#include <string>
#include <string_view>

#include "port/draft.hpp"

namespace rexam::port {

class Drafter {
 public:
  Drafter(const Reading& source, const Dialect& to, Agreement agreement, Style style,
          Leaves& leaves, Steps& steps)
      : source_(source),
        to_(to),
        agreement_(agreement),
        style_(style),
        leaves_(leaves),
        steps_(steps) {}

  Draft run();

 private:
  using Node = syntax::Node;

  std::string write(const Node& node);
  std::string write_inside(const Node& content, Span room);
  std::string write_sequence(const Node& node);
  std::string write_alternation(const Node& node);
  std::string write_gap(Span gap, const syntax::Modes& modes);
  std::string write_leaf(const Node& node);
  Spelling write_consuming_dollar(const Node& node);
  std::string write_reference(const Node& node);
  Spelling write_guarded_class(const Node& first, const Node& second);

  std::string take_flags(std::string_view letters);
  std::string write_flags(std::string_view letters);
  std::string write_group(const Node& node);
  std::string write_conditional(const Node& node);
  std::string write_lookaround(const Node& node);
  std::string write_stand_in(const Node& node);
  std::string capture_opener(const Node& node);
  std::string plain_opener(const Node& node);
  std::string grouped(const std::string& content);

  std::string write_repeat(const Node& node);
  std::string write_operand(const Node& repeat);
  Spelling repeat_operator(syntax::Repeat repeat, std::string_view written);
  std::string unrolled(const std::string& operand, syntax::Repeat repeat, std::uint32_t most);
  std::string write_split(const Node& node, const std::string& operand, syntax::Repeat repeat);
  std::uint32_t copies_in(const Node& node) const;
  std::uint32_t largest_count(const Node& operand) const;

  std::string_view text_of(Span span) const { return span.of(source_.pattern); }
  /// True if the target, under the flags in force, reads `text` as nothing at all.
  bool means_nothing(std::string_view text);
  /// Records that the target `lacks` something.
  void obstruct(Span span, std::string_view lacks);
  void note(const std::string& text);

  const Reading& source_;
  const Dialect& to_;
  syntax::Printer printer_{to_};
  Agreement agreement_;
  Style style_;
  Leaves& leaves_;
  Steps& steps_;
  Draft draft_;
  bool complete_ = true;
  // Off in the extra copies of a repeat that is split.
  bool writes_captures_ = true;
  // The groups that set the target's flags, up to here.
  std::string flags_;
  std::set<std::string> names_;
};

/// True if `node` is or holds a capturing group or a backreference.
bool involves_groups(const syntax::Node& node);

}  // namespace rexam::port

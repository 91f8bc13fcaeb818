// The walk behind `lower`. lower.cpp has classes, groups and references, lower_position.cpp anchors
// and boundaries, lower_repeat.cpp repeats, lower_call.cpp calls, and lower_grapheme.cpp `\X`.
#pragma once

#include <array>
#include <map>
#include <set>
#include <tuple>
#include <utility>

#include "compile/class_members.hpp"
#include "compile/form.hpp"
#include "syntax/width.hpp"

namespace rexam::compile {

template <typename... Parts>
Expr made_of(Expr::What what, Span span, Parts... parts) {
  std::vector<Expr> children;
  (children.push_back(std::move(parts)), ...);
  return {what, span, std::move(children)};
}

class Lowering {
 public:
  Lowering(const syntax::Tree& tree, std::string_view pattern, const Options& options)
      : tree_(tree), pattern_(pattern), dialect_(options.dialect), members_(pattern, options) {}

  Form run();

 private:
  using Node = syntax::Node;

  Expr lower(const Node& node);
  std::vector<Expr> lower_each(std::span<const Node> nodes);
  SetId intern(CharSet set);
  Expr single(const Node& node);
  bool is_of_bytes(const Node& node) const;
  Expr::What one_of(const Node& node);
  Expr with_strings(const Node& node, Expr one);
  Expr reset_start(Span span) const;
  std::vector<std::uint32_t> groups_of(const syntax::Backreference& reference, Span span);
  Expr reference(const Node& node);
  Expr refer(Reference reference, Span span);
  std::pair<Expr, Expr> both_outcomes(const Node& test);
  Expr conditional(const Node& node);
  Expr group(const Node& node, Expr content);
  Expr stepping_back(const Node& written, Expr content);

  Expr assertion(syntax::Assertion kind, const Node& node);
  Expr edge(Boundary::Truth truth, Span span);
  Expr line_edge(Boundary::Truth truth, const Node& node);
  Expr outside_crlf(Span span);
  Expr apart_from_crlf(Expr expr, const CharSet& breaks);
  Expr pair_edge(Boundary::Truth truth, Span span);
  Expr start_outside_crlf();
  Expr before_final_break(const Node& node);
  Expr before_final_breaks(Span span);
  Expr word_edge(Boundary::Truth truth, const Node& node);
  Expr edge_of_marked_word(Boundary::Truth truth, const Node& node);
  static Expr crlf(Span span);
  Expr any_line_break(const CharSet& breaks, Span span);
  Expr line_break(Span span);

  Expr grapheme(Span span);

  Expr call(const Node& node);
  bool is_in_call(const syntax::Condition& condition, Span span);
  void add_routines();

  Expr repeat(const Node& node, Expr operand);
  static Expr loop_of_plain_capture(const Node& node, Loop loop, Expr operand);

  // A class's source or a literal's value, and the flags.
  using ClassKey = std::tuple<std::string_view, char32_t, syntax::Modes>;

  const syntax::Tree& tree_;
  std::string_view pattern_;
  const Dialect& dialect_;
  ClassMembers members_;
  Form form_;
  std::map<CharSet, SetId> ids_;
  std::map<ClassKey, Expr::What> classes_;
  std::map<syntax::Modes, SetId> word_sets_;
  // For `edge_of_marked_word`: those that carry marks, the marks, and words without and with them.
  std::map<syntax::Modes, std::array<SetId, 4>> marked_word_sets_;
  std::optional<syntax::LookbehindWidths> widths_;
  int tests_open_ = 0;
  // The innermost lookaround is a lookbehind.
  bool is_behind_ = false;
  // In a pattern that has characters too.
  std::set<SetId> byte_sets_;
  // The group of each routine, and the other way round.
  std::vector<std::uint32_t> called_;
  std::map<std::uint32_t, std::uint32_t> routine_of_;
  // The group of the routine that is being lowered.
  std::optional<std::uint32_t> innermost_call_;
};

}  // namespace rexam::compile

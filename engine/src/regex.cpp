#include "rexam/regex.hpp"

#include <algorithm>
#include <utility>

#include "dialect/variations.hpp"
#include "fail.hpp"
#include "search/compiled.hpp"
#include "search/searcher.hpp"
#include "syntax/parse.hpp"

namespace rexam {

detail::Compiled::Compiled(std::string_view source, const Options& chosen)
    : options(varied(chosen, source).value_or(chosen)) {
  syntax::Tree tree = syntax::parse_or_throw(source, options);
  const compile::Form form = compile::lower(tree, source, options);
  program = compile::make_program(form, options.limits);
  if (match::needs_posix_simulation(form)) {
    posix_program = match::make_posix_program(form, options.limits);
  }
  // Otherwise what is searched may have another length than the subject.
  if (options.tiers == Tiers::all && !program.semantics.nul_ends_subject &&
      options.dialect.matching.normalization == traits::Normalization::none) {
    shortest_subject = program.extent.fewest_bytes;
    longest_subject = program.extent.longest_subject();
  }
  pattern = source;
  group_names = std::make_shared<const std::vector<std::string>>(std::move(tree.group_names));
  global = tree.initial_modes.global;
  sticky = tree.initial_modes.sticky;
}

Regex::Regex(std::string_view pattern, const Options& options)
    : compiled_(std::make_shared<const detail::Compiled>(pattern, options)) {}

Result<Regex> Regex::compile(std::string_view pattern, const Options& options) {
  return caught([&] { return Regex(pattern, options); });
}

std::string_view Regex::pattern() const {
  return compiled_->pattern;
}

const Dialect& Regex::dialect() const {
  return compiled_->options.dialect;
}

std::size_t Regex::group_count() const {
  return compiled_->group_names->size() - 1;
}

std::span<const std::string> Regex::group_names() const {
  return *compiled_->group_names;
}

std::size_t Regex::count_by_flags() const {
  return compiled_->global ? all_matches : 1;
}

bool Regex::is_match(std::string_view subject) const {
  return compiled_->may_match(subject) &&
         compiled_->searchers.lend(*compiled_, subject)->is_match();
}

std::optional<Match> Regex::find(std::string_view subject, std::size_t from) const {
  if (!compiled_->may_match(subject)) {
    return std::nullopt;
  }
  const detail::Loan searcher = compiled_->searchers.lend(*compiled_, subject);
  const match::Text& text = searcher->text();
  const std::size_t start = searcher->offset_in_text(std::min(from, subject.size() + 1));
  if (start > text.size() || !searcher->search({text.align(start)})) {
    return std::nullopt;
  }
  return searcher->match();
}

Matches Regex::find_all(std::string_view subject) const {
  return {compiled_, subject};
}

}  // namespace rexam

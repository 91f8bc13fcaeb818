#include "rexam/fuzz/laws.hpp"

#include <algorithm>

#include "rexam/printer.hpp"
#include "rexam/utf8.hpp"

namespace rexam::fuzz {
namespace {

bool is_ascii(std::string_view text) {
  return std::ranges::all_of(text, [](char c) { return static_cast<unsigned char>(c) < 0x80; });
}

/// Engines part ways on loops whose body can match nothing, and some by how the loop is spelt.
spec::Shape without_empty_loops(std::string_view shape) {
  return spec::Shape("(" + std::string(shape) + ") !anywhere(loop child(nullable))");
}

bool finds(const Answerer& engine, const char* pattern, const char* subject, Span span) {
  const harness::Job job{{.pattern = pattern}, {subject}};
  return cases::judge(cases::Groups{span}, engine({&job, 1})[0][0], cases::Detail::span_only) ==
         cases::Outcome::same;
}

}  // namespace

std::span<const Law> laws() {
  static const std::vector<Law> all{
      {"x is (?:x)", spec::Shape("root | character !inside(bracket)"), "(?:<node>)"},
      {"a is [a]", spec::Shape("literal !inside(bracket) /^\\w$/"), "[<node>]"},
      {"[ab] is [a]|[b]", spec::Shape("bracket !negated two(any) !inside(loop)"), "(?:<branches>)"},
      {"x is x|x", spec::Shape("character !inside(bracket | loop)"), "(?:<node>|<node>)"},
      {"x{2} is xx, and x+ is xx*",
       without_empty_loops("repeat !(optional !counted) !has(capturing) child(!nullable)"),
       "(?:<unrolled>)"},
      {"x? is (?:x|)", without_empty_loops("greedy optional !loop !never child(!nullable)"),
       "(?:<child>|)"},
      {"x?? is (?:|x)", without_empty_loops("lazy optional !loop !never child(!nullable)"),
       "(?:|<child>)"},
      {"(x) matches where (?:x) does", without_empty_loops("capturing !anywhere(backreference)"),
       "(?:<child>)", cases::Detail::span_only},
  };
  return all;
}

Dialect common_dialect(const Answerer& engine) {
  using traits::Escape;
  Dialect d{.name = "the common syntax"};
  for (traits::EscapeTable* table : {&d.escapes.outside, &d.escapes.in_class}) {
    table->set("d", Escape::digit);
    table->set("D", Escape::not_digit);
    table->set("s", Escape::space);
    table->set("S", Escape::not_space);
    table->set("w", Escape::word);
    table->set("W", Escape::not_word);
  }
  d.escapes.outside.set("b", Escape::word_boundary);
  d.escapes.outside.set("B", Escape::not_word_boundary);
  d.escapes.outside.set("123456789", Escape::digit_reference);
  d.references.referable = traits::Referable::closed;
  d.repeats.malformed_count = d.repeats.empty_count = traits::Stray::rejected;
  d.repeats.on_anchor = traits::OnAssertion::no_operand;
  d.brackets.hyphen_after_class = d.brackets.hyphen_after_range = traits::Stray::rejected;
  d.groups.extensions = finds(engine, "(?:a)b", "ab", {0, 2});
  d.groups.lookahead = finds(engine, "a(?=b)", "aab", {1, 2});
  d.repeats.counted = finds(engine, "a{1}b", "ab", {0, 2});
  d.repeats.lazy = finds(engine, "a+?", "aa", {0, 1});
  if (!finds(engine, "a|ab", "ab", {0, 1})) {
    d.matching.preference = traits::Preference::longest;
  }
  return d;
}

Mix within_laws(Mix mix, const Dialect& dialect) {
  std::erase_if(mix.alphabet, [](char32_t c) {
    return std::u32string_view(U"abcABkKsSe1_ \n").find(c) == std::u32string_view::npos;
  });
  mix.alphabet += U'a';
  mix.stray_character = mix.near_miss = mix.many_groups = mix.replace = mix.split = 0;
  if (!dialect.groups.extensions) {
    mix.items.backreference = 0;
  }
  return mix;
}

std::optional<std::string> equivalent(const Law& law, std::string_view pattern,
                                      const Dialect& dialect) {
  const Result<spec::Parsed> parsed = spec::parse_pattern(pattern, "", dialect);
  const auto sites = parsed ? law.shape.find(*parsed) : std::vector<const syntax::Node*>();
  if (sites.empty()) {
    return std::nullopt;
  }
  std::string recipe(law.recipe);
  if (recipe.starts_with("(?:")) {
    recipe = syntax::Printer(dialect).group(syntax::GroupKind::plain,
                                            recipe.substr(3, recipe.size() - 4));
  }
  return spec::respell(*parsed, sites, recipe, "");
}

Referee law_referee(const Answerer& engine, const Law& law, const Dialect& dialect) {
  const auto oracle = [engine, &law, &dialect](std::span<const harness::Job> jobs) {
    const cases::Failure no_answer{cases::FailureKind::unsupported, "the law says nothing here"};
    Answers answers;
    std::vector<harness::Job> twins;
    std::vector<std::size_t> places;
    for (const harness::Job& job : jobs) {
      if (const auto pattern = equivalent(law, job.query.pattern, dialect)) {
        twins.push_back({{job.query.op, *pattern}, job.subjects});
        places.push_back(answers.size());
      }
      answers.emplace_back(job.subjects.size(), no_answer);
    }
    const Answers given = engine(twins);
    for (std::size_t i = 0; i < twins.size(); ++i) {
      for (std::size_t j = 0; j < given[i].size(); ++j) {
        if (!std::holds_alternative<cases::Failure>(given[i][j]) &&
            is_ascii(twins[i].subjects[j])) {
          answers[places[i]][j] = given[i][j];
        }
      }
    }
    return answers;
  };
  const bool groups_count =
      dialect.groups.extensions && cases::detail_of(dialect) == cases::Detail::groups;
  return {.engine = engine,
          .oracle = oracle,
          .dialect = &dialect,
          .detail = groups_count ? law.detail : cases::Detail::span_only,
          .judges_syntax = false};
}

}  // namespace rexam::fuzz

// Raw bytes as a pattern, in any dialect: an error points into its text, a tree's spans nest, and
// what compiles can be searched with. The fields are the dialect, flags, subject and pattern.
#include "rexam/regex.hpp"
#include "rexam/syntax.hpp"
#include "target.hpp"

namespace rexam::fuzz {
namespace {

void check_spans(const syntax::Node& node, Span outer) {
  require(outer.begin <= node.span.begin && node.span.begin <= node.span.end &&
              node.span.end <= outer.end,
          "a node lies within its parent");
  for (const syntax::Node& child : node.children) {
    check_spans(child, node.span);
  }
}

void check_search(const Regex& regex, std::string_view subject) {
  const std::optional<Match> first = regex.find(subject);
  require(regex.is_match(subject) == first.has_value(), "is_match agrees with find");
  std::size_t count = 0;
  for (const Match& match : regex.find_all(subject)) {
    require(count > 0 || (first && first->span() == match.span()), "find_all starts as find does");
    require(++count <= 2 * subject.size() + 2, "find_all moves on");
    require(match.size() == regex.group_count() + 1, "a match has each group");
    for (std::size_t group = 0; group < match.size(); ++group) {
      const Span span = match.span(group).value_or(Span{});
      require(span.begin <= span.end && span.end <= subject.size(), "a group is in the subject");
    }
  }
}

void test_parser(std::string_view input) {
  const std::vector<std::string> fields = split_fields(input, 4);
  const std::string& pattern = fields[3];
  const Options options{dialect_of_field(fields[0]),
                        fields[1],
                        {.program_size = 20'000, .backreference_steps = 20'000}};
  const Result<syntax::Tree> tree = syntax::parse(pattern, options);
  if (tree) {
    check_spans(tree->root, {0, pattern.size()});
  }
  const Result<Regex> regex = Regex::compile(pattern, options);
  if (!regex) {
    const Error& error = regex.error();
    const std::string& text = error.source == ErrorSource::flags ? options.flags : pattern;
    require(error.span.begin <= error.span.end && error.span.end <= text.size(),
            "an error points into its text");
    require(!error.message.empty() && !underline(text, error.span).empty(), "an error says why");
    return;
  }
  require(static_cast<bool>(tree), "what compiles has a tree");
  try {
    check_search(*regex, std::string_view(fields[2]).substr(0, 64));
  } catch (const Exception& error) {
    require(error.error().kind == ErrorKind::limit, "a search throws only past a limit");
  }
}

const Registration parser_registration([] { return Target{"parser", test_parser, pattern_seeds}; });

}  // namespace
}  // namespace rexam::fuzz

// The shape language:
//
//   shape = all ("|" all)*
//   all   = test+
//   test  = "!" test | "(" shape ")" | "/" regex "/" | relation "(" shape ")" | word
//
// A test is worked out for all nodes at once, so a relation never searches from each node anew.
#include "rexam/spec/shape.hpp"

#include <fmt/format.h>

#include <functional>
#include <stdexcept>

#include "defects/outline.hpp"
#include "rexam/regex.hpp"

namespace rexam::spec {

struct Shape::Test : std::function<Marks(const Parsed&, const Outline&)> {
  using function::function;
};

namespace {

using Test = Shape::Test;

template <typename Passes>
Test on_each_node(Passes passes) {
  return [passes = std::move(passes)](const Parsed& parsed, const Outline& outline) {
    Marks marks(outline.size());
    for (std::size_t i = 0; i < outline.size(); ++i) {
      marks[i] = passes(parsed, outline[i]);
    }
    return marks;
  };
}

template <typename Join>
Test joined_tests(const Test& left, const Test& right, Join join) {
  return [=](const Parsed& parsed, const Outline& outline) {
    Marks marks = left(parsed, outline);
    const Marks others = right(parsed, outline);
    for (std::size_t i = 0; i < marks.size(); ++i) {
      marks[i] = join(marks[i], others[i]);
    }
    return marks;
  };
}

const syntax::Node* first_numbered(const syntax::Node& node, std::size_t number) {
  const auto* group = node.as<syntax::Group>();
  const syntax::Node* found = group != nullptr && group->number == number ? &node : nullptr;
  for (const syntax::Node& child : node.children) {
    found = found != nullptr ? found : first_numbered(child, number);
  }
  return found;
}

class ShapeReader {
 public:
  explicit ShapeReader(std::string_view text) : text_(text) {}

  Test read() {
    Test test = read_either();
    if (peek() != '\0') {
      fail("this closes nothing");
    }
    return test;
  }

 private:
  [[noreturn]] void fail(std::string_view cause) const {
    throw std::invalid_argument(fmt::format("in column {} of the shape: {}", at_ + 1, cause));
  }

  char peek() {
    at_ = std::min(text_.find_first_not_of(" \n", at_), text_.size());
    return at_ < text_.size() ? text_[at_] : '\0';
  }

  bool take(char c) {
    const bool there = peek() == c;
    at_ += there ? 1 : 0;
    return there;
  }

  Test read_either() {
    Test test = read_all();
    while (take('|')) {
      test = joined_tests(test, read_all(), std::logical_or<bool>());
    }
    return test;
  }

  Test read_all() {
    Test test = read_test();
    while (peek() != '\0' && peek() != '|' && peek() != ')') {
      test = joined_tests(test, read_test(), std::logical_and<bool>());
    }
    return test;
  }

  Test read_test() {
    if (take('!')) {
      return [inner = read_test()](const Parsed& parsed, const Outline& outline) {
        Marks marks = inner(parsed, outline);
        marks.flip();
        return marks;
      };
    }
    if (peek() == '(') {
      return read_parenthesised();
    }
    return take('/') ? read_text_test() : read_named();
  }

  Test read_parenthesised() {
    if (!take('(')) {
      fail("expected (");
    }
    Test test = read_either();
    if (!take(')')) {
      fail("expected )");
    }
    return test;
  }

  Test read_text_test() {
    const std::size_t end = text_.find('/', at_);
    if (end == std::string_view::npos) {
      fail("this regex has no closing /");
    }
    const Result<Regex> regex = Regex::compile(text_.substr(at_, end - at_));
    if (!regex) {
      fail(regex.error().message);
    }
    at_ = end + 1;
    return on_each_node([wanted = *regex](const Parsed& parsed, const Entry& entry) {
      return wanted.is_match(entry.node->span.of(parsed.pattern));
    });
  }

  Test read_named() {
    const std::size_t end = text_.find_first_not_of("abcdefghijklmnopqrstuvwxyz_", at_);
    const std::string_view name = text_.substr(at_, end - at_);
    const Word word = find_word(name);
    const Relation relation = find_relation(name);
    if (word == nullptr && relation == nullptr) {
      fail(name.empty() ? "expected a word" : fmt::format("unknown word `{}`", name));
    }
    at_ += name.size();
    if (word != nullptr) {
      return on_each_node([word](const Parsed& /*parsed*/, const Entry& at) { return word(at); });
    }
    return [relation, inner = read_parenthesised()](const Parsed& parsed, const Outline& outline) {
      return relation(parsed, outline, inner(parsed, outline));
    };
  }

  std::string_view text_;
  std::size_t at_ = 0;
};

}  // namespace

const syntax::Node* group_called(const Parsed& parsed, syntax::Backreference group) {
  const std::vector<std::string>& names = parsed.tree.group_names;
  const std::size_t number =
      group.name.empty() ? group.number
                         : std::ranges::find(names, group.name.of(parsed.pattern)) - names.begin();
  return number == 0 ? &parsed.tree.root : first_numbered(parsed.tree.root, number);
}

Result<Parsed> parse_pattern(std::string_view pattern, std::string_view flags,
                             const Dialect& dialect) {
  Options options{dialect_under(dialect, flags, pattern), std::string(flags)};
  Result<syntax::Tree> tree = syntax::parse(pattern, options);
  if (!tree) {
    return tree.error();
  }
  return Parsed{std::string(pattern), std::move(options), *std::move(tree)};
}

Shape::Shape(std::string_view text)
    : text_(text), test_(std::make_shared<const Test>(ShapeReader(text).read())) {}

std::vector<const syntax::Node*> Shape::find(const Parsed& parsed) const {
  const Outline outline = outline_of(parsed);
  const Marks marks = (*test_)(parsed, outline);
  std::vector<const syntax::Node*> nodes;
  for (std::size_t i = 0; i < outline.size(); ++i) {
    if (marks[i]) {
      nodes.push_back(outline[i].node);
    }
  }
  return nodes;
}

}  // namespace rexam::spec

// A whole tree as a pattern.
//
// Each construct gets its usual spelling, and the result is read back: where the dialect has no
// way to write something, that shows as another tree or none.

#include <utility>

#include "dialect/variations.hpp"
#include "fail.hpp"
#include "rexam/printer.hpp"
#include "rexam/utf8.hpp"
#include "syntax/parse.hpp"
#include "syntax/reader.hpp"

namespace rexam::syntax {
namespace {

class TreeWriter {
 public:
  TreeWriter(std::string_view pattern, const Options& options)
      : pattern_(pattern),
        dialect_(options.dialect),
        printer_(dialect_),
        modes_(initial_modes(options)) {}

  std::string whole(const Node& root) {
    const std::string text = write(root);
    return text.empty() && !dialect_.groups.empty_pattern ? empty_item() : text;
  }

 private:
  std::string write(const Node& node, Context context = Context::outside) {
    return node.visit(
        [](const Empty&) { return std::string(); },
        [&](const Literal& literal) {
          return printer_.character(literal.value, literal.is_byte ? Context::in_class : context,
                                    modes_);
        },
        [&](const Dot&) {
          return context == Context::outside ? printer_.symbol(Operator::dot) : ".";
        },
        [&](const Shorthand& shorthand) { return usual(printer_.shorthands(shorthand, context)); },
        [&](const Property& property) {
          return usual(printer_.properties(property.name.of(pattern_), property.negated, context));
        },
        [&](const Posix& posix) { return Printer::posix(posix.name.of(pattern_), posix.negated); },
        [&](const Collating&) {
          return has_class_sets() ? write_members(node) : "[." + characters_of(node) + ".]";
        },
        [&](const Equivalence& letter) { return "[=" + utf8::encode({&letter.value, 1}) + "=]"; },
        [&](const Range& range) {
          return printer_.character(range.first, context, modes_) + "-" +
                 printer_.character(range.last, context, modes_);
        },
        [&](const Bracket& bracket) { return write_bracket(node, bracket, context); },
        [&](const SetOperation& operation) { return write_operation(node, operation); },
        [&](const Assertion& kind) { return usual(printer_.assertions(kind)); },
        [&](const Backreference& to) {
          return usual(to.name.empty() ? printer_.numbered_references(std::to_string(to.number))
                                       : printer_.named_references(to.name.of(pattern_)));
        },
        [&](const Call& call) {
          const Backreference& to = call.group;
          return usual(to.name.empty() ? printer_.numbered_calls(std::to_string(to.number))
                                       : printer_.named_calls(to.name.of(pattern_)));
        },
        [&](const Condition& condition) { return write_condition(condition); },
        [&](const Grapheme&) { return usual(printer_.escapes({Escape::grapheme})); },
        [&](const LineBreak&) { return usual(printer_.escapes({Escape::line_break})); },
        [&](const ResetStart&) { return usual(printer_.escapes({Escape::reset_start})); },
        [&](const SetFlags&) { return write_flags(node.modes); },
        [&](const Group& group) { return write_group(node, group); },
        [&](const Repeat& repeat) { return write_repeat(node, repeat); },
        [&](const Concatenation&) { return write_sequence(node); },
        [&](const Alternation&) { return write_alternation(node); });
  }

  bool has_class_sets() const {
    return dialect_.brackets.operators == traits::SetOperators::unmixed;
  }

  static std::string characters_of(const Node& symbol) {
    std::string text;
    for (const Node& child : symbol.children) {
      utf8::append(text, child.as<Literal>()->value);
    }
    return text;
  }

  // Where nothing is an item, a comment stands for it.
  std::string empty_item() const { return usual(printer_.comments("")); }
  std::string write_item(const Node& node) { return node.is<Empty>() ? empty_item() : write(node); }

  std::string write_sequence(const Node& node) {
    std::string text;
    bool after_number = false;
    for (const Node& item : node.children) {
      std::string next = write_item(item);
      if (after_number && !next.empty() && is_digit(next[0])) {
        // A dialect with no codes reads only one digit of a backreference.
        const Spellings codes = printer_.codes(next[0], Context::outside);
        next.replace(0, codes.empty() ? 0 : 1, usual(codes));
      }
      text += next;
      after_number = item.is<Backreference>();
    }
    return text;
  }

  std::string write_alternation(const Node& node) {
    Spellings branches;
    for (const Node& branch : node.children) {
      branches.push_back(write(branch));
    }
    return printer_.alternatives(branches);
  }

  std::string write_members(const Node& list) {
    std::string text;
    for (const Node& member : list.children) {
      text += write(member, Context::in_class);
    }
    return text;
  }

  std::string write_bracket(const Node& node, Bracket bracket, Context context) {
    if (bracket.in_expression) {
      const bool outer = std::exchange(modes_.extended_classes, true);
      const std::string expression = write_operand(node, Binding::sum);
      modes_.extended_classes = outer;
      return usual(printer_.set_expressions(expression));
    }
    if (bracket.of_strings) {
      std::string strings;
      for (const Node& string : node.children) {
        strings += (&string == node.children.data() ? "" : "|") + write(string, context);
      }
      return "\\q{" + strings + "}";
    }
    std::string members = write_members(node);
    if (members.find_first_of(":.=") == 0 && !node.children[0].is<Dot>()) {
      // It would look like the start of a term such as [:alpha:].
      Spellings others = printer_.characters(members[0], Context::in_class);
      std::erase(others, members.substr(0, 1));
      members.replace(0, 1, usual(others));
    }
    if (members.empty() && dialect_.brackets.union_operator &&
        dialect_.brackets.close_after_caret != traits::CloseAfterCaret::closes) {
      members = "||";
    }
    return context == Context::outside ? printer_.bracket(members, bracket.negated)
                                       : (bracket.negated ? "[^" : "[") + members + "]";
  }

  enum class Binding { sum, product, factor, term };

  // Of a set expression, in parentheses if it binds less tightly than is `needed`.
  std::string write_operand(const Node& node, Binding needed) {
    const Node& first = node.children[0];
    const auto bound = [needed](Binding own, const std::string& text) {
      return own < needed ? "(" + text + ")" : text;
    };
    if (node.as<Bracket>()->negated) {
      return bound(Binding::factor, "!" + write_operand(first, Binding::term));
    }
    if (const SetOperation* operation = first.as<SetOperation>()) {
      const bool tight = *operation == SetOperation::intersection;
      const Binding own = tight ? Binding::product : Binding::sum;
      const auto mark = expression_operators.at(static_cast<std::size_t>(*operation)).first;
      const std::string left = write_operand(first.children[0], own) + static_cast<char>(mark);
      return bound(
          own, left + write_operand(first.children[1], tight ? Binding::factor : Binding::product));
    }
    if (node.children.size() == 1) {
      return first.is<Literal>()
                 ? usual(printer_.codes(first.as<Literal>()->value, Context::in_class))
                 : write(first, Context::in_class);
    }
    std::string text = write_operand(first, Binding::sum);
    for (const Node& part : std::span(node.children).subspan(1)) {
      text += "+" + write_operand(part, Binding::product);
    }
    return bound(Binding::sum, text);
  }

  std::string write_operation(const Node& node, SetOperation operation) {
    const auto side = [&](const Node& operand) {
      return operand.is<Bracket>() ? write_members(operand) : write(operand, Context::in_class);
    };
    return side(node.children[0]) +
           std::string(set_operators.at(static_cast<std::size_t>(operation)).first) +
           side(node.children[1]);
  }

  std::string write_condition(const Condition& condition) const {
    const std::string name(condition.group.name.of(pattern_));
    if (condition.on_call) {
      const std::uint32_t number = condition.group.number;
      return Printer::condition(!name.empty() ? "R&" + name
                                : number > 0  ? "R" + std::to_string(number)
                                              : "R");
    }
    if (!name.empty() && dialect_.groups.plain_conditions) {
      return Printer::condition(name);
    }
    if (name.empty()) {
      return Printer::condition(condition.is_define() ? "DEFINE"
                                                      : std::to_string(condition.group.number));
    }
    return Printer::condition(name.find('>') == std::string::npos ? "<" + name + ">"
                                                                  : "'" + name + "'");
  }

  // The letters that take the flags in force to `wanted`, and are then in force.
  std::string letters_for(const Modes& wanted) {
    std::array<std::string, 2> off_and_on;
    for (const auto& [flag, effect] : flag_effects) {
      const std::string letter = printer_.letter(flag);
      const bool twice = flag == Flag::extended && wanted.extended_classes;
      const bool changes = modes_.*effect.mode != wanted.*effect.mode ||
                           (flag == Flag::extended && twice != modes_.extended_classes);
      const bool on = wanted.*effect.mode == effect.when_on;
      if (changes && !letter.empty() && (on || !dialect_.flags.exclusive_letters.has(letter[0]))) {
        off_and_on.at(on ? 1 : 0) += twice ? letter + letter : letter;
        modes_.*effect.mode = wanted.*effect.mode;
        modes_.case_apart &= effect.mode != &Modes::unicode;
      }
    }
    if (std::exchange(modes_.case_apart, wanted.case_apart) != wanted.case_apart) {
      off_and_on.at(wanted.has_unicode_case() ? 1 : 0) += printer_.letter(Flag::unicode_case);
    }
    modes_.extended_classes = wanted.extended_classes;
    return off_and_on[1] + (off_and_on[0].empty() ? "" : "-") + off_and_on[0];
  }

  std::string write_flags(const Modes& wanted) {
    std::string letters = letters_for(wanted);
    // If `(?)` is not allowed, a flag is set to what it already is.
    for (const auto& [flag, effect] : flag_effects) {
      if (letters.empty() && !dialect_.flags.empty_group && !printer_.letter(flag).empty()) {
        letters = (modes_.*effect.mode == effect.when_on ? "" : "-") + printer_.letter(flag);
      }
    }
    return printer_.flags(letters);
  }

  // The flags under which a node starts, as far as its first item shows.
  const Modes& opening_modes(const Node& node) const {
    const bool restores = node.is<Group>() && !dialect_.flags.outlive_group;
    if (node.children.empty() || restores || node.is<Bracket>()) {
      return node.is<SetFlags>() ? modes_ : node.modes;
    }
    return opening_modes(node.children[0]);
  }

  std::string write_group(const Node& node, const Group& group) {
    const Modes outer = modes_;
    const Node& content = node.children[0];
    std::string opener = usual(printer_.openers(group.kind));
    if (group.kind == GroupKind::capturing && !group.label.empty()) {
      opener = usual(printer_.named_openers(group.label.of(pattern_)));
    } else if (group.kind == GroupKind::plain && dialect_.flags.scoped) {
      const std::string letters = letters_for(Modes(opening_modes(content)));
      opener = letters.empty() ? opener : printer_.flag_opener(letters);
    }
    const std::string text = write(content);
    modes_ = dialect_.flags.outlive_group ? modes_ : outer;
    return printer_.closed(opener, text);
  }

  std::string write_repeat(const Node& node, const Repeat& repeat) {
    const Node& operand = node.children[0];
    std::string text = write_item(operand);
    const bool stacks = operand.is<Repeat>();
    // Some dialects repeat what stands before a `(?flags)`, and only so repeat a repeat.
    if (node.modes != modes_ || (stacks && !dialect_.repeats.stacked)) {
      text += write_flags(node.modes);
    } else if (stacks && modes_.extended) {
      text += ' ';
    }
    return text + printer_.quantifier(repeat, modes_);
  }

  std::string_view pattern_;
  const Dialect& dialect_;
  Printer printer_;
  Modes modes_;
};

}  // namespace

Result<std::string> print(const Tree& tree, std::string_view pattern, const Options& given) {
  const std::string settings(tree.settings.of(pattern));
  const Options options = detail::varied(given, settings).value_or(given);
  return caught([&] {
    std::string printed = settings + TreeWriter(pattern, options).whole(tree.root);
    const Result<Tree> copy = parse(printed, options);
    if (!copy && copy.error().kind == ErrorKind::limit) {
      throw Exception({ErrorKind::limit, copy.error().message, tree.root.span, ErrorSource::pattern,
                       ErrorCode::over_limit});
    }
    if (const Node* lost =
            copy ? first_lost(tree.root, pattern, copy->root, printed) : &tree.root) {
      unsupported(lost->span, "way to write this in " + std::string(options.dialect.name) +
                                  "; the nearest is " + utf8::visible(printed));
    }
    return printed;
  });
}

}  // namespace rexam::syntax

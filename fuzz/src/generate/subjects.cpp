// Subjects, most of them grown from the pattern's tree. Random text alone would almost never get
// far into a pattern, and a sample that ignores the assertions is as useful as a true match.
#include <algorithm>
#include <array>
#include <map>

#include "generate/lexicon.hpp"
#include "rexam/fuzz/generator.hpp"
#include "rexam/spec/shape.hpp"
#include "rexam/spec/size.hpp"
#include "rexam/utf8.hpp"

namespace rexam::fuzz {
namespace {

constexpr std::size_t longest_subject = 600;
/// Bounds the walk through nested counts whose operands add no text.
constexpr std::size_t most_sampling_steps = 4000;

/// Bounds a pattern's size times a subject's length, so that no one run holds a campaign up.
constexpr std::size_t most_search_work = 400'000;

/// Spaces, letters with and without another case, and the edges of UTF-8's kinds of byte.
constexpr std::u32string_view high_bytes = U"\x80\x85\xA0\xA9\xAA\xB5\xBF\xC3\xC9\xDF\xE9\xF0\xFF";

/// The kinds of character that the rules for graphemes tell apart, and some clusters of them.
constexpr auto grapheme_parts = std::to_array<std::u32string_view>(
    {U"a", U"\r\n", U"\r", U"\u0301", U"e\u0301", U"\u200D", U"\u0600", U"\u0903", U"\u1100",
     U"\u1161", U"\u11A8", U"\uAC00", U"\uAC01", U"\U0001F1E9", U"\U0001F1E9\U0001F1EA",
     U"\U0001F600", U"\U0001F600\u200D", U"\u0915", U"\u0915\u094D"});

class SubjectWriter {
 public:
  SubjectWriter(Random& random, const Mix& mix, const Lexicon& lexicon, const spec::Parsed& parsed)
      : random_(random), mix_(mix), lexicon_(lexicon), parsed_(parsed) {}

  std::u32string subject() {
    stretch_ = random_.percent(mix_.long_subject) ? 80 : 2;
    if (random_.percent(20)) {
      return noise(stretch_ > 2 ? 300 : 6);
    }
    std::u32string text = random_.percent(30) ? noise(stretch_ > 2 ? 200 : 2) : U"";
    if (random_.percent(25)) {
      const std::u32string attempt = sample();
      text += attempt.substr(0, random_.below(attempt.size() + 1));
    }
    text += sample();
    if (random_.percent(35)) {
      spoil(text);
    }
    if (random_.percent(15)) {
      text += sample();
    }
    return text += random_.percent(30) || text.empty() ? noise(2) : U"";
  }

 private:
  char32_t character() {
    if (parsed_.options.dialect.matching.reads_bytes() && random_.percent(mix_.stray_character)) {
      return as_byte(random_.pick(high_bytes));
    }
    return lexicon_.draw_character(random_, mix_);
  }

  static char32_t as_byte(char32_t c) { return c > 0x7F && c <= 0xFF ? utf8::stray_bytes + c : c; }

  bool is_of_bytes(const syntax::Node& node) const {
    const Dialect& dialect = parsed_.options.dialect;
    const auto* literal = node.as<syntax::Literal>();
    return dialect.matching.units == traits::Units::bytes ||
           (literal != nullptr ? literal->is_byte
                               : dialect.matching.reads_bytes() && !node.modes.unicode);
  }

  std::u32string noise(std::size_t longest) {
    std::u32string text(random_.percent(8) ? 0 : random_.between(1, longest), U'\0');
    for (char32_t& c : text) {
      c = character();
    }
    return text;
  }

  void spoil(std::u32string& text) {
    const std::size_t at = random_.below(text.size() + 1);
    if (at == text.size() || random_.percent(25)) {
      text.insert(at, 1, character());
      return;
    }
    switch (random_.below(4)) {
      case 0:
        text.erase(at, 1);
        break;
      case 1:
        text.insert(at, 1, text[at]);
        break;
      case 2:
        text[at] = character();
        break;
      default:
        const std::u32string others = cases_of(text[at]);
        const char32_t other = random_.pick(others);
        text[at] = lexicon_.known.contains(other) ? other : text[at];
    }
  }

  std::u32string sample() {
    sample_.clear();
    captures_.clear();
    steps_ = 0;
    add(parsed_.tree.root);
    return sample_;
  }

  void add(const syntax::Node& node) {
    if (++steps_ > most_sampling_steps || sample_.size() > longest_subject) {
      return;
    }
    using syntax::AnyOf;
    node.visit([&](const syntax::Single auto&) { add_member(node); },
               [&](const syntax::Repeat& repeat) { add_copies(node.children.front(), repeat); },
               [&](const syntax::Alternation&) { add(random_.pick(node.children)); },
               [&](const syntax::Group& group) { add_group(node, group); },
               [&](const AnyOf<syntax::Concatenation, syntax::Collating> auto&) {
                 std::ranges::for_each(node.children, [this](const auto& child) { add(child); });
               },
               [&](const syntax::Backreference& reference) { add_capture(reference); },
               [&](const syntax::Call& call) { add_called(call.group); },
               [&](const syntax::Grapheme&) {
                 for (std::size_t count = random_.between(1, 3); count > 0; --count) {
                   sample_ += random_.pick(grapheme_parts);
                 }
               },
               [&](const syntax::LineBreak&) {
                 sample_ += random_.one_of({U"\n", U"\r\n", U"\r", U"\u2028"});
               },
               [&](const syntax::Assertion& kind) { add_edge(kind); },
               [](const AnyOf<syntax::Empty, syntax::Condition, syntax::ResetStart,
                              syntax::SetFlags> auto&) {});
  }

  void add_member(const syntax::Node& node) {
    const auto* literal = node.as<syntax::Literal>();
    const bool exact =
        literal != nullptr && !node.modes.ignore_case && lexicon_.known.contains(literal->value);
    const char32_t c = exact ? literal->value : random_.pick(members(node));
    sample_ += is_of_bytes(node) ? as_byte(c) : c;
  }

  void add_copies(const syntax::Node& operand, syntax::Repeat repeat) {
    const std::size_t most = std::min<std::size_t>(repeat.max, repeat.min + stretch_);
    for (std::size_t count = std::min(random_.between(repeat.min, most), longest_subject);
         count > 0; --count) {
      add(operand);
    }
  }

  void add_group(const syntax::Node& node, const syntax::Group& group) {
    const std::size_t start = sample_.size();
    if (!group.is_lookaround() || random_.percent(50)) {
      add(node.children.front());
    }
    if (group.kind == syntax::GroupKind::capturing) {
      captures_[group.number] = sample_.substr(start);
    }
  }

  std::size_t number_of(syntax::Backreference reference) const {
    const std::vector<std::string>& names = parsed_.tree.group_names;
    const auto named = std::ranges::find(names, reference.name.of(parsed_.pattern));
    return reference.name.empty() ? reference.number : named - names.begin();
  }

  void add_capture(syntax::Backreference reference) { sample_ += captures_[number_of(reference)]; }

  void add_called(syntax::Backreference group) {
    constexpr std::size_t deepest = 4;
    const syntax::Node* called = spec::group_called(parsed_, group);
    if (called != nullptr && calls_open_ < deepest) {
      ++calls_open_;
      const std::map<std::size_t, std::u32string> outer = captures_;
      add(*called);
      captures_ = outer;
      --calls_open_;
    }
  }

  void add_edge(syntax::Assertion kind) {
    if (random_.percent(20)) {
      sample_ += kind < syntax::Assertion::word_boundary
                     ? random_.one_of({U"\n", U"\n", U"\r\n", U"\r"})
                     : U" ";
    }
  }

  /// Some members of a class, with those of the alphabet weighing most.
  const std::u32string& members(const syntax::Node& node) {
    std::u32string& some = members_[&node];
    if (!some.empty()) {
      return some;
    }
    const Result<CharSet> all = syntax::members(node, parsed_.pattern, parsed_.options);
    const auto consider = [&](char32_t c) {
      if (all && all->contains(c) && lexicon_.known.contains(c)) {
        some += c;
      }
    };
    std::ranges::for_each(mix_.alphabet + mix_.alphabet, consider);
    if (is_of_bytes(node)) {
      consider(random_.pick(high_bytes));
    }
    if (node.is<syntax::Literal>()) {
      std::ranges::for_each(cases_of(node.as<syntax::Literal>()->value), consider);
    }
    for (const syntax::Node& child : node.children) {
      if (const auto* range = child.as<syntax::Range>()) {
        consider(range->first);
        consider(range->last);
      } else if (const auto* literal = child.as<syntax::Literal>()) {
        consider(literal->value);
      }
    }
    if (some.empty()) {
      std::ranges::for_each(lexicon_.strays, consider);
    } else if (random_.percent(mix_.stray_character * 5)) {
      consider(random_.pick(lexicon_.strays));
    }
    return some.empty() ? some += character() : some;
  }

  Random& random_;
  const Mix& mix_;
  const Lexicon& lexicon_;
  const spec::Parsed& parsed_;
  /// How far past its minimum a repeat may go.
  std::size_t stretch_ = 0;
  std::size_t steps_ = 0;
  std::size_t calls_open_ = 0;
  std::u32string sample_;
  std::map<std::size_t, std::u32string> captures_;
  std::map<const syntax::Node*, std::u32string> members_;
};

/// An engine that has backreferences is taken to backtrack.
bool is_risky(const Lexicon& lexicon, const spec::Parsed& parsed) {
  static const spec::Shape ambiguous_loop("call | unbounded has(alternation | repeat !exact)");
  return lexicon.has_backreferences && !ambiguous_loop.find(parsed).empty();
}

}  // namespace

std::vector<std::string> Generator::subjects(Random& random, const Mix& mix,
                                             const cases::Query& query, std::size_t count) const {
  const Result<spec::Parsed> parsed = spec::parse_pattern(query.pattern, query.flags, dialect());
  if (!parsed) {
    return {"a"};
  }
  SubjectWriter writer(random, mix, *lexicon_, *parsed);
  const std::size_t affordable =
      most_search_work / spec::unrolled_size(parsed->tree.root, parsed->pattern, most_search_work);
  // With a backreference, the reference keeps a thread for each text that a group may have.
  static const spec::Shape backreference("backreference");
  count = std::min(count, backreference.find(*parsed).empty() ? affordable : 1 + affordable / 128);
  std::optional<std::size_t> longest;
  std::vector<std::string> all;
  all.reserve(count);
  // Where many come again, the pattern has few subjects worth trying.
  for (std::size_t repeats = 0; all.size() < count && repeats <= count / 2;) {
    const std::u32string text = writer.subject().substr(0, affordable);
    if (text.size() > mix.longest_risky_subject && !longest) {
      longest = is_risky(*lexicon_, *parsed) ? mix.longest_risky_subject : longest_subject;
    }
    std::string subject =
        utf8::encode_with_bytes(text.substr(0, longest.value_or(longest_subject)));
    if (std::ranges::find(all, subject) == all.end()) {
      all.push_back(std::move(subject));
    } else {
      ++repeats;
    }
  }
  return all;
}

}  // namespace rexam::fuzz

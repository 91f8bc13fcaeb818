// Patterns, written from left to right by the dialect's grammar.
//
// No expression here draws two random numbers in operands whose order C++ leaves open, because a
// seed must give the same pattern under every compiler.
#include "generate/patterns.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <optional>

#include "generate/characters.hpp"
#include "generate/references.hpp"

namespace rexam::fuzz {
namespace {

using syntax::GroupKind;
using traits::Operator;

/// A stretch of pattern, with what decides whether a repeat may follow it.
struct Fragment {
  std::string text;
  bool repeatable = true;
  /// The character, if it is a literal.
  std::optional<char32_t> literal;
};

using Branch = std::vector<Fragment>;

/// In most dialects, all that a lookbehind can match must be of one length, or have a greatest.
enum class Length { any, bounded, fixed };

/// The weights, less those of what the dialect lacks.
ItemWeights available(ItemWeights weights, const Lexicon& lexicon) {
  const syntax::Printer& printer = lexicon.printer;
  const auto only_if = [](bool has, std::size_t& weight) { weight = has ? weight : 0; };
  only_if(!lexicon.outside.shorthands.empty(), weights.shorthand);
  only_if(!lexicon.outside.properties.empty(), weights.property);
  only_if(!lexicon.boundaries.empty(), weights.boundary);
  only_if(printer.has(GroupKind::atomic), weights.atomic);
  only_if(printer.has(GroupKind::branch_reset), weights.branch_reset);
  only_if(printer.has(GroupKind::conditional), weights.conditional);
  only_if(printer.has(GroupKind::lookahead), weights.lookahead);
  only_if(printer.has(GroupKind::lookbehind), weights.lookbehind);
  only_if(lexicon.has_backreferences, weights.backreference);
  only_if(!lexicon.dialect.flags.inline_letters.text().empty(), weights.inline_flags);
  only_if(!lexicon.rarities.empty(), weights.rarity);
  only_if(lexicon.has_calls, weights.call);
  return weights;
}

class PatternWriter {
 public:
  PatternWriter(Random& random, const Mix& mix, const Lexicon& lexicon)
      : random_(random),
        mix_(mix),
        lexicon_(lexicon),
        dialect_(lexicon.dialect),
        weights_(available(mix.items, lexicon)),
        budget_(random.between(mix.size / 2 + 1, mix.size + 1)) {}

  std::string pattern(std::string_view flags) {
    spaced_ = std::ranges::any_of(flags, [this](char letter) {
      return dialect_.flags.meaning_of(letter) == traits::Flag::extended;
    });
    std::string text = opening();
    if (random_.percent(mix_.many_groups)) {
      for (groups_.count = 0; groups_.count < many_;) {
        groups_.closed.push_back(++groups_.count);
        // Each one with a choice doubles the work of a backtracking engine, so few have one.
        const std::string maybe = printer_.quantifier({0, 1});
        text += random_.below(many_) >= 4 ? captured("")
                : random_.below(2) == 0   ? captured("a" + maybe)
                                          : captured(printer_.symbol(Operator::dot)) + maybe;
      }
    }
    return text += alternatives(Length::any);
  }

  std::string addition(const syntax::Tree& tree) {
    while (groups_.count + 1 < tree.group_names.size()) {
      groups_.closed.push_back(++groups_.count);
    }
    for (const auto& [name, numbers] : tree.group_numbers) {
      groups_.names.push_back(name);
    }
    std::string text = leave_to_share_names();
    return text += alternatives(Length::any);
  }

  std::string quantifier(Length length = Length::any) {
    std::string text =
        length == Length::bounded ? bounded_count()
        : random_.percent(mix_.counted) && dialect_.repeats.counted
            ? count()
            : printer_.symbol(random_.one_of({Operator::star, Operator::plus, Operator::optional}));
    if ((dialect_.repeats.lazy || dialect_.repeats.shortest) && random_.percent(mix_.lazy)) {
      text += printer_.symbol(Operator::optional);
    } else if (dialect_.repeats.possessive && random_.percent(mix_.possessive)) {
      text += printer_.symbol(Operator::plus);
    }
    return text;
  }

 private:
  std::string captured(std::string_view content) const {
    return printer_.group(GroupKind::capturing, content);
  }

  std::string opening() {
    std::string text;
    while (!lexicon_.settings.empty() && random_.percent(mix_.setting)) {
      text += random_.pick(lexicon_.settings);
    }
    if (dialect_.flags.unicode_off == traits::UnicodeOff::any_bytes && random_.percent(50)) {
      text += printer_.flags("-" + printer_.letter(traits::Flag::unicode));
    }
    return text += leave_to_share_names();
  }

  /// The flag, if one is needed and drawn.
  std::string leave_to_share_names() {
    const std::string sharing = printer_.letter(traits::Flag::duplicate_names);
    shares_names_ = dialect_.groups.duplicate_names || dialect_.groups.names_across_branches;
    if (!sharing.empty() && mix_.named > 0 && random_.percent(mix_.shared_name)) {
      shares_names_ = true;
      return printer_.flags(sharing);
    }
    return "";
  }

  std::string alternatives(Length length) {
    const bool several = random_.percent(mix_.alternation) && length != Length::fixed;
    Spellings branches;
    Branch branch;
    const std::size_t count = several ? random_.one_of<std::size_t>({2, 2, 2, 3, 4}) : 1;
    for (std::size_t i = 0; i < count; ++i) {
      if (random_.percent(several ? mix_.empty_branch : mix_.empty_branch / 4) &&
          (several || depth_ > 0)) {
        branch.clear();
      } else if (!branch.empty() && random_.percent(mix_.similar_branch)) {
        vary(branch);
      } else {
        branch = sequence(length, several || depth_ > 0 ? 3 : mix_.size);
      }
      std::string& text = branches.emplace_back();
      for (const Fragment& piece : branch) {
        text += piece.text;
      }
    }
    return printer_.alternatives(branches);
  }

  Branch sequence(Length length, std::size_t longest) {
    Branch branch;
    std::size_t left = random_.between(1, std::max<std::size_t>(longest, 1));
    do {
      branch.push_back(item(length));
    } while (--left > 0 && budget_ > 0);
    return branch;
  }

  /// Engines factor out what branches share, and merge those of one character.
  void vary(Branch& branch) {
    Fragment& changed = branch[random_.below(branch.size())];
    if (changed.literal && random_.percent(60)) {
      const std::u32string others = cases_of(*changed.literal);
      const char32_t other = random_.pick(others);
      std::string both = spelt(lexicon_.in_class, *changed.literal);
      both += spelt(lexicon_.in_class, other);
      changed = random_.percent(50) ? literal(other) : Fragment{printer_.bracket(both)};
      return;
    }
    branch.resize(random_.between(1, branch.size()));
    if (random_.percent(75)) {
      branch.push_back(item(Length::any));
    }
  }

  Fragment item(Length length) {
    budget_ -= budget_ > 0 ? 1 : 0;
    Fragment piece = atom(length);
    const bool is_group = piece.text.starts_with(printer_.symbol(Operator::open_group));
    if (piece.repeatable && random_.percent(is_group ? mix_.repeat * 3 / 2 : mix_.repeat)) {
      repeat(piece, length);
    }
    if (spaced_ && random_.percent(20)) {
      piece.text += random_.one_of({" ", " ", "\n", " #c\n"});
      piece.literal.reset();
    }
    return piece;
  }

  void repeat(Fragment& piece, Length length) {
    if (length == Length::fixed) {
      piece.text += random_.percent(30) ? printer_.count("2") : "";
    } else if (dialect_.repeats.empty_operand || !is_nullable(piece.text) || random_.percent(10)) {
      do {
        piece.text += quantifier(length);
      } while (dialect_.repeats.stacked && random_.percent(3));
    }
    piece.literal.reset();
  }

  bool is_nullable(const std::string& text) const {
    const Result<syntax::Tree> tree = syntax::parse(text, {dialect_});
    return !tree || (tree->root.width.is_nullable() && !tree->root.is<syntax::Backreference>());
  }

  std::string bounded_count() {
    const auto least = static_cast<std::uint32_t>(random_.below(3));
    return printer_.quantifier({least, least + static_cast<std::uint32_t>(random_.below(3))});
  }

  /// The operand of `(?[..])`.
  std::string set_expression(std::size_t depth) {
    const std::string negation = random_.percent(mix_.negated) ? "!" : "";
    if (depth == 0 || random_.percent(30)) {
      return negation + (random_.percent(70) ? draw_bracket(random_, mix_, lexicon_)
                                             : lexicon_.in_class.shorthands.draw(random_, mix_));
    }
    std::string text = set_expression(depth - 1);
    text += random_.one_of({"&", " & ", "+", "|", "-", " - ", "^"});
    text += set_expression(depth - 1);
    return random_.percent(50) ? negation + "(" + text + ")" : text;
  }

  std::string bracket() {
    return !printer_.set_expressions("").empty() && random_.percent(20)
               ? syntax::usual(printer_.set_expressions(set_expression(2)))
               : draw_bracket(random_, mix_, lexicon_);
  }

  std::string count() {
    // Nested counts multiply, so only a repeat outside all groups is ever large.
    const bool large = depth_ == 0 && random_.percent(mix_.large_count);
    const auto least = large ? random_.one_of<std::size_t>({5, 8, 16, 17, 32, 33, 64, 100, 256})
                             : random_.one_of<std::size_t>({0, 0, 1, 1, 2, 2, 2, 3});
    if (dialect_.repeats.open_minimum && random_.percent(10)) {
      return printer_.count(fmt::format(",{}", least));
    }
    switch (random_.below(3)) {
      case 0:
        return printer_.count(std::to_string(least == 0 ? random_.below(3) : least));
      case 1:
        return printer_.count(fmt::format("{},", least));
      default:
        return printer_.count(
            fmt::format("{},{}", least, least + random_.one_of<std::size_t>({0, 1, 1, 2, 3})));
    }
  }

  Fragment atom(Length length) {
    const ItemWeights& w = weights_;
    const Vocabulary& words = lexicon_.outside;
    const bool has_target = dialect_.references.referable == traits::Referable::closed
                                ? !groups_.closed.empty()
                                : groups_.count > 0;
    const bool may_refer = length != Length::fixed && (has_target || random_.percent(4));
    const bool anchors_repeat = dialect_.repeats.on_anchor == traits::OnAssertion::allowed;
    const std::size_t groups = w.capturing + w.plain + w.atomic + w.branch_reset + w.conditional +
                               w.lookahead + w.lookbehind;
    switch (draw_weighted(
        random_, {w.literal, w.dot, w.shorthand, w.property, w.bracket, w.anchor, w.boundary,
                  budget_ > 0 ? groups : 0, may_refer ? w.backreference : 0, w.inline_flags,
                  w.rarity, w.long_literal, length == Length::any ? w.word_list : 0,
                  groups_.count > 0 || random_.percent(30) ? w.call : 0})) {
      case 0:
        return literal(lexicon_.draw_character(random_, mix_));
      case 1:
        return {printer_.symbol(Operator::dot)};
      case 2:
        return {words.shorthands.draw(random_, mix_)};
      case 3:
        return {words.properties.draw(random_, mix_)};
      case 4:
        return {bracket()};
      case 5:
        return {random_.pick(lexicon_.anchors), anchors_repeat && random_.percent(30)};
      case 6:
        return {random_.pick(lexicon_.boundaries), anchors_repeat && random_.percent(30)};
      case 7:
        return group(length);
      case 8:
        return {draw_backreference(random_, lexicon_, groups_)};
      case 9:
        return inline_flags(length);
      case 10:
        return {random_.pick(lexicon_.rarities), random_.percent(50)};
      case 11:
        return {word(random_.between(5, 40))};
      case 12:
        return word_list();
      default:
        return {call()};
    }
  }

  std::string word(std::size_t length) {
    std::string text;
    for (; length > 0; --length) {
      text += spelt(lexicon_.outside, lexicon_.draw_character(random_, mix_));
    }
    return text;
  }

  Fragment word_list() {
    Spellings list;
    const auto longest = random_.one_of<std::size_t>({2, 4, 8});
    for (auto count = random_.one_of<std::size_t>({5, 9, 17, 40}); count > 0; --count) {
      list.push_back(word(random_.between(longest / 2, longest)));
    }
    return {printer_.group(GroupKind::plain, printer_.alternatives(list))};
  }

  std::string spelt(const Vocabulary& words, char32_t c) {
    return spell_character(random_, mix_, lexicon_, words, c);
  }

  Fragment literal(char32_t c) { return {.text = spelt(lexicon_.outside, c), .literal = c}; }

  Fragment enclosed(const std::string& opener, Length length) {
    ++depth_;
    const std::string content = alternatives(length);
    --depth_;
    return {printer_.closed(opener, content)};
  }

  Fragment enclosed(GroupKind kind, Length length) {
    return enclosed(mostly_usual(random_, printer_.openers(kind)), length);
  }

  Fragment group(Length length) {
    const ItemWeights& w = weights_;
    switch (draw_weighted(random_, {w.capturing, w.plain, w.atomic, w.branch_reset, w.conditional,
                                    w.lookahead, w.lookbehind})) {
      case 0:
        return capturing_group(length);
      case 1:
        return printer_.has(GroupKind::plain) ? enclosed(GroupKind::plain, length)
                                              : capturing_group(length);
      case 2:
        return enclosed(GroupKind::atomic, length);
      case 3:
        return enclosed(GroupKind::branch_reset, length);
      case 4:
        // Such a condition must name a group.
        return dialect_.groups.plain_conditions && groups_.count == 0 ? capturing_group(length)
                                                                      : conditional(length);
      case 5:
        return lookaround(GroupKind::lookahead, Length::any);
      default:
        return lookbehind();
    }
  }

  Fragment capturing_group(Length length) {
    const std::size_t number = ++groups_.count;
    const bool shares =
        shares_names_ && !groups_.names.empty() && random_.percent(mix_.shared_name * 2);
    const std::string name = shares ? random_.pick(groups_.names) : "n" + std::to_string(number);
    const Spellings openers = printer_.named_openers(name);
    const bool named = !openers.empty() && (shares || random_.percent(mix_.named));
    Fragment piece =
        named ? enclosed(random_.pick(openers), length) : enclosed(GroupKind::capturing, length);
    groups_.closed.push_back(number);
    if (named) {
      groups_.names.push_back(name);
    }
    return piece;
  }

  Fragment lookaround(GroupKind positive, Length length) {
    const GroupKind negative = positive == GroupKind::lookahead ? GroupKind::negative_lookahead
                                                                : GroupKind::negative_lookbehind;
    const Fragment piece = enclosed(random_.percent(35) ? negative : positive, length);
    const bool repeatable = dialect_.repeats.on_lookaround == traits::OnAssertion::allowed;
    return {piece.text, repeatable && random_.percent(30)};
  }

  Fragment lookbehind() {
    using enum traits::Lookbehind;
    const traits::Lookbehind rule = dialect_.groups.lookbehind;
    const Length usual =
        rule == bounded || rule == shortest_first ? Length::bounded : Length::fixed;
    return lookaround(GroupKind::lookbehind,
                      rule == any_length || random_.percent(15) ? Length::any : usual);
  }

  Fragment conditional(Length length) {
    ++depth_;
    std::string text =
        groups_.count > 0 && random_.percent(dialect_.groups.plain_conditions ? 98 : 70)
            ? draw_group_test(random_, mix_, lexicon_, groups_)
            : (random_.percent(25) ? lookbehind() : lookaround(GroupKind::lookahead, Length::any))
                  .text;
    const bool defines = text == syntax::Printer::condition("DEFINE");
    text += item(length).text;
    if (!defines && random_.percent(60)) {
      text = printer_.alternatives({text, item(length).text});
    }
    --depth_;
    return {printer_.group(GroupKind::conditional, text)};
  }

  /// One that may lead to itself mostly consumes first, and may be left out.
  std::string call() {
    const auto [text, may_lead_to_itself] = draw_call(random_, lexicon_, groups_);
    if (!may_lead_to_itself || random_.percent(15)) {
      return text;
    }
    const std::string guarded = word(1) + text;
    return printer_.group(GroupKind::plain,
                          printer_.alternatives({guarded, word(random_.below(2))}));
  }

  Fragment inline_flags(Length length) {
    const std::string_view letters = dialect_.flags.inline_letters.text();
    std::string chosen = random_.percent(25) ? "-" : "";
    chosen += random_.percent(40) ? letters.front() : random_.pick(letters);
    const bool free = dialect_.flags.unscoped == traits::Unscoped::anywhere;
    if (dialect_.flags.scoped && (budget_ > 0 || !free) && random_.percent(free ? 50 : 90)) {
      return enclosed(printer_.flag_opener(chosen), length);
    }
    return {printer_.flags(chosen), false};
  }

  Random& random_;
  const Mix& mix_;
  const Lexicon& lexicon_;
  const Dialect& dialect_;
  const syntax::Printer& printer_ = lexicon_.printer;
  const ItemWeights weights_;
  std::size_t budget_;
  const std::size_t many_ = random_.one_of<std::size_t>({9, 10, 16, 33, 65});
  std::size_t depth_ = 0;
  GroupsSoFar groups_;
  bool spaced_ = false;
  bool shares_names_ = false;
};

}  // namespace

std::string draw_pattern(Random& random, const Mix& mix, const Lexicon& lexicon,
                         std::string_view flags) {
  return PatternWriter(random, mix, lexicon).pattern(flags);
}

std::string draw_addition(Random& random, const Mix& mix, const Lexicon& lexicon,
                          const syntax::Tree& tree) {
  return PatternWriter(random, mix, lexicon).addition(tree);
}

std::string draw_quantifier(Random& random, const Mix& mix, const Lexicon& lexicon) {
  return PatternWriter(random, mix, lexicon).quantifier();
}

}  // namespace rexam::fuzz

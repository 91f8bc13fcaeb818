#include "rexam/fuzz/generator.hpp"

#include <algorithm>
#include <array>

#include "generate/characters.hpp"
#include "generate/near_misses.hpp"
#include "generate/patterns.hpp"
#include "rexam/spec/shape.hpp"
#include "rexam/utf8.hpp"

namespace rexam::fuzz {

Generator::Generator(const Dialect& dialect) : lexicon_(std::make_shared<Lexicon>(dialect)) {}

const Dialect& Generator::dialect() const {
  return lexicon_->dialect;
}

std::string Generator::flags(Random& random, const Mix& mix) const {
  std::string chosen;
  for (const char letter : dialect().flags.option_letters.text()) {
    const traits::Flag flag = dialect().flags.meaning_of(letter);
    const bool common = flag >= traits::Flag::ignore_case && flag <= traits::Flag::dot_all;
    if (random.percent(common ? mix.flag : mix.flag / 4)) {
      chosen += letter;
    }
  }
  return chosen;
}

std::string Generator::pattern(Random& random, const Mix& mix, std::string_view flags) const {
  const std::string text = draw_pattern(random, mix, *lexicon_, flags);
  return random.percent(mix.near_miss) ? carelessly_edited(random, text) : text;
}

std::string Generator::replacement(Random& random, const Mix& mix) const {
  std::string text;
  for (std::size_t count = random.below(4); count > 0; --count) {
    text += random.pick(lexicon_->template_pieces);
  }
  return random.percent(mix.near_miss * 4) ? carelessly_edited(random, text) : text;
}

cases::Query Generator::query(Random& random, const Mix& mix) const {
  using enum cases::Op;
  const std::size_t others = std::min<std::size_t>(mix.find_all + mix.replace + mix.split, 100);
  cases::Query query{.op = std::array{find, find_all, replace, split}.at(draw_weighted(
                         random, {100 - others, mix.find_all, mix.replace, mix.split}))};
  query.flags = flags(random, mix);
  query.pattern = pattern(random, mix, query.flags);
  if (query.op == replace) {
    query.replacement = replacement(random, mix);
    query.limit = random.percent(20) ? std::optional<std::size_t>(1) : std::nullopt;
  }
  return query;
}

std::string Generator::mutated(Random& random, const Mix& mix, const cases::Query& query) const {
  static const spec::Shape outside_classes("!inside(bracket)");
  const Result<spec::Parsed> parsed = spec::parse_pattern(query.pattern, query.flags, dialect());
  if (!parsed) {
    return pattern(random, mix, query.flags);
  }
  if (random.percent(4)) {
    // A parser has a test for the pattern's end at almost every step.
    const std::u32string whole = utf8::decode_all(query.pattern);
    return utf8::encode(whole.substr(0, random.below(whole.size() + 1)));
  }
  const std::vector<const syntax::Node*> nodes = outside_classes.find(*parsed);
  const syntax::Node* site = random.pick(nodes);
  // A stretch this short would seldom have what needs a group or a name from elsewhere.
  Mix small = mix;
  small.size = 2;
  small.named *= 4;
  small.items.conditional *= 4;
  std::string fresh = random.percent(25) ? std::string(random.pick(nodes)->span.of(query.pattern))
                                         : draw_addition(random, small, *lexicon_, parsed->tree);
  if (random.percent(mix.near_miss)) {
    fresh = carelessly_edited(random, fresh);
  }
  const syntax::Printer& printer = lexicon_->printer;
  const auto plain = [&](std::initializer_list<std::string> branches) {
    return printer.group(syntax::GroupKind::plain, printer.alternatives(branches));
  };
  const std::string mark = draw_quantifier(random, mix, *lexicon_);
  const std::string& opener = random.pick(lexicon_->openers);
  const auto recipes = std::to_array<std::string>({
      "",
      "<child>",
      "<child>" + mark,
      "<node>" + mark,
      fresh,
      fresh + "<node>",
      "<node>" + fresh,
      printer.closed(opener, "<node>"),
      plain({"<node>", fresh}),
      plain({fresh, "<node>"}),
      plain({"<node>"}) + mark,
  });
  return spec::respell(*parsed, {&site, 1}, random.pick(recipes), "");
}

}  // namespace rexam::fuzz

#include "compile/encode.hpp"

#include <array>
#include <map>
#include <utility>

#include "fail.hpp"
#include "rexam/utf8.hpp"
#include "unicode/classes.hpp"

namespace rexam::compile {
namespace {

constexpr CharRange surrogate_codes{0xD800, 0xDFFF};

std::size_t size_of(const Expr& expr) {
  std::size_t size = 1;
  for (const Expr& child : expr.children) {
    size += size_of(child);
  }
  return size;
}

void place(Expr& expr, Span span) {
  expr.span = span;
  for (Expr& child : expr.children) {
    place(child, span);
  }
}

class Encoder {
 public:
  Encoder(Form& form, const std::set<SetId>& byte_sets, ClassMembers& budget)
      : form_(form),
        old_sets_(std::exchange(form.sets, {})),
        byte_sets_(byte_sets),
        budget_(budget) {}

  void encode(Expr& expr) {
    for (Expr& child : expr.children) {
      encode(child);
    }
    const Look* look = expr.as<Look>();
    const ReferenceId* id = expr.as<ReferenceId>();
    if ((look != nullptr && look->reach > 0) ||
        (id != nullptr && form_.references[static_cast<std::size_t>(*id)].folding)) {
      unsupported(expr.span, "this construct in a pattern of both characters and bytes");
    }
    if (const Character* c = expr.as<Character>(); c != nullptr && c->value > 0x7F) {
      expr = characters(CharSet::of({c->value}), expr.span);
    } else if (const OneOf* one = expr.as<OneOf>()) {
      expr = byte_sets_.contains(one->set) ? byte(old(one->set), expr.span)
                                           : characters(old(one->set), expr.span);
    } else if (const Boundary* test = expr.as<Boundary>()) {
      expr = boundary(*test, expr.span);
    }
  }

 private:
  const CharSet& old(SetId id) const { return old_sets_[static_cast<std::size_t>(id)]; }

  SetId intern(const CharSet& set) {
    const auto [entry, is_new] = ids_.try_emplace(set, static_cast<SetId>(form_.sets.size()));
    if (is_new) {
      form_.sets.push_back(set);
    }
    return entry->second;
  }

  Expr byte(const CharSet& set, Span span) {
    const std::span<const CharRange> ranges = set.ranges();
    const bool is_one = ranges.size() == 1 && ranges[0].first == ranges[0].last;
    return {is_one ? Expr::What(Character{ranges[0].first}) : OneOf{intern(set)}, span};
  }

  void add_last_byte(const CharSet& codes, char32_t lead, std::vector<Expr>& into) {
    std::vector<CharRange> bytes;
    for (const auto [first, last] : codes.ranges()) {
      bytes.push_back({lead | first, lead | last});
    }
    if (!bytes.empty()) {
      into.push_back(byte(CharSet(std::move(bytes)), {}));
    }
  }

  // The bytes of `codes`: one that is `lead` and the highest bits, then `more` of six bits each.
  // First bytes after which the same may follow share a branch.
  void add_branches(const CharSet& codes, char32_t lead, unsigned more, std::vector<Expr>& into) {
    if (more == 0) {
      add_last_byte(codes, lead, into);
      return;
    }
    const unsigned shift = 6 * more;
    std::map<char32_t, std::vector<CharRange>> rests;
    for (const auto [first, last] : codes.ranges()) {
      for (char32_t high = first >> shift; high <= last >> shift; ++high) {
        const char32_t base = high << shift;
        rests[high].push_back(
            {std::max(first, base) - base, std::min<char32_t>(last - base, (1U << shift) - 1)});
      }
    }
    std::map<CharSet, std::vector<CharRange>> firsts;
    for (auto& [high, rest] : rests) {
      firsts[CharSet(std::move(rest))].push_back({lead | high, lead | high});
    }
    for (auto& [rest, bytes] : firsts) {
      std::vector<Expr> parts{byte(CharSet(std::move(bytes)), {})};
      std::vector<Expr> branches;
      add_branches(rest, 0x80, more - 1, branches);
      parts.emplace_back(Choice{}, Span{}, std::move(branches));
      into.emplace_back(Sequence{}, Span{}, std::move(parts));
    }
  }

  Expr characters(const CharSet& set, Span span) {
    constexpr std::array<std::pair<CharRange, char32_t>, 4> widths{{{{0, 0x7F}, 0},
                                                                    {{0x80, 0x7FF}, 0xC0},
                                                                    {{0x800, 0xFFFF}, 0xE0},
                                                                    {{0x10000, 0x10FFFF}, 0xF0}}};
    const auto [entry, is_new] = encoded_.try_emplace(set);
    if (is_new) {
      const CharSet whole = set - CharSet{surrogate_codes};
      std::vector<Expr> branches;
      for (unsigned more = 0; more < widths.size(); ++more) {
        add_branches(whole & CharSet{widths[more].first}, widths[more].second, more, branches);
      }
      entry->second = branches.empty() ? byte({}, {}) : Expr(Choice{}, {}, std::move(branches));
    }
    budget_.charge(size_of(entry->second), span);
    Expr made = entry->second;
    place(made, span);
    return made;
  }

  // A byte tells as much as its character would.
  static bool is_decided_by_ascii(const CharSet& set) {
    return (set - unicode::ascii()).empty() || (set | unicode::ascii()) == CharSet::all();
  }

  // A test that holds between two characters outside its sets must see that there are characters,
  // or it would hold inside one.
  Expr boundary(Boundary test, Span span) {
    if (is_decided_by_ascii(old(test.behind)) && is_decided_by_ascii(old(test.ahead))) {
      return {Boundary{intern(old(test.behind)), intern(old(test.ahead)), test.truth}, span};
    }
    const auto side = [&](Direction direction, const CharSet& set, bool is_inside) {
      if (is_inside || !test.holds(false, false)) {
        return Expr(Look{direction, !is_inside}, span, characters(set, span));
      }
      const SetId all = intern(CharSet::all());
      const auto edge =
          direction == Direction::forward ? Boundary::not_ahead : Boundary::not_behind;
      return Expr(Choice{}, span,
                  {Expr(Boundary{all, all, edge}, span),
                   Expr(Look{direction}, span, characters(~set, span))});
    };
    if (test.truth == Boundary::not_behind || test.truth == Boundary::not_ahead) {
      return test.truth == Boundary::not_behind ? side(Direction::backward, old(test.behind), false)
                                                : side(Direction::forward, old(test.ahead), false);
    }
    std::vector<Expr> ways;
    for (const bool behind : {false, true}) {
      for (const bool ahead : {false, true}) {
        if (test.holds(behind, ahead)) {
          ways.emplace_back(Sequence{}, span,
                            std::vector{side(Direction::backward, old(test.behind), behind),
                                        side(Direction::forward, old(test.ahead), ahead)});
        }
      }
    }
    return {Choice{}, span, std::move(ways)};
  }

  Form& form_;
  std::vector<CharSet> old_sets_;
  const std::set<SetId>& byte_sets_;
  ClassMembers& budget_;
  std::map<CharSet, SetId> ids_;
  std::map<CharSet, Expr> encoded_;
};

}  // namespace

void encode(Form& form, const std::set<SetId>& byte_sets, ClassMembers& budget) {
  Encoder encoder(form, byte_sets, budget);
  encoder.encode(form.root);
  for (Expr& routine : form.routines) {
    encoder.encode(routine);
  }
  form.semantics.units = traits::Units::bytes;
}

}  // namespace rexam::compile

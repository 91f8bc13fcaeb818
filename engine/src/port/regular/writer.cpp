#include "port/regular/writer.hpp"

#include <algorithm>
#include <utility>

namespace rexam::port::regular {
namespace {

using syntax::GroupKind;

using Singles = std::map<Span, const syntax::Node*>;

void find_singles(const syntax::Node& node, Singles& singles) {
  const bool is_single = node.visit([](const syntax::Single auto&) { return true; },
                                    [](const auto&) { return false; });
  if (is_single) {
    singles.try_emplace(node.span, &node);
    return;
  }
  for (const syntax::Node& child : node.children) {
    find_singles(child, singles);
  }
}

struct Writer {
  Spelling run(Re re) {
    const std::string text = write(re);
    return is_complete ? Spelling(flags + (text.empty() ? grouped(re) : text)) : std::nullopt;
  }

  std::string write(Re re) {
    const Shape& shape = algebra.shape(re);
    std::string made;
    switch (shape.kind) {
      case Kind::set:
        made = write_set(re);
        break;
      case Kind::sequence:
        for (const Re part : shape.parts) {
          made += algebra.shape(part).kind == Kind::choice ? grouped(part) : write(part);
        }
        break;
      case Kind::choice:
        for (const Re part : shape.parts) {
          made += (made.empty() ? "" : printer.symbol(traits::Operator::alternation)) + write(part);
        }
        break;
      case Kind::repeat:
        made = algebra.shape(shape.parts[0]).kind == Kind::set ? write(shape.parts[0])
                                                               : grouped(shape.parts[0]);
        made += printer.quantifier({shape.min, shape.max});
        break;
      case Kind::ahead:
        made = printer.group(shape.negated ? GroupKind::negative_lookahead : GroupKind::lookahead,
                             write(shape.parts[0]));
        break;
      case Kind::behind:
        made = printer.group(shape.negated ? GroupKind::negative_lookbehind : GroupKind::lookbehind,
                             write(shape.parts[0]));
        break;
      case Kind::kept:
        made = shape.spelling.empty() ? write(shape.parts[0]) : shape.spelling;
        break;
    }
    steps.spend(1 + made.size() / 8);
    return made;
  }

  std::string grouped(Re re) { return printer.group(GroupKind::plain, write(re)); }

  const std::string& write_set(Re re) {
    const auto [known, is_new] = sets.try_emplace(re);
    if (is_new) {
      const Spelling spelling = spell(re);
      is_complete &= spelling.has_value();
      known->second = spelling.value_or("");
    }
    return known->second;
  }

  Spelling spell(Re re) {
    const auto place = vocabulary.places.find(re);
    const auto single =
        place == vocabulary.places.end() ? singles.end() : singles.find(place->second);
    if (single != singles.end()) {
      LeafSpelling own = leaves.spell(*single->second, source, flags, Escaping::careful, steps);
      if (own.exact) {
        return std::move(own.text);
      }
    }
    CharSet members;
    for (std::size_t i = 0; i < vocabulary.letters.size(); ++i) {
      members = algebra.shape(re).letters[i] ? members | vocabulary.letters[i] : members;
    }
    return leaves.spell(members, flags, steps);
  }

  const Algebra& algebra;
  const Vocabulary& vocabulary;
  const Reading& source;
  const Singles& singles;
  const syntax::Printer& printer;
  Leaves& leaves;
  Steps& steps;
  std::string flags;
  std::map<Re, std::string> sets;
  bool is_complete = true;
};

}  // namespace

Spelling written(Re re, const Algebra& algebra, const Vocabulary& vocabulary, const Reading& source,
                 const Dialect& to, Leaves& leaves, Steps& steps) {
  const syntax::Printer printer(to);
  Singles singles;
  find_singles(source.tree.root, singles);
  const auto under = [&](std::string flags) {
    return Writer{algebra, vocabulary, source, singles, printer, leaves, steps, std::move(flags)}
        .run(re);
  };
  const std::string caseless = printer.letter(traits::Flag::ignore_case);
  const bool ignores_case = std::ranges::any_of(
      singles, [](const auto& single) { return single.second->modes.ignore_case; });
  const Spelling plain = under("");
  const Spelling flagged =
      ignores_case && !caseless.empty() ? under(printer.flags(caseless)) : std::nullopt;
  return flagged && (!plain || flagged->size() < plain->size()) ? flagged : plain;
}

}  // namespace rexam::port::regular

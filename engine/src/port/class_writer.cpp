#include "port/class_writer.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "port/alphabet.hpp"
#include "rexam/utf8.hpp"

namespace rexam::port {
namespace {

using syntax::Context;
using syntax::ShorthandKind;

// Those that a reader might take for something else come last.
syntax::Spellings spellings_of(char32_t c, Context context, const syntax::Printer& printer) {
  syntax::Spellings made = printer.characters(c, context);
  const std::string raw = utf8::encode({&c, 1});
  if (c > '~' &&
      (context == Context::in_class || plainest_member(CharSet::of({c})).obscurity > 1) &&
      std::erase(made, raw) > 0) {
    made.push_back(raw);
  }
  return made;
}

struct NamedClass {
  std::string text;
  CharSet members;
};

class ClassWriter {
 public:
  ClassWriter(const Dialect& dialect, const CharSet& characters, const ClassHint& hint,
              Steps& steps)
      : dialect_(dialect),
        universe_(units_of(characters, dialect.matching.units)),
        hint_(hint),
        steps_(steps) {}

  std::vector<std::string> spellings(const CharSet& whole) {
    const CharSet set = whole & universe_;
    if (!hint_.members.empty()) {
      return {by_members(Escaping::as_written), by_members(Escaping::careful)};
    }
    std::vector<std::string> made;
    if (set == universe_) {
      const std::string dot = printer_.symbol(traits::Operator::dot);
      made = {dot, under_flags(printer_, {traits::Flag::dot_all}, {}, dot).value_or(dot),
              printer_.bracket(everything())};
    } else if (set.empty()) {
      made.push_back(printer_.bracket(everything(), true));
    } else if (set.ranges().size() == 1 && set.ranges()[0].first == set.ranges()[0].last) {
      made = character_spellings(set.ranges()[0].first, printer_);
    }
    std::vector<std::string> listed;
    for (const bool negated : {false, true}) {
      if (const std::string list = items(negated ? universe_ - set : set); !list.empty()) {
        listed.push_back(printer_.bracket(list, negated));
      }
    }
    for (const NamedClass& named : is_large(set) ? names() : std::span<const NamedClass>()) {
      if (named.members == set && named.text[0] == '\\') {
        listed.push_back(named.text);
      }
    }
    std::ranges::sort(listed, {},
                      [](const std::string& text) { return std::pair(text.size(), text); });
    std::ranges::move(listed, std::back_inserter(made));
    return made;
  }

 private:
  static bool is_large(const CharSet& set) {
    constexpr std::size_t readable_ranges = 7;
    return set.ranges().size() > readable_ranges;
  }

  std::string shorthand(ShorthandKind kind, bool negated) const {
    return syntax::usual(printer_.shorthands({kind, negated}, Context::in_class));
  }

  std::string everything() const {
    return shorthand(ShorthandKind::space, false) + shorthand(ShorthandKind::space, true);
  }

  std::optional<CharSet> members_of_list(std::string_view list) {
    const Result<Reading> reading = read({printer_.bracket(list), dialect_}, steps_);
    std::optional<CharSet> set =
        reading ? members_of(reading->form.root, reading->form) : std::nullopt;
    return set ? std::optional(*set & universe_) : std::nullopt;
  }

  std::string by_members(Escaping escaping) {
    std::string list;
    for (const Member& member : hint_.members) {
      const CharSet wanted = member.characters & universe_;
      const bool bare = member.text.size() == 1;
      const bool may_stay =
          escaping == Escaping::as_written || (!bare && wanted.ranges().size() != 1);
      const bool keeps = may_stay && (bare || members_of_list(member.text) == wanted);
      list += keeps ? std::string(member.text) : items_of_member(wanted);
    }
    return printer_.bracket(list, hint_.negated);
  }

  const std::string& items_of_member(const CharSet& set) {
    const auto [entry, is_new] = members_.try_emplace(set);
    return is_new ? entry->second = items(set) : entry->second;
  }

  // It is tried twice over and before a digit, which shows up `&&` and a code with no fixed length.
  const std::string& character(char32_t c) {
    const auto [entry, is_new] = characters_.try_emplace(c);
    if (is_new) {
      const CharSet wanted = CharSet::of({c, padding}) & universe_;
      for (std::string& text : spellings_of(c, Context::in_class, printer_)) {
        entry->second = std::move(text);
        if (members_of_list(entry->second + entry->second + static_cast<char>(padding)) == wanted) {
          break;
        }
      }
    }
    return entry->second;
  }

  std::span<const NamedClass> names() {
    if (names_) {
      return *names_;
    }
    std::vector<std::string> texts;
    for (const bool negated : {false, true}) {
      for (const auto kind : {ShorthandKind::digit, ShorthandKind::space, ShorthandKind::word}) {
        texts.push_back(shorthand(kind, negated));
      }
    }
    std::vector<std::string> properties{"L",  "M",  "N",  "P",  "S",  "Z",  "C",  "Lu",        "Ll",
                                        "Lt", "Lm", "Lo", "Mn", "Mc", "Me", "Nd", "Nl",        "No",
                                        "Pc", "Pd", "Ps", "Pe", "Pi", "Pf", "Po", "Sm",        "Sc",
                                        "Sk", "So", "Zs", "Cc", "Cf", "Co", "Cn", "Alphabetic"};
    for (const std::string_view written : hint_.properties) {
      const std::string name(written.substr(written.find('=') + 1));
      properties.insert(properties.end(), {name, "sc=" + name, "scx=" + name});
    }
    for (const std::string& name : properties) {
      for (const bool negated : {false, true}) {
        texts.push_back(syntax::usual(printer_.properties(name, negated, Context::in_class)));
      }
    }
    for (const char* name : {"alpha", "alnum", "upper", "lower", "space", "punct"}) {
      texts.push_back(syntax::Printer::posix(name));
    }
    std::erase(texts, "");
    names_.emplace();
    for (std::string& text : texts) {
      std::optional<CharSet> members = members_of_list(text);
      // Where the dialect has no such name, the text is a list of its own letters.
      if (members && !(*members - CharSet{{'0', '}'}}).empty()) {
        names_->push_back({std::move(text), std::move(*members)});
      }
    }
    return *names_;
  }

  // The ranges of `set` that hold something of `left`, less what need not be written at their ends.
  static std::vector<CharRange> ranges_covering(const CharSet& left, const CharSet& set) {
    std::vector<CharRange> needed;
    auto whole = set.ranges().begin();
    for (const CharRange range : left.ranges()) {
      while (whole->last < range.first) {
        ++whole;
      }
      if (!needed.empty() && needed.back().first >= whole->first) {
        needed.back().last = range.last;
      } else {
        needed.push_back(range);
      }
    }
    return needed;
  }

  // Takes the name that saves the most ranges, for as long as one saves two.
  std::string items(const CharSet& set) {
    const CharSet allowed = set | ~universe_;
    std::vector<const NamedClass*> inside;
    for (const NamedClass& named : is_large(set) ? names() : std::span<const NamedClass>()) {
      steps_.spend((named.members.ranges().size() + set.ranges().size()));
      if ((named.members - set).empty()) {
        inside.push_back(&named);
      }
    }
    std::string list;
    CharSet left = set;
    for (;;) {
      const NamedClass* best = nullptr;
      std::size_t fewest = std::max<std::size_t>(ranges_covering(left, allowed).size(), 1) - 1;
      for (const NamedClass* named : inside) {
        steps_.spend((named->members.ranges().size() + set.ranges().size()));
        const std::size_t count = ranges_covering(left - named->members, allowed).size();
        if (count < fewest) {
          best = named;
          fewest = count;
        }
      }
      if (best == nullptr) {
        break;
      }
      list += best->text;
      left = left - best->members;
    }
    for (const auto [first, last] : ranges_covering(left, allowed)) {
      list += character(first) + (last > first + 1 ? "-" : "");
      list += last > first ? character(last) : "";
    }
    return list;
  }

  const Dialect& dialect_;
  syntax::Printer printer_{dialect_};
  CharSet universe_;
  const ClassHint& hint_;
  Steps& steps_;
  std::map<char32_t, std::string> characters_;
  std::map<CharSet, std::string> members_;
  std::optional<std::vector<NamedClass>> names_;
};

}  // namespace

std::vector<std::string> character_spellings(char32_t c, const syntax::Printer& printer) {
  return spellings_of(c, Context::outside, printer);
}

std::vector<std::string> class_spellings(const CharSet& set, const ClassHint& hint,
                                         const Dialect& dialect, const CharSet& characters,
                                         Steps& steps) {
  return ClassWriter(dialect, characters, hint, steps).spellings(set);
}

}  // namespace rexam::port

#include "causes/moves.hpp"

#include <algorithm>
#include <cctype>
#include <set>

#include "causes/grades.hpp"
#include "rexam/cases/comparison.hpp"
#include "rexam/cases/verdict.hpp"
#include "rexam/schema.hpp"

namespace rexam::harness {
namespace {

/// An engine that accepts this much is taken to have no bound.
constexpr std::uint32_t largest_measured = 65536;
/// Only a bound explains the answer to a longer pattern, and each try would be slow.
constexpr std::size_t longest_pattern = 300;

bool has_value(const Trait& trait, const std::string& value) {
  return std::ranges::count(trait.values, value) > 0;
}

bool is_letter(char c) {
  return std::isalpha(static_cast<unsigned char>(c)) != 0;
}

class Moves {
 public:
  Moves(const Dialect& dialect, const cases::Query& query) : dialect_(dialect), query_(query) {}

  std::vector<Move> all() && {
    for (const Trait& trait : all_traits()) {
      if (trait.kind == TraitKind::letters) {
        add_letters({trait.name});
      } else if (trait.kind != TraitKind::bound && trait.table != "escapes" &&
                 may_bear_on(trait.name, query_)) {
        add_values(trait);
      }
    }
    add_letters({"flags.inline_letters", "flags.option_letters"});
    std::set<char> escaped;
    const std::string& pattern = query_.pattern;
    for (std::size_t at = pattern.find('\\'); at < pattern.size() - 1 && !pattern.empty();
         at = pattern.find('\\', at + 2)) {
      if ((pattern[at + 1] & 0x80) == 0 && escaped.insert(pattern[at + 1]).second) {
        add_escapes(pattern[at + 1]);
      }
    }
    return std::move(moves_);
  }

 private:
  void add_values(const Trait& trait) {
    const std::string own = trait_value(dialect_, trait.name);
    for (const std::string& value : trait.values) {
      if (value != own) {
        moves_.push_back({{{trait.name, value}}, trait.name});
      }
    }
  }

  /// Takes a letter of the query into each of the sets, or out of it; or empties them.
  void add_letters(const std::vector<std::string>& names) {
    const auto add = [&](const auto& change) {
      Move& move = moves_.emplace_back(Move{{}, names.front()});
      for (const std::string& name : names) {
        std::string letters = trait_value(dialect_, name);
        letters = change(letters == "none" ? "" : letters);
        move.settings.push_back({name, letters.empty() ? "none" : letters});
      }
    };
    std::set<char> used(query_.flags.begin(), query_.flags.end());
    if (query_.pattern.find('?') != std::string::npos) {
      used.insert(query_.pattern.begin(), query_.pattern.end());
    }
    std::erase_if(used, [](char c) { return !is_letter(c); });
    for (const char letter : used) {
      add([letter](std::string letters) {
        return std::erase(letters, letter) > 0 ? letters : letters + letter;
      });
    }
    if (!used.empty()) {
      add([](const std::string& /*letters*/) { return std::string(); });
    }
  }

  void add_escapes(char c) {
    const Trait outside = trait_named(std::string("escapes.\\") + c);
    const Trait inside = trait_named(std::string("escapes.[\\") + c + "]");
    add_values(outside);
    add_values(inside);
    const bool is_digit = c >= '0' && c <= '9';
    for (const std::string& value : inside.values) {
      if (is_letter(c) || is_digit) {
        moves_.push_back({{{std::string("escapes.") + c, value}}, outside.name});
      }
    }
    for (const std::string& value : outside.values) {
      if (is_digit && c != '0' && value.find("reference") != std::string::npos) {
        add_for_all_digits(value, outside.name);
      }
    }
    const std::string others = is_letter(c)           ? "other_letters"
                               : is_digit             ? "other_digits"
                               : c > ' ' && c != 0x7F ? "other_symbols"
                                                      : "other_controls";
    for (const char* value : {"literal", "rejected"}) {
      moves_.push_back({{{"escapes.[" + others + "]", value}}, inside.name});
      moves_.push_back({{{"escapes." + others, value}}, outside.name});
    }
  }

  void add_for_all_digits(const std::string& value, const std::string& tested_by) {
    Move move{{}, tested_by};
    for (char digit = '1'; digit <= '9'; ++digit) {
      const Trait trait = trait_named(std::string("escapes.\\") + digit);
      if (has_value(trait, value)) {
        move.settings.push_back({trait.name, value});
      }
    }
    moves_.push_back(std::move(move));
  }

  const Dialect& dialect_;
  const cases::Query& query_;
  std::vector<Move> moves_;
};

/// The largest size from `low` to `high` that is accepted, given that `low` is and `high` is not.
template <typename Accepts>
std::uint32_t last_accepted(std::uint32_t low, std::uint32_t high, const Accepts& accepts) {
  while (high - low > 1) {
    const std::uint32_t middle = low + std::min(low + 1, (high - low) / 2);
    (accepts(middle) ? low : high) = middle;
  }
  return low;
}

}  // namespace

std::vector<Move> moves_for(const Dialect& dialect, const cases::Query& query) {
  return query.pattern.size() > longest_pattern ? std::vector<Move>() : Moves(dialect, query).all();
}

std::vector<Move> measured_moves(const Dialect& dialect, const Observation& observation,
                                 const AskAll& ask) {
  const cases::Answer refusal = cases::Failure();
  const bool refused = observation.answers.front() == refusal;
  std::vector<Move> moves;
  for (const Trait& trait : all_traits()) {
    const auto reference_accepts = [&](std::uint32_t bound) {
      Dialect bounded = dialect;
      set_trait(bounded, trait.name, std::to_string(bound));
      return cases::ask_reference(bounded, observation.job.query, observation.job.subjects[0]) !=
             refusal;
    };
    const auto engine_accepts = [&](std::uint32_t size) {
      const TraitExample example = trait.example_of_size(size);
      const Job job{cases::query_of(example), {example.subject}};
      return ask({&job, 1})[0][0] != refusal;
    };
    if (trait.kind != TraitKind::bound || reference_accepts(0) ||
        !reference_accepts(traits::unlimited)) {
      continue;
    }
    // What the pattern comes to, as this bound counts.
    const std::uint32_t size = 1 + last_accepted(0, traits::unlimited, [&](std::uint32_t n) {
                                 return !reference_accepts(n);
                               });
    const std::string own = trait_value(dialect, trait.name);
    const bool within = own == "unlimited" || size <= std::stoul(own);
    if (within != refused || size > 2 * largest_measured || engine_accepts(size) == refused) {
      continue;
    }
    const std::uint32_t high = refused ? size : std::max(size, largest_measured) + 1;
    const std::uint32_t bound = last_accepted(refused ? 0 : size, high, engine_accepts);
    const bool endless = !refused && bound + 1 == high;
    moves.push_back(
        {{{trait.name, endless ? "unlimited" : std::to_string(bound)}}, trait.name, true});
  }
  return moves;
}

std::vector<Move> borrowed_moves(const Dialect& dialect, const Observation& observation) {
  std::vector<Move> moves;
  for (const Dialect& other : dialects()) {
    if (grades_of(other, dialect, observation).front() != Grade::right) {
      continue;
    }
    Move move;
    for (TraitDifference& trait : cases::separating_traits(dialect, other, observation.job.query,
                                                           observation.job.subjects[0])) {
      move.tested_by = trait.name;
      move.settings.push_back({std::move(trait.name), std::move(trait.second)});
    }
    if (move.settings.size() > 1 && move.settings.size() <= 3) {
      moves.push_back(std::move(move));
    }
  }
  return moves;
}

}  // namespace rexam::harness

#include "port/search.hpp"

#include <algorithm>
#include <array>
#include <queue>
#include <tuple>
#include <unordered_map>
#include <utility>

#include "port/runs.hpp"
#include "rexam/utf8.hpp"

namespace rexam::port {
namespace {

// If the answers differ, then one side's last write to some slot is at a position that the other
// side's slot does not end up holding. This is the guess at which write that is.
struct Suspect {
  enum class Kind : std::uint8_t {
    none,
    shared,   // The other side wrote it here too, and has yet to clear it.
    open,     // It counts unless `side` writes `slot` again.
    certain,  // Nothing can undo it.
  };

  Kind kind = Kind::none;
  std::uint8_t side = 0;
  std::uint32_t slot = 0;

  bool differs() const { return kind >= Kind::open; }
};

// A newline is two symbols, the one that ends the subject and the one that does not.
enum class Rest : std::uint8_t { anything, nothing, something };

struct Symbol {
  Letter letter;
  Rest rest = Rest::anything;
  // What each side reads. One that splits characters may read more parts while the other waits.
  std::array<UnitId, 2> unit{};
  std::vector<std::array<std::optional<UnitId>, 2>> more_parts;
};

struct Pair {
  std::array<StateId, 2> states{};
  Suspect suspect;
};

struct SearchNode {
  Pair pair;
  Rest rest = Rest::anything;
  // The subject that leads here.
  std::uint32_t parent = 0;
  char32_t last = 0;
  std::uint32_t length = 0;
  // No subject that begins so and shows a difference is shorter.
  std::uint32_t least_length = 0;
  std::uint64_t obscurity = 0;
  std::size_t obligations = 0;
  std::size_t order = 0;

  auto turn() const { return std::tie(least_length, obscurity, length, obligations, order); }
  bool operator>(const SearchNode& other) const { return turn() > other.turn(); }
};

using CoreKey = std::array<std::uint64_t, 2>;

struct CoreHash {
  std::size_t operator()(const CoreKey& key) const {
    return std::hash<std::uint64_t>()(key[0] * 0x9E3779B97F4A7C15U + key[1]);
  }
};

const Write* write_to(std::span<const Write> writes, std::uint32_t slot) {
  const auto found = std::ranges::lower_bound(writes, slot, {}, &Write::slot);
  return found != writes.end() && found->slot == slot ? &*found : nullptr;
}

class Search {
 public:
  Search(const Automaton& first, const Automaton& second, std::span<const Letter> alphabet,
         const Claim& claim, Steps& steps)
      : automata_{&first, &second}, claim_(claim), steps_(steps) {
    for (const Letter letter : alphabet) {
      symbols_.push_back({letter, letter.value == '\n' ? Rest::something : Rest::anything});
      if (letter.value == '\n' && claim.subjects.final_newline == FinalNewline::possible) {
        symbols_.push_back({letter, Rest::nothing});
      }
    }
    runs_.reserve(2);
    for (const std::size_t side : {0, 1}) {
      runs_.emplace_back(automata_[side]->program, assign_units(side), steps);
    }
  }

  void run(const OnDifference& on_difference) {
    open_.push({{{runs_[0].start(), runs_[1].start()}}});
    while (!open_.empty()) {
      const SearchNode node = open_.top();
      open_.pop();
      if (is_covered(node)) {
        continue;
      }
      steps_.spend(30);
      kept_[core_key(node)].push_back(node.pair.states);
      nodes_.push_back(node);
      if (differs_at_end(node) && on_difference(subject_of(nodes_.size() - 1))) {
        return;
      }
      expand(nodes_.size() - 1);
    }
  }

 private:
  std::vector<Unit> assign_units(std::size_t side) {
    const compile::Semantics& semantics = automata_[side]->program.semantics;
    std::vector<Unit> units;
    const auto add = [&](char32_t value, Unit::Kind kind = Unit::Kind::ordinary) {
      units.push_back({value, kind});
      return static_cast<UnitId>(units.size() - 1);
    };
    for (Symbol& symbol : symbols_) {
      const char32_t c = symbol.letter.value;
      if (const std::u32string parts = parts_of(c, semantics.units); parts.size() > 1) {
        symbol.unit[side] = add(parts[0]);
        symbol.more_parts.resize(std::max(symbol.more_parts.size(), parts.size() - 1));
        for (std::size_t i = 1; i < parts.size(); ++i) {
          symbol.more_parts[i - 1][side] = add(parts[i]);
        }
      } else if (c == 0 && semantics.nul_ends_subject) {
        symbol.unit[side] = add(c, Unit::Kind::end);
      } else {
        symbol.unit[side] =
            symbol.rest == Rest::nothing ? add(c, Unit::Kind::final_newline) : add(c);
      }
    }
    end_.unit[side] = add(0, Unit::Kind::end);
    return units;
  }

  CoreKey core_key(const SearchNode& node) const {
    const auto& [states, suspect] = node.pair;
    return {std::uint64_t{runs_[0].core(states[0])} << 32 | runs_[1].core(states[1]),
            std::uint64_t{suspect.slot} << 8 | std::uint64_t{suspect.side} << 4 |
                static_cast<std::uint64_t>(suspect.kind) << 2 |
                static_cast<std::uint64_t>(node.rest)};
  }

  bool is_covered(const SearchNode& node) {
    steps_.spend(4);
    const auto kept = kept_.find(core_key(node));
    return kept != kept_.end() && std::ranges::any_of(kept->second, [&](const auto& states) {
             return runs_[0].allows_all_of(states[0], node.pair.states[0]) &&
                    runs_[1].allows_all_of(states[1], node.pair.states[1]);
           });
  }

  // A match that has begun must end, and if none has, one must yet be made.
  std::uint32_t distance(const Pair& pair) const {
    std::array<std::uint32_t, 2> distances{};
    std::size_t waiting = 0;
    std::uint32_t begun = 0;
    for (const std::size_t side : {0, 1}) {
      distances[side] = runs_[side].distance(pair.states[side]);
      if (runs_[side].phase(pair.states[side]) == Phase::waiting) {
        ++waiting;
      } else {
        begun = std::max(begun, distances[side]);
      }
    }
    return waiting == 2 ? std::ranges::min(distances) : begun;
  }

  void expand(std::size_t index) {
    const SearchNode& from = nodes_[index];
    if (from.rest == Rest::nothing) {
      return;
    }
    for (const Symbol& symbol : symbols_) {
      for (const Pair& pair : after(from.pair, symbol)) {
        const SearchNode node{
            pair,
            symbol.rest,
            static_cast<std::uint32_t>(index),
            symbol.letter.value,
            from.length + 1,
            from.length + 1 + distance(pair),
            from.obscurity + symbol.letter.obscurity,
            runs_[0].obligations(pair.states[0]) + runs_[1].obligations(pair.states[1]),
            ++made_};
        if (!is_covered(node)) {
          steps_.spend(20);
          open_.push(node);
        }
      }
    }
  }

  bool differs_at_end(const SearchNode& node) {
    return node.rest != Rest::something &&
           std::ranges::any_of(after(node.pair, end_), [&](const Pair& pair) {
             return claim_.agreement == Agreement::match
                        ? runs_[0].phase(pair.states[0]) != runs_[1].phase(pair.states[1])
                        : pair.suspect.differs();
           });
  }

  // Good until the next call.
  const std::vector<Pair>& after(const Pair& from, const Symbol& symbol) {
    reached_.clear();
    advance(from, {symbol.unit[0], symbol.unit[1]});
    for (const auto& parts : symbol.more_parts) {
      for (const Pair& halfway : std::exchange(reached_, {})) {
        advance(halfway, parts);
      }
    }
    return reached_;
  }

  void advance(const Pair& from, const std::array<std::optional<UnitId>, 2>& units) {
    steps_.spend(2);
    const std::array<Move, 2> waits{Move{from.states[0]}, Move{from.states[1]}};
    const auto moves = [&](std::size_t side) {
      return units[side] ? runs_[side].moves(from.states[side], *units[side])
                         : std::span(&waits[side], 1);
    };
    // A side that is matching has few moves, and often none.
    if (runs_[1].phase(from.states[1]) == Phase::matching && moves(1).empty()) {
      return;
    }
    for (const Move& first : moves(0)) {
      for (const Move& second : moves(1)) {
        steps_.spend(2 + first.writes.size() + second.writes.size());
        const Pair pair{{first.to, second.to}, from.suspect};
        if (claim_.agreement == Agreement::match) {
          if (runs_[0].phase(first.to) == Phase::waiting ||
              runs_[1].phase(second.to) == Phase::waiting) {
            reached_.push_back(pair);
          }
        } else if (from.suspect.kind == Suspect::Kind::none) {
          add_suspects(pair, {first.writes, second.writes});
        } else {
          keep_suspect(pair, {first.writes, second.writes});
        }
      }
    }
  }

  using BothWrites = std::array<std::span<const Write>, 2>;

  void keep_suspect(Pair pair, const BothWrites& writes) {
    Suspect& suspect = pair.suspect;
    if (suspect.kind != Suspect::Kind::certain) {
      if (write_to(writes[suspect.side], suspect.slot) != nullptr) {
        return;
      }
      if (write_to(writes[1 - suspect.side], suspect.slot) != nullptr) {
        suspect.kind = Suspect::Kind::open;
      }
    }
    reached_.push_back(pair);
  }

  void add_suspects(const Pair& pair, const BothWrites& writes) {
    const std::size_t before = reached_.size();
    reached_.push_back(pair);
    const bool other_groups =
        claim_.agreement == Agreement::groups &&
        automata_[0]->program.group_count != automata_[1]->program.group_count;
    for (const std::uint8_t side : {std::uint8_t{0}, std::uint8_t{1}}) {
      const std::size_t other = 1U - side;
      for (const Write write : writes[side]) {
        const Write* theirs = write_to(writes[other], write.slot);
        const bool shared = theirs != nullptr && theirs->set && !other_groups;
        const bool may_clear =
            write.slot > 1 && automata_[other]->program.semantics.clears_captures;
        if (!write.set || (shared && !may_clear)) {
          continue;
        }
        Pair suspected{pair.states,
                       {shared ? Suspect::Kind::shared : Suspect::Kind::open, side, write.slot}};
        // If the other side has not begun, any answer that it gives is another.
        suspected.states[other] = runs_[other].abandoned(pair.states[other]);
        if (!shared && (other_groups || !automata_[side]->set_again[write.slot / 2])) {
          reached_.resize(before);
          reached_.push_back({suspected.states, {Suspect::Kind::certain}});
          return;
        }
        reached_.push_back(suspected);
      }
    }
  }

  std::string subject_of(std::size_t index) {
    std::u32string subject;
    for (; index != 0; index = nodes_[index].parent) {
      steps_.spend(1);
      subject += nodes_[index].last;
    }
    std::ranges::reverse(subject);
    return utf8::encode(subject);
  }

  std::array<const Automaton*, 2> automata_;
  const Claim& claim_;
  Steps& steps_;
  std::vector<Symbol> symbols_;
  Symbol end_;
  std::vector<Runs> runs_;
  std::priority_queue<SearchNode, std::vector<SearchNode>, std::greater<>> open_;
  std::size_t made_ = 0;
  std::vector<SearchNode> nodes_;
  std::unordered_map<CoreKey, std::vector<std::array<StateId, 2>>, CoreHash> kept_;
  std::vector<Pair> reached_;
};

}  // namespace

void search_differences(const Automaton& first, const Automaton& second,
                        std::span<const Letter> alphabet, const Claim& claim, Steps& steps,
                        const OnDifference& on_difference) {
  Search(first, second, alphabet, claim, steps).run(on_difference);
}

}  // namespace rexam::port

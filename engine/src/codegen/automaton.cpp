#include "codegen/automaton.hpp"

#include <algorithm>
#include <limits>
#include <map>
#include <utility>

namespace rexam::codegen {
namespace {

using fast::Word;

// Past any of these, an automaton would not come out small enough to write.
constexpr std::size_t most_states = 8'000;
constexpr std::size_t most_turns = 600'000;
// In instructions and words of states that steps may have looked at.
constexpr std::size_t most_work = 400'000'000;
constexpr std::size_t most_kept_words = 16'000'000;

struct TooLarge {};

class AutomatonBuilder {
 public:
  AutomatonBuilder(const Source& source, const fast::Task& task, UnsetGroups unset)
      : source_(source), task_(task), unset_(unset) {
    made_.direction = task.direction;
    made_.slot_count = task.report == fast::Report::groups ? source.program.slot_count : 0;
  }

  Automaton build(std::span<const fast::Header> starts) {
    made_.states.resize(starts.size());
    words_.resize(starts.size());
    for (StateId id = 0; id < starts.size(); ++id) {
      State entry = entry_for(starts[id]);
      made_.states[id] = std::move(entry);
    }
    for (StateId id = 0; id < made_.states.size(); ++id) {
      if (made_.states[id].role == Role::reader) {
        std::vector<Edge> edges(source_.characters.all.back() + 1);
        for (const Symbol symbol : source_.characters.all) {
          add_turns(edges[symbol], words_[id], symbol, {});
        }
        made_.states[id].edges = std::move(edges);
      }
    }
    return std::move(made_);
  }

 private:
  State entry_for(fast::Header header) {
    State entry{Role::entry, std::vector<Edge>(source_.characters.all.back() + 1)};
    for (const Symbol passed : source_.characters.all) {
      header.context = source_.conditions.context(task_.direction, passed);
      entry.edges[passed] = {{.target = state_for({header.word()})}};
    }
    return entry;
  }

  // The depth is at most the number of questions, which is 64.
  void add_turns(Edge& edge, fast::State from, Symbol symbol, fast::Answers answers) {
    work_ += task_.code.size() + from.size();
    if (work_ > most_work || ++turns_ > most_turns) {
      throw TooLarge();
    }
    const fast::Successor successor = source_.determinizer.step(task_, from, symbol, answers);
    if (successor.question) {
      const std::uint64_t bit = std::uint64_t{1} << *successor.question;
      edge.push_back({successor.question});
      add_turns(edge, from, symbol, {answers.asked | bit, answers.yes | bit});
      add_turns(edge, from, symbol, {answers.asked | bit, answers.yes});
    } else if (successor.state.empty()) {
      throw TooLarge();
    } else {
      edge.push_back(turn_to(successor));
    }
  }

  Turn turn_to(const fast::Successor& successor) {
    if (made_.slot_count == 0) {
      return {.target = state_for({successor.state.begin(), successor.state.end()})};
    }
    std::vector<Word> words{successor.state[0]};
    sources_.resize(made_.slot_count);
    Turn turn;
    for (fast::State rest = successor.state.subspan(1); !rest.empty();) {
      if (fast::is_thread(rest[0])) {
        words.push_back(rest[0]);
        rest = rest.subspan(1);
      }
      const fast::State tags = fast::leading_tags(rest);
      append_renamed(tags, successor.written, words);
      rest = rest.subspan(tags.size());
    }
    for (std::uint32_t slot = 0; slot < made_.slot_count; ++slot) {
      for (std::size_t version = 0; version < sources_[slot].size(); ++version) {
        if (const Register to = register_for(slot, version); to != sources_[slot][version]) {
          turn.moves.push_back({to, sources_[slot][version]});
        }
      }
      sources_[slot].clear();
    }
    keep(turn.moves.size());
    turn.target = state_for(std::move(words));
    return turn;
  }

  // The tags of one thread, or of the best match. They are in order of slot.
  void append_renamed(fast::State tags, Register written, std::vector<Word>& words) {
    std::uint32_t next_slot = 2;
    const auto append_unset_up_to = [&](std::uint32_t end) {
      for (; unset_ == UnsetGroups::in_registers && next_slot < end; ++next_slot) {
        words.push_back(renamed(next_slot, no_position));
      }
    };
    for (const Word tag : tags) {
      const std::uint32_t slot = fast::slot_of(tag);
      const Register holder = fast::register_of(tag);
      append_unset_up_to(slot);
      words.push_back(renamed(slot, holder == written ? the_position : holder));
      next_slot = std::max(next_slot, slot + 1);
    }
    append_unset_up_to(made_.slot_count);
  }

  Word renamed(std::uint32_t slot, Register source) {
    std::vector<Register>& known = sources_[slot];
    const auto version = static_cast<std::size_t>(std::ranges::find(known, source) - known.begin());
    if (version == known.size()) {
      known.push_back(source);
    }
    work_ += 1 + version;
    return fast::make_tag(slot, register_for(slot, version));
  }

  Register register_for(std::uint32_t slot, std::size_t version) const {
    const std::size_t number = first_register + version * made_.slot_count + slot;
    if (number >= std::numeric_limits<Register>::max()) {
      throw TooLarge();
    }
    return static_cast<Register>(number);
  }

  void keep(std::size_t words) {
    kept_words_ += words;
    if (kept_words_ > most_kept_words || made_.states.size() > most_states) {
      throw TooLarge();
    }
  }

  StateId state_for(std::vector<Word> words) {
    const auto [entry, is_new] =
        ids_.try_emplace(std::move(words), static_cast<StateId>(made_.states.size()));
    if (is_new) {
      keep(entry->first.size());
      words_.emplace_back(entry->first);
      made_.states.push_back(fast::is_final(entry->first) ? ending(entry->first) : State());
    }
    return entry->second;
  }

  State ending(fast::State words) const {
    State state{words.size() > 1 ? Role::match : Role::failure};
    for (const Word tag : made_.slot_count > 0 ? words.subspan(1) : fast::State()) {
      state.result.push_back({fast::slot_of(tag), fast::register_of(tag)});
    }
    return state;
  }

  const Source& source_;
  const fast::Task& task_;
  UnsetGroups unset_;
  Automaton made_;
  std::map<std::vector<Word>, StateId> ids_;
  // For each state, its key in `ids_`.
  std::vector<fast::State> words_;
  // For each slot, where its registers in the state being made get their values.
  std::vector<std::vector<Register>> sources_;
  std::size_t work_ = 0;
  std::size_t turns_ = 0;
  std::size_t kept_words_ = 0;
};

}  // namespace

std::optional<Automaton> build_automaton(const Source& source, const fast::Task& task,
                                         std::span<const fast::Header> starts, UnsetGroups unset) {
  if (task.report == fast::Report::groups && source.program.slot_count > fast::most_slots) {
    return std::nullopt;
  }
  try {
    return AutomatonBuilder(source, task, unset).build(starts);
  } catch (const TooLarge&) {
    return std::nullopt;
  }
}

}  // namespace rexam::codegen

// One step of the subset construction: what the simulation would do to a state's threads on one
// character, worked out once.
//
// Captures make this a tagged automaton with one character of lookahead (Laurikari, SPIRE 2000;
// Trofimovich, "Tagged Deterministic Finite Automata with Lookahead", 2017), with one change.
// Registers are never renamed or copied: a state says which register holds each slot of each
// thread, and the slots that are set in one step share one register. So a transition does nothing
// but store the position in one register, with no branch. The price is more states.
// A step takes time O(program + threads × slots).
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "fast/conditions.hpp"
#include "fast/references.hpp"
#include "fast/state.hpp"
#include "match/seen_threads.hpp"

namespace rexam::fast {

/// What an automaton finds out.
enum class Report {
  existence,  ///< Whether there is a match. It stops at the first.
  end,        ///< Where the best match ends.
  groups,     ///< Every slot of the best match.
};

struct Task {
  Code code;
  Pc entry = 0;
  Report report = Report::groups;
  Direction direction = Direction::forward;
  traits::Preference preference = traits::Preference::first;
  /// The region that it runs, if not the whole program. When only existence is asked, the region's
  /// own choices are open.
  std::uint32_t region = compile::no_region;
};

/// What the subject has said at one position, a bit for each question.
struct Answers {
  std::uint64_t asked = 0;
  std::uint64_t yes = 0;
  /// How many comparisons it has answered, and a bit for each in the order of asking.
  std::uint32_t compared = 0;
  std::uint64_t alike = 0;
};

struct Successor {
  /// If there is one, the step cannot be taken before it is answered.
  std::optional<Question> question;
  /// Valid until the next step. Empty if it would need too many registers or comparisons.
  State state;
  Register written = 0;
  /// Like `question`. Only a program with backreferences has them.
  std::optional<Comparison> comparison;
};

class Determinizer {
 public:
  Determinizer(const compile::Program& program, const Alphabet& alphabet,
               const Conditions& conditions);

  Successor step(const Task& task, State from, Symbol symbol, Answers answers);

 private:
  // A less preferred way that is still to be followed, and how many of the changes it has seen.
  struct Pending {
    Pc pc;
    std::uint32_t changes;
  };

  // Unless it is under way, no further thread can change the step.
  enum class Progress { under_way, matched, asks, compares, too_large };

  void advance_threads(State threads);
  void follow(Word thread, State tags);
  bool takes(const Instruction& consumer);
  Pc execute(const Instruction& instruction);
  Pc execute_rare(const Instruction& instruction);
  Surroundings surroundings() const;
  bool is_open_choice(const Instruction& choice) const;
  Pc decide(Question question, Pc if_yes, Pc if_no);
  bool leads_anywhere(Pc start);
  void accept();
  bool has_match() const { return state_.size() > 1; }

  static Register start_of(State tags);
  void set_slot(std::uint32_t slot, Register holder);
  Register holder_of(std::uint32_t slot) const;
  void append_tags(std::vector<Word>& words);
  static std::size_t free_register(State words, std::size_t skipped);

  bool depends_on_groups(Pc pc) const { return tracks_groups_ && program_.live[pc] != 0; }
  bool is_new_with_groups(Pc pc);
  std::optional<std::size_t> compare(Comparison wanted);
  std::optional<Register> read_again(std::uint32_t id);
  Pc refer(const Instruction& instruction);
  void advance_sleeper(Word thread, State tags);

  Successor assemble();
  bool needs_context(Starts starts);
  std::optional<Register> assign_fresh_register();

  const compile::Program& program_;
  const Alphabet& alphabet_;
  const Conditions& conditions_;
  std::vector<std::optional<std::vector<Pc>>> first_consumers_;
  // For each set: twice the symbol that it was last asked about, plus 1 if that is a member.
  std::vector<std::uint32_t> verdicts_;
  // For each slot. It is blank but while tags are being sorted.
  std::vector<Register> holders_;

  // The step under way.
  const Task* task_ = nullptr;
  State from_;
  Header header_;
  Symbol symbol_ = Alphabet::edge;
  char32_t character_ = 0;
  Answers answers_;
  Progress progress_ = Progress::under_way;
  std::optional<Question> question_;
  // If a thread has matched in this step, the register for where it started.
  std::optional<Register> matched_start_;
  Marks visited_;
  Marks waiting_;
  Walker walker_;
  std::vector<Pc> sources_;
  // The new state. Until it is assembled, `state_` has only a header and the best match.
  std::vector<Word> threads_;
  std::vector<Word> state_;

  // The thread being followed: the bits that mark it, the tags that it came with, and those that it
  // has set since.
  Word thread_kind_ = thread_bit;
  State tags_;
  std::vector<Word> changes_;
  std::vector<Pending> pending_;

  // For backreferences.
  bool tracks_groups_ = false;
  std::vector<Comparison> comparisons_;
  match::SeenThreads seen_;
  std::vector<std::size_t> slots_;
  std::size_t visits_with_groups_ = 0;
};

}  // namespace rexam::fast

#include "fast/determinizer.hpp"

#include <algorithm>
#include <bit>
#include <limits>
#include <utility>

namespace rexam::fast {
namespace {

constexpr Register no_holder = 0;
// Stands for the register that gets this step's position, until it is known which are free.
constexpr Register fresh = std::numeric_limits<Register>::max();
// What is ahead at the edge. No instruction takes it.
constexpr char32_t no_character = 0xFFFFFFFF;

// Past these, a step with backreferences is left to the simulation and its budget.
constexpr std::size_t most_comparisons = 64;
constexpr std::size_t most_visits_with_groups = 2048;

// Whether threads carry where they started. Only so can the longest of the leftmost be told.
bool tracks_start(const Task& task) {
  return task.region == compile::no_region && task.direction == Direction::forward &&
         (task.report == Report::groups ||
          (task.report == Report::end && task.preference == traits::Preference::longest));
}

// Whether the order of threads cannot matter. Sorting them then saves states.
bool is_unordered(const Task& task) {
  return task.report == Report::existence ||
         (task.report == Report::end && task.direction == Direction::backward);
}

}  // namespace

Determinizer::Determinizer(const compile::Program& program, const Alphabet& alphabet,
                           const Conditions& conditions)
    : program_(program),
      alphabet_(alphabet),
      conditions_(conditions),
      first_consumers_(first_consumers(program)),
      verdicts_(program.sets.size()),
      holders_(std::size_t{program.slot_count} + 1, no_holder) {
  constexpr std::size_t usual_size = 64;
  pending_.reserve(usual_size);
  threads_.reserve(usual_size);
  state_.reserve(usual_size);
}

Successor Determinizer::step(const Task& task, State from, Symbol symbol, Answers answers) {
  task_ = &task;
  from_ = from;
  header_ = Header::of(from[0]);
  symbol_ = symbol;
  character_ = alphabet_.example(symbol).value_or(no_character);
  answers_ = answers;
  question_.reset();
  matched_start_.reset();
  progress_ = Progress::under_way;
  visited_.clear(task.code);
  waiting_.clear(task.code);
  threads_.clear();
  tracks_groups_ = !program_.live.empty() && tracks_start(task);
  if (tracks_groups_) {
    comparisons_.clear();
    seen_.clear();
    visits_with_groups_ = 0;
  }
  const State best = leading_tags(from.subspan(1));
  state_.clear();
  for (const Word word : from.first(1 + best.size())) {
    state_.push_back(word);
  }

  advance_threads(from.subspan(1 + best.size()));
  if (header_.starts != Starts::nowhere && !has_match() && progress_ == Progress::under_way) {
    const Word start = make_tag(0, fresh);
    follow(thread_bit | task.entry, tracks_start(task) ? State(&start, 1) : State());
  }
  switch (progress_) {
    case Progress::asks:
      return {question_};
    case Progress::compares:
      return {.comparison = comparisons_.back()};
    case Progress::too_large:
      return {};
    default:
      return assemble();
  }
}

void Determinizer::advance_threads(State threads) {
  while (!threads.empty() && progress_ == Progress::under_way) {
    const Word thread = threads[0];
    const State tags = leading_tags(threads.subspan(1));
    threads = threads.subspan(1 + tags.size());
    // Under `longest`, a match cuts off only the threads that started later.
    if (matched_start_ && start_of(tags) != *matched_start_) {
      return;
    }
    if ((thread & sleep_bit) != 0) {
      advance_sleeper(thread, tags);
    } else if (is_doomed(thread) && header_.doomed_wait) {
      waiting_.insert(pc_of(thread));
      threads_.push_back(thread);
    } else {
      follow(thread, tags);
    }
  }
}

Register Determinizer::start_of(State tags) {
  return !tags.empty() && slot_of(tags[0]) == 0 ? register_of(tags[0]) : no_holder;
}

[[gnu::always_inline]] inline bool Determinizer::takes(const Instruction& consumer) {
  if (consumer.op == Op::character) {
    return consumer.arg == character_;
  }
  std::uint32_t& verdict = verdicts_[consumer.arg];
  if (verdict >> 1 != symbol_) {
    verdict = symbol_ << 1 | (program_.sets[consumer.arg].contains(character_) ? 1 : 0);
  }
  return (verdict & 1) != 0;
}

// Where the thread goes next at this position, or `no_pc`.
[[gnu::always_inline]] inline Pc Determinizer::execute(const Instruction& instruction) {
  const auto [op, arg, next, alt] = instruction;
  if (instruction.consumes()) {
    if (takes(instruction) && (waiting_.insert(next) || depends_on_groups(next))) {
      threads_.push_back(next | thread_kind_);
      append_tags(threads_);
    }
    return no_pc;
  }
  if (op != Op::split) {
    return execute_rare(instruction);
  }
  if (task_->code[next].consumes() && !takes(task_->code[next])) {
    return alt;
  }
  pending_.push_back({alt, static_cast<std::uint32_t>(changes_.size())});
  return next;
}

void Determinizer::follow(Word thread, State tags) {
  thread_kind_ = thread & (thread_bit | doomed_bit);
  tags_ = tags;
  for (Pc pc = pc_of(thread);;) {
    while (pc != no_pc && (depends_on_groups(pc) ? is_new_with_groups(pc) : visited_.insert(pc))) {
      pc = execute(task_->code[pc]);
    }
    if (pending_.empty() || progress_ != Progress::under_way) {
      break;
    }
    pc = pending_.back().pc;
    changes_.resize(pending_.back().changes);
    pending_.pop_back();
  }
  pending_.clear();
  changes_.clear();
}

Pc Determinizer::execute_rare(const Instruction& instruction) {
  const auto [op, arg, next, alt] = instruction;
  switch (op) {
    case Op::choose:
      if (!is_open_choice(instruction)) {
        return decide(static_cast<Question>(arg), next, alt);
      }
      pending_.push_back({alt, static_cast<std::uint32_t>(changes_.size())});
      return next;
    case Op::save:
    case Op::clear:
      set_slot(arg, op == Op::save ? fresh : no_holder);
      return next;
    case Op::close_group:
      set_slot(2 * program_.referenced[arg].group, holder_of(program_.referenced[arg].open_slot));
      set_slot(2 * program_.referenced[arg].group + 1, fresh);
      return next;
    case Op::boundary:
      return conditions_.holds(program_.boundaries[arg], surroundings()) ? next : no_pc;
    case Op::anchor:
      return decide(final_newline, next, no_pc);
    case Op::look: {
      const compile::Region& region = program_.regions[arg];
      const bool positive = region.kind == compile::RegionKind::positive_look;
      return decide(static_cast<Question>(region.first_table), positive ? next : no_pc,
                    positive ? no_pc : next);
    }
    case Op::reference:
    case Op::nested:
      return refer(instruction);
    default:
      if (!is_goal(instruction, task_->region)) {
        return next;
      }
      accept();
      return no_pc;
  }
}

Surroundings Determinizer::surroundings() const {
  const std::optional<char32_t> passed = alphabet_.example(header_.context);
  const std::optional<char32_t> facing = alphabet_.example(symbol_);
  return task_->direction == Direction::forward ? Surroundings{passed, facing}
                                                : Surroundings{facing, passed};
}

bool Determinizer::is_open_choice(const Instruction& choice) const {
  return task_->region != compile::no_region &&
         choice.arg >= program_.regions[task_->region].first_table;
}

// The subject is asked last, and only if the answer can matter to this character.
Pc Determinizer::decide(Question question, Pc if_yes, Pc if_no) {
  if (const std::optional<bool> settled = conditions_.settle(question, surroundings())) {
    return *settled ? if_yes : if_no;
  }
  if ((answers_.asked >> question & 1) != 0) {
    return (answers_.yes >> question & 1) != 0 ? if_yes : if_no;
  }
  if (leads_anywhere(if_yes) || leads_anywhere(if_no)) {
    question_ = question;
    progress_ = Progress::asks;
  }
  return no_pc;
}

// False only if every way from `start` dies at this position. The walk is kept short, since each
// test in a step may make one.
bool Determinizer::leads_anywhere(Pc start) {
  std::size_t visits_left = 64;
  return walker_.walk(task_->code, start, [&](Pc pc) {
    const Instruction& here = task_->code[pc];
    if (is_goal(here, task_->region) || here.op == Op::reference || visits_left-- == 0) {
      return Onward::stop;
    }
    if (here.consumes()) {
      return takes(here) ? Onward::stop : Onward::not_past_it;
    }
    const bool fails = here.op == Op::boundary &&
                       !conditions_.holds(program_.boundaries[here.arg], surroundings());
    return fails ? Onward::not_past_it : Onward::past_it;
  });
}

void Determinizer::accept() {
  if (header_.refuses_match) {
    return;
  }
  matched_start_ = start_of(tags_);
  if (task_->preference == traits::Preference::first || task_->report == Report::existence) {
    progress_ = Progress::matched;
  }
  state_.resize(1);
  changes_.push_back(make_tag(1, fresh));
  append_tags(state_);
  changes_.pop_back();
}

// ---- Tags

void Determinizer::set_slot(std::uint32_t slot, Register holder) {
  if (task_->report == Report::groups && !is_doomed(thread_kind_)) {
    changes_.push_back(make_tag(slot, holder));
  }
}

Register Determinizer::holder_of(std::uint32_t slot) const {
  if (const auto change = std::ranges::find(changes_.rbegin(), changes_.rend(), slot, slot_of);
      change != changes_.rend()) {
    return register_of(*change);
  }
  const auto tag = std::ranges::find(tags_, slot, slot_of);
  return tag != tags_.end() ? register_of(*tag) : no_holder;
}

// Those of the thread being followed, in order of slot.
void Determinizer::append_tags(std::vector<Word>& words) {
  std::uint32_t lowest = most_slots;
  std::uint32_t highest = 0;
  for (const Word change : changes_) {
    lowest = std::min(lowest, slot_of(change));
    highest = std::max(highest, slot_of(change));
  }
  auto tag = tags_.begin();
  for (; tag != tags_.end() && slot_of(*tag) < lowest; ++tag) {
    words.push_back(*tag);
  }
  for (; tag != tags_.end() && slot_of(*tag) <= highest; ++tag) {
    holders_[slot_of(*tag)] = register_of(*tag);
  }
  for (const Word change : changes_) {
    holders_[slot_of(change)] = register_of(change);
  }
  for (std::uint32_t slot = lowest; slot <= highest; ++slot) {
    if (holders_[slot] != no_holder) {
      words.push_back(make_tag(slot, std::exchange(holders_[slot], no_holder)));
    }
  }
  for (; tag != tags_.end(); ++tag) {
    words.push_back(*tag);
  }
}

// The lowest register that no tag in `words` names, after `skipped` others that none does.
std::size_t Determinizer::free_register(State words, std::size_t skipped) {
  for (std::size_t base = 0;; base += 64) {
    std::uint64_t used = base == 0 ? 1 : 0;
    for (const Word word : words) {
      const std::size_t offset = register_of(word) - base;
      used |= !is_thread(word) && offset < 64 ? std::uint64_t{1} << offset : 0;
    }
    for (; ~used != 0; used |= used + 1) {
      if (skipped-- == 0) {
        return base + static_cast<std::size_t>(std::countr_one(used));
      }
    }
  }
}

// ---- Backreferences

// Two registers of a state never hold one position, so they tell threads apart as positions do.
bool Determinizer::is_new_with_groups(Pc pc) {
  if (++visits_with_groups_ > most_visits_with_groups) {
    progress_ = Progress::too_large;
    return false;
  }
  slots_.assign(program_.slot_count, no_holder);
  for (const State tags : {tags_, State(changes_)}) {
    for (const Word tag : tags) {
      slots_[slot_of(tag)] = register_of(tag);
    }
  }
  return seen_.insert(program_, pc, slots_);
}

// The answer's place in `comparisons_`. The step must stop if it has none yet.
std::optional<std::size_t> Determinizer::compare(Comparison wanted) {
  const auto known = std::ranges::find_if(comparisons_, [&](const Comparison& other) {
    return other.reference == wanted.reference && other.begin == wanted.begin &&
           other.end == wanted.end &&
           (wanted.reference != Comparison::wakes || other.wake == wanted.wake);
  });
  const auto index = static_cast<std::size_t>(known - comparisons_.begin());
  if (known == comparisons_.end()) {
    const std::size_t spare = free_register(from_.subspan(1), index);
    if (index == most_comparisons || spare >= fresh) {
      progress_ = Progress::too_large;
      return std::nullopt;
    }
    wanted.wake =
        wanted.reference == Comparison::wakes ? wanted.wake : static_cast<Register>(spare);
    comparisons_.push_back(wanted);
  }
  if (index >= answers_.compared) {
    progress_ = Progress::compares;
    return std::nullopt;
  }
  return (answers_.alike >> index & 1) != 0 ? std::optional(index) : std::nullopt;
}

// Nothing if the reference fails. Else the register for where it ends, or none if it is empty.
std::optional<Register> Determinizer::read_again(std::uint32_t id) {
  const compile::Reference& reference = program_.references[id];
  const auto group = std::ranges::find_if(
      reference.groups, [&](std::uint32_t each) { return holder_of(2 * each) != no_holder; });
  if (group == reference.groups.end()) {
    const bool passes = reference.use == compile::Use::is_unset ||
                        reference.unset == traits::UnsetReference::matches_empty;
    return passes ? std::optional(no_holder) : std::nullopt;
  }
  if (reference.use != compile::Use::text) {
    return reference.use == compile::Use::is_set ? std::optional(no_holder) : std::nullopt;
  }
  const Register begin = holder_of(2 * *group);
  const Register end = holder_of(2 * *group + 1);
  if (begin == end) {
    return no_holder;
  }
  const std::optional<std::vector<Pc>>& firsts = first_consumers_[*group];
  const auto takes_it = [&](Pc pc) { return takes(program_.code[pc]); };
  if (symbol_ == Alphabet::edge ||
      (firsts && !reference.folding && std::ranges::none_of(*firsts, takes_it))) {
    return std::nullopt;
  }
  const std::optional<std::size_t> alike = compare({id, begin, end == fresh ? no_holder : end});
  return alike ? std::optional(comparisons_[*alike].wake) : std::nullopt;
}

// For a reference, or a lookahead that holds nothing else.
Pc Determinizer::refer(const Instruction& instruction) {
  if (instruction.op == Op::nested) {
    const compile::Region& region = program_.regions[instruction.arg];
    const bool holds = read_again(lone_reference(program_, region)->arg).has_value();
    const bool passes = holds == (region.kind == compile::RegionKind::positive_look);
    return passes && progress_ == Progress::under_way ? instruction.alt : no_pc;
  }
  const std::optional<Register> wake = read_again(instruction.arg);
  if (wake && *wake != no_holder) {
    threads_.push_back(instruction.next | thread_bit | sleep_bit);
    append_tags(threads_);
    threads_.push_back(make_tag(program_.slot_count, *wake));
  }
  return wake == no_holder ? instruction.alt : no_pc;
}

// Its last tag says where it wakes.
void Determinizer::advance_sleeper(Word thread, State tags) {
  if (compare({.wake = register_of(tags.back())})) {
    follow(thread, tags.first(tags.size() - 1));
  } else if (symbol_ != Alphabet::edge) {
    threads_.push_back(thread);
    threads_.insert(threads_.end(), tags.begin(), tags.end());
  }
}

// ---- The new state

Successor Determinizer::assemble() {
  if (task_->report == Report::existence && has_match()) {
    threads_.clear();
  } else if (is_unordered(*task_)) {
    std::ranges::sort(threads_);
  }
  Header header;
  if (header_.starts == Starts::here_and_later && !has_match() && symbol_ != Alphabet::edge) {
    header.starts = Starts::here_and_later;
  }
  const Symbol context = conditions_.context(task_->direction, symbol_);
  if (context != header.context && needs_context(header.starts)) {
    header.context = context;
  }
  state_[0] = header.word();
  for (const Word word : threads_) {
    state_.push_back(word);
  }
  const std::optional<Register> written = assign_fresh_register();
  return written ? Successor{std::nullopt, state_, *written} : Successor{};
}

// Whether the next step can come to a test that looks back. If not, states that differ in context
// alone are one.
bool Determinizer::needs_context(Starts starts) {
  sources_.clear();
  for (const Word word : threads_) {
    if (is_thread(word) && !task_->code[pc_of(word)].consumes()) {
      sources_.push_back(pc_of(word));
    }
  }
  if (starts != Starts::nowhere) {
    sources_.push_back(task_->entry);
  }
  return !sources_.empty() && walker_.walk(task_->code, sources_, [&](Pc pc) {
    const Instruction& here = task_->code[pc];
    if ((here.op == Op::boundary && looks_back(program_.boundaries[here.arg], task_->direction)) ||
        here.op == Op::anchor || here.op == Op::look || here.op == Op::choose) {
      return Onward::stop;
    }
    return here.consumes() ? Onward::not_past_it : Onward::past_it;
  });
}

// Takes the lowest register that the new state does not use, so that a loop comes back to the
// state that it left.
std::optional<Register> Determinizer::assign_fresh_register() {
  const std::span<Word> words = std::span(state_).subspan(1);
  const auto is_fresh = [](Word word) { return !is_thread(word) && register_of(word) == fresh; };
  const auto first = std::ranges::find_if(words, is_fresh);
  if (first == words.end()) {
    return no_holder;
  }
  const std::size_t lowest = free_register(words, 0);
  if (lowest >= fresh) {
    return std::nullopt;
  }
  for (Word& word : std::span(first, words.end())) {
    word = is_fresh(word) ? make_tag(slot_of(word), static_cast<Register>(lowest)) : word;
  }
  return static_cast<Register>(lowest);
}

}  // namespace rexam::fast

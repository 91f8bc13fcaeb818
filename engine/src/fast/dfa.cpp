#include "fast/dfa.hpp"

#include <algorithm>

#include "fast/probes.hpp"
#include "fast/skipper.hpp"

namespace rexam::fast {
namespace {

// What a shortcut costs, in the bytes that plain steps would read in that time.
constexpr std::int32_t run_cost = 10;
constexpr std::int32_t jump_cost = 12;
constexpr std::int32_t full_credit = 1024;
// Shortcuts get a new chance after this many bytes, or more if the cache is large.
constexpr std::size_t review_interval = std::size_t{256} << 10;
// Below this many bytes for each transition built, the simulation is faster.
constexpr std::size_t fewest_bytes_per_transition = 3;
// In nanoseconds: a step of the determinizer, and each word of its state, without and with
// backreferences.
constexpr std::int64_t step_work = 80;
constexpr std::int64_t word_work = 6;
constexpr std::int64_t referring_word_work = 16;

void settle_credit(std::int32_t& credit, std::size_t saved, std::int32_t cost) {
  const auto gain = static_cast<std::int32_t>(std::min<std::size_t>(saved, full_credit));
  credit = std::min(credit + gain - cost, full_credit);
}

// Each step waits for the load of the one before, so nothing else may stand between the two. The
// barriers keep the compiler from adding the row first, and from sharing one address among loads.
[[gnu::always_inline]] inline Edge edge_at(const Edge* edges, std::size_t row, Symbol symbol) {
  const Edge* column = edges + symbol;
  asm("" : "+r"(column));
  const std::uint32_t next = column[row].next;
  asm("" : "+r"(column));
  return {next, column[row].written, column[row].action, column[row].detail};
}

std::size_t distance(std::size_t a, std::size_t b) {
  return a < b ? b - a : a - b;
}

}  // namespace

Dfa::Dfa(const Workspace& workspace, const Task& task, std::size_t most_bytes, WhenFull when_full)
    : shared_(workspace),
      task_(task),
      when_full_(when_full),
      has_contexts_(workspace.conditions.has_contexts(task.direction)),
      kernels_(workspace.tuning.kernels),
      cache_(workspace.alphabet.size(), workspace.allowance, most_bytes),
      starts_(4 * workspace.alphabet.size()) {}

std::size_t Dfa::end() const {
  return registers_[register_of(*std::ranges::find(best_, 1U, slot_of))];
}

// ---- Scanning

// Takes plain steps, and gives the edge that is not one. That is unknown if it stopped for another
// reason.
[[gnu::always_inline]] inline Edge Dfa::glide_forward(Cursor& cursor, std::size_t stop) {
  const std::uint8_t* const bytes = bytes_of(shared_.text.bytes());
  const std::size_t size = shared_.text.size();
  const Alphabet& alphabet = shared_.alphabet;
  const Edge* const edges = cache_.edges().data();
  std::size_t* const registers = registers_.data();
  std::size_t row = cursor.row;
  std::size_t at = cursor.at;
  while (at < stop) {
    const Read read = bytes[at] < 0x80 ? Read{alphabet.of_ascii(bytes[at]), at + 1}
                                       : alphabet.peek(bytes, at, size);
    const Edge edge = edge_at(edges, row, read.symbol);
    if (edge.action != Action::step) [[unlikely]] {
      cursor = {static_cast<Row>(row), at};
      return edge;
    }
    registers[edge.written] = at;
    row = edge.next;
    at = read.to;
  }
  cursor = {static_cast<Row>(row), at};
  return at == size ? edges[row + Alphabet::edge] : Edge{};
}

[[gnu::always_inline]] inline Edge Dfa::glide_backward(Cursor& cursor, std::size_t floor) {
  const std::uint8_t* const bytes = bytes_of(shared_.text.bytes());
  Alphabet& alphabet = shared_.alphabet;
  const Edge* const edges = cache_.edges().data();
  std::size_t* const registers = registers_.data();
  std::size_t row = cursor.row;
  for (std::size_t at = cursor.at;;) {
    const Read read = at > 0 && bytes[at - 1] < 0x80
                          ? Read{alphabet.of_ascii(bytes[at - 1]), at - 1}
                          : alphabet.read(shared_.text, at, Direction::backward);
    const Edge edge = edge_at(edges, row, read.symbol);
    if (edge.action != Action::step || at == floor) [[unlikely]] {
      cursor = {static_cast<Row>(row), at};
      return edge;
    }
    registers[edge.written] = at;
    row = edge.next;
    at = read.to;
  }
}

[[gnu::always_inline]] inline bool Dfa::enter(const match::Request& request, Cursor& cursor) {
  const Direction back =
      task_.direction == Direction::forward ? Direction::backward : Direction::forward;
  const Symbol passed = has_contexts_
                            ? shared_.alphabet.read(shared_.text, request.from, back).symbol
                            : Alphabet::edge;
  const std::size_t index = std::size_t{4} * passed + 2 * static_cast<std::size_t>(request.start) +
                            static_cast<std::size_t>(request.empty);
  if (starts_[index] == 0 && !build_start(request, passed, index)) {
    return false;
  }
  cursor = {starts_[index] - 1, request.from};
  return true;
}

// From an idle state. False if there is no room for the state that it lands in.
[[gnu::always_inline]] inline bool Dfa::take_jump(Cursor& cursor) {
  if (prefilter_credit_ < 0) {
    return true;
  }
  if (cursor.at < sifted_to_) {
    --prefilter_credit_;
    return true;
  }
  const Candidate candidate = shared_.skipper.find(cursor.at);
  sifted_to_ = candidate.fingerprint + 1;
  settle_credit(prefilter_credit_, candidate.earliest_start - cursor.at, jump_cost);
  return enter({candidate.earliest_start}, cursor);
}

// 1 for yes, 0 for no.
inline std::uint32_t Dfa::ask(Question question, std::size_t at, Answers& answers) {
  const std::uint32_t yes = shared_.probes.holds(question, at) ? 1 : 0;
  answers.asked |= std::uint64_t{1} << question;
  answers.yes |= std::uint64_t{yes} << question;
  return yes;
}

// The same for a backreference.
inline std::uint32_t Dfa::compare(const Comparison& comparison, std::size_t at, Answers& answers) {
  const std::uint32_t yes = shared_.comparer.holds(comparison, registers_.data(), at) ? 1 : 0;
  answers.alike |= std::uint64_t{yes} << answers.compared++;
  return yes;
}

// Follows the questions from a state's edge to a step or a finish. That is unknown if there is no
// room to build it.
[[gnu::always_inline]] inline Edge Dfa::resolve(Cursor cursor, Symbol symbol) {
  Answers answers;
  std::size_t index = cursor.row + symbol;
  Edge edge = cache_.edges()[index];
  for (;; edge = cache_.edges()[index]) {
    if (edge.action == Action::ask) {
      index = edge.next + ask(edge.detail, cursor.at, answers);
    } else if (edge.action == Action::compare) {
      index = edge.next + compare(cache_.comparison(edge.written), cursor.at, answers);
    } else {
      break;
    }
  }
  if (answers.compared > 0 && shared_.comparer.is_spent()) {
    return {};
  }
  return edge.action != Action::unknown
             ? edge
             : build_edge(cursor, symbol, index, answers).value_or(Edge{});
}

[[gnu::always_inline]] inline Attempt Dfa::conclude(State best, std::size_t at) {
  reached_ = at;
  scanned_ += distance(origin_, at);
  best_ = best;
  return best.empty() ? Attempt::no_match : Attempt::match;
}

Attempt Dfa::give_up(std::size_t at) {
  conclude({}, at);
  return Attempt::gave_up;
}

[[gnu::always_inline]] inline Attempt Dfa::scan_forward(Cursor cursor) {
  const std::size_t size = shared_.text.size();
  std::size_t stop = std::min(size, cursor.at + review_interval);
  Edge edge = glide_forward(cursor, stop);
  for (; edge.action != Action::finish; edge = glide_forward(cursor, stop)) {
    const Read read = shared_.alphabet.read(shared_.text, cursor.at, Direction::forward);
    if (edge.action == Action::run) {
      cursor.at = take_run(cursor, read);
      continue;
    }
    if (cursor.at >= stop) {
      stop = std::min(size, cursor.at + review_interval);
      review_if_due(cursor.at - origin_);
    }
    if (edge.action == Action::idle && prefilter_credit_ < 0) {
      arm(cache_.edges()[cursor.row + read.symbol], cursor.row);
    }
    edge = resolve(cursor, read.symbol);
    if (edge.action == Action::unknown) {
      return give_up(cursor.at);
    }
    if (edge.action == Action::finish) {
      break;
    }
    registers_[edge.written] = cursor.at;
    cursor = {edge.next, read.to};
    if (edge.action == Action::idle && !take_jump(cursor)) {
      return give_up(cursor.at);
    }
  }
  registers_[edge.written] = cursor.at;
  return conclude(cache_.state_at(edge.next).subspan(1), cursor.at);
}

// At the floor it takes one more transition, which tells whether a match ends there.
Attempt Dfa::scan_backward(Cursor cursor, std::size_t floor) {
  for (;;) {
    Edge edge = glide_backward(cursor, floor);
    const Read read = shared_.alphabet.read(shared_.text, cursor.at, Direction::backward);
    if (edge.action == Action::unknown || edge.action == Action::ask) {
      edge = resolve(cursor, read.symbol);
      if (edge.action == Action::unknown) {
        return give_up(cursor.at);
      }
    }
    registers_[edge.written] = cursor.at;
    if (edge.action == Action::finish || cursor.at == floor) {
      return conclude(leading_tags(state_after(edge).subspan(1)), cursor.at);
    }
    cursor = {edge.next, read.to};
  }
}

inline void Dfa::begin(const match::Request& request) {
  origin_ = request.from;
  starts_later_ = request.start == match::Start::here_or_later;
  is_out_of_work_ = false;
  sifted_to_ = 0;
}

[[gnu::always_inline]] inline Attempt Dfa::scan_forward(const match::Request& request) {
  begin(request);
  Cursor cursor;
  if (!enter(request, cursor)) {
    return give_up(request.from);
  }
  if (prefilter_credit_ >= 0 && request.start == match::Start::here_or_later &&
      request.empty == match::EmptyAtStart::allowed && !take_jump(cursor)) {
    return give_up(cursor.at);
  }
  return scan_forward(cursor);
}

Attempt Dfa::scan(const match::Request& request, std::size_t floor) {
  if (task_.direction == Direction::forward) {
    review_if_due(0);
    return scan_forward(request);
  }
  begin(request);
  Cursor cursor;
  return enter(request, cursor) ? scan_backward(cursor, floor) : give_up(request.from);
}

[[gnu::always_inline]] inline std::uint64_t* Dfa::queue_match(std::uint64_t* next) const {
  const std::size_t* const registers = registers_.data();
  for (const Word tag : State(best_)) {
    *next++ = MatchQueue::entry(slot_of(tag), registers[register_of(tag)]);
  }
  return next;
}

Filling Dfa::scan_many(std::size_t from, MatchQueue::Room& room) {
  review_if_due(0);
  const std::size_t pause_at = from + MatchQueue::most_bytes_ahead;
  std::uint64_t* next = room.next;
  Filling filling = Filling::paused;
  while (next < room.full && from < pause_at) {
    if (const Attempt outcome = scan_forward(match::Request{from}); outcome != Attempt::match) {
      filling = outcome == Attempt::no_match ? Filling::no_more_matches : Filling::unsuited;
      break;
    }
    from = reached_;
    // A branch, so that the next scan need not wait for the register to be read.
    if (const std::size_t end = registers_[register_of(best_[1])]; end != from) [[unlikely]] {
      if (from - end > shared_.tuning.free_overshoot) {
        filling = Filling::unsuited;
        break;
      }
      from = end;
      asm volatile("" : "+r"(from));
    }
    next = queue_match(next);
  }
  room.next = next;
  return filling;
}

// Unlike any other final state, one with doomed threads has more than its match.
Attempt Dfa::set_threads_apart(Attempt outcome) {
  const std::size_t tags = leading_tags(best_).size();
  threads_left_ = best_.subspan(tags);
  best_ = best_.first(tags);
  return outcome == Attempt::match && tags == 0 ? Attempt::no_match : outcome;
}

Attempt Dfa::scan(const match::Request& request, Heirs heirs) {
  begin(request);
  Cursor cursor;
  return enter(request, heirs, cursor) ? set_threads_apart(scan_forward(cursor))
                                       : give_up(request.from);
}

// While the cache is not cleared, a start and a final state need to be looked at only once.
std::size_t Dfa::scan_many(std::size_t from, MatchQueue::Room& room, State doomed) {
  std::optional<Symbol> context;
  Cursor start;
  const Word* checked = nullptr;
  std::size_t tags = 0;
  for (const std::size_t clearings = clearings_; room.next < room.full; from = reached_) {
    begin({from});
    const Symbol passed =
        has_contexts_ ? shared_.alphabet.read(shared_.text, from, Direction::backward).symbol : 0;
    if (std::exchange(context, passed) != passed && !enter({from}, {doomed, true}, start)) {
      break;
    }
    const std::size_t built = built_since_cleared_;
    if (scan_forward(Cursor{start.row, from}) != Attempt::match || clearings != clearings_) {
      break;
    }
    if (best_.data() != checked || built != built_since_cleared_) {
      checked = best_.data();
      tags = leading_tags(best_).size();
      if (tags == 0 || !std::ranges::equal(best_.subspan(tags), doomed)) {
        break;
      }
    }
    best_ = best_.first(tags);
    if (registers_[register_of(best_[1])] != reached_) {
      break;
    }
    room.next = queue_match(room.next);
  }
  return from;
}

Attempt Dfa::scan_through(const match::Request& request, std::size_t last, Heirs heirs) {
  begin(request);
  Cursor cursor;
  if (!enter(request, heirs, cursor)) {
    return give_up(request.from);
  }
  for (;;) {
    const Read read = shared_.alphabet.read(shared_.text, cursor.at, Direction::forward);
    const Edge edge = resolve(cursor, read.symbol);
    if (edge.action == Action::unknown) {
      return give_up(cursor.at);
    }
    registers_[edge.written] = cursor.at;
    if (edge.action == Action::finish || cursor.at == last) {
      return set_threads_apart(conclude(state_after(edge).subspan(1), cursor.at));
    }
    cursor = {edge.next, read.to};
  }
}

// ---- Building

Header Dfa::header_for(const match::Request& request, Symbol passed) const {
  return {shared_.conditions.context(task_.direction, passed),
          request.start == match::Start::here ? Starts::here : Starts::here_and_later,
          request.empty == match::EmptyAtStart::refused};
}

std::optional<Row> Dfa::intern_start(State state, std::size_t at) {
  const std::optional<Row> row = cache_.intern(state);
  return row || !start_afresh(at) ? row : cache_.intern(state);
}

bool Dfa::build_start(const match::Request& request, Symbol passed, std::size_t index) {
  const Word header = header_for(request, passed).word();
  const std::optional<Row> row = intern_start({&header, 1}, request.from);
  starts_[index] = row ? *row + 1 : 0;
  return row.has_value();
}

bool Dfa::enter(const match::Request& request, Heirs heirs, Cursor& cursor) {
  Header header = header_for(
      request, shared_.alphabet.read(shared_.text, request.from, Direction::backward).symbol);
  header.doomed_wait = heirs.wait && !heirs.threads.empty();
  start_words_.assign(1, header.word());
  for (const Word thread : heirs.threads) {
    start_words_.push_back(thread);
  }
  const std::optional<Row> row = intern_start(start_words_, request.from);
  cursor = {row.value_or(0), request.from};
  return row.has_value();
}

// Makes the edge at `index` ask the successor's question, and gives the row of its two answers.
std::optional<Row> Dfa::store_question(const Successor& successor, std::size_t index) {
  const std::optional<Register> number =
      successor.comparison ? cache_.add_comparison(*successor.comparison) : Register{0};
  const std::optional<Row> branches = number ? cache_.add_question() : std::nullopt;
  if (branches) {
    cache_.edges()[index] = {*branches, *number, successor.question ? Action::ask : Action::compare,
                             successor.question.value_or(0)};
  }
  return branches;
}

// Builds the edge at `unknown`, which `answers` led to, and any questions that come before it.
std::optional<Edge> Dfa::build_edge(Cursor cursor, Symbol symbol, std::size_t unknown,
                                    Answers answers) {
  const bool refers = !shared_.program.references.empty() && task_.report == Report::groups &&
                      task_.region == compile::no_region;
  const bool is_metered = starts_later_ || refers;
  if (is_metered && shared_.allowance.work < 0) {
    is_out_of_work_ = true;
    return std::nullopt;
  }
  const auto step = [&] {
    const State from = cache_.state_at(cache_.words_of(cursor.row));
    const std::int64_t work =
        step_work + (refers ? referring_word_work : word_work) * std::ssize(from);
    shared_.allowance.work -= is_metered ? work : 0;
    return shared_.determinizer.step(task_, from, symbol, answers);
  };
  // Nothing once a question could not be stored.
  std::optional<std::size_t> index = unknown;
  Successor successor = step();
  for (; successor.question || successor.comparison; successor = step()) {
    const std::optional<Row> branches = index ? store_question(successor, *index) : std::nullopt;
    if (successor.comparison) {
      registers_.resize(std::max(registers_.size(), std::size_t{successor.comparison->wake} + 1));
    }
    const std::uint32_t yes = successor.question
                                  ? ask(*successor.question, cursor.at, answers)
                                  : compare(*successor.comparison, cursor.at, answers);
    index = branches ? std::optional<std::size_t>(*branches + yes) : std::nullopt;
  }
  ++built_since_cleared_;
  std::optional<Edge> edge = index ? make_edge(successor) : std::nullopt;
  if (!edge) {
    return start_afresh(cursor.at) ? make_edge(successor) : std::nullopt;
  }
  if (edge->action == Action::step && answers.asked == 0 && answers.compared == 0 &&
      task_.direction == Direction::forward) {
    edge->detail = is_idle(successor.state) ? Edge::can_idle : 0;
    add_shortcuts(cursor.row, symbol, *edge);
  }
  cache_.edges()[*index] = *edge;
  return edge;
}

std::optional<Edge> Dfa::make_edge(const Successor& successor) {
  const std::optional<Row> row =
      successor.state.empty() ? std::nullopt : cache_.intern(successor.state);
  if (!row) {
    return std::nullopt;
  }
  if (successor.written >= registers_.size()) {
    registers_.resize(std::size_t{successor.written} + 1);
  }
  return is_final(successor.state) ? Edge{cache_.words_of(*row), successor.written, Action::finish}
                                   : Edge{*row, successor.written, Action::step};
}

// Clears the cache. False if the scan should give up.
bool Dfa::start_afresh(std::size_t at) {
  const std::size_t scanned = scanned_ + distance(origin_, at);
  const bool lasted = is_large(shared_) || scanned - scanned_when_cleared_ >=
                                               fewest_bytes_per_transition * built_since_cleared_;
  cache_.clear();
  ++clearings_;
  std::ranges::fill(starts_, 0);
  scanned_when_cleared_ = scanned;
  built_since_cleared_ = 0;
  return lasted && when_full_ == WhenFull::start_afresh;
}

// ---- Shortcuts

// A state's run grows by each symbol that is seen to loop, so it costs no step of its own.
void Dfa::add_shortcuts(Row row, Symbol symbol, Edge& edge) {
  const Alphabet& alphabet = shared_.alphabet;
  Run* run = edge.next == row ? cache_.run_of(row) : nullptr;
  if (run == nullptr && edge.next == row) {
    const auto wide = static_cast<std::uint16_t>(alphabet.wide_count());
    run = cache_.add_run(row, {{}, edge.written, wide, full_credit});
  }
  if (run != nullptr && run->written == edge.written) {
    alphabet.add_ascii_members(symbol, run->bytes);
    if (alphabet.is_wide(symbol) && --run->wide_left == 0) {
      run->bytes.add_all_wide();
    }
    edge.detail |= Edge::can_run;
  }
  arm(edge, row);
}

// Makes a step the best shortcut that it may be and that has credit.
void Dfa::arm(Edge& edge, Row row) {
  if ((edge.detail & Edge::can_idle) != 0 && prefilter_credit_ >= 0) {
    edge.action = Action::idle;
  } else if ((edge.detail & Edge::can_run) != 0 && cache_.run_of(row)->credit >= 0) {
    edge.action = Action::run;
  } else {
    edge.action = Action::step;
  }
}

void Dfa::review() {
  next_review_ = std::max(next_review_, scanned_) + review_interval + 8 * cache_.edges().size();
  prefilter_credit_ =
      task_.region == compile::no_region && shared_.skipper.has_prefilter() ? full_credit : -1;
  for (Run& run : cache_.runs()) {
    run.credit = std::max(run.credit, full_credit / 8);
  }
  for (Edge& edge : cache_.edges()) {
    if ((edge.action == Action::step || edge.action == Action::run) && edge.detail != 0) {
      arm(edge, edge.next);
    }
  }
}

// Gives where the run ends.
std::size_t Dfa::take_run(Cursor cursor, Read read) {
  Run& run = *cache_.run_of(cursor.row);
  const std::uint8_t* const bytes = bytes_of(shared_.text.bytes());
  const std::size_t end = kernels_.skip_run(run.bytes, bytes, read.to, shared_.text.size());
  registers_[run.written] =
      bytes[end - 1] < 0x80 ? end - 1 : shared_.text.step(end, Direction::backward)->to;
  settle_credit(run.credit, end - cursor.at, run_cost);
  if (run.credit < 0) {
    arm(cache_.edges()[cursor.row + read.symbol], cursor.row);
  }
  return end;
}

}  // namespace rexam::fast

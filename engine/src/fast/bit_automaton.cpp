#include "fast/bit_automaton.hpp"

#include <algorithm>
#include <bitset>
#include <map>
#include <utility>

#include "fast/skipper.hpp"

namespace rexam::fast {
namespace {

constexpr std::size_t most_jumps = 12;
// Bounds on the work of building: instructions, and pairs of a symbol and a context.
constexpr std::size_t most_instructions_per_position = 8;
constexpr std::size_t most_situations = 2048;

bool is_position(const Instruction& instruction) {
  return instruction.consumes() || instruction.op == Op::boundary || instruction.op == Op::match;
}

// The positions in an order in which most are followed by the next.
struct Layout {
  std::vector<Pc> positions;
  bool is_exact = true;
};

template <std::size_t Size>
class SizedBitAutomaton final : public BitAutomaton {
 public:
  SizedBitAutomaton(const Workspace& workspace, const Layout& layout)
      : shared_(workspace), is_exact_(layout.is_exact) {}

  // False if it would be too slow to run or to build.
  bool build(const Layout& layout) {
    return link_positions(layout.positions) && fill_symbols(layout.positions);
  }

  bool is_exact() const override { return is_exact_; }

  std::optional<std::size_t> earliest_start(std::size_t from) override {
    Alphabet& alphabet = shared_.alphabet;
    const match::Text text = shared_.text;
    std::size_t sifted_to = shared_.skipper.has_prefilter() ? 0 : compile::unset;
    std::size_t context = context_at(from);
    Bits moved;
    for (std::size_t at = from;;) {
      if (at >= sifted_to && moved.none()) {
        const Candidate candidate = shared_.skipper.find(at);
        sifted_to = candidate.fingerprint + 1;
        at = candidate.earliest_start;
        context = context_at(at);
      }
      const Read read = alphabet.read(text, at, Direction::forward);
      Bits waiting = follow(moved) | firsts_;
      const Bits& stops = stops_[context + read.symbol];
      if ((waiting & stops).any() && comes_to_end(waiting, stops)) {
        return oldest_start(moved, at, from);
      }
      if (read.symbol == Alphabet::edge) {
        return std::nullopt;
      }
      moved = waiting & takers_[read.symbol];
      context = context_rows_[read.symbol];
      at = read.to;
    }
  }

 private:
  using Bits = std::bitset<Size>;

  // A thread that passes one of `from` goes to all of `to`.
  struct Jump {
    Bits from;
    Bits to;
  };

  [[gnu::always_inline]] Bits follow(const Bits& passed) const {
    Bits next = ((passed & shifting_) << 1) | (passed & looping_);
    for (const Jump& jump : jumps_) {
      next |= (passed & jump.from).any() ? jump.to : Bits();
    }
    return next;
  }

  Bits precede(const Bits& reached) const {
    Bits before = ((reached >> 1) & shifting_) | (reached & looping_);
    for (const Jump& jump : jumps_) {
      before |= (reached & jump.to).any() ? jump.from : Bits();
    }
    return before;
  }

  std::size_t context_at(std::size_t at) const {
    return context_rows_[shared_.alphabet.read(shared_.text, at, Direction::backward).symbol];
  }

  // Of the threads that have just taken the consumers `alive`, or that start at `at`.
  std::size_t oldest_start(Bits alive, std::size_t at, std::size_t floor) const {
    std::size_t start = at;
    while (at > floor && alive.any()) {
      const Read read = shared_.alphabet.read(shared_.text, at, Direction::backward);
      at = read.to;
      alive &= takers_[read.symbol];
      Bits before = precede(alive);
      for (const Bits& stops = stops_[context_at(at) + read.symbol];
           (before & stops & ~alive).any(); before = precede(alive)) {
        alive |= before & stops;
      }
      start = (alive & firsts_).any() ? at : start;
      alive = before;
    }
    return start;
  }

  // Lets threads through the boundaries that hold. True if one is then at an end.
  [[gnu::always_inline]] bool comes_to_end(Bits& waiting, const Bits& stops) const {
    for (Bits passed; (waiting & stops) != passed;) {
      passed = waiting & stops;
      if ((passed & ends_).any()) {
        return true;
      }
      waiting |= follow(passed);
    }
    return false;
  }

  bool link_positions(const std::vector<Pc>& positions) {
    const Code code = shared_.program.code;
    std::vector<std::size_t> numbers(code.size());
    for (std::size_t i = 0; i < positions.size(); ++i) {
      numbers[positions[i]] = i;
    }
    Walker walker;
    const auto reached_from = [&](Pc start) {
      Bits reached;
      walker.walk(code, start, [&](Pc pc) {
        if (!is_position(code[pc])) {
          return Onward::past_it;
        }
        reached.set(numbers[pc]);
        return Onward::not_past_it;
      });
      return reached;
    };
    firsts_ = reached_from(shared_.program.entry);
    for (std::size_t i = 0; i < positions.size() && jumps_.size() <= most_jumps; ++i) {
      ends_[i] = code[positions[i]].op == Op::match;
      add_ways(i, reached_from(code[positions[i]].next));
    }
    return jumps_.size() <= most_jumps;
  }

  void add_ways(std::size_t from, Bits to) {
    looping_[from] = to[from];
    to.reset(from);
    if (from + 1 < Size) {
      shifting_[from] = to[from + 1];
      to.reset(from + 1);
    }
    if (to.any()) {
      const auto known = std::ranges::find(jumps_, to, &Jump::to);
      (known != jumps_.end() ? *known : jumps_.emplace_back(Jump{{}, to})).from.set(from);
    }
  }

  bool fill_symbols(const std::vector<Pc>& positions) {
    const compile::Program& program = shared_.program;
    const Alphabet& alphabet = shared_.alphabet;
    std::vector<Symbol> contexts;
    context_rows_.resize(alphabet.size());
    for (Symbol symbol = Alphabet::edge; symbol < alphabet.size(); ++symbol) {
      const Symbol context = shared_.conditions.context(Direction::forward, symbol);
      if (context == symbol) {
        context_rows_[symbol] = contexts.size() * alphabet.size();
        contexts.push_back(context);
      }
      context_rows_[symbol] = context_rows_[context];
    }
    if (contexts.size() * alphabet.size() > most_situations) {
      return false;
    }
    std::map<std::pair<Op, std::uint32_t>, Bits> alike;
    for (std::size_t i = 0; i < positions.size(); ++i) {
      alike[{program.code[positions[i]].op, program.code[positions[i]].arg}].set(i);
    }
    takers_.resize(alphabet.size());
    stops_.resize(contexts.size() * alphabet.size(), ends_);
    for (const auto& [kind, bits] : alike) {
      add_kind({kind.first, kind.second}, bits, contexts);
    }
    return true;
  }

  // Enters the positions that have this instruction under each symbol that lets them pass.
  void add_kind(const Instruction& kind, const Bits& bits, const std::vector<Symbol>& contexts) {
    const compile::Program& program = shared_.program;
    const Alphabet& alphabet = shared_.alphabet;
    for (Symbol symbol = Alphabet::edge; symbol < alphabet.size(); ++symbol) {
      const std::optional<char32_t> c = alphabet.example(symbol);
      if (kind.consumes() && c && program.accepts(kind, *c)) {
        takers_[symbol] |= bits;
      }
      for (std::size_t i = 0; kind.op == Op::boundary && i < contexts.size(); ++i) {
        if (shared_.conditions.holds(program.boundaries[kind.arg],
                                     {alphabet.example(contexts[i]), c})) {
          stops_[i * alphabet.size() + symbol] |= bits;
        }
      }
    }
  }

  const Workspace& shared_;
  bool is_exact_;
  Bits firsts_;
  Bits ends_;
  Bits shifting_;
  Bits looping_;
  std::vector<Jump> jumps_;
  // For each symbol: the consumers that take it, and the row of `stops_` once it has been passed.
  std::vector<Bits> takers_;
  std::vector<std::size_t> context_rows_;
  // For each context and each symbol ahead: the boundaries that hold there, and the ends.
  std::vector<Bits> stops_;
};

// Of the smallest size that holds the layout.
template <std::size_t Size>
std::unique_ptr<BitAutomaton> make_sized(const Workspace& workspace, const Layout& layout) {
  if (layout.positions.size() <= Size) {
    auto made = std::make_unique<SizedBitAutomaton<Size>>(workspace, layout);
    return made->build(layout) ? std::move(made) : nullptr;
  }
  if constexpr (Size < 1024) {
    return make_sized<2 * Size>(workspace, layout);
  }
  return nullptr;
}

}  // namespace

std::unique_ptr<BitAutomaton> BitAutomaton::make(const Workspace& workspace) {
  const compile::Program& program = workspace.program;
  const std::size_t most = workspace.tuning.most_positions;
  if (program.code.size() > most * most_instructions_per_position) {
    return nullptr;
  }
  Layout layout;
  Walker().walk(program.code, program.entry, [&](Pc pc) {
    const Instruction& here = program.code[pc];
    if (is_position(here)) {
      layout.positions.push_back(pc);
    }
    layout.is_exact &= here.op != Op::look && here.op != Op::choose && here.op != Op::anchor;
    return Onward::past_it;
  });
  return layout.positions.size() <= most ? make_sized<64>(workspace, layout) : nullptr;
}

}  // namespace rexam::fast

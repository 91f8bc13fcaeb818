#include "codegen/function.hpp"

#include <algorithm>
#include <array>
#include <iterator>
#include <map>
#include <ranges>
#include <utility>

#include "codegen/cpp_text.hpp"

namespace rexam::codegen {
namespace {

constexpr unsigned byte_count = 0x100;
// With more tests than this, a state uses a switch.
constexpr std::size_t longest_chain = 3;

// What differs between the two directions of reading.
struct Reading {
  std::string_view at_edge;
  std::string_view byte;
  std::string_view wide;
  std::string_view past_byte;
  std::string_view past_wide;
  std::string_view distance;
};

constexpr Reading reading_forward{"at == text.size()", "text[at]", "after", "++at",
                                  "at += wide.width",  "at - from"};
constexpr Reading reading_backward{"at == 0", "text[at - 1]",     "before",
                                   "--at",    "at -= wide.width", "from - at"};

// Bytes or symbols, and what a state does on them.
struct Arm {
  // Null where the state does as its model does.
  const Edge* edge = nullptr;
  std::vector<unsigned> members;
};

void add_to_arms(std::vector<Arm>& arms, const Edge* edge, unsigned member) {
  const auto arm = std::ranges::find_if(arms, [&](const Arm& other) {
    return other.edge == edge || (other.edge != nullptr && edge != nullptr && *other.edge == *edge);
  });
  (arm != arms.end() ? *arm : arms.emplace_back(Arm{edge})).members.push_back(member);
}

void sort_by_size(std::vector<Arm>& arms) {
  std::ranges::sort(arms, std::greater(),
                    [](const Arm& arm) { return std::pair(arm.members.size(), arm.members[0]); });
}

// How one state tells its edges apart.
struct Layout {
  StateId state = 0;
  // The state to which it leaves the edges that the two have in common.
  std::optional<StateId> model;
  std::vector<Arm> by_byte;
  // Empty if the first byte is enough.
  std::vector<Arm> by_wide_symbol;

  std::size_t size() const { return by_byte.size() + by_wide_symbol.size(); }
};

bool is_range(const std::vector<unsigned>& bytes) {
  return !bytes.empty() && bytes.back() - bytes.front() + 1 == bytes.size();
}

std::vector<unsigned> bytes_outside(const std::vector<unsigned>& bytes) {
  std::vector<unsigned> others;
  std::ranges::set_difference(std::views::iota(0U, byte_count), bytes, std::back_inserter(others));
  return others;
}

std::string if_block(std::string_view condition, std::string_view body) {
  return "if (" + std::string(condition) + ") {\n" + indented(body) + "}\n";
}

class FunctionWriter {
 public:
  FunctionWriter(const Automaton& automaton, const Characters& characters)
      : automaton_(automaton), states_(automaton.states), characters_(characters) {}

  FunctionText write(std::string_view name) {
    for (const Edge& edge : states_[0].edges) {
      if (!edge.empty() && states_[edge[0].target].role == Role::reader) {
        models_.insert(edge[0].target);
      }
    }
    std::string start;
    if (states_[1].role == Role::entry) {
      start = if_block("scan.entry == Entry::retry", jump(1));
    }
    start += state_text(0);
    // Only the states that something jumps to are written, since an unused label draws a warning.
    while (!unwritten_.empty()) {
      const StateId id = unwritten_.back();
      unwritten_.pop_back();
      bodies_[id] = states_[id].edges.empty() ? ending_text(states_[id]) : state_text(id);
    }
    made_.text = "inline bool " + std::string(name) + "(Scan& scan, std::size_t from) {\n" +
                 indented(preamble() + start);
    for (const auto& [id, body] : bodies_) {
      made_.text += label(id) + ":\n" + indented(body);
    }
    made_.text += "}\n";
    return std::move(made_);
  }

 private:
  std::string label(StateId id) const {
    constexpr std::array names{"entry_", "state_", "match_", "failure_"};
    return names.at(static_cast<std::size_t>(states_[id].role)) + std::to_string(id);
  }

  std::string jump(StateId id) {
    if (bodies_.try_emplace(id).second) {
      unwritten_.push_back(id);
    }
    ++made_.weight;
    return "goto " + label(id) + ";\n";
  }

  std::string value(std::uint32_t source) {
    if (source < first_register) {
      return source == the_position ? "at" : "unset";
    }
    return *variables_.insert("r" + std::to_string(source - first_register)).first;
  }

  std::string preamble() const {
    std::string text;
    for (std::size_t first = 0; first < byte_sets_.size(); first += 8) {
      std::array<unsigned, byte_count> bits{};
      for (std::size_t set = first; set < std::min(first + 8, byte_sets_.size()); ++set) {
        for (const unsigned byte : byte_sets_[set]) {
          bits[byte] |= 1U << (set - first);
        }
      }
      std::vector<std::string> items;
      items.reserve(bits.size());
      for (const unsigned entry : bits) {
        items.push_back(std::to_string(entry) + ",");
      }
      text += "static constexpr unsigned char sets_" + std::to_string(first / 8) + "[256] = {\n" +
              filled_lines(items, "    ") + "};\n";
    }
    text += "[[maybe_unused]] const std::string_view text = scan.text;\n";
    text += "[[maybe_unused]] std::size_t at = from;\n";
    text += "[[maybe_unused]] unsigned byte = 0;\n";
    text += made_.decodes ? "[[maybe_unused]] Wide wide{0, 0};\n" : "";
    for (const std::string& variable : variables_) {
      text += "std::size_t " + variable + " = 0;\n";
    }
    return text + (leaves_slots_ ? "std::fill_n(scan.slots, " +
                                       std::to_string(automaton_.slot_count) + ", unset);\n"
                                 : "");
  }

  const Reading& reading_of(const State& state) const {
    const bool looks_back = state.role == Role::entry;
    return (automaton_.direction == Direction::forward) != looks_back ? reading_forward
                                                                      : reading_backward;
  }

  // What a search read beyond its match will be read again, and so may all that a probe or a
  // failed search read.
  std::string ending_text(const State& state) {
    if (state.result.empty()) {
      return "scan.spend(" + std::string(reading_of(state).distance) + ");\nreturn " +
             (state.role == Role::match ? "true" : "false") + ";\n";
    }
    std::string text;
    for (const Move move : state.result) {
      text += "scan.slots[" + std::to_string(move.to) + "] = " + value(move.from) + ";\n";
    }
    made_.weight += state.result.size();
    leaves_slots_ |= state.result.size() < automaton_.slot_count;
    return text + "return scan.found(" + value(state.result[0].from) + ", " +
           value(state.result[1].from) + ", at);\n";
  }

  // In an order in which none spoils what another has yet to read.
  std::string moves_text(const std::vector<Move>& moves) {
    std::vector<std::pair<std::string, std::string>> left;
    left.reserve(moves.size());
    for (const Move move : moves) {
      left.emplace_back(value(move.to), value(move.from));
    }
    made_.weight += moves.size();
    std::string text;
    while (!left.empty()) {
      auto next = std::ranges::find_if(left, [&](const auto& move) {
        return std::ranges::none_of(left, [&](const auto& it) { return it.second == move.first; });
      });
      if (next == left.end()) {
        next = left.begin();
        text += *variables_.insert("spare").first + " = " + next->first + ";\n";
        for (auto& move : left) {
          move.second = move.second == next->first ? "spare" : move.second;
        }
      }
      text += next->first + " = " + next->second + ";\n";
      left.erase(next);
    }
    return text;
  }

  // Takes one tree off the front of `turns`.
  std::string turns_text(std::span<const Turn>& turns, std::string_view step) {
    const Turn& turn = turns.front();
    turns = turns.subspan(1);
    if (!turn.question) {
      const bool reads_on = !step.empty() && states_[turn.target].role == Role::reader;
      const std::string moves = moves_text(turn.moves);
      return moves + (reads_on ? std::string(step) + ";\n" : "") + jump(turn.target);
    }
    std::string test = "at + 1 == text.size()";
    if (*turn.question != fast::final_newline) {
      made_.probes.insert(*turn.question);
      test = "!scan.is_spent() && " + probe_name(*turn.question) + "(scan, at)";
    }
    const std::string if_yes = if_block(test, turns_text(turns, step));
    return if_yes + turns_text(turns, step);
  }

  std::string edge_text(const Layout& layout, const Edge* edge, std::string_view step) {
    if (edge == nullptr) {
      return jump(*layout.model);
    }
    std::span<const Turn> turns = *edge;
    return turns_text(turns, states_[layout.state].role == Role::entry ? "" : step);
  }

  bool ends_scan(const Edge& edge) const {
    return std::ranges::all_of(edge, [&](const Turn& turn) {
      return turn.question || states_[turn.target].edges.empty();
    });
  }

  static bool is_plain_loop(const Edge* edge, StateId id) {
    return edge != nullptr && *edge == Edge{{.target = id}};
  }

  // Whether an edge that takes every character beyond ASCII need not know its width. That is so
  // too if the next state passes over the remaining bytes, one by one.
  bool ignores_width(const Layout& layout, const Edge* edge) const {
    if (edge == nullptr || states_[layout.state].role == Role::entry || ends_scan(*edge)) {
      return true;
    }
    const StateId next = edge->front().target;
    return edge->size() == 1 && std::ranges::all_of(characters_.wide, [&](Symbol symbol) {
             return is_plain_loop(&states_[next].edges[symbol], next);
           });
  }

  const Edge* own_edge(const Layout& layout, Symbol symbol) const {
    const Edge& edge = states_[layout.state].edges[symbol];
    return layout.model && states_[*layout.model].edges[symbol] == edge ? nullptr : &edge;
  }

  Layout layout_with(StateId id, std::optional<StateId> model) const {
    Layout layout{id, model};
    for (unsigned byte = 0; byte < characters_.narrow.size(); ++byte) {
      add_to_arms(layout.by_byte, own_edge(layout, characters_.narrow[byte]), byte);
    }
    std::vector<Arm>& wide = layout.by_wide_symbol;
    for (const Symbol symbol : characters_.wide) {
      add_to_arms(wide, own_edge(layout, symbol), symbol);
    }
    if (wide.size() == 1 && ignores_width(layout, wide[0].edge)) {
      for (unsigned byte = 0x80; byte < byte_count; ++byte) {
        add_to_arms(layout.by_byte, wide[0].edge, byte);
      }
      wide.clear();
    }
    sort_by_size(layout.by_byte);
    sort_by_size(wide);
    return layout;
  }

  // A state that loops keeps its edges to itself: its loop must be tight, and may be in the middle
  // of a character.
  Layout layout_of(StateId id) const {
    Layout best = layout_with(id, std::nullopt);
    const bool loops = std::ranges::any_of(
        states_[id].edges, [&](const Edge& edge) { return is_plain_loop(&edge, id); });
    if (states_[id].role == Role::reader && !loops && !models_.contains(id)) {
      for (const StateId model : models_) {
        if (Layout other = layout_with(id, model); other.size() < best.size()) {
          best = std::move(other);
        }
      }
    }
    return best;
  }

  std::string byte_test(const std::vector<unsigned>& bytes) {
    if (bytes.size() == 1) {
      return "byte == " + byte_literal(bytes[0]);
    }
    if (is_range(bytes)) {
      return "byte - " + byte_literal(bytes[0]) + " < " + std::to_string(bytes.size());
    }
    if (const std::vector<unsigned> others = bytes_outside(bytes); is_range(others)) {
      return "!(" + byte_test(others) + ")";
    }
    const auto set =
        static_cast<std::size_t>(std::ranges::find(byte_sets_, bytes) - byte_sets_.begin());
    if (set == byte_sets_.size()) {
      byte_sets_.push_back(bytes);
    }
    return "(sets_" + std::to_string(set / 8) + "[byte] & " + std::to_string(1U << set % 8) +
           ") != 0";
  }

  // The first arm is the default.
  std::string switch_text(const Layout& layout, std::span<const Arm> arms, std::string_view on,
                          std::string_view step) {
    std::string text;
    for (const Arm& arm : arms.subspan(1)) {
      std::vector<std::string> cases;
      cases.reserve(arm.members.size());
      for (const unsigned member : arm.members) {
        cases.push_back("case " + (on == "byte" ? byte_literal(member) : std::to_string(member)) +
                        ":");
      }
      text += filled_lines(cases, "") + indented(edge_text(layout, arm.edge, step));
    }
    const std::string rest = edge_text(layout, arms[0].edge, step);
    return text.empty() ? rest
                        : "switch (" + std::string(on) + ") {\n" +
                              indented(text + "default:\n" + indented(rest)) + "}\n";
  }

  std::string wide_text(const Layout& layout, const Reading& reading) {
    if (layout.by_wide_symbol.empty()) {
      return "";
    }
    made_.decodes = true;
    return if_block(
        "byte >= 0x80",
        "wide = wide_symbols." + std::string(reading.wide) + "(text, at);\n" +
            switch_text(layout, layout.by_wide_symbol, "wide.symbol", reading.past_wide));
  }

  // A loop is tested for first, and the largest of the other arms is what is left in the end.
  std::string arms_text(Layout layout, const Reading& reading) {
    std::vector<Arm>& arms = layout.by_byte;
    const auto tested = [&](const Arm& arm) {
      return if_block(byte_test(arm.members), edge_text(layout, arm.edge, reading.past_byte));
    };
    std::string text = "byte = static_cast<unsigned char>(" + std::string(reading.byte) + ");\n";
    const auto loop = std::ranges::find_if(arms, [&](const Arm& arm) {
      return arm.edge != nullptr && arm.edge->size() == 1 &&
             arm.edge->front().target == layout.state;
    });
    if (loop != arms.end() && arms.size() > 1) {
      text += tested(*loop);
      arms.erase(loop);
    }
    if (arms.size() > longest_chain + 1) {
      text += wide_text(layout, reading);
      return text + switch_text(layout, arms, "byte", reading.past_byte);
    }
    for (const Arm& arm : std::span(arms).subspan(1)) {
      text += tested(arm);
    }
    text += wide_text(layout, reading);
    return text + edge_text(layout, arms[0].edge, reading.past_byte);
  }

  std::string state_text(StateId id) {
    const Layout layout = layout_of(id);
    const Reading& reading = reading_of(states_[id]);
    const std::vector<Arm>& arms = layout.by_byte;
    const bool reads_no_byte = layout.size() == 1;
    const Edge& at_edge = states_[id].edges[fast::Alphabet::edge];
    if (reads_no_byte && arms[0].edge != nullptr && *arms[0].edge == at_edge) {
      return edge_text(layout, &at_edge, "");
    }
    const bool waits_for_one_byte = &reading == &reading_forward && layout.size() == 2 &&
                                    arms[0].members.size() == byte_count - 1 &&
                                    is_plain_loop(arms[0].edge, id);
    std::string text;
    if (waits_for_one_byte) {
      text = "at = std::min(text.find(static_cast<char>(" + byte_literal(arms[1].members[0]) +
             "), at), text.size());\n";
    }
    text += if_block(reading.at_edge, edge_text(layout, &at_edge, ""));
    return text + (reads_no_byte || waits_for_one_byte
                       ? edge_text(layout, arms.back().edge, reading.past_byte)
                       : arms_text(layout, reading));
  }

  const Automaton& automaton_;
  const std::vector<State>& states_;
  const Characters& characters_;
  // The states in which a search starts, to which others may leave their edges.
  std::set<StateId> models_;
  std::map<StateId, std::string> bodies_;
  std::vector<StateId> unwritten_;
  std::set<std::string> variables_;
  std::vector<std::vector<unsigned>> byte_sets_;
  bool leaves_slots_ = false;
  FunctionText made_;
};

}  // namespace

std::string probe_name(Question question) {
  return "probe_" + std::to_string(question);
}

FunctionText write_function(std::string_view name, const Automaton& automaton,
                            const Characters& characters) {
  return FunctionWriter(automaton, characters).write(name);
}

}  // namespace rexam::codegen

#include "fast/references.hpp"

namespace rexam::fast {
namespace {

// A group whose start takes more instructions than this to explore may begin with anything.
constexpr std::size_t longest_opening_walk = 200;

}  // namespace

const Instruction* lone_reference(const compile::Program& program, const compile::Region& region) {
  const bool is_lookahead = region.direction == Direction::forward && region.reach == 0 &&
                            (region.kind == compile::RegionKind::positive_look ||
                             region.kind == compile::RegionKind::negative_look);
  if (!is_lookahead) {
    return nullptr;
  }
  const Instruction& first = program.code[region.entry];
  const bool is_lone = first.op == Op::reference && program.code[first.next].op == Op::match &&
                       program.code[first.alt].op == Op::match;
  return is_lone ? &first : nullptr;
}

std::vector<std::optional<std::vector<Pc>>> first_consumers(const compile::Program& program) {
  if (program.referenced.empty()) {
    return {};
  }
  std::vector<std::optional<std::vector<Pc>>> all(program.group_count, std::vector<Pc>());
  Walker walker;
  for (const Instruction& opening : program.code) {
    // The open slots are in a row, in the order of `referenced`.
    const std::size_t index = opening.arg - std::size_t{program.referenced.front().open_slot};
    if (opening.op != Op::save || index >= program.referenced.size()) {
      continue;
    }
    std::optional<std::vector<Pc>>& consumers = all[program.referenced[index].group];
    std::size_t visits = 0;
    const auto visit = [&](Pc pc) {
      const Instruction& here = program.code[pc];
      if (here.op == Op::reference || ++visits > longest_opening_walk) {
        return Onward::stop;
      }
      if (here.consumes()) {
        consumers->push_back(pc);
      }
      const bool closes = here.op == Op::close_group && here.arg == index;
      return here.consumes() || closes ? Onward::not_past_it : Onward::past_it;
    };
    if (consumers && (walker.walk(program.code, opening.next, visit) ||
                      consumers->size() > longest_opening_walk)) {
      consumers.reset();
    }
  }
  return all;
}

// Equal ASCII is passed over here, and the rest is compared as the simulation does.
bool Comparer::comes_again(Span earlier, std::size_t at, std::uint32_t reference,
                           std::size_t& end) {
  const std::string_view bytes = text_.bytes();
  end = at;
  while (!earlier.empty() && end < bytes.size() && bytes[earlier.begin] == bytes[end] &&
         static_cast<std::uint8_t>(bytes[end]) < 0x80) {
    ++earlier.begin;
    ++end;
  }
  const auto [reached, whole] =
      earlier.empty()
          ? match::Text::Comparison{end, true}
          : text_.compare(earlier, end, Direction::forward, program_.references[reference].folding);
  end = reached;
  bytes_read_ += end - at;
  return whole;
}

}  // namespace rexam::fast

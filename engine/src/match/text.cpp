#include "match/text.hpp"

#include "unicode/casing.hpp"

namespace rexam::match {

std::size_t Text::back(std::size_t at, std::size_t count) const {
  for (; count > 0 && at > 0; --count) {
    at = step(at, Direction::backward)->to;
  }
  return at;
}

std::size_t Text::align(std::size_t at) const {
  const std::size_t most = units_ == traits::Units::bytes ? 0 : 3;
  for (std::size_t back = 1; back <= most && back <= at && at < size(); ++back) {
    const std::size_t width = utf8::decode(bytes_, at - back).width;
    if (width > back) {
      const bool halves = units_ == traits::Units::utf16 && width == 4 && back <= 2;
      return at - back + (halves ? 2 : width);
    }
  }
  return at;
}

// A step over one half of a four-byte character.
std::optional<Step> Text::half_step(std::size_t at, Direction direction) const {
  if (direction == Direction::backward && at < 2) {
    return std::nullopt;
  }
  const std::size_t begin = direction == Direction::forward ? at : at - 2;
  const std::size_t to = direction == Direction::forward ? at + 2 : at - 2;
  if (const utf8::Decoded c = utf8::decode(bytes_, begin); c.width == 4) {
    return Step{utf8::high_surrogate(c.value), to};
  }
  if (const utf8::Decoded c = begin < 2 ? utf8::Decoded{} : utf8::decode(bytes_, begin - 2);
      c.width == 4) {
    return Step{utf8::low_surrogate(c.value), to};
  }
  return std::nullopt;
}

bool Text::holds(const compile::Boundary& boundary, const compile::Program& program,
                 std::size_t at) const {
  const auto is_in = [&](compile::SetId set, Direction direction) {
    const std::optional<Step> beside = step(at, direction);
    return beside && program.set(set).contains(beside->character);
  };
  return boundary.holds(is_in(boundary.behind, Direction::backward),
                        is_in(boundary.ahead, Direction::forward));
}

std::optional<std::size_t> Text::read_again(const compile::Reference& reference,
                                            std::span<const std::size_t> slots, std::size_t at,
                                            Direction direction, Budget& budget) const {
  for (const std::size_t group : reference.groups) {
    const Span span{slots[2 * group], slots[2 * group + 1]};
    if (span.begin != compile::unset && reference.use != compile::Use::text) {
      return reference.use == compile::Use::is_set ? std::optional(at) : std::nullopt;
    }
    if (span.begin != compile::unset) {
      const auto [reached, whole] = compare(span, at, direction, reference.folding);
      budget.spend((std::max(reached, at) - std::min(reached, at)) / 8);
      return whole ? std::optional(reached) : std::nullopt;
    }
  }
  const bool passes = reference.use == compile::Use::is_unset ||
                      reference.unset == traits::UnsetReference::matches_empty;
  return passes ? std::optional(at) : std::nullopt;
}

Text::Comparison Text::compare(Span earlier, std::size_t at, Direction direction,
                               std::optional<unicode::CaseRule> folding) const {
  const bool forward = direction == Direction::forward;
  for (std::size_t from = forward ? earlier.begin : earlier.end;
       from != (forward ? earlier.end : earlier.begin);) {
    const Step wanted = *step(from, direction);
    const std::optional<Step> found = step(at, direction);
    if (!found || (found->character != wanted.character &&
                   !(folding &&
                     unicode::equal_ignoring_case(found->character, wanted.character, *folding)))) {
      return {at, false};
    }
    from = wanted.to;
    at = found->to;
  }
  return {at, true};
}

}  // namespace rexam::match

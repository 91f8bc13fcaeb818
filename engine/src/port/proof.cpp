#include "port/proof.hpp"

#include <algorithm>
#include <array>
#include <set>
#include <utility>

#include "compile/program.hpp"
#include "match/posix_simulation.hpp"
#include "port/normal_form.hpp"
#include "port/search.hpp"
#include "port/submatches.hpp"
#include "port/tails.hpp"
#include "rexam/utf8.hpp"
#include "unicode/casing.hpp"
#include "unicode/normal_text.hpp"

namespace rexam::port {
namespace {

// The plain simulation of both readings, which has the last word on every witness.
class Referee {
 public:
  Referee(const Reading& from, const Reading& to, Agreement agreement, Steps& steps)
      : dialects_{&from.options.dialect, &to.options.dialect},
        limits_(from.options.limits),
        agreement_(agreement),
        from_(program_of(from.form)),
        to_(program_of(to.form)),
        steps_(steps) {
    steps.spend(4 * (from_.code.size() + to_.code.size()));
  }

  std::vector<Letter> alphabet(const CharSet& characters) const {
    return make_alphabet(from_, to_, characters, steps_);
  }

  /// No claim covers a subject that a dialect would normalise to another.
  std::optional<Witness> witness_at(const std::string& subject) {
    for (const Dialect* dialect : dialects_) {
      if (unicode::NormalText::of(subject, *dialect)) {
        steps_.spend(100);
        return std::nullopt;
      }
    }
    Witness made{subject, answer(from_, subject), answer(to_, subject)};
    const bool agree = agreement_ == Agreement::match ? made.from.empty() == made.to.empty()
                                                      : made.from == made.to;
    return agree ? std::nullopt : std::optional(std::move(made));
  }

 private:
  bool is_by_posix(const compile::Semantics& semantics) const {
    return agreement_ == Agreement::groups && semantics.preference == traits::Preference::longest;
  }

  compile::Program program_of(const compile::Form& form) const {
    return is_by_posix(form.semantics) ? match::make_posix_program(form, limits_)
                                       : compile::make_program(form, limits_);
  }

  Answer answer(const compile::Program& program, const std::string& subject) {
    const std::size_t thread_cost = 1 + program.slot_count / 16;
    steps_.spend(100 + (subject.size() + 1) * program.code.size() * thread_cost / 2);
    const match::Text text(subject, program.semantics);
    std::vector<std::size_t> slots;
    if (is_by_posix(program.semantics)
            ? !match::PosixSimulation(program, text, limits_).search({}, slots)
            : !match::Simulation(program, text, limits_).search({}, slots)) {
      return {};
    }
    Answer spans(agreement_ == Agreement::groups ? program.group_count : 1);
    for (std::size_t group = 0; group < spans.size(); ++group) {
      if (slots[2 * group] != compile::unset) {
        spans[group] = Span{slots[2 * group], slots[2 * group + 1]};
      }
    }
    return spans;
  }

  std::array<const Dialect*, 2> dialects_;
  Limits limits_;
  Agreement agreement_;
  compile::Program from_;
  compile::Program to_;
  Steps& steps_;
};

// For differences that an inexact automaton hides: the shortest subjects, one by one. A letter
// brings its neighbour and its capital, as a backreference can tell those apart where no set does.
std::optional<Witness> try_short_subjects(Referee& referee, std::span<const Letter> alphabet,
                                          const Subjects& subjects) {
  constexpr std::size_t most = 3000;
  std::u32string letters;
  for (const Letter letter : alphabet) {
    const char32_t c = letter.value;
    for (const char32_t kin : {c, static_cast<char32_t>(c < '~' && c > ' ' ? c + 1 : c),
                               unicode::to_upper(c, unicode::newest)}) {
      if (subjects.characters.contains(kin) && letters.find(kin) == std::u32string::npos) {
        letters += kin;
      }
    }
  }
  std::vector<std::string> queue(1);
  for (std::size_t next = 0; next < queue.size(); ++next) {
    const std::string subject = queue[next];
    if (subjects.final_newline == FinalNewline::possible || !subject.ends_with('\n')) {
      if (std::optional<Witness> witness = referee.witness_at(subject)) {
        return witness;
      }
    }
    for (std::size_t i = 0; i < letters.size() && queue.size() < most; ++i) {
      utf8::append(queue.emplace_back(subject), letters[i]);
    }
  }
  return std::nullopt;
}

// A subject that is wrong only in that the copy of a group differs from the group is often put
// right by repeating one of its characters in another's place.
std::optional<Witness> try_repeats(Referee& referee, const std::string& near_miss) {
  const std::u32string original = utf8::decode_all(near_miss);
  for (const char32_t c : std::set(original.begin(), original.end())) {
    for (std::size_t at = 0; at < original.size(); ++at) {
      std::u32string changed = original;
      changed[at] = c;
      if (std::optional<Witness> witness = referee.witness_at(utf8::encode(changed))) {
        return witness;
      }
    }
  }
  return std::nullopt;
}

CharSet characters_in_question(const Reading& from, const Reading& to, const Claim& claim) {
  CharSet characters = claim.subjects.characters;
  for (const Dialect* dialect : {&from.options.dialect, &to.options.dialect}) {
    if (dialect->matching.normalization == traits::Normalization::nfc) {
      characters = characters - unicode::never_composed(dialect->classes.unicode);
    }
  }
  return characters;
}

Decision decide_by_search(const Reading& from, const Reading& to, const Claim& claim,
                          Steps& steps) {
  const Automaton first = make_automaton(from, claim.agreement, steps);
  const Automaton second = make_automaton(to, claim.agreement, steps);
  const std::vector<Letter> alphabet =
      make_alphabet(first.program, second.program, characters_in_question(from, to, claim), steps);
  Referee referee(from, to, claim.agreement, steps);
  std::optional<Witness> witness;
  std::optional<std::string> near_miss;
  search_differences(first, second, alphabet, claim, steps, [&](const std::string& subject) {
    witness = referee.witness_at(subject);
    if (!witness && !near_miss) {
      near_miss = subject;
      witness = try_repeats(referee, subject);
    }
    return witness.has_value();
  });
  if (!witness && !near_miss && first.exact && second.exact) {
    return {Verdict::same};
  }
  if (!witness) {
    witness = try_short_subjects(referee, alphabet, claim.subjects);
  }
  if (witness) {
    return {Verdict::differs, std::move(witness)};
  }
  if (first.exact && second.exact) {
    return {.doubt = "the only differences found are on subjects that are not in NFC"};
  }
  return {.doubt =
              "no difference was found, but backreferences, conditionals, \\G and groups inside "
              "lookaround "
              "are beyond a proof by search"};
}

bool takes_longest(const Reading& reading) {
  return reading.form.semantics.preference == traits::Preference::longest;
}

Reading by_first_way(Reading reading) {
  reading.form.semantics.preference = traits::Preference::first;
  return reading;
}

// The search knows the longest match, but not POSIX's groups. So it proves that the matches agree,
// and that the groups do if each side takes its first way. That way must then be POSIX's.
Decision decide_with_posix_groups(const Reading& from, const Reading& to, const Claim& claim,
                                  Steps& steps) {
  Referee referee(from, to, claim.agreement, steps);
  Decision spans = decide_by_search(from, to, {Agreement::span, claim.subjects}, steps);
  if (spans.witness) {
    return {Verdict::differs, referee.witness_at(spans.witness->subject)};
  }
  if (spans.verdict == Verdict::same && from.form.group_count + to.form.group_count == 2) {
    return spans;
  }
  const Decision first_ways = decide_by_search(by_first_way(from), by_first_way(to), claim, steps);
  const auto is_covered = [&](const Reading& side) {
    return !takes_longest(side) || first_way_has_posix_groups(side.form);
  };
  // If both take the longest, neither shows that the first way is as long.
  const auto first_is_longest = [&] {
    return !takes_longest(from) || !takes_longest(to) ||
           decide_by_search(from, by_first_way(from), {Agreement::span, claim.subjects}, steps)
                   .verdict == Verdict::same;
  };
  if (spans.verdict == Verdict::same && first_ways.verdict == Verdict::same && is_covered(from) &&
      is_covered(to) && first_is_longest()) {
    return spans;
  }
  std::optional<Witness> witness = try_short_subjects(
      referee, referee.alphabet(characters_in_question(from, to, claim)), claim.subjects);
  if (!witness && first_ways.witness) {
    witness = referee.witness_at(first_ways.witness->subject);
  }
  if (witness) {
    return {Verdict::differs, std::move(witness)};
  }
  return {.doubt =
              spans.verdict == Verdict::same
                  ? "the matches are the same, but no proof covers POSIX's rule for these groups"
                  : spans.doubt};
}

bool tails_are_same(const Reading& from, const Reading& to, const Claim& claim, Steps& steps) {
  try {
    const std::vector<std::array<Reading, 2>> tails = tails_of(from, to, claim, steps);
    return !tails.empty() && std::ranges::all_of(tails, [&](const auto& pair) {
      return decide_by_search(pair[0], pair[1], claim, steps).verdict == Verdict::same;
    });
  } catch (const OutOfSteps&) {
    return false;
  }
}

}  // namespace

Decision decide(const Reading& from, const Reading& to, const Claim& claim, Steps& steps) {
  if (normal_form(from.form, claim) == normal_form(to.form, claim)) {
    return {Verdict::same};
  }
  try {
    if (steps.share(8, [&](Steps& share) { return tails_are_same(from, to, claim, share); })) {
      return {Verdict::same};
    }
    const bool by_posix =
        claim.agreement == Agreement::groups && (takes_longest(from) || takes_longest(to));
    return by_posix ? decide_with_posix_groups(from, to, claim, steps)
                    : decide_by_search(from, to, claim, steps);
  } catch (const OutOfSteps&) {
    return {.doubt = "the search ran out of steps"};
  } catch (const Exception& exception) {
    steps = Steps(0);
    return {.doubt = std::string("the search went ") + exception.what()};
  }
}

std::optional<Witness> witness_at(const std::string& subject, const Reading& from,
                                  const Reading& to, Agreement agreement, Steps& steps) {
  try {
    return Referee(from, to, agreement, steps).witness_at(subject);
  } catch (const Exception&) {
    throw OutOfSteps();
  }
}

}  // namespace rexam::port

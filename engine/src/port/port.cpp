// A pattern's way from every release of one dialect to every release of another.
//
// Most patterns read alike in all releases, so those that do are taken together, and a proof is
// needed only for each pair of such groups. The causes are worked out for one pair alone.

#include "rexam/port.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <stdexcept>
#include <tuple>
#include <utility>

#include "port/normal_form.hpp"
#include "port/proof.hpp"
#include "port/route.hpp"
#include "port/size.hpp"
#include "port/template.hpp"
#include "port/translate.hpp"
#include "rexam/releases.hpp"
#include "rexam/utf8.hpp"
#include "unicode/classes.hpp"

namespace rexam::port {
namespace {

struct Camp {
  Releases releases;
  /// By the newest of them.
  Result<Reading> reading;
};

// Newest first.
std::vector<Camp> camps_of(std::string_view pattern, std::string_view flags,
                           std::span<const Dialect> releases, const Claim& claim) {
  std::vector<Camp> camps;
  std::pair<NormalForm, ErrorKind> last_meaning;
  for (std::size_t i = releases.size(); i-- > 0;) {
    Result<Reading> reading = read({pattern, releases[i], flags});
    decltype(last_meaning) meaning;
    if (!reading) {
      meaning.second = reading.error().kind;
    } else if (releases.size() > 1) {
      meaning.first = normal_form(reading->form, claim);
    }
    if (!camps.empty() && meaning == last_meaning) {
      camps.back().releases.first = i;
    } else {
      camps.push_back({{i, i}, std::move(reading)});
      last_meaning = std::move(meaning);
    }
  }
  return camps;
}

// The newest of them, under the bare name if it speaks for all.
Dialect speaker_for(Releases some, std::span<const Dialect> all) {
  Dialect dialect = all[some.last];
  if (all.size() > 1 && some.first == 0 && some.last + 1 == all.size()) {
    dialect.name = bare_name(dialect);
  }
  return dialect;
}

// Its classes can be written only as lists, which mean the same in every version of Unicode.
Dialect without_properties(Dialect dialect) {
  for (traits::EscapeTable* table : {&dialect.escapes.outside, &dialect.escapes.in_class}) {
    table->set("pP", traits::Escape::rejected);
  }
  return dialect;
}

void warn_if_undefined(Outcome& outcome, std::string_view pattern, const Options& options) {
  if (const std::optional<Error> error = syntax::find_undefined(pattern, options)) {
    const std::string_view part = error->span.of(pattern);
    const std::string note = "in " + std::string(bare_name(options.dialect)) +
                             ", the standard leaves " +
                             (part.empty() ? "an empty branch" : utf8::visible(part)) +
                             " undefined, so an engine may read it otherwise";
    if (std::ranges::find(outcome.notes, note) == outcome.notes.end()) {
      outcome.notes.push_back(note);
    }
  }
}

// For the pattern as it stands in the target, and for its translation.
void warn_of_size(Outcome& outcome, std::string_view pattern, const Result<Reading>& moved,
                  const Dialect& target) {
  constexpr std::size_t longest_readable = 500;
  const auto warn = [&](const std::string& what, const Result<Reading>& reading) {
    if (const std::optional<std::string> warning =
            reading ? size_warning(*reading) : std::nullopt) {
      outcome.warnings.push_back(what + " " + *warning);
    }
  };
  warn("the pattern", moved);
  if (!outcome.translation) {
    return;
  }
  warn("the translation", read({*outcome.translation, target}));
  const std::size_t length = outcome.translation->size();
  if (length > std::max(longest_readable, 2 * pattern.size())) {
    outcome.warnings.push_back("the translation is " + std::to_string(length) +
                               " bytes long, and one over " + std::to_string(longest_readable) +
                               " is hard to read or to change");
  }
}

}  // namespace

struct Porter::State {
  enum class Properties { kept, left_out };
  // The settled ones are those that no release on either side sees differently for its version of
  // Unicode.
  enum class Characters { all, settled };

  struct Manner {
    Terms terms;
    Characters characters = Characters::all;
    Properties properties = Properties::kept;

    friend auto operator<=>(const Manner&, const Manner&) = default;
  };

  unicode::Version oldest_unicode() const {
    return std::min(from.front().classes.unicode, to.front().classes.unicode);
  }

  Claim claim_for(const Manner& manner) const {
    Claim claim = claim_of(manner.terms, from.back(), to.back());
    if (manner.characters == Characters::settled) {
      CharSet& characters = claim.subjects.characters;
      characters = characters - unicode::changed_since(oldest_unicode());
    }
    return claim;
  }

  Route& route(Releases source, Releases target, const Manner& manner) {
    const Dialect speaker = speaker_for(target, to);
    return routes
        .try_emplace({source.first == 0, source.last, target.first == 0, target.last, manner},
                     speaker_for(source, from),
                     manner.properties == Properties::kept ? speaker : without_properties(speaker),
                     claim_for(manner), effort)
        .first->second;
  }

  // If `\d` has more members in each release of the source, no one pattern is its translation. A
  // validator is better served by one that leaves the new characters out of its claim than by none.
  Characters characters_for(const Reading& own, std::span<const Reading* const> others,
                            const Terms& terms) const {
    if (terms.agreement != Agreement::match) {
      return Characters::all;
    }
    const auto is_same_in_all = [&](Characters characters) {
      const Claim claim = claim_for({terms, characters});
      Steps steps(effort.steps);
      return std::ranges::all_of(others, [&](const Reading* other) {
        return decide(*other, own, claim, steps).verdict == Verdict::same;
      });
    };
    return !is_same_in_all(Characters::all) && is_same_in_all(Characters::settled)
               ? Characters::settled
               : Characters::all;
  }

  // The newest target has the most to offer. If what suits it fails in another, the oldest is
  // tried.
  void find_translation(const std::vector<Camp>& sources, Outcome& outcome) {
    const Releases source = outcome.legs.front().from;
    Elsewhere elsewhere{.targets = to.size() > 1 ? to : std::span<const Dialect>()};
    const Reading* own = nullptr;
    for (const Camp& camp : sources) {
      if (!camp.reading && camp.reading.error().kind != ErrorKind::syntax) {
        if (outcome.as_is == Verdict::rejected || sources.size() > 1) {
          outcome.obstacles = {cause_of(camp.reading.error())};
        }
        return;
      }
      if (camp.releases.last == source.last) {
        own = &*camp.reading;
      } else if (camp.reading) {
        elsewhere.sources.push_back(&*camp.reading);
      }
    }
    Reading reading = *own;
    reading.options.dialect = speaker_for(source, from);
    const Manner manner{outcome.terms, characters_for(reading, elsewhere.sources, outcome.terms)};
    if (translate(reading, route(source, {0, to.size() - 1}, manner), elsewhere, outcome) ==
        Translated::for_some_targets) {
      try_oldest_target(reading, source, manner, elsewhere, outcome);
    }
    if (manner.characters == Characters::settled && (outcome.translation || outcome.advice)) {
      outcome.notes.push_back(
          "this holds for subjects with no character that Unicode added or "
          "reclassified after " +
          std::string(unicode::name_of(oldest_unicode())) + "; the releases of " +
          std::string(bare_name(from.back())) + " disagree on those");
    }
  }

  void try_oldest_target(const Reading& reading, Releases source, Manner manner,
                         const Elsewhere& elsewhere, Outcome& outcome) {
    for (const Properties properties : {Properties::kept, Properties::left_out}) {
      manner.properties = properties;
      Outcome again;
      if (translate(reading, route(source, {0, 0}, manner), elsewhere, again) ==
          Translated::for_all) {
        outcome.translation = std::move(again.translation);
        outcome.notes = std::move(again.notes);
        outcome.obstacles.clear();
        outcome.advice.reset();
        return;
      }
    }
  }

  // What a template is to be used with in one target.
  Reading partner(const Reading& source, std::size_t target, const Outcome& ported) const {
    const Dialect& dialect = to[target];
    Result<Reading> reading = ported.translation ? read({*ported.translation, dialect})
                              : ported.advice
                                  ? read({ported.advice->pattern, dialect})
                                  : read({source.pattern, dialect, source.options.flags});
    if (reading) {
      return *std::move(reading);
    }
    // Of a pattern that the target rejects, suppose that it is rewritten with the same groups.
    Reading supposed = source;
    supposed.options.dialect = dialect;
    return supposed;
  }

  std::vector<Dialect> from;
  std::vector<Dialect> to;
  Effort effort;
  std::map<std::tuple<bool, std::size_t, bool, std::size_t, Manner>, Route> routes;
};

Porter::Porter(const Dialect& from, const Dialect& to, Effort effort)
    : Porter(std::span(&from, 1), std::span(&to, 1), effort) {}

Porter::Porter(std::span<const Dialect> from, std::span<const Dialect> to, Effort effort)
    : state_(std::make_unique<State>(
          State{{from.begin(), from.end()}, {to.begin(), to.end()}, effort})) {
  if (from.empty() || to.empty()) {
    throw std::invalid_argument("a port needs at least one dialect on each side");
  }
}

Porter::Porter(Porter&&) noexcept = default;
Porter& Porter::operator=(Porter&&) noexcept = default;
Porter::~Porter() = default;

Outcome Porter::port(std::string_view pattern, std::string_view flags) {
  return ask({pattern, flags});
}

Outcome Porter::ask(const Question& question) {
  const auto& [pattern, flags, other_flags, asked] = question;
  const std::string_view target_flags = other_flags.value_or(flags);
  const Claim claim = claim_of(asked, state_->from.back(), state_->to.back());
  Terms terms = asked;
  terms.agreement = claim.agreement;
  const std::vector<Camp> sources = camps_of(pattern, flags, state_->from, claim);
  const std::vector<Camp> targets = camps_of(pattern, target_flags, state_->to, claim);
  std::vector<std::pair<Leg, Decision>> legs;
  for (const Camp& target : targets) {
    for (const Camp& source : sources) {
      const Decision found = judge(source.reading, target.reading, claim, state_->effort);
      legs.push_back({{source.releases, target.releases, found.verdict, found.witness}, found});
    }
  }
  std::ranges::sort(legs, std::greater(), [](const auto& judged) {
    const Leg& leg = judged.first;
    return std::tuple(-rank_of(leg.as_is), leg.to.last, leg.from.last);
  });
  const auto& [leading, decision] = legs.front();
  Outcome outcome = state_->route(leading.from, leading.to, {terms}).explain(question, decision);
  outcome.terms = terms;
  for (auto& judged : legs) {
    outcome.legs.push_back(std::move(judged.first));
  }
  if (outcome.as_is != Verdict::same && outcome.as_is != Verdict::invalid) {
    state_->find_translation(sources, outcome);
  }
  if (state_->from.front().matching.normalization != state_->to.front().matching.normalization &&
      (outcome.as_is == Verdict::same || outcome.translation || outcome.advice)) {
    outcome.notes.emplace_back("this holds for subjects in NFC; only one side normalises others");
  }
  if ((state_->from.front().matching.reads_bytes() || state_->to.front().matching.reads_bytes()) &&
      !terms.is_ascii &&
      (outcome.as_is == Verdict::same || outcome.translation || outcome.advice)) {
    outcome.notes.emplace_back("this holds for subjects that are valid UTF-8");
  }
  warn_of_size(outcome, pattern, targets.front().reading, state_->to.back());
  warn_if_undefined(outcome, pattern, options_for(state_->from.back(), flags));
  const bool is_rewritten = outcome.translation || outcome.advice;
  warn_if_undefined(
      outcome,
      outcome.translation.value_or(outcome.advice ? outcome.advice->pattern : std::string(pattern)),
      options_for(state_->to.back(), is_rewritten ? "" : target_flags));
  return outcome;
}

TemplateOutcome Porter::port_template(std::string_view replacement, std::string_view pattern,
                                      const Outcome& ported, std::string_view flags) const {
  std::vector<Pairing> pairings;
  for (std::size_t from = state_->from.size(); from-- > 0;) {
    const Result<Reading> source = read({pattern, state_->from[from], flags});
    for (std::size_t to = state_->to.size(); source && to-- > 0;) {
      pairings.push_back({{{from, from}, {to, to}}, *source, state_->partner(*source, to, ported)});
    }
  }
  if (pairings.empty()) {
    return {Verdict::unknown, {{{Span{}}, "the pattern's groups are not known"}}};
  }
  return port::port_template(replacement, std::move(pairings));
}

Comparison compare(const Source& from, const Source& to, Effort effort) {
  return compare(from, to, effort, {});
}

Comparison compare(const Source& from, const Source& to, Effort effort, const Terms& terms) {
  Decision decision =
      judge(read(from), read(to), claim_of(terms, from.dialect, to.dialect), effort);
  return {decision.verdict, std::move(decision.witness)};
}

std::string_view to_string(Verdict verdict) {
  constexpr std::array<std::string_view, 5> names{"same", "differs", "rejected", "unknown",
                                                  "invalid"};
  return names.at(static_cast<std::size_t>(verdict));
}

}  // namespace rexam::port

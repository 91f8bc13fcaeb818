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
#include "port/template.hpp"
#include "port/translate.hpp"
#include "rexam/releases.hpp"
#include "rexam/utf8.hpp"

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

}  // namespace

struct Porter::State {
  enum class Properties { kept, left_out };

  Route& route(Releases source, Releases target, const Terms& terms,
               Properties properties = Properties::kept) {
    const Dialect speaker = speaker_for(target, to);
    return routes
        .try_emplace(
            {source.first == 0, source.last, target.first == 0, target.last, terms, properties},
            speaker_for(source, from),
            properties == Properties::kept ? speaker : without_properties(speaker), terms, effort)
        .first->second;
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
    const auto attempt = [&](Route& way, Outcome& into) {
      return translate(reading, way, elsewhere, into);
    };
    if (attempt(route(source, {0, to.size() - 1}, outcome.terms), outcome) !=
        Translated::for_some_targets) {
      return;
    }
    for (const Properties properties : {Properties::kept, Properties::left_out}) {
      Outcome again;
      if (attempt(route(source, {0, 0}, outcome.terms, properties), again) == Translated::for_all) {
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
  std::map<std::tuple<bool, std::size_t, bool, std::size_t, Terms, Properties>, Route> routes;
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
  const bool is_alone = sources.size() == 1 && targets.size() == 1;
  std::vector<Leg> legs;
  for (const Camp& target : targets) {
    for (const Camp& source : sources) {
      Comparison found =
          is_alone ? Comparison() : compare(source.reading, target.reading, terms, state_->effort);
      legs.push_back({source.releases, target.releases, found.verdict, std::move(found.witness)});
    }
  }
  std::ranges::sort(legs, std::greater(), [](const Leg& leg) {
    return std::tuple(-rank_of(leg.as_is), leg.to.last, leg.from.last);
  });
  Outcome outcome = state_->route(legs[0].from, legs[0].to, terms).judge(question);
  outcome.terms = terms;
  legs[0].as_is = outcome.as_is;
  legs[0].witness = outcome.witness;
  outcome.legs = std::move(legs);
  if (outcome.as_is != Verdict::same && outcome.as_is != Verdict::invalid) {
    state_->find_translation(sources, outcome);
  }
  if (state_->from.front().matching.normalization != state_->to.front().matching.normalization &&
      (outcome.as_is == Verdict::same || outcome.translation || outcome.advice)) {
    outcome.notes.emplace_back("this holds for subjects in NFC; only one side normalises others");
  }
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
  return compare(read(from), read(to), terms, effort);
}

std::string_view to_string(Verdict verdict) {
  constexpr std::array<std::string_view, 5> names{"same", "differs", "rejected", "unknown",
                                                  "invalid"};
  return names.at(static_cast<std::size_t>(verdict));
}

}  // namespace rexam::port

// rexam.h's porting. An outcome is kept as one list of texts, each marked with its part, so that a
// later release can add a part without adding a function.

#include "rexam/port.hpp"

#include <algorithm>

#include "c_api/boundary.hpp"
#include "rexam/releases.hpp"

struct rexam_porter {
  std::vector<rexam::Dialect> from;
  std::vector<rexam::Dialect> to;
  std::string flags;
  std::string target_flags;
  rexam::port::Terms terms;
  rexam::port::Porter porter;
};

struct rexam_outcome {
  struct Text {
    rexam_part part;
    std::string text;
    rexam_span span{REXAM_UNSET, REXAM_UNSET};
  };

  rexam_verdict verdict = REXAM_VERDICT_UNKNOWN;
  std::vector<Text> texts;
  /// What porting a template needs. The outcome of a template has none.
  std::optional<rexam::port::Outcome> of_pattern;
  std::string pattern;
  const rexam_porter* porter = nullptr;
};

namespace rexam::c_api {
namespace {

static_assert(static_cast<int>(port::Verdict::same) == REXAM_VERDICT_SAME &&
              static_cast<int>(port::Verdict::differs) == REXAM_VERDICT_DIFFERS &&
              static_cast<int>(port::Verdict::rejected) == REXAM_VERDICT_REJECTED &&
              static_cast<int>(port::Verdict::unknown) == REXAM_VERDICT_UNKNOWN &&
              static_cast<int>(port::Verdict::invalid) == REXAM_VERDICT_INVALID);

std::vector<Dialect> releases_meant(const rexam_options* options) {
  rexam_options each = *options;
  const Dialect& named = options->options.dialect;
  if (releases_of(named).size() < 2 || named.name != bare_name(named)) {
    return {options_of(options).dialect};
  }
  std::vector<Dialect> releases;
  for (const Dialect& release : releases_of(named)) {
    each.options.dialect = release;
    releases.push_back(options_of(&each).dialect);
  }
  return releases;
}

port::Terms terms_of(unsigned bits) {
  const auto has = [bits](unsigned bit) { return (bits & bit) != 0; };
  if (bits >= 2 * REXAM_SUBJECTS_LINE) {
    throw std::invalid_argument("terms has an unknown bit");
  }
  if (has(REXAM_COMPARE_SPAN) && has(REXAM_COMPARE_MATCH)) {
    throw std::invalid_argument("terms has both REXAM_COMPARE_SPAN and REXAM_COMPARE_MATCH");
  }
  return {has(REXAM_COMPARE_MATCH)  ? port::Agreement::match
          : has(REXAM_COMPARE_SPAN) ? port::Agreement::span
                                    : port::Agreement::groups,
          has(REXAM_SUBJECTS_ASCII), has(REXAM_SUBJECTS_LINE)};
}

void add_causes(rexam_outcome& made, rexam_part part, const std::vector<port::Cause>& causes) {
  for (const port::Cause& cause : causes) {
    made.texts.push_back({part, cause.message, {cause.spans.at(0).begin, cause.spans[0].end}});
    for (const TraitDifference& trait : cause.traits) {
      const auto is_it = [&](const rexam_outcome::Text& known) {
        return known.part == REXAM_PART_TRAIT && known.text == trait.name;
      };
      if (part == REXAM_PART_CAUSE && std::ranges::none_of(made.texts, is_it)) {
        made.texts.push_back({REXAM_PART_TRAIT, trait.name});
      }
    }
  }
}

/// What the outcomes of patterns and of templates share.
template <typename Ported>
rexam_outcome outcome_of(const rexam_porter& porter, const Ported& ported, const port::Leg& leg) {
  rexam_outcome made{static_cast<rexam_verdict>(ported.as_is),
                     {{REXAM_PART_SOURCE, full_name(porter.from.at(leg.from.last))},
                      {REXAM_PART_TARGET, full_name(porter.to.at(leg.to.last))}}};
  if (ported.translation) {
    made.texts.push_back({REXAM_PART_TRANSLATION, *ported.translation});
  }
  add_causes(made, REXAM_PART_CAUSE, ported.causes);
  return made;
}

rexam_outcome pattern_outcome(const rexam_porter& porter, port::Outcome ported) {
  rexam_outcome made = outcome_of(porter, ported, ported.legs.at(0));
  if (ported.witness) {
    made.texts.push_back({REXAM_PART_WITNESS, ported.witness->subject});
  }
  if (ported.advice) {
    made.texts.push_back({REXAM_PART_ADVICE, ported.advice->pattern});
    made.texts.push_back({REXAM_PART_GUARANTEE, ported.advice->guarantee});
  }
  add_causes(made, REXAM_PART_OBSTACLE, ported.obstacles);
  for (const std::string& note : ported.notes) {
    made.texts.push_back({REXAM_PART_NOTE, note});
  }
  for (const std::string& warning : ported.warnings) {
    made.texts.push_back({REXAM_PART_WARNING, warning});
  }
  made.of_pattern = std::move(ported);
  made.porter = &porter;
  return made;
}

const rexam_outcome::Text* text_at(const rexam_outcome* outcome, rexam_part part,
                                   std::size_t index) {
  if (outcome == nullptr) {
    return nullptr;
  }
  for (const rexam_outcome::Text& text : outcome->texts) {
    if (text.part == part && index-- == 0) {
      return &text;
    }
  }
  return nullptr;
}

}  // namespace

extern "C" {

REXAM_API rexam_status rexam_porter_new(const rexam_options* from, const rexam_options* to,
                                        unsigned terms, std::size_t steps, rexam_porter** porter,
                                        rexam_error* error) {
  return guarded(error, [&] {
    *needed(porter, "porter") = nullptr;
    std::vector<Dialect> sources = releases_meant(needed(from, "from"));
    std::vector<Dialect> targets = releases_meant(needed(to, "to"));
    const port::Terms chosen = terms_of(terms);
    port::Porter made(sources, targets, steps == 0 ? port::Effort() : port::Effort{steps});
    *porter = new rexam_porter{
        std::move(sources), std::move(targets), from->options.flags, to->options.flags, chosen,
        std::move(made)};
    return REXAM_OK;
  });
}

REXAM_API void rexam_porter_free(rexam_porter* porter) {
  delete porter;
}

REXAM_API rexam_status rexam_port(rexam_porter* porter, const char* pattern, std::size_t length,
                                  rexam_outcome** outcome, rexam_error* error) {
  return guarded(error, [&] {
    *needed(outcome, "outcome") = nullptr;
    const std::string_view text = text_of(pattern, length, "pattern");
    rexam_porter& own = *needed(porter, "porter");
    rexam_outcome made =
        pattern_outcome(own, own.porter.ask({text, own.flags, own.target_flags, own.terms}));
    made.pattern = text;
    *outcome = new rexam_outcome(std::move(made));
    return REXAM_OK;
  });
}

REXAM_API rexam_status rexam_port_template(rexam_porter* porter, const rexam_outcome* ported,
                                           const char* replacement, std::size_t length,
                                           rexam_outcome** outcome, rexam_error* error) {
  return guarded(error, [&] {
    *needed(outcome, "outcome") = nullptr;
    const rexam_porter& own = *needed(porter, "porter");
    if (needed(ported, "ported")->porter != &own) {
      throw std::invalid_argument("ported is not what rexam_port gave from this porter");
    }
    const port::TemplateOutcome result =
        own.porter.port_template(text_of(replacement, length, "replacement"), ported->pattern,
                                 *ported->of_pattern, own.flags);
    const port::Leg newest{{0, own.from.size() - 1}, {0, own.to.size() - 1}};
    rexam_outcome made = outcome_of(own, result, result.leg.value_or(newest));
    add_causes(made, REXAM_PART_WARNING, result.warnings);
    *outcome = new rexam_outcome(std::move(made));
    return REXAM_OK;
  });
}

REXAM_API void rexam_outcome_free(rexam_outcome* outcome) {
  delete outcome;
}

REXAM_API rexam_verdict rexam_outcome_verdict(const rexam_outcome* outcome) {
  return outcome != nullptr ? outcome->verdict : REXAM_VERDICT_UNKNOWN;
}

REXAM_API const char* rexam_outcome_text(const rexam_outcome* outcome, rexam_part part,
                                         std::size_t index, std::size_t* length) {
  const rexam_outcome::Text* found = text_at(outcome, part, index);
  return lend(found != nullptr ? &found->text : nullptr, length);
}

REXAM_API rexam_span rexam_outcome_span(const rexam_outcome* outcome, rexam_part part,
                                        std::size_t index) {
  const rexam_outcome::Text* found = text_at(outcome, part, index);
  return found != nullptr ? found->span : rexam_span{REXAM_UNSET, REXAM_UNSET};
}

}  // extern "C"

}  // namespace rexam::c_api

#include "rexam/spec/rewrite.hpp"

#include <stdexcept>

#include "rexam/schema.hpp"
#include "rexam/utf8.hpp"

namespace rexam::spec {
namespace {

std::optional<Substitution> read_substitution(const TomlValue& table, std::string_view key) {
  const TomlValue* value = table.find(key);
  if (value == nullptr) {
    return std::nullopt;
  }
  const std::vector<std::string> pair = value->texts();
  if (pair.size() != 2) {
    value->fail("expected a regex and a template, as in ['a', 'b']");
  }
  try {
    const Regex regex(pair[0]);
    regex.replace("", pair[1]);  // A mistake in the template shows here.
    return Substitution{regex, pair[1]};
  } catch (const Exception& error) {
    value->fail(error.what());
  }
}

void read_traits(const TomlValue& table, const std::string& prefix, RewriteStep& step) {
  for (const TomlValue& entry : table.entries()) {
    const std::string name = prefix + entry.key();
    if (entry.type() == TomlValue::Type::table) {
      read_traits(entry, name + ".", step);
      continue;
    }
    std::string value;
    if (entry.type() == TomlValue::Type::boolean) {
      value = entry.boolean() ? "yes" : "no";
    } else {
      value =
          entry.type() == TomlValue::Type::integer ? std::to_string(entry.count()) : entry.text();
    }
    try {
      Dialect trial = default_dialect();
      set_trait(trial, name, value);
    } catch (const std::logic_error& error) {
      entry.fail(error.what());
    }
    step.traits.emplace_back(name, value);
  }
}

RewriteStep read_step(const TomlValue& value, const std::optional<Shape>& sites) {
  RewriteStep step;
  if (value.type() == TomlValue::Type::text) {
    step.recipe = value.text();
  } else {
    value.allow_keys({"traits", "at", "recipe", "pattern", "flags", "subject", "bytes", "template",
                      "stand_ins", "splits_afresh"});
    if (const TomlValue* traits = value.find("traits")) {
      read_traits(*traits, "", step);
    }
    if (const TomlValue* at = value.find("at")) {
      try {
        step.at = Shape(at->text());
      } catch (const std::invalid_argument& error) {
        at->fail(error.what());
      }
    }
    if (const TomlValue* recipe = value.find("recipe")) {
      step.recipe = recipe->text();
    }
    step.pattern = read_substitution(value, "pattern");
    step.flags = read_substitution(value, "flags");
    step.subject = read_substitution(value, "subject");
    step.bytes = read_substitution(value, "bytes");
    step.replacement = read_substitution(value, "template");
    const TomlValue* stand_ins = value.find("stand_ins");
    step.stand_ins = stand_ins != nullptr && stand_ins->boolean();
    const TomlValue* afresh = value.find("splits_afresh");
    step.splits_afresh = afresh != nullptr && afresh->boolean();
  }
  if (step.recipe && step.pattern) {
    value.fail("`recipe` and `pattern` need a step each");
  }
  if (step.recipe && !step.at) {
    if (!sites) {
      value.fail("a recipe needs a `shape` or an `at` to apply to");
    }
    step.at = sites;
  }
  return step;
}

void substitute(const std::optional<Substitution>& substitution, std::string& text) {
  if (substitution) {
    text = substitution->regex.replace(text, substitution->replacement);
  }
}

void substitute_bytes(const std::optional<Substitution>& substitution, std::string& bytes) {
  if (substitution) {
    std::string text = utf8::from_latin1(bytes);
    substitute(substitution, text);
    bytes.clear();
    for (const char32_t c : utf8::decode_all(text)) {
      bytes += static_cast<char>(c);
    }
  }
}

/// Of sites that lie one inside another, the outer one counts.
std::string substituted_within(std::string_view pattern, std::span<const syntax::Node* const> sites,
                               const std::optional<Substitution>& substitution) {
  std::string result;
  std::size_t done = 0;
  for (const syntax::Node* site : sites) {
    if (site->span.begin >= done) {
      std::string text(site->span.of(pattern));
      substitute(substitution, text);
      result.append(Span{done, site->span.begin}.of(pattern)).append(text);
      done = site->span.end;
    }
  }
  return result.append(pattern.substr(done));
}

/// The stand-ins run from U+000E to U+001B, which no dialect takes for spaces or line breaks. If
/// they are too few, the characters that only the subject has share one. If they are still too few,
/// the question stays as it is.
void put_stand_ins(Question& question) {
  constexpr std::size_t stand_ins = 14;
  const bool halves = question.dialect.matching.units == traits::Units::utf16;
  std::u32string seen;
  bool shares = false;
  const auto stand_in = [&](char32_t unit) {
    unit = shares && seen.find(unit) == std::u32string::npos ? 0 : unit;
    if (seen.find(unit) == std::u32string::npos) {
      seen += unit;
    }
    return static_cast<char>(0x0E + seen.find(unit));
  };
  const auto narrowed = [&](std::string_view text) {
    std::string narrow;
    for (const char32_t c : utf8::decode_all(text)) {
      if (halves && c > 0xFFFF) {
        narrow += {stand_in(utf8::high_surrogate(c)), stand_in(utf8::low_surrogate(c))};
      } else {
        narrow += c > 0x7F ? stand_in(c) : static_cast<char>(c);
      }
    }
    return narrow;
  };
  std::string pattern = narrowed(question.pattern);
  const std::size_t in_pattern = seen.size();
  std::string subject = narrowed(question.subject);
  if (seen.size() > stand_ins && in_pattern < stand_ins) {
    seen.resize(in_pattern);
    shares = true;
    subject = narrowed(question.subject);
  }
  if (seen.size() <= stand_ins) {
    question.pattern = std::move(pattern);
    question.subject = std::move(subject);
  }
}

}  // namespace

Rewrite read_rewrite(const TomlValue& value, const std::optional<Shape>& sites) {
  if (value.type() != TomlValue::Type::list) {
    return {read_step(value, sites)};
  }
  Rewrite steps;
  for (const TomlValue& step : value.list()) {
    steps.push_back(read_step(step, sites));
  }
  return steps;
}

std::optional<Question> rewritten(Question question, const Rewrite& rewrite) {
  for (const RewriteStep& step : rewrite) {
    for (const auto& [name, value] : step.traits) {
      set_trait(question.dialect, name, value);
    }
    if (step.at) {
      const Result<Parsed> parsed =
          parse_pattern(question.pattern, question.flags, question.dialect);
      if (!parsed) {
        return std::nullopt;
      }
      const std::vector<const syntax::Node*> sites = step.at->find(*parsed);
      question.pattern = step.recipe ? respell(*parsed, sites, *step.recipe, question.subject)
                                     : substituted_within(parsed->pattern, sites, step.pattern);
    } else {
      substitute(step.pattern, question.pattern);
    }
    substitute(step.flags, question.flags);
    substitute(step.subject, question.subject);
    substitute_bytes(step.bytes, question.subject);
    substitute(step.replacement, question.replacement);
    if (step.stand_ins) {
      put_stand_ins(question);
    }
    question.splits_afresh = question.splits_afresh || step.splits_afresh;
  }
  return question;
}

}  // namespace rexam::spec

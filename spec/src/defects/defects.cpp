#include "rexam/spec/defects.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <stdexcept>

#include "embedded.hpp"
#include "rexam/releases.hpp"
#include "rexam/spec/catalogue.hpp"

namespace rexam::spec {
namespace {

constexpr std::array<std::string_view, 10> symptom_names = {
    "missed",   "spurious", "end",   "groups",  "text",
    "rejected", "accepted", "crash", "timeout", "bad-reply"};

Symptom read_symptom(const TomlValue& value) {
  const auto* const found = std::ranges::find(symptom_names, value.text());
  if (found == symptom_names.end()) {
    value.fail(fmt::format("unknown symptom `{}`", value.text()));
  }
  return static_cast<Symptom>(found - symptom_names.begin());
}

/// A `Shape` or a `Regex`, with any error placed at the value.
template <typename T>
std::optional<T> read_compiled(const TomlValue& table, std::string_view key) {
  const TomlValue* value = table.find(key);
  if (value == nullptr) {
    return std::nullopt;
  }
  const std::string& text = value->text();
  try {
    return T(text);
  } catch (const std::exception& error) {
    value->fail(error.what());
  }
}

const std::optional<Shape>& repair_sites(const Signature& signature) {
  return signature.repair_at ? signature.repair_at : signature.shape;
}

void read_rewrites(const TomlValue& table, Signature& signature) {
  for (const TomlValue& value : table.optional_list("repairs")) {
    if (value.type() == TomlValue::Type::text) {
      signature.repairs.push_back(value.text());
      continue;
    }
    Rewrite repair = read_rewrite(value, repair_sites(signature));
    if (std::ranges::any_of(repair, [](const RewriteStep& step) { return !step.traits.empty(); })) {
      value.fail("a repair is put to the engine, so it cannot change `traits`");
    }
    if (std::ranges::any_of(repair, &RewriteStep::splits_afresh)) {
      value.fail("a repair is put to the engine, so it cannot have `splits_afresh`");
    }
    signature.other_repairs.push_back(std::move(repair));
  }
  for (const TomlValue& value : table.optional_list("predictions")) {
    signature.predictions.push_back(read_rewrite(value, signature.shape));
  }
}

Signature read_signature(const TomlValue& table) {
  table.allow_keys({"shape", "text", "subject", "template", "message", "reason", "ops", "symptoms",
                    "repairs", "repair_at", "codes", "predictions"});
  Signature signature{.shape = read_compiled<Shape>(table, "shape"),
                      .text = read_compiled<Regex>(table, "text"),
                      .subject = read_compiled<Regex>(table, "subject"),
                      .replacement = read_compiled<Regex>(table, "template"),
                      .message = read_compiled<Regex>(table, "message"),
                      .reason = read_compiled<Regex>(table, "reason"),
                      .repair_at = read_compiled<Shape>(table, "repair_at")};
  for (const TomlValue& op : table.optional_list("ops")) {
    signature.ops.push_back(op.text());
  }
  for (const TomlValue& symptom : table.at("symptoms").list()) {
    if (symptom.text() == "wrong-match") {
      signature.symptoms.insert(signature.symptoms.end(), {Symptom::missed, Symptom::spurious,
                                                           Symptom::end, Symptom::groups});
    } else {
      signature.symptoms.push_back(read_symptom(symptom));
    }
  }
  for (const TomlValue& name : table.optional_list("codes")) {
    const std::optional<ErrorCode> code = parse_error_code(name.text());
    if (!code) {
      name.fail(fmt::format("unknown error code `{}`", name.text()));
    }
    signature.codes.push_back(*code);
  }
  read_rewrites(table, signature);
  if (!signature.shape && !signature.text && !signature.replacement) {
    table.fail("a signature needs a `shape`, a `text` or a `template`");
  }
  if (!signature.repairs.empty() && !signature.shape && !signature.repair_at) {
    table.fail("`repairs` need a `shape` or a `repair_at` to apply to");
  }
  return signature;
}

std::string read_release(const TomlValue* value) {
  std::string release = value != nullptr ? value->text() : "";
  if (value != nullptr && release != release_in(release)) {
    value->fail(fmt::format("`{}` is not a release, such as 10.45", release));
  }
  return release;
}

std::vector<std::string> read_backports(const TomlValue& table) {
  std::vector<std::string> releases;
  for (const TomlValue& value : table.optional_list("backports")) {
    releases.push_back(read_release(&value));
  }
  return releases;
}

/// 3.12.9 follows 3.12.8 on its branch, and 3.13.0 does not.
bool follows_on_branch(std::string_view release, std::string_view earlier) {
  return release.starts_with(earlier.substr(0, earlier.rfind('.') + 1)) &&
         std::is_gteq(compare_releases(release, earlier));
}

Defect read_defect(const TomlValue& table, const std::string& dialect) {
  table.allow_keys({"id", "targets", "summary", "evidence", "source", "op", "pattern", "flags",
                    "subject", "template", "actual", "right", "signature", "since", "fixed",
                    "backports", "intermittent"});
  const TomlValue& id = table.at("id");
  const Engine* engine = find_engine(dialect);
  const std::string& target = engine != nullptr ? engine->target : dialect;
  if (!id.text().starts_with(target + ".")) {
    id.fail(fmt::format("the id `{}` must start with `{}.`", id.text(), target));
  }
  const TomlValue* targets = table.find("targets");
  const TomlValue* op = table.find("op");
  const TomlValue* intermittent = table.find("intermittent");
  return {.id = id.text(),
          .targets = targets != nullptr ? targets->texts() : std::vector{target},
          .dialect = dialect,
          .summary = table.at("summary").text(),
          .evidence = table.at("evidence").text(),
          .source = table.optional_text("source"),
          .op = op != nullptr ? op->text() : "find",
          .pattern = table.at("pattern").text(),
          .flags = table.optional_text("flags"),
          .subject = table.at("subject").bytes(),
          .actual = table.at("actual").text(),
          .right = table.at("right").text(),
          .replacement = table.optional_text("template"),
          .signature = read_signature(table.at("signature")),
          .since = read_release(table.find("since")),
          .fixed = read_release(table.find("fixed")),
          .intermittent = intermittent != nullptr && intermittent->boolean(),
          .backports = read_backports(table)};
}

std::vector<Defect> load_defects() {
  std::vector<Defect> all;
  for (const auto& [path, text] : embedded_files()) {
    if (path.starts_with("defects/")) {
      std::ranges::move(read_defects(parse_embedded(path)), std::back_inserter(all));
    }
  }
  return all;
}

// The targets of one engine may be held to different dialects.
const Engine* engine_of(std::string_view target, const Defect& defect) {
  const auto own =
      std::ranges::find(engines(), target.substr(0, target.find('@')), &Engine::target);
  return own != engines().end() ? &*own : find_engine(defect.dialect);
}

std::string_view release_of(std::string_view target, const Defect& defect) {
  if (const std::size_t at = target.find('@'); at != std::string_view::npos) {
    return target.substr(at + 1);
  }
  const Engine* engine = engine_of(target, defect);
  return engine != nullptr ? engine->version : find_dialect(defect.dialect)->release;
}

bool is_found_in(const std::optional<Regex>& condition, std::string_view text) {
  return !condition || condition->is_match(text);
}

}  // namespace

std::string_view to_string(Symptom symptom) {
  return symptom_names.at(static_cast<std::size_t>(symptom));
}

std::vector<Rewrite> repairs_of(const Signature& signature) {
  std::vector<Rewrite> all;
  all.reserve(signature.repairs.size() + signature.other_repairs.size());
  for (const std::string& recipe : signature.repairs) {
    all.push_back({{.at = repair_sites(signature), .recipe = recipe}});
  }
  all.insert(all.end(), signature.other_repairs.begin(), signature.other_repairs.end());
  return all;
}

bool comes_with_message(Symptom symptom) {
  return symptom == Symptom::rejected || symptom == Symptom::crash || symptom == Symptom::bad_reply;
}

bool can_explain(const Signature& signature, Symptom symptom) {
  if (comes_with_message(symptom)) {
    return signature.message.has_value();
  }
  // A recipe needs a tree, which a pattern that is to be rejected seldom has.
  return symptom == Symptom::timeout || !signature.predictions.empty() ||
         !signature.other_repairs.empty() ||
         (symptom != Symptom::accepted && !signature.repairs.empty());
}

std::vector<Defect> read_defects(const TomlValue& root) {
  root.allow_keys({"dialect", "defect"});
  const TomlValue& dialect = root.at("dialect");
  if (find_dialect(dialect.text()) == nullptr) {
    dialect.fail(fmt::format("unknown dialect `{}`", dialect.text()));
  }
  std::vector<Defect> read;
  for (const TomlValue& table : root.optional_list("defect")) {
    Defect defect = read_defect(table, dialect.text());
    if (std::ranges::find(read, defect.id, &Defect::id) != read.end()) {
      table.at("id").fail(fmt::format("the id `{}` is already used", defect.id));
    }
    read.push_back(std::move(defect));
  }
  return read;
}

const std::vector<Defect>& defects() {
  static const std::vector<Defect> all = load_defects();
  return all;
}

const Defect* find_defect(std::string_view id) {
  const auto found = std::ranges::find(defects(), id, &Defect::id);
  return found == defects().end() ? nullptr : &*found;
}

bool has_defect(std::string_view target, const Defect& defect) {
  const std::string_view name = target.substr(0, target.find('@'));
  const Engine* engine = find_engine(name);
  if (std::ranges::count(defect.targets, name) == 0 &&
      (engine == nullptr || std::ranges::count(defect.targets, engine->kin) == 0)) {
    return false;
  }
  const std::string_view release = release_of(target, defect);
  return !std::is_lt(compare_releases(release, defect.since)) &&
         !std::is_gteq(compare_releases(release, defect.fixed)) &&
         std::ranges::none_of(defect.backports, [&](const std::string& backport) {
           return follows_on_branch(release, backport);
         });
}

std::string first_release_with(const Defect& defect, std::string_view target) {
  const Engine* engine = engine_of(target, defect);
  const bool is_listed = defect.since.empty() && engine != nullptr && !engine->versions.empty();
  return is_listed ? engine->versions.front().first : defect.since;
}

const Dialect& dialect_of(std::string_view target, const Defect& defect) {
  const Engine* engine = engine_of(target, defect);
  return dialect_at_version(engine != nullptr ? engine->dialect : defect.dialect,
                            release_of(target, defect));
}

std::vector<const Defect*> defects_fitting(std::string_view target, std::string_view pattern,
                                           std::string_view flags) {
  // With its JIT switched off, the engine is its interpreter.
  constexpr std::string_view jit = "pcre2-jit";
  if (target.starts_with(jit) && pattern.find("(*NO_JIT)") != std::string_view::npos) {
    return defects_fitting("pcre2" + std::string(target.substr(jit.size())), pattern, flags);
  }
  std::vector<const Defect*> fitting;
  std::optional<Result<Parsed>> parsed;  // One target has one dialect.
  for (const Defect& defect : defects()) {
    const Signature& signature = defect.signature;
    if (!has_defect(target, defect) || !is_found_in(signature.text, pattern)) {
      continue;
    }
    if (signature.shape && !parsed) {
      parsed = parse_pattern(pattern, flags, dialect_of(target, defect));
    }
    if (signature.shape ? *parsed && !signature.shape->find(**parsed).empty()
                        : signature.text.has_value()) {
      fitting.push_back(&defect);
    }
  }
  return fitting;
}

bool fits(const Signature& signature, const Sighting& sighting) {
  return std::ranges::find(signature.symptoms, sighting.symptom) != signature.symptoms.end() &&
         (signature.ops.empty() ||
          std::ranges::find(signature.ops, sighting.op) != signature.ops.end()) &&
         is_found_in(signature.subject, sighting.subject) &&
         is_found_in(signature.replacement, sighting.replacement) &&
         (!comes_with_message(sighting.symptom) ||
          is_found_in(signature.message, sighting.message)) &&
         (!sighting.reason || is_found_in(signature.reason, *sighting.reason)) &&
         (sighting.code == ErrorCode::none || signature.codes.empty() ||
          std::ranges::find(signature.codes, sighting.code) != signature.codes.end());
}

std::vector<std::string> repaired(const Defect& defect, std::string_view pattern,
                                  std::string_view flags, std::string_view subject,
                                  std::string_view target) {
  const Signature& signature = defect.signature;
  const Result<Parsed> parsed = parse_pattern(pattern, flags, dialect_of(target, defect));
  std::vector<std::string> patterns;
  if (!parsed || signature.repairs.empty()) {
    return patterns;
  }
  const std::vector<const syntax::Node*> sites = repair_sites(signature)->find(*parsed);
  for (const std::string& recipe : signature.repairs) {
    patterns.push_back(respell(*parsed, sites, recipe, subject));
  }
  return patterns;
}

}  // namespace rexam::spec

#include "catalogue_reader.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "rexam/releases.hpp"
#include "rexam/schema.hpp"

namespace rexam::spec {
namespace {

/// Reads each table of a list, and refuses two that have the same text under `key`.
template <typename Read>
auto read_unique(const std::vector<TomlValue>& tables, std::string_view key, Read read) {
  std::vector<decltype(read(tables.front()))> values;
  std::map<std::string_view, std::size_t> lines;
  for (const TomlValue& table : tables) {
    values.push_back(read(table));
    const TomlValue& id = table.at(key);
    if (const auto [first, added] = lines.emplace(id.text(), id.line()); !added) {
      id.fail(fmt::format("the {} `{}` is already used on line {}", key, id.text(), first->second));
    }
  }
  return values;
}

/// Ids start with their document's, which makes them unique across documents.
const std::string& id_within(const TomlValue& table, const Document& document) {
  const TomlValue& id = table.at("id");
  if (!id.text().starts_with(document.id + ".")) {
    id.fail(fmt::format("the id `{}` must start with `{}.`", id.text(), document.id));
  }
  return id.text();
}

Statement read_statement(const TomlValue& table, const Document& document) {
  table.allow_keys({"id", "feature", "text", "basis"});
  Statement statement{.id = id_within(table, document),
                      .document = document.id,
                      .feature = table.at("feature").text(),
                      .text = table.at("text").text()};
  if (find_feature(statement.feature) == nullptr) {
    table.at("feature").fail(fmt::format("unknown feature `{}`", statement.feature));
  }
  if (const TomlValue* basis = table.find("basis")) {
    statement.basis = basis->choice<Basis>(
        {{"stated", Basis::stated}, {"corrected", Basis::corrected}, {"silent", Basis::silent}});
  }
  return statement;
}

Probe read_probe(const TomlValue& table) {
  table.allow_keys(
      {"pattern", "subject", "flags", "template", "dialect", "document", "implementation"});
  Probe probe{.pattern = table.at("pattern").text(),
              .subject = table.optional_text("subject"),
              .flags = table.optional_text("flags"),
              .dialect = table.optional_text("dialect"),
              .document = table.at("document").text(),
              .implementation = table.at("implementation").text()};
  if (const TomlValue* replacement = table.find("template")) {
    probe.replacement = replacement->text();
  }
  return probe;
}

Erratum read_erratum(const TomlValue& table, const Document& document) {
  table.allow_keys({"id", "kind", "statement", "text", "observed_with", "probe"});
  Erratum erratum{
      .id = id_within(table, document),
      .kind = table.at("kind").choice<ErratumKind>({{"contradicted", ErratumKind::contradicted},
                                                    {"garbled", ErratumKind::garbled},
                                                    {"silent", ErratumKind::silent}}),
      .statement = table.optional_text("statement"),
      .text = table.at("text").text(),
      .observed_with = table.optional_text("observed_with")};
  if (!erratum.statement.empty() &&
      std::ranges::count(document.statements, erratum.statement, &Statement::id) == 0) {
    table.at("statement").fail(fmt::format("unknown statement `{}`", erratum.statement));
  }
  for (const TomlValue& probe : table.optional_list("probe")) {
    erratum.probes.push_back(read_probe(probe));
  }
  return erratum;
}

// By default, an engine's versions are its dialect's releases.
std::vector<std::pair<std::string, std::string>> read_versions(const TomlValue& table,
                                                               const Dialect& dialect) {
  std::vector<std::pair<std::string, std::string>> versions;
  for (const TomlValue& row : table.optional_list("versions")) {
    const std::vector<std::string> pair = row.texts();
    if (pair.size() != 2 || find_dialect(std::string(dialect.name) + "@" + pair[1]) == nullptr) {
      row.fail("expected a version of the engine and a release of the dialect");
    }
    versions.emplace_back(pair[0], pair[1]);
  }
  for (const Dialect& release :
       versions.empty() ? releases_of(dialect) : std::span<const Dialect>()) {
    versions.emplace_back(release.release, release.release);
  }
  return versions;
}

}  // namespace

std::vector<Feature> read_features(const TomlValue& file) {
  file.allow_keys({"features"});
  return read_unique(file.at("features").list(), "id", [](const TomlValue& table) {
    table.allow_keys({"id", "title"});
    return Feature{table.at("id").text(), table.at("title").text()};
  });
}

std::vector<Engine> read_engines(const TomlValue& file) {
  file.allow_keys({"engine"});
  return read_unique(file.at("engine").list(), "dialect", [](const TomlValue& table) {
    table.allow_keys({"dialect", "title", "superseded", "target", "versions", "kin"});
    const Dialect* dialect = find_dialect(table.at("dialect").text());
    if (dialect == nullptr || releases_of(*dialect).empty()) {
      table.at("dialect").fail("unknown dialect, or one without releases");
    }
    const TomlValue* target = table.find("target");
    Engine engine{table.at("dialect").text(),
                  table.at("title").text(),
                  std::string(dialect->release),
                  trait_value(*dialect, "classes.unicode"),
                  table.optional_text("superseded"),
                  (target != nullptr ? *target : table.at("dialect")).text(),
                  read_versions(table, *dialect),
                  table.optional_text("kin")};
    const auto meant = std::ranges::find(engine.versions, dialect->release,
                                         [](auto& pair) { return pair.second; });
    engine.version = meant != engine.versions.end() ? meant->first : engine.version;
    return engine;
  });
}

Document read_document(const TomlValue& file) {
  file.allow_keys({"document", "statement"});
  const TomlValue& head = file.at("document");
  head.allow_keys({"id", "title", "dialects", "implementation"});
  Document document{.id = head.at("id").text(),
                    .title = head.at("title").text(),
                    .dialects = head.at("dialects").texts(),
                    .implementation = head.at("implementation").text()};
  document.statements = read_unique(file.at("statement").list(), "id", [&](const TomlValue& table) {
    return read_statement(table, document);
  });
  return document;
}

std::vector<Erratum> read_errata(const TomlValue& file, const Document& document) {
  file.allow_keys({"erratum"});
  return read_unique(file.optional_list("erratum"), "id",
                     [&](const TomlValue& table) { return read_erratum(table, document); });
}

}  // namespace rexam::spec

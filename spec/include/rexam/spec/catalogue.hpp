// What the five documents say, and where their implementations part from them.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "rexam/dialect.hpp"

namespace rexam::spec {

struct Feature {
  std::string id;
  std::string title;
};

/// Where a statement's answer comes from.
enum class Basis { stated, corrected, silent };

struct Statement {
  std::string id;
  std::string document;
  std::string feature;
  std::string text;
  Basis basis = Basis::stated;
};

/// An input that shows an erratum, with both answers in words.
struct Probe {
  std::string pattern;
  std::string subject;
  std::string flags;
  std::optional<std::string> replacement;
  std::string dialect;
  std::string document;
  std::string implementation;
};

enum class ErratumKind { contradicted, garbled, silent };

struct Erratum {
  std::string id;
  ErratumKind kind = ErratumKind::contradicted;
  std::string statement;
  std::string text;
  std::string observed_with;
  std::vector<Probe> probes;
};

struct Document {
  std::string id;
  std::string title;
  std::vector<std::string> dialects;
  /// The target that implements the document.
  std::string implementation;
  std::vector<Statement> statements;
  std::vector<Erratum> errata;
};

/// The real engine that a dialect follows, in the release that its bare name means.
struct Engine {
  std::string dialect;
  std::string title;
  std::string version;
  /// Such as "15.0": the trait `classes.unicode` of the dialect.
  std::string unicode;
  /// Empty unless its authors have gone well past the newest release that rexam knows.
  std::string superseded;
  /// The target that runs it.
  std::string target;
  /// Oldest first: each version of the engine, and the release of the dialect that it follows.
  std::vector<std::pair<std::string, std::string>> versions;
  /// Empty, or a target that runs the same code in another set-up. Its defects may show here too.
  std::string kin;
};

const std::vector<Feature>& features();
const std::vector<Document>& documents();
const std::vector<Engine>& engines();

/// These give null for an unknown id.
const Feature* find_feature(std::string_view id);
const Statement* find_statement(std::string_view id);
const Engine* find_engine(std::string_view dialect);

/// Whether `version` lies among the dialect's listed releases, or is a patch of the last: 1.26.8 is
/// of 1.26, and 1.260 is not.
bool is_modelled_version(std::string_view dialect, std::string_view version);
/// The release of a built-in dialect that this version of its engine follows, or else the nearest.
const Dialect& dialect_at_version(std::string_view dialect, std::string_view version);

std::string_view to_string(Basis basis);
std::string_view to_string(ErratumKind kind);

}  // namespace rexam::spec

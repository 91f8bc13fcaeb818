// Each part of the catalogue is parsed when it is first asked for, so a command that needs none
// of it pays nothing.
#include "rexam/spec/catalogue.hpp"

#include <algorithm>
#include <unordered_map>

#include "catalogue_reader.hpp"
#include "embedded.hpp"
#include "rexam/releases.hpp"

namespace rexam::spec {
namespace {

template <typename T>
using IdIndex = std::unordered_map<std::string_view, const T*>;

template <typename T>
void add_to_index(IdIndex<T>& index, const std::vector<T>& values) {
  for (const T& value : values) {
    index.emplace(value.id, &value);
  }
}

template <typename T>
const T* find_in_index(const IdIndex<T>& index, std::string_view id) {
  const auto found = index.find(id);
  return found == index.end() ? nullptr : found->second;
}

/// A document's errata.toml comes before its statements.toml, in order of path.
std::vector<Document> load_documents() {
  std::vector<Document> loaded;
  std::string_view previous;
  for (const auto& [path, text] : embedded_files()) {
    if (path.starts_with("documents/") && path.ends_with("/statements.toml")) {
      Document& document = loaded.emplace_back(read_document(parse_embedded(path)));
      if (previous == "documents/" + document.id + "/errata.toml") {
        document.errata = read_errata(parse_embedded(previous), document);
      }
    }
    previous = path;
  }
  return loaded;
}

}  // namespace

const std::vector<Feature>& features() {
  static const std::vector<Feature> all = read_features(parse_embedded("features.toml"));
  return all;
}

const std::vector<Document>& documents() {
  static const std::vector<Document> all = load_documents();
  return all;
}

const std::vector<Engine>& engines() {
  static const std::vector<Engine> all = read_engines(parse_embedded("engines.toml"));
  return all;
}

const Feature* find_feature(std::string_view id) {
  static const IdIndex<Feature> index = [] {
    IdIndex<Feature> built;
    add_to_index(built, features());
    return built;
  }();
  return find_in_index(index, id);
}

const Statement* find_statement(std::string_view id) {
  static const IdIndex<Statement> index = [] {
    IdIndex<Statement> built;
    for (const Document& document : documents()) {
      add_to_index(built, document.statements);
    }
    return built;
  }();
  return find_in_index(index, id);
}

const Engine* find_engine(std::string_view dialect) {
  const auto found = std::ranges::find(engines(), dialect, &Engine::dialect);
  return found == engines().end() ? nullptr : &*found;
}

bool is_modelled_version(std::string_view dialect, std::string_view version) {
  const Engine* engine = find_engine(dialect);
  const std::string release = release_in(version);
  return engine != nullptr &&
         std::is_lteq(compare_releases(release, engine->versions.back().first)) &&
         std::is_gteq(compare_releases(release, engine->versions.front().first));
}

const Dialect& dialect_at_version(std::string_view dialect, std::string_view version) {
  const Engine* engine = find_engine(dialect);
  if (engine == nullptr) {
    return *find_dialect(dialect);
  }
  std::string_view release = engine->versions.front().second;
  for (const auto& [own, followed] : engine->versions) {
    release = std::is_lteq(compare_releases(own, version)) ? followed : release;
  }
  return *find_dialect(engine->dialect + "@" + std::string(release));
}

std::string_view to_string(Basis basis) {
  switch (basis) {
    case Basis::stated:
      return "stated";
    case Basis::corrected:
      return "corrected";
    case Basis::silent:
      break;
  }
  return "silent";
}

std::string_view to_string(ErratumKind kind) {
  switch (kind) {
    case ErratumKind::contradicted:
      return "contradicted";
    case ErratumKind::garbled:
      return "garbled";
    case ErratumKind::silent:
      break;
  }
  return "silent";
}

}  // namespace rexam::spec

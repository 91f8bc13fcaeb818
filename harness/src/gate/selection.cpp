#include "rexam/harness/selection.hpp"

#include <fmt/format.h>
#include <fnmatch.h>

#include <algorithm>
#include <charconv>
#include <cstdint>
#include <set>
#include <stdexcept>

#include "rexam/harness/names.hpp"
#include "rexam/utf8.hpp"

namespace rexam::harness {
namespace {

/// One of a case's two names, and how a filter's term is held against it.
struct Criterion {
  std::string_view kind;
  std::string cases::Case::* field;
  const std::vector<std::string>& terms;
  bool (*fits)(const std::string& value, const std::string& term);

  bool admits(const std::string& value) const {
    return terms.empty() || std::any_of(terms.begin(), terms.end(),
                                        [&](const auto& term) { return fits(value, term); });
  }
};

bool fits_id(const std::string& id, const std::string& term) {
  return id == term || fnmatch(term.c_str(), id.c_str(), 0) == 0;
}

bool fits_feature(const std::string& feature, const std::string& term) {
  return is_within(feature, term) || fits_id(feature, term);
}

Criterion by_feature(const Filter& filter) {
  return {"feature", &cases::Case::feature, filter.features, fits_feature};
}

/// The first term that fits no case, if there is one.
const std::string* idle_term(const std::vector<cases::Case>& cases, const Criterion& criterion) {
  const auto idle = std::ranges::find_if(criterion.terms, [&](const std::string& term) {
    return std::ranges::none_of(
        cases, [&](const cases::Case& c) { return criterion.fits(c.*criterion.field, term); });
  });
  return idle != criterion.terms.end() ? &*idle : nullptr;
}

void check_terms(const std::vector<cases::Case>& cases, const Criterion& criterion) {
  if (const std::string* term = idle_term(cases, criterion)) {
    std::set<std::string_view> names;
    for (const cases::Case& c : cases) {
      names.insert(c.*criterion.field);
    }
    names.erase("");
    throw std::invalid_argument(
        "no case is selected: " +
        unknown_name(criterion.kind, *term, std::vector(names.begin(), names.end())));
  }
}

bool read_count(std::string_view text, std::size_t& count) {
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), count);
  return error == std::errc() && end == text.data() + text.size();
}

}  // namespace

bool is_within(std::string_view feature, std::string_view area) {
  return !area.empty() && feature.starts_with(area) &&
         (feature.size() == area.size() || feature[area.size()] == '.');
}

void keep_matching(std::vector<cases::Case>& cases, const Filter& filter) {
  const Criterion features = by_feature(filter);
  const Criterion ids{"id", &cases::Case::id, filter.ids, fits_id};
  check_terms(cases, features);
  check_terms(cases, ids);
  std::erase_if(cases, [&](const cases::Case& c) {
    return !features.admits(c.feature) || !ids.admits(c.id);
  });
}

std::vector<cases::Case> matching_cases(const Dialect& dialect, const Filter& filter) {
  if (filter.ids.empty() && !filter.features.empty()) {
    const Criterion wanted = by_feature(filter);
    std::vector<cases::Case> few = cases::conformance_cases_of(
        dialect, [&](std::string_view feature) { return wanted.admits(std::string(feature)); });
    // The error for a typo needs the names of all the features.
    if (idle_term(few, wanted) == nullptr) {
      return few;
    }
  }
  std::vector<cases::Case> all = cases::conformance_cases(dialect);
  keep_matching(all, filter);
  return all;
}

reports::Shard parse_shard(std::string_view text) {
  reports::Shard shard;
  const std::size_t slash = text.find('/');
  if (slash == std::string_view::npos || !read_count(text.substr(0, slash), shard.index) ||
      !read_count(text.substr(slash + 1), shard.count) || shard.index < 1 ||
      shard.index > shard.count) {
    throw std::invalid_argument(
        fmt::format("'{}' is no shard; write I/N, with I from 1 to N", utf8::visible(text)));
  }
  return shard;
}

void keep_shard(std::vector<cases::Case>& cases, reports::Shard shard) {
  if (shard.count == 1) {
    return;
  }
  std::vector<cases::Case> kept;
  for (std::size_t i = 0; i < cases.size(); ++i) {
    if (i % shard.count == shard.index - 1) {
      kept.push_back(std::move(cases[i]));
    }
  }
  cases = std::move(kept);
}

std::string fingerprint(std::span<const cases::Case> cases) {
  // FNV-1a, which unlike std::hash is the same on every machine of a CI matrix.
  constexpr std::uint64_t prime = 0x100000001b3;
  std::uint64_t hash = 0xcbf29ce484222325;
  const auto mix = [&](std::string_view text) {
    for (const char c : text) {
      hash = (hash ^ static_cast<unsigned char>(c)) * prime;
    }
    hash = (hash ^ text.size()) * prime;
  };
  for (const cases::Case& c : cases) {
    for (const std::string* text :
         {&c.id, &c.query.pattern, &c.query.flags, &c.query.replacement, &c.subject}) {
      mix(*text);
    }
    mix(to_string(c.query.op));
  }
  return fmt::format("{:016x}", hash);
}

}  // namespace rexam::harness

// rexam.h's options, compiling and searching, in terms of the C++ API.

#include <algorithm>
#include <new>

#include "c_api/boundary.hpp"
#include "rexam/dialect_file.hpp"
#include "rexam/utf8.hpp"

struct rexam_matches {
  rexam::Matches range;
  std::optional<rexam::Matches::Iterator> at;
  bool ended = false;
};

namespace rexam::c_api {
namespace {

std::span<rexam_span> room_of(rexam_span* spans, std::size_t capacity, const char* name) {
  return {capacity == 0 ? spans : needed(spans, name), capacity};
}

void write_groups(const Match& match, std::span<rexam_span> groups) {
  for (std::size_t group = 0; group < groups.size(); ++group) {
    const Span span = match.span(group).value_or(Span{REXAM_UNSET, REXAM_UNSET});
    groups[group] = {span.begin, span.end};
  }
}

rexam_status set_dialect(rexam_options* options, const Result<Dialect>& dialect) {
  if (!dialect) {
    throw Exception(dialect.error());
  }
  needed(options, "options")->options.dialect = *dialect;
  return REXAM_OK;
}

}  // namespace

// GCC takes a definition in a namespace to be hidden unless it is marked again.
extern "C" {

REXAM_API const char* rexam_version() {
  return REXAM_VERSION;
}

// A built-in dialect's name is the whole of a string, so a NUL follows it.
REXAM_API const char* rexam_dialect_name(std::size_t index) {
  return index < dialects().size() ? dialects()[index].name.data() : nullptr;
}

REXAM_API rexam_options* rexam_options_new() {
  return new (std::nothrow) rexam_options;
}

REXAM_API void rexam_options_free(rexam_options* options) {
  delete options;
}

REXAM_API rexam_status rexam_options_set_dialect(rexam_options* options, const char* name,
                                                 rexam_error* error) {
  return guarded(error, [&] { return set_dialect(options, load_dialect(needed(name, "name"))); });
}

REXAM_API rexam_status rexam_options_set_dialect_text(rexam_options* options, const char* text,
                                                      std::size_t length, rexam_error* error) {
  return guarded(error,
                 [&] { return set_dialect(options, read_dialect(text_of(text, length, "text"))); });
}

REXAM_API rexam_status rexam_options_set_flags(rexam_options* options, const char* letters,
                                               rexam_error* error) {
  return guarded(error, [&] {
    needed(options, "options")->options.flags = needed(letters, "letters");
    return REXAM_OK;
  });
}

REXAM_API rexam_status rexam_options_set_longest(rexam_options* options, int longest,
                                                 rexam_error* error) {
  return guarded(error, [&] {
    needed(options, "options")->longest = longest != 0;
    return REXAM_OK;
  });
}

REXAM_API rexam_status rexam_options_set_limit(rexam_options* options, const char* name,
                                               std::size_t value, rexam_error* error) {
  return guarded(error, [&] {
    const auto limit = std::ranges::find(named_limits(), needed(name, "name"), &NamedLimit::name);
    if (limit == named_limits().end()) {
      throw std::invalid_argument("unknown limit '" + utf8::visible(name) + "'");
    }
    needed(options, "options")->options.limits.*limit->field = value;
    return REXAM_OK;
  });
}

REXAM_API rexam_status rexam_compile(const char* pattern, std::size_t length,
                                     const rexam_options* options, rexam_regex** regex,
                                     rexam_error* error) {
  return guarded(error, [&] {
    *needed(regex, "regex") = nullptr;
    *regex = new rexam_regex{Regex(text_of(pattern, length, "pattern"), options_of(options))};
    return REXAM_OK;
  });
}

REXAM_API void rexam_regex_free(rexam_regex* regex) {
  delete regex;
}

REXAM_API std::size_t rexam_group_count(const rexam_regex* regex) {
  return regex != nullptr ? regex->regex.group_count() : 0;
}

REXAM_API const char* rexam_group_name(const rexam_regex* regex, std::size_t group) {
  if (regex == nullptr || group > regex->regex.group_count()) {
    return nullptr;
  }
  const std::string& name = regex->regex.group_names()[group];
  return name.empty() ? nullptr : name.c_str();
}

REXAM_API rexam_status rexam_find(const rexam_regex* regex, const char* subject, std::size_t length,
                                  std::size_t from, rexam_span* groups, std::size_t capacity,
                                  rexam_error* error) {
  return guarded(error, [&] {
    const Regex& compiled = needed(regex, "regex")->regex;
    const std::string_view text = text_of(subject, length, "subject");
    const std::span<rexam_span> room = room_of(groups, capacity, "groups");
    if (room.empty() && from == 0) {
      return compiled.is_match(text) ? REXAM_OK : REXAM_NO_MATCH;
    }
    const std::optional<Match> match = compiled.find(text, from);
    if (!match) {
      return REXAM_NO_MATCH;
    }
    write_groups(*match, room);
    return REXAM_OK;
  });
}

REXAM_API rexam_status rexam_find_all(const rexam_regex* regex, const char* subject,
                                      std::size_t length, rexam_matches** matches,
                                      rexam_error* error) {
  return guarded(error, [&] {
    *needed(matches, "matches") = nullptr;
    *matches = new rexam_matches{
        needed(regex, "regex")->regex.find_all(text_of(subject, length, "subject"))};
    return REXAM_OK;
  });
}

REXAM_API rexam_status rexam_matches_next(rexam_matches* matches, rexam_span* groups,
                                          std::size_t capacity, rexam_error* error) {
  return guarded(error, [&] {
    const std::span<rexam_span> room = room_of(groups, capacity, "groups");
    if (needed(matches, "matches")->ended) {
      return REXAM_NO_MATCH;
    }
    matches->ended = true;  // and stays so if the search throws
    matches->at = matches->at ? ++*matches->at : matches->range.begin();
    if (*matches->at == Matches::end()) {
      return REXAM_NO_MATCH;
    }
    matches->ended = false;
    write_groups(**matches->at, room);
    return REXAM_OK;
  });
}

REXAM_API void rexam_matches_free(rexam_matches* matches) {
  delete matches;
}

REXAM_API rexam_status rexam_replace(const rexam_regex* regex, const char* subject,
                                     std::size_t length, const char* replacement,
                                     std::size_t replacement_length, std::size_t count,
                                     char** result, std::size_t* result_length,
                                     rexam_error* error) {
  return guarded(error, [&] {
    *needed(result, "result") = nullptr;
    *needed(result_length, "result_length") = 0;
    const std::string text =
        needed(regex, "regex")
            ->regex.replace(text_of(subject, length, "subject"),
                            text_of(replacement, replacement_length, "replacement"), count);
    *result = new char[text.size() + 1];
    std::copy_n(text.c_str(), text.size() + 1, *result);
    *result_length = text.size();
    return REXAM_OK;
  });
}

REXAM_API void rexam_text_free(char* text) {
  delete[] text;
}

REXAM_API rexam_status rexam_split(const rexam_regex* regex, const char* subject,
                                   std::size_t length, rexam_span* pieces, std::size_t capacity,
                                   std::size_t* count, rexam_error* error) {
  return guarded(error, [&] {
    *needed(count, "count") = 0;
    const std::string_view text = text_of(subject, length, "subject");
    const std::span<rexam_span> room = room_of(pieces, capacity, "pieces");
    const std::vector<std::string_view> all = needed(regex, "regex")->regex.split(text);
    for (std::size_t i = 0; i < std::min(all.size(), room.size()); ++i) {
      const auto begin = static_cast<std::size_t>(all[i].data() - text.data());
      room[i] = {begin, begin + all[i].size()};
    }
    *count = all.size();
    return REXAM_OK;
  });
}

}  // extern "C"

}  // namespace rexam::c_api

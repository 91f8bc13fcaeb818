#include "case_reader.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "rexam/cases/verdict.hpp"
#include "rexam/dialect_file.hpp"
#include "rexam/spec/catalogue.hpp"
#include "rexam/utf8.hpp"

namespace rexam::cases {
namespace {

using spec::TomlValue;

constexpr std::size_t case_format = 1;

bool stands_for_null(const TomlValue& value) {
  return value.type() == TomlValue::Type::boolean && !value.boolean();
}

bool is_in_hex(const TomlValue& value) {
  return value.type() == TomlValue::Type::table;
}

Capture read_capture(const TomlValue& value) {
  return stands_for_null(value) ? Capture() : value.text();
}

std::optional<HostValue> read_host_value(const TomlValue& value) {
  if (value.type() == TomlValue::Type::list) {
    CaptureList list;
    for (const TomlValue& item : value.list()) {
      list.push_back(read_capture(item));
    }
    return list;
  }
  if (value.type() == TomlValue::Type::table) {
    CaptureRecord record;
    for (const TomlValue& entry : value.entries()) {
      record.emplace(entry.key(), read_capture(entry));
    }
    return record;
  }
  return stands_for_null(value) ? std::optional<HostValue>() : value.text();
}

Answer read_result(Op op, const TomlValue& value, std::string_view subject) {
  switch (op) {
    case Op::find:
      return value.list().empty() ? Groups() : read_match(value, subject);
    case Op::find_all: {
      std::vector<Groups> matches;
      for (const TomlValue& match : value.list()) {
        matches.push_back(read_match(match, subject));
      }
      return matches;
    }
    case Op::replace:
      return value.bytes();
    case Op::split: {
      std::vector<std::string> pieces;
      std::ranges::transform(value.list(), std::back_inserter(pieces), &TomlValue::bytes);
      return pieces;
    }
    case Op::extract:
      break;
  }
  return read_host_value(value);
}

/// The one key that names the operation and holds the expected answer.
const TomlValue& answer_entry(const TomlValue& table) {
  const TomlValue* answer = nullptr;
  for (const TomlValue& entry : table.entries()) {
    if (entry.key() != "error" && !parse_op(entry.key())) {
      continue;
    }
    if (answer != nullptr) {
      entry.fail(fmt::format("a case has one answer, and this has both `{}` and `{}`",
                             answer->key(), entry.key()));
    }
    answer = &entry;
  }
  if (answer == nullptr) {
    table.fail("the case has no answer: add find, find_all, replace, split, extract or error");
  }
  return *answer;
}

Op rejected_op(const TomlValue& table) {
  const TomlValue* name = table.find("op");
  if (name == nullptr) {
    return table.find("template") == nullptr ? Op::find : Op::replace;
  }
  const std::optional<Op> op = parse_op(name->text());
  if (!op) {
    name->fail("`op` must be find, find_all, replace, split or extract");
  }
  return *op;
}

void refuse_key(const TomlValue& table, std::string_view key, std::string_view partner) {
  if (const TomlValue* entry = table.find(key)) {
    entry->fail(fmt::format("`{}` goes only with `{}`", key, partner));
  }
}

void read_question(const TomlValue& table, Case& c) {
  c.query.pattern = table.at("pattern").bytes();
  c.query.flags = table.optional_text("flags");
  const TomlValue& answer = answer_entry(table);
  if (const std::optional<Op> op = parse_op(answer.key())) {
    refuse_key(table, "op", "error");
    c.query.op = *op;
    const TomlValue& subject = table.at("subject");
    c.subject = subject.bytes();
    // Bytes have no characters for an offset to be inside.
    c.expected = read_result(*op, answer,
                             is_in_hex(subject) ? std::string(c.subject.size(), ' ') : c.subject);
  } else {
    c.query.op = rejected_op(table);
    c.subject = table.find("subject") != nullptr ? table.at("subject").bytes() : "";
    c.expected = Failure{answer.choice<FailureKind>({{"syntax", FailureKind::syntax}})};
  }
  if (c.query.op != Op::replace) {
    refuse_key(table, "template", "replace");
    refuse_key(table, "limit", "replace");
    return;
  }
  c.query.replacement = table.at("template").bytes();
  if (const TomlValue* limit = table.find("limit")) {
    c.query.limit = limit->count();
  }
}

/// Ids stand in baselines and on command lines, so each must be one visible word.
std::string read_id(const TomlValue& value) {
  const std::string& id = value.text();
  if (id.empty() || id.find_first_of(" #") != std::string::npos || utf8::visible(id) != id) {
    value.fail("an id must be one word, with no space, # or control character");
  }
  return id;
}

/// The statement gives the defaults for the feature and the dialect, and the id's first part.
void read_labels(const TomlValue& table, Case& c) {
  c.id = read_id(table.at("id"));
  c.note = table.optional_text("note");
  if (const TomlValue* id = table.find("statement")) {
    const spec::Statement* statement = spec::find_statement(id->text());
    if (statement == nullptr) {
      id->fail(fmt::format("unknown statement `{}`", id->text()));
    }
    c.statement = statement->id;
    c.feature = statement->feature;
    c.dialect = statement->document;
    if (c.id.find('/') == std::string::npos) {
      c.id = statement->document + "/" + c.id;
    }
  }
  if (const TomlValue* feature = table.find("feature")) {
    if (spec::find_feature(feature->text()) == nullptr) {
      feature->fail(fmt::format("unknown feature `{}`", feature->text()));
    }
    c.feature = feature->text();
  }
}

void read_case_dialect(const TomlValue& table, const Dialect& checked, Case& c) {
  if (const TomlValue* detail = table.find("detail")) {
    c.detail = detail->choice<Detail>(
        {{"groups", Detail::groups}, {"span-only", Detail::span_only}, {"texts", Detail::texts}});
  }
  const TomlValue* name = table.find("dialect");
  if (name == nullptr && c.dialect.empty()) {
    return;
  }
  const std::string& wanted = name == nullptr ? c.dialect : name->text();
  const Dialect* dialect = wanted == checked.name ? &checked : find_dialect(wanted);
  if (dialect == nullptr && wanted.find('@') != std::string::npos && !names_a_file(wanted)) {
    (name == nullptr ? table : *name).fail(load_dialect(wanted).error().message);
  }
  if (dialect == nullptr) {
    std::vector<std::string_view> names;
    for (const Dialect& known : dialects()) {
      names.push_back(known.name);
    }
    (name == nullptr ? table : *name)
        .fail(fmt::format("unknown dialect `{}`; the dialects are {}", wanted,
                          fmt::join(names, ", ")));
  }
  c.dialect = dialect->name;
  if (detail_of(*dialect) == Detail::span_only) {
    c.detail = Detail::span_only;
  }
}

Case read_case(const TomlValue& table, const Dialect& checked) {
  table.allow_keys({"id", "statement", "feature", "dialect", "pattern", "flags", "subject",
                    "template", "limit", "find", "find_all", "replace", "split", "extract", "error",
                    "op", "detail", "note"});
  Case c;
  read_labels(table, c);
  read_case_dialect(table, checked, c);
  read_question(table, c);
  return c;
}

}  // namespace

std::optional<Span> read_span(const TomlValue& value, std::string_view subject) {
  const std::vector<TomlValue>& offsets = value.list();
  if (offsets.empty()) {
    return std::nullopt;
  }
  if (offsets.size() != 2) {
    value.fail("a span is [start, end], or [] for an unset group");
  }
  const Span span{offsets[0].count(), offsets[1].count()};
  if (span.begin > span.end) {
    value.fail(fmt::format("the span {}-{} ends before it starts", span.begin, span.end));
  }
  if (span.end > subject.size()) {
    value.fail(fmt::format("the span {}-{} lies outside the subject, which has {} bytes",
                           span.begin, span.end, subject.size()));
  }
  for (const std::size_t at : {span.begin, span.end}) {
    if (at < subject.size() && utf8::is_continuation(subject[at])) {
      value.fail(fmt::format("offset {} is inside a character; offsets count UTF-8 bytes", at));
    }
  }
  return span;
}

Groups read_match(const TomlValue& value, std::string_view subject) {
  Groups groups;
  for (const TomlValue& span : value.list()) {
    groups.push_back(read_span(span, subject));
  }
  if (groups.empty() || !groups.front()) {
    value.fail("a match must start with its own span");
  }
  return groups;
}

std::vector<Case> CaseReader::read(const TomlValue& root, std::string_view file) {
  // A newer format may have keys that this one lacks, so it is named before they are refused.
  if (const TomlValue* format = root.find("format"); format && format->count() != case_format) {
    format->fail(fmt::format("the file is in case format {}, and this rexam reads format {}{}",
                             format->count(), case_format,
                             format->count() > case_format ? "; use a newer rexam" : ""));
  }
  root.allow_keys({"format", "case"});
  std::vector<Case> cases;
  for (const TomlValue& table : root.optional_list("case")) {
    const Case& c = cases.emplace_back(read_case(table, checked_));
    const TomlValue& id = table.at("id");
    const auto [first, added] = places_.emplace(c.id, fmt::format("{}:{}", file, id.line()));
    if (!added) {
      id.fail(fmt::format("the id `{}` is already used at {}", c.id, first->second));
    }
  }
  return cases;
}

}  // namespace rexam::cases

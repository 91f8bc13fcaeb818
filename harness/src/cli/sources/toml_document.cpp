// TOML through toml++, which gives the line and column at which each value starts.
#include "cli/sources/document.hpp"
#include "rexam/spec/toml.hpp"

namespace rexam::cli {
namespace {

Literal toml_literal_at(std::string_view text, std::size_t begin, const std::string& value) {
  const char quote = text.at(begin);
  const Quoting quoting = quote == '"' ? Quoting::toml_basic : Quoting::toml_literal;
  const std::string triple(3, quote);
  const std::string delimiter = text.substr(begin, 3) == triple ? triple : triple.substr(2);
  std::size_t end = begin + delimiter.size();
  while (end < text.size() && !text.substr(end).starts_with(delimiter)) {
    end += spelling_at(text, end, quoting).width;
  }
  // A long string may end in quotes of its own.
  while (delimiter == triple && end < text.size() && text.substr(end + 1).starts_with(triple)) {
    ++end;
  }
  Span body{begin + delimiter.size(), end};
  body.begin += body.of(text).starts_with('\n') ? 1 : 0;
  return {value, quoting, {begin, end + delimiter.size()}, body};
}

/// `TomlValue` bounds the depth.
void add_toml(Document& document, const spec::TomlValue& value) {
  using Type = spec::TomlValue::Type;
  const std::size_t offset = document.file().offset_of({value.line(), value.column()});
  const Span place{offset, offset};
  if (value.type() == Type::text) {
    document.add(
        {Node::Kind::string, toml_literal_at(document.file().text(), offset, value.text())});
  } else if (value.type() == Type::list) {
    document.open(Node::Kind::list, offset);
    for (const spec::TomlValue& item : value.list()) {
      add_toml(document, item);
    }
    document.close();
  } else if (value.type() == Type::table) {
    document.open(Node::Kind::mapping, offset);
    for (const spec::TomlValue& entry : value.entries()) {
      document.add({.literal = {.value = entry.key(), .whole = place}});
      add_toml(document, entry);
    }
    document.close();
  } else {
    document.add({.literal = {.whole = place}});
  }
}

}  // namespace

Document read_toml(const std::shared_ptr<const SourceFile>& file) {
  Document document(file);
  add_toml(document, spec::TomlValue::parse(file->text(), file->name()));
  return document;
}

}  // namespace rexam::cli

// JSON through nlohmann's parser, which keeps no places. Its events come in the order of the file,
// so the string or bracket that an event is of is the next one in the text.
#include <algorithm>
#include <nlohmann/json.hpp>

#include "cli/sources/document.hpp"
#include "rexam/utf8.hpp"

namespace rexam::cli {
namespace {

constexpr std::string_view json_blanks = " \t\r\n";

/// Past the string that opens at `at`. Half of a surrogate pair, which JSON allows and the parser
/// does not, is changed to U+FFFD.
std::size_t mend_string(std::string& json, std::size_t at) {
  for (++at; at < json.size() && json[at] != '"';) {
    const Spelling next = json[at] == '\\' ? spelling_at(json, at, Quoting::json) : Spelling{0, 1};
    if (utf8::is_surrogate(next.character)) {
      json.replace(at + 2, 4, "FFFD");
    }
    at += next.width;
  }
  return at + 1;
}

/// The same text, byte for byte, but with spaces for its comments and trailing commas.
std::string strict_json(std::string_view text) {
  constexpr std::size_t none = std::string_view::npos;
  std::string json(text);
  std::size_t comma = none;
  for (std::size_t at = 0; (at = json.find_first_not_of(json_blanks, at)) != none;) {
    const std::string_view next = text.substr(at, 2);
    if (next == "//" || next == "/*") {
      const std::size_t last = text.find(next == "//" ? "\n" : "*/", at + 2);
      if (last == none && next == "/*") {
        break;
      }
      const std::size_t end = last == none ? text.size() : last + (next == "//" ? 1 : 2);
      json.replace(at, end - at, end - at, ' ');
      continue;
    }
    if (comma != none && (next[0] == ']' || next[0] == '}')) {
      json[comma] = ' ';
    }
    comma = next[0] == ',' ? at : none;
    at = next[0] == '"' ? mend_string(json, at) : at + 1;
  }
  return json;
}

class JsonReader : public nlohmann::json::json_sax_t {
 public:
  JsonReader(Document& document, Span part)
      : document_(document),
        source_(part.of(document.file().text())),
        json_(strict_json(source_)),
        base_(part.begin) {}

  void read() {
    while ((start_ = json_.find_first_not_of(json_blanks, at_)) != std::string::npos) {
      // Nothing may follow a value that has no closing bracket.
      const bool is_last = json_[start_] != '{' && json_[start_] != '[';
      nlohmann::json::sax_parse(std::string_view(json_).substr(start_), this,
                                nlohmann::json::input_format_t::json, is_last);
      at_ = is_last ? json_.size() : at_;
    }
  }

  bool null() override { return add_scalar(); }
  bool boolean(bool /*value*/) override { return add_scalar(); }
  bool number_integer(number_integer_t /*value*/) override { return add_scalar(); }
  bool number_unsigned(number_unsigned_t /*value*/) override { return add_scalar(); }
  bool number_float(number_float_t /*value*/, const string_t& /*text*/) override {
    return add_scalar();
  }
  bool binary(binary_t& /*value*/) override { return add_scalar(); }
  bool key(string_t& name) override { return string(name); }
  bool start_object(std::size_t /*size*/) override { return open(Node::Kind::mapping, '{'); }
  bool start_array(std::size_t /*size*/) override { return open(Node::Kind::list, '['); }
  bool end_object() override { return close('}'); }
  bool end_array() override { return close(']'); }

  bool string(string_t& value) override {
    const std::size_t begin = json_.find('"', at_);
    at_ = mend_string(json_, begin);
    const Span whole{base_ + begin, base_ + at_};
    Node node{Node::Kind::string, {value, Quoting::json, whole, {whole.begin + 1, whole.end - 1}}};
    if (const Span here{begin, at_}; here.of(json_) != here.of(source_)) {
      node.kind = Node::Kind::unknown;
      node.why_unknown = has_lone_surrogate;
    }
    document_.add(std::move(node));
    return true;
  }

  bool parse_error(std::size_t read, const std::string& /*token*/,
                   const nlohmann::json::exception& error) override {
    // The message opens with a place of its own, and may close with a whole token.
    std::string_view cause = error.what();
    const std::size_t dash = cause.find(" - ");
    cause.remove_prefix(dash == std::string_view::npos ? cause.find(' ') + 1 : dash + 3);
    cause = cause.substr(0, std::min(cause.find("; last read"), cause.find(" parsing '")));
    document_.file().fail(base_ + std::min(start_ + read - 1, json_.size()),
                          "this is not JSON: " + std::string(cause));
  }

 private:
  bool add_scalar() {
    document_.add({.literal = {.whole = {base_ + at_, base_ + at_}}});
    return true;
  }

  bool open(Node::Kind kind, char bracket) {
    at_ = json_.find(bracket, at_) + 1;
    document_.open(kind, base_ + at_ - 1);
    return true;
  }

  bool close(char bracket) {
    at_ = json_.find(bracket, at_) + 1;
    document_.close();
    return true;
  }

  Document& document_;
  std::string_view source_;
  std::string json_;
  std::size_t base_;
  /// In `json_`: where the value being parsed starts, and the end of the last string or bracket.
  std::size_t start_ = 0;
  std::size_t at_ = 0;
};

}  // namespace

Document read_json(const std::shared_ptr<const SourceFile>& file, Span part) {
  Document document(file);
  JsonReader(document, part).read();
  return document;
}

}  // namespace rexam::cli

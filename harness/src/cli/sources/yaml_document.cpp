// YAML through the events of libyaml, whose marks count characters.
#include <fmt/format.h>
#include <yaml.h>

#include <algorithm>
#include <map>
#include <new>

#include "cli/sources/document.hpp"
#include "rexam/regex.hpp"
#include "rexam/utf8.hpp"

namespace rexam::cli {
namespace {

std::string_view yaml_text(const yaml_char_t* text) {
  return text == nullptr ? "" : reinterpret_cast<const char*>(text);
}

/// By the core schema of YAML 1.2, in which `no` and `on` are strings.
bool is_null_boolean_or_number(std::string_view plain) {
  static const Regex others(
      R"(\A(?:|~|null|Null|NULL|true|True|TRUE|false|False|FALSE|0o[0-7]+|0x[0-9a-fA-F]+)"
      R"(|[-+]?(?:\.\d+|\d+(?:\.\d*)?)(?:[eE][-+]?\d+)?|[-+]?\.(?:inf|Inf|INF)|\.(?:nan|NaN|NAN))\z)",
      {.dialect = *find_dialect("go")});
  return others.is_match(plain);
}

/// Such as CloudFormation's `!Sub` and `!Ref`.
bool is_function_tag(std::string_view tag) {
  return tag.size() > 1 && tag[0] == '!' && tag[1] >= 'A' && tag[1] <= 'Z';
}

/// A file that was made from JSON may spell an emoji `"\uD83D\uDE00"`, which libyaml refuses. So it
/// is given `\uE83D\uEE00`, wherever that stands, and `unmask` puts each scalar right.
std::string with_surrogates_masked(std::string_view text) {
  std::string masked(text);
  for (std::size_t at = 0; (at = text.find("\\u", at)) != std::string_view::npos; at += 2) {
    if (utf8::is_surrogate(spelling_at(text.substr(at, 6), 0, Quoting::yaml_double).character)) {
      masked[at + 2] = 'E';
    }
  }
  return masked;
}

/// Whatever is not blank in a value is the next such character of its source.
void unmask(Node& node, std::string_view source) {
  const std::u32string characters = utf8::decode_all(node.literal.value);
  std::u32string mended;
  auto next = characters.begin();
  for (std::size_t at = 0; at < source.size();) {
    const auto [c, width] = spelling_at(source, at, node.literal.quoting);
    at += width;
    for (; !is_foldable(c) && next != characters.end() && is_foldable(*next); ++next) {
      mended += *next;
    }
    if (!is_foldable(c) && next != characters.end()) {
      constexpr std::size_t width_of_a_pair = 12;
      next += width == width_of_a_pair && next + 1 != characters.end() ? 2 : 1;
      mended += c;
    }
  }
  if (std::ranges::any_of(mended, utf8::is_surrogate)) {
    node.kind = Node::Kind::unknown;
    node.why_unknown = has_lone_surrogate;
    return;
  }
  node.literal.value = utf8::encode(mended.append(next, characters.end()));
}

class YamlReader {
 public:
  explicit YamlReader(Document& document)
      : document_(document), file_(document.file()), masked_(with_surrogates_masked(file_.text())) {
    if (yaml_parser_initialize(&parser_) == 0) {
      throw std::bad_alloc();
    }
    yaml_parser_set_encoding(&parser_, YAML_UTF8_ENCODING);
    yaml_parser_set_input_string(&parser_, reinterpret_cast<const yaml_char_t*>(masked_.data()),
                                 masked_.size());
  }
  YamlReader(const YamlReader&) = delete;
  YamlReader& operator=(const YamlReader&) = delete;
  ~YamlReader() {
    yaml_event_delete(&event_);
    yaml_parser_delete(&parser_);
  }

  void read() {
    do {
      yaml_event_delete(&event_);
      if (yaml_parser_parse(&parser_, &event_) == 0) {
        fail();
      }
      take_event();
    } while (event_.type != YAML_STREAM_END_EVENT);
  }

 private:
  std::size_t offset_of(const yaml_mark_t& mark) const {
    return file_.offset_of_character(mark.index);
  }

  [[noreturn]] void fail() const {
    if (parser_.error == YAML_MEMORY_ERROR) {
      throw std::bad_alloc();
    }
    file_.fail(parser_.error == YAML_READER_ERROR ? parser_.problem_offset
                                                  : offset_of(parser_.problem_mark),
               fmt::format("this is not YAML: {}{}{}", parser_.problem,
                           parser_.context != nullptr ? " " : "",
                           parser_.context != nullptr ? parser_.context : ""));
  }

  void take_event() {
    switch (event_.type) {
      case YAML_DOCUMENT_START_EVENT:
        anchors_.clear();
        break;
      case YAML_SCALAR_EVENT:
        name(event_.data.scalar.anchor, document_.add(scalar()));
        break;
      case YAML_SEQUENCE_START_EVENT:
        name(event_.data.sequence_start.anchor,
             document_.open(Node::Kind::list, offset_of(event_.start_mark)));
        break;
      case YAML_MAPPING_START_EVENT:
        name(event_.data.mapping_start.anchor,
             document_.open(Node::Kind::mapping, offset_of(event_.start_mark)));
        break;
      case YAML_SEQUENCE_END_EVENT:
      case YAML_MAPPING_END_EVENT:
        document_.close();
        break;
      case YAML_ALIAS_EVENT:
        take_alias(std::string(yaml_text(event_.data.alias.anchor)), offset_of(event_.start_mark));
        break;
      default:
        break;
    }
  }

  void name(const yaml_char_t* anchor, const Node& node) {
    if (anchor != nullptr) {
      anchors_[std::string(yaml_text(anchor))] = &node;
    }
  }

  void take_alias(const std::string& anchor, std::size_t offset) {
    const auto found = anchors_.find(anchor);
    if (found == anchors_.end()) {
      file_.fail(offset, fmt::format("no anchor &{} comes before this alias", anchor));
    }
    document_.add_alias(*found->second, offset);
  }

  /// The event's marks take in the scalar's anchor and tag, and any comments after those.
  Span scalar_span() const {
    const std::size_t end = offset_of(event_.end_mark);
    const std::string_view text = file_.text().substr(0, end);
    std::size_t at = offset_of(event_.start_mark);
    while (at < end && (text[at] == '&' || text[at] == '!' || text[at] == '#')) {
      at = text.find_first_not_of(" \t\r\n",
                                  text.find_first_of(text[at] == '#' ? "\n" : " \t\r\n", at));
    }
    return {std::min(at, end), end};
  }

  Literal scalar_literal() const {
    const auto& data = event_.data.scalar;
    const Span whole = scalar_span();
    Literal literal{std::string(reinterpret_cast<const char*>(data.value), data.length),
                    Quoting::yaml_plain, whole, whole};
    if (data.style == YAML_PLAIN_SCALAR_STYLE || whole.empty()) {
      return literal;
    }
    if (data.style == YAML_LITERAL_SCALAR_STYLE || data.style == YAML_FOLDED_SCALAR_STYLE) {
      const std::string_view source = whole.of(file_.text());
      const std::size_t size = source.find_last_not_of(" \n") + 1;
      literal.quoting = Quoting::yaml_block;
      literal.whole.end = whole.begin + size;
      literal.body = {whole.begin + std::min(source.find('\n'), size - 1) + 1, literal.whole.end};
      return literal;
    }
    literal.quoting =
        data.style == YAML_SINGLE_QUOTED_SCALAR_STYLE ? Quoting::yaml_single : Quoting::yaml_double;
    literal.body = {std::min(whole.begin + 1, whole.end - 1), whole.end - 1};
    return literal;
  }

  Node scalar() const {
    Node node{Node::Kind::string, scalar_literal()};
    const Literal& literal = node.literal;
    const std::string_view tag = yaml_text(event_.data.scalar.tag);
    const std::string_view source = literal.body.of(file_.text());
    if (is_function_tag(tag)) {
      node.kind = Node::Kind::unknown;
      node.why_unknown = built_at_run_time;
    } else if (literal.quoting == Quoting::yaml_plain && tag != YAML_STR_TAG &&
               is_null_boolean_or_number(literal.value)) {
      node.kind = Node::Kind::scalar;
    } else if (source != literal.body.of(masked_)) {
      unmask(node, source);
    }
    return node;
  }

  Document& document_;
  const SourceFile& file_;
  std::string masked_;
  yaml_parser_t parser_{};
  yaml_event_t event_{};
  std::map<std::string, const Node*> anchors_;
};

}  // namespace

Document read_yaml(const std::shared_ptr<const SourceFile>& file) {
  Document document(file);
  YamlReader(document).read();
  return document;
}

}  // namespace rexam::cli

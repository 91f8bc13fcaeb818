#include "cli/sources/terraform.hpp"

#include <algorithm>
#include <span>

#include "cli/sources/hcl.hpp"

namespace rexam::cli {
namespace {

using Tokens = std::span<const HclToken>;

bool is_group(const HclToken& token, std::string_view opener) {
  return token.kind == HclToken::Kind::group && token.text == opener;
}

bool ends_item(const HclToken& token) {
  return token.text == "," || token.text == "\n";
}

Tokens without_parentheses(Tokens expression) {
  while (expression.size() == 1 && is_group(expression[0], "(")) {
    expression = expression[0].inner;
  }
  return expression;
}

/// The token, if the whole expression is one of this kind.
const HclToken* lone(HclToken::Kind kind, Tokens expression) {
  return expression.size() == 1 && expression[0].kind == kind ? expression.data() : nullptr;
}

/// The arguments of a call, the items of a list, or the attributes and blocks of a body.
std::vector<Tokens> items_of(Tokens tokens) {
  std::vector<Tokens> items;
  for (auto begin = tokens.begin(); begin != tokens.end();) {
    const auto end = std::find_if(begin, tokens.end(), ends_item);
    if (const Tokens item = without_parentheses({begin, end}); !item.empty()) {
      items.push_back(item);
    }
    begin = end == tokens.end() ? end : end + 1;
  }
  return items;
}

/// Whether a call of a built-in function starts here, and not one of a provider's.
bool is_call(Tokens tokens, std::size_t at) {
  const bool is_foreign = at >= 2 && tokens[at - 1].text == "::" && tokens[at - 2].text != "core";
  return tokens[at].kind == HclToken::Kind::word && at + 1 < tokens.size() &&
         is_group(tokens[at + 1], "(") && !is_foreign;
}

bool is_between_slashes(std::string_view text) {
  return text.size() > 1 && text.starts_with('/') && text.ends_with('/');
}

std::string_view name_of(const HclToken& token) {
  return token.kind == HclToken::Kind::word ? token.text : std::string_view(token.literal.value);
}

/// The value, if the item is `name = value` or `name : value`.
Tokens value_of(Tokens item) {
  const bool is_attribute =
      item.size() > 2 && !name_of(item[0]).empty() && (item[1].text == "=" || item[1].text == ":");
  return is_attribute ? without_parentheses(item.subspan(2)) : Tokens();
}

/// Each function here recurses only as deep as the tokens are nested, which the lexer bounds.
class TerraformReader {
 public:
  TerraformReader(const std::shared_ptr<const SourceFile>& file, std::vector<ListedPattern>& found)
      : file_(file), found_(found), attributes_(file) {}

  Document read() && {
    const std::vector<HclToken> tokens = hcl_tokens(*file_);
    attributes_.open(Node::Kind::mapping, 0);
    take_attributes(tokens);
    search(tokens, Use::unknown);
    attributes_.close();
    return std::move(attributes_);
  }

 private:
  /// `use` is what becomes of the value of these tokens as a whole.
  void search(Tokens tokens, Use use) {
    tokens = without_parentheses(tokens);
    for (std::size_t at = 0; at < tokens.size(); ++at) {
      if (is_call(tokens, at)) {
        // In `can(regex(…)[1])` the groups decide too.
        const bool is_whole = at + 2 == tokens.size() && (at == 0 || tokens[0].text == "core");
        take_call(tokens[at].text, items_of(tokens[at + 1].inner), is_whole ? use : Use::unknown);
        ++at;
        continue;
      }
      if (is_group(tokens[at], "{")) {
        take_attributes(tokens[at].inner);
      }
      search(tokens[at].inner, Use::unknown);
    }
  }

  void take_call(std::string_view function, const std::vector<Tokens>& arguments, Use use) {
    if ((function == "regex" || function == "regexall") && !arguments.empty()) {
      const HclToken* string = lone(HclToken::Kind::string, arguments[0]);
      add(string != nullptr ? pattern_of(file_, string->literal)
                            : skip(arguments[0], built_at_run_time),
          use);
    } else if (function == "replace" && arguments.size() == 3) {
      take_replace(arguments[1], arguments[2]);
    }
    for (const Tokens argument : arguments) {
      search(argument, function == "can" ? Use::test : Use::unknown);
    }
  }

  /// `replace` looks for plain text, unless that starts and ends with a slash.
  void take_replace(Tokens sought, Tokens replacement) {
    if (const HclToken* computed = lone(HclToken::Kind::computed, sought)) {
      if (is_between_slashes(computed->literal.body.of(file_->text()))) {
        add(skip(sought, built_at_run_time), Use::replace);
      }
      return;
    }
    const HclToken* string = lone(HclToken::Kind::string, sought);
    if (string == nullptr) {
      add(skip(sought, "this is built at run time, and may be a pattern"), Use::replace);
    } else if (is_between_slashes(string->literal.value)) {
      ListedPattern entry = pattern_of(file_, string->literal);
      unwrap_slashes(entry);
      if (const HclToken* constant = lone(HclToken::Kind::string, replacement)) {
        entry.replacement = constant->literal;
      }
      add(std::move(entry), Use::replace);
    }
  }

  ListedPattern skip(Tokens expression, std::string_view why) const {
    ListedPattern entry = place_in(file_, expression[0].literal.whole.begin);
    entry.skipped = why;
    return entry;
  }

  void add(ListedPattern entry, Use use) {
    entry.dialect = terraform_dialect;
    entry.use = use;
    found_.push_back(std::move(entry));
  }

  void take_attributes(Tokens body) {
    for (const Tokens item : items_of(body)) {
      if (const Tokens value = value_of(item); !value.empty()) {
        add_attribute(item[0], value);
      } else if (item.size() == 3 && item[0].text == "variable") {
        for (const Tokens setting : items_of(item[2].inner)) {
          if (setting[0].text == "default" && !value_of(setting).empty()) {
            add_attribute(item[1], value_of(setting));
          }
        }
      }
    }
  }

  void add_attribute(const HclToken& name, Tokens value) {
    attributes_.add(
        {.literal = {.value = std::string(name_of(name)), .whole = name.literal.whole}});
    const bool is_list = value.size() == 1 && is_group(value[0], "[") &&
                         (value[0].inner.empty() || value[0].inner[0].text != "for");
    if (!is_list) {
      attributes_.add(node_of(value));
      return;
    }
    attributes_.open(Node::Kind::list, value[0].literal.whole.begin);
    for (const Tokens item : items_of(value[0].inner)) {
      attributes_.add(node_of(item));
    }
    attributes_.close();
  }

  static Node node_of(Tokens value) {
    if (const HclToken* string = lone(HclToken::Kind::string, value)) {
      return {Node::Kind::string, string->literal};
    }
    // A word alone is a number, `null`, a boolean or a type, and these functions make types.
    const std::string_view first = value[0].text;
    const bool is_no_string = lone(HclToken::Kind::word, value) != nullptr || first == "{" ||
                              first == "optional" || first == "list" || first == "set";
    return {is_no_string ? Node::Kind::scalar : Node::Kind::unknown,
            {.whole = value[0].literal.whole},
            built_at_run_time};
  }

  std::shared_ptr<const SourceFile> file_;
  std::vector<ListedPattern>& found_;
  Document attributes_;
};

}  // namespace

Document read_terraform(const std::shared_ptr<const SourceFile>& file,
                        std::vector<ListedPattern>& found) {
  return TerraformReader(file, found).read();
}

}  // namespace rexam::cli

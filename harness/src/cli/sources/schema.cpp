#include "cli/sources/schema.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <set>
#include <span>
#include <utility>

namespace rexam::cli {
namespace {

/// A list's items have the role of the list.
enum class Role {
  data,           ///< Nothing in it is a keyword.
  outside,        ///< No schema, unless it looks like one. It may hold some.
  named_outside,  ///< Its keys are names, and its values `outside`.
  schema,
  named_schemas,
  pattern_schemas,  ///< Its keys are patterns, and its values schemas.
};

struct Keywords {
  Role role;
  /// With a space on both sides of each.
  std::string_view names;
};

constexpr std::string_view data_keywords = " example examples default const enum defaultSnippets ";

constexpr auto schema_keywords = std::to_array<Keywords>({
    {Role::data, data_keywords},
    {Role::schema,
     " items prefixItems additionalItems unevaluatedItems contains additionalProperties"
     " unevaluatedProperties propertyNames allOf anyOf oneOf not if then else contentSchema"
     " extends disallow type "},
    {Role::named_schemas, " properties definitions $defs dependentSchemas dependencies "},
    {Role::pattern_schemas, " patternProperties "},
});

constexpr auto api_keywords = std::to_array<Keywords>({
    {Role::data, data_keywords},
    {Role::data, " links "},
    {Role::schema, " schema itemSchema payload "},
    {Role::named_schemas, " schemas definitions "},
    {Role::named_outside,
     " paths webhooks x-webhooks x-ms-paths callbacks pathItems parameters requestBodies responses"
     " headers content encoding channels messages "},
});

/// For a file of no known kind, which may be one part of an API's description.
constexpr auto other_keywords = std::to_array<Keywords>({
    {Role::data, data_keywords},
    {Role::schema, " openAPIV3Schema "},
    {Role::named_outside, " responses schemas definitions parameters properties "},
});

bool is_among(std::string_view name, std::string_view names) {
  return name.find(' ') == std::string_view::npos &&
         names.find(' ' + std::string(name) + ' ') != std::string_view::npos;
}

Role role_under(std::string_view name, std::span<const Keywords> keywords) {
  for (const auto& [role, names] : keywords) {
    if (is_among(name, names)) {
      return role;
    }
  }
  // An extension means what its maker likes. A `$ref` or an alias can still lead into it.
  return name.starts_with("x-") ? Role::data : Role::outside;
}

bool has(const Node& node, Node::Kind kind, std::initializer_list<std::string_view> names) {
  return std::ranges::any_of(names, [&](std::string_view name) {
    const Node* value = node.find(name);
    return value != nullptr && value->kind == kind;
  });
}

bool has_json_type(const Node& node) {
  const Node* type = node.find("type");
  return type != nullptr && is_among((type->items.empty() ? type : type->items[0])->literal.value,
                                     " string object array integer number boolean null ");
}

bool looks_like_schema(const Node& node) {
  const Node* meta = node.find("$schema");
  return has_json_type(node) || has(node, Node::Kind::list, {"allOf", "anyOf", "oneOf"}) ||
         has(node, Node::Kind::mapping, {"patternProperties", "$defs"}) ||
         has(node, Node::Kind::scalar, {"minLength", "maxLength"}) ||
         (meta != nullptr && meta->literal.value.find("json-schema.org") != std::string::npos);
}

bool is_api(const Node& root) {
  const Node* components = root.find("components");
  return root.find("openapi") != nullptr || root.find("asyncapi") != nullptr ||
         root.find("swagger") != nullptr ||
         (components != nullptr && has(*components, Node::Kind::mapping, {"schemas"}));
}

bool is_schema(const Node& root) {
  return looks_like_schema(root) || has(root, Node::Kind::string, {"$id", "$ref"}) ||
         has(root, Node::Kind::mapping, {"properties", "definitions", "additionalProperties"});
}

/// One step of a JSON pointer in a URI, with its `%7B`, `~0` and `~1` undone.
std::string pointer_step(std::string_view step) {
  std::string name;
  for (std::size_t at = 0; at < step.size(); ++at) {
    const std::string_view escape = step.substr(at, 2);
    if (step[at] == '%' && at + 2 < step.size()) {
      unsigned char code = 0;
      std::from_chars(&step[at + 1], &step[at + 2] + 1, code, 16);
      name += static_cast<char>(code);
      at += 2;
    } else if (escape == "~0" || escape == "~1") {
      name += step[++at] == '0' ? '~' : '/';
    } else {
      name += step[at];
    }
  }
  return name;
}

/// Null unless the reference is to a place in the same document.
const Node* referent(const Node& root, std::string_view reference) {
  if (!reference.starts_with("#/")) {
    return nullptr;
  }
  const Node* node = &root;
  for (std::size_t at = 2; node != nullptr && at <= reference.size();) {
    const std::size_t end = std::min(reference.find('/', at), reference.size());
    const std::string name = pointer_step(Span{at, end}.of(reference));
    std::size_t index = node->items.size();
    std::from_chars(name.data(), name.data() + name.size(), index);
    node = index < node->items.size() ? node->items[index] : node->find(name);
    at = end + 1;
  }
  return node;
}

class SchemaWalk {
 public:
  SchemaWalk(const Document& document, const Node& root, std::vector<ListedPattern>& found)
      : document_(document), root_(root), found_(found), outer_keywords_(other_keywords) {
    if (is_api(root)) {
      outer_keywords_ = api_keywords;
    }
  }

  void run() {
    reach(&root_, !is_api(root_) && is_schema(root_) ? Role::schema : Role::outside);
    while (!waiting_.empty()) {
      const auto [node, role] = waiting_.back();
      waiting_.pop_back();
      for (const Node* item : node->items) {
        reach(item, role);
      }
      for (const Node::Entry& entry : node->entries) {
        visit(entry, role);
      }
    }
  }

 private:
  void reach(const Node* node, Role role) {
    if (node == nullptr || role == Role::data || (node->items.empty() && node->entries.empty())) {
      return;
    }
    if (role == Role::outside && looks_like_schema(*node)) {
      role = Role::schema;
    }
    if (seen_.emplace(node, role).second) {
      waiting_.emplace_back(node, role);
      // An API's `parameters` are named in a mapping, but not in a list.
      if (role == Role::named_outside && node->kind == Node::Kind::list) {
        waiting_.back().second = Role::outside;
      }
    }
  }

  void visit(const Node::Entry& entry, Role role) {
    const bool is_string =
        entry.value->kind == Node::Kind::string || entry.value->kind == Node::Kind::unknown;
    if (role == Role::pattern_schemas) {
      add(*entry.key);
      reach(entry.value, Role::schema);
    } else if (role == Role::named_schemas || role == Role::named_outside) {
      reach(entry.value, role == Role::named_schemas ? Role::schema : Role::outside);
    } else if (entry.name() == "$ref" && is_string) {
      reach(referent(root_, entry.value->literal.value), role);
    } else if (role == Role::outside) {
      reach(entry.value, role_under(entry.name(), outer_keywords_));
    } else if (entry.name() == "pattern" && is_string) {
      add(*entry.value);
    } else {
      reach(entry.value, role_under(entry.name(), schema_keywords));
    }
  }

  void add(const Node& string) {
    if (string.kind == Node::Kind::list || string.kind == Node::Kind::mapping ||
        !seen_.emplace(&string, Role::data).second) {
      return;
    }
    ListedPattern& entry = found_.emplace_back(document_.pattern_at(string));
    entry.dialect = "ecmascript-u";
    entry.use = Use::test;
  }

  const Document& document_;
  const Node& root_;
  std::vector<ListedPattern>& found_;
  std::span<const Keywords> outer_keywords_;
  std::set<std::pair<const Node*, Role>> seen_;
  std::vector<std::pair<const Node*, Role>> waiting_;
};

}  // namespace

bool is_schema_or_api(const Node& root) {
  return is_api(root) || is_schema(root);
}

std::vector<ListedPattern> schema_patterns(const Document& document) {
  std::vector<ListedPattern> found;
  for (const Node* root : document.roots()) {
    SchemaWalk(document, *root, found).run();
  }
  return found;
}

}  // namespace rexam::cli

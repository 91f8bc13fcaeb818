// JSON, YAML and TOML as one kind of tree, in which each string knows its place.
//
// A YAML alias is a second pointer to its anchor's node and not a copy. So a node may be reached in
// several ways, even from inside itself, and whatever walks the tree must remember where it has
// been.
#pragma once

#include <cstddef>
#include <deque>
#include <memory>
#include <string_view>
#include <vector>

#include "cli/sources/listed_pattern.hpp"

namespace rexam::cli {

struct Node {
  enum class Kind {
    string,
    unknown,  ///< May be a string, but the file does not spell it out.
    scalar,   ///< A number, a boolean or null.
    list,
    mapping,
  };
  struct Entry {
    const Node* key;
    const Node* value;

    std::string_view name() const { return key->literal.value; }
  };

  Kind kind = Kind::scalar;
  /// Of a list or a mapping, only where it starts.
  Literal literal;
  std::string_view why_unknown;
  std::vector<const Node*> items;
  /// In order of name. Those of a YAML merge key are among them.
  std::vector<Entry> entries;
  /// How many values this is, if each alias is taken for a copy.
  std::size_t weight = 1;

  /// Null unless this is a mapping with such a key. Of several, the last.
  const Node* find(std::string_view name) const;
};

/// These throw `spec::FileError` for a file that is too deep, or has too many values.
void require_shallow(const SourceFile& file, std::size_t offset, std::size_t depth);
void require_few(const SourceFile& file, std::size_t offset, std::size_t values);

class Document {
 public:
  explicit Document(std::shared_ptr<const SourceFile> file) : file_(std::move(file)) {}
  Document(Document&&) noexcept = default;

  const SourceFile& file() const { return *file_; }
  /// A file may hold several documents, one after another.
  const std::vector<const Node*>& roots() const { return roots_; }
  const std::deque<Node>& nodes() const { return nodes_; }

  /// The pattern that a scalar spells, or the place of one that is unknown.
  ListedPattern pattern_at(const Node& node) const;

  /// A reader calls these in the order of the file. In a mapping, keys and values take turns.
  const Node& add(Node scalar);
  void add_alias(const Node& node, std::size_t offset);
  const Node& open(Node::Kind kind, std::size_t offset);
  void close();

 private:
  void attach(const Node& node);

  std::shared_ptr<const SourceFile> file_;
  std::deque<Node> nodes_;
  std::vector<const Node*> roots_;
  std::vector<Node*> open_;
  std::size_t weight_ = 0;
};

/// Each throws `spec::FileError` with the place of the first fault. The JSON may have comments and
/// trailing commas, and may be one part of the file.
Document read_json(const std::shared_ptr<const SourceFile>& file, Span part);
Document read_yaml(const std::shared_ptr<const SourceFile>& file);
Document read_toml(const std::shared_ptr<const SourceFile>& file);

}  // namespace rexam::cli

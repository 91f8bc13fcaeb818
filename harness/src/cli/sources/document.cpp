#include "cli/sources/document.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <utility>

#include "rexam/spec/limits.hpp"

namespace rexam::cli {
namespace {

bool is_merge_key(const Node::Entry& entry) {
  return entry.name() == "<<" && entry.key->literal.quoting == Quoting::yaml_plain;
}

/// A mapping's own keys win over those of `<<: [*a, *b]`, and those of `a` over those of `b`.
void resolve_merge_keys(std::vector<Node::Entry>& entries) {
  std::vector<const Node*> sources;
  for (const Node::Entry& entry : entries) {
    if (is_merge_key(entry)) {
      sources.push_back(entry.value);
      sources.insert(sources.end(), entry.value->items.begin(), entry.value->items.end());
    }
  }
  if (std::erase_if(entries, is_merge_key) == 0) {
    return;
  }
  std::set<std::string_view> names;
  for (const Node::Entry& entry : entries) {
    names.insert(entry.name());
  }
  for (const Node* source : sources) {
    for (const Node::Entry& entry : source->entries) {
      if (names.insert(entry.name()).second) {
        entries.push_back(entry);
      }
    }
  }
}

}  // namespace

const Node* Node::find(std::string_view name) const {
  const auto found = std::ranges::equal_range(entries, name, {}, &Entry::name);
  return found.empty() ? nullptr : found.back().value;
}

void require_shallow(const SourceFile& file, std::size_t offset, std::size_t depth) {
  constexpr std::size_t deepest = 256;
  if (depth > deepest) {
    file.fail(offset, fmt::format("this is nested more than {} deep", deepest));
  }
}

void require_few(const SourceFile& file, std::size_t offset, std::size_t values) {
  constexpr std::size_t bytes_for_a_value = 8;
  const std::size_t most = spec::limits().document_size / bytes_for_a_value;
  if (values > most) {
    file.fail(offset, fmt::format("the file has more than {} values, with each alias counted as a "
                                  "copy; REXAM_LIMITS=document_size=NUMBER allows one for each {} "
                                  "bytes",
                                  most, bytes_for_a_value));
  }
}

ListedPattern Document::pattern_at(const Node& node) const {
  if (node.kind != Node::Kind::unknown) {
    return pattern_of(file_, node.literal);
  }
  ListedPattern entry = place_in(file_, node.literal.whole.begin);
  entry.skipped = node.why_unknown;
  return entry;
}

const Node& Document::add(Node scalar) {
  require_few(*file_, scalar.literal.whole.begin, ++weight_);
  attach(nodes_.emplace_back(std::move(scalar)));
  return nodes_.back();
}

void Document::add_alias(const Node& node, std::size_t offset) {
  weight_ += node.weight;
  require_few(*file_, offset, weight_);
  attach(node);
}

const Node& Document::open(Node::Kind kind, std::size_t offset) {
  require_shallow(*file_, offset, open_.size() + 1);
  require_few(*file_, offset, ++weight_);
  open_.push_back(&nodes_.emplace_back(Node{kind, {.whole = {offset, offset}}}));
  return nodes_.back();
}

void Document::close() {
  Node& node = *open_.back();
  open_.pop_back();
  if (node.kind == Node::Kind::mapping) {
    const std::vector<const Node*> items = std::exchange(node.items, {});
    std::vector<Node::Entry> entries;
    for (std::size_t i = 0; i + 1 < items.size(); i += 2) {
      entries.push_back({items[i], items[i + 1]});
    }
    resolve_merge_keys(entries);
    std::ranges::sort(entries, {}, [](const Node::Entry& entry) {
      return std::pair(entry.name(), entry.key->literal.whole.begin);
    });
    node.entries = std::move(entries);
  }
  attach(node);
}

void Document::attach(const Node& node) {
  if (open_.empty()) {
    roots_.push_back(&node);
    return;
  }
  open_.back()->weight += node.weight;
  open_.back()->items.push_back(&node);
}

}  // namespace rexam::cli

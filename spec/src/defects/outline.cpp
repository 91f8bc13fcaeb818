#include "defects/outline.hpp"

#include <algorithm>
#include <map>

namespace rexam::spec {
namespace {

using syntax::Node;

void link(Outline& outline, const std::vector<std::size_t>& siblings, const Node& parent) {
  const bool in_sequence = parent.is<syntax::Concatenation>();
  for (std::size_t i = 1; i < siblings.size(); ++i) {
    const Entry& before = outline[siblings[i - 1]];
    outline[siblings[i]].previous = siblings[i - 1];
    outline[siblings[i]].opens = !in_sequence || (before.opens && before.node->width.is_nullable());
  }
  for (std::size_t i = siblings.size(); i-- > 1;) {
    const Entry& after = outline[siblings[i]];
    outline[siblings[i - 1]].next = siblings[i];
    outline[siblings[i - 1]].closes =
        !in_sequence || (after.closes && after.node->width.is_nullable());
  }
}

std::size_t add_entry(Outline& outline, const Node& node, std::size_t parent) {
  const std::size_t index = outline.size();
  outline.push_back({.node = &node, .parent = parent});
  std::vector<std::size_t> children;
  children.reserve(node.children.size());
  for (const Node& child : node.children) {
    children.push_back(add_entry(outline, child, index));
  }
  link(outline, children, node);
  return index;
}

template <std::size_t Entry::* Neighbour>
Marks beside(const Parsed& /*parsed*/, const Outline& outline, const Marks& given) {
  Marks marks(outline.size());
  for (std::size_t i = 0; i < outline.size(); ++i) {
    marks[i] = outline[i].*Neighbour != no_entry && given[outline[i].*Neighbour];
  }
  return marks;
}

template <std::size_t Least>
Marks with_children(const Parsed& /*parsed*/, const Outline& outline, const Marks& given) {
  std::vector<std::size_t> counts(outline.size());
  Marks marks(outline.size());
  for (std::size_t i = 1; i < outline.size(); ++i) {
    if (given[i] && ++counts[outline[i].parent] == Least) {
      marks[outline[i].parent] = true;
    }
  }
  return marks;
}

Marks above(const Parsed& /*parsed*/, const Outline& outline, const Marks& given) {
  Marks marks(outline.size());
  for (std::size_t i = outline.size(); i-- > 1;) {
    if (given[i] || marks[i]) {
      marks[outline[i].parent] = true;
    }
  }
  return marks;
}

Marks below(const Parsed& /*parsed*/, const Outline& outline, const Marks& given) {
  Marks marks(outline.size());
  for (std::size_t i = 1; i < outline.size(); ++i) {
    marks[i] = given[outline[i].parent] || marks[outline[i].parent];
  }
  return marks;
}

template <bool Entry::* AtEdge>
Marks edged_by(const Parsed& /*parsed*/, const Outline& outline, const Marks& given) {
  Marks marks = given;
  for (std::size_t i = outline.size(); i-- > 1;) {
    if (marks[i] && outline[i].*AtEdge) {
      marks[outline[i].parent] = true;
    }
  }
  return marks;
}

/// The nodes that lie wholly on one side of a marked node, in the pattern's text.
template <std::size_t Entry::* Neighbour>
Marks on_the_way_to(const Parsed& parsed, const Outline& outline, const Marks& given) {
  const Marks holds = above(parsed, outline, given);
  Marks marks(outline.size());
  for (std::size_t i = 0; i < outline.size(); ++i) {
    if (!given[i] && !holds[i]) {
      continue;
    }
    for (std::size_t j = outline[i].*Neighbour; j != no_entry && !marks[j];
         j = outline[j].*Neighbour) {
      marks[j] = true;
    }
  }
  for (std::size_t i = 1; i < outline.size(); ++i) {
    marks[i] = marks[i] || marks[outline[i].parent];
  }
  return marks;
}

/// Whether `node` is a backreference or a condition, and names the group `target`.
bool names(const Parsed& parsed, const Node& node, const Node& target) {
  const auto* condition = node.as<syntax::Condition>();
  const auto* reference =
      condition != nullptr ? &condition->group : node.as<syntax::Backreference>();
  const auto* group = target.as<syntax::Group>();
  if (reference == nullptr || group == nullptr || group->kind != syntax::GroupKind::capturing) {
    return false;
  }
  return reference->name.empty()
             ? reference->number == group->number
             : reference->name.of(parsed.pattern) == parsed.tree.group_names[group->number];
}

Marks referring_to(const Parsed& parsed, const Outline& outline, const Marks& given) {
  Marks marks(outline.size());
  for (std::size_t group = 0; group < outline.size(); ++group) {
    for (std::size_t i = 0; given[group] && outline[group].referenced && i < outline.size(); ++i) {
      marks[i] = marks[i] || (outline[i].node->is<syntax::Backreference>() &&
                              names(parsed, *outline[i].node, *outline[group].node));
    }
  }
  return marks;
}

void mark_references(const Parsed& parsed, Outline& outline) {
  for (Entry& reference : outline) {
    if (!reference.node->is<syntax::Backreference>() && !reference.node->is<syntax::Condition>()) {
      continue;
    }
    const std::size_t at = reference.node->span.begin;
    for (Entry& group : outline) {
      if (names(parsed, *reference.node, *group.node)) {
        group.referenced = true;
        reference.circular |= group.node->span.begin < at && at < group.node->span.end;
      }
    }
  }
}

Marks anywhere(const Parsed& /*parsed*/, const Outline& outline, const Marks& given) {
  return Marks(outline.size(), std::find(given.begin(), given.end(), true) != given.end());
}

}  // namespace

Outline outline_of(const Parsed& parsed) {
  Outline outline;
  add_entry(outline, parsed.tree.root, no_entry);
  mark_references(parsed, outline);
  for (Entry& entry : outline) {
    entry.dialect = &parsed.options.dialect;
  }
  for (std::size_t i = 1; i < outline.size(); ++i) {
    Entry& entry = outline[i];
    entry.leading = entry.opens && outline[entry.parent].leading;
    entry.trailing = entry.closes && outline[entry.parent].trailing;
  }
  return outline;
}

Relation find_relation(std::string_view name) {
  static const std::map<std::string_view, Relation> relations{
      {"parent", beside<&Entry::parent>},
      {"previous", beside<&Entry::previous>},
      {"next", beside<&Entry::next>},
      {"child", with_children<1>},
      {"two", with_children<2>},
      {"has", above},
      {"inside", below},
      {"starts", edged_by<&Entry::opens>},
      {"ends", edged_by<&Entry::closes>},
      {"before", on_the_way_to<&Entry::previous>},
      {"after", on_the_way_to<&Entry::next>},
      {"refers", referring_to},
      {"anywhere", anywhere},
  };
  const auto found = relations.find(name);
  return found == relations.end() ? nullptr : found->second;
}

}  // namespace rexam::spec

#include "defects/inlining.hpp"

#include <algorithm>
#include <map>

#include "rexam/printer.hpp"

namespace rexam::spec {
namespace {

/// What a call captures is lost when it returns. So a copy captures only for the backreferences
/// within it, under names of its own.
class Inliner {
 public:
  Inliner(const Parsed& parsed, const syntax::Node& call, std::size_t room,
          std::string_view dead_end)
      : parsed_(parsed),
        room_(room),
        dead_end_(dead_end),
        stem_("c" + std::to_string(call.span.begin) + "_") {
    static const Shape referenced("referenced");
    referenced_ = referenced.find(parsed);
  }

  /// For each group of the pattern, the name of its latest copy.
  using Names = std::map<std::uint32_t, std::string>;

  std::string write(const syntax::Node& node, std::size_t depth, Names& names) {
    if (const auto* call = node.as<syntax::Call>()) {
      const syntax::Node* called = group_called(parsed_, call->group);
      Names own = names;
      return depth == 0 || called == nullptr ? std::string(dead_end_)
                                             : plain(write(*called, depth - 1, own));
    }
    if (const auto* to = node.as<syntax::Backreference>();
        to != nullptr && names.contains(to->number)) {
      return syntax::usual(printer_.named_references(names[to->number]));
    }
    const auto* group = node.as<syntax::Group>();
    if (group == nullptr || group->number == 0) {
      return around_children(node, depth, names);
    }
    if (std::ranges::count(referenced_, &node) == 0) {
      return plain(write(node.children[0], depth, names));
    }
    const std::string name = stem_ + std::to_string(++copies_);
    const std::string content = write(node.children[0], depth, names);
    names[group->number] = name;
    return printer_.closed(syntax::usual(printer_.named_openers(name)), content);
  }

 private:
  std::string plain(std::string_view content) const {
    return printer_.group(syntax::GroupKind::plain, content);
  }

  std::string around_children(const syntax::Node& node, std::size_t depth, Names& names) {
    std::string text;
    std::size_t copied = node.span.begin;
    for (const syntax::Node& child : node.children) {
      if (child.span.begin >= copied && text.size() <= room_) {
        text += Span{copied, child.span.begin}.of(parsed_.pattern);
        text += write(child, depth, names);
        copied = child.span.end;
      }
    }
    return text.append(Span{copied, node.span.end}.of(parsed_.pattern));
  }

  const Parsed& parsed_;
  syntax::Printer printer_{parsed_.options.dialect};
  std::size_t room_;
  std::string_view dead_end_;
  std::vector<const syntax::Node*> referenced_;
  /// It has the call's place, so that the copies for two calls share no name.
  std::string stem_;
  std::size_t copies_ = 0;
};

}  // namespace

std::optional<std::string> with_calls_inlined(const Parsed& parsed, const syntax::Node& node,
                                              InliningBounds bounds, std::string_view dead_end) {
  for (std::size_t depth = bounds.depth; depth > 0; --depth) {
    Inliner::Names names;
    std::string text = Inliner(parsed, node, bounds.size, dead_end).write(node, depth, names);
    if (text.size() <= bounds.size) {
      return text;
    }
  }
  return std::nullopt;
}

}  // namespace rexam::spec

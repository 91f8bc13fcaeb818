#include "rexam/harness/likeness.hpp"

#include <algorithm>
#include <cctype>
#include <map>

#include "rexam/spec/shape.hpp"
#include "rexam/utf8.hpp"

namespace rexam::harness {
namespace {

using Constructs = std::set<std::string>;

/// Nearly every pattern has these, and shrinking trades one for another.
const Constructs fillers{"literal", "dot",       "empty",  "concatenation",
                         "plain",   "set_flags", "negated"};
/// An engine runs each of these with the same code as its partner.
const std::map<std::string_view, std::string_view> partners{{"not_word_boundary", "word_boundary"},
                                                            {"negative_lookahead", "lookahead"},
                                                            {"negative_lookbehind", "lookbehind"},
                                                            {"possessive", "atomic"},
                                                            {"astral", "non_ascii"}};

void add_constructs(Constructs& constructs, const syntax::Node& node, std::string_view pattern) {
  for (const std::string_view kind : spec::kinds_of(node)) {
    constructs.emplace(partners.contains(kind) ? partners.at(kind) : kind);
  }
  if (const auto* shorthand = node.as<syntax::Shorthand>()) {
    constructs.erase("shorthand");
    constructs.insert("shorthand " + std::to_string(static_cast<int>(shorthand->kind)));
  }
  if ((node.is<syntax::Literal>() || node.is<syntax::Range>()) &&
      node.span.of(pattern).find('\\') != std::string_view::npos) {
    constructs.insert("escape");
  }
  // Any test will do for a conditional, and shrinking keeps the one that it was given.
  const auto* group = node.as<syntax::Group>();
  const bool has_test = group != nullptr && group->kind == syntax::GroupKind::conditional;
  for (const syntax::Node& child : node.children) {
    const bool is_test = has_test && &child == &node.children.front();
    for (const syntax::Node& part : is_test ? std::span(child.children) : std::span(&child, 1)) {
      add_constructs(constructs, part, pattern);
    }
  }
}

/// Each `$` or backslash with what follows it, all digits being alike.
void add_pieces(Constructs& constructs, std::string_view replacement) {
  for (std::size_t at = 0; (at = replacement.find_first_of("$\\&", at)) != std::string_view::npos;
       at += 2) {
    std::string piece(replacement.substr(at, 2));
    piece.back() = std::isdigit(static_cast<unsigned char>(piece.back())) != 0 ? '1' : piece.back();
    constructs.insert(piece);
  }
}

}  // namespace

bool Likeness::covers(const Likeness& other) const {
  // One construct alone says too little to claim each input that has it. But a hang is not shrunk
  // until it is known to be fresh.
  const bool claims_more = constructs.size() > 1 || kind.starts_with("timeout");
  return kind == other.kind && (claims_more ? std::ranges::includes(other.constructs, constructs)
                                            : constructs == other.constructs);
}

Likeness likeness_of(const Dialect& dialect, const cases::Query& query, std::string_view subject,
                     const cases::Answer& expected, std::optional<spec::Symptom> symptom) {
  if (symptom == spec::Symptom::accepted) {
    const auto& refusal = std::get<cases::Failure>(expected);
    // To find such a range in order, the engine must have read an escape as another character.
    const bool misread =
        refusal.code == ErrorCode::backward_range && query.pattern.find('\\') != std::string::npos;
    return misread ? Likeness{"match", {"bracket", "escape", "range"}} : Likeness{refusal.message};
  }
  Likeness likeness{!symptom                           ? "no answer"
                    : *symptom < spec::Symptom::groups ? "match"
                                                       : std::string(to_string(*symptom))};
  Constructs& constructs = likeness.constructs;
  if (const auto parsed = spec::parse_pattern(query.pattern, query.flags, dialect)) {
    add_constructs(constructs, parsed->tree.root, query.pattern);
    if (!parsed->tree.group_numbers.empty()) {
      constructs.insert("name");
    }
  }
  std::erase_if(constructs, [](const std::string& name) { return fillers.contains(name); });
  add_pieces(constructs, query.replacement);
  if (constructs.empty()) {
    // Then the characters themselves are what matters.
    for (const char32_t c : utf8::decode_all(query.pattern)) {
      constructs.insert(utf8::encode({&c, 1}));
    }
  }
  if (std::ranges::any_of(subject, [](char c) { return (c & 0x80) != 0; })) {
    constructs.insert("non_ascii");
  }
  if (symptom >= spec::Symptom::text && query.op != cases::Op::find) {
    constructs.emplace(to_string(query.op));
  }
  return likeness;
}

}  // namespace rexam::harness

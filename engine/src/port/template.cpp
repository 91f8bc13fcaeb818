#include "port/template.hpp"

#include <algorithm>
#include <utility>

#include "fail.hpp"
#include "port/route.hpp"
#include "replace/template.hpp"
#include "rexam/releases.hpp"
#include "rexam/utf8.hpp"

namespace rexam::port {
namespace {

using replace::TemplatePart;
using TemplateParts = std::vector<TemplatePart>;

Result<TemplateParts> pieces_of(std::string_view replacement, const Reading& reading) {
  return caught([&] {
    return replace::parse_template(replacement, reading.options.dialect, reading.tree.group_names);
  });
}

bool names_no_group(const TemplatePart& piece) {
  return piece.kind == TemplatePart::Kind::group && piece.groups.empty();
}

// Without the references to no group, which give nothing, and with neighbouring text joined.
TemplateParts essentials(const TemplateParts& pieces) {
  TemplateParts kept;
  for (const TemplatePart& piece : pieces) {
    if (piece.kind == TemplatePart::Kind::text && !kept.empty() && kept.back().kind == piece.kind) {
      kept.back().text += piece.text;
      kept.back().span.end = piece.span.end;
    } else if (!names_no_group(piece)) {
      kept.push_back(piece);
    }
  }
  return kept;
}

bool always_takes_part(const compile::Expr& expr, std::uint32_t group) {
  const auto inside = [&](const compile::Expr& child) { return always_takes_part(child, group); };
  const auto* capture = expr.as<compile::Capture>();
  const auto* loop = expr.as<compile::Loop>();
  const auto* look = expr.as<compile::Look>();
  if (group == 0 || (capture != nullptr && capture->group == group)) {
    return true;
  }
  if ((loop != nullptr && loop->min == 0) || (look != nullptr && look->negated)) {
    return false;
  }
  return expr.as<compile::Choice>() != nullptr ? std::ranges::all_of(expr.children, inside)
                                               : std::ranges::any_of(expr.children, inside);
}

class TemplatePorter {
 public:
  TemplatePorter(std::string_view replacement, const Reading& source, const Reading& target)
      : replacement_(replacement),
        source_(source),
        target_(target),
        from_(source.options.dialect),
        to_(target.options.dialect) {}

  TemplateOutcome run() {
    const Result<TemplateParts> ours = pieces_of(replacement_, source_);
    if (!ours) {
      return {Verdict::invalid, {{{ours.error().span}, ours.error().message}}};
    }
    warn_of_missing_groups(*ours, from_);
    wanted_ = essentials(*ours);
    const Result<TemplateParts> theirs = pieces_of(replacement_, target_);
    if (!theirs) {
      made_ = {
          Verdict::rejected, {{{theirs.error().span}, theirs.error().message}}, {}, made_.warnings};
    } else {
      warn_of_missing_groups(*theirs, to_);
      compare_with(essentials(*theirs));
    }
    if (made_.as_is != Verdict::same) {
      made_.translation = respelled();
    }
    check_rules();
    return std::move(made_);
  }

  // True, too, if the source has no such template.
  bool is_translated_by(const std::string& text) const {
    const Result<TemplateParts> ours = pieces_of(replacement_, source_);
    return !ours || reads_as(text, essentials(*ours));
  }

 private:
  bool is_same(const TemplatePart& ours, const TemplatePart& theirs) const {
    const bool same_rule = ours.kind == TemplatePart::Kind::before
                               ? from_.templates.context == to_.templates.context
                           : ours.kind >= TemplatePart::Kind::upper
                               ? from_.templates.case_escapes == to_.templates.case_escapes
                               : true;
    return ours.kind == theirs.kind && ours.text == theirs.text && ours.groups == theirs.groups &&
           same_rule;
  }

  auto mismatch(const TemplateParts& ours, const TemplateParts& theirs) const {
    return std::ranges::mismatch(
        ours, theirs, [&](const TemplatePart& a, const TemplatePart& b) { return is_same(a, b); });
  }

  bool reads_as(const std::string& text, const TemplateParts& wanted) const {
    const Result<TemplateParts> read = pieces_of(text, target_);
    return read && std::ranges::equal(
                       wanted, *read,
                       [&](const TemplatePart& a, const TemplatePart& b) { return is_same(a, b); });
  }

  static std::string in_words(const TemplateParts& pieces, TemplateParts::const_iterator piece) {
    if (piece == pieces.end()) {
      return "nothing";
    }
    if (piece->kind == TemplatePart::Kind::group) {
      return piece->groups[0] == 0 ? "the match" : "group " + std::to_string(piece->groups[0]);
    }
    return piece->kind == TemplatePart::Kind::text
               ? "the text \"" + utf8::visible(piece->text) + '"'
           : piece->kind == TemplatePart::Kind::subject ? "the whole subject"
           : piece->kind < TemplatePart::Kind::upper    ? "the text beside the match"
                                                        : "a change of case";
  }

  void compare_with(const TemplateParts& theirs) {
    const auto [a, b] = mismatch(wanted_, theirs);
    made_.as_is = a == wanted_.end() && b == theirs.end() ? Verdict::same : Verdict::differs;
    if (made_.as_is == Verdict::differs) {
      const std::string ours = in_words(wanted_, a);
      const std::string other = in_words(theirs, b);
      made_.causes.push_back({{a != wanted_.end() ? a->span : b->span},
                              "here " + std::string(from_.name) + " puts " + ours + ", and " +
                                  std::string(to_.name) + " " + other +
                                  (ours == other ? " by another rule" : "")});
    }
  }

  void warn_of_missing_groups(const TemplateParts& pieces, const Dialect& dialect) {
    for (const TemplatePart& piece : pieces) {
      if (!names_no_group(piece)) {
        continue;
      }
      const std::string_view text = piece.span.of(replacement_);
      const std::string_view name = text.substr(1);
      const std::size_t digits = name.find_first_not_of("0123456789");
      std::string message = "in " + std::string(dialect.name) + ", " + utf8::visible(text);
      if (digits > 0 && digits != std::string_view::npos) {
        message += " names a group " + utf8::visible(name) + ", which does not exist; group " +
                   std::string(name.substr(0, digits)) + " and then text is ${" +
                   std::string(name.substr(0, digits)) + "}" + utf8::visible(name.substr(digits));
      } else {
        message += " names a group that does not exist";
      }
      made_.warnings.push_back({{piece.span}, std::move(message)});
    }
  }

  std::vector<std::string> spellings(const TemplatePart& piece) const {
    const std::string written(piece.span.of(replacement_));
    if (piece.kind == TemplatePart::Kind::text) {
      return {piece.text, piece.text + piece.text, "\\" + piece.text};
    }
    if (piece.kind != TemplatePart::Kind::group) {
      return {written};
    }
    const std::string number = std::to_string(piece.groups[0]);
    const std::string& name = source_.tree.group_names[piece.groups[0]];
    const bool by_name = !name.empty() && written.find(name) != std::string::npos;
    return {written,
            "${" + (by_name ? name : number) + "}",
            "${" + number + "}",
            "$" + number,
            "\\" + number,
            "${" + name + "}",
            "\\g<" + (by_name ? name : number) + ">",
            "\\g<" + number + ">",
            "$0" + number,
            "$&",
            "&"};
  }

  // From the end, so that each piece is tried with what follows it. A few pieces of that are enough
  // to try with; the whole is checked at last.
  std::optional<std::string> respelled() const {
    constexpr std::size_t context = 8;
    const TemplateParts pieces = by_character();
    std::vector<std::string> texts(pieces.size());
    for (std::size_t i = pieces.size(); i-- > 0;) {
      const std::size_t end = std::min(i + context, pieces.size());
      const TemplateParts wanted = essentials({pieces.data() + i, pieces.data() + end});
      const std::string after = joined({texts.data() + i + 1, texts.data() + end});
      std::vector<std::string> candidates = spellings(pieces[i]);
      // A bare `$` or backslash can be right with what follows and wrong with what comes before.
      if (pieces[i].text == "$" || pieces[i].text == "\\") {
        std::ranges::rotate(candidates, candidates.begin() + 1);
      }
      const auto found = std::ranges::find_if(
          candidates, [&](const std::string& text) { return reads_as(text + after, wanted); });
      if (found == candidates.end()) {
        return std::nullopt;
      }
      texts[i] = *found;
    }
    const std::string whole = joined(texts);
    return reads_as(whole, wanted_) ? std::optional(whole) : std::nullopt;
  }

  static std::string joined(std::span<const std::string> texts) {
    std::string whole;
    for (const std::string& text : texts) {
      whole += text;
    }
    return whole;
  }

  TemplateParts by_character() const {
    TemplateParts pieces;
    for (const TemplatePart& piece : wanted_) {
      if (piece.kind != TemplatePart::Kind::text) {
        pieces.push_back(piece);
      }
      for (std::size_t at = 0; at < piece.text.size(); at += pieces.back().text.size()) {
        pieces.push_back(
            {piece.kind, {}, piece.text.substr(at, utf8::decode(piece.text, at).width)});
      }
    }
    return pieces;
  }

  // What no spelling of the template decides.
  void check_rules() {
    const bool fails_here = from_.templates.unset_group == traits::AbsentGroup::rejected;
    const bool fails_there = to_.templates.unset_group == traits::AbsentGroup::rejected;
    const bool groups_compared =
        from_.matching.specifies_groups() && to_.matching.specifies_groups();
    for (const TemplatePart& piece : wanted_) {
      if (piece.kind != TemplatePart::Kind::group || piece.groups[0] == 0) {
        continue;
      }
      if (!groups_compared) {
        doubt(piece.span, "under leftmost-longest rules, what a group holds is not specified");
      } else if (fails_here != fails_there &&
                 !always_takes_part(source_.form.root, piece.groups[0])) {
        doubt(piece.span, "if this group takes no part in a match, that is an error in " +
                              std::string(fails_here ? from_.name : to_.name) + " and not in " +
                              std::string(fails_here ? to_.name : from_.name));
      }
    }
    if (source_.form.root.nullable && from_.results.empty_matches != to_.results.empty_matches) {
      made_.warnings.push_back({{Span{}},
                                "the pattern may match an empty string, and the dialects go on "
                                "from such a match by different rules"});
    }
  }

  // It stays a warning beside a translation, which is then right whenever both sides give an
  // answer.
  void doubt(Span span, std::string message) {
    const bool was_same = made_.as_is == Verdict::same;
    (was_same ? made_.causes : made_.warnings).push_back({{span}, std::move(message)});
    made_.as_is = was_same ? Verdict::unknown : made_.as_is;
  }

  std::string_view replacement_;
  const Reading& source_;
  const Reading& target_;
  const Dialect& from_;
  const Dialect& to_;
  TemplateParts wanted_;
  TemplateOutcome made_;
};

}  // namespace

TemplateOutcome port_template(std::string_view replacement, std::vector<Pairing> pairings) {
  const auto porter = [&](const Pairing& pair) {
    return TemplatePorter(replacement, pair.source, pair.target);
  };
  std::vector<std::string> candidates;
  for (Pairing& pair : pairings) {
    const TemplateOutcome own = porter(pair).run();
    pair.leg.as_is = own.as_is;
    candidates.resize(candidates.size() + (own.translation ? 1 : 0), own.translation.value_or(""));
  }
  Pairing& first = *std::ranges::min_element(
      pairings, {}, [](const Pairing& pair) { return rank_of(pair.leg.as_is); });
  const bool is_general = std::ranges::all_of(pairings, [&](const Pairing& pair) {
    return pair.leg.as_is == first.leg.as_is || pair.leg.as_is == Verdict::invalid;
  });
  if (is_general && pairings.size() > 1) {
    for (Dialect* dialect : {&first.source.options.dialect, &first.target.options.dialect}) {
      dialect->name = bare_name(*dialect);
    }
  }
  TemplateOutcome outcome = porter(first).run();
  outcome.leg = is_general ? std::nullopt : std::optional(first.leg);
  const auto good = std::ranges::find_if(candidates, [&](const std::string& text) {
    return std::ranges::all_of(
        pairings, [&](const Pairing& pair) { return porter(pair).is_translated_by(text); });
  });
  outcome.translation = good != candidates.end() ? std::optional(*good) : std::nullopt;
  return outcome;
}

}  // namespace rexam::port

// The target dialect's spelling of each leaf of a pattern, worked out once and remembered.
#pragma once

#include <functional>
#include <map>
#include <string>
#include <tuple>

#include "port/speller.hpp"

namespace rexam::port {

struct LeafSpelling {
  /// Nothing if there is not even a near one.
  Spelling text;
  /// If not, it is right only in some places, or on some of the `narrower_subjects`.
  bool exact = false;
};

class Leaves {
 public:
  Leaves(const Dialect& from, const Dialect& to, Subjects subjects);

  /// `flags` is as for `Speller`.
  Speller speller(std::string flags) const { return {to_, claim_, std::move(flags)}; }

  /// For a node with no capturing group or backreference in it. Throws `OutOfSteps`.
  LeafSpelling spell(const syntax::Node& node, const Reading& source, const std::string& flags,
                     Escaping escaping, Steps& steps);

  /// For a class that the source does not have. Throws `OutOfSteps`.
  Spelling spell(const CharSet& set, const std::string& flags, Steps& steps);

  /// A leaf is paid for once in each pattern, remembered or not, so that no outcome depends on the
  /// patterns before it.
  void start_pattern();

 private:
  struct Known {
    LeafSpelling spelling;
    std::size_t cost = 0;
    std::size_t paid_in = 0;
  };

  // The target's flags, the source's text, its members if the text alone does not give them, and
  // the source's flags.
  using Key = std::tuple<std::string, std::string, CharSet, syntax::Modes, Escaping>;

  LeafSpelling recall(Key key, Steps& steps, const std::function<LeafSpelling()>& work);

  LeafSpelling work_out(const syntax::Node& node, const Reading& source, const std::string& flags,
                        Escaping escaping, Steps& steps) const;

  Dialect to_;
  Claim claim_;
  std::vector<Subjects> narrower_;
  CharSet split_;
  std::map<Key, Known> known_;
  std::size_t bytes_ = 0;
  std::size_t pattern_ = 0;
};

/// What a node means by itself.
compile::Form lower_alone(const syntax::Node& node, const Reading& source);

}  // namespace rexam::port

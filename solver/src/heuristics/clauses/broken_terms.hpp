#pragma once

#include <cstdint>
#include <vector>

#include "model/clauses/term_state.hpp"

namespace vlr::generic {

/// The terms that are broken, hard and soft apart, for the searches that focus on them.
class BrokenTerms : public boolean::Watcher {
 public:
  explicit BrokenTerms(const boolean::TermTable& table)
      : hard_count_(table.hard_count), places_(table.terms.size()) {}

  void on_break(std::uint32_t term) {
    std::vector<std::uint32_t>& list = term < hard_count_ ? hard : soft;
    places_[term] = static_cast<std::uint32_t>(list.size());
    list.push_back(term);
  }
  void on_mend(std::uint32_t term) {
    std::vector<std::uint32_t>& list = term < hard_count_ ? hard : soft;
    places_[list[places_[term]] = list.back()] = places_[term];
    list.pop_back();
  }
  /// The hard ones, if there are any.
  [[nodiscard]] const std::vector<std::uint32_t>& most_urgent() const {
    return hard.empty() ? soft : hard;
  }
  void transfer(Serialiser& serialiser) { serialiser(hard, soft, places_); }

  std::vector<std::uint32_t> hard;
  std::vector<std::uint32_t> soft;

 private:
  std::size_t hard_count_;
  std::vector<std::uint32_t> places_;
};

}  // namespace vlr::generic

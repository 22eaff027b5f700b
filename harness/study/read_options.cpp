#include "harness/study/read_options.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "harness/system/json_file.hpp"
#include "instances/formats/formats.hpp"
#include "instances/text/input_error.hpp"

namespace vlr {
namespace {

std::size_t place_among(const std::vector<std::string_view>& choices, const std::string& text) {
  const auto found = std::find(choices.begin(), choices.end(), text);
  if (found != choices.end()) return static_cast<std::size_t>(found - choices.begin());
  throw std::invalid_argument(
      fmt::format("expected one of {}, not {}", fmt::join(choices, ", "), excerpt(text)));
}

bool is_yes(const std::string& text) {
  return place_among({"yes", "no", "true", "false"}, text) % 2 == 0;
}

std::string either(const std::optional<bool>& choice, const char* yes, const char* no) {
  return !choice ? "" : *choice ? yes : no;
}

constexpr std::array kReadOptions = {
    ReadOption{"format", "format", "F", "see below (default: what the content shows)",
               [](ReadOptions& options, const std::string& text) {
                 options.format = formats()[place_among(names_of(formats()), text)].name;
               },
               [](const ReadOptions& options) { return options.format; }},
    ReadOption{"problem", "problem", "P", "maxcut, qubo or ising, if the file does not say",
               [](ReadOptions& options, const std::string& text) {
                 options.problem = static_cast<Objective>(
                     place_among({kProblemNames.begin(), kProblemNames.end()}, text));
               },
               [](const ReadOptions& options) {
                 return std::string(options.problem ? problem_name(*options.problem) : "");
               }},
    ReadOption{
        "columns", "columns", "A,B[,W]", "a table's two ends and its weight, by name or from 1",
        [](ReadOptions& options, const std::string& text) {
          const std::vector<std::string>& names = options.columns = split_list(text);
          if (names.size() < 2 || names.size() > 3 ||
              std::count(names.begin(), names.end(), "") > 0) {
            throw std::invalid_argument("expected two or three columns, not " + excerpt(text));
          }
        },
        [](const ReadOptions& options) {
          return fmt::format("{}", fmt::join(options.columns, ","));
        }},
    ReadOption{
        "header", "header", "yes|no", "does a table's first row name its columns?",
        [](ReadOptions& options, const std::string& text) { options.has_header = is_yes(text); },
        [](const ReadOptions& options) { return either(options.has_header, "yes", "no"); }},
    ReadOption{
        "both-ways", "both_ways", "once|add", "are (u, v) and (v, u) one edge, or do they add up?",
        [](ReadOptions& options, const std::string& text) {
          options.adds_both_ways = place_among({"once", "add"}, text) == 1;
        },
        [](const ReadOptions& options) { return either(options.adds_both_ways, "add", "once"); }},
    ReadOption{
        "comments", "comments", "yes|no", "do #, % and // start comments, or labels?",
        [](ReadOptions& options, const std::string& text) { options.has_comments = is_yes(text); },
        [](const ReadOptions& options) { return either(options.has_comments, "yes", "no"); }},
    ReadOption{
        "brackets", "brackets", "full|half", "how an LP objective's [ ] counts without / 2",
        [](ReadOptions& options, const std::string& text) {
          options.halves_brackets = place_among({"full", "half"}, text) == 1;
        },
        [](const ReadOptions& options) { return either(options.halves_brackets, "half", "full"); }},
    ReadOption{"missing", "missing", "W", "the weight of an edge or a cell that has none",
               [](ReadOptions& options, const std::string& text) {
                 options.missing = parse_number(text);
                 if (options.missing && std::isfinite(to_double(*options.missing))) return;
                 throw std::invalid_argument("expected a number, not " + excerpt(text));
               },
               [](const ReadOptions& options) {
                 return options.missing ? to_text(*options.missing) : "";
               }},
    ReadOption{"pick", "pick", "K", "which of a file's several problems, from 1",
               [](ReadOptions& options, const std::string& text) {
                 options.pick = parse_count(text);
                 if (options.pick > 0) return;
                 throw std::invalid_argument("expected a whole number from 1 up, not " +
                                             excerpt(text));
               },
               [](const ReadOptions& options) {
                 return options.pick ? std::to_string(*options.pick) : "";
               }},
};

}  // namespace

std::span<const ReadOption> read_options() {
  return kReadOptions;
}

const ReadOption& read_option_named(std::string_view flag) {
  const auto* found = std::ranges::find(kReadOptions, flag, &ReadOption::flag);
  return kReadOptions.at(static_cast<std::size_t>(found - kReadOptions.begin()));
}

std::vector<std::string> split_list(std::string_view list) {
  std::vector<std::string> items;
  for (std::size_t start = 0; start <= list.size();) {
    const std::size_t end = std::min(list.find(',', start), list.size());
    items.emplace_back(trim(list.substr(start, end - start)));
    start = end + 1;
  }
  return items;
}

}  // namespace vlr

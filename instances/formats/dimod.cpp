// The two forms of a model of dimod: COO's lines of terms, and the JSON of to_serializable(), in
// its schemas 1 to 3. BQPJSON is much like that.
#include <fmt/ranges.h>

#include <cmath>
#include <set>
#include <unordered_map>

#include "instances/formats/each_format.hpp"
#include "instances/reading/ambiguity.hpp"
#include "instances/text/json_tree.hpp"

namespace vlr {
namespace {

/// "binary" or "spin", or whatever else a `vartype` comment in the file's head says; or nothing.
std::string declared_vartype(Document& document) {
  const std::string head = lower_case(document.head());
  const std::size_t at = head.find("vartype");
  if (at == std::string::npos || head.find('#', head.rfind('\n', at) + 1) > at) return "";
  std::string line = head.substr(at, head.find('\n', at) - at);
  for (const char* known : {"binary", "spin"}) {
    if (contains(line, known)) return known;
  }
  return line;
}

/// No count would show a lost term, so a line that ends in a weight is never taken for a title.
bool to_first_term(Lines& lines) {
  Lines first = lines;
  return first.next() && first.size() == 3 && is_numeral(first[2]) ? lines.next()
                                                                   : skip_title(lines);
}

/// dimod passes over a line whose weight has an exponent, in silence.
std::string without_exponent(const Number& weight) {
  if (weight.index() == 0) return to_text(weight);
  std::array<char, 400> text{};
  return {text.data(),
          std::to_chars(text.begin(), text.end(), to_double(weight), std::chars_format::fixed).ptr};
}

using Json = nlohmann::json;

class JsonModel {
 public:
  explicit JsonModel(const Input& input, const Json& root) : input_(input), root_(root) {}

  Listing read() {
    if (!root_.is_object() ||
        !(root_.contains("variable_type") || root_.contains("variable_domain"))) {
      input_.fail(
          1,
          "this JSON is no model of dimod; save one with json.dump(bqm.to_serializable(), file)");
    }
    if (root_.value("use_bytes", Json()) == true)
      input_.fail(1, "save the model with use_bytes=False");
    const bool is_bqp = root_.contains("variable_domain");
    const Json& domain = take(is_bqp ? "variable_domain" : "variable_type");
    if (domain != "SPIN" && domain != "spin" && domain != "BINARY" && domain != "boolean") {
      input_.fail(1, "the variables are neither BINARY nor SPIN");
    }
    listing_.objective =
        domain == "SPIN" || domain == "spin" ? Objective::kSpin : Objective::kBinary;
    listing_.sense = Sense::kMinimize;
    if (root_.contains("offset")) listing_.offset = number(take("offset"), "offset");
    if (root_.contains("scale")) listing_.scale = number(take("scale"), "scale");
    read_labels(take_list(is_bqp ? "variable_ids" : "variable_labels"));
    root_.contains("linear_terms") ? read_objects(is_bqp) : read_lists();
    merge_terms(listing_.terms);
    for (const auto& item : root_.items()) {
      if (!used_.contains(item.key()) && !item.value().empty()) pass_over(item.key());
    }
    return std::move(listing_);
  }

 private:
  void pass_over(const std::string& key) {
    const std::string lower = lower_case(key);
    for (const char* word :
         {"offset", "const", "scale", "sense", "maxim", "minim", "objective", "term", "bias"}) {
      if (!contains(lower, word) || input_.options.has_comments) continue;
      throw Ambiguity(
          input_.document.name(), 1,
          fmt::format("the key {} is unknown, and may be part of the problem", excerpt(key)),
          {only_a_remark()});
    }
    listing_.warnings.push_back(fmt::format("the key {} was not used", excerpt(key)));
  }

  void read_labels(const Json& labels) {
    for (const Json& label : labels) {
      listing_.labels.push_back(text_of(label, 0));
      listing_.typed_labels.push_back(label.dump(-1, ' ', true));
      const bool is_new = indices_.insert_or_assign(key_of(label), listing_.variables++).second;
      if (!is_new) input_.fail(1, "two variables have the label {}", excerpt(label.dump()));
    }
    // Only their types tell 1 from "1".
    const std::set<std::string_view> texts(listing_.labels.begin(), listing_.labels.end());
    if (texts.size() < labels.size()) listing_.labels = listing_.typed_labels;
  }

  /// To Python, 1 and 1.0 are one label.
  static std::string key_of(const Json& label) {
    return label.is_number_float() ? to_text(whole_if_it_is(label.get<double>())) : label.dump();
  }

  void read_lists() {
    const Json& linear = take_list("linear_biases");
    const Json& biases = take_list("quadratic_biases");
    const Json& heads = take_list("quadratic_head");
    const Json& tails = take_list("quadratic_tail");
    if (linear.size() != listing_.variables || heads.size() != biases.size() ||
        tails.size() != biases.size() ||
        root_.value("num_variables", Json(linear.size())) != linear.size() ||
        root_.value("num_interactions", Json(biases.size())) != biases.size()) {
      input_.fail(1, "its lists and counts differ in length; is it damaged?");
    }
    for (std::uint32_t i = 0; i < linear.size(); ++i) {
      listing_.terms.push_back({i, i, number(linear[i], "linear_biases")});
    }
    const auto index = [&](const Json& value) {
      if (value.is_number_unsigned() && value < linear.size()) return value.get<std::uint32_t>();
      input_.fail(1, "an index in quadratic_head or quadratic_tail is out of range");
    };
    for (std::size_t k = 0; k < biases.size(); ++k) {
      add_product(index(heads[k]), index(tails[k]), number(biases[k], "quadratic_biases"));
    }
  }

  void read_objects(bool is_bqp) {
    const std::string label = is_bqp ? "id" : "label";
    const std::string weight = is_bqp ? "coeff" : "bias";
    const auto index = [&](const Json& term, const std::string& key) {
      const auto found = indices_.find(key_of(member(term, key)));
      if (found == indices_.end()) input_.fail(1, "a term's {} is not among the variables", key);
      return found->second;
    };
    for (const Json& term : take_list("linear_terms")) {
      const std::uint32_t i = index(term, label);
      listing_.terms.push_back({i, i, number(member(term, weight), weight)});
    }
    for (const Json& term : take_list("quadratic_terms")) {
      add_product(index(term, label + "_head"), index(term, label + "_tail"),
                  number(member(term, weight), weight));
    }
  }

  void add_product(std::uint32_t i, std::uint32_t j, const Number& weight) {
    if (i == j)
      input_.fail(1, "the variable {} interacts with itself", excerpt(listing_.labels[i]));
    listing_.terms.push_back({i, j, weight});
  }

  /// A tuple as Python prints it, and on one line.
  [[nodiscard]] std::string text_of(const Json& label, int depth) const {
    if (label.is_object()) input_.fail(1, "a label is an object");
    if (label.is_array()) {
      std::vector<std::string> items;
      for (const Json& item : label) items.push_back(text_of(item, depth + 1));
      return fmt::format("({})", fmt::join(items, ", "));
    }
    std::string text = label.is_string() && depth == 0 ? label.get<std::string>() : label.dump();
    std::ranges::replace_if(
        text, [](char c) { return c >= 0 && c < ' '; }, ' ');
    return text;
  }

  [[nodiscard]] Number number(const Json& value, std::string_view key) const {
    if (!value.is_number()) input_.fail(1, "{} holds something that is not a number", key);
    const bool is_whole = value.is_number_integer() && std::abs(value.get<double>()) < 0x1p63;
    return is_whole ? Number(value.get<std::int64_t>()) : whole_if_it_is(value.get<double>());
  }
  [[nodiscard]] const Json& member(const Json& object, const std::string& key) const {
    if (!object.contains(key)) input_.fail(1, "the key '{}' is missing", key);
    return object[key];
  }
  const Json& take(const std::string& key) {
    used_.insert(key);
    return member(root_, key);
  }
  const Json& take_list(const std::string& key) {
    if (!take(key).is_array()) input_.fail(1, "{} is not a list", key);
    return take(key);
  }

  const Input& input_;
  const Json& root_;
  Listing listing_;
  std::unordered_map<std::string, std::uint32_t> indices_;
  std::set<std::string> used_ = {"type",          "version",         "id",
                                 "use_bytes",     "index_type",      "bias_type",
                                 "num_variables", "num_interactions"};
};

}  // namespace

// Above labels or a matrix, the comment only says what the problem is.
bool is_dimod_coo(const Input& input) {
  if (declared_vartype(input.document).empty()) return false;
  Lines lines(input.document);
  return !to_first_term(lines) ||
         (lines.size() <= 3 && parse_count(lines[0]) && parse_count(lines[1]));
}

Listing read_dimod_coo(const Input& input) {
  std::string vartype = declared_vartype(input.document);
  if (vartype.empty() && !input.options.is_for_a_graph()) {
    vartype = input.options.problem == Objective::kSpin ? "spin" : "binary";
  }
  if (vartype != "binary" && vartype != "spin") {
    input.fail(1, "expected `# vartype=BINARY` or `# vartype=SPIN`");
  }
  Lines lines(input.document);
  ListingBuilder builder(lines, vartype == "spin" ? Objective::kSpin : Objective::kBinary,
                         Sense::kMinimize);
  for (bool more = to_first_term(lines); more; more = lines.next()) {
    if (lines.size() == 2)
      lines.fail("expected `i j w`, but the weight is missing; is it cut short?");
    builder.add(builder.read_term());
  }
  return builder.finish();
}

void write_dimod_coo(const Draft& draft, Output& output) {
  const Model& model = draft.model;
  output.print("# vartype={}\n", model.objective() == Objective::kSpin ? "SPIN" : "BINARY");
  if (!is_zero(model.offset())) output.print("# offset={}\n", to_text(model.offset()));
  write_triples(model, without_exponent, output);
}

bool is_json(const Input& input) {
  return trim(input.document.head()).starts_with('{');
}

Listing read_dimod_json(const Input& input) {
  return JsonModel(input, *parse_json(input.document.text())).read();
}

void write_dimod_json(const Draft& draft, Output& output) {
  const Model& model = draft.model;
  const auto number = [](const Number& n) { return std::visit([](auto v) { return Json(v); }, n); };
  Json root = {{"type", "BinaryQuadraticModel"},
               {"version", {{"bqm_schema", "3.0.0"}}},
               {"use_bytes", false},
               {"index_type", "int32"},
               {"bias_type", "float64"},
               {"info", Json::object()},
               {"variable_type", model.objective() == Objective::kSpin ? "SPIN" : "BINARY"},
               {"num_variables", model.variables()},
               {"offset", number(model.offset())}};
  Json& linear = root["linear_biases"] = Json::array_t(model.variables(), 0);
  Json& heads = root["quadratic_head"] = Json::array();
  Json& tails = root["quadratic_tail"] = Json::array();
  Json& biases = root["quadratic_biases"] = Json::array();
  model.for_each_term([&](std::uint32_t i, std::uint32_t j, const Number& weight) {
    (i == j ? linear[i] : biases.emplace_back()) = number(weight);
    if (i == j) return;
    heads.emplace_back(i);
    tails.emplace_back(j);
  });
  root["num_interactions"] = biases.size();
  const auto text = [](const Json& value) {
    return value.dump(-1, ' ', true, Json::error_handler_t::replace);
  };
  Json& labels = root["variable_labels"] = Json::array();
  std::set<std::string> distinct;
  for (std::size_t i = 0; i < draft.labels.size(); ++i) {
    const std::uint64_t whole = parse_count(draft.labels[i]).value_or(0);
    labels.push_back(!draft.typed_labels.empty()                ? Json::parse(draft.typed_labels[i])
                     : draft.labels[i] == std::to_string(whole) ? Json(whole)
                                                                : Json(draft.labels[i]));
    distinct.insert(text(labels.back()));
  }
  if (distinct.size() < model.variables()) labels.clear();
  while (labels.size() < model.variables()) labels.emplace_back(labels.size());
  output.print("{}\n", text(root));
}

}  // namespace vlr

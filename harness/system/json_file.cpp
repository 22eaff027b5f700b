#include "harness/system/json_file.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <nlohmann/json.hpp>
#include <numeric>
#include <sstream>

#include "instances/text/input_error.hpp"
#include "instances/text/lines.hpp"
#include "vlr/arithmetic.hpp"

namespace vlr {
namespace {

using nlohmann::json;

constexpr std::size_t kMaxDepth = 16;

std::string child_path(const std::string& parent, std::string_view key) {
  return parent + (parent.empty() ? "" : ".") + std::string(key);
}

/// A document without a name was made by a program, so its lines mean nothing to the user.
InputError json_error(const std::string& name, std::size_t line, const std::string& cause) {
  return name.empty() ? InputError(cause) : InputError(name, line, cause);
}

/// Blanks the lines that start with `#`. The parser itself passes over `//` and `/* */`.
std::string without_comments(std::string text) {
  for (std::size_t start = 0; start < text.size();) {
    const std::size_t end = std::min(text.find('\n', start), text.size());
    if (trim(std::string_view(text).substr(start, end - start)).starts_with('#'))
      text.replace(start, end - start, end - start, ' ');
    start = end + 1;
  }
  return text;
}

/// Follows the parser, and notes the line of every key and array item.
class Locator {
 public:
  Locator(const std::string& name, std::string text, std::map<std::string, std::size_t>& lines)
      : name_(name), text_(std::move(text)), stream_(text_), lines_(lines) {}

  json parse() {
    try {
      const auto follow = [this](int /*depth*/, json::parse_event_t event, const json& value) {
        note(event, value);
        return true;
      };
      return json::parse(stream_, follow, true, true);
    } catch (const json::exception& error) {
      std::string_view cause = error.what();
      const std::size_t dash = cause.find(" - ");
      cause.remove_prefix(dash != std::string_view::npos ? dash + 3 : cause.find("] ") + 2);
      throw json_error(name_, line(), fmt::format("not valid JSON: {}", cause.substr(0, 200)));
    }
  }

 private:
  struct Level {
    std::string path;
    bool is_array;
    std::size_t items = 0;
  };

  /// The line of the last character read, not counting the one that ended a token.
  std::size_t line() {
    const auto read =
        static_cast<std::size_t>(stream_.rdbuf()->pubseekoff(0, std::ios::cur, std::ios::in));
    for (; counted_ + 1 < read; ++counted_) line_ += text_[counted_] == '\n' ? 1 : 0;
    return line_;
  }

  void note(json::parse_event_t event, const json& value) {
    using Event = json::parse_event_t;
    if (event == Event::object_end || event == Event::array_end) {
      levels_.pop_back();
      return;
    }
    if (event == Event::key) {
      const auto& key = value.get_ref<const std::string&>();
      path_ = child_path(levels_.back().path, key.substr(0, 1000));
      if (!lines_.emplace(path_, line()).second) {
        throw json_error(name_, line(), fmt::format("the key {} is given twice", excerpt(key)));
      }
      return;
    }
    if (!levels_.empty() && levels_.back().is_array) {
      path_ = fmt::format("{}[{}]", levels_.back().path, levels_.back().items++);
    }
    lines_.emplace(path_, line());
    if (event == Event::value) return;
    if (levels_.size() == kMaxDepth) {
      throw json_error(name_, line(), fmt::format("nested deeper than {} levels", kMaxDepth));
    }
    levels_.push_back({path_, event == Event::array_start});
  }

  const std::string& name_;
  std::string text_;
  std::istringstream stream_;
  std::map<std::string, std::size_t>& lines_;
  std::vector<Level> levels_;
  std::string path_;
  std::size_t counted_ = 0;
  std::size_t line_ = 1;
};

std::size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char c : a) {
    std::size_t diagonal = row[0]++;
    for (std::size_t j = 1; j < row.size(); ++j) {
      const std::size_t replaced = diagonal + (c == b[j - 1] ? 0 : 1);
      diagonal = row[j];
      row[j] = std::min({replaced, row[j] + 1, row[j - 1] + 1});
    }
  }
  return row.back();
}

}  // namespace

struct JsonValue::Document {
  explicit Document(const TextFile& file)
      : name(file.name), root(Locator(name, without_comments(file.text), lines).parse()) {}

  std::string name;
  std::map<std::string, std::size_t> lines;
  json root;
};

JsonValue::JsonValue(std::shared_ptr<const Document> document, const json& value, std::string path)
    : document_(std::move(document)), value_(&value), path_(std::move(path)) {}

JsonValue JsonValue::parse(const TextFile& file) {
  const auto document = std::make_shared<const Document>(file);
  return {document, document->root, ""};
}

void JsonValue::fail(std::string_view cause) const {
  const auto line = document_->lines.find(path_);
  throw json_error(document_->name, line == document_->lines.end() ? 1 : line->second,
                   path_.empty() ? std::string(cause) : fmt::format("{}: {}", path_, cause));
}

bool JsonValue::is_object() const {
  return value_->is_object();
}

bool JsonValue::is_list() const {
  return value_->is_array();
}

void JsonValue::allow_only(const std::vector<std::string_view>& keys) const {
  if (!is_object()) fail("expected an object, in braces");
  for (const auto& item : value_->items()) {
    if (std::find(keys.begin(), keys.end(), item.key()) != keys.end()) continue;
    (*this)[item.key()].fail(fmt::format("unknown key {}; the nearest known key is '{}'",
                                         excerpt(item.key()), nearest_word(item.key(), keys)));
  }
}

std::vector<std::string> JsonValue::keys() const {
  if (!is_object()) fail("expected an object, in braces");
  std::vector<std::string> all;
  for (const auto& item : value_->items()) all.push_back(item.key());
  return all;
}

std::optional<JsonValue> JsonValue::find(std::string_view key) const {
  if (!is_object()) fail("expected an object, in braces");
  const auto found = value_->find(std::string(key));
  if (found == value_->end()) return std::nullopt;
  return JsonValue(document_, *found, child_path(path_, key.substr(0, 1000)));
}

JsonValue JsonValue::operator[](std::string_view key) const {
  if (const std::optional<JsonValue> found = find(key)) return *found;
  fail(fmt::format("the key '{}' is missing", key));
}

std::vector<JsonValue> JsonValue::items() const {
  if (!value_->is_array() || value_->empty()) fail("expected a list in brackets, not empty");
  std::vector<JsonValue> items;
  for (const json& item : *value_) {
    items.push_back({document_, item, fmt::format("{}[{}]", path_, items.size())});
  }
  return items;
}

std::string JsonValue::text() const {
  if (!value_->is_string()) fail("expected text in quotes, found " + excerpt(dump()));
  return value_->get<std::string>();
}

bool JsonValue::flag() const {
  if (!value_->is_boolean()) fail("expected true or false, found " + excerpt(dump()));
  return value_->get<bool>();
}

std::string JsonValue::choice(const std::vector<std::string_view>& choices) const {
  std::string given = text();
  if (std::find(choices.begin(), choices.end(), given) == choices.end()) {
    fail(fmt::format("{} is not one of {}; did you mean '{}'?", excerpt(given),
                     fmt::join(choices, ", "), nearest_word(given, choices)));
  }
  return given;
}

Number JsonValue::number() const {
  const auto number = parse_number(value_->is_string() ? text() : dump());
  if (!number || !std::isfinite(to_double(*number)))
    fail("expected a number, found " + excerpt(dump()));
  return *number;
}

std::uint64_t JsonValue::count(std::uint64_t least, std::uint64_t most) const {
  const auto count = parse_count(value_->is_string() ? text() : dump());
  if (!count || *count < least || *count > most) {
    fail(fmt::format("expected a whole number from {} to {}, found {}", least, most,
                     excerpt(dump())));
  }
  return *count;
}

std::string JsonValue::dump() const {
  return value_->dump();
}

Json json_number(const Number& number) {
  const auto* real = std::get_if<double>(&number);
  return std::visit([](auto value) { return Json(value); },
                    real != nullptr ? whole_if_it_is(*real) : number);
}

Json json_seconds(double seconds) {
  return std::round(seconds * 1000) / 1000;
}

std::string json_text(const Json& value, int indent) {
  return value.dump(indent, ' ', false, Json::error_handler_t::replace);
}

std::string_view nearest_word(std::string_view word, const std::vector<std::string_view>& known) {
  const std::string lower = lower_case(word.substr(0, 100));
  return *std::min_element(known.begin(), known.end(), [&](std::string_view a, std::string_view b) {
    return edit_distance(lower, a) < edit_distance(lower, b);
  });
}

}  // namespace vlr

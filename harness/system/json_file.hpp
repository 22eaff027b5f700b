#pragma once

#include <cstdint>
#include <memory>
#include <nlohmann/json_fwd.hpp>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "instances/text/number.hpp"
#include "instances/text/text_file.hpp"

namespace vlr {

/// A value in a JSON file that knows where it stands, so that every failure can name the file,
/// the line and the key. All failures are InputError.
class JsonValue {
 public:
  /// Comments (`//`, `/* */`, and lines that start with `#`) and a title line are allowed.
  static JsonValue parse(const TextFile& file);

  [[noreturn]] void fail(std::string_view cause) const;

  [[nodiscard]] bool is_object() const;
  [[nodiscard]] bool is_list() const;
  /// Fails unless this is an object with no other keys, naming the nearest known one.
  void allow_only(const std::vector<std::string_view>& keys) const;
  [[nodiscard]] std::optional<JsonValue> find(std::string_view key) const;
  /// Of an object, sorted.
  [[nodiscard]] std::vector<std::string> keys() const;
  JsonValue operator[](std::string_view key) const;
  /// The items of an array that is not empty.
  [[nodiscard]] std::vector<JsonValue> items() const;

  [[nodiscard]] std::string text() const;
  [[nodiscard]] bool flag() const;
  [[nodiscard]] Number number() const;
  [[nodiscard]] double real() const { return to_double(number()); }
  /// Text that must be one of `choices`.
  [[nodiscard]] std::string choice(const std::vector<std::string_view>& choices) const;
  [[nodiscard]] std::uint64_t count(std::uint64_t least = 0, std::uint64_t most = UINT64_MAX) const;
  /// The value as JSON text.
  [[nodiscard]] std::string dump() const;

 private:
  struct Document;
  JsonValue(std::shared_ptr<const Document> document, const nlohmann::json& value,
            std::string path);

  std::shared_ptr<const Document> document_;
  const nlohmann::json* value_;
  std::string path_;
};

/// The `name` of each item.
template <class Items>
std::vector<std::string_view> names_of(const Items& items) {
  std::vector<std::string_view> names;
  names.reserve(items.size());
  for (const auto& item : items) names.push_back(item.name);
  return names;
}

/// JSON to write. Its keys stay in the order given.
using Json = nlohmann::ordered_json;
/// Without a decimal point if it is whole.
Json json_number(const Number& number);
/// Rounded to milliseconds.
Json json_seconds(double seconds);
/// On one line, or with so many spaces a level. Bytes that are not UTF-8 are replaced.
std::string json_text(const Json& value, int indent = -1);

/// The word of `known` that takes the fewest edits to reach from `word`.
std::string_view nearest_word(std::string_view word, const std::vector<std::string_view>& known);

}  // namespace vlr

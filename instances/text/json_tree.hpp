// JSON from a stream, with limits on blanks and on nesting, and with no key given twice.
#pragma once

#include <istream>
#include <memory>
#include <nlohmann/json.hpp>

#include "instances/text/lines.hpp"

namespace vlr {

class JsonTextBuffer : public std::streambuf {
 public:
  explicit JsonTextBuffer(Stream& text) : text_(text) {}

 private:
  int_type underflow() override {
    block_ = text_.next();
    blank_bytes_ = trim(block_).empty() ? blank_bytes_ + block_.size() : 0;
    if (blank_bytes_ > Document::kMaxLine) {
      text_.fail("it has more blanks in a row than the limit of {} MiB", Document::kMaxLine >> 20);
    }
    setg(block_.data(), block_.data(), block_.data() + block_.size());
    return block_.empty() ? traits_type::eof() : traits_type::to_int_type(block_[0]);
  }

  Stream& text_;
  std::string block_;
  std::size_t blank_bytes_ = 0;
};

class JsonTreeBuilder final : public nlohmann::json_sax<nlohmann::json> {
 public:
  JsonTreeBuilder(nlohmann::json& root, const std::string& name) : next_(&root), name_(name) {}

  bool null() override { return add(nullptr); }
  bool boolean(bool value) override { return add(value); }
  bool number_integer(std::int64_t value) override { return add(value); }
  bool number_unsigned(std::uint64_t value) override { return add(value); }
  bool number_float(double value, const std::string& /*text*/) override { return add(value); }
  bool string(std::string& value) override { return add(std::move(value)); }
  bool binary(nlohmann::json::binary_t& /*value*/) override { return false; }
  bool start_object(std::size_t /*size*/) override { return open(nlohmann::json::object()); }
  bool start_array(std::size_t /*size*/) override { return open(nlohmann::json::array()); }
  bool end_object() override { return end_array(); }
  bool end_array() override {
    open_.pop_back();
    return true;
  }
  bool key(std::string& name) override {
    if (open_.back()->contains(name))
      throw InputError(name_, 1, "the key " + excerpt(name) + " is repeated");
    next_ = &(*open_.back())[name];
    return true;
  }
  bool parse_error(std::size_t /*byte*/, const std::string& /*token*/,
                   const nlohmann::json::exception& error) override {
    const std::string cause = std::string(error.what()).substr(0, 250);
    const std::size_t at = cause.find("error at line ");
    const std::string line = at > 50 ? "1" : cause.substr(at + 14, cause.find(',', at) - at - 14);
    throw InputError(name_, parse_count(line).value_or(1),
                     "this is not valid JSON: " + cause.substr(cause.find(' ') + 1));
  }

 private:
  bool add(nlohmann::json value) {
    if (!open_.empty() && open_.back()->is_array()) next_ = &open_.back()->emplace_back();
    *next_ = std::move(value);
    return true;
  }
  bool open(nlohmann::json container) {
    constexpr std::size_t kMostDepth = 32;
    if (open_.size() == kMostDepth)
      throw InputError(name_, 1,
                       fmt::format("it is nested deeper than the limit of {}", kMostDepth));
    add(std::move(container));
    open_.push_back(next_);
    return true;
  }

  std::vector<nlohmann::json*> open_;
  nlohmann::json* next_;
  const std::string& name_;
};

inline void empty_out(nlohmann::json& value) {
  if (!value.is_structured()) return;
  for (nlohmann::json& item : value) empty_out(item);
  value.clear();
}

/// A large JSON text, parsed from a stream. Unlike a plain tree it needs no memory to be destroyed,
/// so it can be given up when memory runs out. Throws InputError.
inline std::shared_ptr<const nlohmann::json> parse_json(Stream& text) {
  std::shared_ptr<nlohmann::json> root(new nlohmann::json, [](nlohmann::json* tree) {
    empty_out(*std::unique_ptr<nlohmann::json>(tree));
  });
  JsonTextBuffer buffer(text);
  JsonTreeBuilder builder(*root, text.name());
  nlohmann::json::sax_parse(std::istream(&buffer), &builder);
  return root;
}

}  // namespace vlr

#include "instances/text/unpacking.hpp"

#include <archive.h>
#include <archive_entry.h>
#define ZLIB_CONST
#include <zlib.h>

#include <array>
#include <clocale>
#include <memory>
#include <optional>
#include <utility>

#include "instances/text/words.hpp"

namespace vlr {
namespace {

using Block = std::array<char, Stream::kBlockSize>;

/// By zlib itself, because libarchive does not compare gzip's checksum.
class Gunzip {
 public:
  explicit Gunzip(Stream packed) : packed_(std::move(packed)) {
    if (inflateInit2(&state_, 16 + MAX_WBITS) != Z_OK) throw std::bad_alloc();
  }
  Gunzip(const Gunzip&) = delete;
  ~Gunzip() { inflateEnd(&state_); }

  std::string_view next() {
    state_.next_out = reinterpret_cast<Bytef*>(block_.data());
    state_.avail_out = Stream::kBlockSize;
    while (state_.avail_out == block_.size()) {
      if (state_.avail_in == 0) {
        const std::string_view more = packed_.next();
        state_.next_in = reinterpret_cast<const Bytef*>(more.data());
        state_.avail_in = static_cast<uInt>(more.size());
      }
      if (status_ == Z_STREAM_END && state_.avail_in == 0) break;
      if (status_ == Z_STREAM_END &&
          *state_.next_in == 0) {  // Tapes and some downloads pad a file.
        ++state_.next_in;
        --state_.avail_in;
        continue;
      }
      if (status_ == Z_STREAM_END) inflateReset(&state_);  // Another member follows.
      status_ = inflate(&state_, Z_NO_FLUSH);
      if (status_ != Z_OK && status_ != Z_STREAM_END)
        packed_.fail("the gzip data is damaged or cut short");
    }
    return {block_.data(), block_.size() - state_.avail_out};
  }

 private:
  Stream packed_;
  z_stream state_{};
  int status_ = Z_OK;
  Block block_{};
};

/// What macOS adds to an archive, and KONECT's notes beside its file `out.NAME`.
bool is_a_side_file(std::string_view base) {
  const std::string_view stem = base.substr(0, base.find('.'));
  const bool may_be_data = is_among(base.substr(base.rfind('.') + 1),
                                    " txt csv tsv dat json mtx npy lp coo qubo edges edgelist gz ");
  return base.starts_with("._") || base == ".DS_Store" ||
         (stem != base && !may_be_data && is_among(stem, " README meta ent rel "));
}

/// Takes off whatever packing libarchive recognises. Other bytes pass through.
class Unarchive {
 public:
  explicit Unarchive(Stream packed) : packed_(std::move(packed)) {
    if (!archive_) throw std::bad_alloc();
    for (const auto support :
         {archive_read_support_filter_xz, archive_read_support_filter_bzip2,
          archive_read_support_filter_zstd, archive_read_support_format_zip_streamable,
          archive_read_support_format_tar, archive_read_support_format_empty,
          archive_read_support_format_raw}) {
      support(archive_.get());
    }
    check(archive_read_open(archive_.get(), this, nullptr, supply, nullptr));
    const std::optional<std::string> first = next_file();
    if (!first && was_packed()) packed_.fail("the archive holds no file");
    file_ = first.value_or("");
    if (file_ == "[Content_Types].xml" || file_ == "mimetype" || file_.starts_with("xl/") ||
        file_.starts_with("docProps/") || file_.starts_with("_rels/")) {
      packed_.fail("this is an Excel workbook or another office document; save the sheet as CSV");
    }
    if (archive_format(archive_.get()) == ARCHIVE_FORMAT_ZIP) announce_if_it_is_an_array(file_);
  }

  [[nodiscard]] bool was_packed() const {
    const int format = archive_format(archive_.get());
    return is_compressed() || (format != ARCHIVE_FORMAT_RAW && format != ARCHIVE_FORMAT_EMPTY);
  }

  std::string_view next() {
    if (archive_format(archive_.get()) == ARCHIVE_FORMAT_EMPTY) return {};
    if (!announcement_.empty()) return given_ = std::exchange(announcement_, {});
    const la_ssize_t count = archive_read_data(archive_.get(), block_.data(), block_.size());
    if (count < 0) check(ARCHIVE_FATAL);
    if (count > 0) return {block_.data(), static_cast<std::size_t>(count)};
    const std::optional<std::string> second = next_file();
    if (!second) check_the_end();
    if (!second) return {};
    if (!given_.empty() && announce_if_it_is_an_array(*second)) return next();
    packed_.fail("the archive holds several files, {} and {} among them; {}", excerpt(file_),
                 excerpt(*second),
                 file_.ends_with(".npy") ? "save one matrix with numpy.save or scipy.io.mmwrite"
                                         : "unpack the one to read");
  }

 private:
  [[nodiscard]] bool is_compressed() const { return archive_filter_count(archive_.get()) > 1; }

  static la_ssize_t supply(archive* /*archive*/, void* self, const void** bytes) {
    try {
      const std::string_view block = static_cast<Unarchive*>(self)->take_block();
      *bytes = block.data();
      return static_cast<la_ssize_t>(block.size());
    } catch (...) {
      return ARCHIVE_FATAL;  // The stream keeps its failure, for `check`.
    }
  }

  std::string_view take_block() {
    const std::string_view block = packed_.next();
    const std::size_t last = block.find_last_not_of('\0');
    if (last != std::string_view::npos) end_of_data_ = supplied_ + last + 1;
    supplied_ += block.size();
    return block;
  }

  bool announce_if_it_is_an_array(const std::string& path) {
    if (!path.ends_with(".npy")) return false;
    announcement_ = fmt::format("{}{}\n", kNamedArrayMark, path.substr(0, path.size() - 4));
    return true;
  }

  /// libarchive stops where an archive's files end, and takes what it cannot recognise after a
  /// compressed member for padding. An outer layer has its checksum after all that.
  void check_the_end() {
    const la_int64_t used = archive_filter_bytes(archive_.get(), -1);
    while (!take_block().empty()) continue;
    if (is_compressed() && std::cmp_less(used, end_of_data_)) check(ARCHIVE_FATAL);
  }

  /// Passes over folders and side files.
  std::optional<std::string> next_file() {
    // libarchive gives names in the locale's encoding, and none at all if that lacks their letters.
    static const locale_t utf8 = newlocale(LC_CTYPE_MASK, "C.UTF-8", nullptr);
    for (archive_entry* entry = nullptr;;) {
      const locale_t before = uselocale(utf8);
      const int status = archive_read_next_header(archive_.get(), &entry);
      const bool has_entry = status == ARCHIVE_OK || status == ARCHIVE_WARN;
      const char* given = has_entry ? archive_entry_pathname(entry) : nullptr;
      uselocale(before);
      if (status == ARCHIVE_EOF) return std::nullopt;
      check(has_entry ? status : ARCHIVE_FATAL);
      const std::string path = given == nullptr ? "" : given;
      const std::string base = path.substr(path.rfind('/') + 1);
      if (!path.ends_with('/') && archive_entry_filetype(entry) != AE_IFDIR &&
          !is_a_side_file(base)) {
        return path;
      }
    }
  }

  void check(int status) const {
    packed_.repeat_any_failure();
    if (status >= ARCHIVE_WARN) return;
    const char* cause = archive_error_string(archive_.get());
    packed_.fail("the packed data is damaged, cut short or encrypted{}",
                 cause == nullptr ? "" : ": " + excerpt(cause));
  }

  Stream packed_;
  std::unique_ptr<archive, int (*)(archive*)> archive_{archive_read_new(), archive_read_free};
  std::string file_;
  std::string announcement_;  // Of the array that comes next.
  std::string given_;         // The last announcement.
  std::uint64_t supplied_ = 0;
  std::uint64_t end_of_data_ = 0;  // Only zeros were supplied after it.
  Block block_{};
};

}  // namespace

Unpacked unpack(Stream packed) {
  constexpr int kMostLayers = 4;
  const std::string name = packed.name();
  for (int layer = 0; layer <= kMostLayers; ++layer) {
    if (packed.peek(2) == "\x1f\x8b") {
      const auto gunzip = std::make_shared<Gunzip>(std::move(packed));
      packed = Stream(name, [gunzip] { return gunzip->next(); });
      continue;
    }
    const auto unarchive = std::make_shared<Unarchive>(std::move(packed));
    packed = Stream(name, [unarchive] { return unarchive->next(); });
    if (!unarchive->was_packed()) return {std::move(packed), layer > 0};
    packed.peek(1 << 22);  // So that a second file is noticed before a README is found wanting.
  }
  packed.fail("it is packed more than {} times over", kMostLayers);
}

}  // namespace vlr

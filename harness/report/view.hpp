// Stored runs as a report shows them: chosen, ordered and renamed, and from one folder or several.
// A view makes no run and changes no folder.
#pragma once

#include <filesystem>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "harness/store/result_folder.hpp"

namespace vlr {

/// A list that is empty changes nothing. A word of a list is a name, a pattern, the name of a grid,
/// or a range such as G1-G10.
struct Selection {
  std::vector<std::string> variants;
  std::vector<std::string> instances;
  std::map<std::string, std::string> rename;  ///< From the old name to the new one.
  std::filesystem::path quoted;
  bool shows_all = false;  ///< Also what a config no longer lists.
};

class View {
 public:
  using Folder = std::shared_ptr<const StoredStudy>;
  /// An instance or a variant.
  struct Item {
    std::string name;
    std::map<std::size_t, std::size_t> places;  ///< Its index in each folder that has it.
  };
  /// Where a run, or the runs of a cell, are stored.
  struct Origin {
    const StoredStudy& stored;
    RunKey key;
  };

  /// What the folders' configs list now.
  explicit View(std::vector<Folder> folders);
  View(StoredStudy stored)
      : View(std::vector{std::make_shared<const StoredStudy>(std::move(stored))}) {}
  /// Throws InputError for a name that is not there, and if the runs that are then shown cannot be
  /// compared. A view of several folders needs this check before it is used.
  [[nodiscard]] View selected(const Selection& selection) const;

  [[nodiscard]] std::string name() const;
  [[nodiscard]] const std::vector<Folder>& folders() const { return folders_; }
  /// Those that have runs to show.
  [[nodiscard]] std::vector<std::size_t> used_folders() const;
  [[nodiscard]] std::vector<Item> instances() const;
  [[nodiscard]] std::vector<Item> variants() const;
  /// Of all the instances, variants and quoted solvers, shown or not.
  [[nodiscard]] std::vector<std::string> all_names() const;
  [[nodiscard]] std::vector<analysis::QuotedSolver> quoted() const;
  /// Sentences on what is left out without the user's choosing, or is told apart.
  [[nodiscard]] std::vector<std::string> remarks() const;
  [[nodiscard]] const std::vector<std::string>& warnings() const { return warnings_; }

  /// Under the view's names and indices. A claim of a proof fails if a run of any folder refutes
  /// it.
  [[nodiscard]] Rows rows() const;
  /// The folders that have a cell, each with the key of its run 0.
  [[nodiscard]] std::vector<Origin> origins(const Item& instance, const Item& variant) const;

 private:
  using Indices = std::vector<std::size_t>;

  void add_instances(std::size_t folder);
  void add_variants(std::size_t folder);
  [[nodiscard]] bool is_same_variant(const Item& variant, std::size_t folder,
                                     std::size_t index) const;
  void tell_variants_apart();
  void take_quotes(std::vector<analysis::QuotedSolver> solvers);
  void choose_variants(const std::vector<std::string>& words);
  void rename(const std::map<std::string, std::string>& names);
  [[nodiscard]] Indices shown_variants() const;
  [[nodiscard]] Indices shown_instances() const;
  void require_comparable() const;

  std::vector<Folder> folders_;
  std::vector<Item> instances_;
  std::vector<Item> variants_;
  std::vector<analysis::QuotedSolver> quoted_;
  std::optional<Indices> chosen_instances_;
  std::optional<Indices> chosen_variants_;
  bool shows_all_ = false;
  std::vector<std::string> namesakes_;  // The names that several unlike variants had.
  std::vector<std::string> warnings_;
};

/// Where the report on a view goes by default: beside its first folder, which stays as it is.
std::filesystem::path default_view_folder(const std::filesystem::path& first);

}  // namespace vlr

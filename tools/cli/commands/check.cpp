#include <fmt/format.h>

#include <algorithm>
#include <filesystem>

#include "check_report.hpp"
#include "method.hpp"
#include "rkproof/limits.hpp"
#include "rkproof/taylor/method_name.hpp"

namespace rkproof::cli {
namespace {

/// The files in a folder and below it, in order, without hidden ones.
std::vector<std::string> files_in_folder(const std::filesystem::path& folder) {
  std::vector<std::string> files;
  for (auto item = std::filesystem::recursive_directory_iterator(folder); item != end(item);
       ++item) {
    if (item->path().filename().string().starts_with('.')) {
      item.disable_recursion_pending();
    } else if (item->is_regular_file() || !item->exists()) {  // A broken link is to be reported.
      files.push_back(item->path().string());
    }
  }
  std::ranges::sort(files);
  return files;
}

class CheckRun {
 public:
  CheckRun(const Arguments& arguments, std::ostream& out)
      : arguments_(arguments),
        out_(out),
        palette_(arguments),
        as_json_(arguments.text("--format") == "json"),
        order_(arguments.integer("--order", 1, limits::declared_order)),
        embedded_order_(arguments.integer("--embedded-order", 1, limits::declared_order)),
        digits_(arguments.integer("--digits", 1, limits::digits)) {
    // --layout is about the tables that are checked, and not about the reference.
    if (arguments.has("--against"))
      reference_ = load_table(arguments.text("--against"), Arguments({}));
  }

  Status run() {
    for (const std::string& path : arguments_.list("PATH")) {
      std::error_code ignored;
      std::filesystem::is_directory(path, ignored) ? check_folder(path) : check_file(path, false);
    }
    if (checked_ == 0 && arguments_.has("--output")) {
      throw InputError("no table was checked, so the output file is left as it was");
    }
    if (as_json_) {
      Json document = json_document();
      document["ok"] = status_ == Status::ok;
      document["tables"] = std::move(tables_);
      if (!errors_.empty()) document["errors"] = errors_;
      print_json(out_, document);
    } else if (checked_ + errors_.size() > 1) {
      print_summary();
    }
    return status_;
  }

 private:
  void report_error(const std::string& message) {
    print_message(message);
    errors_.push_back(message);
    status_ = Status::bad_input;
  }

  void check_folder(const std::string& folder) {
    const std::size_t before = checked_ + errors_.size();
    std::vector<std::string> files;
    try {
      files = files_in_folder(folder);
    } catch (const std::filesystem::filesystem_error& error) {
      report_error(fmt::format("{}: cannot list all of it: {}", folder, error.code().message()));
    }
    for (const std::string& file : files) check_file(file, true);
    if (checked_ + errors_.size() == before)
      report_error(folder + ": there is no table in this folder");
  }

  /// A path that is no file may be the name of a method.
  TableFile read_path(const std::string& path) const {
    std::error_code ignored;
    if (path != "-" && !std::filesystem::exists(path, ignored)) {
      if (std::optional<Tableau> named = find_method(path)) {
        named->origin.clear();
        TableFile file;
        file.tables.emplace_back().content = std::move(*named);
        return file;
      }
    }
    return load_tables(path, arguments_);
  }

  void check_file(const std::string& path, bool in_folder) {
    TableFile file;
    try {
      file = read_path(path);
    } catch (const NoTableError& error) {
      in_folder ? print_message(path + ": passed over, as no table is found in it")
                : report_error(error.what());
    } catch (const InputError& error) {
      report_error(error.what());
    }
    for (const std::string& note : file.notes) print_message(note);
    for (FileTable& table : file.tables) {
      CheckedTable checked;
      checked.source = path;
      checked.line = file.tables.size() > 1 ? table.line : 0;
      try {
        std::visit([&](auto& content) { check_content(content, checked); }, table.content);
      } catch (const InputError& error) {
        const std::string line = checked.line > 0 ? fmt::format(":{}", checked.line) : "";
        report_error(fmt::format("{}{}: {}", path, line, error.what()));
        continue;
      }
      add_reading(table, checked);
      record(checked);
    }
  }

  void apply_flags(Tableau& tableau, CheckedTable& checked) const {
    if (order_) tableau.order = order_;
    if (embedded_order_) tableau.embedded_order = embedded_order_;
    checked.size = tableau.stages();
    checked.is_implicit = !tableau.is_explicit();
  }

  void apply_flags(Stencil& stencil, CheckedTable& checked) const {
    if (embedded_order_) throw InputError("--embedded-order is given, but this is a stencil");
    if (order_) stencil.accuracy = order_;
    checked.size = stencil.offsets.size();
    checked.derivative = stencil.derivative;
  }

  template <class Table>
  void check_content(Table& table, CheckedTable& checked) const {
    apply_flags(table, checked);
    checked.name = table.name;
    checked.reference = arguments_.text("--against", table.origin);
    ProgressLine line;
    const CheckOptions options{.digits = digits_, .progress = line.reporter(checked.source + ": ")};
    if (!reference_) {
      checked.report = check(table, options);
    } else if (const Table* reference = std::get_if<Table>(&reference_->content)) {
      checked.report = check(table, *reference, options);
    } else {
      throw InputError("a tableau and a stencil cannot be compared");
    }
  }

  static void add_reading(const FileTable& table, CheckedTable& checked) {
    checked.layout = table.layout;
    std::vector<Finding>& findings = checked.report.findings;
    for (const std::string& note : table.notes) {
      findings.push_back({.kind = "reading", .message = note, .is_note = true});
    }
    if (table.order_hint && checked.report.ok() && checked.report.order &&
        checked.report.order != table.order_hint &&
        checked.report.embedded_order != table.order_hint) {
      findings.push_back(
          {.kind = "title",
           .message = fmt::format("the title speaks of order {0}; to demand that, give --order {0}",
                                  *table.order_hint),
           .is_note = true});
    }
  }

  void record(const CheckedTable& checked) {
    ++checked_;
    ++counts_[checked.report.verdict];
    status_ = worse(status_, status_of(checked.report.verdict));
    if (as_json_) {
      tables_.push_back(table_json(checked));
    } else {
      print_table_report(out_, checked, palette_);
      out_.flush();
    }
  }

  void print_summary() {
    std::string text;
    for (const auto& [verdict, count] : counts_)
      text += fmt::format(", {} {}", count, to_string(verdict));
    if (!errors_.empty()) text += fmt::format(", {} not checked", errors_.size());
    out_ << "\nIn all:" << text.substr(1) << '\n';
  }

  const Arguments& arguments_;
  std::ostream& out_;
  Palette palette_;
  bool as_json_;
  std::optional<int> order_;
  std::optional<int> embedded_order_;
  std::optional<int> digits_;
  std::optional<FileTable> reference_;

  Status status_ = Status::ok;
  std::size_t checked_ = 0;
  std::map<Verdict, int> counts_;
  Json tables_ = Json::array();
  std::vector<std::string> errors_;
};

Status run_check(const Arguments& arguments, std::ostream& out) {
  return CheckRun(arguments, out).run();
}

}  // namespace

Command check_command() {
  return {
      "check",
      "Check coefficient tables, and name the wrong entry",
      {{"PATH", "", "Files, folders of them, or - for standard input", {}, true, true},
       {"--against", "METHOD", "Also compare entry by entry with this method or file"},
       {"--order", "P", "The order to demand, in place of the file's; for a stencil, the accuracy"},
       {"--embedded-order", "Q", "The order to demand of the embedded row"},
       {"--digits", "N", "Fail unless a rounded table holds to N digits"},
       layout_option(),
       {"--format", "FORMAT", "Output format", {"text", "json"}}},
      "rkproof check dopri5.tex --order 5 --embedded-order 4",
      run_check};
}

}  // namespace rkproof::cli

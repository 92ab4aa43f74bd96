#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <filesystem>
#include <map>

#include "json.hpp"
#include "method.hpp"
#include "rkproof/io/method.hpp"
#include "rkproof/io/writers/report.hpp"
#include "rkproof/limits.hpp"
#include "terminal.hpp"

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

Status status_of(Verdict verdict) {
  if (verdict == Verdict::fails) return Status::fails;
  return verdict == Verdict::undecided ? Status::undecided : Status::ok;
}

CheckRequest check_request(const Arguments& arguments) {
  CheckRequest request{
      .order = arguments.integer("--order", 1, limits::declared_order),
      .embedded_order = arguments.integer("--embedded-order", 1, limits::declared_order),
      .dense_order = arguments.integer("--dense-order", 1, limits::declared_order),
      .reference_name = arguments.text("--against"),
      .options = {.digits = arguments.integer("--digits", 1, limits::digits)}};
  // --layout, --kind and --names are about the tables that are checked, and not the reference.
  if (arguments.has("--against"))
    request.reference = load_table(request.reference_name, {}).content;
  return request;
}

class CheckRun {
 public:
  CheckRun(const Arguments& arguments, std::ostream& out)
      : arguments_(arguments),
        out_(out),
        palette_(arguments),
        as_json_(arguments.text("--format") == "json"),
        is_strict_(arguments.has("--strict")),
        options_(read_options(arguments)),
        request_(check_request(arguments)) {}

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
    } else if (has_folder_ || checked_ + errors_.size() > 1) {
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
    has_folder_ = true;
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

  void check_file(const std::string& path, bool in_folder) {
    Document file;
    try {
      file = read_path(path, options_);
    } catch (const NoTableError& error) {
      const bool held_something = dynamic_cast<const PassedOverError*>(&error) != nullptr;
      if (!in_folder || (is_strict_ && held_something)) return report_error(error.what());
      ++without_tables_;
    } catch (const InputError& error) {
      report_error(error.what());
    }
    for (const std::string& note : file.notes) {
      const std::string message = fmt::format("{}: {}", path, note);
      if (is_strict_) report_error(message);
      if (!is_strict_ && !in_folder) print_message(message);
    }
    for (DocumentTable& table : file.tables) {
      // A reference that is one Butcher array says nothing about a pair of them.
      if (table.is_pairing && file.tables.size() > 1 && request_.reference &&
          kind_of(*request_.reference) != "additive")
        continue;
      const std::size_t line = file.tables.size() > 1 ? table.line : 0;
      table.error.empty() ? check_one(path, line, std::move(table)) : report_error(table.error);
    }
  }

  void check_one(const std::string& path, std::size_t line, DocumentTable table) {
    const std::string place = line > 0 ? fmt::format("{}:{}: ", path, line) : path + ": ";
    if (is_strict_ && !table.unread.empty())
      report_error(fmt::format("{}not read: {}", place, fmt::join(table.unread, ", ")));
    CheckedTable checked;
    try {
      ProgressLine progress;
      request_.options.progress = progress.reporter(path + ": ");
      checked = check_table(std::move(table), request_);
    } catch (const InputError& error) {
      return report_error(place + error.what());
    }
    checked.source = path;
    checked.line = line;
    record(checked);
  }

  void record(const CheckedTable& checked) {
    ++checked_;
    ++counts_[checked.report.verdict];
    status_ = worse(status_, status_of(checked.report.verdict));
    if (as_json_) {
      tables_.push_back(Json::parse(writers::report_json(checked)));
    } else {
      out_ << writers::report_text(checked, [&](const std::string& verdict) {
        return palette_.paint(verdict, status_of(checked.report.verdict));
      });
      out_.flush();
    }
  }

  void print_summary() {
    std::string text;
    for (const auto& [verdict, count] : counts_)
      text += fmt::format(", {} {}", count, to_string(verdict));
    if (!errors_.empty()) text += fmt::format(", {} not checked", errors_.size());
    if (without_tables_ > 0) {
      text += fmt::format("; no table in {} other file{}", without_tables_,
                          without_tables_ == 1 ? "" : "s");
    }
    out_ << "\nIn all:" << text.substr(1) << '\n';
  }

  const Arguments& arguments_;
  std::ostream& out_;
  Palette palette_;
  bool as_json_;
  bool is_strict_;
  ReadOptions options_;
  CheckRequest request_;

  Status status_ = Status::ok;
  bool has_folder_ = false;
  std::size_t checked_ = 0;
  std::size_t without_tables_ = 0;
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
       {"--dense-order", "Q", "The order to demand of the interpolant b_dense"},
       {"--digits", "N", "Fail unless a rounded table holds to N digits"},
       layout_option(),
       kind_option(),
       names_option(),
       {"--strict", "", "An array that is not read, or a table that is passed over, is an error"},
       {"--format", "FORMAT", "Output format", {"text", "json"}}},
      "rkproof check dopri5.tex --order 5 --embedded-order 4",
      run_check};
}

}  // namespace rkproof::cli

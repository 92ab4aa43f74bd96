#include <algorithm>
#include <csignal>
#include <iostream>

#include "certificate.hpp"

namespace {

namespace fs = std::filesystem;

enum Outcome { confirmed = 0, rejected = 1, bad_input = 2 };

constexpr const char* usage =
    "Confirms certificates written by `rkproof verify --certificate DIR`.\n"
    "Usage: rkproof-recheck PATH...\n\n"
    "A PATH is a certificate, or a folder whose *.json files are certificates.\n"
    "Exit status: 0 all are confirmed, 1 one is rejected, 2 one cannot be read.\n\n"
    "Example:\n  rkproof-recheck certificates\n";

Outcome recheck_file(const fs::path& path) {
  try {
    const recheck::Certificate certificate = recheck::read_certificate(path);
    const std::vector<std::string> statements = recheck::confirm(certificate);
    std::cout << path.string() << ": confirmed for R = " << certificate.order << '\n';
    for (const std::string& statement : statements) std::cout << "  " << statement << '\n';
    return confirmed;
  } catch (const recheck::Rejected& error) {
    std::cout << path.string() << ": REJECTED: " << error.what() << '\n';
    return rejected;
  } catch (const std::exception& error) {
    std::cerr << "rkproof-recheck: " << path.string() << ": "
              << std::string(error.what()).substr(0, 300) << '\n';
    return bad_input;
  }
}

Outcome recheck_path(const fs::path& path) {
  std::error_code error;
  if (!fs::is_directory(path, error)) return recheck_file(path);
  std::vector<fs::path> files;
  for (const auto& entry : fs::directory_iterator(path, error)) {
    if (entry.path().extension() == ".json") files.push_back(entry.path());
  }
  if (files.empty()) {
    std::cerr << "rkproof-recheck: " << path.string() << ": no certificates are found in it\n";
    return bad_input;
  }
  std::sort(files.begin(), files.end());
  Outcome worst = confirmed;
  for (const fs::path& file : files) worst = std::max(worst, recheck_file(file));
  return worst;
}

}  // namespace

int main(int argc, char** argv) {
  std::signal(SIGPIPE, SIG_IGN);
  const std::vector<std::string> words(argv + 1, argv + argc);
  if (words.empty()) {
    std::cerr << usage;
    return bad_input;
  }
  Outcome worst = confirmed;
  if (words.size() == 1 && (words[0] == "--help" || words[0] == "-h")) {
    std::cout << usage;
  } else if (words.size() == 1 && words[0] == "--version") {
    std::cout << "rkproof-recheck " RKPROOF_VERSION "\n";
  } else {
    for (const std::string& word : words) worst = std::max(worst, recheck_path(word));
  }
  if (std::cout.flush()) return worst;
  std::cerr << "rkproof-recheck: cannot write standard output\n";
  return bad_input;
}

#include "command.hpp"

#include <fmt/format.h>

#include <charconv>

#include "rkproof/error.hpp"

namespace rkproof::cli {

Status worse(Status a, Status b) {
  for (const Status status : {Status::bad_input, Status::fails, Status::undecided}) {
    if (a == status || b == status) return status;
  }
  return Status::ok;
}

std::vector<std::string> Arguments::list(const std::string& name) const {
  return has(name) ? values_.at(name) : std::vector<std::string>();
}

std::string Arguments::text(const std::string& name, const std::string& otherwise) const {
  return has(name) ? values_.at(name).back() : otherwise;
}

std::optional<int> Arguments::integer(const std::string& name, int least, int most) const {
  if (!has(name)) return std::nullopt;
  const std::string word = text(name);
  int value = 0;
  const auto [end, error] = std::from_chars(word.data(), word.data() + word.size(), value);
  if (error == std::errc::invalid_argument || end != word.data() + word.size()) {
    throw InputError(fmt::format("{} needs a whole number, not '{}'", name, word));
  }
  if (error == std::errc() ? value < least : word.starts_with('-')) {
    throw InputError(fmt::format("{} must be at least {}, not {}", name, least, word));
  }
  if (error != std::errc() || value > most) {
    throw LimitError(fmt::format("{} {} is past the limit of {}", name, word, most));
  }
  return value;
}

}  // namespace rkproof::cli

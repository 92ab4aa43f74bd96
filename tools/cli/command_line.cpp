#include "command_line.hpp"

#include <CLI/CLI.hpp>
#include <algorithm>
#include <cstdio>
#include <exception>
#include <new>

#include "output.hpp"
#include "rkproof/error.hpp"
#include "terminal.hpp"

namespace rkproof::cli {
namespace {

void declare_option(CLI::App& app, const Option& option) {
  if (option.name.starts_with("--") && option.value_name.empty()) {
    app.add_flag(option.name, option.help)->disable_flag_override();
    return;
  }
  const std::string names = option.name == "--output" ? "-o,--output" : option.name;
  std::string help = option.help;
  if (!option.choices.empty()) {
    help += ": " + option.choices.front() + " (the default)";
    for (std::size_t k = 1; k < option.choices.size(); ++k) help += ", " + option.choices[k];
  }
  CLI::Option* declared = app.add_option(names)->description(help)->type_name(option.value_name);
  declared->required(option.required);
  if (option.repeated) declared->expected(1, -1)->allow_extra_args();
  if (!option.choices.empty()) declared->check(CLI::IsMember(option.choices).description(""));
}

/// CLI11 reads [a,b] as a list, and after `--` it gives no more words to a positional that has one.
/// So such words reach it behind this mark, which makes them ordinary.
constexpr char literal_mark = '\x01';

bool takes_value(const Command& command, const std::string& word) {
  return word == "-o" || std::ranges::any_of(command.options, [&](const Option& option) {
           return option.name == word && !option.value_name.empty();
         });
}

/// The words as CLI11 takes them, the last first.
std::vector<std::string> marked_words(const std::vector<Command>& commands,
                                      const std::vector<std::string>& words) {
  const auto command =
      words.empty() ? commands.end() : std::ranges::find(commands, words[0], &Command::name);
  if (command == commands.end()) return {words.rbegin(), words.rend()};
  std::vector<std::string> marked;
  bool options_ended = false;
  bool is_value = false;
  for (const std::string& word : words) {
    if (word == "--" && !options_ended && !is_value) {
      options_ended = true;
      continue;
    }
    const bool literal =
        options_ended || (!is_value && (word.starts_with('[') || word.starts_with(literal_mark)));
    marked.push_back(literal ? literal_mark + word : word);
    is_value = !literal && !is_value && takes_value(*command, word);
  }
  return {marked.rbegin(), marked.rend()};
}

Arguments collect_arguments(const CLI::App& app, const Command& command) {
  std::map<std::string, std::vector<std::string>> values;
  for (const Option& option : command.options) {
    const CLI::Option* given = app.get_option(option.name);
    if (given->count() > 0) {
      values[option.name] = given->results();
      for (std::string& word : values[option.name]) {
        if (given->get_positional() && word.starts_with(literal_mark)) word.erase(0, 1);
      }
    } else if (!option.choices.empty()) {
      values[option.name] = {option.choices.front()};
    }
  }
  return Arguments(std::move(values));
}

Status print_help_text(const std::string& text) {
  Output output("");
  output.stream() << text.substr(0, text.find_last_not_of('\n') + 1) << '\n';
  output.commit();
  return Status::ok;
}

Status run_words(std::vector<Command> commands, const std::vector<std::string>& words) {
  CLI::App app("Proves facts about ODE methods in exact arithmetic.", "rkproof");
  app.set_version_flag("--version", "rkproof " RKPROOF_VERSION, "Print the version and exit");
  app.require_subcommand(0, 1);
  app.footer(
      "Exit status: 0 proved or holds, 1 refuted or fails, 2 bad input, 3 undecided.\n\n"
      "Example:\n  rkproof verify 1..20");
  for (Command& command : commands) {
    command.options.push_back(
        {"--output", "FILE", "Write the results to FILE, whole or not at all"});
    CLI::App* subcommand = app.add_subcommand(command.name, command.summary)->group("Commands");
    subcommand->footer("Example:\n  " + command.example);
    for (const Option& option : command.options) declare_option(*subcommand, option);
  }

  try {
    app.parse(marked_words(commands, words));
  } catch (const CLI::CallForHelp&) {
    return print_help_text(app.help());
  } catch (const CLI::CallForVersion& version) {
    return print_help_text(version.what());
  } catch (const CLI::ParseError& error) {
    const auto given = app.get_subcommands();
    std::string message = error.what();
    std::erase(message, literal_mark);
    throw InputError(message + "; see `rkproof " +
                     (given.empty() ? "" : given.front()->get_name() + " ") + "--help`");
  }

  for (const Command& command : commands) {
    if (!app.got_subcommand(command.name)) continue;
    const Arguments arguments = collect_arguments(*app.get_subcommand(command.name), command);
    Output output(arguments.text("--output"));
    const Status status = command.run(arguments, output.stream());
    output.commit();
    return status;
  }
  std::fputs(app.help().c_str(), stderr);
  return Status::bad_input;
}

}  // namespace

int run_program(const std::vector<Command>& commands, const std::vector<std::string>& words) {
  install_signal_handlers();
  try {
    return static_cast<int>(run_words(commands, words));
  } catch (const RunFailure& failure) {
    print_message(failure.what());
    return static_cast<int>(Status::fails);
  } catch (const std::bad_alloc&) {
    print_message("out of memory");
  } catch (const std::exception& error) {
    print_message(error.what());
  }
  return static_cast<int>(Status::bad_input);
}

}  // namespace rkproof::cli

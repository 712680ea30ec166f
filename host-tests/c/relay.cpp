// Lets the test harness call the C binding. harness/relay.js describes the lines.
#include <iostream>
#include <optional>
#include <sstream>
#include <string>
#include <vector>

#include "gxt.h"

using Arguments = std::vector<std::optional<std::string>>;

static std::optional<std::string> decode(const std::string &word) {
  if (word == "-") return std::nullopt;
  std::string bytes;
  for (size_t at = 1; at < word.size(); at += 2) bytes += static_cast<char>(std::stoi(word.substr(at, 2), nullptr, 16));
  return bytes;
}

static char *call(const std::string &name, const Arguments &arguments) {
  auto at = [&](size_t index) { return arguments.at(index) ? arguments[index]->c_str() : nullptr; };
  if (name == "make_key") return gxt_make_key();
  if (name == "make_id_card") return gxt_make_id_card(at(0), at(1));
  if (name == "verify_message") return gxt_verify_message(at(0));
  if (name == "encrypt_message") {
    return at(3) ? gxt_encrypt_message_with_parent(at(0), at(1), at(2), at(3))
                 : gxt_encrypt_message(at(0), at(1), at(2));
  }
  return at(2) ? gxt_decrypt_message_from(at(0), at(1), at(2)) : gxt_decrypt_message(at(0), at(1));
}

int main() {
  for (std::string line; std::getline(std::cin, line);) {
    std::istringstream words(line);
    std::string name;
    words >> name;
    Arguments arguments;
    for (std::string word; words >> word;) arguments.push_back(decode(word));
    char *output = call(name, arguments);
    std::cout << (output ? "ok " : "error ") << (output ? output : gxt_last_error()) << std::endl;
    gxt_free_string(output);
  }
  gxt_shutdown();
}

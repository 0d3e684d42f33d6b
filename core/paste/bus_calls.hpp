// Turns calls to well-known bus functions into script lines.
#pragma once

#include "diagnostics/value.hpp"
#include "paste/code_reader.hpp"

namespace segscope {

class BusCalls {
 public:
  BusCalls(const Constants& constants, const Module& module)
      : constants_(constants), module_(module), protocol_(module.spec().protocol) {}

  /// Each returns false if it cannot, with the reason in fault().
  bool call(const std::string& function, const std::vector<CodeTokens>& arguments);
  bool set_pin(const std::string& pin, CodeTokens level);
  /// `i2cset`, `i2cget` or `i2ctransfer`, as words.
  bool shell(const Names& words);
  bool finish();

  /// The lines that were completed since it was last called.
  Names take_lines();
  [[nodiscard]] const std::vector<Bytes>& frames() const { return frames_; }
  [[nodiscard]] bool used_i2c() const { return used_i2c_; }
  /// Why the calls cannot be converted, as a clause to follow "because".
  [[nodiscard]] const Value& fault() const { return fault_; }

 private:
  using Arguments = std::vector<CodeTokens>;
  /// Empty for a function of another family.
  using Outcome = std::optional<bool>;

  Outcome pin_call(const std::string& object, const std::string& name, const Arguments& arguments);
  Outcome i2c_call(const std::string& name, const Arguments& arguments);
  Outcome serial_call(const std::string& name, const Arguments& arguments);
  /// A driver's own function that sends a word: as one number, or as a register and its value.
  Outcome word_call(const std::string& function, const std::string& name, const Arguments& arguments);
  Outcome pause_call(const std::string& name, const Arguments& arguments);

  bool open();
  /// Opens a frame, or goes on with a repeated START.
  bool address(std::optional<std::int64_t> seven_bits, bool reads);
  bool write(std::optional<std::int64_t> value);
  bool write_word(std::optional<std::int64_t> value);
  /// A number or a list.
  bool write_all(CodeTokens tokens);
  bool read(std::optional<std::int64_t> count);
  bool close();
  bool fail(const char* pattern, Values args = {});

  const Constants& constants_;
  const Module& module_;
  const Protocol& protocol_;
  Names lines_;
  std::vector<Bytes> frames_;
  std::optional<Names> words_;  ///< Of the open frame.
  bool awaits_strobe_ = false;  ///< Its bytes were shifted in before the strobe fell.
  Bytes bytes_;
  std::int64_t reading_ = 0;
  std::string strobe_;
  std::optional<bool> msb_first_;  ///< As the code has stated it.
  bool used_i2c_ = false;
  Value fault_;
};

}  // namespace segscope

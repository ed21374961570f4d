#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>
#include <utility>
#include <vector>

namespace luxml {

// Vector loops read this far past the end of their text, where a NUL stops them.
constexpr size_t kPadding = 64;

// Uninitialised memory. Large blocks are mapped as huge pages: page faults otherwise cost more than parsing.
class Block {
 public:
  Block() = default;
  explicit Block(size_t capacity);
  Block(Block&& other) noexcept { *this = std::move(other); }
  Block& operator=(Block&& other) noexcept {
    std::swap(data_, other.data_);
    std::swap(capacity_, other.capacity_);
    return *this;
  }
  ~Block();

  char* data() const { return data_; }
  size_t capacity() const { return capacity_; }

 private:
  char* data_ = nullptr;
  size_t capacity_ = 0;
};

// Asks for huge pages under memory that someone else allocated and that is about to be filled.
void preferHugePages(void* data, size_t size);

// Growable text that is always followed by kPadding NULs.
class PaddedText {
 public:
  PaddedText() = default;
  explicit PaddedText(std::string_view text) { append(text); }
  PaddedText(PaddedText&& other) noexcept { *this = std::move(other); }
  PaddedText& operator=(PaddedText&& other) noexcept {
    block_ = std::move(other.block_);
    std::swap(size_, other.size_);
    return *this;
  }

  // Returns room for `count` more bytes; `resize` then says how many were written.
  char* reserve(size_t count);
  void resize(size_t size);
  void append(std::string_view text);

  char* data() const { return block_.data(); }
  size_t size() const { return size_; }
  size_t capacity() const { return block_.capacity(); }
  std::string_view view() const { return {block_.data(), size_}; }

 private:
  Block block_;
  size_t size_ = 0;
};

// Hands out memory that is freed all at once.
class Arena {
 public:
  // `size` is a multiple of 8.
  char* allocate(size_t size) {
    if (size > static_cast<size_t>(end_ - next_)) grow(size);
    return std::exchange(next_, next_ + size);
  }
  // Sizes the next block.
  void expect(size_t size) { nextBlockSize_ = size; }
  // Takes back the end of the latest allocation, from `position` on.
  void rewind(char* position) { next_ = position; }
  size_t capacity() const { return capacity_; }

 private:
  void grow(size_t size);

  char* next_ = nullptr;
  char* end_ = nullptr;
  size_t capacity_ = 0;
  size_t nextBlockSize_ = 512;
  Block current_;
  std::vector<Block> filled_;
};

constexpr size_t roundUp(size_t size, size_t unit) { return (size + unit - 1) / unit * unit; }

}  // namespace luxml

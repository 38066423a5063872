#pragma once

#include <map>
#include <memory>
#include <mutex>

namespace ballpoint {

/// Remembers the results of a pure function, for all threads. When full it starts afresh, which bounds its memory.
template <class Key, class Value>
class Cache {
public:
    template <class Build>
    [[nodiscard]] std::shared_ptr<const Value> get(const Key& key, Build build) {
        {
            const std::scoped_lock lock(mutex_);
            if (const auto found = values_.find(key); found != values_.end())
                return found->second;
        }
        auto value = std::make_shared<const Value>(build());
        const std::scoped_lock lock(mutex_);
        if (values_.size() >= capacity)
            values_.clear();
        return values_.emplace(key, std::move(value)).first->second;
    }

private:
    // The largest values are 65 x 65 matrices of 16-byte numbers, so a full cache holds about 35 MB.
    static constexpr std::size_t capacity = 512;
    std::mutex mutex_;
    std::map<Key, std::shared_ptr<const Value>> values_;
};

} // namespace ballpoint

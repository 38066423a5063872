#include "core/job/network_memory.h"

#include <boost/container_hash/hash.hpp>

namespace ballpoint {

NetworkMemory::Key NetworkMemory::keyOf(const Path& path) {
    const auto hashOf = [](const auto& numbers) {
        return std::hash<std::string_view>()(
            {reinterpret_cast<const char*>(numbers.data()), std::span(numbers).size_bytes()});
    };
    Key key = boost::hash_value(std::tuple(hashOf(path.points), hashOf(path.arcWeights), path.isClosed));
    for (const PathSegment& segment : path.segments)
        boost::hash_combine(key, std::pair(segment.kind, segment.spans));
    return key;
}

std::optional<NetworkMemory::Value> NetworkMemory::find(Key key) {
    const std::scoped_lock lock(mutex_);
    present_.insert(past_.extract(key));
    const auto found = present_.find(key);
    return found == present_.end() ? std::nullopt : std::optional(found->second);
}

void NetworkMemory::add(Key key, Value value) {
    const std::scoped_lock lock(mutex_);
    present_.insert_or_assign(key, std::move(value));
    ++made_;
}

FitPtr NetworkMemory::fit(Key key, const std::function<FitPtr()>& make) {
    if (const auto known = find(key); known && std::holds_alternative<FitPtr>(*known))
        return std::get<FitPtr>(*known);
    FitPtr made = make();
    add(key, made);
    return made;
}

ResultPtr NetworkMemory::result(Key key, const ShapeJob& job, const std::function<ResultPtr()>& make) {
    const auto known = find(key);
    if (const auto* own = known ? std::get_if<ResultPtr>(&*known) : nullptr; own && (*own)->job == job)
        return *own;
    ResultPtr made = make();
    add(key, made);
    return made;
}

void NetworkMemory::endNetwork() {
    std::unordered_map<Key, Value> forgotten;
    const std::scoped_lock lock(mutex_);
    forgotten = std::exchange(past_, std::exchange(present_, {}));
}

long NetworkMemory::made() const {
    const std::scoped_lock lock(mutex_);
    return made_;
}

} // namespace ballpoint

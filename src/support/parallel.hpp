#pragma once

#include <algorithm>
#include <condition_variable>
#include <exception>
#include <functional>
#include <mutex>
#include <system_error>
#include <thread>
#include <utility>
#include <vector>

// Only the lab uses this: the library starts no thread.
namespace billboard::detail {

/// One thread for each core but the caller's. They are kept, because starting one can take longer than a job.
class Workers {
public:
    using Work = std::function<void(std::size_t)>;

    Workers() {
        try {
            while (threads_.size() + 1 < std::thread::hardware_concurrency()) {
                threads_.emplace_back([this] { serve(); });
            }
        } catch (const std::system_error&) {
            return; // A platform with no threads leaves all the work to the caller.
        }
    }
    Workers(const Workers&) = delete;
    Workers& operator=(const Workers&) = delete;
    ~Workers() {
        {
            const std::lock_guard lock(mutex_);
            closing_ = true;
        }
        wake_.notify_all();
        std::for_each(threads_.begin(), threads_.end(), std::mem_fn(&std::thread::join));
    }

    void run(std::size_t count, const Work& work) {
        std::unique_lock lock(mutex_);
        if (work_ != nullptr || count < 2) { // They are busy with another job, or are not needed.
            lock.unlock();
            for (std::size_t i = 0; i < count; ++i) {
                work(i);
            }
            return;
        }
        work_ = &work;
        unclaimed_ = unfinished_ = count_ = count;
        wake_.notify_all();
        takeTurns(lock);
        done_.wait(lock, [this] { return unfinished_ == 0; });
        work_ = nullptr;
        if (failure_) {
            std::rethrow_exception(std::exchange(failure_, nullptr));
        }
    }

private:
    void serve() {
        for (std::unique_lock lock(mutex_); !closing_; takeTurns(lock)) {
            wake_.wait(lock, [this] { return closing_ || unclaimed_ > 0; });
        }
    }

    void takeTurns(std::unique_lock<std::mutex>& lock) {
        while (unclaimed_ > 0) {
            const std::size_t number = count_ - unclaimed_--;
            std::exception_ptr failure;
            lock.unlock();
            try {
                (*work_)(number);
            } catch (...) {
                failure = std::current_exception();
            }
            lock.lock();
            failure_ = failure_ ? failure_ : failure;
            if (--unfinished_ == 0) {
                done_.notify_all();
            }
        }
    }

    std::mutex mutex_;
    std::condition_variable wake_;
    std::condition_variable done_;
    const Work* work_ = nullptr;
    std::size_t count_ = 0;
    std::size_t unclaimed_ = 0;
    std::size_t unfinished_ = 0;
    std::exception_ptr failure_;
    bool closing_ = false;
    std::vector<std::thread> threads_;
};

inline Workers& sharedWorkers() {
    static Workers workers;
    return workers;
}

/// Calls `work` for each number below `count`, on all cores, and rethrows the first failure.
template <class Work>
void inParallel(std::size_t count, const Work& work) {
    sharedWorkers().run(count, std::cref(work));
}

} // namespace billboard::detail

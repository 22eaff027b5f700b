#include <gtest/gtest.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <tbb/parallel_for.h>
#include <tbb/task_group.h>
#include <unistd.h>

#include <atomic>
#include <filesystem>
#include <fstream>
#include <latch>
#include <map>
#include <thread>

#include "core/threads/cpu_quota.hpp"
#include "vlr/solve.hpp"
#include "vlr/thread_pool.hpp"

namespace vlr::tests {
namespace {

/// The quota on a system that has just these files.
std::optional<double> quota_with(const std::map<std::string, std::string>& files) {
  std::string root = std::filesystem::temp_directory_path() / "vlr-quota-XXXXXX";
  EXPECT_NE(mkdtemp(root.data()), nullptr);
  for (const auto& [path, text] : files) {
    std::filesystem::create_directories(std::filesystem::path(root + path).parent_path());
    std::ofstream(root + path) << text << '\n';
  }
  const std::optional<double> quota = cpu_quota(root);
  std::filesystem::remove_all(root);
  return quota;
}

/// Calls `work` on every thread of a pool, all at the same time.
void on_each_thread(ThreadPool& pool, std::size_t threads, const std::function<void()>& work) {
  std::latch all_at_once(static_cast<std::ptrdiff_t>(threads));
  pool.for_each(threads, [&](std::size_t /*index*/) {
    all_at_once.arrive_and_wait();
    work();
  });
}

/// Does a forked child end with `holds` true?
bool holds_in_a_child(const std::function<bool()>& holds) {
  const pid_t child = fork();
  if (child == 0) _exit(holds() ? 0 : 1);
  int status = 0;
  waitpid(child, &status, 0);
  return status == 0;
}

bool sums_per_loop(std::size_t threads) {
  std::atomic<std::size_t> sum = 0;
  ThreadPool(threads).for_each(100, [&](std::size_t i) { sum += i; });
  return sum == 4950;
}

}  // namespace

TEST(CpuQuota, IsTheLeastAlongTheGroupsOfVersion2) {
  std::map<std::string, std::string> files = {
      {"/proc/self/mountinfo", "30 23 0:26 / /sys/fs/cgroup rw shared:4 - cgroup2 cgroup2 rw"},
      {"/proc/self/cgroup", "0::/pod/job"},
      {"/sys/fs/cgroup/pod/job/cpu.max", "max 100000"}};
  EXPECT_EQ(quota_with(files), std::nullopt);
  files["/sys/fs/cgroup/pod/cpu.max"] = "250000 100000";
  EXPECT_EQ(quota_with(files), 2.5);
  files["/sys/fs/cgroup/cpu.max"] = "50000 100000";
  EXPECT_EQ(quota_with(files), 0.5);
}

TEST(CpuQuota, IsFoundInAContainerOfVersion1) {
  std::map<std::string, std::string> files = {
      {"/proc/self/mountinfo",
       "35 32 0:32 /docker/ab /cg/cpuset ro - cgroup cgroup rw,cpuset\n"
       "33 32 0:30 /docker/ab /cg/cpu ro - cgroup cgroup rw,cpu,cpuacct"},
      {"/proc/self/cgroup", "3:cpuset:/docker/ab\n2:cpu,cpuacct:/docker/ab"},
      {"/cg/cpu/cpu.cfs_period_us", "100000"},
      {"/cg/cpu/cpu.cfs_quota_us", "-1"}};
  EXPECT_EQ(quota_with(files), std::nullopt);
  files["/cg/cpu/cpu.cfs_quota_us"] = "300000";
  EXPECT_EQ(quota_with(files), 3);
  EXPECT_EQ(quota_with({}), std::nullopt);
}

TEST(ThreadPool, LoopsInsideLoopsUseEveryThread) {
  ThreadPool pool(6);
  std::latch all_at_once(6);
  std::atomic<int> sum = 0;
  pool.for_each(2, [&](std::size_t outer) {
    pool.for_each(3, [&](std::size_t inner) {
      all_at_once.arrive_and_wait();
      sum += 1 << (3 * outer + inner);
    });
  });
  EXPECT_EQ(sum, 63);
}

TEST(ThreadPool, IsAnArenaOfTbbWithAsManyThreadsAsAsked) {
  for (const int threads : {2, 7}) {
    ThreadPool pool(threads);
    std::atomic<int> slots = 0;
    on_each_thread(pool, threads, [&] {
      EXPECT_EQ(tbb::this_task_arena::max_concurrency(), threads);
      slots |= 1 << tbb::this_task_arena::current_thread_index();
    });
    EXPECT_EQ(slots, (1 << threads) - 1);
  }
}

TEST(ThreadPool, AThreadThatWaitsInALoopTakesUpNoOtherWork) {
  static thread_local bool is_in_a_job = false;
  ThreadPool pool(4);
  for (int round = 0; round < 30; ++round) {
    pool.for_each(3, [&](std::size_t job) {
      EXPECT_FALSE(std::exchange(is_in_a_job, true));
      const std::thread::id owner = std::this_thread::get_id();
      pool.for_each(4, [&](std::size_t /*part*/) {
        const bool is_owner = std::this_thread::get_id() == owner;
        EXPECT_EQ(is_in_a_job, is_owner);
        std::this_thread::sleep_for(std::chrono::microseconds(is_owner ? 300 * job + 50 : 2000));
      });
      is_in_a_job = false;
    });
  }
}

TEST(ThreadPool, KeepsToTheCoresThatItsCallerHasNow) {
  const std::size_t cores = available_threads();
  const auto expect_cores = [](std::size_t count) {
    ThreadPool pool(3);
    on_each_thread(pool, 3, [&] { EXPECT_EQ(available_threads(), count); });
  };
  expect_cores(cores);
  std::thread([&] {
    cpu_set_t one;
    CPU_ZERO(&one);
    CPU_SET(sched_getcpu(), &one);
    sched_setaffinity(0, sizeof one, &one);
    expect_cores(1);
  }).join();
  expect_cores(cores);
}

#ifndef __SANITIZE_THREAD__  // It would take TBB's own loops for races.
TEST(ThreadPool, ServesAProgramThatUsesTbbItself) {
  std::thread([] {
    std::latch solved(1);
    tbb::task_group own;
    own.run([&] { solved.wait(); });
    EXPECT_TRUE(sums_per_loop(3));
    solved.count_down();
    own.wait();
    own.run_and_wait([&] {
      own.cancel();
      EXPECT_TRUE(sums_per_loop(3));
    });
    tbb::parallel_for(0, 8, [](int /*call*/) { EXPECT_TRUE(sums_per_loop(3)); });
  }).join();
}
#endif

TEST(ThreadPoolAndFork, ItsThreadsEndWithItAndAChildHasItsOwn) {
  static std::atomic<int> alive = 0;
  struct Counted {
    Counted() { ++alive; }
    ~Counted() { --alive; }
  };
  const auto use_four_threads = [] {
    ThreadPool pool(4);
    on_each_thread(pool, 4, [] { thread_local const Counted counted; });
    return alive == 4;
  };
  const auto holds = [&] {
    return use_four_threads() && alive == 1 && holds_in_a_child(use_four_threads);
  };
  // In a new process, since a test that has used TBB without a pool leaves its workers running.
  GTEST_FLAG_SET(death_test_style, "threadsafe");
  EXPECT_EXIT(_exit(holds() ? 0 : 1), testing::ExitedWithCode(0), "");
}

TEST(ThreadPoolAndFork, AChildThatIsForkedDuringALoopStillDoesItsWork) {
  ThreadPool pool(2);
  on_each_thread(pool, 2, [] { EXPECT_TRUE(holds_in_a_child([] { return sums_per_loop(3); })); });
}

TEST(ThreadPoolAndFork, DoesWithTheThreadsThatTheSystemAllows) {
  EXPECT_TRUE(holds_in_a_child([] {
    constexpr uid_t kNobody = 65534;  // The limit does not bind root.
    const rlimit few = {6, 6};
    return (getuid() != 0 || setuid(kNobody) == 0) && setrlimit(RLIMIT_NPROC, &few) == 0 &&
           sums_per_loop(64);
  }));
}

TEST(ThreadPool, PassesOnAFailureAndCanGoOn) {
  ThreadPool pool(3);
  EXPECT_THROW(pool.for_each(100,
                             [](std::size_t i) {
                               if (i == 7) throw std::range_error("seven");
                             }),
               std::range_error);
  std::atomic<std::size_t> sum = 0;
  pool.for_each(100, [&](std::size_t i) { sum += i; });
  EXPECT_EQ(sum, 4950);
}

}  // namespace vlr::tests

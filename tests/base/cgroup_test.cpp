#include "platform/linux/cgroup.h"

#include "support/scratch.h"

namespace linden {
namespace {

using platform::noMemoryLimit;

/// A folder that stands for the top of the file system.
class Cgroup : public testing::Test {
protected:
    void write(const std::string& name, const std::string& text) const {
        create_directories((root / name).parent_path());
        root.write(name, text + '\n');
    }
    void describe(const std::string& groups, const std::string& mounts) const {
        write("proc/self/cgroup", groups);
        write("proc/self/mountinfo", "22 1 8:1 / / rw shared:1 - ext4 /dev/sda1 rw\n" + mounts);
    }
    std::uint64_t limit() const { return platform::cgroupMemoryLimit(root.path()); }

    Scratch root;
};

TEST_F(Cgroup, Version2TakesTheLowestLimitOfTheGroupAndItsParents) {
    describe("0::/user.slice/app:1.scope", "30 22 0:26 / /sys/fs/cgroup rw shared:4 - cgroup2 cgroup2 rw");
    write("sys/fs/cgroup/other.slice/memory.max", "1000");
    write("sys/fs/cgroup/user.slice/memory.max", "max");
    write("sys/fs/cgroup/user.slice/app:1.scope/memory.max", "max");
    EXPECT_EQ(limit(), noMemoryLimit);
    write("sys/fs/cgroup/user.slice/app:1.scope/memory.max", "8000000000");
    EXPECT_EQ(limit(), 8'000'000'000U);
    write("sys/fs/cgroup/user.slice/memory.max", "5000");
    EXPECT_EQ(limit(), 5000U);
    write("sys/fs/cgroup/memory.max", "4000");
    EXPECT_EQ(limit(), 4000U);
}

TEST_F(Cgroup, Version1FollowsTheMemoryControllerAmongOthers) {
    describe("5:cpu,cpuacct:/other\n4:blkio,memory:/slurm/job_7\n0::/other",
             "31 22 0:27 / /sys/fs/cgroup/unified rw - cgroup2 cgroup2 rw\n"
             "32 22 0:28 / /sys/fs/cgroup/cpu rw - cgroup cgroup rw,cpu,cpuacct\n"
             "33 22 0:29 / /my\\040groups rw shared:9 master:2 - cgroup cgroup rw,blkio,memory");
    write("my groups/other/memory.limit_in_bytes", "1000");
    write("my groups/memory.limit_in_bytes", "9223372036854771712");
    write("my groups/slurm/job_7/memory.limit_in_bytes", "7000");
    EXPECT_EQ(limit(), 7000U);
    write("my groups/slurm/memory.limit_in_bytes", "6000");
    EXPECT_EQ(limit(), 6000U);
}

TEST_F(Cgroup, AContainerSeesItsOwnGroupAtTheTop) {
    describe("4:memory:/docker/abc",
             "33 22 0:29 /docker/abc /sys/fs/cgroup/memory ro - cgroup cgroup rw,memory");
    write("sys/fs/cgroup/memory/memory.limit_in_bytes", "7000");
    EXPECT_EQ(limit(), 7000U);
    write("sys/fs/cgroup/memory/memory.stat", "cache 12\nhierarchical_memory_limit 3000\ntotal_cache 12");
    EXPECT_EQ(limit(), 3000U);

    describe("0::/", "30 22 0:26 / /sys/fs/cgroup ro - cgroup2 cgroup rw");
    write("sys/fs/cgroup/memory.max", "2000");
    EXPECT_EQ(limit(), 2000U);
}

TEST_F(Cgroup, WhatIsMissingOrOutOfSightSetsNoLimit) {
    EXPECT_EQ(limit(), noMemoryLimit);
    write("sys/fs/cgroup/memory.max", "2000");
    for (const char* groups : {"0::/../elsewhere", "nonsense", ""}) {
        describe(groups, "30 22 0:26 / /sys/fs/cgroup rw - cgroup2 cgroup2 rw\n - cgroup");
        EXPECT_EQ(limit(), noMemoryLimit) << groups;
    }
}

}  // namespace
}  // namespace linden
